#pragma once

#include <chrono>
#include <cstdint>
#include <string>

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

/// Shows on standard error how far a run has come and the time left: on one line of a terminal,
/// and as ever rarer lines in a log.
class Progress
{
public:
  Progress(bool shown, double start_time, double end_time);
  Progress(const Progress &) = delete;
  Progress &operator=(const Progress &) = delete;
  ~Progress();

  void update(double time, std::int64_t step);

  /// For other work than time steps: @p done runs from the start to the end time.
  void update(double done, const std::string &where);

private:
  bool is_due() const { return shown && watch.running() >= next_seconds; }

  bool shown;
  bool terminal;
  bool line_open = false;
  double start_time;
  double end_time;
  Stopwatch watch;
  double next_seconds = 0;
};
} // namespace pontoon
