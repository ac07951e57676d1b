#include "models/shallow/plan/bodies/columns.h"

#include "bodies/hull/surface.h"
#include "models/shallow/plan/grid/layout.h"
#include "setting/outlines.h"

namespace pontoon::shallow::plan
{
namespace
{
/// In columns: all that share a cell with one of the hull.
constexpr int apron_width = 4;

/// A square that the body's edge crosses is measured at this many points each way.
constexpr int n_probes = 8;

/// Of a shaped hull's greatest draft.
constexpr double least_keel_draft = 0.95;

struct Keel
{
  std::size_t hull;
  double height;
};

std::optional<Keel> keel_at(const Body &body, Position position)
{
  std::optional<Keel> lowest;
  for (std::size_t hull = 0; hull < body.hulls.size(); ++hull)
    if (const std::optional<double> z = underside(body.hulls[hull], position);
        z && (!lowest || *z < lowest->height))
      lowest = Keel{hull, *z};
  return lowest;
}

/// Round all that the body has, in plan.
Polyline plan_of(const Body &body)
{
  Polyline points;
  for (const Hull &hull : body.hulls)
    if (hull.surface)
      for (const auto &facet : hull.surface->facets())
        for (const Vector3 &corner : facet)
          points.push_back(in_plan(corner));
    else
      for (const Position point :
           hull.outline.empty() ? polygon_of({overall_length(hull), hull.y}) : hull.outline)
        points.push_back(point);
  return points;
}

/// Squares over a body's plan, and on for the apron.
struct Lattice
{
  Lattice(const Body &body, double spacing)
  {
    const Polyline plan = plan_of(body);
    frame = body.hulls[0].surface ? Frame{{}, unit_vector(heading_of(body))} : lengthwise(plan);
    box = bounds(plan, frame);
    size = {static_cast<int>(std::ceil(box.x.length() / spacing - 1e-6)),
            static_cast<int>(std::ceil(box.y.length() / spacing - 1e-6))};
    area = box.x.length() * box.y.length() / (size[0] * size[1]);
  }

  Position at(double i, double j) const
  {
    return frame.to_global(
        {box.x.begin + box.x.length() * i / size[0], box.y.begin + box.y.length() * j / size[1]});
  }

  Frame frame;
  Rectangle box;
  std::array<int, 2> size{};
  double area = 0;
};

/// By hull, and last for the water: what a square has of each.
std::vector<HullColumns::Column> measure(const Body &body, const Lattice &lattice, int i, int j)
{
  const std::size_t water = body.hulls.size();
  const auto owner = [&](double x, double y) {
    return keel_at(body, lattice.at(i + x, j + y)).value_or(Keel{water, 0});
  };
  constexpr double inset = 0.5 / n_probes;
  const std::size_t middle = owner(0.5, 0.5).hull;
  bool is_whole = true;
  for (const double y : {inset, 1 - inset})
    for (const double x : {inset, 1 - inset})
      is_whole = is_whole && owner(x, y).hull == middle;

  std::vector<HullColumns::Column> parts(water + 1);
  const int n = is_whole ? 1 : n_probes;
  for (int row = 0; row < n; ++row)
    for (int column = 0; column < n; ++column)
    {
      const double x = (column + 0.5) / n, y = (row + 0.5) / n;
      const auto [hull, height] = owner(x, y);
      const Position place = lattice.at(i + x, j + y);
      parts[hull].foot = parts[hull].foot + Vector3{place.x, place.y, height};
      ++parts[hull].area;
    }
  for (HullColumns::Column &part : parts)
    if (part.area > 0)
      part = {1 / part.area * part.foot, lattice.area * part.area / (n * n)};
  return parts;
}

void mark_keel(const Hull &hull, std::vector<HullColumns::Column> &columns)
{
  double lowest = 0;
  for (const HullColumns::Column &column : columns)
    lowest = smaller(lowest, column.foot[2]);
  const bool has_faces = hull.section.empty() && !hull.surface;
  for (HullColumns::Column &column : columns)
    column.is_keel = hull.pierces() && !hull.stands_on_bed &&
                     (has_faces || column.foot[2] < least_keel_draft * lowest);
}
} // namespace

HullColumns::HullColumns(const Setting &setting, const Body &body, double cell)
    : of_hulls(body.hulls.size())
{
  const Lattice lattice(body, cell / 2);
  const auto [nx, ny] = lattice.size;
  spacing = {lattice.box.x.length() / nx, lattice.box.y.length() / ny};
  if (std::abs(lattice.frame.x_axis.y) > std::abs(lattice.frame.x_axis.x))
    std::swap(spacing[0], spacing[1]);
  double wet_area = 0;
  for (int j = -apron_width; j < ny + apron_width; ++j)
    for (int i = -apron_width; i < nx + apron_width; ++i)
    {
      const std::vector<Column> parts = measure(body, lattice, i, j);
      for (std::size_t hull = 0; hull < of_hulls.size(); ++hull)
        if (const Column &part = parts[hull]; part.area > 0)
        {
          of_hulls[hull].push_back(part);
          volume += part.area * larger(-part.foot[2], 0);
          wet_area += part.foot[2] < 0 ? part.area : 0;
        }
      if (parts.back().area > 0 && is_in_basin(setting.basin, in_plan(parts.back().foot)))
        apron.push_back(parts.back());
    }
  for (std::size_t hull = 0; hull < of_hulls.size(); ++hull)
    mark_keel(body.hulls[hull], of_hulls[hull]);
  mean_draft = wet_area > 0 ? volume / wet_area : 0;
  for (const Position corner :
       polygon_of({{-apron_width, 1. * nx + apron_width}, {-apron_width, 1. * ny + apron_width}}))
    box.push_back(lattice.at(corner.x, corner.y));
}
} // namespace pontoon::shallow::plan
