// How a layout is chosen: its layers, the reach of its bodies, its creases and its blocks.

#include "base/constants.h"
#include "bodies/multibody/pose.h"
#include "models/potential/geometry/layout.h"
#include "setting/outlines.h"

#include <fmt/core.h>

#include <limits>

namespace pontoon::potential
{
namespace
{
constexpr double any_size = std::numeric_limits<double>::infinity();

/// The thickest layer under the surface, as a share of the length of the cells there.
constexpr double top_layer = 0.7;

/// The least share of the waves' depth that lies above the keel plane in open water.
constexpr double least_open_share = 0.4;

/// A side's shear dies out over this many times its flare, which narrows a cell by a quarter.
constexpr double shear_reach = 4;

/// Whether the bed is the same at every y, so that its steps run straight across the basin.
bool is_cylindrical(const Setting &setting)
{
  constexpr int samples = 64;
  const Basin &basin = setting.basin;
  for (int i = 0; i <= samples && setting.dimension == 3; ++i)
    if (const double x = basin.origin.x + basin.length * i / samples;
        basin.depth.bounds({x, x}, basin.y()).length() > 0)
      return false;
  return true;
}
} // namespace

Layout::Layout(const Setting &setting, const MeshSizes &sizes)
    : setting(setting), sizes(sizes), hulls(hulls_of(setting)), is_grid(fits_grid(setting, hulls)),
      treads(setting, sizes, hulls,
             is_grid && frame_of(setting.basin).x_axis.y == 0 && is_cylindrical(setting))
{
  for (const MeshedHull &hull : hulls)
    if (!hull.is_pile() && (hull.shape.stands_on_bed || !hull.shape.pierces()))
      throw IrregularShape(hull.body.name + "/Section file",
                           hull.body.name +
                               " has a hull under water, or sloped sides down to the bed.");
  for (const MeshedHull &hull : hulls)
    if (!hull.is_regular && (setting.dimension == 2 || !hull.shape.section.empty()))
      throw IrregularShape("Geometry", hull.body.name + " has an overhang or a step in its keel.");
  for (const MeshedHull &hull : hulls)
    if (hull.is_pointed && !hull.shape.section.empty() && !setting.spans_basin(hull.shape))
      throw InputError(
          hull.body.name + "/Section file",
          "The water beside the ends of a V cannot be meshed. Give the hull a flat keel "
          "over a tenth of its length, or let it span the basin.");

  if (setting.dimension == 3 && is_grid && !is_one_layer())
    global_refinements = 1 + static_cast<unsigned int>(std::log2(std::max(setting.refinement, 1.)));
  plan.emplace(Site{setting, sizes, hulls, treads}, is_grid, 1U << global_refinements);
  choose_layers();
  attach_bodies();
  for (std::size_t b = 0; b < hulls.size(); ++b)
    if (!hulls[b].is_pile())
      add_keel_creases(b);
  add_bed_creases();
  list_blocks(find_open_columns());
  check_blocks();
}

Axis Layout::bare_layers(unsigned int group) const
{
  const double depth = setting.depth_scale;
  const double size = std::min(top_layer * sizes.cell_size(depth),
                               sizes.size_within(setting.basin.x(), setting.basin.y()));
  return layers(depth, sizes.is_high(depth) ? std::min(size, sizes.size_at_face(depth)) : size,
                any_size, sizes.growth(), group);
}

bool Layout::is_one_layer() const
{
  return hulls.empty() && treads.steps.empty() && bare_layers(1).n_cells() == 1;
}

bool Layout::has_keels() const
{
  return !std::all_of(hulls.begin(), hulls.end(), std::mem_fn(&MeshedHull::is_pile));
}

void Layout::choose_layers()
{
  // In three dimensions two layers keep the hanging nodes of a crease away from the surface.
  const unsigned int merged = 1U << global_refinements;
  const unsigned int group = setting.dimension == 3 && !is_one_layer() ? std::max(merged, 2U) : 1;
  if (!has_keels())
    return treads.lay(bare_layers(group), group, merged);
  const double depth = setting.depth_scale, growth = sizes.growth();

  // The corners' cells are most accurate as rectangles, so the plane rises no higher than the
  // keels.
  double least_share = 1, longest_side = 0;
  for (const MeshedHull &hull : hulls)
    for (const Side &side : hull.sides)
    {
      if (hull.is_pile())
        continue;
      longest_side = std::max({longest_side, hull.greatest_draft(), side.wetted_length()});
      const Position anchor = side.anchor();
      least_share =
          std::min(least_share, -anchor.y / treads.cover({anchor.x, hull.shape.y.middle()}));
    }
  open_share = std::max(least_open_share * sizes.active_depth(depth) / depth,
                        std::min(least_share, 1 - 1e-9));

  // They also have to be about square: halving them does not help a flat one's neighbours.
  const double size = std::min(top_layer * sizes.cell_size(depth), sizes.size_at_face(depth));
  upper = layers(std::max(open_share * depth, longest_side), size, size, growth, group);
  upper = upper.resample(keel_plane = upper.n_cells() / merged);
  treads.lay(layers((1 - open_share) * depth, size, any_size, growth, group), group, merged);
}

void Layout::attach_bodies()
{
  const std::size_t n_vertices = plan->vertices.size();
  std::vector<int> bodies_above(n_vertices, -1);
  for (std::size_t column = 0; column < plan->cells.size(); ++column)
    for (const unsigned int vertex : plan->cells[column])
      bodies_above[vertex] = std::max(bodies_above[vertex], plan->bodies[column]);

  // Bodies within reach share the plane by the inverse of their distances.
  Field totals(n_vertices);
  for (const MeshedHull &hull : hulls)
  {
    const Region footprint(hull.footprint());
    const double reach = plane_reach(hull);
    Influence influence{Field(n_vertices), Field(n_vertices, 1), {}};
    for (std::size_t v = 0; v < n_vertices && !hull.is_pile(); ++v)
    {
      const Position vertex = plan->vertices[v];
      const bool is_under = bodies_above[v] == static_cast<int>(influences.size());
      const double distance = is_under ? 1e-100 : footprint.distance(vertex, reach) / reach;
      if (distance < 1)
      {
        totals[v] += 1 / distance;
        influence.attachment[v] = (1 - distance) / distance;
      }
      if (!is_under && distance < 4)
        influence.deepening[v] = treads.cover(vertex) / treads.cover(footprint.nearest(vertex));
    }
    influences.push_back(std::move(influence));
  }

  // A shear along x may slide on a shore that runs that way.
  std::vector<bool> is_on_shore(n_vertices);
  if (!setting.basin.outlines.empty())
    for (const auto &[vertex, next] : plan->border([](std::size_t) { return true; }))
      if (std::abs(plan->vertices[vertex].y - plan->vertices[next].y) > 1e-9 * setting.depth_scale)
        is_on_shore[vertex] = is_on_shore[next] = true;
  for (std::size_t b = 0; b < hulls.size(); ++b)
  {
    Influence &influence = influences[b];
    influence.shears = hulls[b].loft ? std::array{shear_round(hulls[b]), Field()}
                                     : std::array{shear_of(b, 0), shear_of(b, 1)};
    for (std::size_t v = 0; v < n_vertices; ++v)
    {
      influence.attachment[v] /= totals[v] > 0 ? totals[v] : 1;
      for (Field &shear : influence.shears)
        if (!shear.empty() &&
            (is_on_shore[v] || (bodies_above[v] >= 0 && bodies_above[v] != static_cast<int>(b))))
          shear[v] = 0;
    }
  }
}

double Layout::plane_reach(const MeshedHull &hull) const
{
  const double depth = treads.depth({hull.keel_x().middle(), hull.shape.y.middle()});
  return std::max(sizes.active_depth(depth), hull.greatest_draft());
}

Layout::Field Layout::shear_of(std::size_t body, unsigned int side_index) const
{
  const MeshedHull &hull = hulls[body];
  const Side &side = hull.sides[side_index];
  if (!hull.slides(side_index))
    return {};

  const double outward = side_index == 0 ? -1 : 1, anchor = side.anchor().x;
  const double depth = treads.depth({anchor, hull.shape.y.middle()});
  const double wanted =
      std::max(shear_reach * side.flare(setting.depth_scale), sizes.size_at_face(depth));
  const Interval basin = setting.basin.x();
  double reach = std::min(wanted, side_index == 0 ? anchor - basin.begin : basin.end - anchor);
  for (const MeshedHull &other : hulls)
    if (const double gap = outward * (other.sides[1 - side_index].anchor().x - anchor);
        gap > 0 && other.shape.y.begin <= hull.shape.y.end &&
        hull.shape.y.begin <= other.shape.y.end)
      reach = std::min(reach, gap);

  Field shear;
  for (const Position &vertex : plan->vertices)
  {
    const double out = outward * (vertex.x - anchor);
    const double along = out > 0 ? 1 - out / reach : 1 + out / hull.keel_x().length();
    const double across = 1 - Rectangle{{}, hull.shape.y}.distance({0, vertex.y}) / wanted;
    shear.push_back(along > 1e-6 && across > 1e-6 ? along * across : 0);
  }
  return shear;
}

Layout::Field Layout::shear_round(const MeshedHull &hull) const
{
  if (!hull.is_sloped())
    return {};
  double reach = sizes.size_at_face(treads.depth({hull.keel_x().middle(), hull.shape.y.middle()}));
  for (unsigned int index = 0; index < hull.n_sides(); ++index)
    reach = std::max(reach, shear_reach * hull.side(index).flare(hull.depth_reached));

  const Region footprint(hull.footprint());
  const Path walls(closed(outline_of(setting.basin)));
  Field shear;
  for (const Position &vertex : plan->vertices)
  {
    const double distance = footprint.distance(vertex, reach);
    const double share =
        distance < reach ? 1 - distance / std::min(reach, distance + walls.distance_to(vertex)) : 0;
    shear.push_back(share > 1e-6 ? share : 0);
  }
  return shear;
}

double Layout::width_at(Position corner) const
{
  if (setting.dimension == 3)
    return sizes.size_at_face(treads.depth(corner));
  const Polyline &edges = plan->vertices;
  const auto next = std::partition_point(
      edges.begin() + 1, edges.end() - 1,
      [&](Position edge) { return edge.x < corner.x - 1e-9 * setting.depth_scale; });
  return std::max(next[0].x - next[-1].x, next + 1 != edges.end() ? next[1].x - next[0].x : 0);
}

void Layout::add_keel_creases(std::size_t body)
{
  const MeshedHull &hull = hulls[body];
  const double merged = 1U << global_refinements;
  const auto add = [&](const Path &line, Bilge bilge, double shear)
  {
    const Position at = line.at(line.length() / 2);
    const double depth = treads.cover(at), draft = hull.draft(at);
    double feature = std::min({draft, depth - draft, hull.shape.x.length() / 2});
    for (const Interval pool : setting.pools())
      if (pool.contains(at.x))
        feature = std::min(feature, pool.length());

    const unsigned int tread = treads.at(at.x);
    const double size =
        std::max({width_at(at), upper.cell(keel_plane - 1).length() * draft / merged,
                  treads.plane(tread, 1, {}, 0).down * (depth - draft) / merged});
    unsigned int levels = sizes.corner_levels(
        size * corner_weight(bilge.angle > 0 ? bilge.angle : pi / 3, shear), feature, depth);

    // A round bilge needs cells of its own size, but no more of them than a corner would.
    if (bilge.angle == 0)
      levels = std::clamp(std::ceil(std::log2(size / bilge.radius)), 0., levels + 2.);
    creases.push_back({line, keel_plane, levels});
  };

  const auto shear_at = [&](Position at)
  {
    // A forced body drives all its flow round the corners. One that floats goes with the water.
    double shear = is_forced(hull.body) ? 1 : 0;
    for (unsigned int column = 0; column < plan->cells.size(); ++column)
      for (const double end : {0., 1.})
        if (setting.dimension == 2 && plan->point(column, {end, 0}).x == at.x)
        {
          const Vertical beside = vertical(column, tread_of(column), {0.1 + 0.8 * end, 0});
          shear = std::max(shear,
                           std::abs((beside.keel - hull.draft(at)) / (beside.position.x - at.x)));
        }
    return shear;
  };

  if (setting.dimension == 2)
  {
    for (const unsigned int side : {0, 1})
    {
      const Position anchor{hull.sides[side].anchor().x, 0};
      add(Path({anchor, anchor}), hull.bilges[side], shear_at(anchor));
    }
    for (const auto &[place, angle] : hull.bends)
      if (angle > 0)
        add(Path({{place.x, 0}, {place.x, 0}}), {angle, 0}, 1);
    return;
  }

  for (const Path &piece : split_at_corners(hull.footprint()))
    if (const Position middle = piece.at(piece.length() / 2);
        setting.basin.y().begin < middle.y && middle.y < setting.basin.y().end)
      add(piece, hull.bilge_near(middle), 0);
}

void Layout::add_bed_creases()
{
  const Interval y = sizes.breadth();
  const double merged = 1U << global_refinements;
  for (const BedSteps::Step &step : treads.steps)
  {
    const double size =
        std::max({width_at({step.x, y.middle()}),
                  step.above.cell(step.above.n_cells() - 1).length() * (1 - open_share) *
                      step.cover / merged,
                  step.riser.cell(0).length() * (step.depth - step.cover) / merged});
    const double weight =
        corner_weight(std::atan2(step.depth - step.cover, std::abs(step.lean)), 1);
    creases.push_back({Path({{step.x, y.begin}, {step.x, y.end}}),
                       keel_plane + step.above.n_cells(),
                       sizes.corner_levels(size * weight, step.feature, step.cover)});
  }
  for (const auto &[place, angle] : treads.bends)
    if (const Position at{place.x, 0}; angle < 0)
      creases.push_back(
          {Path({at, at}), bed_plane(treads.at(at.x)),
           sizes.corner_levels(width_at(at) * corner_weight(-angle, 1), -place.y, -place.y)});
}

std::vector<unsigned int> Layout::open_planes(unsigned int tread) const
{
  const double depth = setting.depth_scale, growth = sizes.growth();
  const auto depth_of = [&](unsigned int plane)
  {
    return depth * (plane < keel_plane
                        ? open_share * upper.edge(plane)
                        : open_share + (1 - open_share) *
                                           treads.plane(tread, plane - keel_plane, {}, 0).down);
  };
  const auto is_one_layer = [&](unsigned int ceiling, unsigned int floor)
  {
    const double size = top_layer * sizes.cell_size(depth) + growth * depth_of(ceiling);
    return layers(depth_of(floor) - depth_of(ceiling), size, any_size, growth, 1).n_cells() == 1;
  };

  // From the bed up, so that the layers which grow are the deep ones.
  std::vector<unsigned int> planes{bed_plane(tread)};
  for (unsigned int plane = planes.back(); plane-- > 0;)
    if (plane == 0 || !is_one_layer(plane - 1, planes.back()))
      planes.push_back(plane);
  std::reverse(planes.begin(), planes.end());
  return planes;
}

std::vector<bool> Layout::find_open_columns() const
{
  std::vector<bool> is_open(plan->cells.size());
  if (setting.dimension == 3)
    return is_open;

  const Basin &basin = setting.basin;
  for (unsigned int column = 0; column < is_open.size(); ++column)
  {
    const Interval x{plan->vertices[column].x, plan->vertices[column + 1].x};
    const auto reaches = [&](const Field &field) {
      return !field.empty() && at(field, column, {0.5, 0}) > 0;
    };
    const auto is_influenced = [&](const Influence &body)
    { return reaches(body.attachment) || reaches(body.shears[0]) || reaches(body.shears[1]); };
    const auto is_creased = [&](const Crease &crease)
    { return std::abs(crease.line.at(0).x - x.middle()) < 0.51 * x.length(); };
    const auto has_tongue = [&](End end, double wall)
    {
      const double there = setting.depth({wall});
      return end == End::wall && sizes.is_high(there) && std::abs(x.middle() - wall) < there;
    };
    is_open[column] = std::none_of(influences.begin(), influences.end(), is_influenced) &&
                      std::none_of(creases.begin(), creases.end(), is_creased) &&
                      vertical(column, tread_of(column), {0.5, 0}).weights == BedSteps::Weights{} &&
                      !has_tongue(basin.left_end, 0) && !has_tongue(basin.right_end, basin.length);
  }
  return is_open;
}

void Layout::list_blocks(const std::vector<bool> &is_open)
{
  const unsigned int n_corners = setting.dimension == 3 ? 4 : 2;
  std::map<QuadMesh::Edge, unsigned int> hull_names;
  for (unsigned int column = 0; column < plan->cells.size(); ++column)
    for (const auto &[from, to] : QuadMesh::edge_corners)
      if (const QuadMesh::Cell &corners = plan->cells[column]; plan->bodies[column] >= 0)
        hull_names[QuadMesh::edge(corners[from], corners[to])] =
            boundary::body(plan->bodies[column]);

  std::vector<std::vector<unsigned int>> kept;
  for (unsigned int tread = 0; tread <= treads.steps.size(); ++tread)
    kept.push_back(open_planes(tread));

  // For each vertex of the plan, the mesh's vertex on each plane.
  std::vector<std::vector<int>> numbers(plan->vertices.size());
  for (unsigned int column = 0; column < plan->cells.size(); ++column)
  {
    const QuadMesh::Cell &corners = plan->cells[column];
    const int body = plan->bodies[column];
    if (body >= 0 && hulls[body].is_pile())
      continue;
    const unsigned int tread = tread_of(column), bed = bed_plane(tread);
    for (unsigned int top = body < 0 ? 0 : keel_plane, floor = 0; top < bed; top = floor)
    {
      floor = is_open[column] ? *std::upper_bound(kept[tread].begin(), kept[tread].end(), top)
                              : top + 1;
      cells.push_back({column, tread, {top, floor}});
      Block block;
      for (unsigned int v = 0; v < 2 * n_corners; ++v)
      {
        const unsigned int corner = v % n_corners, up = v / n_corners;
        std::vector<int> &line = numbers[corners[corner]];
        line.resize(std::max<std::size_t>(line.size(), bed + 1), -1);
        int &number = line[up == 1 ? top : floor];
        if (number < 0)
        {
          number = vertices.size();
          vertices.push_back(
              chart(blocks.size(), {corner % 2 * 1., corner < 2 ? 0. : 1., 1. * up}));
        }
        block.vertices[v] = number;
      }

      // Only the names of faces on the boundary count.
      constexpr unsigned int face_corners[4][2] = {{0, 2}, {1, 3}, {0, 1}, {2, 3}};
      for (unsigned int face = 0; face < n_corners; ++face)
      {
        const auto hull = hull_names.find(
            QuadMesh::edge(corners[face_corners[face][0]], corners[face_corners[face][1]]));
        const unsigned int beside = face == 0 ? column - 1 : column + 1;
        if (hull != hull_names.end() &&
            (top < keel_plane || hulls[hull->second - boundary::body(0)].is_pile()))
          block.names[face] = hull->second;
        else if (setting.dimension == 2 && beside < is_open.size() &&
                 is_open[beside] != is_open[column])
          block.names[face] = boundary::seam;
      }
      block.names[n_corners + 1] = body < 0 ? boundary::surface : boundary::body(body);
      blocks.push_back(block);
    }
  }
}

void Layout::check_blocks() const
{
  const auto is_sloped = [](const MeshedHull &hull) { return !hull.shape.section.empty(); };
  if (treads.steps.empty() && std::none_of(hulls.begin(), hulls.end(), is_sloped))
    return;

  constexpr double step = 1e-3;
  for (std::size_t block = 0; block < blocks.size() && setting.dimension == 2; ++block)
    for (const double x : {0., 0.5, 1 - step})
      for (const double z : {0., 0.5, 1 - step})
      {
        const Vector3 here = chart(block, {x, 0, z}), right = chart(block, {x + step, 0, z});
        const Vector3 above = chart(block, {x, 0, z + step});
        if (!(cross(above - here, right - here)[1] > 0))
          throw IrregularShape(
              "Geometry", fmt::format("The columns near x = {:.6g} would fold over.", here[0]));
      }
}

Geometry::Estimate Layout::estimate() const
{
  const int dimension = setting.dimension;
  const double merged = 1U << global_refinements;
  const double columns = plan->cells.size() * std::pow(merged, dimension - 1);
  Geometry::Estimate estimate{
      blocks.size() * std::pow(merged, dimension), columns, {}, treads.notes};

  // Each level makes four cells of each of the three at a corner, or in three dimensions eight.
  unsigned int most_levels = 0;
  for (const auto &[line, plane, levels] : creases)
  {
    most_levels = std::max(most_levels, levels);
    estimate.cells += dimension == 2
                          ? 9 * levels
                          : 21 * line.length() / width_at(line.at(0)) * (std::exp2(levels) - 1);
  }
  estimate.description = fmt::format("in {:.0f} columns, {} corner levels", columns, most_levels);
  if (const std::optional<Position> cliff =
          dimension == 3 ? treads.find_unmeshed_cliff() : std::nullopt)
    estimate.notes.push_back(fmt::format(
        "Near x = {:.5g}, y = {:.5g} the bed changes faster than the mesh can follow, so Pot takes "
        "a slope one cell wide there, and what that reflects is doubtful. Compare with a higher "
        "Refinement. "
        "Only a step that runs straight across a rectangular basin is meshed exactly.",
        cliff->x, cliff->y));
  return estimate;
}
} // namespace pontoon::potential
