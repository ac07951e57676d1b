#pragma once

#include "base/dense.h"

#include <pontoon/base/geometry.h>

#include <vector>

namespace pontoon::response
{
/// A second base class for a Solver that can keep its flows, and so give the levels at other points
/// without solving again.
class LaterLevels
{
public:
  virtual ~LaterLevels() = default;

  /// To be called before solve(), which then has to be on one thread. Returns whether it can.
  virtual bool keep_flows() = 0;

  /// AtFrequency::levels, for a frequency that has been solved.
  virtual ComplexMatrix levels(double frequency, const std::vector<Position> &points) const = 0;
};
} // namespace pontoon::response
