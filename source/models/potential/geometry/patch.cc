#include "models/potential/geometry/patch.h"
#include <algorithm>
#include <cmath>

namespace pontoon::potential
{
Patch::Tangents Patch::differentiate(const Vectors &values, unsigned int i, unsigned int j) const
{
  const unsigned int n = basis->size;
  const Vector3 &here = values[j * n + i];
  Tangents result{};
  for (unsigned int k = 0; k < n; ++k)
    result[0] = result[0] + basis->derivative[i * n + k] * (values[j * n + k] - here);
  for (unsigned int k = 0; k < n && n_rows > 1; ++k)
    result[1] = result[1] + basis->derivative[j * n + k] * (values[k * n + i] - here);
  return result;
}

void Patch::place(const Vectors &points)
{
  for (unsigned int j = 0, node = 0; j < n_rows; ++j)
    for (unsigned int i = 0; i < basis->size; ++i, ++node)
    {
      tangents[node] = differentiate(points, i, j);
      if (n_rows == 1)
        tangents[node][1] = {0, 1, 0};
    }
}

void Patch::face_toward(const Vector3 &direction)
{
  sign *= std::copysign(1., dot(area(0), direction));
}

Patch::Vectors Patch::area_rates(const Vectors &velocities) const
{
  Vectors result;
  for (unsigned int j = 0, node = 0; j < n_rows; ++j)
    for (unsigned int i = 0; i < basis->size; ++i, ++node)
    {
      const Tangents rates = differentiate(velocities, i, j);
      result[node] =
          weight(node) * (cross(rates[0], tangents[node][1]) + cross(tangents[node][0], rates[1]));
    }
  return result;
}

Patch::Vectors Patch::forces(const Vectors &factors) const
{
  const unsigned int n = basis->size;
  Vectors result;
  std::fill_n(result.begin(), size(), Vector3{});
  for (unsigned int j = 0, node = 0; j < n_rows; ++j)
    for (unsigned int i = 0; i < n; ++i, ++node)
    {
      const Vector3 factor = weight(node) * factors[node];
      const Vector3 along = cross(tangents[node][1], factor),
                    across = cross(factor, tangents[node][0]);
      for (unsigned int k = 0; k < n; ++k)
        result[j * n + k] = result[j * n + k] + basis->derivative[i * n + k] * along;
      for (unsigned int k = 0; k < n && n_rows > 1; ++k)
        result[k * n + i] = result[k * n + i] + basis->derivative[j * n + k] * across;
    }
  return result;
}
} // namespace pontoon::potential
