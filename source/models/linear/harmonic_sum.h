#pragma once

#include <complex>
#include <vector>

namespace pontoon::linear
{
/// Signals that are linear in the waves: each is the real part of a sum, over the harmonics, of a
/// coefficient times the harmonic's phasor. Single precision is ample, and twice as fast.
class HarmonicSum
{
public:
  using Values = std::vector<std::complex<double>>;

  /// The signals' coefficients for the next harmonic.
  void add_harmonic(const Values &coefficients);

  /// Adds @p factor times the signals.
  void add_to(double factor, const Values &phasors, std::vector<float> &signals) const;

private:
  std::size_t n_signals = 0;
  std::vector<float> real, imaginary;
};
} // namespace pontoon::linear
