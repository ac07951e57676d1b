#pragma once

#include "base/simd.h"

#include <boost/align/aligned_allocator.hpp>

#include <algorithm>
#include <vector>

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
  std::vector<double, boost::alignment::aligned_allocator<double, sizeof(Pack)>> numbers;
};
} // namespace pontoon::potential
