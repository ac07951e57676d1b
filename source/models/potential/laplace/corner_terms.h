#pragma once

#include "models/potential/mesh/mesh.h"

namespace pontoon::potential
{
/// A term stiffness * stretch^2 / 2 of the kinetic energy. The stretch is the difference of the
/// potential between two nodes of a cell, less that of a flow that moves with the corner.
struct CornerTerm
{
  unsigned int cell;
  std::array<unsigned int, 2> nodes;
  double stiffness;

  /// Empty for a corner of the bed or of a wall.
  std::optional<std::size_t> hull;

  /// From the first node to the second, in still water.
  Vector3 span;
};

/// Corrects the energy at right-angled corners that jut into the water, as energy-corrected finite
/// elements do (Rüde, Waluga and Wohlmuth, SIAM J. Sci. Comput. 36, 2014). It finds those of any
/// mesh at which three cells meet that are about rectangles.
///
/// There the potential is k r^(2/3) cos(2 theta / 3). Polynomials give it too much energy, by a
/// multiple of k^2 size^(4/3), and that error spreads through the whole flow. The square of the
/// difference between the corner and the next node along a cell's edge scales in the same way with
/// k and with that edge's length. So a weak term of negative stiffness between the two takes the
/// excess out, however the cell is stretched, and hardly touches a smooth flow, which in a
/// corner moves with the solid.
std::vector<CornerTerm> corner_terms(const Setting &setting, const Mesh &mesh);
} // namespace pontoon::potential
