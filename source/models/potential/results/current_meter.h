#pragma once

#include "models/potential/dynamics/equations.h"

namespace pontoon::potential
{
/// Averages the velocity over the depth, by Gauss's rule on a vertical through the moving mesh.
class CurrentMeter
{
public:
  explicit CurrentMeter(const Equations &equations) : equations(equations), space(equations.space)
  {
  }

  /// For each place that has a level and is not at a hull's side. All ranks call it together.
  std::vector<std::optional<Position>> operator()(const std::vector<Position> &places,
                                                  const Flow &flow);

private:
  /// Empty if the cell does not hold the point.
  std::optional<Position> velocity_in(std::size_t cell, const Vector3 &point) const;

  /// Tries the @p cell that held it last before all others.
  std::optional<Position> velocity_at(const Vector3 &point, std::size_t &cell) const;

  const Equations &equations;
  const Discretization &space;
  std::vector<std::size_t> cells;
};
} // namespace pontoon::potential
