#pragma once

#include "models/potential/mesh/mesh.h"

namespace pontoon::potential
{
/// A term stiffness * stretch^2 / 2 of the kinetic energy. The stretch is the difference of the
/// potential between two nodes of a cell, less that of a flow that moves with the body.
struct Spring
{
  unsigned int cell;
  std::array<unsigned int, 2> nodes;
  double stiffness;

  std::size_t body;

  /// How far the second node is above the first, in still water.
  double rise;
};

/// Corrects the energy at the corners of keels, as energy-corrected finite elements do (Rüde,
/// Waluga and Wohlmuth, SIAM J. Sci. Comput. 36, 2014).
///
/// There the potential is k r^(2/3) cos(2 theta / 3). Polynomials give it too much energy, by a
/// multiple of k^2 size^(4/3), and that error spreads through the whole flow. The square of the
/// difference between the corner and the next node along a cell's edge scales in the same way with
/// k and with that edge's length. So a weak spring of negative stiffness between the two takes the
/// excess out, however the cell is stretched, and hardly touches a smooth flow, which in a
/// corner moves with the body.
std::vector<Spring> corner_springs(const Layout &layout, const Mesh &mesh);
} // namespace pontoon::potential
