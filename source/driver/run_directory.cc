#include "driver/run_directory.h"

#include "driver/old_formats.h"
#include "driver/progress.h"
#include "driver/summary_file.h"
#include "output/files.h"

#include <fmt/format.h>

#include <algorithm>

namespace pontoon
{
namespace fs = std::filesystem;

namespace
{
/// The checkpoints move first, so that what a kill leaves of an earlier run is never resumed.
const std::vector<std::string> products = {
    "checkpoint.previous", "checkpoint",      "checkpoint.next", "summary.json", "report.html",
    "parameters.prm",      "gauges.csv",      "currents.csv",    "maps",         "forces.csv",
    "moments.csv",         "diagnostics.csv", "surface.csv",     "spectra.csv",  "geometry.json",
    "solution.pvd",        "surface.pvd",     "fields",          "catalyst"};

bool may_change_on_resuming(const std::string &key)
{
  return key == "End time" || key == "Output/Directory" || key == "Output/Checkpoint interval" ||
         key == "Output/Report" || key == "Output/Check resolution" || key == "Title" ||
         key.rfind("Catalyst/", 0) == 0;
}

bool holds(const fs::path &file, const std::string &content)
{
  return fs::is_regular_file(file) && read_file(file) == content;
}

StoredValues stored_values(Checkpoint &checkpoint)
{
  StoredValues values;
  for (const std::string &key : checkpoint.section("case").names())
    checkpoint(key, values[key]);
  return values;
}
} // namespace

void keep_stored_defaults(Case &simulation)
{
  std::string warning;
  std::optional<Checkpoint> checkpoint =
      Checkpoint::newest(simulation.contents().output_directory, warning);
  if (!checkpoint)
    return;
  const auto overrides = former_defaults(stored_values(*checkpoint), simulation.contents());
  if (!overrides.empty())
    simulation = simulation.with(overrides);
}

RunDirectory::RunDirectory(const Case::Contents &simulation, const RunOptions &options,
                           const Team &team)
    : simulation(simulation), options(options), team(team)
{
  team.by_leader([&] { folder.emplace(path()); });
  if (team.is_leader())
    last_resort.emplace([this] { return abandon(); });
}

template <typename Work>
void RunDirectory::change(const Work &work)
{
  team.by_leader(
      [&]
      {
        const auto lock = last_resort.value().hold();
        work();
      });
}

std::optional<Checkpoint> RunDirectory::find_checkpoint()
{
  std::optional<Checkpoint> checkpoint;
  std::string warning;
  team.together(
      [&]
      {
        checkpoint = Checkpoint::newest(path(), warning);
        if (!checkpoint)
          return;
        require_same_case(*checkpoint);
        upgrade(*checkpoint, simulation);
      });
  checkpoint_is_sound = warning.empty();
  if (!checkpoint)
    warning = fmt::format("{} has no checkpoint, so the run starts at time 0.", path().string());
  if (!warning.empty() && team.is_leader())
    tell("Warning: " + warning);
  return checkpoint;
}

void RunDirectory::require_same_case(Checkpoint &checkpoint) const
{
  // A key that only the present case has is either new in this version, or comes with a change of
  // another key, such as the wave's type. A new body is the exception.
  std::string changes;
  for (const auto &stored : stored_values(checkpoint))
  {
    const std::string &key = stored.first, &then = stored.second;
    const auto now = simulation.fingerprint.find(key);
    const bool gone = now == simulation.fingerprint.end();
    if (may_change_on_resuming(key) || (!gone && now->second == then))
      continue;
    const auto names_file = [&](const DataFile &file) { return file.key == key; };
    if (gone)
      changes += fmt::format("\n  {} was {}, and is no longer in use", key, then);
    else if (std::any_of(simulation.data_files.begin(), simulation.data_files.end(), names_file))
      changes += fmt::format("\n  {} names a file with other content", key);
    else
      changes += fmt::format("\n  {} was {}, and is now {}", key, then, now->second);
  }

  std::int64_t n_bodies = 0;
  checkpoint.section("run")("bodies", n_bodies);
  if (static_cast<std::size_t>(n_bodies) != simulation.setting.bodies.size())
    changes = fmt::format("\n  the number of bodies was {}, and is now {}", n_bodies,
                          simulation.setting.bodies.size());
  if (!changes.empty())
    throw InputError(fmt::format("The case has changed since {} was written:{}\nUndo that, or run "
                                 "without --resume to start again.",
                                 checkpoint.file().string(), changes));

  double time = 0;
  checkpoint("time", time);
  if (simulation.setting.end_time < time * (1 - 1e-12))
    throw InputError("End time", fmt::format("The run in {} has already reached t = {}. Give at "
                                             "least that, or run without --resume to start again.",
                                             path().string(), time));
}

std::vector<std::string> RunDirectory::read_data_files() const
{
  std::vector<std::string> data;
  for (const DataFile &file : simulation.data_files)
    data.push_back(read_file(file.path));
  return data;
}

void RunDirectory::write_case(const std::vector<std::string> &data) const
{
  for (std::size_t i = 0; i < data.size(); ++i)
    if (const fs::path copy = path() / simulation.data_files[i].copy; !holds(copy, data[i]))
    {
      fs::create_directories(copy.parent_path());
      write_atomically(copy, data[i]);
    }
  write_atomically(path() / "parameters.prm", simulation.parameters_text());
}

void RunDirectory::make_room()
{
  // The case may come from this very directory, and its files be about to move.
  const std::vector<std::string> data = read_data_files();
  std::vector<std::string> names = products;
  if (folder->is_result("inputs"))
    names.emplace_back("inputs");
  for (std::size_t i = 0; i < data.size(); ++i)
    if (const fs::path &copy = simulation.data_files[i].copy; !holds(path() / copy, data[i]))
      names.push_back(copy);

  const std::optional<fs::path> attic = folder->set_aside(names, options.overwrite);
  if (attic && options.show_progress)
    tell(fmt::format("Earlier results have moved to {}.", attic->string()));
  write_case(data);
  stage = Stage::running;
}

void RunDirectory::begin()
{
  change([&] { make_room(); });
}

void RunDirectory::resume()
{
  change(
      [&]
      {
        fs::remove(path() / "summary.json");
        fs::remove(path() / "report.html");
        write_case(read_data_files());
        stage = Stage::running;
      });
}

void RunDirectory::complete(Checkpoint &checkpoint) const
{
  checkpoint.section("case");
  for (auto [key, value] : simulation.fingerprint)
    if (!may_change_on_resuming(key))
      checkpoint(key, value);
  std::int64_t n_bodies = simulation.setting.bodies.size();
  double time = simulation.model->time();
  checkpoint.section("run")("bodies", n_bodies);
  checkpoint("time", time);
}

void RunDirectory::write(const Checkpoint &checkpoint)
{
  checkpoint.save(path(), checkpoint_is_sound);
  checkpoint_is_sound = true;
  remembered.reset();
  folder->note_results();
}

void RunDirectory::write(const Summary &summary)
{
  write_atomically(path() / "summary.json", summary_to_json(summary),
                   Durability::survives_power_loss);
  stage = Stage::ended;
}

void RunDirectory::save(const Checkpoint &checkpoint)
{
  change([&] { write(checkpoint); });
}

void RunDirectory::remember(Checkpoint checkpoint)
{
  change([&] { remembered = std::move(checkpoint); });
}

void RunDirectory::write_summary(const Summary &summary)
{
  change([&] { write(summary); });
}

std::string RunDirectory::abandon()
{
  if (stage == Stage::ended)
    return "A signal ended the run. Its files are written.";
  if (stage == Stage::untouched && options.resume && fs::exists(path() / "checkpoint"))
    return "A signal ended the run in its set-up, and its files are as they were.";
  if (stage == Stage::untouched)
    make_room();
  if (remembered)
    write(*remembered);

  Summary summary;
  summary.status = Status::interrupted;
  summary.model = simulation.model_name;
  summary.reason = "A signal ended the run in its set-up or in a long step, so it has no figures.";
  double time = 0;
  if (fs::exists(path() / "checkpoint"))
  {
    Checkpoint::read(path() / "checkpoint").section("run")("time", time);
    summary.reason += fmt::format(" Go on from t = {:.6g} with --resume.", time);
  }
  summary.set("time", time, "s");
  summary.set("end_time", simulation.setting.end_time, "s");
  write(summary);
  folder->note_results();
  return summary.reason;
}
} // namespace pontoon
