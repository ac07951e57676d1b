#pragma once

#include "waves/entering/theory.h"

#include <vector>

namespace pontoon
{
/// The height times the square of the length that a small wave has in potential flow.
double ursell_number(double height, double frequency);

/// A periodic wave that keeps its form, with a mean level of 0 and no mean flux of mass.
struct SteadyWave
{
  /// Above this its crests are so narrow that its series would need hundreds of terms.
  static constexpr double greatest_ursell_number = 3000;

  static bool exists(Theory theory, double height, double frequency);

  /// Beyond the highest steady wave that can be found, this is that one, stretched to the height.
  SteadyWave(Theory theory, double height, double frequency);

  double wavenumber = 0;

  /// The factors of cos(n (wavenumber x - frequency t)), from n = 0.
  std::vector<double> levels;
  std::vector<double> velocities;
};
} // namespace pontoon
