#pragma once

#include "models/potential/dynamics/discretization.h"

namespace pontoon::potential
{
/// The slip U at a bilge: the mean speed of the water round it, along the hull and relative to
/// that, within a radius r. It meets the drag (coefficient) r U |U| / 2 on a unit of the bilge's
/// length. At a sharp corner U goes as r^(-1/3), so the power does not depend on r.
///
/// A section has two. In three dimensions the keel's edge is cut into about a dozen, and each
/// upright edge has one.
struct Slip
{
  std::size_t body;
  Position place;

  /// The drag over U |U|.
  double resistance = 0;

  /// What is left of that in a steady flow, and the way that the water goes until then.
  double steady_share = 1;
  double wake_length = 0;

  /// This rank's share of the water's part of U, from the potential.
  struct Term
  {
    unsigned int cell, local;
    double weight;
  };
  std::vector<Term> terms{};

  /// What each motion of the body takes from U, at rest.
  SixDof motions{};
};

/// Where a plan has its upright edges: at its corners, or if it is round at the ends of its two
/// axes.
Polyline corners_of(const Polygon &plan);

/// Of the bodies that have a drag coefficient. To be found in still water.
std::vector<Slip> slips_of(const Discretization &space);
} // namespace pontoon::potential
