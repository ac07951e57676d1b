#pragma once

#include "models/shallow/grid/loops.h"

namespace pontoon::shallow
{
/// The equations lower[i] x[i - 1] + diagonal[i] x[i] + upper[i] x[i + 1] = values[i].
struct Tridiagonal
{
  explicit Tridiagonal(Index size) : lower(size), diagonal(size), upper(size), values(size) {}

  /// Leaves x in `values`, and overwrites the matrix, which must need no pivoting.
  void solve();

  Array lower;
  Array diagonal;
  Array upper;
  Array values;
};
} // namespace pontoon::shallow
