// The members of FluidCells that run in every stage: sum factorization on a pack of cells at once.

#include "models/potential/laplace/fluid_cells.h"
#include "models/potential/laplace/lattice.h"

namespace pontoon::potential
{
namespace
{
/// One batch of cells with n nodes along each edge.
template <int dim, int n, bool is_general>
struct Batch
{
  static constexpr int vertical = dim - 1;

  const FluidCells &cells;
  std::size_t index;
};

template <int dim, int n>
using Upright = Batch<dim, n, false>;

template <int dim, int n>
using General = Batch<dim, n, true>;

/// The map from the unit cell to the water at one node of an upright batch.
template <int dim, bool is_general = false>
class Mapping
{
public:
  static constexpr int vertical = dim - 1;

  Mapping(const FluidCells &cells, std::size_t batch, int foot, int level, int node)
      : plan(cells.plan.packs() + batch * FluidCells::plan_size),
        metric(cells.metric(batch) + foot * FluidCells::upright_size(dim)),
        weight(cells.unit_weights[node] * plan[0])
  {
    for (int axis = 0; axis < vertical; ++axis)
      slopes[axis] = metric[FluidCells::slopes + 2 * axis] +
                     cells.basis.points[level] * metric[FluidCells::slopes + 2 * axis + 1];
  }

  /// Turns the derivatives along the unit cell's axes into the gradient.
  void to_gradient(Pack *u) const
  {
    u[vertical] *= metric[FluidCells::inverse_jacobian];
    for (int axis = 0; axis < vertical; ++axis)
      u[axis] = (u[axis] - slopes[axis] * u[vertical]) * plan[1 + axis];
  }

  /// The transpose, times the node's volume. Summed up, a flux then gives each shape function N the
  /// integral of flux . grad N.
  void weigh(const Pack *flux, Pack *result) const
  {
    Pack upward = flux[vertical] * weight;
    for (int axis = 0; axis < vertical; ++axis)
    {
      const Pack scaled = flux[axis] * weight * plan[1 + axis];
      upward -= scaled * slopes[axis];
      result[axis] = scaled * metric[FluidCells::jacobian];
    }
    result[vertical] = upward;
  }

private:
  const Pack *plan;
  const Pack *metric;
  Pack weight;
  Pack slopes[vertical];
};

/// The same for a general batch.
template <int dim>
class Mapping<dim, true>
{
public:
  Mapping(const FluidCells &cells, std::size_t batch, int /*foot*/, int /*level*/, int node)
      : metric(cells.metric(batch) + node * FluidCells::general_size(dim))
  {
  }

  void to_gradient(Pack *u) const { multiply(u, 1, dim, u); }

  void weigh(const Pack *flux, Pack *result) const
  {
    multiply(flux, dim, 1, result);
    for (int axis = 0; axis < dim; ++axis)
      result[axis] *= metric[dim * dim];
  }

private:
  void multiply(const Pack *vector, int row_stride, int column_stride, Pack *result) const
  {
    Pack sums[dim];
    for (int i = 0; i < dim; ++i)
    {
      sums[i] = metric[i * row_stride] * vector[0];
      for (int j = 1; j < dim; ++j)
        sums[i] += metric[i * row_stride + j * column_stride] * vector[j];
    }
    for (int i = 0; i < dim; ++i)
      result[i] = sums[i];
  }

  const Pack *metric;
};

/// Collects the signs of Jacobians.
class Signs
{
public:
  void add(const Pack &jacobian) { bits |= reinterpret_cast<Bits>(jacobian); }

