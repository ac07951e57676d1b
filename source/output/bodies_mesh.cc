#include "output/bodies_mesh.h"

#include "mechanics/restraints.h"
#include "shapes/relief.h"

#include <algorithm>

namespace pontoon
{
namespace
{
/// A mooring line is drawn through this many points, and this many depths wide.
constexpr unsigned int points_per_line = 32;
constexpr double line_width = 0.01;

/// Its corners in the order of a patch: the lower two from the left, and then the upper two.
using Trapezoid = std::array<Position, 4>;

/// Cuts a polygon along y at each of its points, and at @p cuts.
std::vector<Trapezoid> trapezoids_of(const Polygon &polygon, std::vector<double> cuts)
{
  const Polyline border = closed(polygon);
  for (const Position &point : polygon)
    cuts.push_back(point.x);
  std::sort(cuts.begin(), cuts.end());
  cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());

  std::vector<Trapezoid> trapezoids;
  for (std::size_t cut = 1; cut < cuts.size(); ++cut)
  {
    const Interval x{cuts[cut - 1], cuts[cut]};
    std::vector<std::pair<double, double>> crossings;
    for (std::size_t i = 1; i < border.size(); ++i)
      if (const Position a = border[i - 1], b = border[i]; (a.x <= x.begin) != (b.x <= x.begin))
        crossings.emplace_back(between(a, b, (x.begin - a.x) / (b.x - a.x)).y,
                               between(a, b, (x.end - a.x) / (b.x - a.x)).y);
    std::sort(crossings.begin(), crossings.end());
    for (std::size_t i = 1; i < crossings.size(); i += 2)
      trapezoids.push_back({{{x.begin, crossings[i - 1].first},
                             {x.end, crossings[i - 1].second},
                             {x.begin, crossings[i].first},
                             {x.end, crossings[i].second}}});
  }
  return trapezoids;
}

Polygon side_view(const Body &body, double top)
{
  Polygon points = body.section;
  if (points.empty())
    points = simplify(trace(body.draft, body.x), [&](Position) { return 1e-4 * body.x.length(); });
  points.insert(points.begin(), {points.front().x, std::max(top, points.front().y)});
  points.push_back({points.back().x, std::max(top, points.back().y)});
  return points;
}

void add_ribbon(const Polyline &points, double width, PatchMesh &mesh)
{
  for (std::size_t i = 1; i < points.size(); ++i)
    if (const Position along = points[i] - points[i - 1]; norm(along) > 0)
      for (const double side : {-0.5, 0.5})
        for (const Position &end : {points[i - 1], points[i]})
        {
          const Position corner = end + side * width / norm(along) * Position{-along.y, along.x};
          mesh.points.insert(mesh.points.end(), {corner.x, corner.y, 0});
        }
}
} // namespace

PatchMesh bodies_mesh(const Flow &flow, const Context &context)
{
  const Setting &setting = context.setting;
  const double top = std::max(2.75 * context.wave.scales().amplitude, 0.1 * setting.depth_scale);
  PatchMesh mesh;
  mesh.cell_dimension = setting.dimension;
  for (std::size_t index = 0; index < setting.bodies.size(); ++index)
  {
    const Body &body = setting.bodies[index];
    const double heave = flow.body(index).heave;
    const Pose pose(body, displacement_of(flow.body(index)));
    const Polygon side = side_view(body, body.freeboard.value_or(top));
    if (body.outline.empty())
    {
      for (const Trapezoid &corners : trapezoids_of(side, {}))
        for (int corner = 0; corner < 1 << setting.dimension; ++corner)
        {
          const auto [x, z] = pose(corners[corner % 2 + 2 * (corner >> (setting.dimension - 1))]);
          const double y = corner % 4 < 2 ? body.y.begin : body.y.end;
          const Vector3 point = setting.dimension == 2 ? Vector3{x, z, 0} : Vector3{x, y, z};
          mesh.points.insert(mesh.points.end(), point.begin(), point.end());
        }
      continue;
    }

    std::vector<double> cuts(side.size());
    std::transform(side.begin(), side.end(), cuts.begin(), [](Position point) { return point.x; });
    for (const Trapezoid &corners : trapezoids_of(body.outline, cuts))
      for (const bool is_upper : {false, true})
        for (const auto &[x, y] : corners)
          mesh.points.insert(mesh.points.end(), {x, y, heave + (is_upper ? top : -body.draft(x))});
  }
  for (const Line &line : setting.lines)
    add_ribbon(catenary_of(setting, line, displacement_of(flow.body(line.body)))
                   .points(points_per_line / 2),
               line_width * setting.depth_scale, mesh);
  return mesh;
}
} // namespace pontoon
