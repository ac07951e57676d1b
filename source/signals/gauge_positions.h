#pragma once

#include <pontoon/observers/observer.h>

#include "input/parameters/remarks.h"

namespace pontoon
{
/// The parameter `Gauges/Positions`, which several observers need.
class GaugePositions
{
public:
  explicit GaugePositions(std::string list = "auto") : list(std::move(list)) {}

  void declare(Parameters &parameters);

  /// The user's gauges, or else the default ones. Throws InputError.
  std::vector<Position> resolve(const Context &context, Remarks *remarks = nullptr) const;

private:
  std::string list;
};
} // namespace pontoon
