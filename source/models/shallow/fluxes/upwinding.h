#pragma once

#include "models/shallow/grid/loops.h"

// What the fluxes of mass and of momentum add to central ones, on the line and in plan alike. Each
// takes the differences of a quantity across the place of its flux, and across the two beside it.
namespace pontoon::shallow
{
/// By how much the value that comes from upwind, along a limited slope, lags behind the mean of
/// the two sides. The flux is the central one less the @p carrier's magnitude times this.
template <typename Real>
Real upwind_lag(Real carrier, Real lower, Real own, Real upper)
{
  return (own - limited_slope(own, carrier > 0 ? lower : upper)) / 2;
}

/// A bore's viscosity over the speed of the grid's shortest wave * cell width. At 1/4 a staggered
/// scheme is just monotone, and at 0.39 a checkerboard would grow in plan.
constexpr double bore_viscosity = 0.3;

/// What that viscosity takes from the discharge, given the level's differences, and from the flux
/// of momentum, given the velocity's times the depth.
template <typename Real>
Real bore_flux(Real grid_speed, Real lower, Real own, Real upper)
{
  return Real(bore_viscosity) * grid_speed * jump(lower, own, upper);
}

/// The speed that limits a step. The water itself must cross well under a cell, or it would have to
/// be held back to keep the depth positive.
template <typename Real>
Real signal_speed(Real current, Real wave_speed)
{
  return current + larger(wave_speed, Real(0.6) * current);
}
} // namespace pontoon::shallow
