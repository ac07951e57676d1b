#pragma once

#include "response/scan.h"

namespace pontoon::response
{
/// A peak of a motion, or of the level at a gauge, that stands well above its surroundings.
struct Resonance
{
  std::string column;
  double heading, period, value;

  /// Why its height cannot be trusted, and the cure; or nothing.
  std::string doubt;
};

std::vector<Resonance> find_resonances(const Setting &setting, const Wave &wave, const Scan &scan);
} // namespace pontoon::response
