#include "models/potential/mesh/mesh_motion.h"

#include <boost/container_hash/hash.hpp>

#include <unordered_map>

namespace pontoon::potential
{
MeshMotion::MeshMotion(const std::vector<MeshedHull> &hulls, const Plates &plates,
                       const CellBatches &batches, const SurfaceSpace &surface)
    : still(batches), slides(hulls, plates, surface), swings(plates), first_mover(surface.size())
{
  const Mesh &mesh = batches.mesh;
  rises.reserve(2 * still.size());
  using Foot = std::pair<double, double>;
  std::unordered_map<Foot, std::vector<SparseRows::Term>, boost::hash<Foot>> feet;
  std::vector<std::vector<SparseRows::Term> *> by_node(mesh.n_nodes());
  const auto follow = [&](std::size_t slot, unsigned int local, unsigned int node, std::size_t z)
  {
    const Following &following = mesh.followings[node];
    if (mesh.roles[node] == Mesh::Role::surface)
      rises.add(z, surface.node_of(node), 1);
    else if (following.per_level != 0)
    {
      // The nodes of a vertical have one foot.
      std::vector<SparseRows::Term> *&terms = by_node[node];
      if (terms == nullptr)
        terms = &feet[{following.foot.x, following.foot.y}];
      if (terms->empty())
        surface.interpolate(surface.nearest(following.foot),
                            [&](unsigned int above, double weight) {
                              terms->push_back({above, weight});
                            });
      for (const auto &[above, weight] : *terms)
        rises.add(z, above, weight * following.per_level);
    }
    for (const Following::Heave &heave : following.heaves)
    {
      if (hulls.at(heave.body).body.motion != Motion::fixed)
        rises.add(z, surface.size() + plates.owner(heave.body), heave.share);
      plates.visit(heave.body, mesh.points[node], following,
                   [&](std::size_t plate, double weight)
                   { lifts.add(z, surface.size() + plate, weight * heave.share); });
    }
    const std::optional<std::size_t> x = still.place(slot, local, 0);
    for (const Roamer &roamer : mesh.roamers)
    {
      if (mesh.dimension == 3)
      {
        swings.add(roamer.body, roamer.swing(mesh.points[node], following), x,
                   still.place(slot, local, 1), z);
        continue;
      }
      const Roamer::Shares shares = roamer.shares(hulls[roamer.body], mesh.points[node], following);
      slides.add(z, false, roamer.body, shares);
      if (x)
        slides.add(*x, true, roamer.body, shares);
    }
    if (x)
      for (const Following::Slide &slide : following.slides)
        slides.add(*x, slide, following.foot.y);
  };

  // In the order of a placement, so that the links run through memory.
  for (std::size_t first = 0; first < batches.cells.size(); first += lanes)
    for (unsigned int local = 0; local < mesh.nodes_per_cell; ++local)
      for (const unsigned int axis : mesh.axes)
        if (const auto place = still.place(first, local, axis))
          for (std::size_t lane = 0; lane < lanes; ++lane)
          {
            const unsigned int node = mesh.node(batches.cell_or_stand_in(first + lane), local);
            still[*place + lane] = mesh.points[node][axis];
            if (axis == 2 && batches.cells[first + lane] != CellBatches::vacant)
              follow(first + lane, local, node, *place + lane);
          }
}

bool MeshMotion::place(const double *shape, Placement &result)
{
  result = still;
  rises.apply(shape, result.data());
  if (has_lifts)
    lifts.apply(shape, result.data());
  const bool is_placed = slides.update(shape);
  slides.add_shifts(result.data());
  return swings.place(shape + first_mover, result.data()) && is_placed;
}

void MeshMotion::velocities(const double *shape_rates, Placement &result) const
{
  result.set_zero();
  rises.apply(shape_rates, result.data());
  if (has_lifts)
    lifts.apply(shape_rates, result.data());
  slides.add_velocities(shape_rates, result.data());
  swings.add_velocities(shape_rates + first_mover, result.data());
}

void MeshMotion::add_shape_forces(Placement &forces, double *result) const
{
  swings.add_forces(forces.data(), result + first_mover);
  rises.apply_transposed(forces.data(), result);
  if (has_lifts)
    lifts.apply_transposed(forces.data(), result);
  slides.add_shape_forces(forces.data(), result);
}
} // namespace pontoon::potential
