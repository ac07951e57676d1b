#include "models/deck.h"

#include "models/deck_fluxes.h"
#include "setting/outlines.h"

#include <pontoon/base/errors.h>

#include <numeric>

namespace pontoon
{
using namespace deck;

namespace
{
/// Up to a half, no cell can give away more than it holds.
constexpr double courant_number = 0.45;

/// Water thinner than this share of a cell's width does not move.
constexpr double film = 1e-9;

constexpr double fewest_rows = 8;

/// Where one end of a section, whose top comes first, is at a height above the water.
template <typename Iterator>
double x_at(Iterator top, double z)
{
  if (top->y <= z)
    return top->x;
  while (top[1].y > z)
    ++top;
  return between(top[0], top[1], (top[0].y - z) / (top[0].y - top[1].y)).x;
}

Polygon plan_of(const Setting &setting, const Hull &hull, double freeboard)
{
  if (!hull.outline.empty())
    return hull.outline;
  return polygon_of({hull.section.empty() ? hull.x
                                          : Interval{x_at(hull.section.begin(), freeboard),
                                                     x_at(hull.section.rbegin(), freeboard)},
                     setting.dimension == 3 ? hull.y : Interval{-0.5, 0.5}});
}
} // namespace

Deck::Deck(double length, double freeboard, double gravity) : freeboard(freeboard), gravity(gravity)
{
  lay_cells(polygon_of({{-length / 2, length / 2}, {-0.5, 0.5}}), 1);
}

Deck::Deck(const Setting &setting, const Hull &hull, double freeboard)
    : freeboard(freeboard), gravity(setting.gravity)
{
  const Polygon plan = plan_of(setting, hull, freeboard);
  const Rectangle box = bounds(plan);
  const double rows = std::round(n_columns * box.y.length() / box.x.length());
  lay_cells(plan, setting.dimension == 2 ? 1 : std::clamp(rows, fewest_rows, 1. * n_columns));
  if (setting.dimension == 2)
    return;

  const Path border(closed(plan)), walls(closed(outline_of(setting.basin)));
  for (Edge &edge : rim)
  {
    // The rim's direction over the length of an edge.
    const double along = border.nearest(origin + edge.place);
    const Polyline piece = border.part(along - edge.length / 2, along + edge.length / 2);
    const Position way = piece.back() - piece.front();
    edge.openness = walls.distance_to(border.at(along)) < 1e-6 * box.x.length()
                        ? 0
                        : std::abs(cross(way, edge.outward)) / norm(way);
  }
}

void Deck::lay_cells(const Polygon &plan, std::size_t rows)
{
  const Rectangle box = bounds(plan);
  origin = {box.x.middle(), box.y.middle()};
  size = {box.x.length() / n_columns, box.y.length() / rows};
  depth = discharge[0] = discharge[1] = std::vector<double>(n_columns * rows);
  for (std::size_t row = 0; row < rows; ++row)
    add_runs(0, row, plan);
  for (std::size_t column = 0; column < n_columns && rows > 1; ++column)
    add_runs(1, column, plan);
  gained.resize(rim.size());
}

void Deck::add_runs(std::size_t axis, std::size_t line, const Polygon &plan)
{
  const Run whole{axis, axis == 0 ? line * n_columns : line, axis == 0 ? n_columns : n_rows(), 0};
  const Position way = axis == 0 ? Position{1, 0} : Position{0, 1};
  const auto add_edge = [&](std::size_t i, double sign)
  {
    rim.push_back(
        {place_of(whole.cell(i)) + sign * size[axis] / 2 * way, sign * way, size[1 - axis]});
  };
  for (std::size_t begin = 0, end = 0; begin < whole.count; begin = ++end)
  {
    while (end < whole.count && encloses(plan, origin + place_of(whole.cell(end))))
      ++end;
    if (end == begin)
      continue;
    runs.push_back({axis, whole.cell(begin), end - begin, rim.size()});
    add_edge(begin, -1);
    add_edge(end - 1, 1);
  }
}

Position Deck::place_of(std::size_t cell) const
{
  const std::size_t row = cell / n_columns;
  return {(cell % n_columns + 0.5 - n_columns / 2.) * size[0],
          (row + 0.5 - n_rows() / 2.) * size[1]};
}

bool Deck::has(std::size_t cell) const
{
  return std::any_of(runs.begin(), runs.end(),
                     [&](const Run &run) {
                       return run.axis == 0 && run.first <= cell && cell < run.first + run.count;
                     });
}

double Deck::head(double level, std::size_t edge, Place place) const
{
  return std::max(level - freeboard - place.heave - dot(place.slope, rim[edge].place), 0.);
}

double Deck::flow(const Run &run, double longest, double slope, const Pair &heads, const Pair &most,
                  Pair &volumes)
{
  const std::size_t n = run.count;
  const double width = size[run.axis];
  std::vector<double> &along = discharge[run.axis], &across = discharge[1 - run.axis];
  std::array<Sheet, n_columns> sheets;
  double fastest = 0;

  // The velocities across the run, with those of the sea at both ends.
  std::array<double, n_columns + 2> drifts{};
  for (std::size_t i = 0; i < n; ++i)
    if (const std::size_t cell = run.cell(i); depth[cell] > film * width)
    {
      sheets[i] = {along[cell] / depth[cell], std::sqrt(gravity * depth[cell])};
      drifts[i + 1] = across[cell] / depth[cell];
      fastest = std::max(fastest, sheets[i].fastest());
    }

  const std::array<Sheet, 2> insides{sheets[0], {-sheets[n - 1].velocity, sheets[n - 1].speed}};
  const std::array<Sheet, 2> edges{on_edge(insides[0], std::sqrt(gravity * heads[0])),
                                   on_edge(insides[1], std::sqrt(gravity * heads[1]))};
  fastest = std::max({fastest, edges[0].fastest(), edges[1].fastest()});
  if (fastest == 0)
    return longest;
  const double step = std::min(longest, courant_number * width / fastest);

  std::array<Flux, n_columns + 1> fluxes;
  for (std::size_t i = 1; i < n; ++i)
    fluxes[i] = flux_between(sheets[i - 1], sheets[i]);
  for (std::size_t k = 0; k < 2; ++k)
  {
    // Deeper water on the edge meets that inside in a bore, which keeps no invariant.
    const Sheet &inside = insides[k];
    Flux flux = edges[k].speed > inside.speed ? flux_between(edges[k], inside) : flux_of(edges[k]);
    const double wanted = flux.mass * step / gravity;
    const double held = width * depth[run.cell(k * (n - 1))];
    const double volume = std::clamp(rim[run.edge + k].openness * wanted, -held / 2,
                                     std::max(most[k] - volumes[k], 0.));
    if (volume != wanted)
    {
      // For what it holds back, the edge is a wall.
      const Flux wall = flux_between({-inside.velocity, inside.speed}, inside);
      const double share = volume / wanted;
      flux = {share * flux.mass, share * flux.momentum + (1 - share) * wall.momentum};
    }
    volumes[k] += volume;
    fluxes[k * n] = {k == 0 ? flux.mass : -flux.mass, flux.momentum};
  }

  const double factor = step / (gravity * width);
  const auto carried = [&](std::size_t i)
  { return fluxes[i].mass * drifts[fluxes[i].mass > 0 ? i : i + 1]; };
  for (std::size_t i = 0; i < n; ++i)
  {
    const std::size_t cell = run.cell(i);
    depth[cell] += factor * (fluxes[i].mass - fluxes[i + 1].mass);
    along[cell] += factor * (fluxes[i].momentum - fluxes[i + 1].momentum) -
                   step * gravity * slope * depth[cell];
    across[cell] += factor * (carried(i) - carried(i + 1));
    if (depth[cell] <= film * width)
      along[cell] = across[cell] = 0;
  }
  return step;
}

Deck::Exchange Deck::advance(double step, const std::vector<Side> &sides, Place place)
{
  Exchange exchange{std::vector<double>(rim.size()), energy(place)};
  for (const Run &run : runs)
  {
    Pair heads{}, most{}, volumes{};
    for (std::size_t k = 0; k < 2; ++k)
    {
      heads[k] = head(sides[run.edge + k].level, run.edge + k, place);
      most[k] = heads[k] * sides[run.edge + k].reach;
    }
    for (double left = step; left > 0;)
      left -= flow(run, left, run.axis == 0 ? place.slope.x : place.slope.y, heads, most, volumes);

    for (std::size_t k = 0; k < 2; ++k)
    {
      const Edge &edge = rim[run.edge + k];
      gained[run.edge + k] += exchange.volumes[run.edge + k] = volumes[k] * edge.length;
      exchange.loss += gravity * sides[run.edge + k].level * volumes[k] * edge.length;
      impulse -= step * gravity * heads[k] * heads[k] / 2 * edge.length * edge.outward.x;
    }
  }
  exchange.loss -= energy(place);
  return exchange;
}

std::vector<Deck::Push> Deck::pushes(const std::vector<double> &levels, Place place) const
{
  const Position centre = centre_of_water();
  std::vector<Push> all{{{centre.x, centre.y, freeboard}, {0, 0, -weight()}}};
  for (std::size_t edge = 0; edge < levels.size(); ++edge)
    if (const double own = head(levels[edge], edge, place); own > 0 && rim[edge].openness > 0)
    {
      const Position force = gravity * own * own / 2 * rim[edge].length * rim[edge].outward;
      all.push_back(
          {{rim[edge].place.x, rim[edge].place.y, freeboard + own / 3}, {force.x, force.y, 0}});
    }
  return all;
}

Deck::Load Deck::load(const std::vector<double> &levels, Place place) const
{
  Load load;
  for (const auto &[point, force] : pushes(levels, place))
  {
    load.force_x += force[0];
    load.force_z += force[2];
    load.moment += point[0] * force[2] - point[2] * force[0];
  }
  return load;
}

double Deck::volume() const
{
  return size[0] * size[1] * std::accumulate(depth.begin(), depth.end(), 0.);
}

Position Deck::centre_of_water() const
{
  Position moment;
  double sum = 0;
  for (std::size_t cell = 0; cell < depth.size(); ++cell)
    if (depth[cell] != 0)
    {
      moment = moment + depth[cell] * place_of(cell);
      sum += depth[cell];
    }
  return sum > 0 ? 1 / sum * moment : Position{};
}

double Deck::energy(Place place) const
{
  double sum = 0;
  for (std::size_t cell = 0; cell < depth.size(); ++cell)
    if (const double own = depth[cell]; own > 0)
      sum +=
          gravity * own * (freeboard + place.heave + dot(place.slope, place_of(cell)) + own / 2) +
          (std::pow(discharge[0][cell], 2) + std::pow(discharge[1][cell], 2)) / (2 * own);
  return size[0] * size[1] * sum;
}

double Deck::overtopped() const
{
  return std::accumulate(gained.begin(), gained.end(), 0.,
                         [](double sum, double own) { return sum + std::max(own, 0.); });
}

void Deck::serialize(Archive &archive, const std::string &name)
{
  const auto exchange = [&](const char *part, std::vector<double> &values)
  {
    const std::size_t count = values.size();
    if (!archive.restoring() || archive.contains(name + part))
      archive(name + part, values);
    if (values.size() != count)
      throw InputError("The checkpoint has the water on a deck in other cells than this version. "
                       "Run the case again without --resume.");
  };
  exchange("/depth", depth);
  exchange("/discharge", discharge[0]);
  exchange("/cross discharge", discharge[1]);
  exchange("/gained", gained);
  if (!archive.restoring() || archive.contains(name + "/impulse"))
    archive(name + "/impulse", impulse);
}
} // namespace pontoon
