#include "cli/study_commands.h"

#include "base/threads.h"
#include <pontoon/base/errors.h>

#include "driver/case_contents.h"
#include "driver/progress.h"
#include "studies/case_table.h"
#include "studies/compare.h"
#include "studies/converge.h"
#include "studies/response.h"
#include "studies/sweep.h"

#include <CLI/App.hpp>
#include <fmt/core.h>

#include <charconv>
#include <iostream>

namespace pontoon
{
namespace
{
/// The arguments of all four commands.
struct Arguments
{
  CaseOptions common;
  bool overwrite = false;

  CompareOptions compare;
  std::string tolerance = "5%";
  ConvergeOptions converge;
  SweepOptions sweep;
  std::vector<std::string> variations;
  std::string case_table;

  StudyOptions study() const
  {
    const auto load = [is_timeless = common.periods.has_value(), file = common.file,
                       given = common.overrides()](const auto &further)
    {
      std::vector<Override> overrides = given;
      overrides.insert(overrides.end(), further.begin(), further.end());
      return is_timeless ? Case::Contents::timeless(file, overrides)
                         : Case::from_file(file, overrides);
    };
    return {load, overwrite, !common.quiet, Communicator::world(), common.waves()};
  }

  SweepOptions sweeping() const
  {
    SweepOptions all = sweep;
    if (variations.empty() && case_table.empty())
      throw InputError("--vary or --cases is required. See `pontoon sweep --help`.");
    if (!case_table.empty())
      all.variations.push_back(read_case_table(case_table));
    for (const std::string &text : variations)
      all.variations.push_back(parse_variation(text));
    return all;
  }
};

/// A bare 5 is refused, since it may mean 5% or 500%.
double parse_tolerance(const std::string &text)
{
  double value = 0;
  const std::string rest = std::from_chars(text.data(), text.data() + text.size(), value).ptr;
  const bool is_percentage = rest == "%" || rest == " %";
  if (value > 0 && (is_percentage ? value <= 1000 : rest.empty() && value < 1))
    return is_percentage ? value / 100 : value;
  throw InputError(fmt::format(
      "--tolerance '{}': give a percentage, such as 5%, or a fraction below 1, such as 0.05.",
      text));
}

/// Prints the result, and returns the exit status.
int conclude(const StudyResult &result, bool quiet)
{
  if (!is_speaker())
    return exit_status::finished;
  for (const std::string &warning : result.warnings)
    std::cerr << "Warning: " << warning << '\n';
  if (!quiet && !result.table.empty())
    std::cout << '\n'
              << result.table << "Results are in " << result.directory.string()
              << (exists(result.directory / "report.html") ? "; open report.html there." : ".")
              << std::endl;
  if (result.status != Status::finished)
    std::cerr << (result.status == Status::stopped ? "Stopped: " : "Interrupted: ") << result.reason
              << '\n';
  for (const std::string &failure : result.failures)
    std::cerr << "Error: " << failure << '\n';

  if (result.status == Status::interrupted || !result.failures.empty())
    return exit_status::failed;
  return result.status == Status::stopped ? exit_status::out_of_range : exit_status::finished;
}

StudyResult run_compare(Arguments &arguments)
{
  arguments.compare.tolerance = parse_tolerance(arguments.tolerance);
  return compare(arguments.study(), arguments.compare);
}

StudyResult run_converge(Arguments &arguments)
{
  return converge(arguments.study(), arguments.converge);
}

StudyResult run_sweep(Arguments &arguments)
{
  return sweep(arguments.study(), arguments.sweeping());
}

StudyResult run_response(Arguments &arguments)
{
  return respond(arguments.study());
}

void add_response_options(CLI::App &response, Arguments &arguments)
{
  arguments.common.add_waves_to(response).required();
}

void add_compare_options(CLI::App &compare, Arguments &arguments)
{
  compare.add_option("--tolerance", arguments.tolerance,
                     "How far the chosen model may be from Pot; by default 5%");
  compare
      .add_option("--figure", arguments.compare.figures,
                  "Choose by this figure of summary.json, not by all the main ones; repeatable")
      ->type_name("KEY")
      ->allow_extra_args(false);
}

void add_converge_options(CLI::App &converge, Arguments &arguments)
{
  arguments.common.add_waves_to(converge);
  converge.add_option("--levels", arguments.converge.levels, "How many meshes; by default 4")
      ->check(CLI::Range(3, 12));
  converge
      .add_option("--ratio", arguments.converge.ratio,
                  "Of one level's cell sizes to the next one's; by default 1.5, and 1.25 in 3D")
      ->check(CLI::Range(1.2, 4.));
}

void add_sweep_options(CLI::App &sweep, Arguments &arguments)
{
  arguments.common.add_waves_to(sweep);
  sweep
      .add_option("--vary", arguments.variations,
                  "A list 'Model=pot,sgn', a range 'Body/Draft=0.2:0.8:0.1' (from:to:step) or "
                  "'Body/Length=1:16:x2'; repeatable, for every combination")
      ->type_name("KEY=VALUES")
      ->allow_extra_args(false);
  sweep
      .add_option("--cases", arguments.case_table,
                  "A CSV file with keys in its first row, and a case in each further one")
      ->type_name("FILE");
  sweep
      .add_option("--figure", arguments.sweep.figures,
                  "Print and plot this figure of summary.json, not the main ones; repeatable")
      ->type_name("KEY")
      ->allow_extra_args(false);
  sweep
      .add_option("-j,--jobs", arguments.sweep.jobs,
                  "Cases at a time; by default one a core, as far as the memory goes")
      ->check(CLI::Range(1, 1024));
  sweep.add_flag("--keep-runs", arguments.sweep.keep_runs, "Write every case's files to runs/");
  sweep
      .add_flag("--resume", arguments.sweep.resume,
                "Keep the cases that the output directory has, and run the rest")
      ->excludes("--overwrite");
}
} // namespace

void add_study_commands(CLI::App &app, Command &command)
{
  const auto arguments = std::make_shared<Arguments>();
  const auto add = [&](const char *name, const char *description,
                       StudyResult (*study)(Arguments &)) -> CLI::App &
  {
    CLI::App &subcommand = *app.add_subcommand(name, description);
    arguments->common.add_to(subcommand);
    subcommand.add_flag("--overwrite", arguments->overwrite,
                        "Delete earlier results instead of moving them aside");
    const auto work = [=]
    {
      if (study == run_sweep && launched_by_mpirun())
        arguments->sweep.deputy =
            appoint_deputy([&] { return std::pair(arguments->study(), arguments->sweeping()); });
      const Progress progress(!arguments->common.quiet && is_speaker(), "Working");
      return study(*arguments);
    };
    const Command chosen = [=] { return conclude(work(), arguments->common.quiet); };
    return *subcommand.callback([&command, chosen] { command = chosen; });
  };

  add_compare_options(add("compare", "Run every model on one case", run_compare), *arguments);
  add_converge_options(add("converge", "Estimate the errors of a case's figures", run_converge),
                       *arguments);
  add_response_options(
      add("response", "Solve the linear problem for many periods and headings", run_response),
      *arguments);
  add_sweep_options(add("sweep", "Run a case over lists and ranges of parameters", run_sweep),
                    *arguments);
}
} // namespace pontoon
