#include "models/potential/laplace/low_order_matrix.h"

#include <numeric>

namespace pontoon::potential
{
void LowOrderMatrix::complete()
{
  const Communicator &ranks = order.mesh.communicator;
  if (ranks.size() == 1)
    return;
  order.ghosts.collect(diagonal.data());

  // The places of all ranks are numbered through.
  Vector ends(ranks.size());
  std::fill(ends.begin() + ranks.rank(), ends.end(), order.n_own);
  ranks.sum(ends);
  const std::size_t end = ends[ranks.rank()], first = end - order.n_own;
  Vector indices(order.n_unknown);
  std::iota(indices.begin(), indices.end(), first);
  order.ghosts.update(indices.data());

  Parcels parcels;
  const auto send = [&](double row, double column, double value)
  {
    Vector &parcel = parcels[std::upper_bound(ends.begin(), ends.end(), row) - ends.begin()];
    parcel.insert(parcel.end(), {row, column, value});
  };
  for (unsigned int row = order.n_own; row < order.n_unknown; ++row)
    for_each(row,
             [&](unsigned int column, double value)
             {
               send(indices[row], indices[column], value);
               send(indices[column], indices[row], value);
             });

  std::map<std::pair<std::size_t, unsigned int>, double> by_column;
  for (const auto &[sender, parcel] : deliver(parcels, ranks))
    for (std::size_t i = 0; i < parcel.size(); i += 3)
      if (const std::size_t row = parcel[i], column = parcel[i + 1];
          column < first || column >= end)
        by_column[{column, row - first}] += parcel[i + 2];
      else if (column < row)
        add(row - first, column - first, parcel[i + 2]);

  std::vector<std::size_t> copied;
  for (const auto &[where, value] : by_column)
  {
    if (copied.empty() || copied.back() != where.first)
      copied.push_back(where.first);
    outer.push_back({where.second, static_cast<unsigned int>(order.n_own + copied.size() - 1),
                     static_cast<float>(value)});
  }
  n_columns += copied.size();
  halo = Ghosts(first, order.n_own, copied, ranks);
}
} // namespace pontoon::potential
