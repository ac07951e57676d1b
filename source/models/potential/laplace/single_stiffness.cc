#include "models/potential/laplace/single_stiffness.h"

#include "models/potential/laplace/lattice.h"
#include "models/potential/laplace/prefetch.h"

namespace pontoon::potential
{
namespace
{
constexpr unsigned int width = 2 * lanes;

/// Along each vertical of an upright cell, with u the derivatives along the unit cell's axes and w
/// the node's weight on the vertical:
///
///     flux_x = w along_x (u_x - tilt_x u_z),     flux_z = w up u_z - tilt_x flux_x - ...
///
/// The factors are `up`, and then for x and y these. The tilt is linear in the height.
enum Upright : unsigned int
{
  along,
  floor_tilt,
  tilt_increase,
  per_axis
};

constexpr unsigned int upright_size(int dimension)
{
  return 1 + per_axis * (dimension - 1);
}

/// A general cell has the lower half of a symmetric matrix at each node.
constexpr unsigned int general_size(int dimension)
{
  return dimension * (dimension + 1) / 2;
}

/// Stores a batch's numbers in its half of a pack.
void store(const Pack &values, float *half)
{
  for (unsigned int lane = 0; lane < lanes; ++lane)
    half[lane] = values[lane];
}
} // namespace

template <int dim, int n>
struct SingleKernels
{
  using Cell = Lattice<dim, n, float>;
  static constexpr int vertical = dim - 1, n_verticals = Cell::size / n;

  PONTOON_VECTORIZED static void convert_upright(const SingleStiffness &own, std::size_t batch,
                                                 float *factors)
  {
    const FluidCells &cells = own.cells;
    const Pack *plan = cells.plan.packs() + batch * FluidCells::plan_size;
    const Pack *metric = cells.metric(batch);
    const Pack area = plan[0] * (1 / (own.unit * cells.basis.weights[0]));
    for (int foot = 0; foot < n_verticals; ++foot, metric += FluidCells::upright_size(dim))
    {
      const Pack weight = area * cells.unit_weights[foot];
      const Pack &inverse = metric[FluidCells::inverse_jacobian];
      store(weight * inverse, factors);
      factors += width;
      for (int axis = 0; axis < vertical; ++axis, factors += std::size_t{per_axis} * width)
      {
        const Pack *slopes = metric + FluidCells::slopes + 2 * axis;
        store(weight * metric[FluidCells::jacobian] * plan[1 + axis] * plan[1 + axis],
              factors + std::size_t{along} * width);
        store(slopes[0] * inverse, factors + std::size_t{floor_tilt} * width);
        store(slopes[1] * inverse, factors + std::size_t{tilt_increase} * width);
      }
    }
  }

  PONTOON_VECTORIZED static void convert_general(const SingleStiffness &own, std::size_t batch,
                                                 float *factors)
  {
    const Pack *metric = own.cells.metric(batch);
    const double scale = 1 / own.unit;
    for (int node = 0; node < Cell::size; ++node, metric += FluidCells::general_size(dim))
      for (int i = 0; i < dim; ++i)
        for (int j = 0; j <= i; ++j, factors += width)
        {
          Pack product{};
          for (int k = 0; k < dim; ++k)
            product += metric[i * dim + k] * metric[j * dim + k];
          store(product * metric[dim * dim] * scale, factors);
        }
  }

  static void weigh_upright(const Basis &basis, const SinglePack *factors,
                            typename Cell::Vectors &work)
  {
    float weights[n], heights[n];
    std::copy_n(basis.weights.begin(), n, weights);
    std::copy_n(basis.points.begin(), n, heights);
#pragma GCC unroll 1
    for (int foot = 0; foot < n_verticals; ++foot, factors += upright_size(dim))
      repeat(Fixed<n>(),
             [&](int level)
             {
               SinglePack *const u = work[level * n_verticals + foot];
               const SinglePack rise = weights[level] * u[vertical];
               SinglePack upward = factors[0] * rise;
               for (int axis = 0; axis < vertical; ++axis)
               {
                 const SinglePack *own = factors + 1 + per_axis * axis;
                 const SinglePack tilt = own[floor_tilt] + heights[level] * own[tilt_increase];
                 u[axis] = own[along] * (weights[level] * u[axis] - tilt * rise);
                 upward -= tilt * u[axis];
               }
               u[vertical] = upward;
             });
  }

  static void weigh_general(const SinglePack *factors, typename Cell::Vectors &work)
  {
#pragma GCC unroll 1
    for (int node = 0; node < Cell::size; ++node, factors += general_size(dim))
    {
      SinglePack flux[dim]{};
      for (int i = 0; i < dim; ++i)
        for (int j = 0; j < dim; ++j)
          flux[i] += factors[general_size(std::max(i, j)) + std::min(i, j)] * work[node][j];
      std::copy_n(flux, dim, work[node]);
    }
  }

