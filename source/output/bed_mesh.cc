#include "output/bed_mesh.h"

#include "setting/outlines.h"

namespace pontoon
{
PatchMesh bed_mesh(const Setting &setting, const SurfaceGrid &grid)
{
  const bool is_section = setting.dimension == 2;
  PatchMesh mesh{is_section ? 1U : 2U, 1, {}, {{"height", 1, {}}}};
  const std::size_t rows = is_section ? 1 : 2;
  for (std::size_t j = 0; j + rows <= grid.y.size(); ++j)
    for (std::size_t i = 0; i + 1 < grid.x.size(); ++i)
      if (is_section || is_in_basin(setting.basin, {(grid.x[i] + grid.x[i + 1]) / 2,
                                                    (grid.y[j] + grid.y[j + 1]) / 2}))
        for (std::size_t corner = 0; corner < 2 * rows; ++corner)
        {
          const Position at{grid.x[i + corner % 2], grid.y[j + corner / 2]};
          const double z = -setting.depth(at);
          mesh.points.insert(mesh.points.end(), {at.x, is_section ? z : at.y, is_section ? 0 : z});
          mesh.arrays[0].values.push_back(z);
        }
  return mesh;
}
} // namespace pontoon
