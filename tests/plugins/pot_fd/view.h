#pragma once

#include "grid.h"

#include <pontoon/models/flow.h>

#include <vector>

namespace pot_fd
{
/// Velocity, pressure and their integrals, from the potential on the grid.
struct View
{
  const pontoon::Setting &setting;
  const Grid &grid;

  /// By node: the potential, and its rate of change on the moving node.
  const std::vector<double> &potential, &potential_rate;

  /// By column.
  const std::vector<double> &level_rate;

  pontoon::Vector3 velocity(int i, int j) const;

  /// Without its hydrostatic part.
  double dynamic_pressure(int i, int j) const;

  pontoon::Loads loads() const;
  pontoon::Budgets budgets() const;
  pontoon::Fields fields() const;
};
} // namespace pot_fd
