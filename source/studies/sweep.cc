#include "studies/sweep.h"

#include "driver/companion.h"
#include "driver/interrupt.h"
#include "driver/output_folder.h"
#include "driver/progress.h"
#include "driver/team.h"
#include "studies/study_file.h"
#include "studies/sweep_table.h"
#include "studies/work_sharing.h"

#include <fstream>

namespace pontoon
{
namespace
{
/// A valid case of the sweep. The others derive from it, and the report shows it.
struct Sample
{
  std::size_t index;
  Case simulation;
};

/// Starts in the middle of the ranges, and then tries a hundred cases scattered over them.
Sample find_sample(const StudyOptions &options, const Combinations &cases)
{
  constexpr std::size_t large_prime = 2654435761;
  const std::size_t tries = std::min<std::size_t>(cases.size(), 100);
  std::string first_error;
  bool errors_differ = false;
  for (std::size_t tried = 0; tried < tries; ++tried)
    try
    {
      const std::size_t index = (cases.middle() + tried * large_prime) % cases.size();
      return {index, options.load(cases[index])};
    }
    catch (const InputError &error)
    {
      if (tried == 0)
        first_error = error.what();
      errors_differ = errors_differ || first_error != error.what();
    }
  first_error = without_origin(first_error);
  throw InputError(errors_differ ? fmt::format("None of the {} cases tried is valid. For one: {}",
                                               tries, first_error)
                                 : first_error);
}

Combinations with_declared_keys(std::vector<Variation> variations, const Case &simulation)
{
  for (Variation &variation : variations)
  {
    variation.key = simulation.contents().declared_key(variation.key);
    if (variation.key == "Output/Directory" || variation.key == "Output/Report")
      throw InputError(fmt::format("{} cannot be varied: it belongs to the whole sweep. With "
                                   "--keep-runs each case has a directory there.",
                                   variation.key));
  }
  return Combinations(std::move(variations));
}

/// The parameters that a case's figures depend on.
std::map<std::string, std::string> settings(const Case &simulation)
{
  std::map<std::string, std::string> settings = simulation.contents().fingerprint;
  for (const char *key : {"Output/Directory", "Output/Report", "Output/Checkpoint interval"})
    settings.erase(key);
  return settings;
}

class Sweep
{
public:
  Sweep(const StudyOptions &options, const SweepOptions &sweeping, Sample valid)
      : options(options), sweeping(sweeping), sample(std::move(valid)),
        cases(with_declared_keys(sweeping.variations, sample.simulation)),
        directory(sample.simulation.contents().output_directory)
  {
  }

  StudyResult operator()(const Team &team)
  {
    StudyResult result;
    result.directory = directory;
    result.warnings = sample.simulation.warnings();

    std::optional<OutputFolder> folder;
    std::optional<Journal> earlier;
    team.by_leader([&] { begin(folder.emplace(directory), result); });
    team.together([&] { earlier.emplace(directory / "journal"); });
    team.together([&] { run_cases(earlier.value()); });
    earlier.reset();
    if (team.is_leader())
      finish(result);
    return result;
  }

private:
  Json description(const std::string &status) const
  {
    const Setting &setting = sample.simulation.setting();
    Json json = study_header(sample.simulation, status);
    json["parameters"] = settings(sample.simulation);
    for (const auto &[key, values] : cases.variations())
    {
      json["varied"].push_back({{"key", key}, {"values", values}});
      json["parameters"][key] = "varied";
    }
    json["scales"] = {
        {"gravity", setting.gravity}, {"density", setting.density}, {"depth", setting.depth_scale}};
    return json;
  }

  /// A line for each parameter that differs from those of an earlier sweep.json.
  std::string changes_since(const Json &earlier) const
  {
    const Json now = Json::parse(json_text(description(""), -1)).at("parameters");
    const Json before = earlier.value("parameters", Json::object());
    std::string changes;
    for (const auto &[key, value] : before.items())
      if (now.contains(key) && now[key] != value)
        changes += fmt::format("\n  {} was {}, and is now {}", key, value.dump(), now[key].dump());
    return changes;
  }

  bool goes_on(StudyResult &result) const
  {
    const Json earlier = Json::parse(std::ifstream(directory / "sweep.json"), nullptr, false);
    if (!earlier.is_object())
    {
      if (sweeping.resume)
        result.warnings.push_back(directory.string() + " had no sweep to resume.");
      return false;
    }
    const std::string changes = changes_since(earlier);
    if (sweeping.resume && !changes.empty())
      throw InputError(fmt::format("The case has changed since the sweep in {}:{}\nUndo that, or "
                                   "leave out --resume to start again.",
                                   directory.string(), changes));
    return sweeping.resume ||
           (!options.overwrite && changes.empty() && earlier.value("status", "") != "finished");
  }

