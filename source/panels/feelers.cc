#include "panels/feelers.h"

#include "base/constants.h"

namespace pontoon::panels
{
Feelers::Feelers(const Layer &layer, const std::function<double(const Panel &)> &step)
    : layer(layer)
{
  for (const Panel &panel : layer.panels)
  {
    const double own = step(panel);
    steps.push_back(
        {std::min(own, -0.9 * panel.node[2] * norm(panel.doublet) / std::abs(panel.doublet[2])),
         own});
  }
}

std::vector<Vector3> Feelers::points_from(std::size_t first_panel) const
{
  std::vector<Vector3> points;
  for (std::size_t i = first_panel; i < std::min(first_panel + panels_at_once, layer.size()); ++i)
    for (std::size_t point = 0; point < n_points; ++point)
      points.push_back(layer.panels[i].node +
                       sign_of(point, 0) * steps[i][0] * normalized(layer.panels[i].doublet) +
                       sign_of(point, 1) * steps[i][1] * along_axis(point / 4));
  return points;
}

Matrix<Single> Feelers::rows_of(const Fields &fields) const
{
  Matrix<Single> all(n_rows * layer.size(), fields.count);
  for (std::size_t first = 0; first < layer.size(); first += panels_at_once)
  {
    const Matrix<Complex> values = fields.at(points_from(first));
    Matrix<Complex> rows(values.rows() / n_points * n_rows, fields.count);
    for (std::size_t i = 0; i < values.rows(); ++i)
      add(first + i / n_points, i % n_points, values[i],
          rows.all().some_rows(i / n_points * n_rows, n_rows));
    std::transform(rows[0], rows[rows.rows()], all[n_rows * first],
                   [](Complex value) { return Single(4 * pi * value); });
  }
  return all;
}

Feelers::Forms Feelers::forms(Block<const Single> strengths, const Matrix<Single> &rows) const
{
  const std::size_t n = layer.size(), n_ports = layer.measures.columns(),
                    n_cases = strengths.columns;

  // Each panel has a source and a doublet, which feel the field and its derivative along the
  // normal.
  Matrix<Single> charges(2 * n, n_cases);
  Forms felt;
  felt.fill({2 * n, rows.columns()});
  add_product(charges.all().some_rows(0, n), layer.measures.all(), strengths.some_rows(n, n_ports));
  for (std::size_t i = 0; i < n; ++i)
  {
    const Panel &panel = layer.panels[i];
    const float area = norm(panel.doublet), x = panel.node[0], y = panel.node[1];
    const float nx = panel.doublet[0] / area, ny = panel.doublet[1] / area;
    for (std::size_t c = 0; c < n_cases; ++c)
      charges[n + i][c] = area * strengths[i][c];
    for (std::size_t c = 0; c < rows.columns(); ++c)
    {
      const auto field = [&](std::size_t row) { return rows[n_rows * i + row][c] / float(4 * pi); };
      for (std::size_t row = 0; row < n_rows; ++row)
        felt[row % 3][row / 3 * n + i][c] = field(row);
      felt[3][i][c] = x * field(2) - y * field(1);
      felt[3][n + i][c] = x * field(5) - y * field(4) + nx * field(2) - ny * field(1);
    }
  }
  const Matrix<Single> left = adjoint(charges);
  for (Matrix<Single> &form : felt)
    form = product(left.all(), form.all());
  return felt;
}
} // namespace pontoon::panels
