#include "models/potential/terms/slip.h"

#include "setting/outlines.h"

namespace pontoon::potential
{
namespace
{
/// With fewer, the loss in roll of a barge changes by over 3%.
constexpr double pieces_round_keel = 12;

/// A stretch of a keel's edge. That of a section runs along y, and is one unit long.
struct Edge
{
  Path line;
  double radius;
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
  const double draft = setting.dimension == 2 ? -hull.sides[side].anchor().y : hull.draft(place.x);
  double radius = std::min(
      {hull.sides[side].wetted_length(), hull.shape.x.length() / 2, setting.depth(there) - draft});
  if (!at_start.pierces())
    return radius;
  if (!setting.spans_basin(at_start))
    return std::min(radius, hull.shape.y.length() / 2);
  for (const Interval pool : setting.pools())
    if (pool.contains(side == 0 ? at_start.x.begin : at_start.x.end))
      radius = std::min(radius, pool.length());
  return radius;
}

std::vector<Edge> edges_of(const Discretization &space, std::size_t index)
{
  const MeshedHull &hull = space.hulls[index];
  std::vector<Edge> edges;
  const auto add = [&](const Path &line) {
    edges.push_back({line, radius_of(space, index, line.at(line.length() / 2))});
  };
  if (space.setting.dimension == 2)
  {
    for (const Side &side : hull.sides)
      add(Path({{side.anchor().x, -0.5}, {side.anchor().x, 0.5}}));
    return edges;
  }

  const Path shore(closed(outline_of(space.setting.basin)));
  const double longest = Path(closed(hull.footprint())).length() / pieces_round_keel;
  for (const Path &side : split_at_corners(hull.footprint(), [](Position) { return HUGE_VAL; }))
  {
    const int count = std::max(std::lround(side.length() / longest), 1L);
    for (int i = 0; i < count && shore.distance_to(side.at(side.length() / 2)) > 1e-6 * longest;
         ++i)
      add(Path(side.part(side.length() * i / count, side.length() * (i + 1) / count)));
  }
  return edges;
}

void add_slips(const Discretization &space, std::size_t body, std::vector<Slip> &all)
{
  const Mesh &mesh = *space.mesh;
  const MeshedHull &hull = space.hulls[body];
  const Attitude rest(hull.body, {});
  const std::vector<Edge> edges = edges_of(space, body);
  const std::size_t first = all.size();
  for (const auto &[line, radius] : edges)
    all.push_back({body, line.at(line.length() / 2),
                   hull.body.drag_coefficient * radius / 2 * line.length()});

  // By edge: the six motions' integrals, and the area.
  Vector sums(7 * edges.size());
  for (const Mesh::Face &face : mesh.boundary_faces)
    for (std::size_t i = 0; face.hull() == body && i < mesh.nodes_on(face).size(); ++i)
    {
      const unsigned int local = mesh.nodes_on(face)[i];
      const Vector3 &point = mesh.points[mesh.node(face.cell, local)];
      const Position at{point[0], point[1]};
      const std::size_t nearest =
          std::min_element(edges.begin(), edges.end(),
                           [&](const Edge &a, const Edge &b)
                           { return a.line.distance_to(at) < b.line.distance_to(at); }) -
          edges.begin();
      const auto &[line, radius] = edges[nearest];
      const double along = line.nearest(at), step = 1e-3 * line.length();
      const Position foot = line.at(along), run = line.at(std::min(along + step, line.length())) -
                                                  line.at(std::max(along - step, 0.));
      const double height =
          mesh.dimension == 2 ? hull.sides[nearest].anchor().y : -hull.draft(foot.x);
      const double distance = norm(point - Vector3{foot.x, foot.y, height}) / radius;
      if (distance >= 1)
        continue;

      const Vector3 round = std::pow(1 - distance * distance, 2) / norm(run) *
                            cross(Vector3{run.x, run.y, 0}, space.cells.area(face, local));
      for (const auto &[node, gradient] :
           space.cells.shape_gradients(local, space.cells.metric_at(face.cell, local)))
        if (mesh.node_indices(node)[face.axis] == mesh.node_indices(local)[face.axis])
          all[first + nearest].terms.push_back({face.cell, node, dot(gradient, round)});
      add_multiple(1, rest.work(point, round).data(), &sums[7 * nearest], 6);
      sums[7 * nearest + 6] += norm(round);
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

std::vector<Slip> slips_of(const Discretization &space)
{
  std::vector<Slip> slips;
  for (std::size_t body = 0; body < space.hulls.size(); ++body)
    if (space.hulls[body].body.drag_coefficient > 0 && !space.hulls[body].shape.stands_on_bed)
      add_slips(space, body, slips);
  return slips;
}
} // namespace pontoon::potential
