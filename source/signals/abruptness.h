#pragma once

#include "signals/history.h"

#include <string>

namespace pontoon
{
/// How suddenly a signal came to its greatest magnitude. It is followed by a sluggish copy,
///
///     lag d(copy)/dt = signal - copy,
///
/// which a smooth signal leads by little, and a shock by all of its jump.
class Abruptness
{
public:
  Abruptness(std::size_t channel, double lag) : channel(channel), lag(lag) {}

  void add(const Span &span);

  /// The lead in the last few lags before the peak, over the peak.
  double share() const { return highest > 0 ? lead_at_peak / highest : 0; }

  void serialize(Archive &archive, const std::string &name);

private:
  std::size_t channel;
  double lag;
  double lead = 0;
  double recent_lead = 0;
  double highest = 0;
  double lead_at_peak = 0;
};
} // namespace pontoon