  void begin(OutputFolder &folder, StudyResult &result) const
  {
    if (goes_on(result))
    {
      if (options.show_progress)
        fmt::print(stderr, "Going on with the sweep in {}.\n", directory.string());
      std::filesystem::remove(directory / "report.html");
    }
    else
      make_room(folder, "sweep", options);
    write_json(directory / "sweep.json", description("running"));
    for (const char *name : {"journal", "runs"})
      std::filesystem::create_directories(directory / name);
    folder.note_results();
  }

  /// Under `runs/`, or empty for a case that writes no files.
  std::string folder_name(std::size_t index) const
  {
    const bool is_shown = index == sample.index && sample.simulation.contents().report;
    return sweeping.keep_runs || is_shown ? std::to_string(index + 1) : "";
  }

  /// Returns whether the case was computed, which it is unless the journal has it as it is now.
  bool run_case(std::size_t index, const Journal &earlier, JournalWriter &journal) const
  {
    const std::vector<Override> values = cases[index];
    const std::string name = folder_name(index);
    std::vector<Override> overrides = without_catalyst(sample.simulation);
    overrides.insert(overrides.end(), values.begin(), values.end());
    overrides.push_back(run_directory(directory, name));

    std::uint64_t digest = 0;
    bool is_known = false;
    const Outcome outcome = attempt(
        [&]
        {
          Case simulation = sample.simulation.with(overrides);
          digest = std::hash<std::string>()(
              json_text({PONTOON_VERSION, name, settings(simulation)}, -1));
          const Journal::Entry *entry = earlier.find(values);
          is_known = entry != nullptr && entry->digest == digest && entry->status != "failed";

          RunOptions run_options;
          run_options.write_files = !name.empty();
          run_options.overwrite = true;
          return is_known ? Summary() : run(simulation, run_options);
        });
    if (!is_known && outcome.status != "interrupted")
      journal.append(values, digest, outcome);
    return !is_known;
  }

  void run_cases(const Journal &earlier) const
  {
    const Communicator &ranks = options.communicator;
    JournalWriter journal(directory / "journal", earlier.next_attempt(), ranks.rank());

    // Three-dimensional cases take turns at Trilinos, so threads would only multiply the memory.
    const unsigned int threads =
        sample.simulation.setting().dimension == 3 ? 1 : sweeping.jobs.value_or(available_cores());

    std::size_t known = 0;
    for (std::size_t index = 0; index < cases.size(); ++index)
      known += earlier.find(cases[index]) != nullptr;
    std::mutex mutex;
    std::size_t done = known;
    Progress progress(options.show_progress && ranks.rank() == 0, known, cases.size());
    share_work(cases.size(), threads, ranks,
               [&](std::size_t index)
               {
                 if (run_case(index, earlier, journal) && !interrupt_requested())
                 {
                   // A rank sees only its own cases, and takes the others to keep pace.
                   const std::lock_guard lock(mutex);
                   done = std::min(done + ranks.size(), cases.size());
                   if (done > known)
                     progress.update(done, fmt::format("{} of {} cases", done, cases.size()));
                 }
                 return !interrupt_requested();
               });
    journal.close();
  }

  void finish(StudyResult &result) const
  {
    const Journal journal(directory / "journal");
    SweepTable table(cases, journal);
    for (const std::string &key : table.highlight(sweeping.figures))
      result.warnings.push_back(fmt::format(
          "No case has --figure '{}'. Choose a column of sweep.csv, and add --resume.", key));
    if (const std::size_t left = table.count("pending"); left > 0 || interrupt_requested())
    {
      result.status = Status::interrupted;
      result.reason = fmt::format("{} of {} cases are left. The same command goes on with them.",
                                  left, cases.size());
    }
    if (const std::size_t failed = table.count("failed"); failed > 0)
      result.failures.push_back(fmt::format("{} of {} cases failed, such as {} --resume tries them "
                                            "again.",
                                            failed, cases.size(), table.first_reason("failed")));

    Json json = description(status_name(result.status));
    const std::string shown = "runs/" + std::to_string(sample.index + 1);
    json.update({{"sample", exists(directory / shown / "summary.json") ? Json(shown) : Json()},
                 {"notes", table.notes()},
                 {"headline", Json::array()},
                 {"units", Json::object()}});
    for (const auto &[key, unit, headline] : table.columns())
    {
      json["units"][key] = unit;
      if (headline)
        json["headline"].push_back(key);
    }
    write_atomically(directory / "sweep.csv", table.csv());
    write_json(directory / "sweep.json", json);
    result.table = table.text();
    add_report(ReportKind::sweep, sample.simulation, result);
  }

  const StudyOptions &options;
  const SweepOptions &sweeping;
  const Sample sample;
  const Combinations cases;
  const std::filesystem::path directory;
};
} // namespace

StudyResult sweep(const StudyOptions &options, const SweepOptions &sweeping)
{
  const Team team(options.communicator);
  std::optional<Sweep> work;
  team.together(
      [&] {
        work.emplace(options, sweeping, find_sample(options, Combinations(sweeping.variations)));
      });
  return work.value()(team);
}
} // namespace pontoon
