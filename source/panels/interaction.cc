#include "panels/interaction.h"

#include "base/constants.h"

namespace pontoon::panels
{
namespace
{
/// The steps are this share of the distance to the other body, and of the wavelength. Their error
/// is about the square of the first, and a sixth of the square of 2 pi times the second.
constexpr double of_distance = 0.08, of_wavelength = 0.015;

constexpr std::size_t panels_at_once = 32;

double sign_of(std::size_t point, std::size_t bit)
{
  return (point >> bit & 1U) != 0 ? 1 : -1;
}
} // namespace

Interaction::Interaction(const Layer &loaded, const Layer &other, double wavelength)
    : loaded(loaded), other(other),
      steady(n_rows * loaded.size(), other.size() + other.measures.columns())
{
  for (const Panel &panel : loaded.panels)
  {
    double distance = HUGE_VAL;
    for (const Panel &source : other.panels)
      distance = std::min(distance, norm(source.centre - panel.node));
    const double step = std::min(of_distance * distance, of_wavelength * wavelength);
    steps.push_back(
        {std::min(step, -0.9 * panel.node[2] * norm(panel.doublet) / std::abs(panel.doublet[2])),
         step});
  }

  for (std::size_t first = 0; first < loaded.size(); first += panels_at_once)
  {
    std::vector<Vector3> points;
    for (std::size_t i = n_points * first;
         i < n_points * std::min(first + panels_at_once, loaded.size()); ++i)
      points.push_back(point_of(i / n_points, i % n_points));
    const Layer::Rankine own = other.rankine(points);
    for (std::size_t i = 0; i < points.size(); ++i)
    {
      const std::size_t panel = first + i / n_points;
      const Block<float> rows = steady.all().some_rows(n_rows * panel, n_rows);
      add(panel, i % n_points, own.doublets[i], rows.some_columns(0, other.size()));
      add(panel, i % n_points, own.fluxes[i],
          rows.some_columns(other.size(), own.fluxes.columns()));
    }
  }
}

Vector3 Interaction::point_of(std::size_t panel, std::size_t point) const
{
  const Panel &own = loaded.panels[panel];
  return own.node + sign_of(point, 0) * steps[panel][0] * normalized(own.doublet) +
         sign_of(point, 1) * steps[panel][1] * along_axis(point / 4);
}

void Interaction::add(std::size_t panel, std::size_t point, const float *values,
                      Block<float> rows) const
{
  const float across = sign_of(point, 0) / steps[panel][0],
              along = sign_of(point, 1) / (4 * steps[panel][1]);
  for (const auto &[row, weight] : {std::pair{std::size_t(0), 0.125F},
                                    {1 + point / 4, along},
                                    {3, across / 8},
                                    {4 + point / 4, across * along}})
    for (std::size_t j = 0; j < rows.columns; ++j)
      rows[row][j] += weight * values[j];
}

Interaction::Forms Interaction::operator()(const Green &green, Block<const Single> strengths,
                                           Block<const Single> other_strengths) const
{
  const std::size_t n = loaded.size(), n_other = other.size(), n_ports = other.measures.columns(),
                    n_cases = strengths.columns;
  Matrix<Single> fields = product(steady.all(), other_strengths);
  std::vector<Single> sources(n_other), doublets(n_other);
  std::vector<float> values(2 * n_other);
  for (std::size_t first = 0; first < n; first += panels_at_once)
  {
    const std::size_t count = std::min(panels_at_once, n - first);
    Matrix<float> rows(n_rows * count, 2 * n_other), of_ports(n_rows * count, n_ports);
    for (std::size_t i = 0; i < n_points * count; ++i)
    {
      other.wave_part(green, point_of(first + i / n_points, i % n_points), {}, sources.data(),
                      doublets.data());
      for (std::size_t j = 0; j < n_other; ++j)
      {
        values[j] = doublets[j].real();
        values[n_other + j] = sources[j].real();
      }
      add(first + i / n_points, i % n_points, values.data(),
          rows.all().some_rows(i / n_points * n_rows, n_rows));
    }
    const Block<Single> own = fields.all().some_rows(n_rows * first, n_rows * count);
    add_product(of_ports.all(), rows.all().some_columns(n_other, n_other), other.measures.all());
    add_product(own, of_ports.all(), other_strengths.some_rows(n_other, n_ports));
    add_product(own, rows.all().some_columns(0, n_other), other_strengths.some_rows(0, n_other));
  }

  // Each panel has a source and a doublet, which feel the field and its derivative along the
  // normal.
  Matrix<Single> charges(2 * n, n_cases);
  Forms felt;
  felt.fill({2 * n, n_cases});
  add_product(charges.all().some_rows(0, n), loaded.measures.all(),
              strengths.some_rows(n, n_ports));
  for (std::size_t i = 0; i < n; ++i)
  {
    const Panel &panel = loaded.panels[i];
    const float area = norm(panel.doublet), x = panel.node[0], y = panel.node[1];
    const float nx = panel.doublet[0] / area, ny = panel.doublet[1] / area;
    for (std::size_t c = 0; c < n_cases; ++c)
    {
      const auto field = [&](std::size_t row)
      { return fields[n_rows * i + row][c] / float(4 * pi); };
      charges[n + i][c] = area * strengths[i][c];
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
