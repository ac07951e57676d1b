// Which nodes of the surface shift, and where they are. waterlines.cc has their equations.
#include "models/potential/ale/waterlines.h"

#include "setting/outlines.h"

#include <algorithm>

namespace pontoon::potential
{
namespace
{
/// By node of the surface, over all ranks: 0 unless it lies on a hull.
Vector nodes_on(const Discretization &space, std::size_t hull)
{
  const Mesh &mesh = *space.mesh;
  Vector counts(space.surface.size());
  for (const Mesh::Face &face : mesh.boundary_faces)
    if (face.hull() == hull)
      for (const unsigned int local : mesh.nodes_on(face))
        if (const unsigned int node = mesh.node(face.cell, local);
            mesh.roles[node] == Mesh::Role::surface)
          ++counts[space.surface.node_of(node)];
  space.surface.part.share(counts.data());
  return counts;
}

/// Likewise its share in the slide of a side.
Vector slide_shares(const Discretization &space, std::size_t hull, unsigned int side)
{
  const Mesh &mesh = *space.mesh;
  Vector shares(space.surface.size());
  for (unsigned int node = 0; node < mesh.n_owned; ++node)
    for (const Following::Slide &slide : mesh.followings[node].slides)
      if (mesh.roles[node] == Mesh::Role::surface && slide.body == hull && slide.side == side)
        shares[space.surface.node_of(node)] = slide.share;
  space.surface.part.share(shares.data());
  return shares;
}

Deformation::Places places_of(std::size_t point, int dimension)
{
  return {3 * point, dimension == 3 ? std::optional(3 * point + 1) : std::nullopt, 3 * point + 2};
}
} // namespace

Waterlines::Waterlines(const Discretization &space)
    : areas(space.surface.areas), shifts(areas.size()), side_shifts(areas.size()),
      leans(areas.size()), space(space),
      deformation(space.hulls, space.plates, space.mesh->zones, areas.size()),
      is_sliding(areas.size())
{
  const SurfaceSpace &surface = space.surface;
  for (const double area : areas)
    inverse_areas.push_back(1 / area);
  for (const MeshedHull &hull : space.hulls)
    if (const Hull &shape = space.at_start.bodies[hull.owner].hulls[hull.part]; shape.pierces())
      outlines.emplace_back(
          hull.owner, closed(surface.dimension == 3
                                 ? outline_of(shape)
                                 : polygon_of({shape.x, {-shape.x.length(), shape.x.length()}})));

  const std::vector<Following> followings = surface_followings();
  for (std::size_t node = 0; node < surface.size(); ++node)
    is_sliding[node] =
        !followings[node].slides.empty() ||
        std::any_of(space.mesh->zones.begin(), space.mesh->zones.end(),
                    [&](const DeformationZone &zone) { return zone.share(followings[node]) > 0; });
  std::map<unsigned int, unsigned int> numbers;
  for (std::size_t cell = 0; cell < surface.n_cells(); ++cell)
    if (const unsigned int *own = surface.nodes_of(cell); std::any_of(
            own, own + surface.nodes_per_cell, [&](unsigned int node) { return is_sliding[node]; }))
      add_cell(cell, followings, numbers);

  for (std::size_t hull = 0; hull < space.hulls.size(); ++hull)
    if (space.hulls[hull].is_sloped() || roams(space.hulls[hull].body))
      add_strips(hull, followings);
}

std::vector<Following> Waterlines::surface_followings() const
{
  std::vector<Following> followings;
  for (const Position &position : space.surface.positions)
    followings.push_back({position, 1, {}, {}});
  for (std::size_t hull = 0; hull < space.hulls.size(); ++hull)
    for (unsigned int side = 0; side < space.hulls[hull].n_sides(); ++side)
      if (space.hulls[hull].slides(side))
      {
        const Vector shares = slide_shares(space, hull, side);
        for (std::size_t node = 0; node < shares.size(); ++node)
          if (shares[node] > 1e-12)
            followings[node].slides.push_back({hull, side, shares[node], 0, 1});
      }
  return followings;
}

void Waterlines::add_cell(std::size_t cell, const std::vector<Following> &followings,
                          std::map<unsigned int, unsigned int> &numbers)
{
  const SurfaceSpace &surface = space.surface;
  Piece &piece = pieces.emplace_back(Piece{{surface.basis, surface.dimension}, {}, {}});
  for (unsigned int local = 0; local < surface.nodes_per_cell; ++local)
  {
    const unsigned int node = surface.nodes_of(cell)[local];
    const auto [entry, is_new] = numbers.try_emplace(node, nodes.size());
    piece.points.push_back(entry->second);
    if (!is_new)
      continue;
    const auto [x, y] = surface.positions[node];
    const Deformation::Places places = places_of(nodes.size(), surface.dimension);
    nodes.push_back(node);
    other_areas.push_back(areas[node]);
    deformation.add_level(places.z, node, 1);
    deformation.add(rest.emplace_back(Vector3{x, y, 0}), followings[node], places);
    reach = {{std::min(reach.x.begin, x), std::max(reach.x.end, x)},
             {std::min(reach.y.begin, y), std::max(reach.y.end, y)}};
  }
  piece.patch.place(piece.gather(rest));
  piece.patch.face_toward({0, 0, 1});
  for (unsigned int local = 0; local < surface.nodes_per_cell; ++local)
    other_areas[piece.points[local]] -= piece.patch.area(local)[2];
}

void Waterlines::add_strips(std::size_t hull, const std::vector<Following> &followings)
{
  const Vector counts = nodes_on(space, hull);
  const unsigned int n = space.surface.basis.size;
  for (std::size_t index = 0; index < pieces.size() && !pieces[index].hull; ++index)
    for (unsigned int stride = 1; stride < pieces[index].points.size(); stride *= n)
      for (const bool is_upper : {false, true})
      {
        bool is_on_hull = true;
        for (unsigned int local = 0; local < pieces[index].points.size(); ++local)
          if (local / stride % n == (is_upper ? n - 1 : 0))
            is_on_hull = is_on_hull && counts[nodes[pieces[index].points[local]]] > 0;
        if (is_on_hull)
          pieces.push_back(strip_beyond(pieces[index], stride, is_upper, hull, followings));
      }
}

Waterlines::Piece Waterlines::strip_beyond(const Piece &cell, unsigned int stride, bool is_upper,
                                           std::size_t hull,
                                           const std::vector<Following> &followings)
{
  // It goes on as the next cell would, from the present waterline to the still one.
  const Basis &basis = space.surface.basis;
  Piece strip{cell.patch, {}, hull};
  for (unsigned int local = 0; local < cell.points.size(); ++local)
  {
    const unsigned int row = local / stride % basis.size;
    const unsigned int top = cell.points[local + ((is_upper ? basis.degree : 0) - row) * stride];
    Following following = followings[nodes[top]];
    following.per_level = is_upper ? 1 - basis.points[row] : basis.points[row];
    following.heaves = {{hull, 1 - following.per_level}};
    for (Following::Slide &slide : following.slides)
      slide.per_level = following.per_level;

    const Deformation::Places places = places_of(rest.size(), space.surface.dimension);
    strip.points.push_back(rest.size());
    deformation.add_level(places.z, nodes[top], following.per_level);
    deformation.add(rest.emplace_back(Vector3(rest[top])), following, places, true);
  }
  return strip;
}

std::optional<SurfaceMesh::Place> Waterlines::locate(Position position) const
{
  const SurfaceMesh &surface = space.surface.whole();
  const double tolerance = 1e-9 * space.setting.depth_scale;
  for (const auto &[body, outline] : outlines)
    if (!empty() && outline.distance_to(position) < tolerance)
    {
      const Vector3 rest = Attitude(space.at_start.bodies[body],
                                    space.plates.drift(body))({position.x, position.y, 0});
      return surface.nearest({rest[0], rest[1]});
    }

  if (!reach.x.contains(position.x) || (surface.dimension == 3 && !reach.y.contains(position.y)))
    return surface.find(position);
  if (surface.dimension == 2)
  {
    const SurfaceMesh::Place place = surface.nearest(position.x, shifts);
    return place.is_exact ? std::optional(place) : std::nullopt;
  }

  // The shift changes by less than a half over a unit of length, unless a gap has all but closed.
  // Half steps are for that case.
  Position rest = position;
  for (int iteration = 0; iteration < 200; ++iteration)
  {
    const SurfaceMesh::Place place = surface.nearest(rest);
    Position next = position;
    surface.interpolate(place,
                        [&](unsigned int whole_node, double weight)
                        {
                          // Every rank holds the nodes that shift.
                          if (const auto node = space.surface.part.find(whole_node))
                            next = next - weight * Position{shifts[*node], side_shifts[*node]};
                        });
    const double step = norm(next - rest);
    if (!place.is_exact && norm(surface.position_of(place) - rest) > 4 * step)
      return {};
    rest = iteration < 8 ? next : between(next, rest, 0.5);
    if (step < tolerance)
      break;
  }
  return surface.find(rest);
}
} // namespace pontoon::potential
