#include "signals/abruptness.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
void Abruptness::add(const Span &span)
{
  constexpr double lags_remembered = 5;
  const double lags = (span.end() - span.begin()) / lag, signal = span.sample(channel, 1);
  const double kept = std::exp(-lags);
  lead = kept * lead + (signal - span.sample(channel, 0)) * (1 - kept) / lags;
  recent_lead = std::max(std::abs(lead), recent_lead * std::exp(-lags / lags_remembered));
  if (std::abs(signal) > highest)
  {
    highest = std::abs(signal);
    lead_at_peak = recent_lead;
  }
}

void Abruptness::serialize(Archive &archive, const std::string &name)
{
  if (archive.restoring() && !archive.contains(name + "/lead"))
    return;
  archive(name + "/lead", lead);
  archive(name + "/recent lead", recent_lead);
  archive(name + "/highest sample", highest);
  archive(name + "/lead at peak", lead_at_peak);
}
} // namespace pontoon
