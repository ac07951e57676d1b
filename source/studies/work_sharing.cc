#include "studies/work_sharing.h"

#include "driver/interrupt.h"

#include <poll.h>
#include <sched.h>

#include <algorithm>
#include <cstdint>
#include <list>
#include <stdexcept>
#include <thread>
#include <utility>
#include <vector>

namespace pontoon
{
namespace
{
/// A counter that rank 0 keeps, and that the others advance by messages. Those work over every
/// network, which one-sided windows do not. All ranks create it together.
class DealtCounter
{
public:
  explicit DealtCounter(const Communicator &ranks)
      : rank(ranks.rank()), n_asking(rank == 0 ? ranks.size() - 1 : 0)
  {
    MPI_Comm_dup(ranks.native(), &channel);
  }

  DealtCounter(const DealtCounter &) = delete;
  DealtCounter &operator=(const DealtCounter &) = delete;

  ~DealtCounter()
  {
    if (rank != 0)
      MPI_Send(&farewell, 1, MPI_UINT64_T, 0, 0, channel);
    // A blocking receive would take a whole core.
    for (; n_asking > 0; answer())
      std::this_thread::sleep_for(std::chrono::milliseconds(milliseconds_between_answers));
    MPI_Comm_free(&channel);
  }

  /// Returns the value before.
  std::size_t fetch_add(std::uint64_t amount)
  {
    if (rank == 0)
      return std::exchange(value, value + amount);
    std::uint64_t before = 0;
    MPI_Sendrecv(&amount, 1, MPI_UINT64_T, 0, 0, &before, 1, MPI_UINT64_T, 0, 0, channel,
                 MPI_STATUS_IGNORE);
    return before;
  }

  /// On rank 0, answers those that have asked.
  void answer()
  {
    while (n_asking > 0)
    {
      int has_come = 0;
      MPI_Status status;
      MPI_Iprobe(MPI_ANY_SOURCE, 0, channel, &has_come, &status);
      if (has_come == 0)
        return;
      std::uint64_t amount = 0;
      MPI_Recv(&amount, 1, MPI_UINT64_T, status.MPI_SOURCE, 0, channel, MPI_STATUS_IGNORE);
      if (amount == farewell)
        --n_asking;
      else
      {
        const std::uint64_t before = fetch_add(amount);
        MPI_Send(&before, 1, MPI_UINT64_T, status.MPI_SOURCE, 0, channel);
      }
    }
  }

  static constexpr int milliseconds_between_answers = 1;

private:
  static constexpr std::uint64_t farewell = 0;

  int rank;
  int n_asking;
  MPI_Comm channel = MPI_COMM_NULL;
  std::uint64_t value = 0;
};

struct BusyWorker
{
  explicit BusyWorker(const Worker::Task &task) : worker(task) {}
  Worker worker;
  std::size_t index = 0;
};

/// One whose reply is ready, or after a moment the end of the list.
std::list<BusyWorker>::iterator wait_for_any(std::list<BusyWorker> &busy)
{
  constexpr int milliseconds = 50;
  std::vector<pollfd> watched;
  for (const BusyWorker &entry : busy)
    watched.push_back({entry.worker.descriptor(), POLLIN, 0});
  poll(watched.data(), watched.size(), milliseconds);
  const auto ready = std::find_if(watched.begin(), watched.end(),
                                  [](const pollfd &entry) { return entry.revents != 0; });
  return std::next(busy.begin(), ready - watched.begin());
}
} // namespace

unsigned int available_cores()
{
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof(allowed), &allowed) == 0)
    return CPU_COUNT(&allowed);
  return std::max(1U, std::thread::hardware_concurrency());
}

void share_among_processes(std::size_t count, unsigned int processes, const Worker::Task &task,
                           const Receive &receive)
{
  std::list<BusyWorker> busy;
  std::size_t next = 0;
  const auto has_work = [&] { return next < count && !interrupt_requested(); };
  const auto employ = [&](BusyWorker &entry) { entry.worker.begin(entry.index = next++); };
  for (bool is_signalled = false; !busy.empty() || has_work();)
  {
    while (busy.size() < processes && has_work())
      employ(busy.emplace_back(task));
    if (interrupt_requested() && !std::exchange(is_signalled, true))
      for (const BusyWorker &entry : busy)
        entry.worker.interrupt();

    const auto entry = wait_for_any(busy);
    if (entry == busy.end())
      continue;
    const Reply reply = entry->worker.reply();
    if (!(reply.is_crash && interrupt_requested()) && !receive(entry->index, reply))
      next = count;
    if (reply.is_crash || !has_work())
      busy.erase(entry);
    else
    {
      // At the end of the list it keeps no other waiting.
      employ(*entry);
      busy.splice(busy.end(), busy, entry);
    }
  }
}

void share_among_ranks(std::size_t count, const Communicator &ranks, Worker &deputy,
                       const Receive &receive)
{
  DealtCounter next(ranks);
  const auto delegate = [&](std::size_t index)
  {
    deputy.begin(index);
    pollfd watched{deputy.descriptor(), POLLIN, 0};
    for (bool is_signalled = false;
         poll(&watched, 1, DealtCounter::milliseconds_between_answers) <= 0; next.answer())
      if (interrupt_requested() && !std::exchange(is_signalled, true))
        deputy.interrupt();
    Reply reply = deputy.reply();
    if (reply.is_crash)
      throw std::runtime_error("A rank can run no more cases. " + reply.text);
    return reply;
  };

  // A rank that gives up moves the counter past the end, which stops the others.
  try
  {
    for (std::size_t index = next.fetch_add(1); index < count; index = next.fetch_add(1))
      if (!receive(index, delegate(index)) || interrupt_requested())
        next.fetch_add(count);
  }
  catch (...)
  {
    next.fetch_add(count);
    throw;
  }
}
} // namespace pontoon
