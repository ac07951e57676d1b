#pragma once

#include "panels/matrix.h"
#include "shapes/polygon.h"
#include "shapes/surface/facets.h"

namespace pontoon::panels
{
using Complex = std::complex<double>;

/// Potentials that come in on the hulls, as from a site. They have to be flows of the water that
/// would be there without the hulls.
struct Fields
{
  std::size_t count = 0;

  /// By point and field.
  std::function<Matrix<Complex>(const std::vector<Vector3> &)> at{};

  /// For the mean drift: the step of their differences; and for the last ones, which are waves,
  /// the wavenumber with which each carries its energy.
  double step = 0;
  Polyline wavenumbers{};
};
} // namespace pontoon::panels
