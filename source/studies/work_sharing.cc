#include "studies/work_sharing.h"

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

/// A counter in the memory of rank 0 that every rank advances by itself, so that no rank has to
/// stand by to hand out work. All ranks create and destroy it together.
class SharedCounter
{
public:
  explicit SharedCounter(const Communicator &ranks)
  {
    std::uint64_t *counter = nullptr;
    MPI_Win_allocate(sizeof(*counter), sizeof(*counter), MPI_INFO_NULL, ranks.native(), &counter,
                     &window);
    *counter = 0;
    MPI_Win_fence(MPI_MODE_NOSUCCEED, window);
  }

  SharedCounter(const SharedCounter &) = delete;
  SharedCounter &operator=(const SharedCounter &) = delete;
  ~SharedCounter() { MPI_Win_free(&window); }

  /// Returns the value before.
  std::size_t fetch_add(std::uint64_t amount)
  {
    std::uint64_t before = 0;
    MPI_Win_lock(MPI_LOCK_SHARED, 0, 0, window);
    MPI_Fetch_and_op(&amount, &before, MPI_UINT64_T, 0, 0, MPI_SUM, window);
    MPI_Win_unlock(0, window);
    return before;
  }

private:
  MPI_Win window = MPI_WIN_NULL;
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
    SharedCounter next(ranks);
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
