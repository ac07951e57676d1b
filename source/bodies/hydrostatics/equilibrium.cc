#include "bodies/hydrostatics/equilibrium.h"

#include "base/constants.h"
#include "bodies/forces/fender.h"
#include "bodies/forces/hanging_line.h"
#include "bodies/hydrostatics/assembly.h"

#include <pontoon/base/errors.h>

#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <fmt/core.h>

namespace pontoon
{
namespace
{
/// A body that finds no balance within this heel counts as capsized.
constexpr double greatest_heel = 30 * pi / 180;

/// Forces below this share of the bodies' weight are 0, or below the second if they are those of
/// lines that are found by iteration. So are displacements below the third share of their size.
constexpr double negligible_force = 1e-11;
constexpr double negligible_line_force = 1e-9;
constexpr double negligible_displacement = 1e-9;

/// Of the bodies' size, and of their weight over that.
constexpr double longest_step = 0.1;
constexpr double least_stiffness = 1e-8;

/// Of the narrowest hull that a fender pushes. A longer step could take the hull through it.
constexpr double longest_fendered_step = 0.2;

constexpr int most_steps = 2000;

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// Newton's method, downhill on the energy and along the ways that the joints allow. Displacements
/// are in the bodies' size or radians, and energies in their weight times that size.
class Balance
{
public:
  explicit Balance(const Assembly &all) : all(all), setting(all.setting)
  {
    for (const Statics &own : all.statics)
      unit += own.body.mass * setting.gravity * all.length;
    for (const Line &line : setting.lines)
      negligible = is_catenary(setting, line) ? negligible : negligible_line_force;
    for (const Fender &fender : setting.fenders)
      for (const Hull &hull : setting.bodies[fender.body].hulls)
        if (setting.dimension == 3 &&
            std::count(all.bodies.begin(), all.bodies.end(), fender.body) > 0)
          longest = std::min(longest, longest_fendered_step *
                                          std::min(hull.x.length(), hull.y.length()) / all.length);
  }

  VectorXd settle() const
  {
    VectorXd place = all.rest();
    for (int count = 0; count < most_steps && forces(place).norm() > negligible; ++count)
    {
      const VectorXd before = std::exchange(place, descend(place));
      for (std::size_t k = 0; k < all.bodies.size(); ++k)
        refuse_if_lost(all.statics[k].body, all.at(place)[all.bodies[k]].displacement);

      // Round-off in lines on an uneven bed can keep the forces above what is negligible.
      if (place == before ||
          (((place - before).array().abs() <= negligible_displacement * all.scales.array()).all() &&
           forces(place).norm() < 100 * negligible_line_force))
        break;
    }
    if (forces(place).norm() > 1e4 * negligible_line_force)
      throw InputError(all.statics[0].body.name + "/Motion",
                       "The body finds no balance. Check its lines, joints and fenders, and that "
                       "they hold it against any current and wind.");
    return (place.array().abs() < negligible_displacement * all.scales.array()).select(0, place);
  }

  /// The tilt in which a body would fall over, if any, as an index of the assembly's vectors.
  std::optional<Eigen::Index> unstable_tilt(const VectorXd &place) const
  {
    const MatrixXd ways = all.allowed(place), matrix = stiffness(place, ways);
    if (ways.cols() == 0)
      return {};
    const Modes modes((matrix + matrix.transpose()) / 2);
    for (Eigen::Index i = 0; i < ways.cols() && modes.eigenvalues()[i] < -least_stiffness; ++i)
      for (Eigen::Index k = all.size(); k-- > 0;)
        if ((k % 6 == rigid::pitch || k % 6 == rigid::roll) &&
            std::abs(ways.row(k).dot(modes.eigenvectors().col(i))) >
                (all.joints.empty() ? 0.5 : 0.1) / std::sqrt(all.bodies.size()))
          return k;
    return {};
  }

private:
  using Modes = Eigen::SelfAdjointEigenSolver<MatrixXd>;

  /// With those of the joints, along all coordinates, which have the units of `scales`.
  VectorXd forces(const VectorXd &place) const
  {
    const MatrixXd ways = all.allowed(place);
    const VectorXd along = ways.transpose().lazyProduct(all.forces(place)) / unit;
    return (all.scales.array() > 0).select(ways.lazyProduct(along).cwiseQuotient(all.scales), 0);
  }

  MatrixXd stiffness(const VectorXd &place, const MatrixXd &ways) const
  {
    return ways.transpose().lazyProduct(MatrixXd(all.stiffness(place).lazyProduct(ways))) / unit;
  }

  /// Along the @p ways, with each stiffness raised as far as it takes to go downhill and not far.
  VectorXd newton_step(const VectorXd &place, const MatrixXd &ways) const
  {
    const MatrixXd whole = stiffness(place, ways);
    const Modes modes((whole + whole.transpose()) / 2);
    const MatrixXd &shapes = modes.eigenvectors();
    VectorXd loads = shapes.transpose() * (ways.transpose() * all.forces(place)) / unit;
    loads = (loads.array().abs() < negligible / 10).select(0, loads);

    // A stream's forces have no energy, and their matrix is not symmetric.
    MatrixXd matrix = MatrixXd::Zero(ways.cols(), ways.cols());
    if (setting.current.flows() || setting.wind.flows())
      matrix = shapes.transpose() * (whole - whole.transpose()) * shapes / 2;
    matrix.diagonal() =
        modes.eigenvalues().cwiseAbs().cwiseMax(loads.cwiseAbs() / longest).cwiseMax(negligible);
    const VectorXd step = shapes * matrix.partialPivLu().solve(loads);
    return step / std::max(step.lpNorm<Eigen::Infinity>() / longest, 1.);
  }

