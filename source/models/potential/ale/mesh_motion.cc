#include "models/potential/ale/mesh_motion.h"

#include <boost/container_hash/hash.hpp>

#include <unordered_map>

namespace pontoon::potential
{
MeshMotion::MeshMotion(const std::vector<MeshedHull> &hulls, const Plates &plates,
                       const CellBatches &batches, const SurfaceSpace &surface)
    : Deformation(hulls, plates, batches.mesh.zones, surface.size()), still(batches)
{
  const Mesh &mesh = batches.mesh;
  reserve(2 * still.size());
  using Foot = std::pair<double, double>;
  std::unordered_map<Foot, std::vector<SparseRows::Term>, boost::hash<Foot>> feet;
  std::vector<std::vector<SparseRows::Term> *> by_node(mesh.n_nodes());
  const auto follow = [&](std::size_t slot, unsigned int local, unsigned int node, std::size_t z)
  {
    const Following &following = mesh.followings[node];
    if (mesh.roles[node] == Mesh::Role::surface)
      add_level(z, surface.node_of(node), 1);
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
        add_level(z, above, weight * following.per_level);
    }
    add(mesh.points[node], following,
        {still.place(slot, local, 0), still.place(slot, local, 1), z});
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

} // namespace pontoon::potential
