#include "checks/findings.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace pontoon
{
bool is_judged(const Figure &figure)
{
  return figure.value.value_or(0) != 0 && figure.meaning.role != Role::bookkeeping;
}

std::vector<std::string> headline_keys(const Summary &summary)
{
  std::vector<std::string> all;
  std::vector<std::string> steady;
  for (const Figure &figure : summary.figures)
    if (const Meaning &meaning = figure.meaning; is_judged(figure) && meaning.role == Role::main)
    {
      all.push_back(figure.key);
      if (meaning.statistic != Statistic::extreme || meaning.quantity == Observable::tension)
        steady.push_back(figure.key);
    }
  return steady.empty() || !(summary["harmonic.period"] || summary["sea.waves"]) ? all : steady;
}

double figure_scale(const Figure &figure, const Summary &summary)
{
  double scale = std::abs(figure.value.value_or(0));
  for (const Figure &other : summary.figures)
    if (other.value && other.unit == figure.unit && other.meaning.role == Role::main)
      scale = std::max(scale, 0.1 * std::abs(*other.value));
  return scale;
}

bool has_train_of_waves(const Summary &summary)
{
  return std::any_of(summary.figures.begin(), summary.figures.end(),
                     [](const Figure &figure)
                     {
                       return figure.meaning.place.kind == Place::incident_wave &&
                              figure.meaning.statistic != Statistic::none;
                     });
}

void add_error(Summary &summary, const std::string &key, double error, double small,
               const std::string &why)
{
  for (Figure &figure : summary.figures)
    if (figure.key == key && figure.value && std::isfinite(error))
    {
      figure.error = figure.error.value_or(0) + error;
      if (error > doubted_error * std::max(std::abs(*figure.value), small))
        figure.add_doubt(why);
    }
}

void forget_errors(Summary &summary)
{
  for (Figure &figure : summary.figures)
    figure.error.reset();
}

void doubt_impact(Summary &summary, const std::string &key, const std::string &why,
                  const std::string &cure)
{
  for (Figure &figure : summary.figures)
    if (figure.key == key && figure.value && !std::exchange(figure.is_impact, true))
      figure.add_doubt(fmt::format(
          "{} Such a peak depends on the mesh, and in nature on trapped air. {}", why, cure));
}

void doubt_all(Summary &summary, const std::string &why,
               const std::function<bool(const Meaning &)> &affected)
{
  for (Figure &figure : summary.figures)
    if (is_judged(figure) && (!affected || affected(figure.meaning)))
      figure.add_doubt(why);
}

void doubt_early_end(Summary &summary)
{
  for (Figure &figure : summary.figures)
    if (figure.meaning.quantity == Observable::clearance)
      figure.add_doubt("The run ended early, so this is the least so far: an upper bound.");
    else if (figure.meaning.statistic == Statistic::extreme)
      figure.add_doubt(
          "The run ended early, so this is the extreme so far: a lower bound of its size.");
    else if (figure.meaning.quantity == Observable::other)
      figure.add_doubt("The run ended early, so this covers only a part of it.");
}

void inherit_doubts(Summary &summary)
{
  const auto is_fitted_to = [](const Meaning &own, const Meaning &peak)
  {
    // A motion and a tension have a lesser extreme too, which is their least.
    const bool is_greatest = peak.role == Role::main ||
                             (peak.role == Role::lesser && (peak.quantity == Observable::load ||
                                                            peak.place.kind == Place::fender));
    return is_greatest && peak.statistic == Statistic::extreme && peak.place == own.place &&
           peak.quantity == own.quantity && peak.motion == own.motion;
  };
  for (Figure &expected : summary.figures)
    if (expected.meaning.statistic == Statistic::expected_extreme)
      for (const Figure &peak : summary.figures)
        if (is_fitted_to(expected.meaning, peak.meaning) &&
            expected.doubt.find(peak.doubt) == std::string::npos)
        {
          if (peak.doubt.find(expected.doubt) != std::string::npos)
            expected.doubt.clear();
          expected.add_doubt(peak.doubt);
        }
}

std::vector<std::string> doubt_notes(const Summary &summary, const std::vector<std::string> &keys)
{
  std::map<std::string, std::vector<std::string>> doubted;
  for (const Figure &figure : summary.figures)
    if (!figure.doubt.empty() && std::count(keys.begin(), keys.end(), figure.key) != 0)
      doubted[figure.doubt].push_back(figure.key);
  std::vector<std::string> notes;
  notes.reserve(doubted.size());
  for (const auto &[doubt, its_keys] : doubted)
    notes.push_back(fmt::format("Doubtful: {}. {}", fmt::join(its_keys, ", "), doubt));
  return notes;
}
} // namespace pontoon
