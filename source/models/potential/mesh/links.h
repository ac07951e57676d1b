#pragma once

#include <vector>

namespace pontoon::potential
{
/// A sparse matrix as a list of entries, for the few numbers that cross between packs and other
/// arrays.
class Links
{
public:
  void add(std::size_t to, std::size_t from, double weight)
  {
    const Ends ends{static_cast<unsigned int>(to), static_cast<unsigned int>(from)};
    if (weight == 1)
      plain.push_back(ends);
    else if (weight != 0)
      weighted.push_back({ends, weight});
  }

  /// For entries whose weight is not 1.
  void reserve(std::size_t count) { weighted.reserve(count); }

  bool empty() const { return plain.empty() && weighted.empty(); }

  /// target += matrix source.
  void apply(const double *source, double *target) const
  {
    add_along<&Ends::from, &Ends::to>(source, target);
  }

  /// source += matrix^T target.
  void apply_transposed(const double *target, double *source) const
  {
    add_along<&Ends::to, &Ends::from>(target, source);
  }

private:
  struct Ends
  {
    unsigned int to, from;
  };

  struct Link
  {
    Ends ends;
    double weight;
  };

  template <auto start, auto end>
  void add_along(const double *values, double *sums) const
  {
#pragma GCC unroll 4
    for (const Ends &ends : plain)
      sums[ends.*end] += values[ends.*start];
#pragma GCC unroll 4
    for (const auto &[ends, weight] : weighted)
      sums[ends.*end] += weight * values[ends.*start];
  }

  /// Most have a weight of 1, and go faster without it.
  std::vector<Ends> plain;
  std::vector<Link> weighted;
};
} // namespace pontoon::potential
