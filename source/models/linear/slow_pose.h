#pragma once

#include "base/constants.h"

#include <pontoon/base/geometry.h>

#include <boost/container/static_vector.hpp>

#include <cmath>

namespace pontoon::linear
{
/// Where a body is once its motion in the waves is smoothed out: from its rest, and its yaw.
struct SlowPose
{
  Position shift;
  double yaw = 0;

  /// The multiples of @p step on either side of the yaw, each with its share. A symmetric case's
  /// round-off needs no second one.
  boost::container::static_vector<std::pair<int, double>, 2> turns(double step) const
  {
    const double count = std::remainder(yaw, 2 * pi) / step;
    const int below = std::floor(count);
    boost::container::static_vector<std::pair<int, double>, 2> both;
    for (const int turn : {below, below + 1})
      if (const double share = 1 - std::abs(count - turn); share > 1e-6)
        both.emplace_back(turn, share);
    return both;
  }
};
} // namespace pontoon::linear
