#include "studies/comparison.h"

#include "checks/findings.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
double cost(const Contender &contender)
{
  return contender.outcome.summary["solve_seconds"].value_or(0);
}
} // namespace

Comparison::Comparison(std::vector<Contender> contenders, double tolerance,
                       const std::vector<std::string> &figures)
    : runs(std::move(contenders)), allowed(tolerance)
{
  if (reference() == nullptr)
    return;
  choose_figures(figures);
  for (Contender &contender : runs)
    if (contender.outcome.finished())
      measure(contender);
  gather_notes();
}

const Contender *Comparison::reference() const
{
  const auto first = std::find_if(runs.begin(), runs.end(),
                                  [](const Contender &run) { return run.outcome.finished(); });
  return first == runs.end() ? nullptr : &*first;
}

void Comparison::choose_figures(const std::vector<std::string> &figures)
{
  const Summary &summary = reference()->outcome.summary;
  std::vector<std::string> known;
  for (const Figure &figure : summary.figures)
    if (figure.value && figure.meaning.role != Role::bookkeeping)
      known.push_back(figure.key);

  if (figures.empty())
    keys = headline_keys(summary);
  for (const std::string &key : figures)
    if (std::count(known.begin(), known.end(), key) != 0)
      keys.push_back(key);
    else
      remarks.push_back(fmt::format("{} has no value for --figure '{}'. It has {}.",
                                    reference()->name(), key, fmt::join(known, ", ")));

  // A choice by only some of the user's figures would be another than the one asked for.
  if (keys.size() < figures.size())
    keys.clear();
}

void Comparison::measure(Contender &contender) const
{
  const Summary &expected = reference()->outcome.summary;
  for (const Figure &figure : expected.figures)
    if (const std::optional<double> value = contender.outcome.summary[figure.key];
        value && figure.value && figure.meaning.role != Role::bookkeeping)
    {
      const double change = *value - *figure.value;
      const double scale = figure_scale(figure, expected);
      contender.differences[figure.key] =
          change == 0 ? 0 : change / (scale > 0 ? scale : std::abs(change));
    }

  for (const std::string &key : keys)
  {
    const auto difference = contender.differences.find(key);
    if (difference == contender.differences.end())
    {
      contender.largest_difference.reset();
      contender.worst_figure = key;
      return;
    }
    if (const double size = std::abs(difference->second); size > contender.largest_difference)
    {
      contender.largest_difference = size;
      contender.worst_figure = key;
    }
  }
}

void Comparison::gather_notes()
{
  if (reference() != &runs.front())
    remarks.push_back(fmt::format("{} has no result, so the differences are from {}.",
                                  runs.front().name(), reference()->name()));

  for (const Contender &run : runs)
    if (run.outcome.finished() && !run.largest_difference && !run.worst_figure.empty())
      remarks.push_back(fmt::format("{0} cannot be chosen, since it lacks {1}. The hints in "
                                    "runs/{0}/summary.json say why.",
                                    run.name(), run.worst_figure));

  // The others are judged by their differences, which tell more than their own doubts.
  for (const std::string &note : doubt_notes(reference()->outcome.summary, keys))
    remarks.push_back(fmt::format("{}: {}", reference()->name(), note));

  // These include the wave's caveats. Each is said once, after the models that it holds for.
  std::map<std::string, std::vector<std::string>> models;
  for (const Contender &run : runs)
    for (const std::string &note : run.outcome.summary.notes)
      if (std::vector<std::string> &names = models[note];
          names.empty() || names.back() != run.model)
        names.push_back(run.model);
  for (const auto &[note, names] : models)
    remarks.push_back(fmt::format("{}: {}", fmt::join(names, ", "), note));
}

bool Comparison::is_within_tolerance(const Contender &contender) const
{
  return contender.largest_difference && *contender.largest_difference <= allowed;
}

const Contender *Comparison::cheapest() const
{
  const Contender *best = nullptr;
  for (const Contender &run : runs)
    if (is_within_tolerance(run) && (best == nullptr || cost(run) < cost(*best)))
      best = &run;
  return best;
}

std::string Comparison::verdict() const
{
  const Contender *standard = reference();
  const Contender *best = cheapest();
  if (standard == nullptr)
    return "No model reached the end time.";
  if (best == nullptr)
    return fmt::format("There is no choice, since {0} lacks the figures to judge by. The hints in "
                       "runs/{0}/summary.json say why.",
                       standard->name());
  if (best == standard)
    return fmt::format("No cheaper model is within {:g}% of {}.", 100 * allowed, standard->name());
  return fmt::format("The cheapest model within {:g}% of {} is {}: it differs by {:.1f}% at most, "
                     "and takes {:.2g} s in place of {:.2g} s.",
                     100 * allowed, standard->name(), best->name(),
                     100 * best->largest_difference.value_or(0), cost(*best), cost(*standard));
}
} // namespace pontoon
