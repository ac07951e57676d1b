#include "studies/response.h"

#include "base/memory.h"
#include "driver/case_contents.h"
#include "driver/interrupt.h"
#include "driver/memory_need.h"
#include "driver/output_folder.h"
#include "driver/progress.h"
#include "output/files.h"
#include "response/errors.h"
#include "studies/response_files.h"
#include "studies/variation.h"
#include "studies/work_sharing.h"

#include <fmt/core.h>

#include <charconv>

namespace pontoon
{
namespace
{
using response::Reading;
using response::Scan;

constexpr std::size_t most_waves = 20'000;

struct Interruption
{
};

void look_for_signal()
{
  if (interrupt_requested())
    throw Interruption();
}

/// Gives an InputError of a scan its file and line.
template <typename Work>
auto located(const Case &simulation, const Work &work)
try
{
  return work();
}
catch (const InputError &error)
{
  if (error.parameter() == "--headings")
    throw InputError(fmt::format("--headings: {}", error.what()));
  throw simulation.contents().locate(error);
}

Scan plan(const Case &simulation, const Waves &waves, unsigned int threads)
{
  if (waves.periods.empty() || *std::min_element(waves.periods.begin(), waves.periods.end()) <= 0)
    throw InputError("--periods: Give periods above 0, as in 3:9:0.5.");
  if (waves.periods.size() * waves.headings.size() > most_waves || waves.headings.size() > 360)
    throw InputError(fmt::format(
        "--headings: The limits are 360 headings, and {} waves in all. Take longer steps.",
        most_waves));
  return {simulation, waves.periods, waves.headings, threads};
}

Summary figures_of(const Scan &scan)
{
  Summary summary = scan.summary;
  for (Figure &figure : summary.figures)
    if (figure.key == "unknowns" || figure.key == "solve_seconds")
      figure.meaning = {Observable::cost, {}, Statistic::none, Role::bookkeeping};
  const std::vector<double> sizes = response::notable_sizes(scan);
  for (std::size_t column = 0; column < sizes.size(); ++column)
  {
    const Reading &reading = scan.readings[0][0][column];
    Figure figure{"max_" + reading.name, {}, reading.unit, {}, {}, reading.meaning};
    const bool is_main =
        reading.group == "motions" || reading.group == "waves" || reading.group == "lines" ||
        reading.group == "joints" || reading.group == "fenders" ||
        (reading.group == "loads" && !floats(scan.setting().bodies[reading.meaning.place.index]));
    figure.meaning.role = is_main ? Role::main : Role::lesser;
    figure.meaning.statistic = Statistic::harmonic;
    const response::Resonance *highest = nullptr;
    for (const response::Resonance &resonance : scan.resonances)
      if (resonance.column == reading.name &&
          (highest == nullptr || resonance.value > highest->value))
        highest = &resonance;
    summary.set(figure, std::max(sizes[column], highest != nullptr ? highest->value : 0));
    if (highest == nullptr)
      continue;
    summary.set({"resonance_period_" + reading.name,
                 {},
                 "s",
                 {},
                 {},
                 {Observable::period, reading.meaning.place}},
                highest->period);
    if (!highest->doubt.empty())
      summary.doubt(figure.key, highest->doubt);
  }
  return summary;
}

/// One scan with its files.
class Response
{
public:
  Response(const Case &simulation, const StudyOptions &options, unsigned int threads)
      : simulation(simulation), options(options), scan(plan(simulation, options.waves, threads)),
        folder(simulation.contents().output_directory)
  {
    result.directory = simulation.contents().output_directory;
    result.warnings = simulation.warnings();
  }

  StudyResult operator()()
  {
    LastResort resort(
        [&]
        {
          result.status = Status::interrupted;
          write();
          return result.reason;
        });
    try
    {
      solve(resort);
    }
    catch (const Interruption &)
    {
      const auto lock = resort.hold();
      result.status = Status::interrupted;
    }
    const auto lock = resort.hold();
    write();
    return result;
  }

  Summary figures() const { return figures_of(scan); }

private:
  void solve(LastResort &resort)
  {
    Progress progress(options.show_progress, 0, 1,
                      [](double, std::int64_t count)
                      { return fmt::format("{} periods solved", count); });
    scan.solve(
        [&](double share)
        {
          progress.update(share, scan.periods.size());
          look_for_signal();
        },
        [&] { return resort.hold(); });

    ScanExtras own;
    own.wamit = response::WamitFiles::of(simulation, scan, look_for_signal);
    if (simulation.contents().report && scan.setting().dimension == 3)
    {
      own.outlines = scan.samples().solver().outlines();
      own.maps = wave_maps(scan, look_for_signal);
    }
    const auto lock = resort.hold();
    extras = std::move(own);
    if (!extras.wamit && !scan.setting().bodies.empty())
      scan.summary.notes.push_back(
          scan.samples().solver().is_in_level_sea
              ? fmt::format("WAMIT's files are written for at most {} bodies.",
                            response::WamitFiles::most_bodies)
              : "There is no response.nc, and there are none of WAMIT's files: programs that read "
                "them take the sea to be level and open.");
  }

