#pragma once

#include <atomic>
#include <future>
#include <memory>
#include <vector>

namespace pontoon
{
/// Does @p work for each index below @p count on some threads, and hands the results to @p take in
/// their order, on the calling thread. If either throws, the work that has begun ends first.
template <typename Work, typename Take>
void in_order(std::size_t count, unsigned int n_threads, const Work &work, const Take &take)
{
  if (n_threads < 2 || count < 2)
  {
    for (std::size_t index = 0; index < count; ++index)
      take(work(index));
    return;
  }

  using Task = std::packaged_task<decltype(work(0))(std::size_t)>;
  std::vector<Task> tasks;
  std::vector<decltype(tasks[0].get_future())> results;
  for (std::size_t index = 0; index < count; ++index)
    results.push_back(tasks.emplace_back(std::cref(work)).get_future());

  // The future of each thread waits for it when it goes, and by then nothing is left to begin.
  std::atomic<std::size_t> next = 0;
  std::vector<std::future<void>> threads;
  const std::shared_ptr<void> stop(nullptr, [&](void *) { next = count; });
  while (threads.size() < std::min<std::size_t>(n_threads, count))
    threads.push_back(std::async(std::launch::async,
                                 [&]
                                 {
                                   for (std::size_t index = next++; index < count; index = next++)
                                     tasks[index](index);
                                 }));
  for (auto &result : results)
    take(result.get());
}
} // namespace pontoon
