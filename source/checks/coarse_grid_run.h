#pragma once

#include "driver/time_loop.h"

namespace pontoon
{
/// The overrides that divide a case's cells and steps by @p factor, and leave out its fields and
/// Catalyst scripts.
std::vector<Override> refined_by(const Case &simulation, double factor);

/// The overrides that switch a case's Catalyst scripts off, if it has any.
std::vector<Override> without_catalyst(const Case &simulation);

/// The same case on a coarser mesh, which follows a run in silence and shares its checkpoints. A
/// figure on which the two differ is unresolved. Whatever befalls it, the run goes on.
class CoarseGridRun
{
public:
  CoarseGridRun(const Case &original, const Team &team, const Communicator &communicator);

  /// Steps until it has reached @p time, or a signal has come.
  void follow(double time);

  bool has_ended() const { return !simulation || (loop && loop->has_ended()); }

  /// From a checkpoint that has no coarse-grid run, it starts at time 0.
  void serialize(Checkpoint &checkpoint);

  /// Adds doubts to the summary of the finished run, or a note that it cannot.
  void judge(Summary &summary);

  /// The wall time that it has taken in this process.
  double seconds() const { return working.total; }

private:
  template <typename Work>
  void attempt(const Work &work);

  void start(Checkpoint *checkpoint);
  void finish();

  /// The run's.
  const Setting &setting;

  const Team &team;
  const Communicator &communicator;
  Stopwatch working;

  /// Empty if there is none, or no longer.
  std::optional<Case> simulation;
  std::optional<TimeLoop> loop;

  Summary findings;

  /// Why it has no findings.
  std::string excuse;
};
} // namespace pontoon
