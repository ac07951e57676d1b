#pragma once

#include <pontoon/driver/run.h>

#include "report/report.h"

#include <functional>

namespace pontoon
{
class OutputFolder;

/// The waves of the linear problem.
struct Waves
{
  std::vector<double> periods;

  /// In degrees; by default that of the case's wave.
  std::vector<double> headings;
};

/// What compare, converge, sweep and response all take.
struct StudyOptions
{
  /// Reads the user's case with further overrides. By itself it need not be valid: a sweep may
  /// supply its amplitude, and one model may refuse what another takes.
  std::function<Case(const std::vector<Override> &)> load;

  bool overwrite = false;
  bool show_progress = false;
  Communicator communicator;

  /// With these the cases are timeless ones, and are scanned and not run.
  Waves waves{};
};

/// What a study has to say once its files are written.
struct StudyResult
{
  std::filesystem::path directory;
  Status status = Status::finished;
  std::string reason;

  /// The findings, for a terminal.
  std::string table;

  std::vector<std::string> warnings;

  /// Runs and output that failed for a cause outside the case, such as a full disk.
  std::vector<std::string> failures;
};

/// How one run of a study ended.
struct Outcome
{
  /// That of the summary, or "invalid" for bad input, "failed" for any other error, and "pending".
  std::string status = "pending";

  /// Empty for a finished run.
  std::string reason;

  Summary summary;

  bool finished() const { return status == "finished"; }
};

/// A figure as a cell of a CSV file or of a table, empty if there is no value.
std::string cell(std::optional<double> value, int digits = 12);

/// A case blames `--set` for any override, and so also for those that a study makes.
std::string without_origin(const std::string &message);

/// Calls @p run, and records an exception in place of throwing it.
Outcome attempt(const std::function<Summary()> &run);

/// Adds the outcome's failure or interruption, if any, to the result.
void account_for(const std::string &name, const Outcome &outcome, StudyResult &result);

/// The override that sends a run's files to `runs/name` in the study's directory.
Override run_directory(const std::filesystem::path &study, const std::string &name);

/// Whether the key matters to the case's model and wave.
bool uses_key(const Case &simulation, const std::string &key);

/// Moves an earlier command's results aside, or deletes those of a study called @p name.
void make_room(OutputFolder &folder, const std::string &name, const StudyOptions &options,
               std::vector<std::string> further_files = {});

/// Draws the report, if the case asks for one. A failure becomes a warning.
void add_report(ReportKind kind, const Case &simulation, StudyResult &result);
} // namespace pontoon
