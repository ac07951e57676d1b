#include "models/potential/laplace/condensation.h"

#include "models/potential/laplace/fixed_size.h"

#include <numeric>

namespace pontoon::potential
{
namespace
{
constexpr int largest = Basis::highest_degree + 1;

/// The stiffness matrix of a batch of cells, entry by entry. Because nodes and quadrature points
/// coincide, an entry is two products, plus a sum if its nodes share a line.
template <int n>
class CellMatrix
{
public:
  CellMatrix(const FluidCells &cells, std::size_t batch)
  {
    const double *d = derivative = cells.basis.derivative.data();
    const Pack *plan = cells.plan.packs() + batch * FluidCells::plan_size;
    const Pack *metric = cells.metric.batch(batch);

    // The paper's k_11, k_12 and k_22, with the quadrature weights.
    Pack k11[n][n], k22[n][n];
    for (int z = 0; z < n; ++z)
      for (int x = 0; x < n; ++x, metric += FluidCells::slopes + 1)
      {
        const Pack weight = cells.unit_weights[z * n + x] * plan[0];
        const Pack slope = metric[FluidCells::slopes] * plan[1];
        k11[z][x] = weight * metric[FluidCells::jacobian] * plan[1] * plan[1];
        k12[z][x] = -weight * slope * plan[1];
        k22[x][z] = weight * (1 + slope * slope) * metric[FluidCells::inverse_jacobian];
      }

    for (int line = 0; line < n; ++line)
      for (int i = 0; i < n; ++i)
        for (int j = 0; j <= i; ++j)
        {
          Pack horizontal{}, vertical{};
          for (int q = 0; q < n; ++q)
          {
            horizontal += d[q * n + i] * d[q * n + j] * k11[line][q];
            vertical += d[q * n + i] * d[q * n + j] * k22[line][q];
          }
          along_x[line][i][j] = along_x[line][j][i] = horizontal;
          along_z[line][i][j] = along_z[line][j][i] = vertical;
        }
  }

