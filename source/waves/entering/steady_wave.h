#pragma once

#include "waves/entering/theory.h"

#include <vector>

namespace pontoon
{
/// A periodic wave that keeps its form, with a mean level of 0 and no mean flux of mass.
struct SteadyWave
{
  /// Above this height * wavelength^2, the steady wave is a row of solitary waves with still water
  /// between them, which is not what anyone means by a regular wave.
  static constexpr double greatest_ursell_number = 1000;

  static bool exists(Theory theory, double height, double frequency);

  /// Beyond the highest steady wave that can be found, this is that one, stretched to the height.
  SteadyWave(Theory theory, double height, double frequency);

  double wavenumber = 0;

  /// The factors of cos(n (wavenumber x - frequency t)), from n = 0.
  std::vector<double> levels;
  std::vector<double> velocities;
};
} // namespace pontoon
