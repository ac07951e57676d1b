#include <pontoon/models/potential/geometry.h>

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <cmath>

namespace pontoon
{
namespace
{
[[noreturn]] void refuse_dimension(const Setting &setting)
{
  throw InputError("Geometry", fmt::format("'{}' makes no mesh in {} dimensions. Choose another, "
                                           "or auto.",
                                           setting.geometry, setting.dimension));
}
} // namespace

Geometry::Estimate Geometry::prepare(const Setting &setting, const MeshSizes &sizes)
{
  const double size = sizes.cell_size(setting.depth_scale);
  const double columns = std::ceil(sizes.extent().length() / size) *
                         (setting.dimension == 3 ? std::ceil(setting.basin.width / size) : 1);
  return {columns * (1 + std::ceil(setting.depth_scale / size)), columns,
          fmt::format("at a guess, from '{}'", setting.geometry)};
}

void Geometry::create(const Setting &setting, const MeshSizes & /*sizes*/,
                      dealii::Triangulation<2, 2> & /*triangulation*/) const
{
  refuse_dimension(setting);
}

void Geometry::create(const Setting &setting, const MeshSizes & /*sizes*/,
                      dealii::Triangulation<3, 3> & /*triangulation*/) const
{
  refuse_dimension(setting);
}
} // namespace pontoon
