#pragma once

#include <array>
#include <vector>

namespace pontoon::potential
{
/// The Lagrange polynomials through the Gauss-Lobatto points of [0, 1]. The same points serve as
/// quadrature, which makes the surface's mass matrix diagonal.
class Basis
{
public:
  static constexpr unsigned int lowest_degree = 2;
  static constexpr unsigned int highest_degree = 8;
  static constexpr unsigned int highest_degree_3d = 4;

  using Values = std::array<double, highest_degree + 1>;

  explicit Basis(unsigned int degree);

  unsigned int degree;
  unsigned int size;
  std::vector<double> points;
  std::vector<double> weights;

  /// The slope of polynomial j at point i, at [i * size + j].
  std::vector<double> derivative;

  /// For each pair of polynomials i >= j in turn, the products of their slopes at the points.
  std::vector<double> derivative_products;

  /// What each nodal value adds to highest_mode().
  std::vector<double> highest_mode_weights;

  /// The wavenumber of the shortest wave that cells of unit length carry.
  double greatest_wavenumber = 0;

  /// All polynomials at @p point. Next to a node, they are exactly 1 and 0.
  Values values(double point) const;

  /// For the polynomial with these nodal values.
  double slope_at(unsigned int node, const double *values) const
  {
    return dot(&derivative[node * size], values);
  }
  double integral_to(unsigned int node, const double *values) const
  {
    return dot(&integral[node * size], values);
  }

  /// The coefficient of the highest Legendre polynomial.
  double highest_mode(const double *values) const
  {
    return dot(highest_mode_weights.data(), values);
  }

private:
  double dot(const double *factors, const double *values) const
  {
    double sum = 0;
    for (unsigned int i = 0; i < size; ++i)
      sum += factors[i] * values[i];
    return sum;
  }

  std::vector<double> integral;

  std::vector<double> barycentric_weights;
};
} // namespace pontoon::potential
