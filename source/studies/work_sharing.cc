#include "studies/work_sharing.h"

#include "base/threads.h"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <future>
#include <thread>
#include <vector>

namespace pontoon
{
namespace
{
using Task = std::function<bool(std::size_t)>;

/// A counter that rank 0 keeps, and that the others advance by messages. Those work over every
/// network, which one-sided windows do not. All ranks create it together.
class DealtCounter
{
public:
  explicit DealtCounter(const Communicator &ranks) : rank(ranks.rank()), size(ranks.size())
  {
    MPI_Comm_dup(ranks.native(), &channel);
  }

  DealtCounter(const DealtCounter &) = delete;
  DealtCounter &operator=(const DealtCounter &) = delete;

  ~DealtCounter()
  {
    if (rank != 0)
      MPI_Send(&farewell, 1, MPI_UINT64_T, 0, 0, channel);
    MPI_Comm_free(&channel);
  }

  /// Returns the value before.
  std::size_t fetch_add(std::uint64_t amount)
  {
    if (rank == 0)
      return value.fetch_add(amount);
    std::uint64_t before = 0;
    MPI_Sendrecv(&amount, 1, MPI_UINT64_T, 0, 0, &before, 1, MPI_UINT64_T, 0, 0, channel,
                 MPI_STATUS_IGNORE);
    return before;
  }

  /// On rank 0, answers the others until all have left. A blocking receive would take a whole core.
  void deal()
  {
    for (int present = size - 1; present > 0;)
    {
      int has_come = 0;
      MPI_Status status;
      MPI_Iprobe(MPI_ANY_SOURCE, 0, channel, &has_come, &status);
      if (has_come == 0)
      {
        std::this_thread::sleep_for(std::chrono::microseconds(500));
        continue;
      }
      std::uint64_t amount = 0;
      MPI_Recv(&amount, 1, MPI_UINT64_T, status.MPI_SOURCE, 0, channel, MPI_STATUS_IGNORE);
      if (amount == farewell)
        --present;
      else
      {
        const std::uint64_t before = value.fetch_add(amount);
        MPI_Send(&before, 1, MPI_UINT64_T, status.MPI_SOURCE, 0, channel);
      }
    }
  }

private:
  static constexpr std::uint64_t farewell = 0;

  int rank;
  int size;
  MPI_Comm channel = MPI_COMM_NULL;
  std::atomic<std::uint64_t> value = 0;
};

/// A worker that gives up moves the counter past the end, which stops the others.
template <typename Counter>
void work(Counter &next, std::size_t count, const Task &task)
{
  try
  {
    for (std::size_t index = next.fetch_add(1); index < count; index = next.fetch_add(1))
      if (!task(index))
        next.fetch_add(count);
  }
  catch (...)
  {
    next.fetch_add(count);
    throw;
  }
}
} // namespace

unsigned int available_cores()
{
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof(allowed), &allowed) == 0)
    return CPU_COUNT(&allowed);
  return std::max(1U, std::thread::hardware_concurrency());
}

void share_work(std::size_t count, unsigned int threads, const Communicator &ranks,
                const Task &task)
{
  if (ranks.size() > 1)
  {
    DealtCounter next(ranks);
    std::future<void> dealing;
    if (ranks.rank() == 0 && !has_concurrent_mpi())
      return next.deal();
    if (ranks.rank() == 0)
      dealing = std::async(std::launch::async, [&] { next.deal(); });
    work(next, count, task);
    return;
  }

  std::atomic<std::size_t> next = 0;
  std::vector<std::future<void>> others;
  while (others.size() + 1 < std::min<std::size_t>(threads, count))
    others.push_back(std::async(std::launch::async, [&] { work(next, count, task); }));
  work(next, count, task);
  for (std::future<void> &other : others)
    other.get();
}
} // namespace pontoon
