#pragma once

#include "models/shallow/grid/loops.h"

#include <cmath>

// The closures that hold at a point, on the line and in plan alike.
namespace pontoon::shallow
{
/// Within 1e-7 from 1e-12 to 1e3. Unlike std::cbrt it vectorizes: Newton's method starts from the
/// power -(1/4 + 1/16 + 1/64).
template <typename Real>
Real inverse_cube_root(Real value)
{
  const Real fourth = std::sqrt(std::sqrt(value));
  const Real sixteenth = std::sqrt(std::sqrt(fourth));
  Real root = 1 / (fourth * sixteenth * std::sqrt(std::sqrt(sixteenth)));
#pragma GCC unroll 4
  for (int iteration = 0; iteration < 4; ++iteration)
    root *= (4 - value * root * square(root)) * Real(1. / 3);
  return root;
}

/// Manning's law, for depths of about a given scale.
class Friction
{
public:
  Friction(double gravity, double depth_scale)
      : per_scale(1 / depth_scale), factor(gravity / (depth_scale * std::cbrt(depth_scale)))
  {
  }

  /// The deceleration over the square of the speed, g n^2 / depth^(4/3).
  template <typename Real>
  Real operator()(Real manning, Real depth) const
  {
    return Real(factor) * square(manning) *
           square(square(inverse_cube_root(depth * Real(per_scale))));
  }

private:
  double per_scale, factor;
};

/// SGN's breaking, after Kennedy, Chen, Kirby and Dalrymple. A rise is the surface's speed over
/// that of long waves, and an age is in sqrt(depth / gravity).
namespace breaker
{
// A front breaks once it slopes by 20 degrees (Schaeffer, Madsen and Deigaard) and rises at this
// share of the wave speed (the lower value of Kennedy's model). SGN's solitary wave does both from
// a height of 0.8 depths, which is about the highest that there is.
constexpr double onset_slope = 0.364;
constexpr double onset_rise = 0.35;

// A standing wave does one at a time, and breaks at 30 degrees or at this rise.
constexpr double breaking_slope = 0.577;
constexpr double breaking_rise = 0.6;
constexpr double overturning_slope = 1;

// The usual constants of Kennedy's model. Over a time the threshold falls to the rise at which
// breaking ends. The mixing length is in depths.
constexpr double final_rise = 0.15;
constexpr double transition_time = 5;
constexpr double mixing_length = 1.2;

/// Of q_x over H u_x, which on a steady front is the depth over that ahead of it.
constexpr double most_conversion = 2;

/// From the level's rate, and the current times the level's gradient: a jump that stands in a
/// current rises only for the water that passes it.
template <typename Real>
Real rise_of(Real rate, Real passing, Real wave_speed)
{
  return (rate + larger(passing, 0)) / wave_speed;
}

// Each of these two is positive if it holds.
template <typename Real>
Real begins(Real slope, Real rise)
{
  return larger(larger(slope - Real(breaking_slope), rise - Real(breaking_rise)),
                smaller(slope - Real(onset_slope), rise - Real(onset_rise)));
}

template <typename Real>
Real goes_on(Real slope, Real rise)
{
  return larger(rise - Real(final_rise), slope - Real(breaking_slope));
}

/// The eddy viscosity over the depth. Kennedy's stress goes with q_x, and the pressure's with the
/// @p squeeze H u_x, which is smaller under a crest.
template <typename Real>
Real viscosity(Real slope, Real rise, Real age, Real wave_speed, Real squeeze)
{
  const Real threshold = Real(onset_rise) + (Real(final_rise) - Real(onset_rise)) *
                                                ramp(age, 0, Real(transition_time));
  const Real strength = larger(ramp(rise, threshold, 2 * threshold),
                               ramp(slope, Real(breaking_slope), Real(overturning_slope)));
  const Real speed = std::abs(rise) * wave_speed;
  const Real conversion =
      speed < Real(most_conversion) * squeeze ? larger(speed / squeeze, 1) : Real(most_conversion);
  return strength * square(Real(mixing_length)) * speed * conversion;
}
} // namespace breaker

/// The still depth below which SGN has no dispersion left.
inline double swash_depth(double amplitude, bool has_land)
{
  return (has_land ? 0.25 : 0.02) * amplitude;
}

/// 1 where water moves as in SV, since it is shallow beside the wave's height: on land, in the
/// backwash, and at a step. It takes the least and the greatest depth of a cell and its neighbours.
template <typename Real>
Real hydrostatic_share(Real least, Real greatest, Real still, Real swash)
{
  // The total depth counts this many times, so that a mere trough stays dispersive. A front that
  // ran into a hydrostatic one would be as steep as the grid allows.
  constexpr Real trough_allowance = 4;
  const Real shallow = 1 - ramp(smaller(trough_allowance * least, still), swash, 2 * swash);
  return 4 * least < greatest ? 1 : shallow;
}
} // namespace pontoon::shallow
