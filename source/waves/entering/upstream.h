#pragma once

#include "waves/entering/theory.h"
#include "waves/fourier.h"

#include <memory>

namespace pontoon
{
/// Finds the waves at x = 0, -spacing, -2 spacing, ... from a periodic level at x = 0.
class Upstream
{
public:
  /// The level is the sum of spectrum[n] exp(i n lowest_frequency t) and, for n > 0, its conjugate.
  using Spectrum = Fourier::Spectrum;

  struct Grid
  {
    /// Samples in a period. Spectra have half as many modes, and one more.
    std::size_t n_samples;
    double lowest_frequency;

    /// Higher modes hold no free waves.
    std::size_t n_modes;

    double spacing;
  };

  virtual ~Upstream() = default;

  virtual void start(const Spectrum &at_inlet) = 0;

  /// Gives the present station's waves, and goes on to the next.
  virtual void next(Spectrum &level, Spectrum &velocity) = 0;
};

/// Free waves with their bound waves of second order, in a sea of this standard deviation. The
/// level at x = 0 is that of the free ones, unless it @p is_whole.
std::unique_ptr<Upstream> make_short_waves(Theory theory, const Upstream::Grid &grid,
                                           double deviation, bool is_whole);

/// How much is kept of a bound wave whose factor times the sea's deviation is @p size. Not fitted:
/// with this bound a second harmonic stays below a quarter of the first, where a trough would get a
/// crest of its own.
inline double small_share(double size)
{
  constexpr double greatest_bound_wave = 0.45;
  const double square = size * size / (greatest_bound_wave * greatest_bound_wave);
  return 1 / (1 + square * square);
}

/// The bound wave of two frequencies in such a sea. It fades out near resonance, where it would not
/// be small.
BoundWave small_bound_wave(Theory theory, double first, double second, double deviation);

/// Long waves of about this amplitude, which keep @p share of their nonlinearity. With all of it
/// the theory's solitary wave of that amplitude is exact, and with none they are linear.
std::unique_ptr<Upstream> make_long_waves(Theory theory, const Upstream::Grid &grid,
                                          double amplitude, double share);
} // namespace pontoon
