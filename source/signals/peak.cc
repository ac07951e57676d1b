#include "signals/peak.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
double Peak::measured(double signal) const
{
  return measure == value ? signal : measure == negative ? -signal : std::abs(signal);
}

void Peak::add(const Span &span)
{
  add(span, span.begin());
}

void Peak::restart(const Span &span, double time)
{
  *this = Peak(first_channel, measure, n_channels);
  add(span, time);
}

void Peak::add(const Span &span, double from)
{
  double last = nothing;
  for (std::size_t channel = first_channel; channel < first_channel + n_channels; ++channel)
  {
    const double before = measured(span.sample(channel, -1));
    const double left = measured(span.sample(channel, 0));
    const double right = measured(span.sample(channel, 1));
    const double after = measured(span.sample(channel, 2));

    offer(from > span.begin() ? measured(span.curve(channel)(from)) : left, from);

    // A summit lies next to a sample that is no lower than its neighbours, and above it by less
    // than the samples differ.
    const bool beside_summit = left >= right ? left >= before : right >= after;
    const double top = std::max(left, right);
    if (beside_summit && 2 * top - std::min({before, left, right, after}) > highest)
    {
      const Curve curve = span.curve(channel);
      const double signal = span.sample(channel, left >= right ? 0 : 1);
      const double time = curve.summit(from, span.end(), measured(signal) == signal ? 1 : -1);
      offer(measured(curve(time)), time);
    }
    offer(right, span.end());
    last = std::max(last, right);
  }
  lowest_since = std::min(lowest_since, last);
}

void Peak::offer(double height, double time)
{
  if (!(height > highest))
    return;
  if (has_fallen())
    earlier_crest = highest;
  highest = lowest_since = height;
  when = time;
}

bool Peak::has_fallen() const
{
  return exists() && highest - lowest_since > 0.05 * std::abs(highest);
}

bool Peak::repeats() const
{
  return highest - earlier_crest <= 0.02 * std::abs(highest);
}

void Peak::serialize(Archive &archive, const std::string &name)
{
  archive(name + "/highest", highest);
  archive(name + "/time", when);
  archive(name + "/lowest since", lowest_since);
  archive(name + "/earlier crest", earlier_crest);
}
} // namespace pontoon
