#include "models/potential/dynamics/solution_history.h"

#include "base/vectors.h"

#include <cmath>

namespace pontoon::potential
{
void SolutionHistory::guess(const Vector &data, Vector &solution)
{
  // Least squares by Gram-Schmidt, the newest first. Data that add next to nothing are left out,
  // since their large factors would magnify the errors of the solutions.
  double triangle[capacity][capacity]{}, factors[capacity]{};
  std::size_t slots[capacity]{};
  unsigned int rank = 0;
  for (std::size_t age = 1; age <= std::min<std::size_t>(count, capacity); ++age)
  {
    slots[rank] = (count - age) % capacity;
    Vector &direction = directions[rank] = past_data[slots[rank]];
    const double length = std::sqrt(dot(direction, direction));
    for (unsigned int k = 0; k < rank; ++k)
      add_multiple(-(triangle[k][rank] = dot(directions[k], direction)), directions[k], direction);
    const double rest = triangle[rank][rank] = std::sqrt(dot(direction, direction));
    if (!(rest > 1e-6 * length))
      continue;
    for (double &entry : direction)
      entry /= rest;
    ++rank;
  }

  Vector &remainder = directions[capacity] = data;
  for (unsigned int k = 0; k < rank; ++k)
    add_multiple(-(factors[k] = dot(directions[k], remainder)), directions[k], remainder);
  for (unsigned int k = rank; k-- > 0;)
  {
    for (unsigned int j = k + 1; j < rank; ++j)
      factors[k] -= triangle[k][j] * factors[j];
    factors[k] /= triangle[k][k];
    add_multiple(factors[k], past_solutions[slots[k]], solution);
  }
}

void SolutionHistory::remember(const Vector &data, const Vector &solution)
{
  past_data[count % capacity] = data;
  past_solutions[count % capacity] = solution;
  ++count;
}
} // namespace pontoon::potential
