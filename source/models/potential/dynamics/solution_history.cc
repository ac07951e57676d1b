#include "models/potential/dynamics/solution_history.h"

#include "base/vectors.h"

#include <cmath>
#include <numeric>

namespace pontoon::potential
{
void SolutionHistory::guess(const Vector &data, const Communicator &ranks, Vector &solution)
{
  for (std::size_t slot = 0; slot < capacity; ++slot)
    latest_products[slot] = slot < count ? dot(past_data[slot], data) : 0;
  latest_products.back() = dot(data, data);
  ranks.sum(latest_products);

  // Least squares by Cholesky's factors of the products, the newest first. Data that add next to
  // nothing are left out, since their large factors would magnify the errors of the solutions.
  double triangle[capacity][capacity]{}, factors[capacity]{};
  std::size_t slots[capacity]{};
  unsigned int rank = 0;
  for (std::size_t age = 1; age <= std::min<std::size_t>(count, capacity); ++age)
  {
    const std::size_t slot = slots[rank] = (count - age) % capacity;
    double rest = products[slot][slot];
    factors[rank] = latest_products[slot];
    for (unsigned int k = 0; k < rank; ++k)
    {
      const double share = triangle[rank][k] =
          (products[slot][slots[k]] -
           std::inner_product(triangle[k], triangle[k] + k, triangle[rank], 0.)) /
          triangle[k][k];
      rest -= share * share;
      factors[rank] -= share * factors[k];
    }
    if (!(rest > 1e-12 * products[slot][slot]))
      continue;
    factors[rank] /= triangle[rank][rank] = std::sqrt(rest);
    ++rank;
  }

  const double *solutions[capacity]{};
  for (unsigned int k = rank; k-- > 0;)
  {
    for (unsigned int j = k + 1; j < rank; ++j)
      factors[k] -= triangle[j][k] * factors[j];
    factors[k] /= triangle[k][k];
    solutions[k] = past_solutions[slots[k]].data();
  }
  add_multiples(factors, solutions, rank, solution.data(), solution.size());
}

void SolutionHistory::remember(const Vector &data, const Vector &solution)
{
  const std::size_t slot = count++ % capacity;
  past_data[slot] = data;
  past_solutions[slot] = solution;
  latest_products[slot] = latest_products.back();
  for (std::size_t other = 0; other < capacity; ++other)
    products[slot][other] = products[other][slot] = latest_products[other];
}
} // namespace pontoon::potential
