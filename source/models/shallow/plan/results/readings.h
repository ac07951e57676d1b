#pragma once

#include "models/shallow/plan/dynamics/solver.h"

// The parts of a Flow that all ranks ask for together.
namespace pontoon::shallow::plan
{
Budgets budgets_of(const Solver &solver);
Loads loads_of(const Solver &solver);
std::vector<std::optional<Position>> currents_at(const Mesh &mesh,
                                                 const std::vector<Position> &places);
Flood flood_at(const Mesh &mesh, const std::vector<Position> &places);

/// Columns of water from the bed to the surface or a keel, each so many cells wide.
Fields fields_of(const Mesh &mesh, int stride);

/// A power of two that keeps the fields of so many cells small.
int field_stride(double n_cells);
double field_points(double n_cells);
} // namespace pontoon::shallow::plan
