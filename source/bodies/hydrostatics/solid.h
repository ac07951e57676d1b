#pragma once

#include "bodies/hull/hull.h"
#include "bodies/hydrostatics/hydrostatics.h"

namespace pontoon
{
/// Of a body that only heaves: the stiffness of water and spring, and the heave at which they carry
/// its mass.
double heave_stiffness(const Setting &setting, const Body &body);
double resting_heave(const Setting &setting, const Body &body);

/// A body's hulls as flat facets, which still water presses on in any attitude. That of a section
/// is one unit wide.
class Solid
{
public:
  Solid(const Setting &setting, const Body &body);

  /// What lies under the still surface in an attitude.
  Hydrostatics wetted(const Attitude &attitude) const;

  /// The water's energy and forces, over the weight of a unit volume.
  PotentialEnergy hydrostatics(const SixDof &displacement) const;

  /// The volume under the still surface at rest, and its middle.
  double volume() const;
  Vector3 centre_of_buoyancy() const;

  /// Points of the wetted hull at rest, close enough together to feel the bed between them.
  std::vector<Vector3> keel;

  /// Where upright sides meet the keel. There are none on a hull with a section.
  std::vector<Vector3> rim;

private:
  /// Counterclockwise from outside. Those that run the other way take back what others overdo.
  using Facet = std::array<Vector3, 3>;

  void add_quadrilateral(const Vector3 &a, const Vector3 &b, const Vector3 &c, const Vector3 &d);
  void add_surface(const Hull &hull);
  void add_section(const Setting &setting, const Hull &hull);
  void add_plan(const Setting &setting, const Hull &hull);
  void draw_out(const Polyline &outline, Interval y, bool has_ends);
  void extrude(const Hull &hull, double top);

  const Body &body;
  std::vector<Facet> facets;
};
} // namespace pontoon
