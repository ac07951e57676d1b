#include "models/potential/laplace/single_stiffness.h"

#include "models/potential/laplace/lattice.h"
#include "models/potential/laplace/prefetch.h"

#include <cstring>

namespace pontoon::potential
{
namespace
{
constexpr unsigned int width = 2 * lanes;

/// What moves at once along a run. It may begin at any place.
using Four = float __attribute__((vector_size(4 * sizeof(float))));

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

  /// A pair's runs, by vertical and by fours of levels. Of each four packs, pack i has the lanes i,
  /// i + 4 and so on, so that a transposition sorts them by level.
  static constexpr int n_fours = (n + 3) / 4;
  using Lanes = float __attribute__((vector_size(sizeof(SinglePack))));
  struct alignas(sizeof(Lanes)) Runs
  {
    Lanes packs[n_verticals][n_fours][4];

    /// Calls visit(place, stored) for each four levels.
    template <typename Visit>
    void for_each(const unsigned int *places, const Visit &visit)
    {
#pragma GCC unroll 1
      for (unsigned int lane = 0; lane < width; ++lane)
#pragma GCC unroll 4
        for (int foot = 0; foot < n_verticals; ++foot, ++places)
          for (int four = 0; four < n_fours; ++four)
            visit(*places + 4 * four,
                  reinterpret_cast<float *>(&packs[foot][four][lane % 4]) + lane / 4 * 4);
    }
  };

  static void gather(const unsigned int *places, const Lanes &ceilings, const float *values,
                     SinglePack *nodal)
  {
    Runs runs;
    runs.for_each(places, [&](unsigned int place, float *stored)
                  { std::memcpy(stored, values + place, sizeof(Four)); });
#pragma GCC unroll 1
    for (int foot = 0; foot < n_verticals; ++foot)
    {
      alignas(sizeof(Lanes)) Lanes levels[4 * n_fours];
      repeat(Fixed<n_fours>(),
             [&](int four) { transpose_fours(runs.packs[foot][four], levels + 4 * four); });
      levels[n - 1] *= ceilings;
      repeat(Fixed<n>(), [&](int level) { nodal[level * n_verticals + foot] = levels[level]; });
    }
  }

  static void scatter(const unsigned int *places, const Lanes &ceilings, const SinglePack *nodal,
                      float *sums)
  {
    Runs runs;
#pragma GCC unroll 1
    for (int foot = 0; foot < n_verticals; ++foot)
    {
      alignas(sizeof(Lanes)) Lanes levels[4 * n_fours];
      repeat(Fixed<4 * n_fours>(), [&](int level)
             { levels[level] = level < n ? nodal[level * n_verticals + foot] : SinglePack{}; });
      levels[n - 1] *= ceilings;
      repeat(Fixed<n_fours>(),
             [&](int four) { transpose_fours(levels + 4 * four, runs.packs[foot][four]); });
    }
    runs.for_each(places,
                  [&](unsigned int place, const float *stored)
                  {
                    Four sum, share;
                    std::memcpy(&sum, sums + place, sizeof(Four));
                    std::memcpy(&share, stored, sizeof(Four));
                    sum += share;
                    std::memcpy(sums + place, &sum, sizeof(Four));
                  });
  }

  PONTOON_VECTORIZED static void apply(const SingleStiffness &own, const float *values,
                                       float *__restrict sums)
  {
    const unsigned int *places = own.runs.data();
    for (const SingleStiffness::Pair &pair : own.pairs)
    {
      const float *first_factor = &own.factors[pair.first_factor];
      const auto *factors = reinterpret_cast<const SinglePack *>(first_factor);
      prefetch(first_factor, first_factor + n_verticals * upright_size(dim) * width);

      alignas(sizeof(Lanes)) Lanes ceilings;
      std::memcpy(&ceilings, pair.ceilings.data(), sizeof(Lanes));
      alignas(sizeof(SinglePack)) SinglePack nodal[Cell::size];
      gather(places, ceilings, values, nodal);

      typename Cell::Vectors work;
      Cell::differentiate(own.derivative, nodal, work[0]);
      if (pair.is_general)
        weigh_general(factors, work);
      else
        weigh_upright(own.cells.basis, factors, work);
      Cell::sum_up(own.transposed_derivative, work[0], nodal);

      scatter(places, ceilings, nodal, sums);
      places += n_verticals * width;
    }
  }
};

SingleStiffness::SingleStiffness(const FluidCells &cells, const VerticalOrder &order, double unit)
    : cells(cells), order(order), unit(unit), derivative(cells.basis, false),
      transposed_derivative(cells.basis, true), n_places(order.nodes.size())
{
  const Mesh &mesh = cells.mesh;
  const CellBatches &batches = cells.batches;
  runs.reserve((batches.cells.size() + 3 * std::size_t{lanes}) * mesh.verticals_per_cell);
  const unsigned int empty_run = new_run();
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

    for (unsigned int lane = 0; lane < width; ++lane)
      if ((is_alone && lane >= lanes) || batches.cells[first * lanes + lane] == CellBatches::vacant)
        runs.resize(runs.size() + mesh.verticals_per_cell, empty_run);
      else
        pairs.back().ceilings[lane] = add_runs(batches.cells[first * lanes + lane]);
  }
  factors.resize(n_factors);
  convert(batches.size());

