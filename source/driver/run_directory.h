#pragma once

#include <pontoon/driver/run.h>

#include "driver/case_contents.h"
#include "driver/checkpoint.h"
#include "driver/interrupt.h"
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

  /// Adds the case and its time to a checkpoint.
  void complete(Checkpoint &checkpoint) const;

  void save(const Checkpoint &checkpoint);

  /// Keeps a later state than the saved one, in case the run cannot answer a signal.
  void remember(Checkpoint checkpoint);

  void write_summary(const Summary &summary);

private:
  /// Calls @p work on the first rank, and keeps the last resort off meanwhile.
  template <typename Work>
  void change(const Work &work);

  void make_room();
  void write(const Checkpoint &checkpoint);
  void write(const Summary &summary);

  /// Leaves the files of an interrupted run, from what has been saved or remembered.
  std::string abandon();

  void require_same_case(Checkpoint &checkpoint) const;
  void write_case(const std::vector<std::string> &data) const;
  std::vector<std::string> read_data_files() const;

  const Case::Contents &simulation;
  const RunOptions &options;
  const Team &team;
  std::optional<OutputFolder> folder;

  /// False while the file `checkpoint` is a damaged one.
  bool checkpoint_is_sound = true;

  /// Whether the files are an earlier command's, this run's, or all that it is going to write.
  enum class Stage
  {
    untouched,
    running,
    ended
  };
  Stage stage = Stage::untouched;

  std::optional<Checkpoint> remembered;

  std::optional<LastResort> last_resort;
};
} // namespace pontoon
