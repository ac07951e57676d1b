#pragma once

#include "models/shallow/results/readings.h"

namespace pontoon::shallow
{
/// The intervals in each direction of a patch of Fields, which spans the depth and as many cells.
constexpr unsigned int field_subdivisions = 6;

/// The two-dimensional flow in the basin that belongs to the depth-averaged one.
Fields reconstruct_fields(const Readings &readings);
} // namespace pontoon::shallow
