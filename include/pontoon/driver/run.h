#pragma once

#include <pontoon/driver/case.h>

namespace pontoon
{
struct RunOptions
{
  /// Whether to write to `Output/Directory`. Without files a run still gives its summary.
  bool write_files = true;

  /// Go on from the directory's checkpoint.
  bool resume = false;

  /// Delete an earlier run's results in the directory, where they would be moved aside.
  bool overwrite = false;

  /// Show the progress on standard error.
  bool show_progress = false;

  Communicator communicator;
};

/// Runs a case to its end time. A flow that leaves the model's range, or a signal, ends the run
/// early and shows in the summary's status. Anything else throws.
Summary run(Case &simulation, const RunOptions &options = {});
} // namespace pontoon
