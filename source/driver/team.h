#pragma once

#include <pontoon/base/communicator.h>

#include <exception>

namespace pontoon
{
/// Keeps the ranks of a run in step when one of them fails.
class Team
{
public:
  explicit Team(const Communicator &communicator);
  Team(const Team &) = delete;
  Team &operator=(const Team &) = delete;
  ~Team();

  bool is_leader() const { return rank == 0; }

  /// Calls @p work on every rank. If it throws on any, all throw the error of the first of those.
  /// If the others never get here, since they wait for this rank, it prints its error and ends all.
  template <typename Work>
  void together(const Work &work) const
  {
    if (size == 1)
    {
      work();
      return;
    }
    std::exception_ptr error;
    try
    {
      work();
    }
    catch (...)
    {
      error = std::current_exception();
    }
    agree(error);
  }

  /// The same for work that the first rank does alone.
  template <typename Work>
  void by_leader(const Work &work) const
  {
    together(
        [&]
        {
          if (is_leader())
            work();
        });
  }

  /// The ranks in all, and those of them on this machine.
  int n_ranks() const { return size; }
  int n_on_this_machine() const;

  /// Whether @p condition holds on any rank.
  bool any(bool condition) const;

private:
  void agree(const std::exception_ptr &error) const;

  int rank;
  int size;

  /// A copy of the run's communicator, so that these messages never meet a model's.
  MPI_Comm channel = MPI_COMM_NULL;
};
} // namespace pontoon
