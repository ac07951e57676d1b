#pragma once

#include "shapes/polygon.h"

#include <pontoon/setting/setting.h>

namespace pontoon::shallow
{
/// The bed as a model takes it. SGN lets the whole column follow the bed, so a step would stop the
/// flow, the more so the finer the grid. There each submerged stretch of open water that is steeper
/// than 45 degrees gives way to a ramp through its middle, of at most that slope.
class FeltBed
{
public:
  /// Throws an InputError if a ramp would reach a body or an open end.
  FeltBed(const Setting &setting, bool dispersive);

  double depth(double x) const;

  /// The cell size that the ramps ask for at @p x, which is infinite beside them.
  double cell_size(Interval x) const;

  /// Tells the user what was changed, if anything.
  std::optional<std::string> note() const;

private:
  void smooth(Interval pool);

  const Setting *setting;

  /// Each lies over those before it.
  std::vector<std::pair<Position, Position>> ramps;
};
} // namespace pontoon::shallow