  VectorXd descend(const VectorXd &place) const
  {
    const MatrixXd ways = all.allowed(place);
    const VectorXd own = forces(place);
    VectorXd step = ways * newton_step(place, ways);

    // The energy's change is taken from the forces, which keep their digits to the end.
    for (int halving = 0; halving < 45; ++halving, step /= 2)
      if (const std::optional<VectorXd> next = all.join(place + step, all.scales))
      {
        const VectorXd scaled = (all.scales.array() > 0).select(step.cwiseQuotient(all.scales), 0);
        if (scaled.dot(own + forces(*next)) > 0)
          return *next;
      }
    return place;
  }

  void refuse_if_lost(const Body &body, const SixDof &place) const
  {
    if (std::hypot(place[rigid::roll], place[rigid::pitch]) > greatest_heel)
      throw InputError(
          body.name + "/Motion",
          fmt::format("The body would {}: it finds no balance within {:.0f} "
                      "degrees. Lower its Centre height, bring its Centre position "
                      "nearer to its middle, or {}.",
                      all.joints.empty() ? "capsize" : "fall over on its joints",
                      greatest_heel * 180 / pi,
                      all.joints.empty() ? "even out its lines" : "give the joints a Spring"));
    if (std::abs(place[rigid::surge]) > setting.basin.length ||
        std::abs(place[rigid::sway]) > setting.basin.width)
      throw InputError(
          body.name + "/Motion",
          setting.current.flows() || setting.wind.flows()
              ? "Nothing holds the body against the current and the wind within the "
                "basin. Give it lines, fenders or springs on that side."
              : "Its lines would drag the body out of the basin. Check their anchors.");
    if (std::abs(place[rigid::heave]) > setting.depth_scale + all.length)
      throw InputError(body.name + "/Mass",
                       place[rigid::heave] > 0
                           ? "The body would be lifted out of the water. Slacken its lines."
                           : "The body would sink. Make it lighter, or slacken its lines.");
  }

  const Assembly &all;
  const Setting &setting;
  double unit = 0;
  double longest = longest_step;
  double negligible = negligible_force;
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

[[noreturn]] void refuse_unstable(const Assembly &all, Eigen::Index tilt, const Kinematics &at)
{
  const std::size_t index = all.bodies[tilt / 6], motion = tilt % 6;
  const Body &body = all.setting.bodies[index];
  if (!all.joints.empty())
    throw InputError(body.name + "/Centre height",
                     fmt::format("The bodies would fall over on their joints: nothing rights {} in "
                                 "{}. Lower its centre, move {}, or give that a Spring.",
                                 body.name, rigid::names[motion],
                                 all.setting.joints[all.joints[0]].name));
  Setting settled = all.setting;
  move_rest(settled, index, at[index].displacement);
  const Statics statics(settled, index);

  // A hull that is turned tilts about its own axes.
  const bool is_turned = body.hulls.front().surface != nullptr;
  const bool rolls = is_turned
                         ? statics.metacentric_height(rigid::roll) < statics.metacentric_height()
                         : motion != rigid::pitch;
  const double height = statics.metacentric_height(rolls ? rigid::roll : rigid::pitch);
  throw InputError(body.name + "/Centre height",
                   fmt::format("The body would capsize: its metacentric height is {:.3g}. Put "
                               "its centre below {:.3g}{}.",
                               height, body.centre_height + height,
                               !body.hulls.front().pierces() ? ""
                               : rolls                       ? ", or make it wider"
                                                             : ", or make it longer"));
}
} // namespace

Kinematics find_equilibrium(const Setting &setting, const std::vector<std::size_t> &group)
{
  const Assembly all(setting, group);
  const Balance balance(all);
  const VectorXd place = balance.settle();
  Kinematics at = all.at(place);
  for (std::size_t k = 0; k < group.size(); ++k)
  {
    refuse_unless_afloat(all.statics[k], at[group[k]].displacement);
    refuse_changed_immersion(all.statics[k].body, at[group[k]].displacement);
  }
  if (const std::optional<Eigen::Index> tilt = balance.unstable_tilt(place))
    refuse_unstable(all, *tilt, at);
  return at;
}

std::vector<double> lay_to_rest(Setting &setting, const Kinematics &at)
{
  Connections pressed;
  pressed.fenders.resize(setting.fenders.size());
  for (std::size_t index = 0; index < setting.fenders.size(); ++index)
    FenderElement(setting, index).report(at, nullptr, pressed);
  for (Line &line : setting.lines)
  {
    const auto [anchor, fairlead] = ends_of(line, at);
    line.anchor = in_plan(anchor);
    line.anchor_height = anchor[2];
    line.fairlead = in_plan(fairlead);
    line.fairlead_height = fairlead[2];
  }
  for (Joint &joint : setting.joints)
  {
    joint.settlement = travel_of(joint, at, joint.settlement);
    joint.position = at[joint.body](joint.position);
    joint.axis = at[joint.base].turned(joint.axis);
  }

  std::vector<double> lacking;
  for (std::size_t body = 0; body < at.size(); ++body)
    lacking.push_back(move_rest(setting, body, at[body].displacement));

  // A fender is pressed as far as it was found to be, even by a hull that lacks some of its turn.
  for (std::size_t index = 0; index < setting.fenders.size(); ++index)
  {
    Fender &fender = setting.fenders[index];
    fender.position = at[fender.base](fender.position);
    fender.direction = at[fender.base].turned(fender.direction);
    const auto [depth, inward] = HullSide(setting, setting.bodies[fender.body], fender.position,
                                          fender.direction)(fender.position);
    fender.position = fender.position + (pressed.fenders[index].compression - depth) * inward;
  }
  return lacking;
}
} // namespace pontoon
