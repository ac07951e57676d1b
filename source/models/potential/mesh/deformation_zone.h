#pragma once

#include "bodies/multibody/attitude.h"
#include "models/potential/geometry/hull.h"

#include <pontoon/models/potential/geometry.h>

#include <map>

namespace pontoon::potential
{
inline double heave_share(const Following &following, std::size_t hull)
{
  for (const Following::Heave &heave : following.heaves)
    if (heave.body == hull)
      return heave.share;
  return 0;
}

/// The water whose mesh goes sideways with a hull that does more than heave, whatever the geometry.
///
/// That is the water over and under the hull, and a band round it takes up the difference. On a
/// level bed the bed's nodes slip along; on any other they stay, and the cells shear.
class DeformationZone
{
public:
  DeformationZone(const Setting &setting, const MeshSizes &sizes,
                  const std::vector<MeshedHull> &hulls, std::size_t hull_index);

  /// A point's share in the hull's sideways motion.
  double share(const Following &following) const;

  /// Of the surface's point that rests here.
  double carry(Position foot) const;

  /// How far a drift from the mesh's rest moves the hull.
  double strain(const SixDof &drift) const;

  /// The strain up to which the cells keep a fair shape.
  double remeshing_threshold = 0;

  /// An index of hulls_of().
  std::size_t hull_index;

private:
  /// These find the bands, and return the narrowest.
  double lay_section(const Setting &setting, const std::vector<MeshedHull> &hulls, double wanted);
  double lay_basin(const Setting &setting, const std::vector<MeshedHull> &hulls, double wanted);

  Interval ends;

  /// In a basin: the hull's plan, and what has to stay in its place.
  std::optional<Region> plan;
  std::vector<Path> obstacles;
  Rectangle basin;
  mutable std::map<std::pair<double, double>, double> carries;

  /// The width of the band on each side.
  std::array<double, 2> bands{};

  bool slips = false;

  /// Then points go with the hull by their share in its heave alone.
  bool is_submerged = false;
};

std::vector<DeformationZone> deformation_zones(const Setting &setting, const MeshSizes &sizes);
} // namespace pontoon::potential