  for (const CornerTerm &term : cells.corners)
  {
    const unsigned int first = new_run();
    for (const unsigned int end : {0, 1})
      tie(first + end, mesh.node(term.cell, term.nodes[end]));
    corner_runs.push_back(first);
  }
}

unsigned int SingleStiffness::new_run()
{
  return std::exchange(n_places, n_places + (cells.basis.size + 3) / 4 * 4);
}

void SingleStiffness::tie(unsigned int place, unsigned int node)
{
  order.expand(node,
               [&](unsigned int master, double weight) {
                 ties.push_back({place, master, static_cast<float>(weight)});
               });
}

float SingleStiffness::add_runs(unsigned int cell)
{
  const Mesh &mesh = cells.mesh;
  const auto node = [&](unsigned int foot, unsigned int level)
  { return mesh.node(cell, level * mesh.verticals_per_cell + foot); };
  bool is_open = true;
  for (unsigned int foot = 0; foot < mesh.verticals_per_cell; ++foot)
    is_open = is_open && mesh.roles[node(foot, mesh.basis.degree)] == Mesh::Role::surface;
  const unsigned int n_levels = is_open ? mesh.basis.degree : mesh.basis.size;

  for (unsigned int foot = 0; foot < mesh.verticals_per_cell; ++foot)
  {
    const unsigned int first = order.places[node(foot, 0)];
    bool is_run = first + n_levels <= order.n_unknown;
    for (unsigned int level = 1; level < n_levels; ++level)
      is_run = is_run && order.places[node(foot, level)] == first + level;
    runs.push_back(is_run ? first : new_run());
    for (unsigned int level = 0; level < n_levels && !is_run; ++level)
      tie(runs.back() + level, node(foot, level));
  }
  return is_open ? 0 : 1;
}

void SingleStiffness::convert(std::size_t n_batches)
{
  with_fixed_lattice(cells.mesh.dimension, cells.basis.size,
                     [&](auto dim, auto n)
                     {
                       using Kernels = SingleKernels<dim, n>;
                       for (const auto &[batches, is_general, first, ceilings] : pairs)
                         for (std::size_t half = 0; half < 2 && batches[half] < n_batches; ++half)
                           (is_general ? Kernels::convert_general : Kernels::convert_upright)(
                               *this, batches[half], &factors[first + half * lanes]);
                     });
}

void SingleStiffness::apply(Floats &values, Floats &sums) const
{
  const Mesh &mesh = cells.mesh;
  order.ghosts.update(values.data());
  std::fill(values.begin() + order.nodes.size(), values.end(), 0.F);
  for (const auto &[place, master, weight] : ties)
    values[place] += weight * values[master];

  std::fill(sums.begin(), sums.end(), 0.F);
  with_fixed_lattice(mesh.dimension, cells.basis.size,
                     [&](auto dim, auto n)
                     { SingleKernels<dim, n>::apply(*this, values.data(), sums.data()); });
  for (std::size_t term = 0; term < corner_runs.size(); ++term)
  {
    const unsigned int first = corner_runs[term];
    sums[first] = cells.corners[term].stiffness / unit * (values[first] - values[first + 1]);
    sums[first + 1] = -sums[first];
  }

  for (const auto &[place, master, weight] : ties)
    sums[master] += weight * sums[place];
  order.ghosts.collect(sums.data());
}
} // namespace pontoon::potential
