#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace pontoon
{
/// The cores that this process may use, or OMP_NUM_THREADS if that is fewer.
unsigned int available_threads();

/// Shares loops that last some microseconds among threads. Each begins with the same part of every
/// loop, which its cache still holds, and then helps the others. Unlike at OpenMP's barriers,
/// nobody waits for a thread that has lost its core to another process.
class ThreadPool
{
public:
  using Task = std::function<void(std::size_t)>;

  explicit ThreadPool(unsigned int n_threads);
  ThreadPool(const ThreadPool &) = delete;
  ThreadPool &operator=(const ThreadPool &) = delete;
  ~ThreadPool();

  /// Calls the task, which must not throw, for each number below @p count.
  void for_each(std::size_t count, const Task &task);

private:
  /// The end of a thread's part in the upper half, and its next number in the lower.
  struct alignas(64) Part
  {
    std::atomic<std::uint64_t> range{0};
  };

  void serve(unsigned int thread);
  void work(unsigned int thread);

  std::vector<Part> parts;
  const Task *present = nullptr;
  std::atomic<std::uint64_t> round{0}, n_done{0};
  std::atomic<bool> is_closing{false};
  std::atomic<int> n_asleep{0};
  std::mutex mutex;
  std::condition_variable alarm;
  std::vector<std::thread> threads;
};
} // namespace pontoon
