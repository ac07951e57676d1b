#include "models/potential/mesh/mesh_motion.h"

namespace pontoon::potential
{
MeshMotion::MeshMotion(const Layout &layout, const CellBatches &batches,
                       const SurfaceSpace &surface)
    : still(batches, layout.basis)
{
  const Mesh &mesh = batches.mesh;
  const unsigned int n_verticals = mesh.verticals_per_cell;
  const auto follow = [&](std::size_t place, const Index3 &point, const Layout::Height &height)
  {
    if (height.per_level != 0)
      surface.interpolate(layout.position(point), [&](std::size_t above, double weight)
                          { links.add(place, above, weight * height.per_level); });
    for (std::size_t b = 0; b < layout.notches.size(); ++b)
      if (layout.setting.bodies[b].motion != Motion::fixed)
        links.add(place, surface.size() + b, height.per_plane * layout.attachment(b, point));
  };

  for (unsigned int foot = 0; foot < n_verticals; ++foot)
    for (std::size_t slot = 0; slot < batches.cells.size(); ++slot)
    {
      const unsigned int cell = batches.cell_or_stand_in(slot);
      const Layout::Vertical vertical = layout.vertical(mesh.points[mesh.node(cell, foot)]);
      for (const unsigned int end : {0, 1})
      {
        const Index3 &point =
            mesh.points[mesh.node(cell, foot + end * layout.basis.degree * n_verticals)];
        const Layout::Height height = layout.height(vertical, point[2]);
        const std::size_t place = packed_place(slot, foot + end * n_verticals, 2 * n_verticals);
        still[place] = height.still;
        if (batches.cells[slot] != CellBatches::vacant)
          follow(place, point, height);
      }
    }
}

void MeshMotion::heights(const double *shape, EndField &result) const
{
  result = still;
  links.apply(shape, result.data());
}

void MeshMotion::displacements(const double *shape, EndField &result) const
{
  result.set_zero();
  links.apply(shape, result.data());
}

void MeshMotion::add_shape_forces(const EndField &forces, double *result) const
{
  links.apply_transposed(forces.data(), result);
}
} // namespace pontoon::potential
