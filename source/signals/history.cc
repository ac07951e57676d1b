#include "signals/history.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
Curve::Curve(const double *times, const double *values, std::size_t count, std::size_t stride)
    : n_nodes(count)
{
  for (std::size_t i = 0; i < count; ++i)
  {
    nodes[i] = times[i];
    divided_differences[i] = values[i * stride];
  }
  for (std::size_t order = 1; order < count; ++order)
    for (std::size_t i = count - 1; i >= order; --i)
      divided_differences[i] =
          (divided_differences[i] - divided_differences[i - 1]) / (nodes[i] - nodes[i - order]);
}

double Curve::operator()(double time) const
{
  double value = divided_differences[n_nodes - 1];
  for (std::size_t i = n_nodes - 1; i-- > 0;)
    value = divided_differences[i] + (time - nodes[i]) * value;
  return value;
}

double Curve::summit(double begin, double end, double sign) const
{
  if (n_nodes == 2)
    return sign * divided_differences[1] > 0 ? end : begin;
  for (int bisection = 0; bisection < 24; ++bisection)
  {
    const double middle = (begin + end) / 2;
    double value = divided_differences[n_nodes - 1];
    double slope = 0;
    for (std::size_t i = n_nodes - 1; i-- > 0;)
    {
      slope = value + (middle - nodes[i]) * slope;
      value = divided_differences[i] + (middle - nodes[i]) * value;
    }
    (sign * slope > 0 ? begin : end) = middle;
  }
  return (begin + end) / 2;
}

double Span::begin() const
{
  return history.times[first];
}

double Span::end() const
{
  return history.times[first + 1];
}

double Span::sample(std::size_t channel, int offset) const
{
  const int last = static_cast<int>(history.times.size()) - 1;
  const std::size_t index = std::clamp(static_cast<int>(first) + offset, 0, last);
  return history.values[index * history.n_channels + channel];
}

Curve Span::curve(std::size_t channel) const
{
  const std::size_t stride = history.n_channels;
  const double *values = &history.values[channel];
  const History::Kinks kinks = history.kinks[channel];
  for (std::size_t i = 0; i < history.times.size(); ++i)
    if (std::isnan(values[i * stride]) || kinks == History::Kinks::anywhere ||
        (kinks == History::Kinks::at_zero && values[i * stride] == 0))
      return {&history.times[first], values + first * stride, 2, stride};
  return {history.times.data(), values, history.times.size(), stride};
}

History::History(std::size_t n_channels, bool smooth, Listener listener)
    : n_channels(n_channels), capacity(smooth ? Curve::most_samples : 2),
      listener(std::move(listener)), kinks(n_channels)
{
}

void History::add(double time, const std::vector<double> &sample)
{
  if (times.size() == capacity)
  {
    times.erase(times.begin());
    values.erase(values.begin(), values.begin() + n_channels);
    --announced;
  }
  times.push_back(time);
  values.insert(values.end(), sample.begin(), sample.end());
  if (times.size() == capacity)
    announce(capacity / 2);
}

void History::finish()
{
  if (!times.empty())
    announce(times.size() - 1);
}

void History::announce(std::size_t n_spans)
{
  for (; static_cast<std::size_t>(announced) < n_spans; ++announced)
    listener(Span(*this, announced));
}

double History::latest() const
{
  return times.empty() ? -std::numeric_limits<double>::infinity() : times.back();
}

void History::serialize(Archive &archive)
{
  archive("sample times", times);
  archive("samples", values);
  archive("spans done", announced);
  widen(values, times.size(), n_channels);
}

void widen(std::vector<double> &table, std::size_t n_rows, std::size_t n_columns)
{
  if (table.size() >= n_rows * n_columns)
    return;
  const std::size_t old_columns = table.size() / n_rows;
  std::vector<double> wide(n_rows * n_columns, std::nan(""));
  for (std::size_t row = 0; row < n_rows; ++row)
    std::copy_n(table.begin() + row * old_columns, old_columns, &wide[row * n_columns]);
  table = std::move(wide);
}
} // namespace pontoon
