#pragma once

#include "input/survey/lattice.h"

namespace pontoon::survey
{
/// Linear on the Delaunay triangles of @p points in the basin's coordinates. NaN outside those, and
/// on any that is far larger than the points' spacing. Throws std::runtime_error.
Lattice interpolate_soundings(const Polyline &points, const std::vector<double> &values,
                              const Site &site);
} // namespace pontoon::survey
