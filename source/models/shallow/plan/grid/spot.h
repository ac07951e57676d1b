#pragma once

#include "models/shallow/plan/grid/mesh.h"

namespace pontoon::shallow::plan
{
/// The cell that holds a position.
struct Spot
{
  /// A position on the basin's border counts as inside. The leaf is negative outside.
  Spot(const Mesh &mesh, Position position);

  int leaf = Mesh::outside;

  /// In cells from the block's corner.
  Position place;
  Index cell() const { return slot(static_cast<int>(place.x), static_cast<int>(place.y)); }

  /// Bilinear between the middles of the cells whose @p value is not NaN.
  template <typename Value>
  double interpolate(const Value &value) const
  {
    const auto lower = [](double at)
    { return static_cast<int>(at) - (at - static_cast<int>(at) < 0.5 ? 1 : 0); };
    const int i = lower(place.x), j = lower(place.y);
    const double right = place.x - 0.5 - i, up = place.y - 0.5 - j;
    double sum = 0, weights = 0;
    for (int corner = 0; corner < 4; ++corner)
      if (const double own = value(slot(i + corner % 2, j + corner / 2)); !std::isnan(own))
      {
        const double weight =
            (corner % 2 == 1 ? right : 1 - right) * (corner / 2 == 1 ? up : 1 - up);
        sum += weight * own;
        weights += weight;
      }
    return weights > 0 ? sum / weights : NAN;
  }
};
} // namespace pontoon::shallow::plan
