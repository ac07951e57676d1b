#pragma once

#include "panels/layer.h"

namespace pontoon::panels
{
/// The mean load between two bodies that lie close together, as far as it is due to the real part
/// of the Green function. That part is equal and opposite.
///
/// By Lagally's theorem a source q in a field psi feels Re(q* grad psi) / 2. Here q is the first
/// body's layer, and psi the field of the second, whose derivatives are differences between eight
/// points round each panel.
class Interaction
{
public:
  /// No wave is shorter than @p wavelength.
  Interaction(const Layer &loaded, const Layer &other, double wavelength);

  /// The forms q* psi, and those with its derivatives by x, by y, and by a turn about the origin,
  /// between the columns of the two layers' strengths.
  using Forms = std::array<Matrix<Single>, 4>;
  Forms operator()(const Green &green, Block<const Single> strengths,
                   Block<const Single> other_strengths) const;

private:
  static constexpr std::size_t n_points = 8, n_rows = 6;

  /// Adds to a panel's rows the values at one of its points. The rows are psi and its derivatives
  /// by x and by y, and then the derivatives of those along the normal.
  void add(std::size_t panel, std::size_t point, const float *values, Block<float> rows) const;
  Vector3 point_of(std::size_t panel, std::size_t point) const;

  const Layer &loaded, &other;

  /// By panel, along its normal and along x and y.
  std::vector<std::array<double, 2>> steps;

  /// Over the other's panels and then the ports.
  Matrix<float> steady;
};
} // namespace pontoon::panels
