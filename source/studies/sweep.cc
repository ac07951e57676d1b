#include "studies/sweep.h"

#include "base/memory.h"
#include "base/threads.h"
#include "checks/variants.h"
#include "driver/interrupt.h"
#include "driver/memory_need.h"
#include "driver/old_formats.h"
#include "driver/output_folder.h"
#include "driver/progress.h"
#include "driver/team.h"
#include "studies/design_values.h"
#include "studies/response.h"
#include "studies/study_file.h"
#include "studies/sweep_table.h"
#include "studies/work_sharing.h"

#include <fstream>
#include <numeric>

namespace pontoon
{
namespace
{
/// What a case replies in place of a line for the journal.
const std::string is_known = "known", is_interrupted = "interrupted", needs_room = "needs room";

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
      Case simulation = options.load(cases[index]);
      demand_of(simulation, options);
      return {index, std::move(simulation)};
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

/// The directory's sweep.json, or something that is no object.
Json stored_sweep(const Case &simulation)
{
  return Json::parse(std::ifstream(simulation.contents().output_directory / "sweep.json"), nullptr,
                     false);
}

Sample with_stored_defaults(Sample sample)
{
  if (const Json stored = stored_sweep(sample.simulation); stored.contains("parameters"))
    sample.simulation = sample.simulation.with(
        former_defaults(stored["parameters"].get<StoredValues>(), sample.simulation.contents()));
  return sample;
}

Combinations with_declared_keys(std::vector<Variation> variations, const Case &simulation)
{
  const auto declare = [&](std::string &key)
  {
    key = simulation.contents().declared_key(key);
    if (key == "Output/Directory" || key == "Output/Report")
      throw InputError(fmt::format("{} cannot be varied: it belongs to the whole sweep. With "
                                   "--keep-runs each case has a directory there.",
                                   key));
  };
  for (Variation &variation : variations)
  {
    if (variation.rows.empty())
      declare(variation.key);
    for (std::vector<Override> &row : variation.rows)
      for (Override &own : row)
        declare(own.key);
  }
  return Combinations(std::move(variations));
}

/// The parameters that a case's figures depend on.
std::map<std::string, std::string> settings(const Case &simulation, const Waves &waves)
{
  std::map<std::string, std::string> settings = simulation.contents().fingerprint;
  if (!waves.periods.empty())
    settings.insert(
        {{"--periods", Json(waves.periods).dump()}, {"--headings", Json(waves.headings).dump()}});
  for (const char *key :
       {"Title", "Output/Directory", "Output/Report", "Output/Checkpoint interval"})
    settings.erase(key);
  return settings;
}

class Sweep
{
public:
  Sweep(const StudyOptions &options, const SweepOptions &sweeping, Sample valid)
      : options(options), sweeping(sweeping),
        sample(sweeping.resume ? with_stored_defaults(std::move(valid)) : std::move(valid)),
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
    if (const unsigned int neighbours = team.n_on_this_machine(); team.n_ranks() > 1)
      team.together([&] { brief_deputy(neighbours); });
    team.by_leader([&] { begin(folder.emplace(directory), result); });
    team.together([&] { earlier.emplace(directory / "journal"); });
    {
      const LastResort resort(
          [&]
          {
            StudyResult partial;
            finish(partial);
            folder.value().note_results();
            return partial.reason;
          });
      team.together([&] { run_cases(earlier.value()); });
    }
    earlier.reset();
    if (team.is_leader())
      finish(result);
    return result;
  }

  /// In the deputy of one of @p neighbours ranks on this machine.
  std::string run_apart(std::size_t index, unsigned int neighbours)
  {
    if (!deputys_journal)
      deputys_journal.emplace(directory / "journal");
    std::string line = is_interrupted;
    share_among_processes(
        1, 1,
        [&](std::size_t) { return run_case(index, deputys_journal.value(), neighbours, false); },
        [&](std::size_t, const Reply &reply)
        {
          line = line_of(index, reply);
          return true;
        });
    return line;
  }

private:
  /// It reads the stored sweep before the leader renews that.
  void brief_deputy(unsigned int neighbours) const
  {
    sweeping.deputy->begin(neighbours);
    if (const std::string error = sweeping.deputy->reply().text; !error.empty())
      throw std::runtime_error("A rank cannot run cases. " + error);
  }

  std::string line_of(std::size_t index, const Reply &reply) const
  {
    return reply.is_crash ? journal_line(cases[index], 0, {"failed", reply.text, {}}) : reply.text;
  }

  Json description(const std::string &status) const
  {
    const Setting &setting = sample.simulation.setting();
    Json json = study_header(sample.simulation, status);
    json["parameters"] = settings(sample.simulation, options.waves);
    for (const Variation &variation : cases.variations())
      json["varied"].push_back({{"key", variation.key}, {"values", variation.values}});
    for (const Override &varied : cases[0])
      json["parameters"][varied.key] = "varied";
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
    const Json earlier = stored_sweep(sample.simulation);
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
        tell(fmt::format("Going on with the sweep in {}.", directory.string()));
      std::filesystem::remove(directory / "report.html");
    }
    else
      make_room(folder, "sweep", options, {"design.csv"});
    write_json(directory / "sweep.json", description("running"));
    for (const char *name : {"journal", "runs"})
      std::filesystem::create_directories(directory / name);
    folder.note_results();
  }

  /// Under `runs/`, or empty for a case that writes no files.
  std::string folder_name(std::size_t index) const
  {
    const bool is_shown = index == sample.index && sample.simulation.contents().report &&
                          options.waves.periods.empty();
    return sweeping.keep_runs || is_shown ? std::to_string(index + 1) : "";
  }

