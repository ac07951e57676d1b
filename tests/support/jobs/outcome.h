#pragma once

#include "support/jobs/job.h"

namespace pontoon::testing
{
/// How a job ended.
struct JobOutcome
{
  /// "finished", or "stopped: ", "refused: " or "failed: " and the cause in a few words.
  std::string verdict;

  /// Pontoon's own words for that, or the drifts of a run that finished.
  std::string message;

  /// What must not happen in any job: a budget that does not close, a figure that is not finite, a
  /// stop for a reason that is not true, or an error that is neither the input's nor the flow's.
  std::vector<std::string> faults{};
};

/// Writes the job into a directory, and runs it with its output there. With @p only_checks a valid
/// job counts as finished.
JobOutcome run_job(const Job &job, const std::filesystem::path &directory,
                   bool only_checks = false);
} // namespace pontoon::testing
