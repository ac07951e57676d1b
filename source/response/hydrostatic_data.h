#pragma once

#include "bodies/multibody/freedoms.h"

namespace pontoon::response
{
/// What other programs want to know of a body at rest.
struct HydrostaticData
{
  /// The turns are about @p point.
  HydrostaticData(const Setting &setting, const Body &body, const Vector3 &point);

  double volume;
  Vector3 centre_of_buoyancy;

  /// Of the buoyancy alone, over the weight of a unit volume. About the centre of gravity it is all
  /// there is.
  SixDofMatrix stiffness;
};

inline Vector3 centre_of(const Body &body)
{
  return {body.centre.x, body.centre.y, body.centre_height};
}
} // namespace pontoon::response
