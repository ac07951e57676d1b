#include "models/potential/mesh/surface_mesh.h"

#include <algorithm>
#include <utility>

namespace pontoon::potential
{
namespace
{
/// A point counts as inside a cell up to this share of its size away. In three dimensions that has
/// to cover what a polynomial misses of a curved outline.
constexpr double section_slack = 1e-7;
constexpr double plan_slack = 5e-3;
} // namespace

SurfaceMesh::SurfaceMesh(int dimension, unsigned int degree, std::vector<Position> its_positions,
                         std::vector<unsigned int> its_nodes)
    : dimension(dimension), basis(degree),
      nodes_per_cell(basis.size * (dimension == 3 ? basis.size : 1)),
      positions(std::move(its_positions)), cell_nodes(std::move(its_nodes))
{
  if (dimension == 3)
    fill_buckets();
}

Position SurfaceMesh::corner(std::size_t cell, unsigned int index) const
{
  return positions[nodes_of(
      cell)[index % 2 * basis.degree + index / 2 * (nodes_per_cell - basis.size)]];
}

Position SurfaceMesh::bilinear(std::size_t cell, Position unit) const
{
  return between(between(corner(cell, 0), corner(cell, 1), unit.x),
                 between(corner(cell, 2), corner(cell, 3), unit.x), unit.y);
}

std::size_t SurfaceMesh::bucket_of(Position position) const
{
  const auto index = [&](double place, Interval range)
  {
    return static_cast<std::size_t>(std::clamp(place - range.begin, 0., range.length()) /
                                    bucket_size);
  };
  return index(position.y, box.y) * n_columns + index(position.x, box.x);
}

void SurfaceMesh::fill_buckets()
{
  box = bounds(positions);
  bucket_size = std::sqrt(box.x.length() * box.y.length() / n_cells()) / 2;
  n_columns = bucket_of({box.x.end, box.y.begin}) + 1;
  buckets.resize(bucket_of({box.x.end, box.y.end}) + 1);

  for (std::size_t cell = 0; cell < n_cells(); ++cell)
  {
    Polyline points;
    double bulge = 0;
    for (unsigned int local = 0; local < nodes_per_cell; ++local)
    {
      points.push_back(positions[nodes_of(cell)[local]]);
      const Position unit{basis.points[local % basis.size], basis.points[local / basis.size]};
      bulge = std::max(bulge, norm(points.back() - bilinear(cell, unit)));
    }
    const auto [x, y] = bounds(points);
    is_curved.push_back(bulge > 1e-9 * (x.length() + y.length()));

    const double margin = bulge + plan_slack * (x.length() + y.length());
    boxes.push_back({{x.begin - bulge, x.end + bulge}, {y.begin - bulge, y.end + bulge}});
    const std::size_t first = bucket_of({x.begin - margin, y.begin - margin});
    const std::size_t last = bucket_of({x.end + margin, y.end + margin});
    for (std::size_t row = first / n_columns; row <= last / n_columns; ++row)
      for (std::size_t column = first % n_columns; column <= last % n_columns; ++column)
        buckets[row * n_columns + column].push_back(cell);
  }
}

void SurfaceMesh::consider(std::size_t cell, Position position, Candidate &best) const
{
  const Position a = corner(cell, 0), b = corner(cell, 1), c = corner(cell, 2), d = corner(cell, 3);
  const double size = norm(d - a);
  Place place{cell, {nearest_share(a, b, position), 0}, false};
  Position gap = position - between(a, b, place.unit.x);

  // Newton's method, with the slopes of the straight cell.
  for (int iteration = 0; iteration < 40 && dimension == 3; ++iteration)
  {
    Position &unit = place.unit;
    gap = position - bilinear(cell, unit);
    if (is_curved[cell])
    {
      gap = {};
      interpolate(place, [&](unsigned int node, double weight)
                  { gap = gap + weight * (position - positions[node]); });
    }
    const Position along = between(b - a, d - c, unit.y), across = between(c - a, d - b, unit.x);
    const double area = cross(along, across);
    const Position next{std::clamp(unit.x + cross(gap, across) / area, 0., 1.),
                        std::clamp(unit.y + cross(along, gap) / area, 0., 1.)};
    if (norm(next - unit) < 1e-10)
      break;
    unit = next;
  }

  place.is_exact = norm(gap) < (dimension == 2 ? section_slack : plan_slack) * size;
  if (norm(gap) < best.distance)
    best = {place, norm(gap) < 1e-9 * size ? 0 : norm(gap)};
}

SurfaceMesh::Candidate SurfaceMesh::search(Position position) const
{
  Candidate best;
  if (dimension == 3)
  {
    for (const unsigned int cell : buckets[bucket_of(position)])
      if (boxes[cell].distance(position) < best.distance)
        consider(cell, position, best);
    return best;
  }

  std::size_t low = 0, high = n_cells() - 1;
  while (high - low > 1)
    (corner((low + high) / 2, 0).x <= position.x ? low : high) = (low + high) / 2;
  consider(low, {position.x, 0}, best);
  if (best.distance > 0)
    consider(high, {position.x, 0}, best);
  return best;
}

std::optional<SurfaceMesh::Place> SurfaceMesh::find(Position position) const
{
  const Place place = search(position).place;
  return place.is_exact ? std::optional(place) : std::nullopt;
}

SurfaceMesh::Place SurfaceMesh::nearest(Position position) const
{
  Candidate best = search(position);
  if (dimension == 2 || best.place.is_exact)
    return best.place;

  // Rings of buckets, until they lie further off than the best cell.
  const long columns = n_columns, rows = buckets.size() / n_columns;
  const long column = bucket_of(position) % n_columns, row = bucket_of(position) / n_columns;
  for (long ring = 1; ring < std::max(columns, rows) && (ring - 1) * bucket_size < best.distance;
       ++ring)
    for (long j = std::max(row - ring, 0L); j <= std::min(row + ring, rows - 1); ++j)
      for (long i = column - ring; i <= column + ring;
           i += std::abs(j - row) == ring ? 1 : 2 * ring)
        if (i >= 0 && i < columns)
          for (const unsigned int cell : buckets[j * columns + i])
            if (boxes[cell].distance(position) < best.distance)
              consider(cell, position, best);
  return best.place;
}

SurfaceMesh::Place SurfaceMesh::nearest(double x, const std::vector<double> &shifts) const
{
  const auto x_of = [&](std::size_t cell, unsigned int local)
  { return positions[nodes_of(cell)[local]].x + shifts[nodes_of(cell)[local]]; };
  std::size_t low = 0, high = n_cells() - 1;
  while (high - low > 1)
    (x_of((low + high) / 2, 0) <= x ? low : high) = (low + high) / 2;
  const std::size_t cell = x - x_of(low, basis.degree) < x_of(high, 0) - x ? low : high;

  // Newton's method, with the slope of the straight cell.
  const double length = x_of(cell, basis.degree) - x_of(cell, 0);
  Place place{cell, {}, false};
  for (int iteration = 0; iteration < 100; ++iteration)
  {
    double gap = 0;
    interpolate(place, [&](unsigned int node, double weight)
                { gap += weight * (x - positions[node].x - shifts[node]); });
    place.is_exact = std::abs(gap) < section_slack * length;
    const double last =
        std::exchange(place.unit.x, std::clamp(place.unit.x + gap / length, 0., 1.));
    if (std::abs(place.unit.x - last) < 1e-12)
      break;
  }
  return place;
}

Position SurfaceMesh::position_of(const Place &place) const
{
  Position sum;
  interpolate(place,
              [&](unsigned int node, double weight) { sum = sum + weight * positions[node]; });
  return sum;
}

double SurfaceMesh::value(const double *values, const Place &place) const
{
  double sum = 0;
  interpolate(place, [&](unsigned int node, double weight) { sum += weight * values[node]; });
  return sum;
}
} // namespace pontoon::potential
