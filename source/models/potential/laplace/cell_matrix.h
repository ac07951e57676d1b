#pragma once

#include "models/potential/laplace/fixed_size.h"
#include "models/potential/laplace/fluid_cells.h"

namespace pontoon::potential
{
/// The stiffness matrix of a batch of two-dimensional cells with n nodes along each edge, between
/// the nodes of their lowest n_levels horizontal lines, and without the corners' terms. Because
/// nodes and quadrature points coincide, an entry is two products, plus a sum if its nodes share a
/// line.
template <int n, int n_levels>
class CellMatrix
{
public:
  CellMatrix(const FluidCells &cells, std::size_t batch)
  {
    const double *d = cells.basis.derivative.data(), *weights = cells.basis.weights.data();
    const double *products = cells.basis.derivative_products.data();

    // The paper's k_11, k_12 and k_22, with the quadrature weights; k_11 without that along z. In
    // an upright cell k_11 is the same on all levels.
    const bool is_general = n_levels == n && cells.batches.is_general(batch);
    alignas(sizeof(Pack)) Pack k11[n][n], mixed[n_levels][n][n], k22[n][n];
    const auto set_mixed = [&](int x, int z, const Pack &k12)
    {
      for (int other = 0; other < n && z < n_levels; ++other)
        mixed[z][other][x] = d[x * n + other] * k12;
    };
#pragma GCC unroll 1
    for (int x = 0; x < n; ++x)
      if (is_general)
#pragma GCC unroll 1
        for (int z = 0; z < n; ++z)
        {
          const Pack *m = cells.metric(batch) + (z * n + x) * FluidCells::general_size(2);
          k11[z][x] = m[4] * (m[0] * m[0] + m[1] * m[1]) * (1 / weights[z]);
          k22[x][z] = m[4] * (m[2] * m[2] + m[3] * m[3]);
          set_mixed(x, z, m[4] * (m[0] * m[2] + m[1] * m[3]));
        }
      else
      {
        const Pack *plan = cells.plan.packs() + batch * FluidCells::plan_size;
        const Pack *metric = cells.metric(batch) + x * FluidCells::upright_size(2);
        const Pack width = weights[x] * plan[0];
        k11[0][x] = width * metric[FluidCells::jacobian] * plan[1] * plan[1];
        for (int z = 0; z < n; ++z)
        {
          const Pack slope = plan[1] * (metric[FluidCells::slopes] +
                                        cells.basis.points[z] * metric[FluidCells::slopes + 1]);
          const Pack weight = weights[z] * width;
          k22[x][z] = weight * (1 + slope * slope) * metric[FluidCells::inverse_jacobian];
          set_mixed(x, z, -weight * slope * plan[1]);
        }
      }

    Pack *entry = entries;
    const double *product = products;
#pragma GCC unroll 1
    for (int z = 0; z < n_levels; ++z)
#pragma GCC unroll 1
      for (int other_z = 0; other_z <= z; ++other_z, product += n)
      {
        const double up = d[z * n + other_z], down = d[other_z * n + z];
        repeat(Fixed<n>(),
               [&](int x)
               {
                 const Pack vertical = integral(product, k22[x]);
                 for (int other = 0; other < n; ++other)
                 {
                   const Pack sum = up * mixed[z][x][other] + down * mixed[other_z][other][x];
                   *entry++ = other == x ? sum + vertical : sum;
                 }
               });
      }

    product = products;
#pragma GCC unroll 1
    for (int x = 0; x < n; ++x)
      for (int other = 0; other <= x; ++other, product += n)
      {
        Pack horizontal = integral(product, k11[0]);
        for (int z = 0; z < n_levels; ++z)
        {
          if (is_general && z > 0)
            horizontal = integral(product, k11[z]);
          entries[place(x, z, other, z)] += weights[z] * horizontal;
        }
      }
  }

  /// Where the entry between two nodes is, with x running fastest.
  static constexpr int place(int node, int other)
  {
    const int later = std::max(node, other), earlier = std::min(node, other);
    return place(later % n, later / n, earlier % n, earlier / n);
  }

  alignas(sizeof(Pack)) Pack entries[n_levels * (n_levels + 1) / 2 * n * n];

private:
  /// The entries lie in blocks, one for each pair of levels z >= other_z.
  static constexpr int place(int x, int z, int other_x, int other_z)
  {
    return ((z * (z + 1) / 2 + other_z) * n + x) * n + other_x;
  }

  /// That of k times the slopes of two polynomials, along a line.
  static Pack integral(const double *products, const Pack (&k)[n])
  {
    Pack sum = products[0] * k[0];
    for (int q = 1; q < n; ++q)
      sum += products[q] * k[q];
    return sum;
  }
};
} // namespace pontoon::potential
