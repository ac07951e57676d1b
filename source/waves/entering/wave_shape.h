#pragma once

#include "waves/entering/theory.h"

#include <pontoon/waves/wave.h>

namespace pontoon
{
/// The values of `Wave/Shape`.
enum class WaveShape
{
  automatic,
  sine,
  steady
};

/// A second base class for a regular wave whose shape the user may choose.
struct Shaped
{
  WaveShape shape = WaveShape::automatic;
};

/// How far a wave runs from one edge of the basin to the other.
double fetch_of(const Wave &wave, const Setting &setting);

/// The share of their bound harmonics that waves are to have as they enter. It is 0 if a sine would
/// still be one at the end of the @p fetch, and rises smoothly to 1 where it would change its form.
double bound_share(double amplitude, double frequency, double fetch);

/// A regular wave enters as this share of the theory's SteadyWave, and the rest of a sine. It is 0
/// for other waves.
double steady_share(const Wave &wave, Theory theory, const Setting &setting);
} // namespace pontoon
