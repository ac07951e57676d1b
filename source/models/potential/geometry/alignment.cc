#include "models/potential/geometry/alignment.h"

#include <algorithm>

namespace pontoon::potential
{
namespace
{
/// The steepest that a line runs between two bodies.
constexpr double steepest_bend = 0.3;

struct Face
{
  /// Its place across itself, as it is and as the grid will have it.
  double place, *in_grid;
  const Interval *span;
};
using Row = std::vector<Face>;

std::vector<Row> find_rows(std::vector<Rectangle> &footprints, Interval Rectangle::*across,
                           Interval Rectangle::*along, Interval walls, double tolerance)
{
  Row faces;
  for (Rectangle &footprint : footprints)
    for (double *side : {&(footprint.*across).begin, &(footprint.*across).end})
      if (walls.begin < *side && *side < walls.end)
        faces.push_back({*side, side, &(footprint.*along)});
  std::sort(faces.begin(), faces.end(),
            [](const Face &a, const Face &b) { return a.place < b.place; });

  std::vector<Row> rows;
  for (const Face &face : faces)
  {
    const auto joins = [&](const Face &other)
    {
      const double gap =
          std::max(face.span->begin - other.span->end, other.span->begin - face.span->end);
      return gap > 0 && face.place - other.place <= std::min(tolerance, steepest_bend * gap);
    };
    if (rows.empty() || !std::all_of(rows.back().begin(), rows.back().end(), joins))
      rows.emplace_back();
    rows.back().push_back(face);
  }
  return rows;
}
} // namespace

Alignment::Alignment(std::vector<Rectangle> &footprints, const Rectangle &walls, double tolerance)
{
  std::array rows{find_rows(footprints, &Rectangle::x, &Rectangle::y, walls.x, tolerance),
                  find_rows(footprints, &Rectangle::y, &Rectangle::x, walls.y, tolerance)};
  for (const std::vector<Row> &own : rows)
    for (const Row &row : own)
      for (const Face &face : row)
        *face.in_grid = (row.front().place + row.back().place) / 2;

  for (const std::size_t axis : {0, 1})
    for (Row &row : rows[axis])
    {
      if (row.front().place == row.back().place)
        continue;
      std::sort(row.begin(), row.end(),
                [](const Face &a, const Face &b) { return a.span->begin < b.span->begin; });
      std::vector<double> ends, places;
      for (const Face &face : row)
      {
        ends.insert(ends.end(), {face.span->begin, face.span->end});
        places.insert(places.end(), {face.place, face.place});
      }
      lines[axis].emplace(*row.front().in_grid, Profile::table(std::move(ends), std::move(places)));
    }
}

Position Alignment::operator()(Position vertex) const
{
  const auto bent = [&](std::size_t axis, double across, double along)
  {
    const auto line = lines[axis].find(across);
    return line == lines[axis].end() ? across : line->second(along);
  };
  return {bent(0, vertex.x, vertex.y), bent(1, vertex.y, vertex.x)};
}
} // namespace pontoon::potential
