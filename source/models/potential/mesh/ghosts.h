#pragma once

#include <pontoon/base/communicator.h>

#include <map>
#include <memory>
#include <vector>

namespace dealii::Utilities::MPI
{
class Partitioner;
}

namespace pontoon::potential
{
/// The way between the ranks for arrays that have a rank's own entries, and then its copies of
/// those of others. All ranks call each member together.
class Ghosts
{
public:
  /// For one rank.
  Ghosts() = default;

  explicit Ghosts(std::shared_ptr<const dealii::Utilities::MPI::Partitioner> partitioner);

  /// The ranks' own entries are numbered through, and @p copied has the ascending indices of those
  /// that this one copies.
  Ghosts(std::size_t first_own, std::size_t n_own, const std::vector<std::size_t> &copied,
         const Communicator &ranks);

  /// Copies the owners' values to the ghosts.
  template <typename Number>
  void update(Number *values) const;

  /// Moves what the ghosts have gathered to their owners.
  template <typename Number>
  void collect(Number *sums) const;

private:
  struct Plan;
  std::shared_ptr<Plan> plan;
};

/// How many the ranks before this one have together.
std::size_t count_before(std::size_t own, const Communicator &ranks);

/// Numbers by rank.
using Parcels = std::map<unsigned int, std::vector<double>>;

/// Hands each rank those that are meant for it, and returns this one's by their senders.
Parcels deliver(const Parcels &parcels, const Communicator &ranks);
} // namespace pontoon::potential
