#include "models/potential/terms/slip.h"

#include "bodies/forces/vortex_drag.h"
#include "models/potential/geometry/upright_edges.h"
#include "setting/outlines.h"

namespace pontoon::potential
{
namespace
{
/// With fewer, the loss in roll of a barge changes by over 3%.
constexpr double pieces_round_keel = 12;

/// A sharp edge sheds less once its vortices trail away in a wake, as drag coefficients fall with
/// the Keulegan-Carpenter number. The first is fitted so that the drag coefficients of a section
/// and of a barge, beam-on to a steady current in deep water, lie to either side of 1. The second,
/// in sizes of the hull, is a wake's usual length, and was not fitted.
constexpr double steady_coefficient = 0.17;
constexpr double sizes_to_steady = 5;

/// A line of a hull that the water flows round.
struct Edge
{
  /// In plan. A bilge of a section runs along y, and is one unit long; an upright edge is a point.
  Path line;

  /// Of a bilge in a section, or else of the keel under it.
  std::optional<double> height;

  double radius;
  double length;

  /// That which its own shape gives.
  double coefficient;

  bool is_upright() const { return line.length() == 0; }
};

/// The least of the lengths of water and hull beside a bilge, as the case has them at rest.
double radius_of(const Discretization &space, std::size_t index, Position place)
{
  const Setting &setting = space.at_start;
  const MeshedHull &hull = space.hulls[index];
  const Body &body = setting.bodies[hull.owner];
  const Hull &at_start = body.hulls[hull.part];
  const unsigned int side = place.x < hull.keel_x().middle() ? 0 : 1;
  const Position there = place + body.centre - hull.body.centre;
  const double draft = setting.dimension == 2 ? -hull.sides[side].anchor().y : hull.draft(place);
  double radius = std::min({hull.sides[side].wetted_length(), hull.shape.x.length() / 2,
                            at_start.stands_on_bed ? HUGE_VAL : setting.depth(there) - draft});
  if (!at_start.pierces())
    return radius;
  if (!setting.spans_basin(at_start))
    return std::min(radius, hull.shape.y.length() / 2);
  for (const Interval pool : setting.pools())
    if (pool.contains(side == 0 ? at_start.x.begin : at_start.x.end))
      radius = std::min(radius, pool.length());
  return radius;
}

std::vector<Edge> bilges_of(const Discretization &space, std::size_t index)
{
  const MeshedHull &hull = space.hulls[index];
  std::vector<Edge> edges;
  const double own = bilge_drag(space.at_start.bodies[hull.owner].hulls[hull.part]);
  if (own == 0)
    return edges;
  const auto add = [&](const Path &line, std::optional<double> height)
  {
    edges.push_back(
        {line, height, radius_of(space, index, line.at(line.length() / 2)), line.length(), own});
  };
  if (space.setting.dimension == 2)
  {
    for (const Side &side : hull.sides)
      add(Path({{side.anchor().x, -0.5}, {side.anchor().x, 0.5}}), side.anchor().y);
    return edges;
  }

  const Path shore(closed(outline_of(space.setting.basin)));
  const double longest = Path(closed(hull.footprint())).length() / pieces_round_keel;
  for (const Path &side : split_at_corners(hull.footprint()))
  {
    const int count = std::max(std::lround(side.length() / longest), 1L);
    for (int i = 0; i < count && shore.distance_to(side.at(side.length() / 2)) > 1e-6 * longest;
         ++i)
      add(Path(side.part(side.length() * i / count, side.length() * (i + 1) / count)), {});
  }
  return edges;
}

std::vector<Edge> upright_edges_of(const Discretization &space, std::size_t index)
{
  const MeshedHull &hull = space.hulls[index];
  std::vector<Edge> edges;
  if (space.setting.dimension == 2)
    return edges;
  const Hull &at_start = space.at_start.bodies[hull.owner].hulls[hull.part];
  const Path shore(closed(outline_of(space.setting.basin)));
  for (const Position &corner : corners_of(outline_of(hull.shape)))
    if (const double draft = std::min(hull.draft(corner), space.setting.depth(corner));
        shore.distance_to(corner) > 1e-6 * draft)
      edges.push_back({Path({corner, corner}),
                       {},
                       std::min({draft, at_start.x.length() / 2, at_start.y.length() / 2}),
                       draft,
                       upright_edge_drag(at_start)});
  return edges;
}

/// A point's weight in the mean round an edge, times the direction of that edge.
Vector3 weighted_run(const MeshedHull &hull, const Edge &edge, const Vector3 &point)
{
  const Position at{point[0], point[1]};
  Vector3 run{0, 0, 1};
  double distance = norm(at - edge.line.points()[0]);
  if (const Path &line = edge.line; !edge.is_upright())
  {
    const double along = line.nearest(at), step = 1e-3 * line.length();
    const Position foot = line.at(along), way = line.at(std::min(along + step, line.length())) -
                                                line.at(std::max(along - step, 0.));
    run = 1 / norm(way) * Vector3{way.x, way.y, 0};
    distance = norm(point - Vector3{foot.x, foot.y, edge.height.value_or(-hull.draft(foot))});
  }
  return std::pow(std::max(1 - std::pow(distance / edge.radius, 2), 0.), 2) * run;
}

/// Several if they are as near, so that a symmetric hull has a symmetric drag.
std::vector<std::size_t> nearest_of(const std::vector<Edge> &edges, Position point)
{
  Vector distances;
  for (const Edge &edge : edges)
    distances.push_back(edge.line.distance_to(point));
  const double least = *std::min_element(distances.begin(), distances.end());
  std::vector<std::size_t> nearest;
  for (std::size_t edge = 0; edge < edges.size(); ++edge)
    if (distances[edge] <= least + 1e-6 * edges[edge].radius)
      nearest.push_back(edge);
  return nearest;
}

/// Each point of the hull counts for the nearest of the edges.
void add_slips(const Discretization &space, std::size_t body, const std::vector<Edge> &edges,
               std::vector<Slip> &all)
{
  if (edges.empty())
    return;
  const Mesh &mesh = *space.mesh;
  const MeshedHull &hull = space.hulls[body];
  const Attitude rest(hull.body, {});
  const std::size_t first = all.size();

  // The body's coefficient is that of its sharpest edge.
  const Body &at_start = space.at_start.bodies[hull.owner];
  const double scale = at_start.drag_coefficient / drag_from_shape(at_start);
  const double size = std::min(hull.depth_reached, at_start.hulls[hull.part].x.length() / 2);
  for (const Edge &edge : edges)
    all.push_back({body, edge.line.at(edge.line.length() / 2),
                   scale * edge.coefficient * edge.radius / 2 * edge.length,
                   std::min(steady_coefficient / edge.coefficient, 1.), sizes_to_steady * size});

  // By edge: the six motions' integrals, and the area.
  Vector sums(7 * edges.size());
  for (const Mesh::Face &face : mesh.boundary_faces)
    for (std::size_t i = 0; face.hull() == body && i < mesh.nodes_on(face).size(); ++i)
    {
      const unsigned int local = mesh.nodes_on(face)[i];
      const Vector3 &point = mesh.points[mesh.node(face.cell, local)];
      const std::vector<std::size_t> nearest = nearest_of(edges, in_plan(point));
      for (const std::size_t edge : nearest)
      {
        const Vector3 round =
            1. / nearest.size() *
            cross(weighted_run(hull, edges[edge], point), space.cells.area(face, local));
        if (round == Vector3{})
          continue;
        for (const auto &[node, gradient] :
             space.cells.shape_gradients(local, space.cells.metric_at(face.cell, local)))
          if (mesh.node_indices(node)[face.axis] == mesh.node_indices(local)[face.axis])
            all[first + edge].terms.push_back({face.cell, node, dot(gradient, round)});
        add_multiple(1, rest.work(point, round).data(), &sums[7 * edge], 6);
        sums[7 * edge + 6] += norm(round);
      }
    }

  mesh.communicator.sum(sums);
  for (std::size_t edge = 0; edge < edges.size(); ++edge)
    if (const double area = sums[7 * edge + 6]; area > 0)
    {
      Slip &slip = all[first + edge];
      add_multiple(1 / area, &sums[7 * edge], slip.motions.data(), 6);
      for (Slip::Term &term : slip.terms)
        term.weight /= area;
    }
}
} // namespace

Polyline corners_of(const Polygon &plan)
{
  const std::vector<Path> faces = split_at_corners(plan);
  Polyline corners;
  for (std::size_t i = 0; i < faces.size(); ++i)
    if (const Path &after = faces[(i + 1) % faces.size()]; has_edge_between(faces[i], after))
      corners.push_back(after.points()[0]);
  if (!corners.empty())
    return corners;

  const Position middle{bounds(plan).x.middle(), bounds(plan).y.middle()};
  const Path border(closed(plan));
  const Position furthest = *std::max_element(
      plan.begin(), plan.end(),
      [&](Position a, Position b) { return norm(a - middle) < (1 - 1e-6) * norm(b - middle); });
  for (const double share : {0., 0.25, 0.5, 0.75})
    corners.push_back(
        border.at(std::fmod(border.nearest(furthest) + share * border.length(), border.length())));
  return corners;
}

std::vector<Slip> slips_of(const Discretization &space)
{
  std::vector<Slip> slips;
  for (std::size_t body = 0; body < space.hulls.size(); ++body)
    if (space.hulls[body].body.drag_coefficient > 0)
      for (const std::vector<Edge> &edges : {bilges_of(space, body), upright_edges_of(space, body)})
        add_slips(space, body, edges, slips);
  return slips;
}
} // namespace pontoon::potential