  PONTOON_VECTORIZED static void apply(const SingleStiffness &own, const float *values,
                                       float *__restrict sums)
  {
    const unsigned int *places = own.places.data();
    for (const SingleStiffness::Pair &pair : own.pairs)
    {
      const float *first_factor = &own.factors[pair.first_factor];
      const auto *factors = reinterpret_cast<const SinglePack *>(first_factor);
      prefetch(first_factor, first_factor + n_verticals * upright_size(dim) * width);

      alignas(sizeof(SinglePack)) SinglePack nodal[Cell::size];
#pragma GCC unroll 1
      for (int node = 0; node < Cell::size; ++node)
        gather(std::make_integer_sequence<int, width>(), values, places + node * width,
               nodal[node]);

      typename Cell::Vectors work;
      Cell::differentiate(own.derivative, nodal, work[0]);
      if (pair.is_general)
        weigh_general(factors, work);
      else
        weigh_upright(own.cells.basis, factors, work);
      Cell::sum_up(own.transposed_derivative, work[0], nodal);

      const auto *shares = reinterpret_cast<const float *>(nodal);
#pragma GCC unroll 8
      for (unsigned int i = 0; i < Cell::size * width; ++i)
        sums[places[i]] += shares[i];
      places += Cell::size * width;
    }
  }

  template <int... lane>
  static void gather(std::integer_sequence<int, lane...>, const float *values,
                     const unsigned int *places, SinglePack &result)
  {
    result = SinglePack{values[places[lane]]...};
  }
};

SingleStiffness::SingleStiffness(const FluidCells &cells, const VerticalOrder &order, double unit)
    : cells(cells), order(order), unit(unit), derivative(cells.basis, false),
      transposed_derivative(cells.basis, true)
{
  const Mesh &mesh = cells.mesh;
  const CellBatches &batches = cells.batches;
  places.reserve((batches.cells.size() + 3 * std::size_t{lanes}) * mesh.nodes_per_cell);
  std::size_t n_factors = 0;
  for (std::size_t first = 0; first < batches.size(); first = pairs.back().batches[1] + 1)
  {
    const bool is_general = batches.is_general(first);
    const bool is_alone =
        first + 1 == batches.size() || batches.is_general(first + 1) != is_general;
    pairs.push_back({{first, is_alone ? first : first + 1}, is_general, n_factors});
    n_factors +=
        std::size_t{width} * (is_general ? mesh.nodes_per_cell * general_size(mesh.dimension)
                                         : mesh.verticals_per_cell * upright_size(mesh.dimension));

    const std::size_t start = places.size();
    places.resize(start + std::size_t{width} * mesh.nodes_per_cell, order.spare);
    for (unsigned int lane = 0; lane < (is_alone ? lanes : width); ++lane)
      if (const unsigned int cell = batches.cells[first * lanes + lane];
          cell != CellBatches::vacant)
        for (std::size_t local = 0; local < mesh.nodes_per_cell; ++local)
          places[start + local * width + lane] = order.places[mesh.node(cell, local)];
  }
  factors.resize(n_factors);
  convert(batches.size());
}

void SingleStiffness::convert(std::size_t n_batches)
{
  with_fixed_lattice(cells.mesh.dimension, cells.basis.size,
                     [&](auto dim, auto n)
                     {
                       using Kernels = SingleKernels<dim, n>;
                       for (const auto &[batches, is_general, first] : pairs)
                         for (std::size_t half = 0; half < 2 && batches[half] < n_batches; ++half)
                           (is_general ? Kernels::convert_general : Kernels::convert_upright)(
                               *this, batches[half], &factors[first + half * lanes]);
                     });
}

void SingleStiffness::apply(Floats &values, Floats &sums) const
{
  const Mesh &mesh = cells.mesh;
  order.update_ghosts(values);
  order.distribute(values);
  std::fill(sums.begin(), sums.end(), 0.F);
  with_fixed_lattice(mesh.dimension, cells.basis.size,
                     [&](auto dim, auto n)
                     { SingleKernels<dim, n>::apply(*this, values.data(), sums.data()); });
  for (const CornerTerm &term : cells.corners)
  {
    const unsigned int a = order.places[mesh.node(term.cell, term.nodes[0])],
                       b = order.places[mesh.node(term.cell, term.nodes[1])];
    const float force = term.stiffness / unit * (values[a] - values[b]);
    sums[a] += force;
    sums[b] -= force;
  }
  order.condense(sums);
  order.collect_ghosts(sums);
}
} // namespace pontoon::potential
