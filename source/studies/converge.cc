#include "studies/converge.h"

#include "checks/findings.h"
#include "checks/variants.h"
#include "driver/interrupt.h"
#include "driver/output_folder.h"
#include "driver/progress.h"
#include "driver/team.h"
#include "studies/error_estimate.h"
#include "studies/response.h"
#include "studies/study_file.h"
#include "studies/work_sharing.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
constexpr std::size_t fewest_levels = 3;

struct Level
{
  std::string name;
  double refinement = 1;
  std::vector<Override> overrides;
  Outcome outcome;
};

struct EstimatedFigure
{
  std::string key;
  std::string unit;
  bool headline = false;
  double scale = 0;

  /// One for each level that finished.
  std::vector<std::optional<double>> values;

  /// Empty unless every level has a value.
  std::optional<ErrorEstimate> estimate;

  std::optional<double> error() const { return estimate ? estimate->of_coarsest : std::nullopt; }
  std::optional<double> finest_error() const
  {
    return estimate ? estimate->of_finest : std::nullopt;
  }
  std::optional<double> order() const { return estimate ? estimate->order : std::nullopt; }

  const char *behaviour() const
  {
    constexpr std::array names{"converges", "irregular, but small", "does not converge"};
    return estimate ? names.at(static_cast<std::size_t>(estimate->behaviour))
                    : "missing on some levels";
  }
};

Level plan_level(const Case &simulation, unsigned int index, double ratio)
{
  const Setting &setting = simulation.setting();
  const double factor = std::pow(ratio, index);
  Level level{fmt::format("level-{}", index + 1), setting.refinement * factor, {}, {}};
  if (index > 0)
    level.overrides = refined_by(simulation, factor);
  level.overrides.push_back({"Output/Check resolution", "false"});
  level.overrides.push_back(run_directory(simulation.contents().output_directory, level.name));
  return level;
}

/// Refuses at once what would otherwise fail after the coarser levels have run.
std::vector<Level> plan_levels(const Case &simulation, unsigned int count, double ratio,
                               const StudyOptions &options)
{
  std::vector<Level> levels;
  for (unsigned int index = 0; index < count; ++index)
    levels.push_back(plan_level(simulation, index, ratio));

  const double given = demand_of(simulation, options, options.communicator).unknowns;
  double unknowns = 0;
  try
  {
    unknowns =
        demand_of(simulation.with(levels.back().overrides), options, options.communicator).unknowns;
  }
  catch (const InputError &error)
  {
    throw InputError(fmt::format("The finest level, at Refinement = {:g}, is refused; lower "
                                 "--levels or --ratio. {}",
                                 levels.back().refinement, without_origin(error.what())));
  }
  if (unknowns <= given)
    throw InputError(fmt::format("`Refinement` adds no unknowns to the model {} in this case, so "
                                 "its error cannot be estimated.",
                                 simulation.contents().model_name));
  return levels;
}

void run_levels(const Case &base, std::vector<Level> &levels, const StudyOptions &options,
                LastResort &resort, StudyResult &result)
{
  RunOptions run_options;
  run_options.show_progress = options.show_progress;
  run_options.communicator = options.communicator;
  for (Level &level : levels)
  {
    if (options.show_progress && options.communicator.rank() == 0)
      tell(fmt::format("Running {} of {}, at Refinement = {:.4g}", level.name, levels.size(),
                       level.refinement));
    Outcome outcome = attempt(
        [&]
        {
          Case simulation = base.with(level.overrides);
          return run_or_scan(simulation, options, run_options, available_cores());
        });
    const auto lock = resort.hold();
    level.outcome = std::move(outcome);
    account_for(level.name, level.outcome, result);
    if (level.outcome.finished())
      continue;
    if (result.status == Status::finished && result.failures.empty())
    {
      result.status = Status::stopped;
      result.reason =
          fmt::format("At Refinement = {:.4g}: {}", level.refinement, level.outcome.reason);
    }
    return;
  }
}

std::vector<EstimatedFigure> estimate_figures(const std::vector<Level> &levels, double ratio)
{
  std::vector<const Summary *> summaries;
  for (const Level &level : levels)
    if (level.outcome.finished())
      summaries.push_back(&level.outcome.summary);
  if (summaries.size() < fewest_levels)
    return {};

  const Summary &finest = *summaries.back();
  const std::vector<std::string> headlines = headline_keys(finest);
  std::vector<EstimatedFigure> figures;
  for (const Figure &figure : finest.figures)
  {
    const bool headline = std::count(headlines.begin(), headlines.end(), figure.key) != 0;
    EstimatedFigure row{figure.key, figure.unit, headline, figure_scale(figure, finest), {}, {}};
    std::vector<double> reached;
    for (const Summary *summary : summaries)
      if (const std::optional<double> value = row.values.emplace_back((*summary)[figure.key]))
        reached.push_back(*value);
    if (reached.size() == summaries.size())
      row.estimate = estimate_error(reached, ratio, row.scale);
    if (!reached.empty() && figure.meaning.role != Role::bookkeeping)
      figures.push_back(std::move(row));
  }
  return figures;
}

std::string verdict(const std::vector<EstimatedFigure> &figures, const StudyResult &result)
{
  if (result.status != Status::finished)
    return fmt::format("Not every level finished, so {}. {}",
                       figures.empty() ? "there are no estimates" : "the estimates are in doubt",
                       result.reason);
  std::vector<std::string> doubtful;
  std::optional<double> largest;
  for (const EstimatedFigure &figure : figures)
    if (const std::optional<double> error = figure.error(); figure.headline && !error)
      doubtful.push_back(figure.key);
    else if (figure.headline && error)
      largest = std::max(largest.value_or(0), figure.scale > 0 ? *error / figure.scale : 0);

  if (!doubtful.empty())
    return fmt::format("No convergence, and so no error estimate, for {}. More --levels or a finer "
                       "Accuracy may settle that.",
                       fmt::join(doubtful, ", "));
  if (!largest)
    return "The run reaches none of the main figures; its summary.json has hints.";
  return fmt::format("As the case is given, the errors of its main figures are within {:.2g}%.",
                     100 * *largest);
}

