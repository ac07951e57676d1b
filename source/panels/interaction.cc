#include "panels/interaction.h"

namespace pontoon::panels
{
namespace
{
/// The steps are this share of the distance to the other body, and of the wavelength. Shorter ones
/// would magnify the ripple that the other's panels leave in its field.
constexpr double of_distance = 0.2, of_wavelength = 0.015;

constexpr std::size_t n_points = Feelers::n_points, n_rows = Feelers::n_rows;

double step_at(const Panel &panel, const Layer &other, double wavelength)
{
  double distance = of_wavelength * wavelength / of_distance;
  for (const Panel &source : other.panels)
    if (norm(source.centre - panel.node) - source.radius < distance)
      for (const Piece &piece : *source.pieces)
        for (std::size_t i = 2; i < piece.corners.size(); ++i)
        {
          const Facet facet{piece.corners[0], piece.corners[i - 1], piece.corners[i]};
          distance = std::min(distance, norm(nearest_on(facet, panel.node) - panel.node));
        }
  return of_distance * std::max(distance, 0.01 * panel.radius);
}

/// The flow 1 + nu z passes through a closed hull, and its layers have no field and feel no load.
/// In a long wave it is nearly all of the strengths, and would bring only its errors.
Matrix<Single> without_uniform_flow(const Layer &layer, double nu, Block<const Single> strengths)
{
  Matrix<Single> rest(strengths.rows, strengths.columns);
  for (std::size_t i = 0; i < strengths.rows; ++i)
    std::copy_n(strengths[i], strengths.columns, rest[i]);

  // A hull that stands on the bed, or against another, has other volumes along other axes.
  Vector3 volumes{};
  double whole = 0, draft = 0;
  std::vector<Complex> sums(strengths.columns);
  for (std::size_t i = 0; i < layer.size(); ++i)
  {
    const Panel &panel = layer.panels[i];
    for (std::size_t axis = 0; axis < 3; ++axis)
      volumes[axis] += panel.node[axis] * panel.doublet[axis];
    whole += panel.area * (1 + nu * panel.centre[2]);
    draft = std::max(draft, -panel.centre[2]);
    for (std::size_t j = 0; j < sums.size(); ++j)
      sums[j] += panel.area * Complex(strengths[i][j]);
  }
  const auto [least, most] = std::minmax({volumes[0], volumes[1], volumes[2]});
  for (std::size_t j = 0; j < sums.size() && least > 0.97 * most && nu * draft < 0.5; ++j)
  {
    for (std::size_t i = 0; i < layer.size(); ++i)
      rest[i][j] -= Single((1 + nu * layer.panels[i].centre[2]) / whole * sums[j]);
    rest[layer.size() + 6 * layer.panels[0].body + rigid::heave][j] -= Single(nu / whole * sums[j]);
  }
  return rest;
}
} // namespace

Interaction::Interaction(const Layer &loaded, const Layer &other, double wavelength)
    : feelers(loaded, [&](const Panel &panel) { return step_at(panel, other, wavelength); }),
      other(other), steady(n_rows * loaded.size(), other.size() + other.measures.columns())
{
  for (std::size_t first = 0; first < loaded.size(); first += Feelers::panels_at_once)
  {
    const Layer::Rankine own = other.rankine(feelers.points_from(first));
    shortfalls.insert(shortfalls.end(), own.shortfalls.begin(), own.shortfalls.end());
    for (std::size_t i = 0; i < own.doublets.rows(); ++i)
    {
      const std::size_t panel = first + i / n_points;
      const Block<float> rows = steady.all().some_rows(n_rows * panel, n_rows);
      feelers.add(panel, i % n_points, own.doublets[i], rows.some_columns(0, other.size()));
      feelers.add(panel, i % n_points, own.fluxes[i],
                  rows.some_columns(other.size(), own.fluxes.columns()));
    }
  }
}

Feelers::Forms Interaction::operator()(const Green &green, Block<const Single> strengths,
                                       Block<const Single> other_strengths) const
{
  const std::size_t n_other = other.size(), n_ports = other.measures.columns();
  const Matrix<Single> rest = without_uniform_flow(other, green.sea.nu, other_strengths);
  other_strengths = rest;
  Matrix<Single> fields = product(steady.all(), other_strengths);
  std::vector<Single> sources(n_other), doublets(n_other);
  std::vector<float> values(2 * n_other);
  for (std::size_t first = 0; first < feelers.layer.size(); first += Feelers::panels_at_once)
  {
    const std::vector<Vector3> points = feelers.points_from(first);
    const std::size_t count = points.size() / n_points;
    Matrix<float> rows(n_rows * count, 2 * n_other), of_ports(n_rows * count, n_ports);
    for (std::size_t i = 0; i < points.size(); ++i)
    {
      other.wave_part(green, points[i], shortfalls[n_points * first + i], sources.data(),
                      doublets.data());
      for (std::size_t j = 0; j < n_other; ++j)
      {
        values[j] = doublets[j].real();
        values[n_other + j] = sources[j].real();
      }
      feelers.add(first + i / n_points, i % n_points, values.data(),
                  rows.all().some_rows(i / n_points * n_rows, n_rows));
    }
    const Block<Single> own = fields.all().some_rows(n_rows * first, n_rows * count);
    add_product(of_ports.all(), rows.all().some_columns(n_other, n_other), other.measures.all());
    add_product(own, of_ports.all(), other_strengths.some_rows(n_other, n_ports));
    add_product(own, rows.all().some_columns(0, n_other), other_strengths.some_rows(0, n_other));
  }
  return feelers.forms(without_uniform_flow(feelers.layer, green.sea.nu, strengths), fields);
}
} // namespace pontoon::panels
