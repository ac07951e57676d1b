// The members of FluidCells that run in every stage: sum factorization on a pack of cells at once.

#include "models/potential/laplace/fixed_size.h"
#include "models/potential/laplace/fluid_cells.h"

namespace pontoon::potential
{
namespace
{
constexpr int largest = Basis::highest_degree + 1;
constexpr int most_nodes = 125;
static_assert(largest * largest <= most_nodes && Basis::highest_degree_3d == 4);

/// Calls kernel(n, axis, first node, stride) for each line of nodes in a cell.
template <typename Kernel>
void for_each_line(const FluidCells &cells, const Kernel &kernel)
{
  const int dim = cells.mesh.dimension, size = cells.mesh.nodes_per_cell;
  with_fixed_size<largest>(cells.basis.size,
                           [&](auto n)
                           {
                             for (int axis = 0, stride = 1; axis < dim; ++axis, stride *= n)
                               for (int block = 0; block < size; block += stride * n)
                                 for (int first = block; first < block + stride; ++first)
                                   kernel(n, axis, first, stride);
                           });
}

/// The derivatives of a nodal function along the unit cell's axes, by node and then by axis.
PONTOON_VECTORIZED void differentiate(const FluidCells &cells, std::size_t batch,
                                      const double *values, Pack *__restrict result)
{
  const int dim = cells.mesh.dimension, size = cells.mesh.nodes_per_cell;
  const unsigned int *nodes = &cells.batch_nodes[batch * size * lanes];
  alignas(sizeof(Pack)) Pack local[most_nodes];
  for (int node = 0; node < size; ++node)
    gather(values, nodes + node * lanes, local[node]);

  const double *derivative = cells.basis.derivative.data();
  for_each_line(cells,
                [&](auto n, int axis, int first, int stride)
                {
                  for (int i = 0; i < n; ++i)
                  {
                    Pack sum = derivative[i * n] * local[first];
                    for (int j = 1; j < n; ++j)
                      sum += derivative[i * n + j] * local[first + j * stride];
                    result[(first + i * stride) * dim + axis] = sum;
                  }
                });
}

/// Its transpose, added to @p sums.
PONTOON_VECTORIZED void add_transposed(const FluidCells &cells, std::size_t batch, const Pack *flux,
                                       double *sums)
{
  const int dim = cells.mesh.dimension, size = cells.mesh.nodes_per_cell;
  alignas(sizeof(Pack)) Pack local[most_nodes];
  const double *derivative = cells.basis.derivative.data();
  for_each_line(cells,
                [&](auto n, int axis, int first, int stride)
                {
                  for (int j = 0; j < n; ++j)
                  {
                    Pack sum = derivative[j] * flux[first * dim + axis];
                    for (int i = 1; i < n; ++i)
                      sum += derivative[i * n + j] * flux[(first + i * stride) * dim + axis];
                    if (axis > 0)
                      sum += local[first + j * stride];
                    local[first + j * stride] = sum;
                  }
                });
  scatter_add(local, &cells.batch_nodes[batch * size * lanes], size, sums);
}

/// The geometry of one batch of cells.
template <int dim>
class Batch
{
public:
  static constexpr int vertical = dim - 1;
  static constexpr int metric_size = FluidCells::slopes + dim - 1;

  /// A vector at each node.
  struct alignas(sizeof(Pack)) Vectors
  {
    Pack components[most_nodes * dim];
    Pack *operator[](int node) { return components + node * dim; }
  };

  Batch(const FluidCells &cells, std::size_t index)
      : cells(cells), index(index), size(cells.mesh.nodes_per_cell),
        metric(cells.metric.batch(index)), plan(cells.plan.packs() + index * FluidCells::plan_size)
  {
  }

  void gradient(const double *values, Pack *__restrict result) const
  {
    differentiate(cells, index, values, result);
    for (int node = 0; node < size; ++node, result += dim)
    {
      const Pack *here = metric + node * metric_size;
      result[vertical] *= here[FluidCells::inverse_jacobian];
      for (int axis = 0; axis < vertical; ++axis)
        result[axis] =
            (result[axis] - here[FluidCells::slopes + axis] * result[vertical]) * plan[1 + axis];
    }
  }

  /// Adds the integral of flux . grad N to the sum of each shape function N, where set_flux(node,
  /// flux) gives the flux.
  template <typename SetFlux>
  void integrate(const SetFlux &set_flux, double *sums) const
  {
    Vectors weighted;
    int node = 0;
    do
    {
      Pack flux[dim];
      set_flux(node, flux);
      const Pack *here = metric + node * metric_size;
      const Pack weight = cells.unit_weights[node] * plan[0];
      Pack upward = flux[vertical] * weight;
      for (int axis = 0; axis < vertical; ++axis)
      {
        const Pack scaled = flux[axis] * weight * plan[1 + axis];
        upward -= scaled * here[FluidCells::slopes + axis];
        weighted[node][axis] = scaled * here[FluidCells::jacobian];
      }
      weighted[node][vertical] = upward;
    } while (++node < size);
    add_transposed(cells, index, weighted[0], sums);
  }

