#pragma once

#include "response/scan.h"

namespace pontoon::response
{
/// The texts of WAMIT's numeric output, with the unit length 1. Modes count from 1, six to a body.
///
/// OpenFAST finds the added mass from the damping at all frequencies. So in three dimensions
/// further ones are solved for on coarse panels, below, between and above those of the scan, and
/// the damping is continued from the highest as it is at a wall: as one over the cube of the
/// frequency.
struct WamitFiles
{
  /// Nothing where they would mislead: without a body, and in three dimensions in any water but a
  /// level sea. It calls
  /// @p after with each further frequency.
  static std::optional<WamitFiles> of(const Case &simulation, Scan &scan,
                                      const std::function<void()> &after);

  /// The files grow with the square of their number.
  static constexpr std::size_t most_bodies = 20;

  /// .1, .3 and .hst.
  std::string radiation, excitation, hydrostatics;

  /// By body, the point that it turns about: in a section its centre of gravity, and otherwise one
  /// of the still surface. That is over the origin of its hull file, if that lies within the hull's
  /// rectangle, or else over the centre.
  std::vector<Vector3> origins;
};
} // namespace pontoon::response
