#pragma once

#include "models/potential/laplace/fixed_size.h"
#include "models/potential/laplace/line_derivative.h"

namespace pontoon::potential
{
/// A pack cannot itself be a template's argument, which would drop its attributes.
template <typename Number>
struct PackOf
{
  using Type = Pack;
};

template <>
struct PackOf<float>
{
  using Type = SinglePack;
};

/// The nodes of a line, square or cube with n along each edge, each with a pack of values.
template <int dim, int n, typename Number = double>
struct Lattice
{
  using Values = typename PackOf<Number>::Type;
  static constexpr int size = dim == 1 ? n : dim == 2 ? n * n : n * n * n;

  /// A vector at each node.
  struct alignas(sizeof(Values)) Vectors
  {
    Values components[size * dim];
    Values *operator[](int node) { return components + node * dim; }
  };

  /// The derivatives along the lattice's axes, by node and then by axis.
  static void differentiate(const LineDerivative<Number> &derivative, const Values *values,
                            Values *__restrict result)
  {
    for_each_line(
        [&](int axis, int first, int stride)
        {
          derivative.template apply<n>(values + first, stride,
                                       [&](int i, const Values &slope)
                                       { result[(first + i * stride) * dim + axis] = slope; });
        });
  }

  /// Its transpose.
  static void sum_up(const LineDerivative<Number> &transposed, const Values *fluxes,
                     Values *__restrict sums)
  {
    for_each_line(
        [&](int axis, int first, int stride)
        {
          transposed.template apply<n>(fluxes + first * dim + axis, stride * dim,
                                       [&](int i, const Values &term)
                                       {
                                         Values &sum = sums[first + i * stride];
                                         sum = axis > 0 ? sum + term : term;
                                       });
        });
  }

  /// Calls kernel(axis, first node, stride) for each line of nodes.
  template <typename Kernel>
  static void for_each_line(const Kernel &kernel)
  {
    repeat(Fixed<dim>(),
           [&](int axis)
           {
             const int stride = axis == 0 ? 1 : axis == 1 ? n : n * n;
#pragma GCC unroll 1
             for (int line = 0; line < size / n; ++line)
               kernel(axis, line / stride * stride * n + line % stride, stride);
           });
  }
};

/// Calls kernel(dim, n) with both as constants that the compiler knows.
template <typename Kernel>
void with_fixed_lattice(int dimension, unsigned int size, const Kernel &kernel)
{
  if (dimension == 2)
    with_fixed_size<Basis::highest_degree + 1>(size, [&](auto n) { kernel(Fixed<2>(), n); });
  else
    with_fixed_size<Basis::highest_degree_3d + 1>(size, [&](auto n) { kernel(Fixed<3>(), n); });
}
} // namespace pontoon::potential
