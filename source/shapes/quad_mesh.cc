#include "shapes/quad_mesh.h"

#include <algorithm>

namespace pontoon
{
namespace
{
/// A vertex lies on an outline if it is nearer to it than this share of its edge's length.
constexpr double fitting_tolerance = 0.03;
} // namespace

QuadMesh QuadMesh::from_polygons(std::vector<Position> vertices,
                                 const std::vector<std::vector<unsigned int>> &polygons)
{
  QuadMesh mesh{std::move(vertices), {}, {}};
  std::map<Edge, unsigned int> middles;
  const auto middle = [&](unsigned int a, unsigned int b)
  {
    const auto [entry, is_new] = middles.try_emplace(edge(a, b), mesh.vertices.size());
    if (is_new)
      mesh.add_vertex(mesh.along(a, b, 0.5));
    return entry->second;
  };

  for (const std::vector<unsigned int> &corners : polygons)
  {
    const std::size_t n = corners.size();
    Position centre;
    for (const unsigned int corner : corners)
      centre = centre + (1. / n) * mesh.vertices[corner];
    const unsigned int inside = mesh.add_vertex(centre);
    for (std::size_t i = 0; i < n; ++i)
      mesh.cells.push_back({corners[i], middle(corners[i], corners[(i + 1) % n]),
                            middle(corners[i], corners[(i + n - 1) % n]), inside});
  }
  return mesh;
}

unsigned int QuadMesh::add_vertex(Position position)
{
  vertices.push_back(position);
  return vertices.size() - 1;
}

void QuadMesh::extend(double Position::*axis, double inner, double outer, double size)
{
  const unsigned int n = std::ceil(std::abs(outer - inner) / size);
  const auto is_on_end = [&](unsigned int vertex)
  { return std::abs(vertices[vertex].*axis - inner) < 1e-6 * size; };

  std::map<std::pair<unsigned int, unsigned int>, unsigned int> numbers;
  const auto beyond = [&](unsigned int vertex, unsigned int i)
  {
    const auto [entry, is_new] =
        numbers.try_emplace({vertex, i}, i == 0 ? vertex : vertices.size());
    if (is_new && i > 0)
    {
      Position place = vertices[vertex];
      place.*axis = inner + (outer - inner) * i / n;
      add_vertex(place);
    }
    return entry->second;
  };
  for (const auto &[from, to] : border([](std::size_t) { return true; }))
    for (unsigned int i = 0; i < n && is_on_end(from) && is_on_end(to); ++i)
      cells.push_back({beyond(from, i), beyond(from, i + 1), beyond(to, i), beyond(to, i + 1)});
}

void QuadMesh::append(const QuadMesh &other)
{
  const unsigned int first = vertices.size();
  vertices.insert(vertices.end(), other.vertices.begin(), other.vertices.end());
  for (const auto &[a, b, c, d] : other.cells)
    cells.push_back({first + a, first + b, first + c, first + d});
  for (const auto &[ends, curve] : other.curves)
    curves.emplace(Edge{first + ends.first, first + ends.second}, curve);
}

Position QuadMesh::along(unsigned int from, unsigned int to, double share) const
{
  const auto curve = curves.find(edge(from, to));
  if (curve == curves.end())
    return between(vertices[from], vertices[to], share);
  return curve->second.at((from < to ? share : 1 - share) * curve->second.length());
}

Position QuadMesh::point(std::size_t cell, Position unit) const
{
  const auto [a, b, c, d] = cells[cell];
  const Position straight = between(between(vertices[a], vertices[b], unit.x),
                                    between(vertices[c], vertices[d], unit.x), unit.y);
  if (curves.empty())
    return straight;
  return between(along(a, b, unit.x), along(c, d, unit.x), unit.y) +
         (between(along(a, c, unit.y), along(b, d, unit.y), unit.x) - straight);
}

std::vector<QuadMesh::Edge>
QuadMesh::border(const std::function<bool(std::size_t)> &is_chosen) const
{
  std::map<Edge, Edge> unpaired;
  for (std::size_t cell = 0; cell < cells.size(); ++cell)
    if (is_chosen(cell))
      for (const auto &[first, second] : edge_corners)
        if (const Edge own{cells[cell][first], cells[cell][second]};
            unpaired.erase(edge(own.first, own.second)) == 0)
          unpaired[edge(own.first, own.second)] = own;

  std::vector<Edge> edges;
  edges.reserve(unpaired.size());
  for (const auto &entry : unpaired)
    edges.push_back(entry.second);
  return edges;
}

std::vector<Polygon> QuadMesh::outlines() const
{
  const std::vector<Edge> edges = border([](std::size_t) { return true; });
  std::multimap<unsigned int, unsigned int> next(edges.begin(), edges.end());
  std::vector<Polygon> polygons;
  while (!next.empty())
  {
    Polygon &polygon = polygons.emplace_back();
    for (auto step = next.begin(); step != next.end();)
    {
      const auto [from, to] = *step;
      polygon.push_back(vertices[from]);
      next.erase(step);
      step = next.find(to);
    }
  }
  return polygons;
}

std::vector<QuadMesh::Edge> QuadMesh::fit(const std::vector<Edge> &edges, const Polygon &outline)
{
  const Path path(closed(outline));
  const std::vector<Path> pieces = split_at_corners(outline);
  const auto place_of = [&](unsigned int vertex, double length)
  {
    for (const Path &piece : pieces)
      if (norm(piece.at(0) - vertices[vertex]) < fitting_tolerance * length)
        return path.nearest(piece.at(0));
    return path.nearest(vertices[vertex]);
  };

  // A curve cuts inside its chord, by up to this share of the chord's length.
  constexpr double deepest_arc = 0.25;
  std::vector<Edge> others, fitting;
  std::map<unsigned int, double> places;
  for (const auto &[from, to] : edges)
  {
    const double length = norm(vertices[to] - vertices[from]);
    const auto is_near = [&](Position point, double share)
    { return path.distance_to(point) < share * length; };
    const bool fits =
        is_near(vertices[from], deepest_arc) && is_near(vertices[to], deepest_arc) &&
        (is_near(vertices[from], fitting_tolerance) || is_near(vertices[to], fitting_tolerance));
    (fits ? fitting : others).emplace_back(from, to);
    for (const unsigned int vertex : {from, to})
      if (fits)
        places.emplace(vertex, place_of(vertex, length));
  }

  for (const auto &[vertex, place] : places)
    vertices[vertex] = path.at(place);
  for (const auto &[one, other] : fitting)
  {
    const auto [from, to] = edge(one, other);
    const double start = places[from];
    const Polyline arc =
        path.part(start, start + std::remainder(places[to] - start, path.length()));
    const double tolerance = 1e-7 * norm(vertices[to] - vertices[from]);
    if (simplify(arc, [&](Position) { return tolerance; }).size() > 2)
      curves.insert_or_assign({from, to}, Path(arc));
  }
  return others;
}

void QuadMesh::inherit_curve(Edge part, unsigned int from, unsigned int to, Interval shares)
{
  const auto curve = curves.find(edge(from, to));
  if (curve == curves.end())
    return;
  const Path &path = curve->second;
  const auto distance = [&](double share)
  { return (from < to ? share : 1 - share) * path.length(); };
  if (part.first > part.second)
    std::swap(shares.begin, shares.end);
  curves.emplace(edge(part.first, part.second),
                 Path(path.part(distance(shares.begin), distance(shares.end))));
}

void QuadMesh::subdivide(unsigned int n)
{
  // By edge, its vertices from the lower number to the higher.
  std::map<Edge, std::vector<unsigned int>> lines;
  const auto on_edge = [&](unsigned int from, unsigned int to, unsigned int i)
  {
    const auto [low, high] = edge(from, to);
    std::vector<unsigned int> &line = lines[{low, high}];
    for (unsigned int k = line.size(); k <= n; ++k)
    {
      line.push_back(k == 0 ? low : k == n ? high : add_vertex(along(low, high, 1. * k / n)));
      if (k > 0)
        inherit_curve({line[k - 1], line[k]}, low, high, {(k - 1.) / n, 1. * k / n});
    }
    return line[from < to ? i : n - i];
  };

  std::vector<Cell> finer;
  for (std::size_t cell = 0; cell < cells.size(); ++cell)
  {
    const auto [a, b, c, d] = cells[cell];
    std::vector<unsigned int> grid;
    for (unsigned int j = 0; j <= n; ++j)
      for (unsigned int i = 0; i <= n; ++i)
        grid.push_back(j == 0   ? on_edge(a, b, i)
                       : j == n ? on_edge(c, d, i)
                       : i == 0 ? on_edge(a, c, j)
                       : i == n ? on_edge(b, d, j)
                                : add_vertex(point(cell, {1. * i / n, 1. * j / n})));
    for (unsigned int j = 0; j < n; ++j)
      for (unsigned int i = j * (n + 1); i < j * (n + 1) + n; ++i)
        finer.push_back({grid[i], grid[i + 1], grid[i + n + 1], grid[i + n + 2]});
  }
  cells = std::move(finer);
}

void QuadMesh::cut_straight_corners()
{
  constexpr double least_turn = 0.35, nearby = 0.01;
  std::vector<std::vector<unsigned int>> polygons;
  for (const Cell &cell : cells)
  {
    std::vector<unsigned int> round{cell[0], cell[1], cell[3], cell[2]};
    const auto is_straight = [&]
    {
      return turn(along(round[0], round[3], nearby), vertices[round[0]],
                  along(round[0], round[1], nearby)) < least_turn;
    };
    for (int tried = 0; tried < 4 && !is_straight(); ++tried)
      std::rotate(round.begin(), round.begin() + 1, round.end());
    if (is_straight())
      polygons.insert(polygons.end(),
                      {{round[0], round[1], round[2]}, {round[0], round[2], round[3]}});
    else
      polygons.push_back(round);
  }
  *this = from_polygons(vertices, polygons);
}

std::vector<std::size_t> QuadMesh::grade_toward(unsigned int vertex)
{
  std::map<unsigned int, unsigned int> middles;
  const auto halfway_to = [&](unsigned int other)
  {
    const auto [entry, is_new] = middles.try_emplace(other, vertices.size());
    if (is_new)
    {
      add_vertex(along(vertex, other, 0.5));
      inherit_curve({vertex, entry->second}, vertex, other, {0, 0.5});
      inherit_curve({entry->second, other}, vertex, other, {0.5, 1});
    }
    return entry->second;
  };

  std::vector<std::size_t> origins;
  for (std::size_t index = 0, n = cells.size(); index < n; ++index)
  {
    const Cell cell = cells[index];
    const unsigned int at = std::find(cell.begin(), cell.end(), vertex) - cell.begin();
    if (at == cell.size())
      continue;

    // Flipping a bit of a corner's number gives its neighbour along that axis.
    const unsigned int centre = add_vertex(point(index, {0.5, 0.5}));
    cells[index][at ^ 3U] = centre;
    for (const unsigned int axis : {1U, 2U})
    {
      Cell rest = cell;
      rest[at] = cells[index][at ^ axis] = halfway_to(cell[at ^ axis]);
      rest[at ^ axis ^ 3U] = centre;
      cells.push_back(rest);
      origins.push_back(index);
    }
  }
  return origins;
}

std::optional<Position> QuadMesh::find_fold() const
{
  constexpr double step = 1e-3, least_sine = 0.01;
  for (std::size_t cell = 0; cell < cells.size(); ++cell)
    for (const double y : {0., 0.5, 1 - step})
      for (const double x : {0., 0.5, 1 - step})
      {
        const Position here = point(cell, {x, y});
        const Position a = point(cell, {x + step, y}) - here, b = point(cell, {x, y + step}) - here;
        if (!(cross(a, b) > least_sine * norm(a) * norm(b)))
          return point(cell, {std::round(2 * x) / 2, std::round(2 * y) / 2});
      }
  return {};
}

void QuadMesh::orient()
{
  // Opposite edges of a cell have one direction, so each choice runs along a ribbon of cells.
  using Pairs = std::array<Edge, 2>;
  const auto opposite_edges = [](const Cell &cell, int axis)
  {
    return axis == 0 ? Pairs{{{cell[0], cell[1]}, {cell[2], cell[3]}}}
                     : Pairs{{{cell[0], cell[2]}, {cell[1], cell[3]}}};
  };
  std::multimap<Edge, Pairs> ribbons;
  for (const Cell &cell : cells)
    for (const int axis : {0, 1})
    {
      const auto [one, other] = opposite_edges(cell, axis);
      ribbons.insert({edge(one.first, one.second), {one, other}});
      ribbons.insert({edge(other.first, other.second), {other, one}});
    }

  std::map<Edge, unsigned int> starts;
  for (Cell &cell : cells)
  {
    std::array<bool, 2> is_reversed{};
    for (const int axis : {0, 1})
    {
      const Edge seed = opposite_edges(cell, axis)[0];
      for (std::vector<Edge> open{seed}; !open.empty();)
      {
        const auto [from, to] = open.back();
        open.pop_back();
        if (!starts.emplace(edge(from, to), from).second)
          continue;
        for (auto [next, end] = ribbons.equal_range(edge(from, to)); next != end; ++next)
        {
          const auto [own, other] = next->second;
          open.push_back(own.first == from ? other : Edge{other.second, other.first});
        }
      }
      is_reversed[axis] = starts[edge(seed.first, seed.second)] != seed.first;
    }

    const auto [a, b, c, d] = cell;
    if (is_reversed[0] || is_reversed[1])
      cell = !is_reversed[1]   ? Cell{b, d, a, c}
             : !is_reversed[0] ? Cell{c, a, d, b}
                               : Cell{d, c, b, a};
  }
}
} // namespace pontoon
