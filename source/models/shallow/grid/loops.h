#pragma once

#include "base/simd.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <type_traits>
#include <vector>

namespace pontoon::shallow
{
using Array = std::vector<double>;
using Index = std::size_t;

/// The indices from begin up to, but without, end.
struct Span
{
  Index begin = 0;
  Index end = 0;

  Index size() const { return end - begin; }

  /// If these are cells: all their edges, and those between them. Edge i is left of cell i.
  Span edges() const { return {begin, end + 1}; }
  Span inner_edges() const { return {begin + 1, end}; }
};

/// Calls a kernel that reads nothing that it writes for another index. Inside a function marked
/// PONTOON_VECTORIZED, the compiler turns the same body into vector and scalar code.
template <typename Kernel>
void for_each(Span span, const Kernel &kernel)
{
#ifndef __clang__
#pragma GCC ivdep
#endif
  for (Index i = span.begin; i < span.end; ++i)
    kernel(i);
}

/// Combines each of several kinds of terms, starting from 0. They are worked out a block at a time,
/// as the compiler vectorizes no loop that would change the order of a sum.
template <Index count, typename Terms, typename Combine>
std::array<double, count> reduce(Span span, const Terms &terms, const Combine &combine)
{
  constexpr Index block = 64;
  std::array<std::array<double, block>, count> partial{};
  for (Index first = span.begin; first < span.end; first += block)
    for_each({0, std::min(block, span.end - first)},
             [&](Index i)
             {
               const std::array<double, count> own{terms(first + i)};
               for (Index k = 0; k < count; ++k)
                 partial[k][i] = combine(partial[k][i], own[k]);
             });
  std::array<double, count> results{};
  for (Index k = 0; k < count; ++k)
    for (Index i = 0; i < std::min(block, span.size()); ++i)
      results[k] = combine(results[k], partial[k][i]);
  return results;
}

/// Single precision for the plan's kernels, where no number is a double, and else double.
template <typename... Numbers>
using RealFor =
    std::conditional_t<std::is_same_v<std::common_type_t<Numbers...>, float>, float, double>;

/// Unlike std::max and std::min these return values, which keeps branches out of the kernels.
template <typename A, typename B, typename Real = RealFor<A, B>>
Real larger(A a, B b)
{
  return Real(a) > Real(b) ? Real(a) : Real(b);
}

template <typename A, typename B, typename Real = RealFor<A, B>>
Real smaller(A a, B b)
{
  return Real(a) < Real(b) ? Real(a) : Real(b);
}

template <typename Number, typename Real = RealFor<Number>>
Real square(Number value)
{
  return Real(value) * Real(value);
}

/// Rises from 0 at @p low to 1 at @p high.
template <typename Number>
RealFor<Number> ramp(Number value, RealFor<Number> low, RealFor<Number> high)
{
  return smaller(larger((value - low) * (1 / (high - low)), 0), 1);
}

template <Index count, typename Terms>
std::array<double, count> sums_over(Span span, const Terms &terms)
{
  return reduce<count>(span, terms, [](double a, double b) { return a + b; });
}

template <typename Term>
double sum_over(Span span, const Term &term)
{
  return sums_over<1>(span, term)[0];
}

template <typename Term>
double max_over(Span span, const Term &term)
{
  return reduce<1>(span, term, [](double a, double b) { return larger(a, b); })[0];
}

/// The one of two numbers that is nearer to 0, or 0 if that lies between them.
template <typename Real>
Real minmod(Real a, Real b)
{
  return larger(smaller(a, b), smaller(larger(a, b), 0));
}

/// Van Leer's monotonized central slope, from the differences to the two neighbours.
template <typename Real>
Real limited_slope(Real left, Real right)
{
  return minmod((left + right) / 2, 2 * minmod(left, right));
}

/// The part of a difference that the differences on its two sides do not share. It is all of it at
/// a jump, and of second order where the flow is smooth.
template <typename Real>
Real jump(Real left, Real own, Real right)
{
  return own - (minmod(own, left) + minmod(own, right)) / 2;
}
} // namespace pontoon::shallow
