#pragma once

#include "base/aligned_array.h"
#include "base/simd.h"

#include <algorithm>

namespace pontoon::potential
{
/// Numbers that start on a cache line, to be read as packs.
class PackedArray
{
public:
  PackedArray() = default;
  explicit PackedArray(std::size_t n_packs) : numbers(n_packs * lanes) {}

  Pack *packs() { return reinterpret_cast<Pack *>(numbers.data()); }
  const Pack *packs() const { return reinterpret_cast<const Pack *>(numbers.data()); }
  double *data() { return numbers.data(); }
  const double *data() const { return numbers.data(); }
  double &operator[](std::size_t index) { return numbers[index]; }
  double operator[](std::size_t index) const { return numbers[index]; }
  std::size_t size() const { return numbers.size(); }

  void set_zero() { std::fill(numbers.begin(), numbers.end(), 0.); }

private:
  AlignedArray<double> numbers;
};
} // namespace pontoon::potential
