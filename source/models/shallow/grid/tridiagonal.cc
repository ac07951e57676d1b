#include "models/shallow/grid/tridiagonal.h"

namespace pontoon::shallow
{
// Each row of Thomas's algorithm waits for the division of the row before. Eliminating from both
// ends toward the middle gives the processor two such chains to work on.
PONTOON_VECTORIZED void Tridiagonal::solve()
{
  /// The last eliminated row, as x = value - factor * (the next x toward the middle).
  struct Front
  {
    double factor = 0;
    double value = 0;
  };
  const auto eliminate = [&](Front &front, Index i, const Array &outward, Array &inward)
  {
    const double inverse = 1 / (diagonal[i] - outward[i] * front.factor);
    front = {inward[i] * inverse, (values[i] - outward[i] * front.value) * inverse};
    inward[i] = front.factor;
    values[i] = front.value;
  };

  const Index last = values.size() - 1;
  const Index middle = values.size() / 2;
  Front top;
  Front bottom;
  for (Index k = 0; k < middle; ++k)
  {
    eliminate(top, k, lower, upper);
    if (last - k > middle)
      eliminate(bottom, last - k, upper, lower);
  }
  values[middle] = (values[middle] - lower[middle] * top.value - upper[middle] * bottom.value) /
                   (diagonal[middle] - lower[middle] * top.factor - upper[middle] * bottom.factor);

  double above = values[middle];
  double below = values[middle];
  for (Index k = 1; k <= middle; ++k)
  {
    above = values[middle - k] -= upper[middle - k] * above;
    if (middle + k <= last)
      below = values[middle + k] -= lower[middle + k] * below;
  }
}
} // namespace pontoon::shallow