  /// Writes the periods that are solved, once. An earlier command's results stay until there is
  /// one.
  void write()
  {
    if (std::exchange(is_written, true))
      return;
    if (result.status == Status::interrupted)
      result.reason =
          scan.periods.empty()
              ? "A signal ended the scan before its first period, so nothing was written."
              : fmt::format("A signal ended the scan. Its files have the {} periods from {:g} up.",
                            scan.periods.size(), scan.periods.front());
    if (scan.periods.empty())
      return;
    scan.summary.set("solve_seconds", watch.running(), "s");
    const std::map<std::string, std::string> files =
        response_files(simulation, scan, extras, result);
    make_room(folder, "response", options, response_file_names());
    for (const auto &[name, content] : files)
      if (name != "response.json")
        write_atomically(folder / name, content);
    write_atomically(folder / "response.json", files.at("response.json"),
                     Durability::survives_power_loss);
    folder.note_results();
    result.table = response_table(scan);
  }

  const Case &simulation;
  const StudyOptions &options;
  const Stopwatch watch;
  Scan scan;
  OutputFolder folder;
  ScanExtras extras;
  StudyResult result;
  bool is_written = false;
};

Summary scan_for_figures(const Case &simulation, const Waves &waves, unsigned int threads)
try
{
  const Stopwatch watch;
  Scan scan = plan(simulation, waves, threads);
  scan.solve([](double) { look_for_signal(); });
  scan.summary.set("solve_seconds", watch.running(), "s");
  return figures_of(scan);
}
catch (const Interruption &)
{
  Summary summary;
  summary.status = Status::interrupted;
  return summary;
}
} // namespace

std::vector<double> parse_numbers(const std::string &option, const std::string &text)
try
{
  std::vector<double> numbers;
  for (const std::string &item : parse_values(text))
  {
    double value = NAN;
    if (std::from_chars(item.data(), item.data() + item.size(), value).ptr !=
            item.data() + item.size() ||
        !std::isfinite(value))
      throw InputError(fmt::format(
          "'{}' is no number. Give a list such as 4,6,8, or a range from:to:step such as 3:9:0.5.",
          item));
    if (std::find(numbers.begin(), numbers.end(), value) == numbers.end())
      numbers.push_back(value);
    if (numbers.size() > most_waves)
      throw InputError(fmt::format("the limit is {} values. Take longer steps.", most_waves));
  }
  return numbers;
}
catch (const InputError &error)
{
  throw InputError(fmt::format("{} '{}': {}", option, text, error.what()));
}

StudyResult respond(const StudyOptions &options)
{
  if (options.communicator.size() > 1)
    throw InputError(
        "`response` runs on one rank, with a thread for each core. Start it without mpirun.");
  const Case simulation = options.load({});
  StudyResult result =
      located(simulation, [&] { return Response(simulation, options, available_cores())(); });
  add_report(ReportKind::response, simulation, result);
  return result;
}

std::string describe_scan(const Case &simulation, const Waves &waves)
{
  return located(simulation,
                 [&]
                 {
                   const Scan scan = plan(simulation, waves, available_cores());
                   std::string text =
                       fmt::format("# response: {}.\n# About {} of memory.\n",
                                   scan.samples().solver().description, bytes_text(scan.bytes()));
                   for (const std::string &note : scan.summary.notes)
                     text += fmt::format("# Note: {}\n", note);
                   return text;
                 });
}

Demand demand_of(const Case &simulation, const StudyOptions &options, const Communicator &ranks)
{
  if (options.waves.periods.empty())
  {
    require_memory_for(simulation, ranks);
    return {simulation.plan().unknowns, memory_need(simulation)};
  }
  if (ranks.size() > 1)
    throw InputError(
        "A scan runs on one rank, with a thread for each core. Start it without mpirun.");
  return located(simulation,
                 [&]
                 {
                   const Scan scan = plan(simulation, options.waves, 1);
                   return Demand{scan.samples().solver().unknowns, scan.bytes()};
                 });
}

Summary run_or_scan(Case &simulation, const StudyOptions &options, const RunOptions &run_options,
                    unsigned int threads)
{
  if (options.waves.periods.empty())
    return run(simulation, run_options);
  if (!run_options.write_files)
  {
    const Case unchecked = simulation.with({{"Output/Check resolution", "false"}});
    return located(unchecked, [&] { return scan_for_figures(unchecked, options.waves, threads); });
  }

  const Case unreported = simulation.with({{"Output/Report", "false"}});
  const StudyOptions own{{}, true, run_options.show_progress, {}, options.waves};
  return located(unreported,
                 [&]
                 {
                   Response response(unreported, own, threads);
                   const StudyResult result = response();
                   Summary summary =
                       result.status == Status::finished ? response.figures() : Summary();
                   summary.status = result.status;
                   summary.failures = result.failures;
                   return summary;
                 });
}
} // namespace pontoon
