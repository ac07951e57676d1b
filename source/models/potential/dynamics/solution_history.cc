#include "models/potential/dynamics/solution_history.h"

#include <cmath>
#include <numeric>

namespace pontoon::potential
{
namespace
{
double dot(const Vector &a, const Vector &b)
{
  return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.);
}

void add(Vector &sum, double factor, const Vector &term)
{
  for (std::size_t i = 0; i < sum.size(); ++i)
    sum[i] += factor * term[i];
}
} // namespace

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
      add(direction, -(triangle[k][rank] = dot(directions[k], direction)), directions[k]);
    const double rest = triangle[rank][rank] = std::sqrt(dot(direction, direction));
    if (!(rest > 1e-6 * length))
      continue;
    for (double &entry : direction)
      entry /= rest;
    ++rank;
  }

  Vector &remainder = directions[capacity] = data;
  for (unsigned int k = 0; k < rank; ++k)
    add(remainder, -(factors[k] = dot(directions[k], remainder)), directions[k]);
  for (unsigned int k = rank; k-- > 0;)
  {
    for (unsigned int j = k + 1; j < rank; ++j)
      factors[k] -= triangle[k][j] * factors[j];
    factors[k] /= triangle[k][k];
    add(solution, factors[k], past_solutions[slots[k]]);
  }
}

void SolutionHistory::remember(const Vector &data, const Vector &solution)
{
  past_data[count % capacity] = data;
  past_solutions[count % capacity] = solution;
  ++count;
}
} // namespace pontoon::potential
