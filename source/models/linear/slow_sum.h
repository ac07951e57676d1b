#pragma once

#include <array>
#include <complex>
#include <functional>
#include <optional>
#include <vector>

namespace pontoon::linear
{
/// Signals that are sums of too many slow harmonics to add up in each step, as those of all pairs
/// of waves are. They are tabulated for a long stretch of time at once: each harmonic is shared
/// among the nearest frequencies of a Fourier transform whose period is longer still.
class SlowSum
{
public:
  /// A signal gains the real part of factor * its coefficient * exp(-i frequency t).
  using Coefficients = std::vector<std::complex<float>>;
  using Add =
      std::function<void(double frequency, std::complex<double> factor, const Coefficients &)>;

  /// @p terms calls its argument for each harmonic. Their frequencies are from 0 to the highest.
  SlowSum(std::size_t n_signals, double highest_frequency, std::function<void(const Add &)> terms);

  /// Adds @p factor times the signals.
  void add_to(double factor, double time, std::vector<float> &signals);

private:
  struct Table
  {
    std::optional<long> number;

    /// By time, and then by signal.
    std::vector<float> values;
  };
  void tabulate(long number, Table &table) const;

  std::size_t n_signals;
  double interval;
  std::function<void(const Add &)> terms;

  /// Two, since the times that are asked for go to and fro a little.
  std::array<Table, 2> tables;
};
} // namespace pontoon::linear