  double bytes_of(const Case &simulation) const
  {
    return options.waves.periods.empty() ? memory_need(simulation)
                                         : demand_of(simulation, options).bytes;
  }

  /// One of @p at_once on this machine. It is computed unless the journal has it as it is now.
  std::string run_case(std::size_t index, const Journal &earlier, unsigned int at_once,
                       bool may_wait) const
  {
    const std::vector<Override> values = cases[index];
    const std::string name = folder_name(index);
    std::vector<Override> overrides = without_catalyst(sample.simulation);
    overrides.insert(overrides.end(), values.begin(), values.end());
    overrides.push_back(run_directory(directory, name));

    // A case that is refused keeps no digest, and so is tried again, perhaps on a larger machine.
    std::uint64_t digest = 0;
    std::string excuse;
    const Outcome outcome = attempt(
        [&]
        {
          Case simulation = sample.simulation.with(overrides);
          const std::uint64_t own = std::hash<std::string>()(
              json_text({PONTOON_VERSION, name, settings(simulation, options.waves)}, -1));
          if (const Journal::Entry *entry = earlier.find(values);
              entry != nullptr && entry->digest == own && entry->status != "failed")
            excuse = is_known;
          else if (!may_wait)
            require_memory(bytes_of(simulation), "Start fewer ranks on each machine.", at_once);
          else if (at_once > 1 && bytes_of(simulation) > memory_limit(at_once).bytes)
            excuse = needs_room;
          if (!excuse.empty())
            return Summary();

          RunOptions run_options;
          run_options.write_files = !name.empty();
          run_options.overwrite = true;
          Summary summary = run_or_scan(simulation, options, run_options,
                                        std::max(available_cores() / at_once, 1U));
          digest = own;
          return summary;
        });
    if (outcome.status == "interrupted")
      return is_interrupted;
    return excuse.empty() ? journal_line(values, digest, outcome) : excuse;
  }

  void run_cases(const Journal &earlier) const
  {
    const Communicator &ranks = options.communicator;
    OutputFile journal(journal_file(directory / "journal", earlier.next_attempt(), ranks.rank()));

    std::size_t done = 0;
    for (std::size_t index = 0; index < cases.size(); ++index)
      done += earlier.find(cases[index]) != nullptr;
    Progress progress(options.show_progress && ranks.rank() == 0, done, cases.size(),
                      [&](double count, std::int64_t)
                      { return fmt::format("{} of {} cases", count, cases.size()); });

    // Cases that need more than their share of the memory wait for a round of fewer at once.
    std::vector<std::size_t> round(cases.size()), waiting;
    std::iota(round.begin(), round.end(), 0);
    unsigned int at_once = sweeping.jobs.value_or(available_cores());
    const auto task = [&](std::size_t place)
    { return run_case(round[place], earlier, at_once, true); };
    const auto receive = [&](std::size_t place, const Reply &reply)
    {
      if (reply.text == needs_room)
        waiting.push_back(round[place]);
      else if (reply.text != is_known && reply.text != is_interrupted)
      {
        journal.append(line_of(round[place], reply));

        // A rank sees only its own cases, and takes the others to keep pace.
        progress.update(done = std::min(done + ranks.size(), cases.size()));
      }
      return reply.text != is_interrupted;
    };
    if (ranks.size() > 1)
      share_among_ranks(round.size(), ranks, *sweeping.deputy, receive);
    for (; ranks.size() == 1 && !round.empty(); round = std::exchange(waiting, {}), at_once /= 2)
    {
      at_once = std::min<std::size_t>(at_once, round.size());
      share_among_processes(round.size(), at_once, task, receive);
    }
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
    for (const Journal::Column &figure : table.columns())
    {
      json["units"][figure.key] = figure.unit;
      if (figure.headline)
        json["headline"].push_back(figure.key);
    }
    add_names(json);
    result.table = table.text();
    std::vector<std::string> sentences;
    if (const DesignValues design(cases, table); !design.empty())
    {
      write_atomically(directory / "design.csv", design.csv());
      sentences = design.sentences();
    }
    if (const std::optional<std::string> advice = worst_stretch(cases, table))
      sentences.push_back(*advice);
    for (const std::string &sentence : sentences)
    {
      json["notes"].push_back(sentence);
      result.table += sentence + '\n';
    }
    write_atomically(directory / "sweep.csv", table.csv());
    write_json(directory / "sweep.json", json);
    add_report(ReportKind::sweep, sample.simulation, result);
  }

  const StudyOptions options;
  const SweepOptions sweeping;
  const Sample sample;
  const Combinations cases;
  const std::filesystem::path directory;
  std::optional<Journal> deputys_journal;
};
} // namespace

std::shared_ptr<Worker>
appoint_deputy(const std::function<std::pair<StudyOptions, SweepOptions>()> &read_options)
{
  // The first number that it gets is that of the ranks on its machine, and the others are cases.
  std::optional<Sweep> work;
  unsigned int neighbours = 0;
  return std::make_shared<Worker>(
      [&](std::size_t number)
      {
        if (work)
          return work->run_apart(number, neighbours);
        neighbours = number;
        forget_mpirun();
        return attempt(
                   [&]
                   {
                     const auto [options, sweeping] = read_options();
                     work.emplace(options, sweeping,
                                  find_sample(options, Combinations(sweeping.variations)));
                     return Summary();
                   })
            .reason;
      });
}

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
