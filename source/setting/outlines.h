#pragma once

#include "bodies/hull/hull.h"

#include <pontoon/setting/setting.h>

#include <array>

namespace pontoon
{
/// In plan and counterclockwise, whether or not it is a rectangle.
Polygon outline_of(const Basin &basin);

/// The y that the basin's end at @p x takes up. It has no length where the outline comes to a
/// point.
Interval end_of(const Basin &basin, double x);

/// Likewise the x that its side at @p y takes up.
Interval side_of(const Basin &basin, double y);

/// Whether waves leave by its near (0) or far (1) side.
bool is_open_side(const Basin &basin, unsigned int side);

/// Whether a position lies in the basin or, to within @p slack, on its border.
bool is_in_basin(const Basin &basin, Position position, double slack = 0);

/// The stretches of an outline that face each way: against a heading, along it, to its right and to
/// its left. For a heading along x those are front, back, near and far, and each piece ascends.
std::array<std::vector<Path>, 4> sides_of(const Polygon &outline, double heading);
} // namespace pontoon
