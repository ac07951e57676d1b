#pragma once

#include <vector>

namespace pontoon
{
/// The solitary wave of the Euler equations, in units of depth and gravity.
struct EulerSolitaryWave
{
  static constexpr double least_amplitude = 1e-6;
  static constexpr double greatest_amplitude = 0.78;

  /// Solves Babenko's equation for an amplitude between the two above.
  explicit EulerSolitaryWave(double amplitude);

  double speed = 0;

  /// Ascending points of the surface, with the crest at 0. The wave is negligible beyond them.
  std::vector<double> x;
  std::vector<double> level;

  /// The x-derivative of the potential along the surface.
  std::vector<double> surface_velocity;
};
} // namespace pontoon
