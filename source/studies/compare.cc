#include "studies/compare.h"

#include "driver/interrupt.h"
#include "driver/memory_need.h"
#include "driver/output_folder.h"
#include "driver/progress.h"
#include "studies/comparison.h"
#include "studies/study_file.h"

#include <algorithm>

namespace pontoon
{
namespace
{
/// From the most complete to the simplest. Plugins' models follow.
const std::vector<std::string> hierarchy = {"pot", "sgn", "sv", "linear"};
const std::string compatibility_key = "Shallow water/Compatibility";

Case load_in_any_model(const StudyOptions &options)
{
  const auto load = [&](const std::vector<Override> &overrides)
  {
    Case simulation = options.load(overrides);
    require_memory_for(simulation);
    return simulation;
  };
  try
  {
    return load({});
  }
  catch (const InputError &)
  {
    for (const std::string &model : hierarchy)
      try
      {
        return load({{"Model", model}});
      }
      catch (const InputError &)
      {
        continue;
      }
    throw;
  }
}

bool has_conditions(const Case &simulation, const std::string &model)
{
  try
  {
    return !simulation.setting().bodies.empty() && simulation.setting().dimension == 2 &&
           uses_key(simulation.with({{"Model", model}}), compatibility_key);
  }
  catch (const InputError &)
  {
    return false;
  }
}

std::vector<Contender> list_contenders(const Case &simulation)
{
  std::vector<std::string> models = simulation.contents().model_names();
  if (simulation.wave().harmonics().empty() || simulation.setting().bodies.empty())
    models.erase(std::remove(models.begin(), models.end(), "linear"), models.end());
  const auto place = [](const std::string &model)
  { return std::find(hierarchy.begin(), hierarchy.end(), model); };
  std::stable_sort(models.begin(), models.end(),
                   [&](const auto &a, const auto &b) { return place(a) < place(b); });

  std::vector<Contender> contenders;
  for (const std::string &model : models)
    for (const char *condition :
         has_conditions(simulation, model) ? std::vector{"pressure", "energy"} : std::vector{""})
    {
      contenders.emplace_back().model = model;
      contenders.back().compatibility = condition;
    }
  return contenders;
}

Summary run_contender(const Case &base, const Contender &contender, bool show_progress)
{
  std::vector<Override> overrides = {
      {"Model", contender.model},
      run_directory(base.contents().output_directory, contender.name())};
  if (!contender.compatibility.empty())
    overrides.push_back({compatibility_key, contender.compatibility});
  Case simulation = base.with(overrides);

  if (show_progress)
    tell("Running " + contender.name());
  RunOptions options;
  options.show_progress = show_progress;
  return run(simulation, options);
}

/// The reference's figures of the flow.
std::vector<Figure> compared_figures(const Comparison &comparison)
{
  std::vector<Figure> figures;
  if (const Contender *reference = comparison.reference())
    for (const Figure &figure : reference->outcome.summary.figures)
      if (figure.value && figure.meaning.role != Role::bookkeeping)
        figures.push_back(figure);
  return figures;
}

Json contender_entry(const Comparison &comparison, const Contender &contender)
{
  Json entry = outcome_entry(contender.name(), contender.outcome);
  entry.update({{"model", contender.model},
                {"compatibility", contender.compatibility},
                {"largest_difference", or_null(contender.largest_difference)},
                {"worst_figure", contender.worst_figure},
                {"within_tolerance", comparison.is_within_tolerance(contender)},
                {"figures", Json::object()},
                {"differences", contender.differences}});
  for (const Figure &figure : compared_figures(comparison))
    entry["figures"][figure.key] = or_null(contender.outcome.summary[figure.key]);
  return entry;
}

Json comparison_json(const Case &simulation, const Comparison &comparison, Status status)
{
  const auto name = [](const Contender *run)
  { return run != nullptr ? Json(run->name()) : Json(); };
  Json json = study_header(simulation, status_name(status));
  json.update({{"reference", name(comparison.reference())},
               {"tolerance", comparison.tolerance()},
               {"cheapest", name(comparison.cheapest())},
               {"verdict", comparison.verdict()},
               {"notes", comparison.notes()},
               {"judged", comparison.judged()},
               {"units", Json::object()}});
  for (const Figure &figure : compared_figures(comparison))
    json["units"][figure.key] = figure.unit;
  add_names(json);
  for (const Contender &contender : comparison.contenders())
    json["runs"].push_back(contender_entry(comparison, contender));
  return json;
}

std::string comparison_csv(const Comparison &comparison)
{
  const std::vector<Figure> figures = compared_figures(comparison);
  std::string text = "model,compatibility,status,reason,solve_seconds,largest_difference";
  for (const Figure &figure : figures)
    text += ',' + csv_cell(figure.key);
  for (const Contender &run : comparison.contenders())
  {
    const auto &[status, reason, summary] = run.outcome;
    text += fmt::format("\n{},{},{},{},{},{}", csv_cell(run.model), run.compatibility, status,
                        csv_cell(reason), cell(summary["solve_seconds"], 4),
                        cell(run.largest_difference, 6));
    for (const Figure &figure : figures)
      text += ',' + cell(summary[figure.key]);
  }
  return text + '\n';
}

std::string comparison_table(const Comparison &comparison)
{
  std::string table;
  const auto add_row = [&](const std::string &title, const auto &entry)
  {
    table += fmt::format("  {:<24}", title);
    for (const Contender &run : comparison.contenders())
      if (run.outcome.finished())
        table += fmt::format("{:>{}}", entry(run), &run == comparison.reference() ? 12 : 18);
    table += '\n';
  };

  add_row("", [](const Contender &run) { return run.name(); });
  for (const std::string &key : comparison.judged())
    add_row(key,
            [&](const Contender &run)
            {
              const std::string value = cell(run.outcome.summary[key], 4);
              if (&run == comparison.reference() || value.empty())
                return value.empty() ? "-" : value;
              return fmt::format("{} {:+6.1f}%", value, 100 * run.differences.at(key));
            });
  add_row("solve_seconds",
          [](const Contender &run) { return cell(run.outcome.summary["solve_seconds"], 2); });

  table += '\n';
  for (const Contender &run : comparison.contenders())
    if (!run.outcome.finished())
      table += fmt::format("  {} ({}) {}\n", run.name(), run.outcome.status, run.outcome.reason);
  for (const std::string &note : comparison.notes())
    table += fmt::format("  Note: {}\n", note);
  return table + fmt::format("\n{}\n", comparison.verdict());
}
} // namespace

StudyResult compare(const StudyOptions &options, const CompareOptions &choice)
{
  if (options.communicator.size() > 1)
    throw InputError("`compare` times the models on one core each. Start it without mpirun.");
  const Case simulation = load_in_any_model(options);
  StudyResult result;
  result.directory = simulation.contents().output_directory;
  result.warnings = simulation.warnings();
  OutputFolder folder(result.directory);
  make_room(folder, "compare", options);

  std::vector<Contender> contenders = list_contenders(simulation);
  const auto write = [&](const Comparison &comparison, Status status)
  {
    write_atomically(folder / "compare.csv", comparison_csv(comparison));
    write_json(folder / "compare.json", comparison_json(simulation, comparison, status));
    folder.note_results();
  };
  {
    LastResort resort(
        [&]
        {
          write({contenders, choice.tolerance, choice.figures}, Status::interrupted);
          return "A signal ended the study. The models that had finished are kept.";
        });
    for (Contender &contender : contenders)
      if (result.status != Status::interrupted)
      {
        Outcome outcome =
            attempt([&] { return run_contender(simulation, contender, options.show_progress); });
        const auto lock = resort.hold();
        contender.outcome = std::move(outcome);
        account_for(contender.name(), contender.outcome, result);
      }
  }

  const Comparison comparison(std::move(contenders), choice.tolerance, choice.figures);
  if (result.status == Status::finished && result.failures.empty())
  {
    if (comparison.reference() == nullptr)
    {
      result.status = Status::stopped;
      result.reason = comparison.verdict();
    }
    else if (comparison.cheapest() == nullptr && !choice.figures.empty())
      result.failures.push_back(comparison.notes().front());
  }
  write(comparison, result.status);
  result.table = comparison_table(comparison);
  add_report(ReportKind::compare, simulation, result);
  return result;
}
} // namespace pontoon
