#pragma once

#include "shapes/polygon.h"

#include <pontoon/setting/setting.h>

namespace pontoon::shallow::plan
{
/// A body at rest as upright columns without a top, which stand on its lowest underside.
struct HullColumns
{
  /// About half a @p cell apart.
  HullColumns(const Setting &setting, const Body &body, double cell);

  struct Column
  {
    Vector3 foot;
    double area;

    /// Whether it belongs to the keel, and not to a rake or a bilge that waves always lay bare.
    bool is_keel = false;
  };

  /// By hull.
  std::vector<std::vector<Column>> of_hulls;

  /// The same lattice over the water round the body, against which its share of a cell is measured.
  std::vector<Column> apron;

  /// Of the lattice, along the axes that lie nearest to x and y at rest.
  std::array<double, 2> spacing{};

  /// Under the still surface.
  double volume = 0;
  double mean_draft = 0;

  /// In plan, round the apron.
  Polygon box;
};
} // namespace pontoon::shallow::plan
