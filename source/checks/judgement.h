#pragma once

#include "checks/coarse_grid_run.h"
#include "checks/pilot_runs.h"

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace pontoon
{
/// The further runs by which a run finds its errors. In a section they have a thread of their own
/// if there is a second core, and otherwise they take turns with the run.
class Judgement
{
public:
  Judgement(const Case &original, const Team &team, const Communicator &communicator);
  Judgement(const Judgement &) = delete;
  Judgement &operator=(const Judgement &) = delete;
  ~Judgement() { stop(); }

  /// Lets them go on to @p time.
  void follow(double time);

  /// Returns when they have ended, or a signal has come, and says whether they have.
  bool catch_up();

  void serialize(Checkpoint &checkpoint);

  /// Ends their work. Only then may the rest be called.
  void stop();

  CoarseGridRun coarse_grid;
  PilotRuns pilots;

  /// The wall time that they have taken, and that of it which the run has waited.
  Stopwatch working, waiting;

private:
  void serve();

  const double end_time;
  const bool has_thread;

  /// It guards what follows.
  std::mutex mutex;
  std::condition_variable change;
  std::optional<double> wanted_time;

  /// Whether the thread has the coarse-grid run.
  bool is_busy = false;

  std::atomic<bool> is_paused{false}, is_stopping{false};
  std::thread thread;
};
} // namespace pontoon