Json figure_entry(const EstimatedFigure &figure)
{
  Json values = Json::array();
  for (const std::optional<double> &value : figure.values)
    values.push_back(or_null(value));
  return {{"key", figure.key},
          {"unit", figure.unit},
          {"headline", figure.headline},
          {"value", values.front()},
          {"error", or_null(figure.error())},
          {"finest_value", values.back()},
          {"finest_error", or_null(figure.finest_error())},
          {"order", or_null(figure.order())},
          {"behaviour", figure.behaviour()},
          {"values", values}};
}

/// With the doubts of the main figures, which no refinement need remove.
std::vector<std::string> notes_of(const Level &level)
{
  const Summary &summary = level.outcome.summary;
  std::vector<std::string> notes = doubt_notes(summary, headline_keys(summary));
  notes.insert(notes.begin(), summary.notes.begin(), summary.notes.end());
  return notes;
}

Json convergence_json(const Case &simulation, const std::vector<Level> &levels,
                      const std::vector<EstimatedFigure> &figures, const StudyResult &result)
{
  Json json = study_header(simulation, status_name(result.status));
  json.update({{"model", simulation.contents().model_name},
               {"verdict", verdict(figures, result)},
               {"notes", notes_of(levels.front())},
               {"levels", Json::array()},
               {"figures", Json::array()},
               {"units", Json::object()}});
  for (const Level &level : levels)
  {
    json["levels"].push_back(outcome_entry(level.name, level.outcome));
    json["levels"].back()["refinement"] = level.refinement;
  }
  for (const EstimatedFigure &figure : figures)
  {
    json["figures"].push_back(figure_entry(figure));
    json["units"][figure.key] = figure.unit;
  }
  add_names(json);
  return json;
}

std::string convergence_csv(const std::vector<EstimatedFigure> &figures)
{
  std::string text = "figure,value,error,finest_value,finest_error,order,behaviour\n";
  for (const EstimatedFigure &figure : figures)
    text +=
        fmt::format("{},{},{},{},{},{},{}\n", csv_cell(figure.key), cell(figure.values.front()),
                    cell(figure.error(), 4), cell(figure.values.back()),
                    cell(figure.finest_error(), 4), cell(figure.order(), 3), figure.behaviour());
  return text;
}

/// Figures beside the headline ones show only if they fail to converge.
std::string convergence_table(const std::vector<EstimatedFigure> &figures)
{
  constexpr const char *row = "  {:<28}{:>12}{:>9}{:>14}{:>9}{:>7}  {}\n";
  std::string table;
  for (const EstimatedFigure &figure : figures)
    if (figure.headline || !figure.error())
      table += fmt::format(row, figure.key, cell(figure.values.front(), 6), cell(figure.error(), 2),
                           cell(figure.values.back(), 7), cell(figure.finest_error(), 2),
                           cell(figure.order(), 2), figure.behaviour());
  if (table.empty())
    return table;
  return fmt::format(row, "", "as given", "error", "finest", "error", "order", "") + table + '\n';
}
} // namespace

StudyResult converge(const StudyOptions &options, const ConvergeOptions &refining)
{
  const Team team(options.communicator);
  std::optional<Case> loaded;
  team.together([&] { loaded = options.load({}); });
  const Case &simulation = loaded.value();
  const bool is_plane = simulation.setting().dimension == 2;
  if (is_plane && options.communicator.size() > 1)
    throw InputError("A two-dimensional case runs on one rank. Start `converge` without mpirun.");
  const double ratio = refining.ratio.value_or(is_plane ? 1.5 : 1.25);
  std::vector<Level> levels = plan_levels(simulation, refining.levels, ratio, options);

  StudyResult result;
  result.directory = simulation.contents().output_directory;
  result.warnings = simulation.warnings();
  std::optional<OutputFolder> folder;
  team.by_leader([&] { make_room(folder.emplace(result.directory), "converge", options); });
  const auto write = [&]
  {
    std::vector<EstimatedFigure> figures = estimate_figures(levels, ratio);
    write_atomically(result.directory / "converge.csv", convergence_csv(figures));
    Json json = convergence_json(simulation, levels, figures, result);
    if (const Setting &setting = simulation.setting(); !options.waves.periods.empty())
      json.update({{"model", "response"},
                   {"scales",
                    {{"gravity", setting.gravity},
                     {"density", setting.density},
                     {"depth", setting.depth_scale}}}});
    write_json(result.directory / "converge.json", json);
    folder.value().note_results();
    return figures;
  };
  {
    LastResort resort(
        [&]
        {
          result.status = Status::interrupted;
          result.reason = "A signal ended the study. The levels that had finished are kept.";
          write();
          return result.reason;
        });
    run_levels(simulation, levels, options, resort, result);
  }
  if (!team.is_leader())
    return result;

  const std::vector<EstimatedFigure> figures = write();
  result.table = convergence_table(figures);
  for (const std::string &note : notes_of(levels.front()))
    result.table += fmt::format("  Note: {}\n", note);
  result.table += verdict(figures, result) + '\n';
  add_report(ReportKind::converge, simulation, result);
  return result;
}
} // namespace pontoon
