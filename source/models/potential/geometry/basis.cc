#include "models/potential/geometry/basis.h"

#include <deal.II/base/quadrature_lib.h>

#include <cmath>

namespace pontoon::potential
{
namespace
{
/// The square root of the largest eigenvalue of M^-1 K on one cell, by power iteration.
double greatest_wavenumber_of(const Basis &basis)
{
  const unsigned int n = basis.size;
  std::vector<double> mode(n), image(n);
  mode[0] = 1;

  double eigenvalue = 0;
  for (int iteration = 0; iteration < 40; ++iteration)
  {
    std::fill(image.begin(), image.end(), 0.);
    for (unsigned int q = 0; q < n; ++q)
    {
      const double slope = basis.slope_at(q, mode.data());
      for (unsigned int i = 0; i < n; ++i)
        image[i] += basis.weights[q] * slope * basis.derivative[q * n + i] / basis.weights[i];
    }
    eigenvalue = image[0];
    for (unsigned int i = 0; i < n; ++i)
      mode[i] = image[i] / eigenvalue;
  }
  return std::sqrt(eigenvalue);
}
} // namespace

Basis::Basis(unsigned int degree)
    : degree(degree), size(degree + 1), derivative(size * size), integral(size * size),
      barycentric_weights(size, 1.)
{
  const dealii::QGaussLobatto<1> quadrature(size);
  weights = quadrature.get_weights();
  for (const auto &point : quadrature.get_points())
    points.push_back(point[0]);

  for (unsigned int i = 0; i < size; ++i)
    for (unsigned int j = 0; j < size; ++j)
      if (i != j)
        barycentric_weights[i] /= points[i] - points[j];

  for (unsigned int i = 0; i < size; ++i)
    for (unsigned int j = 0; j < size; ++j)
    {
      if (i != j)
      {
        const double slope =
            barycentric_weights[j] / barycentric_weights[i] / (points[i] - points[j]);
        derivative[i * size + j] = slope;
        derivative[i * size + i] -= slope;
      }
      const Values inside = values(points[i] * points[j]);
      for (unsigned int k = 0; k < size; ++k)
        integral[i * size + k] += points[i] * weights[j] * inside[k];
    }

  for (unsigned int i = 0; i < size; ++i)
    for (unsigned int j = 0; j <= i; ++j)
      for (unsigned int q = 0; q < size; ++q)
        derivative_products.push_back(derivative[q * size + i] * derivative[q * size + j]);

  for (unsigned int i = 0; i < size; ++i)
    highest_mode_weights.push_back(degree * weights[i] * std::legendre(degree, 2 * points[i] - 1));
  greatest_wavenumber = greatest_wavenumber_of(*this);
}

Basis::Values Basis::values(double point) const
{
  Values result{};
  for (unsigned int i = 0; i < size; ++i)
    if (std::abs(point - points[i]) < 1e-8)
    {
      result[i] = 1;
      return result;
    }

  double sum = 0;
  for (unsigned int i = 0; i < size; ++i)
    sum += result[i] = barycentric_weights[i] / (point - points[i]);
  for (unsigned int i = 0; i < size; ++i)
    result[i] /= sum;
  return result;
}
} // namespace pontoon::potential