  /// Writes a node's whole row, with x running fastest.
  void row(int node, Pack *result) const
  {
    const int x = node % n, z = node / n;
    const double *d = derivative;
    for (int other_z = 0; other_z < n; ++other_z)
      for (int other_x = 0; other_x < n; ++other_x)
        result[other_z * n + other_x] =
            d[z * n + other_z] * (d[other_x * n + x] * k12[z][other_x]) +
            d[x * n + other_x] * (d[other_z * n + z] * k12[other_z][x]);
    for (int other = 0; other < n; ++other)
    {
      result[z * n + other] += along_x[z][x][other];
      result[other * n + x] += along_z[x][z][other];
    }
  }

private:
  const double *derivative;
  Pack k12[n][n];
  Pack along_x[n][n][n];
  Pack along_z[n][n][n];
};

template <int n>
void factorize_batch(const FluidCells &cells, std::size_t batch, const unsigned int *order,
                     Pack *__restrict lower, Pack *__restrict rim)
{
  constexpr int inside = (n - 2) * (n - 2);
  const CellMatrix<n> matrix(cells, batch);
  for (int i = 0; i < n * n; ++i)
  {
    Pack row[n * n];
    matrix.row(order[i], row);

    // The row of L D.
    Pack scaled[inside];
    for (int j = 0; j < std::min(i + 1, inside); ++j)
    {
      Pack entry = row[order[j]];
      for (int k = 0; k < j; ++k)
        entry -= scaled[k] * lower[j * inside + k];
      scaled[j] = entry;
      lower[i * inside + j] = j == i ? 1 / entry : entry * lower[j * inside + j];
    }
    for (int j = inside; j <= i; ++j)
    {
      Pack entry = row[order[j]];
      for (int k = 0; k < inside; ++k)
        entry -= scaled[k] * lower[j * inside + k];
      *rim++ = entry;
    }
  }
}

PONTOON_VECTORIZED void factorize_any(const FluidCells &cells, std::size_t batch,
                                      const unsigned int *order, Pack *lower, Pack *rim)
{
  with_fixed_size<largest>(cells.basis.size,
                           [&](auto n) { factorize_batch<n>(cells, batch, order, lower, rim); });
}

/// Calls kernel(n, lower, nodes, cells in the batch) for each batch.
template <typename Kernel>
void for_each_factor(const FluidCells &cells, const Pack *factors, const Kernel &kernel)
{
  with_fixed_size<largest>(
      cells.basis.size,
      [&](auto n)
      {
        for (std::size_t batch = 0; batch < cells.n_batches; ++batch)
          kernel(n, factors + batch * n * n * (n - 2) * (n - 2),
                 &cells.batch_nodes[batch * n * n * lanes],
                 std::min<std::size_t>(lanes, cells.mesh.cells.size() - batch * lanes));
      });
}

PONTOON_VECTORIZED void forward_all(const FluidCells &cells, const unsigned int *order,
                                    const Pack *factors, double *values)
{
  for_each_factor(cells, factors,
                  [&](auto n, const Pack *lower, const unsigned int *nodes, unsigned int count)
                  {
                    constexpr int inside = (n - 2) * (n - 2);
                    Pack local[inside];
                    for (int i = 0; i < n * n; ++i)
                    {
                      const unsigned int *here = nodes + order[i] * lanes;
                      Pack change{};
                      for (int k = 0; k < std::min(i, inside); ++k)
                        change -= lower[i * inside + k] * local[k];
                      if (i < inside)
                      {
                        gather(values, here, local[i]);
                        local[i] += change;
                      }
                      for (unsigned int lane = 0; lane < count; ++lane)
                        values[here[lane]] += change[lane];
                    }
                  });
}

PONTOON_VECTORIZED void backward_all(const FluidCells &cells, const unsigned int *order,
                                     const Pack *factors, double *values)
{
  for_each_factor(cells, factors,
                  [&](auto n, const Pack *lower, const unsigned int *nodes, unsigned int count)
                  {
                    constexpr int inside = (n - 2) * (n - 2);
                    Pack local[n * n];
                    for (int i = 0; i < n * n; ++i)
                      gather(values, nodes + order[i] * lanes, local[i]);
                    for (int k = 0; k < inside; ++k)
                      local[k] *= lower[k * inside + k];
                    for (int i = n * n - 1; i >= inside; --i)
                      for (int k = 0; k < inside; ++k)
                        local[k] -= lower[i * inside + k] * local[i];
                    for (int i = inside - 1; i >= 0; --i)
                    {
                      for (int k = 0; k < i; ++k)
                        local[k] -= lower[i * inside + k] * local[i];
                      for (unsigned int lane = 0; lane < count; ++lane)
                        values[nodes[order[i] * lanes + lane]] = local[i][lane];
                    }
                  });
}
} // namespace

Condensation::Condensation(const FluidCells &cells) : order(cells.mesh.nodes_per_cell), cells(cells)
{
  std::iota(order.begin(), order.end(), 0);
  const auto is_inside = [&](unsigned int node)
  {
    const auto indices = cells.node_indices(node);
    return indices[0] % cells.basis.degree != 0 && indices[2] % cells.basis.degree != 0;
  };
  n_inside = std::stable_partition(order.begin(), order.end(), is_inside) - order.begin();
  n_rim = order.size() - n_inside;
  rim_matrix = PackedArray(n_rim * (n_rim + 1) / 2);
  factors = PackedArray(cells.n_batches * order.size() * n_inside);
}

void Condensation::factorize(std::size_t batch)
{
  factorize_any(cells, batch, order.data(), factors.packs() + batch * order.size() * n_inside,
                rim_matrix.packs());
}

void Condensation::forward(Vector &values) const
{
  forward_all(cells, order.data(), factors.packs(), values.data());
}

void Condensation::backward(Vector &values) const
{
  backward_all(cells, order.data(), factors.packs(), values.data());
}
} // namespace pontoon::potential
