#pragma once

#include <pontoon/observers/observer.h>

#include "signals/history.h"

#include <complex>

namespace pontoon
{
/// The period of a motion that has become periodic by @p end_time, from its crossings of the mean.
std::optional<double> period_of(const Profile &motion, double end_time, double time_scale);

/// The first harmonics of each channel of a History, in each of the last few whole periods:
///
///     signal = mean + sum over n of Re(amplitude_n exp(i n frequency t)).
class Spectrum
{
public:
  static constexpr int n_harmonics = 3;
  static constexpr int n_periods = 12;

  Spectrum() = default;
  Spectrum(std::size_t n_channels, double period);

  void add(const Span &span);

  /// How many periods have been completed.
  std::int64_t completed() const { return n_completed; }

  /// @p age is 0 for the last whole period and less than n_periods. @p harmonic is 1 for the first.
  std::complex<double> amplitude(int age, std::size_t channel, int harmonic = 1) const;

  double mean(int age, std::size_t channel) const
  {
    return means[(age + 1) * n_channels + channel];
  }

  void serialize(Archive &archive);

private:
  void integrate(const Span &span, double begin, double end);

  std::size_t n_channels = 0;
  double period = 0;
  std::int64_t n_completed = 0;

  /// By period from the unfinished one back, channel, harmonic, and real and imaginary part.
  std::vector<double> sums;

  /// By period and channel.
  std::vector<double> means;
};
} // namespace pontoon
