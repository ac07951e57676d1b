#pragma once

#include "models/potential/geometry/basis.h"

namespace pontoon::potential
{
/// The derivative along a line of nodes, or its transpose. The nodes lie symmetrically, so either
/// turns an even function into an odd one and the reverse. Treating the two apart halves the work.
template <typename Number>
class LineDerivative
{
public:
  LineDerivative(const Basis &basis, bool transposed)
  {
    const unsigned int n = basis.size;
    const auto entry = [&](unsigned int i, unsigned int j)
    { return basis.derivative[transposed ? j * n + i : i * n + j]; };
    for (unsigned int i = 0; 2 * i < n; ++i)
      for (unsigned int j = 0; 2 * j < n; ++j)
      {
        const double mirrored = entry(i, n - 1 - j);
        of_even[i][j] = (entry(i, j) + mirrored) / 2;
        of_odd[i][j] = (entry(i, j) - mirrored) / 2;
      }
  }

  /// Calls store(i, result) for the n nodes, whose values lie @p stride apart.
  template <int n, typename Values, typename Store>
  void apply(const Values *values, int stride, const Store &store) const
  {
    constexpr int pairs = n / 2;
    Values even[n - pairs], odd[pairs];
    for (int j = 0; j < pairs; ++j)
    {
      even[j] = values[j * stride] + values[(n - 1 - j) * stride];
      odd[j] = values[j * stride] - values[(n - 1 - j) * stride];
    }
    if constexpr (n % 2 == 1)
    {
      even[pairs] = values[pairs * stride];
      store(pairs, dot<pairs>(of_odd[pairs], odd));
    }
    for (int i = 0; i < pairs; ++i)
    {
      const Values odd_part = dot<n - pairs>(of_even[i], even),
                   even_part = dot<pairs>(of_odd[i], odd);
      store(i, even_part + odd_part);
      store(n - 1 - i, even_part - odd_part);
    }
  }

private:
  template <int count, typename Values>
  static Values dot(const Number *factors, const Values *values)
  {
    Values sum = factors[0] * values[0];
    for (int j = 1; j < count; ++j)
      sum += factors[j] * values[j];
    return sum;
  }

  static constexpr unsigned int half = Basis::highest_degree / 2 + 1;
  Number of_even[half][half]{};
  Number of_odd[half][half]{};
};
} // namespace pontoon::potential
