#pragma once

#include "base/large_array.h"

namespace pontoon::potential
{
/// A sparse matrix as a list of entries, for the few numbers that cross between packs and other
/// arrays.
class Links
{
public:
  void add(std::size_t to, std::size_t from, double weight)
  {
    if (weight != 0)
      links.push_back({static_cast<unsigned int>(to), static_cast<unsigned int>(from), weight});
  }

  void reserve(std::size_t count) { links.reserve(count); }
  bool empty() const { return links.empty(); }

  /// target += matrix source.
  void apply(const double *source, double *target) const
  {
#pragma GCC unroll 4
    for (const auto &[to, from, weight] : links)
      target[to] += weight * source[from];
  }

  /// source += matrix^T target.
  void apply_transposed(const double *target, double *source) const
  {
#pragma GCC unroll 4
    for (const auto &[to, from, weight] : links)
      source[from] += weight * target[to];
  }

private:
  struct Link
  {
    unsigned int to, from;
    double weight;
  };

  LargeArray<Link> links;
};
} // namespace pontoon::potential
