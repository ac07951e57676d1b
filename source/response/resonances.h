#pragma once

#include "response/samples.h"

namespace pontoon::response
{
class Scan;

/// A peak of a motion, or of the level at a gauge, that stands well above its surroundings.
struct Resonance
{
  std::string column;
  double heading, period, value;

  /// Why its height cannot be trusted, and the cure; or nothing.
  std::string doubt;
};

/// Between the scan's shortest and longest period. It solves for further ones until it has the
/// tops, and calls
/// @p after with each.
std::vector<Resonance> find_resonances(Scan &scan, const Wave &wave,
                                       const std::function<void()> &after);
} // namespace pontoon::response
