#pragma once

#include "studies/study.h"
#include "studies/variation.h"
#include "studies/worker.h"

namespace pontoon
{
struct SweepOptions
{
  std::vector<Variation> variations;

  /// The keys of the figures to print and plot; by default the headline figures.
  std::vector<std::string> figures;

  /// How many cases run at once; by default one a core. Under MPI each rank runs one.
  std::optional<unsigned int> jobs;

  /// Whether every case writes its files, and not only the one that the report shows.
  bool keep_runs = false;

  /// Go on with the directory's sweep, even a finished one, or say how the case has changed. An
  /// unfinished sweep of the same case goes on without this.
  bool resume = false;

  /// On several ranks, from appoint_deputy().
  std::shared_ptr<Worker> deputy{};
};

/// The process that runs a rank's cases, each in a copy of itself, so that a crash ends neither.
/// It has to be made before MPI starts, since a later copy of the rank could take its messages.
/// There it calls @p read_options, as a lone process.
std::shared_ptr<Worker>
appoint_deputy(const std::function<std::pair<StudyOptions, SweepOptions>()> &read_options);

/// Runs every combination of the values, and writes sweep.csv and sweep.json. Throws an InputError
/// if none is valid. All ranks call it together.
StudyResult sweep(const StudyOptions &options, const SweepOptions &sweeping);
} // namespace pontoon
