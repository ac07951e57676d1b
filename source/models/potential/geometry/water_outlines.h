#pragma once

#include "models/potential/geometry/hull.h"

namespace pontoon::potential
{
/// The still water of a section's basin, as the pools that hulls on the bed leave.
/// Each has its border, counterclockwise, and then those of the hulls that lie free in it.
std::vector<std::vector<Polygon>> water_outlines(const Setting &setting);
} // namespace pontoon::potential