  static Pack dot(const Pack *a, const Pack *b)
  {
    Pack sum = a[0] * b[0];
    for (int axis = 1; axis < dim; ++axis)
      sum += a[axis] * b[axis];
    return sum;
  }

  const FluidCells &cells;
  const std::size_t index;
  const int size;

private:
  const Pack *metric;
  const Pack *plan;
};

/// Returns whether all Jacobians are positive.
template <int dim>
PONTOON_VECTORIZED bool set_metric(const Batch<dim> &batch, const double *heights, Pack *metric)
{
  typename Batch<dim>::Vectors tangents;
  differentiate(batch.cells, batch.index, heights, tangents[0]);

  using Bits = long long __attribute__((vector_size(sizeof(Pack))));
  Bits signs{};
  for (int node = 0; node < batch.size; ++node, metric += batch.metric_size)
  {
    const Pack jacobian = tangents[node][batch.vertical];
    metric[FluidCells::jacobian] = jacobian;
    metric[FluidCells::inverse_jacobian] = 1 / jacobian;
    for (int axis = 0; axis < batch.vertical; ++axis)
      metric[FluidCells::slopes + axis] = tangents[node][axis];
    signs |= reinterpret_cast<Bits>(jacobian);
  }
  for (unsigned int lane = 1; lane < lanes; ++lane)
    signs[0] |= signs[lane];
  return signs[0] >= 0;
}

/// With u the gradient and w its vertical part, the stiffness has the flux u. Raising the nodes by
/// v changes the energy by the integral of grad v . (|u|^2 e_z / 2 - w u).
template <int dim>
PONTOON_VECTORIZED void stiffness(const Batch<dim> &batch, const double *values, double *sums,
                                  double *forces)
{
  typename Batch<dim>::Vectors u;
  batch.gradient(values, u[0]);
  batch.integrate(
      [&](int node, Pack *flux)
      {
        for (int axis = 0; axis < dim; ++axis)
          flux[axis] = u[node][axis];
      },
      sums);
  if (forces != nullptr)
    batch.integrate(
        [&](int node, Pack *flux)
        {
          for (int axis = 0; axis < dim; ++axis)
            flux[axis] = -u[node][batch.vertical] * u[node][axis];
          flux[batch.vertical] += 0.5 * batch.dot(u[node], u[node]);
        },
        forces);
}

/// The same change turns the flux u by v_z u - w grad v - (u . grad v) e_z.
template <int dim>
PONTOON_VECTORIZED void stiffness_rate(const Batch<dim> &batch, const double *values,
                                       const double *velocities, double *sums)
{
  typename Batch<dim>::Vectors u, v;
  batch.gradient(values, u[0]);
  batch.gradient(velocities, v[0]);
  batch.integrate(
      [&](int node, Pack *flux)
      {
        for (int axis = 0; axis < dim; ++axis)
          flux[axis] =
              v[node][batch.vertical] * u[node][axis] - u[node][batch.vertical] * v[node][axis];
        flux[batch.vertical] -= batch.dot(u[node], v[node]);
      },
      sums);
}

template <int dim>
PONTOON_VECTORIZED void store_gradient(const Batch<dim> &batch, const double *values, Pack *result)
{
  batch.gradient(values, result);
}

template <typename Kernel>
void for_each_batch(const FluidCells &cells, std::size_t count, const Kernel &kernel)
{
  for (std::size_t index = 0; index < count; ++index)
    if (cells.mesh.dimension == 2)
      kernel(Batch<2>(cells, index));
    else
      kernel(Batch<3>(cells, index));
}
} // namespace

bool FluidCells::reshape(const Vector &heights, std::size_t batches)
{
  bool upright = true;
  for_each_batch(*this, batches,
                 [&](const auto &batch) {
                   upright =
                       set_metric(batch, heights.data(), metric.batch(batch.index)) && upright;
                 });
  return upright;
}

void FluidCells::add_stiffness(const Vector &values, Vector &sums) const
{
  for_each_batch(*this, n_batches,
                 [&](const auto &batch) { stiffness(batch, values.data(), sums.data(), nullptr); });
}

void FluidCells::add_stiffness_and_forces(const Vector &values, Vector &sums, Vector &forces) const
{
  for_each_batch(*this, n_batches,
                 [&](const auto &batch)
                 {
                   stiffness(batch, values.data(), sums.data(),
                             batch.index < n_moving_batches ? forces.data() : nullptr);
                 });
}

void FluidCells::add_stiffness_rate(const Vector &values, const Vector &velocities,
                                    Vector &sums) const
{
  for_each_batch(*this, n_moving_batches,
                 [&](const auto &batch)
                 { stiffness_rate(batch, values.data(), velocities.data(), sums.data()); });
}

void FluidCells::gradient(const Vector &values, CellField &result) const
{
  for_each_batch(*this, n_batches,
                 [&](const auto &batch)
                 { store_gradient(batch, values.data(), result.batch(batch.index)); });
}
} // namespace pontoon::potential
