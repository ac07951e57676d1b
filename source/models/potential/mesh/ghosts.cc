#include "models/potential/mesh/ghosts.h"

#include <deal.II/base/mpi.h>
#include <deal.II/base/partitioner.h>

namespace pontoon::potential
{
using dealii::Utilities::MPI::Partitioner;

struct Ghosts::Plan
{
  template <typename Number>
  dealii::ArrayView<Number> copies(Number *values) const
  {
    return {values + partitioner->locally_owned_size(), partitioner->n_ghost_indices()};
  }

  template <typename Number>
  dealii::ArrayView<Number> buffer()
  {
    auto &numbers = std::get<std::vector<Number>>(buffers);
    numbers.resize(partitioner->n_import_indices());
    return {numbers.data(), numbers.size()};
  }

  std::shared_ptr<const Partitioner> partitioner;
  std::tuple<std::vector<float>, std::vector<double>> buffers{};
  std::vector<MPI_Request> requests{};
};

Ghosts::Ghosts(std::shared_ptr<const Partitioner> partitioner)
{
  if (partitioner->n_mpi_processes() > 1)
    plan = std::make_shared<Plan>(Plan{std::move(partitioner)});
}

Ghosts::Ghosts(std::size_t first_own, std::size_t n_own, const std::vector<std::size_t> &copied,
               const Communicator &ranks)
{
  if (ranks.size() == 1)
    return;
  dealii::IndexSet own(ranks.sum(n_own)), others(own.size());
  own.add_range(first_own, first_own + n_own);
  others.add_indices(copied.begin(), copied.end());
  *this = Ghosts(std::make_shared<Partitioner>(own, others, ranks.native()));
}

template <typename Number>
void Ghosts::update(Number *values) const
{
  if (!plan)
    return;
  const Partitioner &partitioner = *plan->partitioner;
  partitioner.export_to_ghosted_array_start<Number>(0, {values, partitioner.locally_owned_size()},
                                                    plan->buffer<Number>(), plan->copies(values),
                                                    plan->requests);
  partitioner.export_to_ghosted_array_finish(plan->copies(values), plan->requests);
}

template <typename Number>
void Ghosts::collect(Number *sums) const
{
  if (!plan)
    return;
  const Partitioner &partitioner = *plan->partitioner;
  const dealii::ArrayView<Number> buffer = plan->buffer<Number>();
  partitioner.import_from_ghosted_array_start(dealii::VectorOperation::add, 0, plan->copies(sums),
                                              buffer, plan->requests);
  partitioner.import_from_ghosted_array_finish(
      dealii::VectorOperation::add, dealii::ArrayView<const Number>(buffer),
      dealii::ArrayView<Number>(sums, partitioner.locally_owned_size()), plan->copies(sums),
      plan->requests);
}

template void Ghosts::update(float *) const;
template void Ghosts::update(double *) const;
template void Ghosts::collect(float *) const;
template void Ghosts::collect(double *) const;

std::size_t count_before(std::size_t own, const Communicator &ranks)
{
  std::uint64_t count = own, before = 0;
  if (ranks.size() > 1)
    MPI_Exscan(&count, &before, 1, MPI_UINT64_T, MPI_SUM, ranks.native());
  return ranks.rank() == 0 ? 0 : before;
}

Parcels deliver(const Parcels &parcels, const Communicator &ranks)
{
  return dealii::Utilities::MPI::some_to_some(ranks.native(), parcels);
}
} // namespace pontoon::potential
