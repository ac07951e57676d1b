#include "mechanics/statics.h"

#include "base/constants.h"
#include "mechanics/restraints.h"
#include "mechanics/root.h"
#include "shapes/relief.h"
#include "shapes/section.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace pontoon
{
namespace
{
/// A body that finds no balance within this heel counts as capsized.
constexpr double greatest_heel = 30 * pi / 180;

/// Forces below this share of the body's weight, and displacements below it of its size, are 0.
constexpr double negligible = 1e-11;

Polyline displaced(Polyline points, const Pose &pose)
{
  std::transform(points.begin(), points.end(), points.begin(), pose);
  return points;
}

Polyline outline_under_water(const Body &body)
{
  return wetted_part(tall_outline(body));
}

/// Each motion in turn is moved until its force vanishes, with those within it kept in balance.
class Balance
{
public:
  Balance(const Setting &setting, std::size_t index)
      : setting(setting), body(setting.bodies[index]), restraints(setting, index),
        outline(tall_outline(body)), draft(-bounds(outline).y.begin)
  {
  }

  Triple forces(const Triple &displacement) const
  {
    Potential sum = restraints(displacement);
    sum.add(1, {0, buoyancy(setting, body, displacement)});
    return sum.forces;
  }

  /// Balances the first @p count motions of `order`.
  void settle(std::size_t count, Triple &displacement) const
  {
    if (count == 0)
      return;
    const std::size_t motion = order[count - 1];
    const double scale = motion == plane::pitch ? 1 : body.x.length();
    const auto force = [&](double value)
    {
      displacement[motion] = value;
      settle(count - 1, displacement);
      const double own = forces(displacement)[motion] * scale;
      const double least = negligible * std::pow(10, count - 1) * body.mass * setting.gravity;
      return std::abs(own) < least * body.x.length() ? 0 : own;
    };

    const double first = force(0);
    if (first == 0 || !freedom(body, motion).is_free)
      return;
    const double limit = std::copysign(furthest(motion, first), first);
    double near = 0, far = limit / 1024;
    while (force(far) * first > 0)
    {
      if (far == limit)
        refuse(motion, first);
      near = std::exchange(far, 2 * far);
    }
    force(find_root(force, near, far));
  }

  /// Against a pitch from @p displacement, with the heave in balance.
  double righting_stiffness(const Triple &displacement) const
  {
    constexpr double step = 1e-4;
    const auto moment = [&](double change)
    {
      Triple heeled = displacement;
      heeled[plane::pitch] += change;
      settle(1, heeled);
      return forces(heeled)[plane::pitch];
    };
    return (moment(-step) - moment(step)) / (2 * step);
  }

  static constexpr std::array<std::size_t, 3> order{plane::heave, plane::surge, plane::pitch};

private:
  double furthest(std::size_t motion, double force) const
  {
    return motion == plane::pitch   ? greatest_heel
           : motion == plane::surge ? setting.basin.length
           : force > 0              ? draft + body.x.length()
                                    : setting.depth_scale + body.x.length();
  }

  [[noreturn]] void refuse(std::size_t motion, double force) const
  {
    if (motion == plane::pitch)
      throw InputError(body.name + "/Motion",
                       fmt::format("The body would capsize: it finds no balance within {:.0f} "
                                   "degrees. Lower its Centre height, bring its Centre position "
                                   "nearer to its middle, or even out its lines.",
                                   greatest_heel * 180 / pi));
    if (motion == plane::surge)
      throw InputError(body.name + "/Motion",
                       "Its lines would drag the body out of the basin. Check their anchors.");
    throw InputError(body.name + "/Mass",
                     force > 0 ? "The body would be lifted out of the water. Slacken its lines."
                               : "The body would sink. Make it lighter, or slacken its lines.");
  }

  const Setting &setting;
  const Body &body;
  const Restraints restraints;
  const Polyline outline;
  const double draft;
};
} // namespace

Polyline tall_outline(const Body &body)
{
  Polyline points = body.section.empty() ? trace(body.draft, body.x) : body.section;
  const Rectangle box = bounds(points);
  const double top = std::max(box.y.end, 0.) + 1e3 * (box.x.length() - box.y.begin);
  points.insert(points.begin(), {points.front().x, top});
  points.push_back({points.back().x, top});
  return points;
}

Triple buoyancy(const Setting &setting, const Body &body, const Triple &displacement)
{
  const Pose pose(body, displacement);
  const Polyline outline = displaced(tall_outline(body), pose);
  Potential sum;
  for (std::size_t i = 1; i < outline.size(); ++i)
    if (const Position a = outline[i - 1], b = outline[i]; a.y < 0 || b.y < 0)
    {
      const auto wet = [](Position end, Position other)
      { return end.y <= 0 ? end : between(other, end, other.y / (other.y - end.y)); };
      Pose level;
      level.rest = level.centre = pose.centre;
      sum.add(setting.density * setting.gravity, Arc({wet(a, b), wet(b, a)}).hydrostatics(level));
    }
  return sum.forces;
}

Triple whole_load(const Setting &setting, const Body &body, const Triple &displacement,
                  const Loads::OnBody &load)
{
  Loads::OnBody whole = load;
  add_load(body, Pose(body, {}), 1, buoyancy(setting, body, {}), whole);
  const Pose pose(body, displacement);
  Triple forces = pose.work(pose({body.x.middle(), 0}), {whole.force[0], whole.force[2]});
  forces[plane::pitch] -= whole.moment;
  return forces;
}

void move_rest(Setting &setting, std::size_t index, const Triple &displacement)
{
  Body &body = setting.bodies[index];
  if (displacement == Triple{})
    return;
  const Pose pose(body, displacement);
  for (Line &line : setting.lines)
    if (line.body == index)
    {
      const Position fairlead = pose({line.fairlead.x, line.fairlead_height});
      line.fairlead.x = fairlead.x;
      line.fairlead_height = fairlead.y;
    }

  if (body.section.empty() && displacement[plane::pitch] == 0)
  {
    std::vector<double> x, drafts;
    for (const Position &point : displaced(trace(body.draft, body.x), pose))
    {
      x.push_back(point.x);
      drafts.push_back(-point.y);
    }
    body.draft = body.draft.is_constant() ? Profile(drafts[0]) : Profile::table(x, drafts);
    body.x = {body.x.begin + displacement[plane::surge], body.x.end + displacement[plane::surge]};
  }
  else
  {
    // A section is upright above its ends, so those are kept clear of the waves.
    Polyline section = body.section;
    if (displacement[plane::heave] != 0 || displacement[plane::pitch] != 0)
    {
      section = tall_outline(body);
      const double top =
          std::max({section[1].y, section.end()[-2].y, -displacement[plane::heave]}) -
          bounds(section).y.begin +
          body.x.length() * std::abs(std::tan(displacement[plane::pitch]));
      section.front().y = section.back().y = top;
    }
    body.section = displaced(section, pose);
    const Polyline wetted = wetted_part(body.section);
    body.x = {wetted.front().x, wetted.back().x};
    body.draft = nearest_keel(body.section);
  }

  if (body.freeboard)
    body.freeboard = pose({body.centre.x, *body.freeboard}).y;
  body.centre.x = pose.centre.x;
  body.centre_height = pose.centre.y;
  if (displacement[plane::heave] != 0 || displacement[plane::pitch] != 0)
    body.displaced_mass = setting.density * Arc(outline_under_water(body)).area;
  for (const std::size_t motion : plane::motions)
    freedom(body, motion).settlement += displacement[motion];
}

Triple find_equilibrium(const Setting &setting, std::size_t index)
{
  const Body &body = setting.bodies[index];
  const Balance balance(setting, index);
  Triple displacement{};
  balance.settle(Balance::order.size(), displacement);
  for (const std::size_t motion : plane::motions)
    if (std::abs(displacement[motion]) <
        100 * negligible * (motion == plane::pitch ? 1 : body.x.length()))
      displacement[motion] = 0;

  const Pose pose(body, displacement);
  const Polyline outline = tall_outline(body);
  const std::string key = body.name + "/Mass";
  const auto [front, back] = std::pair(outline[1], outline.end()[-2]);
  if (body.freeboard &&
      std::min(pose({front.x, *body.freeboard}).y, pose({back.x, *body.freeboard}).y) <= 0)
    throw InputError(key,
                     fmt::format("The body would sink: at rest its deck lies under water. Make "
                                 "it lighter than {:g}, raise its Freeboard, or slacken its "
                                 "lines.",
                                 body.mass));
  for (const Position &point : displaced(outline, pose))
    if (point.y <= -setting.depth({point.x}))
      throw InputError(key,
                       fmt::format("The body would sink: at rest its keel reaches the bed at "
                                   "x = {:.5g}. Make it lighter than {:g}, or slacken its lines.",
                                   point.x, body.mass));
  if (body.section.empty() ? std::max(pose(front).y, pose(back).y) >= 0
                           : bounds(displaced(outline, pose)).y.begin >= 0)
    throw InputError(key,
                     "At rest the keel would stand out of the water. Make the body heavier, or "
                     "bring its Centre position nearer to its middle.");

  if (freedom(body, plane::pitch).is_free && balance.righting_stiffness(displacement) <= 0)
  {
    Setting settled = setting;
    move_rest(settled, index, displacement);
    const double height = metacentric_height(settled.bodies[index]);
    throw InputError(
        body.name + "/Centre height",
        fmt::format("The body would capsize: its metacentric height is {:.3g}. Put its "
                    "centre below {:.3g}, or make it longer.",
                    height, body.centre_height + height));
  }
  return displacement;
}

double metacentric_height(const Body &body)
{
  const Arc wetted(outline_under_water(body));
  return (std::pow(body.x.length(), 3) / 12 + wetted.moments.y) / wetted.area - body.centre_height;
}

Triple guess_added_mass(const Setting &setting, const Body &body)
{
  // A half disc or so, and the water that is squeezed out from under the keel. The numbers are
  // fitted to linear theory for boxes of 2 by 0.5 and 0.6 by 0.2 depths, in long waves.
  const double length = body.x.length(), draft = body.draft(body.x.middle());
  const double depth = setting.depth({body.x.middle(), 0}), gap = depth - draft;
  return {setting.density * pi / 2 * draft * draft * std::sqrt(depth / gap),
          setting.density * length * length * (0.3 + length / (12 * gap)),
          setting.density * std::pow(length, 4) * (0.0125 + length / (720 * gap))};
}

Triple natural_frequencies(const Setting &setting, std::size_t index)
{
  const Body &body = setting.bodies[index];
  const Balance balance(setting, index);
  const Triple own = Restraints(setting, index).inertia(), added = guess_added_mass(setting, body);
  Triple frequencies{};
  for (const std::size_t motion : plane::motions)
  {
    const double step = 1e-4 * (motion == plane::pitch ? 1 : body.draft(body.x.middle()));
    Triple ahead{}, behind{};
    behind[motion] = -(ahead[motion] = step);
    const double stiffness =
        (balance.forces(behind)[motion] - balance.forces(ahead)[motion]) / (2 * step);
    if (const double square = stiffness / (own[motion] + added[motion]);
        freedom(body, motion).is_free && square > 1e-8 * setting.gravity / setting.depth_scale)
      frequencies[motion] = std::sqrt(square);
  }
  return frequencies;
}
} // namespace pontoon
