#pragma once

#include "panels/matrix.h"
#include "panels/panel.h"

namespace pontoon::panels
{
/// A line of a hull that sheds vortices. Its slip is the mean speed of the water round it, along
/// the hull, with the weight (1 - d^2 / radius^2)^2 at the distance d.
struct Bilge
{
  std::size_t body;
  std::vector<Vector3> line;
  double radius;

  /// A point of the hull counts for the nearest bilge of each family.
  int family;
};

/// The ways to drive the water: six motions of each body about its centre, and then a doublet along
/// the hull at each bilge. Each is a flux of water into the hull, and measures a flow by the
/// integral of that flux times the potential: the impulse for a motion, and the water's part of the
/// slip for a bilge.
struct Ports
{
  std::size_t size() const { return 6 * centres.size() + bilges.size(); }

  /// By port, at the points of the panels: first all their first points, and so on.
  Matrix<float> fluxes(const std::vector<Panel> &panels) const;

  /// By bilge, what each motion of its body takes from its slip.
  std::vector<SixDof> slips(const std::vector<Panel> &panels) const;

  std::vector<Vector3> centres;
  std::vector<Bilge> bilges;
};
} // namespace pontoon::panels
