#include "setting/matrix_input.h"

#include "bodies/hull/surface.h"
#include "bodies/multibody/freedoms.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

namespace pontoon
{
namespace
{
constexpr const char *mass_key = "/Mass matrix", *stiffness_key = "/Stiffness matrix",
                     *damping_key = "/Damping matrix", *origin_key = "/Matrix origin";

/// From a point at @p arm and axes that are turned by @p heading, to the centre and the basin's
/// axes.
SixDofMatrix about_centre(const SixDofMatrix &given, const Vector3 &arm, double heading)
{
  const auto turned_back = [axes = Frame{{}, unit_vector(heading)}](const Vector3 &vector)
  {
    const Position level = axes.to_local(in_plan(vector));
    return Vector3{level.x, level.y, vector[2]};
  };
  SixDofMatrix there, result;
  for (const std::size_t motion : rigid::motions)
  {
    const SixDof unit = SixDof::only(motion, 1);
    there[motion] = {turned_back(unit.along() + cross(unit.about(), arm)),
                     turned_back(unit.about())};
  }
  for (const std::size_t row : rigid::motions)
    for (const std::size_t column : rigid::motions)
      for (const std::size_t inner : rigid::motions)
        result[row][column] += there[row][inner] * dot(given[inner], there[column]);
  return result;
}
} // namespace

void MatrixInput::declare(Parameters &parameters)
{
  parameters.add(name + mass_key, masses,
                 "A free body's whole matrix of mass, row by row, in place of Gyration radius: 36 "
                 "numbers from surge to yaw, and in 2D 9 for surge, heave and pitch.");
  parameters.add(
      name + stiffness_key, stiffnesses,
      "Likewise, a stiffness that adds to that of the water, the springs and the lines.");
  parameters.add(name + damping_key, dampings,
                 "Likewise, a damping that adds to that of the water and the dampers.");
  parameters.add(
      name + origin_key, origin,
      "The basin's x, in 3D its y, and the z of the point that those matrices are about; "
      "by default the centre of gravity.");
}

std::optional<SixDofMatrix> MatrixInput::matrix_of(const std::vector<double> &values,
                                                   const char *key, int dimension) const
{
  const std::vector<std::size_t> motions = rigid::motions_in(dimension);
  const std::size_t n = motions.size();
  if (values.empty())
    return {};
  if (values.size() != n * n)
    throw InputError(name + key,
                     fmt::format("It has {} numbers. Give {}, row by row, for {}.", values.size(),
                                 n * n,
                                 dimension == 3 ? "surge, sway, heave, roll, pitch and yaw"
                                                : "surge, heave and pitch"));
  SixDofMatrix matrix;
  for (std::size_t i = 0; i < values.size(); ++i)
    matrix[motions[i / n]][motions[i % n]] = values[i];
  return matrix;
}

std::optional<double> MatrixInput::mass(int dimension) const
{
  const std::optional<SixDofMatrix> matrix = matrix_of(masses, mass_key, dimension);
  if (matrix && !((*matrix)[rigid::heave][rigid::heave] > 0))
    throw InputError(name + mass_key, "Its entry for heave is the body's mass. Give one above 0.");
  return matrix ? std::optional((*matrix)[rigid::heave][rigid::heave]) : std::nullopt;
}

Vector3 MatrixInput::arm_in(const Setting &setting, const Body &body) const
{
  if (origin.empty())
    return {};
  if (origin.size() != static_cast<std::size_t>(setting.dimension))
    throw InputError(name + origin_key,
                     setting.dimension == 3 ? "Give its x, y and z." : "Give its x and z.");
  return {origin[0] - body.centre.x, setting.dimension == 3 ? origin[1] - body.centre.y : 0,
          origin.back() - body.centre_height};
}

void MatrixInput::apply(const Setting &setting, Body &body, Remarks &remarks) const
{
  if (!floats(body) || !admits_all_motions(body))
  {
    for (const char *key : {mass_key, stiffness_key, damping_key, origin_key})
      remarks.ignored.push_back({name + key, "it needs Motion = free"});
    return;
  }
  if (masses.empty() && stiffnesses.empty() && dampings.empty())
    remarks.ignored.push_back({name + origin_key, "there is no matrix"});

  const double heading = heading_of(body);
  for (const auto &[matrix, values, key] : {std::tuple{&body.mass_matrix, &masses, mass_key},
                                            {&body.stiffness_matrix, &stiffnesses, stiffness_key},
                                            {&body.damping_matrix, &dampings, damping_key}})
    if (const std::optional<SixDofMatrix> given = matrix_of(*values, key, setting.dimension))
      *matrix = about_centre(*given, arm_in(setting, body), heading);

  if (body.mass_matrix)
  {
    remarks.ignored.push_back({name + "/Gyration radius", "there is a Mass matrix"});
    for (const std::size_t motion : rigid::motions_in(setting.dimension))
    {
      const double own = (*body.mass_matrix)[motion][motion];
      if (!(own > 0))
        throw InputError(name + mass_key,
                         fmt::format("About the centre of gravity its entry for {} is {:g}, which "
                                     "has to be above 0. Check Matrix origin and Centre height.",
                                     rigid::names[motion], own));
      if (rigid::turns(motion))
        body.gyration_radii[motion - rigid::roll] = std::sqrt(own / body.mass);
    }
  }
  else if (heading != 0)
  {
    SixDofMatrix own;
    for (const std::size_t motion : rigid::motions)
      own[motion][motion] =
          body.mass * (rigid::turns(motion) ? std::pow(body.gyration_radii[motion % 3], 2) : 1);
    body.mass_matrix = about_centre(own, {}, heading);
  }
}
} // namespace pontoon
