#pragma once

#include <pontoon/base/parameters.h>
#include <pontoon/setting/setting.h>

#include "parameters/remarks.h"

namespace pontoon
{
/// The parameter `Gauges/Positions`, which several observers need.
class GaugePositions
{
public:
  void declare(Parameters &parameters);

  /// The user's gauges, or else the default ones. Throws InputError.
  std::vector<Position> resolve(const Setting &setting, Remarks *remarks = nullptr) const;

private:
  std::string list = "auto";
};

/// "gauges[2].name"
std::string gauge_key(std::size_t gauge, const std::string &name);

/// From the front of the leftmost body to the back of the rightmost. There has to be one.
Interval extent_of_bodies(const Setting &setting);
} // namespace pontoon
