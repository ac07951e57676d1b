#pragma once

#include "base/vectors.h"
#include "models/potential/geometry/basis.h"

#include <pontoon/base/six_dof.h>

namespace pontoon::potential
{
/// A face of a cell through its nodes, the first axis running fastest. That of a section is a line,
/// one unit wide along y. A node's area is the normal there times its quadrature weight.
class Patch
{
public:
  /// One for each node.
  using Vectors =
      std::array<Vector3, (Basis::highest_degree_3d + 1) * (Basis::highest_degree_3d + 1)>;

  /// The normals are the first axis crossed with the second, times @p sign.
  Patch(const Basis &basis, int dimension, double sign = 1)
      : basis(&basis), n_rows(dimension == 3 ? basis.size : 1), sign(sign)
  {
  }

  unsigned int size() const { return basis->size * n_rows; }

  void place(const Vectors &points);

  /// Turns it over, unless its normal at the first node is on this side.
  void face_toward(const Vector3 &direction);

  Vector3 area(unsigned int node) const
  {
    return weight(node) * cross(tangents[node][0], tangents[node][1]);
  }

  Vectors area_rates(const Vectors &velocities) const;

  /// The transpose: the derivatives of the sum of factor . area by the nodes' places.
  Vectors forces(const Vectors &factors) const;

private:
  using Tangents = std::array<Vector3, 2>;

  double weight(unsigned int node) const
  {
    return sign * (n_rows == 1 ? basis->weights[node]
                               : basis->weights[node % n_rows] * basis->weights[node / n_rows]);
  }

  Tangents differentiate(const Vectors &values, unsigned int i, unsigned int j) const;

  const Basis *basis;
  unsigned int n_rows;
  double sign;
  std::array<Tangents, std::tuple_size_v<Vectors>> tangents{};
};
} // namespace pontoon::potential
