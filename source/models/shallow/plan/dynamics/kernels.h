#pragma once

#include "models/shallow/fluxes/upwinding.h"
#include "models/shallow/plan/grid/block.h"
#include "models/shallow/plan/grid/problem.h"

// The hydrostatic part of a step on one block, whose rim has been filled. The scheme is leapfrog on
// a staggered grid, with the momentum fluxes of Stelling and Duinmeijer and limited slopes.
namespace pontoon::shallow::plan
{
/// Takes the velocities to the middle of the step, by the level's slope, advection, the viscosity
/// of bores, and friction.
void accelerate(Block &block, const Problem &problem, const Step &step);

/// From those velocities, and the depths halfway through the step.
void find_fluxes(Block &block, const Problem &problem, const Step &step);

/// Takes the levels to the end of the step, and under hulls the floor.
void move_water(Block &block, const Step &step);

/// Finds what follows from the state at the end of a step: the currents, the share of dispersion,
/// the longest next step, and the extremes.
void complete(Block &block, const Problem &problem, const Step &last);

/// Finds the surface and the depth, once the levels' rim is filled. Returns the greatest depth.
float take_surface(Block &block);

/// The net inflow for each unit of open area, from fluxes on the faces.
inline float inflow(const Block &block, const std::array<Field, 2> &flux, Index k,
                    const std::array<float, 2> &per_width)
{
  return ((flux[0][k] - flux[0][k + 1]) * per_width[0] +
          (flux[1][k] - flux[1][k + pitch]) * per_width[1]) *
         block.openings->per_porosity[k];
}

inline std::array<float, 2> inverse_widths(const Block &block)
{
  return {float(1 / block.width[0]), float(1 / block.width[1])};
}

/// 1 or 0. Conditions in this form combine without branches.
inline float is_positive(float value)
{
  return value > 0 ? 1 : 0;
}

/// 1 where a face is under a hull or at its side. Its depth is then the harmonic mean of those
/// beside it, as the water has to pass both.
inline float is_pressed(float cover_before, float cover_after, float depth_before,
                        float depth_after, float dry)
{
  return is_positive(
      smaller(cover_before + cover_after, smaller(larger(depth_before - dry, cover_before),
                                                  larger(depth_after - dry, cover_after))));
}

inline float harmonic_mean(float a, float b, float dry)
{
  return smaller(a, b) > dry ? 2 * a * b / larger(a + b, dry) : 0;
}

/// All of a difference in a zigzag, and (k dx)^2 / 4 of it in a smooth wave.
inline float zigzag(float lower, float own, float upper)
{
  return (2 * own - lower - upper) / 4;
}

/// Of the zigzag() in the level's differences. What is smoother feels no limiter, which would cut
/// terraces into it. The run's own wave has this on 23 of the coarsest cells. In SV the finer ones
/// are there for bores, which would overshoot by as much.
inline float least_bore(const Block &block, const Problem &problem)
{
  return std::ldexp(0.005 * problem.scales.amplitude,
                    problem.options.dispersive ? 0 : -2 * block.key.level);
}

/// From 0 in a smooth wave to 1 in a bore, for a zigzag() in units of that.
inline float share_of_bore(float unevenness)
{
  return ramp(std::abs(unevenness), 1, 4);
}

/// A difference counts as shared up to twice that beside it, as in the limited slopes. That keeps a
/// front steep on cells as wide as the plan's.
inline float front_flux(float speed, float lower, float own, float upper)
{
  return bore_flux(speed, 2 * lower, own, 2 * upper);
}

/// The square of the speed of the grid's shortest wave, over that of long waves. SGN's are slower,
/// but a step that made full use of that would be too long for the long ones.
inline float slowing(float depth, float dispersion)
{
  constexpr float least = 1. / 16;
  return larger(1 / (1 + dispersion * square(depth)), least);
}

/// What slowing() takes in a cell with all of SGN's dispersion.
inline float dispersion_of(const Block &block)
{
  return 4. / 3 * (1 / square(block.width[0]) + 1 / square(block.width[1]));
}

/// A cell that hulls cover by more than this takes its level from the pressure, and any other from
/// its volume.
constexpr float mostly_covered = 0.5;
} // namespace pontoon::shallow::plan
