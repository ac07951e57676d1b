#include "base/thread_pool.h"

#include "base/denormals.h"

#include <sched.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>

namespace pontoon
{
namespace
{
/// A shorter loop is over before another thread could join it.
constexpr std::size_t shortest_shared = 8;

/// How long a thread without work stays awake.
constexpr std::chrono::microseconds patience{300};

/// Numbers that are claimed at once.
constexpr std::uint64_t chunk = 4;
constexpr std::uint64_t lower_half = 0xffffffff;
} // namespace

unsigned int available_threads()
{
  cpu_set_t cores;
  const int count = sched_getaffinity(0, sizeof(cores), &cores) == 0 ? CPU_COUNT(&cores) : 1;
  const char *wanted = std::getenv("OMP_NUM_THREADS");
  const long limit = wanted != nullptr ? std::strtol(wanted, nullptr, 10) : 0;
  return limit > 0 ? std::min<long>(limit, count) : count;
}

ThreadPool::ThreadPool(unsigned int n_threads) : parts(n_threads)
{
  for (unsigned int thread = 1; thread < n_threads; ++thread)
    threads.emplace_back([this, thread] { serve(thread); });
}

ThreadPool::~ThreadPool()
{
  {
    const std::lock_guard lock(mutex);
    is_closing = true;
    ++round;
  }
  alarm.notify_all();
  for (std::thread &thread : threads)
    thread.join();
}

void ThreadPool::for_each(std::size_t count, const Task &task)
{
  const FlushDenormals flush;
  if (threads.empty() || count < shortest_shared)
  {
    for (std::size_t number = 0; number < count; ++number)
      task(number);
    return;
  }
  present = &task;
  n_done = 0;
  for (std::size_t part = 0; part < parts.size(); ++part)
    parts[part].range = (count * (part + 1) / parts.size()) << 32U | count * part / parts.size();
  ++round;
  if (n_asleep > 0)
  {
    const std::lock_guard lock(mutex);
    alarm.notify_all();
  }
  work(0);
  while (n_done < count)
    std::this_thread::yield();
}

void ThreadPool::work(unsigned int thread)
{
  std::uint64_t count = 0;
  for (std::size_t turn = 0; turn < parts.size(); ++turn)
  {
    std::atomic<std::uint64_t> &range = parts[(thread + turn) % parts.size()].range;
    for (std::uint64_t seen = range; (seen & lower_half) < seen >> 32U;)
    {
      const std::uint64_t first = seen & lower_half, size = std::min(chunk, (seen >> 32U) - first);
      if (!range.compare_exchange_weak(seen, seen + size))
        continue;
      for (std::uint64_t number = first; number < first + size; ++number)
        (*present)(number);
      count += size;
      seen += size;
    }
  }
  if (count > 0)
    n_done += count;
}

void ThreadPool::serve(unsigned int thread)
{
  const FlushDenormals flush;
  for (std::uint64_t seen = 0; !is_closing;)
  {
    const auto bedtime = std::chrono::steady_clock::now() + patience;
    while (round == seen && std::chrono::steady_clock::now() < bedtime)
      std::this_thread::yield();
    if (round == seen)
    {
      std::unique_lock lock(mutex);
      ++n_asleep;
      alarm.wait(lock, [&] { return round != seen || is_closing; });
      --n_asleep;
    }
    seen = round;
    work(thread);
  }
}
} // namespace pontoon
