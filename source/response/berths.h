#pragma once

#include "shapes/polygon.h"
#include "shapes/surface/facets.h"

#include <pontoon/setting/setting.h>

namespace pontoon::response
{
/// Bodies that lie near each other, and the level sea that is most like the water round them.
struct Berth
{
  /// The upright prism round a wetted hull.
  struct Prism
  {
    Polygon outline;
    Region plan;
    double draft;
    bool stands_on_bed;
  };

  /// In plan, from the nearest hull.
  double distance(Position point) const;

  /// It is no more than the distance from the nearest hull.
  double clearance(const Vector3 &point) const;

  /// Takes a point below the level bed, or behind the quay, to its mirror image.
  Vector3 folded(Vector3 point) const;

  std::vector<std::size_t> bodies;
  std::vector<Prism> prisms{};
  double depth = 0;

  /// The plane of a straight wall close by. Its normal points into the land.
  std::optional<Plane> quay{};

  /// The size of a site's cells there, however long the waves.
  double cell = 0;

  /// Whether a hull touches the quay, and whether one touches another wall.
  bool touches_quay = false, touches_wall = false;
};

/// They are so far apart that the cells round one do not reach another's hulls. The bodies have
/// these @p wetted facets.
std::vector<Berth> berths_of(const Setting &setting, const std::vector<Facets> &wetted);
} // namespace pontoon::response
