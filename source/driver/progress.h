#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <string>
#include <thread>

namespace pontoon
{
/// Adds up the wall time between calls of start() and stop().
class Stopwatch
{
public:
  void start() { started = Clock::now(); }
  void stop() { total += running(); }

  /// Seconds since start().
  double running() const { return std::chrono::duration<double>(Clock::now() - started).count(); }

  double total = 0;

private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point started = Clock::now();
};

/// Shows on standard error what is going on while it lives: on one line of a terminal, and as ever
/// rarer lines in a log. A thread of its own prints, so the work need not stop for that. Of
/// several, the youngest speaks.
class Progress
{
public:
  /// For work that cannot be measured, such as "Setting up".
  Progress(bool shown, const std::string &activity);

  /// For work that goes from @p start to @p end, with the time left. @p describe puts the latest
  /// update() into words, on the other thread.
  using Describe = std::function<std::string(double done, std::int64_t count)>;
  Progress(bool shown, double start, double end, Describe describe);

  Progress(const Progress &) = delete;
  Progress &operator=(const Progress &) = delete;
  ~Progress();

  void update(double new_done, std::int64_t new_count = 0)
  {
    done.store(new_done, std::memory_order_relaxed);
    count.store(new_count, std::memory_order_relaxed);
  }

private:
  void keep_printing();
  std::string line() const;

  double start, end;
  Describe describe;
  std::atomic<double> done;
  std::atomic<std::int64_t> count{0};

  Stopwatch watch;
  bool is_over = false;
  std::condition_variable ending;
  std::thread printer;
};

/// Prints a line on standard error, clear of any Progress.
void tell(const std::string &line);
} // namespace pontoon
