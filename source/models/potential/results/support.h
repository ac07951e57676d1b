#pragma once

#include "models/potential/dynamics/discretization.h"

namespace pontoon::potential
{
/// A weight that is 1 on a body and 0 on the others, and depends on x and y alone. It has no slope
/// at the hull, where the velocity is least accurate.
struct Support
{
  /// By node.
  Vector weights;

  /// The boundary's faces on which it is not 0.
  std::vector<std::size_t> faces;

  /// The cells in which it varies, and at each of their nodes its slopes in the unit cell.
  std::vector<std::size_t> cells;
  std::vector<Vector3> slopes;
};

/// By body. Each weight also ends at the @p borders.
std::vector<Support> supports_of(const Discretization &space,
                                 const std::vector<Path> &borders = {});
} // namespace pontoon::potential
