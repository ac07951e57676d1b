#pragma once

#include "driver/time_loop.h"

#include <functional>

namespace pontoon
{
/// The same case on a coarser mesh, which follows a run in silence and shares its checkpoints. How
/// far the two differ on a figure bounds its error. Whatever befalls it, the run goes on.
class CoarseGridRun
{
public:
  CoarseGridRun(const Case &original, const Team &team, const Communicator &communicator);

  /// Steps until it has reached @p time, or it @p is_cancelled on any rank.
  void follow(double time, const std::function<bool()> &is_cancelled);

  bool has_ended() const { return is_planned && (!simulation || (loop && loop->has_ended())); }

  /// From a checkpoint that has no coarse-grid run, it starts at time 0.
  void serialize(Checkpoint &checkpoint);

  /// Adds errors and doubts to the summary of the finished run, or a note that it cannot.
  void judge(Summary &summary);

private:
  template <typename Work>
  void attempt(const Work &work);

  void plan();
  void start(Checkpoint *checkpoint);
  void finish();

  const Case &original;
  const Team &team;
  const Communicator &communicator;

  /// Those that leave out the output.
  std::vector<Override> silencing;
  bool is_planned = false;

  /// Empty if there is none, or no longer.
  std::optional<Case> simulation;
  std::optional<TimeLoop> loop;

  /// Of its cells and steps to the run's.
  double ratio = 1;

  Summary findings;

  /// Why it has no findings.
  std::string excuse;
};
} // namespace pontoon
