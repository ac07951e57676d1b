#pragma once

namespace pontoon
{
/// The equations that an entering wave has to obey. In this folder all but EnteringWave is in units
/// of the inlet's depth and of gravity. A "velocity" is what the zone of such a model relaxes: the
/// potential's slope along the surface in potential flow, and otherwise the discharge.
enum class Theory
{
  potential,
  serre,
  hydrostatic
};

/// A small wave's wavenumber over its angular frequency. Serre's grows without bound toward the
/// highest frequency that he has; here it levels off, among waves that no grid resolves.
double slowness(Theory theory, double frequency);

/// Its velocity over its level.
double velocity_per_level(Theory theory, double frequency);

/// Its group velocity.
double group_speed(Theory theory, double frequency);

/// 1 for the frequencies of free waves, and falling to 0 toward Serre's highest.
double carried_share(Theory theory, double frequency);

/// A long wave that runs right, of any height: the velocity under a level, its derivative by the
/// level, and the speed at which that level travels.
struct SimpleWave
{
  SimpleWave(Theory theory, double level);

  double velocity;
  double velocity_slope;
  double speed;
};

/// A wave of second order. With levels a exp(i (k x - frequency t)) over frequencies of both signs,
/// each ordered pair adds the product of the two times these factors.
struct BoundWave
{
  /// Neither frequency may be 0, and the theory must be dispersive.
  BoundWave(Theory theory, double first_frequency, double second_frequency);

  double level;
  double velocity;
};
} // namespace pontoon
