#include "cli/commands.h"

#include <pontoon/driver/run.h>

#include "driver/closing_table.h"
#include "driver/memory_need.h"
#include "driver/output_folder.h"
#include "driver/progress.h"
#include "driver/summary_file.h"
#include "driver/trial.h"
#include "report/report.h"
#include "setting/description.h"
#include "studies/response.h"

#include <fmt/format.h>

#include <iostream>

namespace pontoon
{
namespace
{
/// A report that cannot be drawn is worth a warning, and no more: the results are all there.
void draw_report(const std::filesystem::path &directory, bool shows_progress)
{
  const Progress progress(shows_progress, "Drawing the report");
  const OutputFolder lock(directory);
  if (const std::optional<std::string> failure = write_report(ReportKind::run, directory))
    tell("Warning: " + *failure);
}

int status_of(const Summary &summary)
{
  if (summary.status == Status::stopped)
    return exit_status::out_of_range;
  return summary.status == Status::finished && summary.failures.empty() ? exit_status::finished
                                                                        : exit_status::failed;
}

std::string plan_text(const Case &given, const Waves &waves, bool is_shown)
{
  const Case::Contents &simulation = given.contents();
  std::string text;
  for (const std::string &note : simulation.table_notes)
    text += fmt::format("# {}\n", note);
  for (const std::string &sentence : describe_equilibrium(simulation.setting))
    text += fmt::format("# {}\n", sentence);
  if (!waves.periods.empty())
    return text + describe_scan(given, waves);
  if (!is_shown)
    return text;
  text += fmt::format("# {}: {}\n# {}\n", simulation.model_name, simulation.plan.description,
                      describe_forecast(given));
  if (const std::string caveat = simulation.wave->caveat(simulation.model_name); !caveat.empty())
    text += fmt::format("# Note: {}\n", caveat);
  return text;
}

int print(const std::string &text)
{
  if (is_speaker() && !(std::cout << text << std::flush))
    throw std::runtime_error("Cannot write to standard output.");
  return exit_status::finished;
}
} // namespace

int run_command(const CaseOptions &options, const RunFlags &flags)
{
  Case simulation = options.load();
  RunOptions run_options;
  run_options.resume = flags.resume;
  run_options.overwrite = flags.overwrite;
  run_options.show_progress = !options.quiet;
  if (simulation.setting().dimension == 3)
    run_options.communicator = Communicator::world();
  else if (!is_speaker())
    return exit_status::finished;
  else if (Communicator::world().size() > 1)
    std::cerr << "Warning: A two-dimensional case uses one rank, so the others stay idle.\n";
  const Summary summary = run(simulation, run_options);
  if (!is_speaker())
    return exit_status::finished;

  const std::filesystem::path &directory = simulation.contents().output_directory;
  if (!options.quiet)
    std::cout << (flags.shows_keys ? table_of_keys : closing_table)(summary,
                                                                    is_in_si(simulation.setting()))
              << std::endl;
  if (summary.status != Status::finished)
    std::cerr << (summary.status == Status::stopped ? "Stopped: " : "Interrupted: ")
              << summary.reason << '\n';
  for (const std::string &failure : summary.failures)
    std::cerr << "Error: " << failure << '\n';

  if (simulation.contents().report && summary.status != Status::interrupted)
    draw_report(directory, !options.quiet);
  if (!options.quiet)
    std::cout << (summary.status == Status::finished ? "Results" : "The results so far")
              << " are in " << directory.string()
              << (exists(directory / "report.html") ? "; open report.html there.\n" : ".\n");
  return status_of(summary);
}

int check_command(const CaseOptions &options)
{
  const Case simulation = options.load();
  const std::string plan = plan_text(simulation, options.waves(), !options.quiet);
  if (!options.quiet)
    print(simulation.contents().resolved_text() + '\n' + plan);
  if (!options.periods)
    require_memory_for(simulation, simulation.setting().dimension == 3 ? Communicator::world()
                                                                       : Communicator());
  return exit_status::finished;
}

int parameters_command(const CaseOptions &options, ListingFormat format)
{
  return print(list_parameters(format, options.file, options.overrides()));
}

int plugins_command(const CaseOptions &options)
{
  return print(list_plugins(options.file, options.overrides()));
}
} // namespace pontoon
