#include "models/potential/laplace/condensation.h"

#include "base/vectors.h"
#include "models/potential/laplace/cell_matrix.h"
#include "models/potential/laplace/elimination.h"
#include "models/potential/laplace/fixed_size.h"
#include "models/potential/laplace/skyline.h"

namespace pontoon::potential
{
namespace
{
/// How the cells of one kind are condensed. A batch's factors are those of its cells and then those
/// of their joints; its values are the cells' inside, their joints and their rims.
template <int n, bool is_whole>
struct Kind
{
  static constexpr int n_levels = is_whole ? n - 1 : n;
  static constexpr int n_inside = (n - 2) * (is_whole ? n - 1 : n - 2);
  static constexpr int n_rim = n * n_levels - n_inside;

  /// A joint is the side between a column and the part of its run to the left.
  static constexpr int n_joint = is_whole ? n_levels : 0;

  using Matrix = CellMatrix<n, n_levels>;
  using Cells = Elimination<n_inside, n_rim>;
  using Joints = Elimination<n_joint, n_rim>;

  static constexpr int factors_size = Cells::factors_size + Joints::factors_size;
  static constexpr int values_size = n_inside + n_joint + n_rim;

  /// A cell's nodes: those inside, the left side upward, the right side, and the rest of the rim.
  static constexpr auto order = []
  {
    const auto group_of = [](int x, int z) {
      return x == 0 ? 1 : x == n - 1 ? 2 : is_whole || z % (n - 1) != 0 ? 0 : 3;
    };
    std::array<int, Cells::size> nodes{};
    for (int group = 0, count = 0; group < 4; ++group)
      for (int node = 0; node < Cells::size; ++node)
        if (group_of(node % n, node / n) == group)
          nodes[count++] = node;
    return nodes;
  }();

