#include "bodies/hydrostatics/equilibrium.h"

#include "base/constants.h"
#include "base/dense.h"
#include "bodies/hydrostatics/statics.h"

#include <pontoon/base/errors.h>

#include <Eigen/Eigenvalues>
#include <fmt/core.h>

namespace pontoon
{
namespace
{
/// A body that finds no balance within this heel counts as capsized.
constexpr double greatest_heel = 30 * pi / 180;

/// Forces below this share of the body's weight are 0, and so are displacements below the second
/// share of its size.
constexpr double negligible_force = 1e-11;
constexpr double negligible_displacement = 1e-9;

/// Of the body's size, and of its weight over that.
constexpr double longest_step = 0.1;
constexpr double least_stiffness = 1e-8;

constexpr int most_steps = 2000;

/// Newton's method, downhill on the energy. Displacements are in the body's size or radians, and
/// energies in its weight times that size.
class Balance
{
public:
  using Values = Eigen::Matrix<double, 6, 1>;
  using Modes = Eigen::SelfAdjointEigenSolver<Eigen::Matrix<double, 6, 6>>;

  explicit Balance(const Statics &statics)
      : statics(statics), body(statics.body), size(std::max(body.x.length(), body.y.length())),
        unit(body.mass * statics.setting.gravity * size)
  {
    for (const std::size_t motion : rigid::motions)
      scales[motion] = !body.freedoms[motion].is_free ? 0 : rigid::turns(motion) ? 1 : size;
  }

  SixDof settle() const
  {
    SixDof place;
    for (int count = 0; count < most_steps && forces(place).norm() > negligible_force; ++count)
    {
      const SixDof before = std::exchange(place, descend(place));
      refuse_if_lost(place);
      if (place == before)
        break;
    }
    for (const std::size_t motion : rigid::motions)
      if (std::abs(place[motion]) < negligible_displacement * scales[motion])
        place[motion] = 0;
    return place;
  }

  /// The tilt in which the body would fall over, if any.
  std::optional<std::size_t> unstable_tilt(const SixDof &place) const
  {
    const Modes modes = modes_at(place);
    for (int i = 0; i < 6 && modes.eigenvalues()[i] < -least_stiffness; ++i)
      for (const std::size_t motion : {rigid::pitch, rigid::roll})
        if (std::abs(modes.eigenvectors()(motion, i)) > 0.5)
          return motion;
    return {};
  }

private:
  Values forces(const SixDof &place) const
  {
    return scales.cwiseProduct(Values(statics(place).forces.data())) / unit;
  }

  Modes modes_at(const SixDof &place) const
  {
    const SixDofMatrix stiffness = statics.stiffness(place);
    Eigen::Matrix<double, 6, 6> matrix;
    for (const std::size_t i : rigid::motions)
      for (const std::size_t j : rigid::motions)
        matrix(i, j) = scales[i] * stiffness[i][j] * scales[j] / unit;
    return Modes(matrix);
  }

  SixDof descend(const SixDof &place) const
  {
    const Modes modes = modes_at(place);
    const Values own = forces(place);
    Values step = modes.eigenvectors().transpose() * own;
    for (int i = 0; i < 6; ++i)
      step[i] = std::abs(step[i]) < negligible_force / 10
                    ? 0
                    : step[i] / std::max(std::abs(modes.eigenvalues()[i]),
                                         std::abs(step[i]) / longest_step);
    step = modes.eigenvectors() * step;

    // The energy's change is taken from the forces, which keep their digits to the end.
    for (int halving = 0; halving < 60; ++halving, step /= 2)
    {
      SixDof next = place;
      for (const std::size_t motion : rigid::motions)
        next[motion] += scales[motion] * step[motion];
      if (step.dot(own + forces(next)) > 0)
        return next;
    }
    return place;
  }

