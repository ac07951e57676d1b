#pragma once

#include "panels/fields.h"
#include "panels/layer.h"

namespace pontoon::panels
{
/// Eight points round each panel of a layer, between which the derivatives of a field are
/// differences. They give the layer's mean load: by Lagally's theorem a source q in a field psi
/// feels Re(q* grad psi) / 2.
class Feelers
{
public:
  /// A panel's rows are psi and its derivatives by x and by y, and then the derivatives of those
  /// along the normal.
  static constexpr std::size_t n_points = 8, n_rows = 6, panels_at_once = 32;

  Feelers(const Layer &layer, const std::function<double(const Panel &)> &step);

  /// Those of at most `panels_at_once` panels.
  std::vector<Vector3> points_from(std::size_t first_panel) const;

  /// Adds to a panel's rows the values at one of its points.
  template <typename Number>
  void add(std::size_t panel, std::size_t point, const Number *values, Block<Number> rows) const
  {
    using Real = decltype(std::abs(Number()));
    const Real across = sign_of(point, 0) / steps[panel][0],
               along = sign_of(point, 1) / (4 * steps[panel][1]);
    for (const auto &[row, weight] : {std::pair{std::size_t(0), Real(0.125)},
                                      {1 + point / 4, along},
                                      {3, across / 8},
                                      {4 + point / 4, across * along}})
      for (std::size_t j = 0; j < rows.columns; ++j)
        rows[row][j] += weight * values[j];
  }

  /// The rows of all panels, times 4 pi.
  Matrix<Single> rows_of(const Fields &fields) const;

  /// The forms q* psi, and those with its derivatives by x, by y, and by a turn about the origin,
  /// between the columns of the layer's strengths and those of such @p rows.
  using Forms = std::array<Matrix<Single>, 4>;
  Forms forms(Block<const Single> strengths, const Matrix<Single> &rows) const;

  const Layer &layer;

private:
  static double sign_of(std::size_t point, std::size_t bit)
  {
    return (point >> bit & 1U) != 0 ? 1 : -1;
  }

  /// By panel, along its normal and along x and y.
  std::vector<std::array<double, 2>> steps;
};
} // namespace pontoon::panels