  /// Where the matrix keeps its entries for the nodes in that order.
  static constexpr auto places = []
  {
    std::array<std::array<unsigned short, Cells::size>, Cells::size> table{};
    for (int i = 0; i < Cells::size; ++i)
      for (int j = 0; j < Cells::size; ++j)
        table[i][j] = Matrix::place(order[i], order[j]);
    return table;
  }();
};

/// Joins a run's matrix and that of the column to its right, in the run's place.
template <typename Kind>
void join(const Pack *column, Pack *factors, Pack *run)
{
  constexpr int m = Kind::n_joint;
  alignas(sizeof(Pack)) Pack joined[3 * m][3 * m];
  for (int i = 0; i < m; ++i)
    for (int j = 0; j < m; ++j)
    {
      joined[i][j] = run[triangle_place(m + i, m + j)] + column[triangle_place(i, j)];
      joined[m + i][j] = run[triangle_place(m + j, i)];
      joined[m + i][m + j] = run[triangle_place(i, j)];
      joined[2 * m + i][j] = column[triangle_place(m + i, j)];
      joined[2 * m + i][m + j] = Pack{};
      joined[2 * m + i][2 * m + j] = column[triangle_place(m + i, m + j)];
    }
  Kind::Joints::factorize([&](int i, int j) { return joined[i][j]; }, factors, run);
}

template <typename Kind>
PONTOON_VECTORIZED void factorize_batch(const FluidCells &cells, std::size_t batch, Pack *factors,
                                        Pack *rim)
{
  const typename Kind::Matrix matrix(cells, batch);
  const bool continues = cells.batches.continues(batch);
  alignas(sizeof(Pack)) Pack column[triangle_place(Kind::n_rim, 0)];
  Kind::Cells::factorize([&](int i, int j) { return matrix.entries[Kind::places[i][j]]; }, factors,
                         continues ? column : rim);
  if constexpr (Kind::n_joint > 0)
    if (continues)
      join<Kind>(column, factors + Kind::Cells::factors_size, rim);
}

template <typename Kind>
PONTOON_VECTORIZED void forward_batch(bool continues, const Pack *factors, const Pack *sums,
                                      Pack *values)
{
  constexpr int m = Kind::n_joint;
  Pack *joint = values + Kind::n_inside, *rim = joint + m;
  Kind::Cells::forward(
      factors, [&](int i) { return sums[Kind::order[i]]; }, values, rim);
  if constexpr (m > 0)
    if (continues)
    {
      const Pack *run = rim - Kind::values_size;
      Pack joined[3 * m];
      for (int i = 0; i < m; ++i)
      {
        joined[i] = run[m + i] + rim[i];
        joined[m + i] = run[i];
        joined[2 * m + i] = rim[m + i];
      }
      Kind::Joints::forward(
          factors + Kind::Cells::factors_size, [&](int i) { return joined[i]; }, joint, rim);
    }
}

template <typename Kind>
PONTOON_VECTORIZED void backward_batch(bool continues, const Pack *factors, Pack *values,
                                       Pack *result)
{
  constexpr int m = Kind::n_joint;
  Pack *joint = values + Kind::n_inside, *rim = joint + m;
  if constexpr (m > 0)
    if (continues)
    {
      Kind::Joints::backward(factors + Kind::Cells::factors_size, joint, rim);
      Pack *run = rim - Kind::values_size;
      for (int i = 0; i < m; ++i)
      {
        run[i] = rim[i];
        run[m + i] = rim[i] = joint[i];
      }
    }
  Kind::Cells::backward(factors, values, rim);
  for (int i = 0; i < Kind::Cells::size; ++i)
    result[Kind::order[i]] -= values[i < Kind::n_inside ? i : i + m];
}

template <typename Kind>
PONTOON_VECTORIZED double product_in_batch(bool continues, const Pack *factors, const Pack *a,
                                           const Pack *b)
{
  Pack sum{};
  Kind::Cells::add_product(factors, a, b, sum);
  if (continues)
    Kind::Joints::add_product(factors + Kind::Cells::factors_size, a + Kind::n_inside,
                              b + Kind::n_inside, sum);
  return sum_of(sum);
}

PONTOON_VECTORIZED void keep(const Pack &shares, int count, Pack *values)
{
  for (int i = 0; i < count; ++i)
    values[i] *= shares;
}

/// Calls kernel(kind) with that of a batch.
template <typename Kernel>
void with_kind(const FluidCells &cells, std::size_t batch, const Kernel &kernel)
{
  with_fixed_size<Basis::highest_degree + 1>(cells.basis.size,
                                             [&](auto n)
                                             {
                                               if (cells.batches.kinds[batch] == Mesh::Kind::whole)
                                                 kernel(Kind<n, true>());
                                               else
                                                 kernel(Kind<n, false>());
                                             });
}
} // namespace

Condensation::Condensation(const FluidCells &cells)
    : cells(cells), rim_matrix(triangle_place(4 * cells.basis.degree, 0)),
      goes_on(cells.batches.size())
{
  const CellBatches &batches = cells.batches;
  for (std::size_t slot = 0; slot < batches.cells.size(); ++slot)
    goes_on[slot] =
        batches.continues(slot / lanes + 1) && batches.cells[slot + lanes] != CellBatches::vacant
            ? 1
            : 0;

  Start next{};
  for (std::size_t batch = 0; batch < cells.batches.size(); ++batch)
    with_kind(cells, batch,
              [&](auto kind)
              {
                starts.push_back(next);
                next = {next.factors + kind.factors_size, next.values + kind.values_size};
              });
  starts.push_back(next);
  factors = PackedArray(next.factors);
}

std::vector<Condensation::Rim> Condensation::rims() const
{
  const CellBatches &batches = cells.batches;
  std::vector<Rim> result;
  for (std::size_t slot = 0; slot < batches.cells.size(); ++slot)
  {
    const std::size_t batch = slot / lanes;
    if (batches.cells[slot] == CellBatches::vacant || goes_on[slot] != 0)
      continue;

    std::size_t first = slot;
    while (batches.continues(first / lanes))
      first -= lanes;
    with_kind(cells, batch,
              [&](auto kind)
              {
                const std::size_t pack = starts[batch].values + kind.n_inside + kind.n_joint;
                Rim &rim = result.emplace_back(Rim{slot, {}, pack});
                for (int i = 0; i < kind.n_rim; ++i)
                  rim.nodes.push_back(
                      cells.mesh.node(batches.cells[i < kind.n_joint ? first : slot],
                                      kind.order[kind.n_inside + i]));
              });
  }
  return result;
}

const PackedArray &Condensation::factorize(std::size_t batch)
{
  with_kind(cells, batch,
            [&](auto kind)
            {
              factorize_batch<decltype(kind)>(cells, batch, factors.packs() + starts[batch].factors,
                                              rim_matrix.packs());
            });
  return rim_matrix;
}

void Condensation::forward(std::size_t batch, const CellField &sums, const Links &links,
                           PackedArray &values, double *rows) const
{
  with_kind(cells, batch,
            [&](auto kind)
            {
              forward_batch<decltype(kind)>(
                  cells.batches.continues(batch), factors.packs() + starts[batch].factors,
                  sums.batch(batch), values.packs() + starts[batch].values);

              // A finished rim must hand nothing on to its run's vacant slots.
              links.apply_transposed(values.data(), rows);
              keep(goes_on.packs()[batch], kind.n_rim,
                   values.packs() + starts[batch].values + kind.n_inside + kind.n_joint);
            });
}

void Condensation::backward(std::size_t batch, const Links &links, const double *rows,
                            PackedArray &values, CellField &result) const
{
  links.apply(rows, values.data());
  with_kind(cells, batch,
            [&](auto kind)
            {
              backward_batch<decltype(kind)>(
                  cells.batches.continues(batch), factors.packs() + starts[batch].factors,
                  values.packs() + starts[batch].values, result.batch(batch));
            });
}

double Condensation::product(std::size_t batch, const PackedArray &a, const PackedArray &b) const
{
  double sum = 0;
  const Start &start = starts[batch];
  with_kind(cells, batch,
            [&](auto kind)
            {
              sum = product_in_batch<decltype(kind)>(
                  cells.batches.continues(batch), factors.packs() + start.factors,
                  a.packs() + start.values, b.packs() + start.values);
            });
  return sum;
}

void Condensation::add(std::size_t batch, double factor, const PackedArray &a,
                       PackedArray &sum) const
{
  const std::size_t first = starts[batch].values * lanes;
  add_multiple(factor, a.data() + first, sum.data() + first,
               starts[batch + 1].values * lanes - first);
}
} // namespace pontoon::potential
