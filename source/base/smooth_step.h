#pragma once

namespace pontoon
{
/// Rises from 0 to 1 as @p share does, with no slope at either end. It does not clamp.
constexpr double smooth_step(double share)
{
  return share * share * (3 - 2 * share);
}
} // namespace pontoon
