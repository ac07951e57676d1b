#include "panels/stencil.h"

#include "shapes/surface/facet_tree.h"

#include <utility>

namespace pontoon::panels
{
namespace
{
/// The square of the distance between two panels, over the sum of their variances that way, is 6 if
/// they are equal and share a side, 12 if they share a corner, and 24 with a third between them.
constexpr double nearness = 27;

/// Of the neighbours' weight: what holds a slope, and a curvature, at zero where they tell nothing
/// of it, as across a single row of panels.
constexpr double slope_restraint = 2e-3, curvature_restraint = 0.02;

constexpr std::size_t n_terms = std::tuple_size_v<Quadratic>;

/// The two half sides of the rectangle of a panel's points.
std::array<Vector3, 2> spans_of(const Panel &panel)
{
  return {0.5 * (panel.points[1] - panel.points[0]), 0.5 * (panel.points[2] - panel.points[0])};
}

Quadratic terms_at(const Stencil &stencil, const Vector3 &offset)
{
  const double a = dot(offset, stencil.duals[0]), b = dot(offset, stencil.duals[1]);
  return {a, b, a * a, a * b, b * b};
}

/// See `nearness`.
double apartness(const Stencil &stencil, const Quadratic &place, const Panel &other)
{
  Quadratic variances{0, 0, 1, 0, 1};
  for (const Vector3 &span : spans_of(other))
    for (std::size_t i = 2; i < n_terms; ++i)
      variances[i] += terms_at(stencil, span)[i];
  return (variances[4] * place[2] - 2 * variances[3] * place[3] + variances[2] * place[4]) /
         (variances[2] * variances[4] - variances[3] * variances[3]);
}

/// By Gauss and Jordan, of a positive matrix.
void invert(std::array<Quadratic, n_terms> &matrix)
{
  for (std::size_t k = 0; k < n_terms; ++k)
  {
    const double inverse = 1 / std::exchange(matrix[k][k], 1);
    for (double &value : matrix[k])
      value *= inverse;
    for (std::size_t i = 0; i < n_terms; ++i)
      if (i != k)
        add_multiple(-std::exchange(matrix[i][k], 0), matrix[k], matrix[i]);
  }
}

Stencil stencil_of(const Panel &panel, const std::vector<Panel> &panels,
                   const std::vector<std::size_t> &candidates)
{
  Stencil stencil{{}, spans_of(panel)};
  for (Vector3 &dual : stencil.duals)
    dual = 1 / dot(dual, dual) * dual;

  std::vector<Quadratic> sides;
  std::array<Quadratic, n_terms> matrix{};
  for (const std::size_t index : candidates)
  {
    const Panel &other = panels[index];
    const Vector3 offset = other.centre - panel.centre;
    if (!other.pieces || other.patch != panel.patch || other.body != panel.body ||
        dot(other.doublet, panel.doublet) < 0.4 * other.area * panel.area ||
        std::abs(dot(offset, panel.normal)) > 0.6 * norm(offset))
      continue;
    const Quadratic terms = terms_at(stencil, offset);
    const double apart = apartness(stencil, terms, other);
    if (!(apart > 0.1 && apart < nearness))
      continue;
    const double weight = std::pow(terms[2] + terms[4], -1.5) / std::pow(std::max(apart, 5.), 2);
    add_multiple(weight, terms, sides.emplace_back());
    for (std::size_t i = 0; i < n_terms; ++i)
      add_multiple(terms[i], sides.back(), matrix[i]);
    stencil.neighbours.push_back({static_cast<unsigned int>(index), {}, {}});
  }

  const double whole = matrix[0][0] + matrix[1][1] + 1e-30;
  for (std::size_t i = 0; i < n_terms; ++i)
    matrix[i][i] += (i < 2 ? slope_restraint : curvature_restraint) * whole;
  invert(matrix);
  for (std::size_t k = 0; k < sides.size(); ++k)
  {
    Quadratic factors;
    for (std::size_t i = 0; i < n_terms; ++i)
      stencil.neighbours[k].factors[i] = factors[i] = dot(matrix[i], sides[k]);
    for (std::size_t q = 0; q < 4; ++q)
      stencil.neighbours[k].at_points[q] =
          dot(factors, terms_at(stencil, panel.points[q] - panel.centre));
  }
  return stencil;
}
} // namespace

std::vector<Stencil> stencils_of(const std::vector<Panel> &panels)
{
  std::vector<Box> boxes;
  boxes.reserve(panels.size());
  for (const Panel &panel : panels)
    boxes.push_back(Box{panel.centre, panel.centre}.widened(1.5 * panel.radius));
  const BoxTree tree(boxes);
  std::vector<Stencil> stencils(panels.size());
  for (std::size_t i = 0; i < panels.size(); ++i)
    if (panels[i].pieces)
      stencils[i] = stencil_of(panels[i], panels, tree.meeting(boxes[i]));
  return stencils;
}
} // namespace pontoon::panels
