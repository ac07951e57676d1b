#include "models/linear/stations.h"

#include "setting/outlines.h"

namespace pontoon::linear
{
namespace
{
/// A waterline's do not depend on the waves, so that its coefficients serve every sea.
constexpr double stations_round_hull = 64;
constexpr double stations_per_wave = 10;
constexpr double most_in_row = 1000;

constexpr std::size_t most_known = 200'000;

bool is_wall(const Basin &basin, const Path &shore)
{
  const auto [x, y] = bounds(shore.points());
  if (x.length() == 0 && (x.begin == basin.x().begin || x.begin == basin.x().end))
    return (x.begin == basin.x().begin ? basin.left_end : basin.right_end) == End::wall;
  return y.length() > 0 || basin.sides == End::wall;
}
} // namespace

Stations::Stations(const Setting &setting, const Polyline &gauges, double shortest_length)
    : tolerance(1e-7 * setting.basin.length), known(most_known)
{
  for (const Position &gauge : gauges)
    add_row(Path({gauge, gauge}), 1);

  // Like seas have the same stations, and so the same coefficients.
  const double spacing =
      std::exp2(std::floor(2 * std::log2(shortest_length / stations_per_wave)) / 2);
  if (setting.dimension == 2)
  {
    for (const Interval pool : setting.pools())
      add_row(Path({{pool.begin, 0}, {pool.end, 0}}), spacing);
    return;
  }

  for (const Body &body : setting.bodies)
  {
    const Polygon outline = outline_of(body);
    for (const Path &face : split_at_corners(outline))
      add_row(face, Path(closed(outline)).length() / stations_round_hull);
  }
  for (const Path &shore : split_at_corners(outline_of(setting.basin)))
    if (is_wall(setting.basin, shore))
      add_row(shore, spacing);
}

void Stations::add_row(const Path &path, double spacing)
{
  const int steps = path.length() == 0
                        ? 0
                        : std::clamp(std::ceil(path.length() / spacing - 1e-6), 3., most_in_row);
  Row &row = rows.emplace_back(Row{path, points.size(), {}});
  for (int i = 0; i <= steps; ++i)
  {
    row.distances.push_back(path.length() * i / std::max(steps, 1));
    points.push_back(i == steps ? path.points().back() : path.at(row.distances.back()));
  }
}

Stencil Stations::find(Position position) const
{
  Stencil stencil;
  for (auto row = rows.begin(); row != rows.end() && stencil.empty(); ++row)
    if (row->path.distance_to(position) < tolerance)
      for (const auto &[index, weight] : stencil_at(row->distances, row->path.nearest(position)))
        if (weight != 0)
          stencil.emplace_back(row->first + index, weight);
  return stencil;
}

const Stencil &Stations::at(Position position) const
{
  return known.at(position, [&] { return find(position); });
}
} // namespace pontoon::linear
