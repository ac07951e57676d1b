#include "models/potential/mesh/boundary_names.h"
#include "models/potential/geometry/hull.h"

#include <pontoon/base/errors.h>

#include <deal.II/grid/tria.h>

#include <fmt/core.h>

namespace pontoon::potential
{
namespace
{
template <int dim, typename Face>
unsigned int name_of(const Setting &setting, Interval extent, const Face &face)
{
  Face leaf = face;
  while (leaf->has_children())
    leaf = leaf->child(0);
  const auto lies_at = [&](int axis, double place)
  {
    bool all = true;
    for (const unsigned int v : face->vertex_indices())
      all = all && std::abs(face->vertex(v)[axis] - place) < 1e-7 * setting.depth_scale;
    return all;
  };

  const unsigned int name = leaf->boundary_id() != boundary::unnamed ? leaf->boundary_id()
                            : lies_at(dim - 1, 0)                    ? boundary::surface
                            : lies_at(0, extent.begin)               ? boundary::left_end
                            : lies_at(0, extent.end)                 ? boundary::right_end
                                                                     : boundary::bed;
  const auto refuse = [&](const std::string &fault)
  {
    throw InputError("Geometry", fmt::format("The face at x = {:.6g}, z = {:.6g} {}",
                                             face->center()[0], face->center()[dim - 1], fault));
  };
  if (name > boundary::bed &&
      (name < boundary::body(0) || name >= boundary::body(count_hulls(setting))))
    refuse(fmt::format("has the boundary id {}, which names neither a part of the basin nor one of "
                       "the case's bodies. Use those of pontoon::boundary.",
                       name));
  if (name == boundary::surface ? !lies_at(dim - 1, 0) : face->center()[dim - 1] > 0)
    refuse("does not fit the still surface, which is at z = 0. Mesh the water below that.");
  return name;
}
} // namespace

template <int dim>
void name_boundaries(const Setting &setting, Interval extent,
                     dealii::Triangulation<dim> &triangulation)
{
  // The coarse cells come first, and every rank has them all.
  triangulation.clear_user_data();
  std::vector<bool> is_found(boundary::body(count_hulls(setting)));
  for (const auto &cell : triangulation.cell_iterators())
    for (const auto &face : cell->face_iterators())
      if (face->at_boundary())
      {
        const unsigned int name = name_of<dim>(setting, extent, face);
        is_found[name] = true;
        face->set_user_index(name);
        face->set_boundary_id(name == boundary::seam ? boundary::seam : 0);
      }

  const auto require = [&](unsigned int name, const std::string &what)
  {
    if (!is_found[name])
      throw InputError("Geometry",
                       fmt::format("The mesh of '{}' has no face {}.", setting.geometry, what));
  };
  require(boundary::surface, "on the still surface, z = 0");
  for (const auto &[end, name, x] :
       {std::tuple(setting.basin.left_end, boundary::left_end, extent.begin),
        {setting.basin.right_end, boundary::right_end, extent.end}})
    if (end == End::open || dim == 2)
      require(name, fmt::format("at x = {:.8g}. It has to cover MeshSizes::extent()", x));
  for (std::size_t b = 0; b < count_hulls(setting); ++b)
    require(boundary::body(b), fmt::format("named boundary::body({}), for {}", b,
                                           setting.bodies[owner_of(setting, b)].name));
}

template void name_boundaries<2>(const Setting &, Interval, dealii::Triangulation<2> &);
template void name_boundaries<3>(const Setting &, Interval, dealii::Triangulation<3> &);
} // namespace pontoon::potential
