#pragma once

#include <pontoon/base/archive.h>

#include <array>
#include <functional>
#include <limits>
#include <vector>

namespace pontoon
{
/// Stands for a value that does not exist, such as the level on dry land.
constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

/// One signal between two samples: the polynomial through the samples around them.
class Curve
{
public:
  static constexpr std::size_t most_samples = 8;

  /// @p values holds one value in every @p stride.
  Curve(const double *times, const double *values, std::size_t count, std::size_t stride);

  double operator()(double time) const;

  /// The time in [begin, end] at which @p sign times the curve is greatest, if it has one hump.
  double summit(double begin, double end, double sign) const;

private:
  std::size_t n_nodes;
  std::array<double, most_samples> nodes{};
  std::array<double, most_samples> divided_differences{};
};

class History;

/// The time between two successive samples of a History.
class Span
{
public:
  Span(const History &history, std::size_t first) : history(history), first(first) {}

  double begin() const;
  double end() const;

  /// The sample at begin() for offset 0, at end() for 1, and so on; the nearest if there is none.
  double sample(std::size_t channel, int offset) const;

  /// Where a channel lacks a value nearby, its curve is a straight line, or has no value either.
  Curve curve(std::size_t channel) const;

  /// Calls add(time, weight) for each point of the four-point Gauss rule.
  template <typename Function>
  static void quadrature(double begin, double end, Function add)
  {
    constexpr double points[] = {0.16999052179242813, 0.4305681557970263};
    constexpr double weights[] = {0.3260725774312731, 0.1739274225687269};
    for (int i = 0; i < 2; ++i)
      for (const double side : {-1., 1.})
        add((begin + end) / 2 + side * points[i] * (end - begin), weights[i] * (end - begin));
  }

private:
  const History &history;
  std::size_t first;
};

/// Turns samples of some signals, the channels, into functions of time, in constant memory.
///
/// Each Span goes to the listener once, in order, as soon as it lies in the middle of the samples
/// kept, where interpolation is most accurate. Smooth signals get degree 7, and others degree 1.
class History
{
public:
  using Listener = std::function<void(const Span &)>;

  History() = default;
  History(std::size_t n_channels, bool smooth, Listener listener);

  /// A polynomial would ring beside a kink, so such a channel gets straight lines: near a sample
  /// that is 0, as the force of a slack rope is, or everywhere.
  enum class Kinks
  {
    none,
    at_zero,
    anywhere
  };
  void expect(std::size_t channel, Kinks its_kinks) { kinks.at(channel) = its_kinks; }

  void add(double time, const std::vector<double> &sample);

  /// Hands on the last spans.
  void finish();

  /// The time of the last sample, or minus infinity.
  double latest() const;

  /// Channels beyond those of a checkpoint have no value up to its time.
  void serialize(Archive &archive);

private:
  friend class Span;

  void announce(std::size_t n_spans);

  std::size_t n_channels = 0;
  std::size_t capacity = 2;
  Listener listener;
  std::vector<Kinks> kinks;

  std::vector<double> times;

  /// By sample, and then by channel.
  std::vector<double> values;

  /// How many of the spans between the samples kept the listener has seen.
  std::int64_t announced = 0;
};

/// Gives each row of a stored table the columns that it lacks, with no value.
void widen(std::vector<double> &table, std::size_t n_rows, std::size_t n_columns);
} // namespace pontoon
