#pragma once

#include "driver/case_contents.h"
#include "driver/checkpoint.h"
#include "driver/progress.h"
#include "driver/team.h"

namespace pontoon
{
/// Takes a case's model through time, and shows each step to its observers. All ranks call each
/// function. Those that compute throw a RangeError if the flow leaves the model's range.
class TimeLoop
{
public:
  TimeLoop(Case::Contents &simulation, const Team &team, const Communicator &communicator);

  void start_model();

  /// With an empty @p directory they write no files.
  void start_observers(const std::filesystem::path &directory);

  /// Shows the present state to the observers.
  void observe();

  /// Advances by one step, and observes.
  void step();

  bool has_ended() const;
  std::int64_t steps() const { return n_steps; }

  /// The wall time that the model has taken in this process.
  double seconds() const { return solving.total; }

  /// The names of its sections begin with @p prefix.
  void serialize(Checkpoint &checkpoint, const std::string &prefix = {});

  /// Adds the observers' figures to a summary that has its status. They may yet stop the run.
  void finish(Summary &summary);

private:
  double landing_time() const;
  double step_end(double landing) const;

  Case::Contents &simulation;
  Model &model;
  const Team &team;
  const Communicator &communicator;
  std::int64_t n_steps = 0;
  Stopwatch solving;
};

/// Times that differ by this share are one time, computed in two ways.
constexpr double time_round_off = 1e-9;

/// Marks a run as stopped, unless an earlier error has.
void stop(Summary &summary, const RangeError &error);
} // namespace pontoon
