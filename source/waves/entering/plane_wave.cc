#include "waves/entering/plane_wave.h"

#include "base/constants.h"
#include "setting/outlines.h"
#include "waves/dispersion.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace pontoon
{
namespace
{
constexpr int n_steps = 400;

/// Snell's law has no bound where deepening water turns a wave back.
constexpr double greatest_shoaling = 3;

/// The wavenumber and the group velocity.
std::pair<double, double> small_wave(Theory theory, double frequency, double depth, double gravity)
{
  if (theory == Theory::potential)
  {
    const double k = linear_wavenumber(frequency, depth, gravity);
    return {k, linear_group_velocity(k, depth, gravity)};
  }
  const double speed = std::sqrt(gravity * depth), scaled = frequency * depth / speed;
  return {frequency * slowness(theory, scaled) / speed, speed * group_speed(theory, scaled)};
}
} // namespace

PlaneWave::Approach::Approach(const Setting &setting, double heading, const std::string &key)
    : gravity(setting.gravity)
{
  const Position direction = unit_vector(heading);
  const bool is_oblique = std::abs(direction.y) > 1e-9;
  if (is_oblique && !(is_open_side(setting.basin, 0) && is_open_side(setting.basin, 1)))
    throw InputError(key, setting.dimension == 2
                              ? "A heading needs Dimension = 3."
                              : "Between walls waves run along x. For a heading set Basin/Sides = "
                                "open, with a straight edge on both sides.");
  for (const Position inward :
       {Position{std::copysign(1, direction.x), 0}, {0, std::copysign(1, direction.y)}})
    if (dot(inward, direction) > 1e-9 && choose(setting, inward))
      return;
  throw InputError(
      key,
      fmt::format(
          "Waves with a heading of {:.4g} degrees have no edge to come in by. That has to be open, "
          "and of one depth all along: open it, or begin the basin with a level stretch.",
          heading * 180 / pi));
}

bool PlaneWave::Approach::choose(const Setting &setting, Position inward)
{
  const Basin &basin = setting.basin;
  const auto end_toward = [&](double x) { return x < 0 ? basin.left_end : basin.right_end; };
  const double x = inward.x > 0 ? basin.x().begin : basin.x().end;
  const double y = inward.y > 0 ? basin.y().begin : basin.y().end;
  const Rectangle edge =
      inward.x != 0 ? Rectangle{{x, x}, end_of(basin, x)} : Rectangle{side_of(basin, y), {y, y}};
  const Interval there = basin.depth.bounds(edge.x, edge.y);
  if ((inward.x != 0 && end_toward(-inward.x) == End::wall) || there.length() > 0.01 * there.end)
    return false;

  depth = there.middle();
  frame = {inward.x != 0 ? Position{x, 0} : Position{0, y}, inward};
  const Rectangle box = bounds(outline_of(basin), frame);
  length = box.x.length();
  if (basin.sides == End::wall)
    return true;

  across = box.y;
  ends_at_wall = inward.x != 0 && end_toward(inward.x) == End::wall;
  const double least = setting.depths().begin;
  for (int step = 0; step <= n_steps && !basin.depth.is_constant(); ++step)
    for (const unsigned int side : {0, 1})
      depths[side].push_back(
          std::max(least, setting.depth(frame.to_global(
                              {length * step / n_steps, side == 0 ? across.begin : across.end}))));
  return true;
}

PlaneWave::PlaneWave(const Approach &approach, double frequency, double heading)
    : frame(approach.frame), length(approach.length), across(approach.across),
      ends_at_wall(approach.ends_at_wall)
{
  const double g = approach.gravity;
  const auto [entering, speed] = small_wave(approach.theory, frequency, approach.depth, g);
  const Position first = entering * Frame{{}, frame.x_axis}.to_local(unit_vector(heading));
  lateral = first.y;
  const double flux = speed * first.x / entering;
  const double start = entering * dot(frame.origin, unit_vector(heading));
  for (const unsigned int side : {0, 1})
  {
    std::vector<Station> &own = stations[side];
    if (approach.depths[side].empty())
      own = {{1, start, first.x}, {1, start + first.x * length, first.x}};
    for (const double depth : approach.depths[side])
    {
      const auto [k, group] =
          depth > 0 ? small_wave(approach.theory, frequency, depth, g) : std::pair(0., 0.);
      const double along = std::sqrt(std::max(k * k - lateral * lateral, 0.));
      const double amplitude = std::sqrt(flux * k / (group * along));
      const bool has_turned = along == 0 || (!own.empty() && own.back().amplitude == 0);
      own.push_back(
          {has_turned ? 0 : std::min(amplitude, greatest_shoaling),
           own.empty() ? start
                       : own.back().phase + (own.back().wavenumber + along) / 2 * length / n_steps,
           along});
    }
  }
}

PlaneWave::Station PlaneWave::at(Position local) const
{
  const std::size_t steps = stations[0].size() - 1;
  if (const Station &level = stations[0][0]; steps == 1)
    return {1, level.phase + level.wavenumber * local.x, level.wavenumber};
  const double inside = std::clamp(local.x, 0., length), place = inside / length * steps;
  const std::size_t step = std::min<std::size_t>(place, steps - 1);
  const double onward = place - step,
               aside = std::clamp((local.y - across.begin) / across.length(), 0., 1.);

  Station mean{};
  for (const unsigned int side : {0, 1})
    for (const unsigned int next : {0, 1})
    {
      const double share = (side == 1 ? aside : 1 - aside) * (next == 1 ? onward : 1 - onward);
      const Station &station = stations[side][step + next];
      mean = {mean.amplitude + share * station.amplitude, mean.phase + share * station.phase,
              mean.wavenumber + share * station.wavenumber};
    }
  mean.phase += mean.wavenumber * (local.x - inside);
  return mean;
}

std::array<PlaneWave::Part, 2> PlaneWave::operator()(Position position) const
{
  const Position local = frame.to_local(position);
  const Frame turned{{}, frame.x_axis};
  const auto [amplitude, phase, along] = at(local);
  const Part own{amplitude, phase + lateral * local.y, turned.to_global({along, lateral})};
  if (!ends_at_wall)
    return {own, {}};
  return {own,
          {amplitude, 2 * at({length, local.y}).phase - phase + lateral * local.y,
           turned.to_global({-along, lateral})}};
}
} // namespace pontoon
