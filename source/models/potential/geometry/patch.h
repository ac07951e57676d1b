#pragma once

#include "base/vectors.h"
#include "models/potential/geometry/basis.h"

#include <pontoon/models/flow.h>

namespace pontoon::potential
{
/// A face of a cell in three dimensions, through its nodes, the first axis running fastest. A
/// node's area is the normal there times its quadrature weight.
class Patch
{
public:
  /// One for each node.
  using Vectors =
      std::array<Vector3, (Basis::highest_degree_3d + 1) * (Basis::highest_degree_3d + 1)>;

  /// The normals are @p sign times the first axis crossed with the second.
  Patch(const Basis &basis, const Vectors &points, double sign)
      : basis(&basis), sign(sign), tangents(differentiate(points))
  {
  }

  Vector3 area(unsigned int node) const
  {
    return weight(node) * cross(tangents[0][node], tangents[1][node]);
  }

  Vectors area_rates(const Vectors &velocities) const
  {
    const std::array<Vectors, 2> rates = differentiate(velocities);
    Vectors result;
    for (unsigned int node = 0; node < basis->size * basis->size; ++node)
      result[node] = weight(node) * (cross(rates[0][node], tangents[1][node]) +
                                     cross(tangents[0][node], rates[1][node]));
    return result;
  }

  /// The transpose: the derivatives of the sum of factor . area by the nodes' places.
  Vectors forces(const Vectors &factors) const
  {
    const unsigned int n = basis->size;
    Vectors result{};
    for (unsigned int j = 0; j < n; ++j)
      for (unsigned int i = 0; i < n; ++i)
      {
        const Vector3 factor = weight(j * n + i) * factors[j * n + i];
        const Vector3 along = cross(tangents[1][j * n + i], factor),
                      across = cross(factor, tangents[0][j * n + i]);
        for (unsigned int k = 0; k < n; ++k)
        {
          result[j * n + k] = result[j * n + k] + basis->derivative[i * n + k] * along;
          result[k * n + i] = result[k * n + i] + basis->derivative[j * n + k] * across;
        }
      }
    return result;
  }

private:
  double weight(unsigned int node) const
  {
    return sign * basis->weights[node % basis->size] * basis->weights[node / basis->size];
  }

  std::array<Vectors, 2> differentiate(const Vectors &values) const
  {
    const unsigned int n = basis->size;
    std::array<Vectors, 2> result{};
    for (unsigned int j = 0; j < n; ++j)
      for (unsigned int i = 0; i < n; ++i)
      {
        const Vector3 &here = values[j * n + i];
        Vector3 &along = result[0][j * n + i], &across = result[1][j * n + i];
        for (unsigned int k = 0; k < n; ++k)
        {
          along = along + basis->derivative[i * n + k] * (values[j * n + k] - here);
          across = across + basis->derivative[j * n + k] * (values[k * n + i] - here);
        }
      }
    return result;
  }

  const Basis *basis;
  double sign;
  std::array<Vectors, 2> tangents;
};
} // namespace pontoon::potential
