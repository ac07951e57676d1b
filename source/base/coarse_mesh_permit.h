#pragma once

#include <utility>

namespace pontoon
{
/// Models refuse a mesh with too few points in a wave, since its figures would mislead. Nobody sees
/// those of a coarse-grid run, so while one of these lives, half as many will do on its thread.
class CoarseMeshPermit
{
public:
  CoarseMeshPermit() = default;
  CoarseMeshPermit(const CoarseMeshPermit &) = delete;
  CoarseMeshPermit &operator=(const CoarseMeshPermit &) = delete;
  ~CoarseMeshPermit() { share = earlier; }

  /// In place of a model's own least number of points.
  static double fewest(double usual) { return share * usual; }

private:
  static inline thread_local double share = 1;
  double earlier = std::exchange(share, 0.5);
};
} // namespace pontoon
