#include "output/bodies_mesh.h"

#include "bodies/hull/surface.h"
#include "bodies/multibody/attitude.h"
#include "bodies/multibody/readings.h"
#include "shapes/relief.h"

#include <algorithm>

namespace pontoon
{
namespace
{
constexpr int parts_of_surface = 12;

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

Polygon side_view(const Hull &hull, double top)
{
  Polygon points = hull.section;
  if (!hull.pierces())
    return points;
  if (points.empty())
    points = simplify(trace(hull.draft, hull.x), [&](Position) { return 1e-4 * hull.x.length(); });
  points.insert(points.begin(), {points.front().x, std::max(top, points.front().y)});
  points.push_back({points.back().x, std::max(top, points.back().y)});
  return points;
}

/// A section's height is drawn as y.
void add_point(const Vector3 &point, PatchMesh &mesh)
{
  const Vector3 drawn = mesh.cell_dimension == 2 ? Vector3{point[0], point[2], 0} : point;
  mesh.points.insert(mesh.points.end(), drawn.begin(), drawn.end());
}

void add_hull(const Hull &hull, const Attitude &attitude, double top, PatchMesh &mesh)
{
  const int dimension = mesh.cell_dimension;
  const Polygon side = side_view(hull, top);
  if (hull.outline.empty())
  {
    for (const Trapezoid &corners : trapezoids_of(side, {}))
      for (int corner = 0; corner < 1 << dimension; ++corner)
      {
        const auto [x, z] = corners[corner % 2 + 2 * (corner >> (dimension - 1))];
        add_point(attitude({x, corner % 4 < 2 ? hull.y.begin : hull.y.end, z}), mesh);
      }
    return;
  }

  // A file's keel may curve along y too.
  const int n_parts = hull.surface ? parts_of_surface : 1;
  std::vector<double> cuts(side.size());
  std::transform(side.begin(), side.end(), cuts.begin(), [](Position point) { return point.x; });
  for (int i = 1; i < n_parts; ++i)
    cuts.push_back(hull.x.begin + hull.x.length() * i / n_parts);
  const Position middle{hull.x.middle(), hull.y.middle()};
  for (const Trapezoid &corners : trapezoids_of(hull.outline, cuts))
    for (int part = 0; part < n_parts; ++part)
      for (int corner = 0; corner < 8; ++corner)
      {
        const Position at = between(corners[corner % 2], corners[corner % 2 + 2],
                                    (part + (corner % 4 < 2 ? 0. : 1.)) / n_parts);
        const double keel = hull.surface ? underside(hull, between(at, middle, 1e-6)).value_or(0)
                                         : -hull.draft(at.x);
        add_point(attitude({at.x, at.y, corner < 4 ? keel : top}), mesh);
      }
}

/// A ribbon in a section, and a square tube in space.
void add_line(const std::vector<Vector3> &points, double width, PatchMesh &mesh)
{
  for (std::size_t i = 1; i < points.size(); ++i)
  {
    const Vector3 along = points[i] - points[i - 1];
    if (norm(along) == 0)
      continue;
    const double run = std::hypot(along[0], along[1]);
    const Vector3 left =
        run > 0 ? width / run * Vector3{-along[1], along[0], 0} : Vector3{0, width, 0};
    const Vector3 up = 1 / norm(along) * cross(along, left);
    for (int corner = 0; corner < 1 << mesh.cell_dimension; ++corner)
      add_point(points[i - 1 + corner % 2] + (corner / 2 % 2 - 0.5) * left +
                    ((corner >> (mesh.cell_dimension - 1)) - 0.5) * up,
                mesh);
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
    const Attitude attitude(body, flow.body(index).displacement);
    for (const Hull &hull : body.hulls)
      add_hull(hull, attitude, body.freeboard.value_or(top), mesh);
  }
  const double width = line_width * setting.depth_scale;
  for (std::size_t line = 0; line < setting.lines.size(); ++line)
    add_line(line_points(setting, flow, line, points_per_line + 2), width, mesh);

  // A joint or a fender is a small block, on the body that carries it.
  const auto add_block = [&](std::optional<std::size_t> on, const Vector3 &rest, const Vector3 &way)
  {
    const Attitude attitude =
        on ? Attitude(setting.bodies[*on], flow.body(*on).displacement) : Attitude();
    add_line({attitude(rest - 2 * width * way), attitude(rest + 2 * width * way)}, 4 * width, mesh);
  };
  for (const Joint &joint : setting.joints)
    add_block(joint.body, joint.position, {1, 0, 0});
  for (const Fender &fender : setting.fenders)
    add_block(fender.base, fender.position - 2 * width * fender.direction, fender.direction);
  return mesh;
}
} // namespace pontoon
