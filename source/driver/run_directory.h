#pragma once

#include <pontoon/driver/run.h>

#include "driver/case_contents.h"
#include "driver/checkpoint.h"
#include "driver/output_folder.h"
#include "driver/team.h"

namespace pontoon
{
/// Makes the case anew if the checkpoint in its directory was written with other defaults.
void keep_stored_defaults(Case &simulation);

/// The files of a run that belong to no observer: the case, the checkpoints and the summary. All
/// ranks call each function, and the first writes.
class RunDirectory
{
public:
  /// Locks the directory, and changes nothing in it.
  RunDirectory(const Case::Contents &simulation, const RunOptions &options, const Team &team);

  const std::filesystem::path &path() const { return simulation.output_directory; }

  /// The checkpoint to resume from, if any. Throws an InputError if it is another case's.
  std::optional<Checkpoint> find_checkpoint();

  /// Moves earlier results aside, and writes the case.
  void begin();

  /// Writes the case, whose end time may have changed, and removes what the run's end replaces.
  void resume();

  /// Adds the case to the checkpoint, and writes it.
  void save(Checkpoint &checkpoint);

  void write_summary(const Summary &summary);

private:
  void require_same_case(Checkpoint &checkpoint) const;
  void write_case(const std::vector<std::string> &data) const;
  std::vector<std::string> read_data_files() const;

  const Case::Contents &simulation;
  const RunOptions &options;
  const Team &team;
  std::optional<OutputFolder> folder;

  /// False while the file `checkpoint` is a damaged one.
  bool checkpoint_is_sound = true;
};
} // namespace pontoon
