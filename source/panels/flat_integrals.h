#pragma once

#include "panels/stencil.h"

namespace pontoon::panels
{
/// Over a piece, with r the distance of its point y from a given point x: the integrals of 1/r and
/// of its derivative along the normal, and that of (y - x) / r.
struct FlatIntegrals
{
  /// They are exact near the piece.
  FlatIntegrals(const Piece &piece, const Vector3 &point, const std::array<Vector3, 2> &axes);

  double source = 0, doublet = 0;
  Vector3 source_moment{};

  /// The doublet's with a, b, a^2, a b and b^2, where those are the products of y - x with the two
  /// axes.
  Quadratic doublet_moments{};
};

/// The part of the Green function that has no bound at the surface is the frequency's nu times
/// L = -2 log(r1 - z - zeta). This is L, and its derivative along @p doublet by the source's place.
std::array<double, 2> surface_logarithm(const Vector3 &point, const Vector3 &source,
                                        const Vector3 &doublet);

/// Its mean over a panel, and the integral of its derivative along the normal.
std::array<double, 2> surface_logarithm(const Vector3 &point, const Panel &panel);
} // namespace pontoon::panels