  void refuse_if_lost(const SixDof &place) const
  {
    const Setting &setting = statics.setting;
    if (std::hypot(place[rigid::roll], place[rigid::pitch]) > greatest_heel)
      throw InputError(body.name + "/Motion",
                       fmt::format("The body would capsize: it finds no balance within {:.0f} "
                                   "degrees. Lower its Centre height, bring its Centre position "
                                   "nearer to its middle, or even out its lines.",
                                   greatest_heel * 180 / pi));
    if (std::abs(place[rigid::surge]) > setting.basin.length ||
        std::abs(place[rigid::sway]) > setting.basin.width)
      throw InputError(body.name + "/Motion",
                       "Its lines would drag the body out of the basin. Check their anchors.");
    if (std::abs(place[rigid::heave]) > setting.depth_scale + size)
      throw InputError(body.name + "/Mass",
                       place[rigid::heave] > 0
                           ? "The body would be lifted out of the water. Slacken its lines."
                           : "The body would sink. Make it lighter, or slacken its lines.");
  }

  const Statics &statics;
  const Body &body;
  const double size, unit;

  /// 0 for a motion that is not free.
  Values scales;
};

void refuse_unless_afloat(const Statics &statics, const SixDof &displacement)
{
  const Body &body = statics.body;
  const Attitude attitude(body, displacement);
  const std::string key = body.name + "/Mass";
  bool is_wet = false;
  for (const Vector3 &rest : statics.solid.keel)
  {
    if (body.freeboard && attitude({rest[0], rest[1], *body.freeboard})[2] <= 0)
      throw InputError(key, fmt::format("The body would sink: at rest its deck lies under water. "
                                        "Make it lighter than {:g}, raise its Freeboard, or "
                                        "slacken its lines.",
                                        body.mass));
    const auto [x, y, z] = attitude(rest);
    if (z <= -statics.setting.depth({x, y}))
      throw InputError(key,
                       fmt::format("The body would sink: at rest its keel reaches the bed at "
                                   "x = {:.5g}. Make it lighter than {:g}, or slacken its lines.",
                                   x, body.mass));
    is_wet = is_wet || z < 0;
  }
  for (const Vector3 &rest : statics.solid.rim)
    is_wet = is_wet && attitude(rest)[2] < 0;
  if (!is_wet)
    throw InputError(key,
                     "At rest the keel would stand out of the water. Make the body heavier, or "
                     "bring its Centre position nearer to its middle.");
}

/// A hull is meshed as it is drawn: through the surface, under it, or above it.
void refuse_changed_immersion(const Body &body, const SixDof &displacement)
{
  const Attitude attitude(body, displacement);
  for (std::size_t part = 0; part < body.hulls.size(); ++part)
  {
    const Hull &hull = body.hulls[part];
    Polyline points = tall_outline(hull);
    for (Position &point : points)
      point.y = attitude({point.x, hull.y.middle(), point.y})[2];
    const Interval z = bounds(points).y;
    if (hull.immersion == Hull::Immersion::submerged ? z.end >= 0 : (z.begin < 0) != hull.pierces())
      throw InputError(
          body.name + "/Mass",
          fmt::format("At rest {} would {} the water. Draw the body as it floats, or "
                      "change its Mass, its Centre position or its lines.",
                      hull_name(body, part),
                      hull.immersion == Hull::Immersion::clear ? "dip into" : "rise out of"));
  }
}
} // namespace

SixDof find_equilibrium(const Setting &setting, std::size_t index)
{
  const Statics statics(setting, index);
  const Balance balance(statics);
  const SixDof displacement = balance.settle();
  refuse_unless_afloat(statics, displacement);
  refuse_changed_immersion(statics.body, displacement);
  if (const std::optional<std::size_t> tilt = balance.unstable_tilt(displacement))
  {
    Setting settled = setting;
    move_rest(settled, index, displacement);
    const double height = Statics(settled, index).metacentric_height(*tilt);
    throw InputError(statics.body.name + "/Centre height",
                     fmt::format("The body would capsize: its metacentric height is {:.3g}. Put "
                                 "its centre below {:.3g}, or make it {}.",
                                 height, statics.body.centre_height + height,
                                 tilt == rigid::pitch ? "longer" : "wider"));
  }
  return displacement;
}
} // namespace pontoon
