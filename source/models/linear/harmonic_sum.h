#pragma once

#include <pontoon/base/geometry.h>

#include <complex>
#include <vector>

namespace pontoon::linear
{
/// The complex amplitudes of all harmonics, at one time and place.
struct Phasors
{
  std::vector<float> real, imaginary;
};

/// Harmonics amplitude * exp(i (wavenumber . shift - frequency * time + phase)).
class PhasorSource
{
public:
  void add(double amplitude, double frequency, double phase, Position wavenumber);
  Phasors operator()(double factor, double time, Position shift) const;

private:
  /// All but the first count in whole turns.
  std::vector<double> amplitudes, frequencies, phases, along_x, along_y;
};

/// Signals that are linear in the waves: each is the real part of a sum, over the harmonics, of a
/// coefficient times the harmonic's phasor. Single precision is ample, and twice as fast.
class HarmonicSum
{
public:
  using Values = std::vector<std::complex<double>>;

  /// The signals' coefficients for the next harmonic.
  void add_harmonic(const Values &coefficients);

  /// Adds @p factor times the first of the signals.
  void add_to(double factor, const Phasors &phasors, std::vector<float> &signals) const;

private:
  /// For as many signals as the registers hold: by harmonic, their real and then imaginary parts.
  std::vector<std::vector<float>> blocks;
};
} // namespace pontoon::linear