  bool are_positive() const
  {
    long long all = 0;
    for (unsigned int lane = 0; lane < lanes; ++lane)
      all |= bits[lane];
    return all >= 0;
  }

private:
  using Bits = long long __attribute__((vector_size(sizeof(Pack))));
  Bits bits{};
};

template <int dim>
Pack dot(const Pack (&a)[dim], const Pack (&b)[dim])
{
  Pack sum = a[0] * b[0];
  for (int axis = 1; axis < dim; ++axis)
    sum += a[axis] * b[axis];
  return sum;
}

/// Calls kernel(foot, level, node, mapping, u) for each node, with u the gradient of the function
/// whose derivatives are given.
template <int dim, int n, bool is_general, typename Kernel>
void for_each_node(const Batch<dim, n, is_general> &batch, const Pack *derivatives,
                   const Kernel &kernel)
{
  constexpr int n_verticals = Lattice<dim - 1, n>::size;
#pragma GCC unroll 1
  for (int foot = 0; foot < n_verticals; ++foot)
    repeat(std::conditional_t<is_general, int, Fixed<n>>(Fixed<n>()),
           [&](int level)
           {
             const int node = level * n_verticals + foot;
             const Mapping<dim, is_general> mapping(batch.cells, batch.index, foot, level, node);
             Pack u[dim];
             for (int axis = 0; axis < dim; ++axis)
               u[axis] = derivatives[node * dim + axis];
             mapping.to_gradient(u);
             kernel(foot, level, node, mapping, u);
           });
}

/// Returns false if a Jacobian is negative.
template <int dim, int n>
PONTOON_VECTORIZED bool set_metric(const Upright<dim, n> batch, const Pack *heights, Pack *metric)
{
  using Plan = Lattice<dim - 1, n>;
  typename Plan::Vectors floor, ceiling;
  Plan::differentiate(batch.cells.derivative, heights, floor[0]);
  Plan::differentiate(batch.cells.derivative, heights + Plan::size, ceiling[0]);

  Signs signs;
  for (int foot = 0; foot < Plan::size; ++foot, metric += FluidCells::upright_size(dim))
  {
    const Pack jacobian = heights[Plan::size + foot] - heights[foot];
    metric[FluidCells::jacobian] = jacobian;
    metric[FluidCells::inverse_jacobian] = 1 / jacobian;
    for (int axis = 0; axis < batch.vertical; ++axis)
    {
      metric[FluidCells::slopes + 2 * axis] = floor[foot][axis];
      metric[FluidCells::slopes + 2 * axis + 1] = ceiling[foot][axis] - floor[foot][axis];
    }
    signs.add(jacobian);
  }
  return signs.are_positive();
}

template <int dim, int n>
PONTOON_VECTORIZED bool set_metric(const General<dim, n> batch, const Pack *points, Pack *metric)
{
  using Cell = Lattice<dim, n>;
  typename Cell::Vectors slopes[dim];
#pragma GCC unroll 1
  for (int axis = 0; axis < dim; ++axis)
    Cell::differentiate(batch.cells.derivative, points + axis * Cell::size, slopes[axis][0]);

  Signs signs;
#pragma GCC unroll 1
  for (int node = 0; node < Cell::size; ++node, metric += FluidCells::general_size(dim))
  {
    // The inverse is the transposed cofactors over the determinant.
    const auto at = [&](int i, int j) { return slopes[i % dim][node][j % dim]; };
    Pack cofactors[dim][dim], determinant{};
    for (int i = 0; i < dim; ++i)
    {
      for (int j = 0; j < dim; ++j)
        if constexpr (dim == 2)
          cofactors[i][j] = i == j ? at(i + 1, j + 1) : -at(i + 1, j + 1);
        else
          cofactors[i][j] =
              at(i + 1, j + 1) * at(i + 2, j + 2) - at(i + 1, j + 2) * at(i + 2, j + 1);
      determinant += at(i, 0) * cofactors[i][0];
    }
    const Pack inverse = 1 / determinant;
    for (int i = 0; i < dim; ++i)
      for (int j = 0; j < dim; ++j)
        metric[j * dim + i] = cofactors[i][j] * inverse;
    metric[dim * dim] = determinant * batch.cells.unit_weights[node];
    signs.add(determinant);
  }
  return signs.are_positive();
}

/// With u the gradient, the stiffness has the flux u.
template <int dim, int n, bool is_general>
PONTOON_VECTORIZED void set_stiffness(const Batch<dim, n, is_general> batch, const Pack *values,
                                      Pack *sums)
{
  using Cell = Lattice<dim, n>;
  typename Cell::Vectors work;
  Cell::differentiate(batch.cells.derivative, values, work[0]);
  for_each_node(batch, work[0],
                [&](int, int, int node, const auto &mapping, const Pack *u)
                { mapping.weigh(u, work[node]); });
  Cell::sum_up(batch.cells.transposed_derivative, work[0], sums);
}

/// With w the vertical part of u, raising the nodes by v changes the energy by the integral of
/// grad v . (|u|^2 e_z / 2 - w u).
template <int dim, int n>
PONTOON_VECTORIZED void set_stiffness_and_forces(const Upright<dim, n> batch, const Pack *values,
                                                 Pack *sums, Pack *forces)
{
  using Cell = Lattice<dim, n>;
  using Plan = Lattice<dim - 1, n>;
  constexpr int vertical = dim - 1;
  typename Cell::Vectors work;
  Cell::differentiate(batch.cells.derivative, values, work[0]);

  // v is linear along each vertical, so only sums over those count.
  typename Plan::Vectors on_floor, on_ceiling;
  alignas(sizeof(Pack)) Pack stretching[Plan::size];
  for_each_node(batch, work[0],
                [&](int foot, int level, int node, const Mapping<dim> &mapping, const Pack(&u)[dim])
                {
                  mapping.weigh(u, work[node]);

                  Pack flux[dim];
                  for (int axis = 0; axis < dim; ++axis)
                    flux[axis] = -u[vertical] * u[axis];
                  flux[vertical] += 0.5 * dot(u, u);
                  mapping.weigh(flux, flux);

                  const auto add = [&](Pack &sum, const Pack &term)
                  { sum = level > 0 ? sum + term : term; };
                  const double up = batch.cells.basis.points[level];
                  for (int axis = 0; axis < vertical; ++axis)
                  {
                    add(on_floor[foot][axis], (1 - up) * flux[axis]);
                    add(on_ceiling[foot][axis], up * flux[axis]);
                  }
                  add(stretching[foot], flux[vertical]);
                });

  Cell::sum_up(batch.cells.transposed_derivative, work[0], sums);
  Plan::sum_up(batch.cells.transposed_derivative, on_floor[0], forces);
  Plan::sum_up(batch.cells.transposed_derivative, on_ceiling[0], forces + Plan::size);
  for (int foot = 0; foot < Plan::size; ++foot)
  {
    forces[foot] -= stretching[foot];
    forces[Plan::size + foot] += stretching[foot];
  }
}

/// Moving them along x or y changes it likewise.
template <int dim, int n>
PONTOON_VECTORIZED void set_stiffness_and_forces(const General<dim, n> batch, const Pack *values,
                                                 Pack *sums, Pack *forces)
{
  using Cell = Lattice<dim, n>;
  typename Cell::Vectors work[dim + 1];
  Cell::differentiate(batch.cells.derivative, values, work[dim][0]);
  for_each_node(batch, work[dim][0],
                [&](int, int, int node, const Mapping<dim, true> &mapping, const Pack(&u)[dim])
                {
                  mapping.weigh(u, work[dim][node]);
                  for (int along = 0; along < dim; ++along)
                  {
                    Pack flux[dim];
                    for (int axis = 0; axis < dim; ++axis)
                      flux[axis] = -u[along] * u[axis];
                    flux[along] += 0.5 * dot(u, u);
                    mapping.weigh(flux, work[along][node]);
                  }
                });
#pragma GCC unroll 1
  for (int k = 0; k <= dim; ++k)
    Cell::sum_up(batch.cells.transposed_derivative, work[k][0],
                 k < dim ? forces + k * Cell::size : sums);
}

/// Raising the nodes by v turns the flux u by v_z u - w grad v - (u . grad v) e_z.
template <int dim, int n>
PONTOON_VECTORIZED void set_stiffness_rate(const Upright<dim, n> batch, const Pack *values,
                                           const Pack *velocities, Pack *sums)
{
  using Cell = Lattice<dim, n>;
  using Plan = Lattice<dim - 1, n>;
  constexpr int vertical = dim - 1;
  typename Cell::Vectors work;
  typename Plan::Vectors floor, ceiling;
  Cell::differentiate(batch.cells.derivative, values, work[0]);
  Plan::differentiate(batch.cells.derivative, velocities, floor[0]);
  Plan::differentiate(batch.cells.derivative, velocities + Plan::size, ceiling[0]);

  for_each_node(batch, work[0],
                [&](int foot, int level, int node, const Mapping<dim> &mapping, const Pack(&u)[dim])
                {
                  const double up = batch.cells.basis.points[level];
                  Pack v[dim], flux[dim];
                  for (int axis = 0; axis < vertical; ++axis)
                    v[axis] = (1 - up) * floor[foot][axis] + up * ceiling[foot][axis];
                  v[vertical] = velocities[Plan::size + foot] - velocities[foot];
                  mapping.to_gradient(v);

                  for (int axis = 0; axis < dim; ++axis)
                    flux[axis] = v[vertical] * u[axis] - u[vertical] * v[axis];
                  flux[vertical] -= dot(u, v);
                  mapping.weigh(flux, work[node]);
                });
  Cell::sum_up(batch.cells.transposed_derivative, work[0], sums);
}

/// For any displacement v that is (div v - grad v - grad v^T) u.
template <int dim, int n>
PONTOON_VECTORIZED void set_stiffness_rate(const General<dim, n> batch, const Pack *values,
                                           const Pack *velocities, Pack *sums)
{
  using Cell = Lattice<dim, n>;
  typename Cell::Vectors work[dim + 1];
#pragma GCC unroll 1
  for (int k = 0; k <= dim; ++k)
    Cell::differentiate(batch.cells.derivative, k < dim ? velocities + k * Cell::size : values,
                        work[k][0]);
  for_each_node(batch, work[dim][0],
                [&](int, int, int node, const Mapping<dim, true> &mapping, const Pack(&u)[dim])
                {
                  Pack flux[dim]{};
                  for (int along = 0; along < dim; ++along)
                  {
                    Pack v[dim];
                    std::copy_n(work[along][node], dim, v);
                    mapping.to_gradient(v);
                    for (int axis = 0; axis < dim; ++axis)
                      flux[axis] += v[along] * u[axis] - u[along] * v[axis];
                    flux[along] -= dot(u, v);
                  }
                  mapping.weigh(flux, work[dim][node]);
                });
  Cell::sum_up(batch.cells.transposed_derivative, work[dim][0], sums);
}

template <int dim, int n, bool is_general>
PONTOON_VECTORIZED void set_gradient(const Batch<dim, n, is_general> batch, const Pack *values,
                                     Pack *result)
{
  Lattice<dim, n>::differentiate(batch.cells.derivative, values, result);
  for_each_node(batch, result,
                [&](int, int, int node, const auto &, const Pack *u)
                {
                  for (int axis = 0; axis < dim; ++axis)
                    result[node * dim + axis] = u[axis];
                });
}

/// Calls kernel(batch) with a batch whose sizes the compiler knows.
template <typename Kernel>
void with_batch(const FluidCells &cells, std::size_t index, const Kernel &kernel)
{
  with_fixed_lattice(cells.mesh.dimension, cells.basis.size,
                     [&](auto dim, auto n)
                     {
                       if (cells.batches.is_general(index))
                         kernel(General<dim, n>{cells, index});
                       else
                         kernel(Upright<dim, n>{cells, index});
                     });
}
} // namespace

bool FluidCells::reshape(const Placement &placement, std::size_t n_batches)
{
  bool is_valid = true;
  for (std::size_t i = 0; i < n_batches; ++i)
    with_batch(*this, i,
               [&](auto batch)
               {
                 is_valid =
                     set_metric(batch, placement.batch(i), metrics.packs() + metric_starts[i]) &&
                     is_valid;
               });
  return is_valid;
}

void FluidCells::stiffness(std::size_t batch, const Pack *values, Pack *sums) const
{
  with_batch(*this, batch, [&](auto sized) { set_stiffness(sized, values, sums); });
  add_corners(batch, values, sums);
}

void FluidCells::stiffness(const CellField &values, CellField &sums) const
{
  for (std::size_t i = 0; i < batches.size(); ++i)
    stiffness(i, values.batch(i), sums.batch(i));
}

void FluidCells::stiffness_and_forces(const CellField &values, CellField &sums,
                                      Placement &forces) const
{
  for (std::size_t i = n_moving; i < batches.size(); ++i)
    stiffness(i, values.batch(i), sums.batch(i));
  for (std::size_t i = 0; i < n_moving; ++i)
  {
    with_batch(*this, i,
               [&](auto batch) {
                 set_stiffness_and_forces(batch, values.batch(i), sums.batch(i), forces.batch(i));
               });
    add_corners(i, values.batch(i), sums.batch(i));
  }
}

void FluidCells::stiffness_rate(const CellField &values, const Placement &velocities,
                                CellField &sums) const
{
  std::fill(sums.batch(n_moving), sums.batch(batches.size()), Pack{});
  for (std::size_t i = 0; i < n_moving; ++i)
    with_batch(*this, i,
               [&](auto batch)
               { set_stiffness_rate(batch, values.batch(i), velocities.batch(i), sums.batch(i)); });
}

void FluidCells::gradient(const CellField &values, GradientField &result) const
{
  for (std::size_t i = 0; i < batches.size(); ++i)
    with_batch(*this, i,
               [&](auto batch) { set_gradient(batch, values.batch(i), result.batch(i)); });
}
} // namespace pontoon::potential
