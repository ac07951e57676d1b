#pragma once

#include "panels/panel.h"
#include "panels/patches.h"

#include <functional>

namespace pontoon::panels
{
/// What decides the size of panels.
struct Fineness
{
  /// It divides all sizes.
  double refinement = 1;

  /// The shortest that is to be resolved, and the size of the hull.
  double wavelength, hull_size;
};

/// Cuts a hull's patches by planes, again and again, until the parts are small enough for the wave,
/// the curvature and the edges near them. The two faces of a thin plate are cut as one, since their
/// panels have to match. Only what lies below all @p planes is cut, and flat faces follow @p x_axis
/// unless their edges say otherwise. @p take gets the pieces of each panel, and the index of its
/// patch.
void cut_into_panels(const std::vector<Patch> &patches, const std::vector<Plane> &planes,
                     const Vector3 &x_axis, const Fineness &fineness,
                     const std::function<void(std::vector<Piece>, std::size_t)> &take);
} // namespace pontoon::panels
