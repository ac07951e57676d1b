#pragma once

#include <pontoon/waves/wave.h>

namespace pontoon
{
/// A measured level as a function of time, which starts from 0 at time 0 and returns to 0 after
/// its duration.
class GaugeSignal
{
public:
  /// The part of a record, with ascending @p times, that lies within @p window.
  GaugeSignal(std::vector<double> times, std::vector<double> levels, Interval window);

  double operator()(double time) const;

  double duration() const { return window.length(); }

  /// The time in which it joins 0 at each end: within the start, and after the end.
  double taper() const;

  /// The time between rows where they are closest.
  double finest_step() const { return finest; }

  /// Sine waves in the order of frequency, whose sum is the signal and then zero up to @p span.
  std::vector<Harmonic> harmonics(double span) const;

private:
  double measured(double time) const;

  std::vector<double> times;
  std::vector<double> levels;
  Interval window;

  /// The median time between samples.
  double spacing = 0;
  double finest = 0;
};

/// The sum of the first of a GaugeSignal's harmonics, up to their span, and 0 at other times.
class HarmonicSum
{
public:
  explicit HarmonicSum(const std::vector<Harmonic> &harmonics);

  double operator()(double time) const;

private:
  double span;
  std::vector<double> samples;
};
} // namespace pontoon
