#include "checks/error_bounds.h"

#include "bodies/multibody/freedoms.h"
#include "checks/findings.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
// The error is Richardson's estimate at an order between that of corners and bores and that of a
// smooth flow, with a factor of safety. Two meshes may agree on a figure by chance, so it also gets
// a share of the main figures' typical change, and a floor for what sampling leaves. All are fitted
// to the jobs of tests/driver/jobs.cc up to seed 160.
constexpr double order = 1.5;
constexpr double safety_factor = 1.5;
constexpr double typical_share = 0.6;
constexpr double least_error = 1e-3;

/// A mesh that is coarser still no longer shows the order.
constexpr double greatest_ratio = 2.5;

/// The cure aims at this error, and takes the first order to get there. Meshes gain whole cells, so
/// a small factor may change nothing.
constexpr double cured_error = 0.06;
constexpr Interval cure_factors{1.5, 4};

/// A discharge grows so steeply with the waves' height that no design asks for more of it.
constexpr double doubted_overtopping = 0.2;

bool has_error(const Figure &figure)
{
  const Meaning &meaning = figure.meaning;
  return figure.value && meaning.role != Role::bookkeeping &&
         meaning.quantity != Observable::event && meaning.statistic != Statistic::standard_error;
}

/// The root of the mean square over the main figures that both runs have. One that is doubted for
/// its change says no more of the others than one that is nearly so, and overtopping, which is what
/// exceeds a threshold, says little.
std::optional<double> typical_change(const Summary &summary, const Summary &coarser,
                                     const Setting &setting)
{
  double squares = 0, count = 0;
  for (const Figure &figure : summary.figures)
    if (const std::optional<double> other = coarser[figure.key];
        other && figure.meaning.role == Role::main && is_judged(figure) &&
        figure.meaning.quantity != Observable::overtopping)
    {
      const double change =
          std::abs(figure.value.value_or(0) - *other) / error_scale(figure, summary, setting);
      squares += std::pow(std::min(change, doubted_error), 2);
      ++count;
    }
  return count > 0 ? std::optional(std::sqrt(squares / count)) : std::nullopt;
}

double moment_scale(const Meaning &own, const Summary &summary, const Setting &setting)
{
  constexpr double least_arm = 0.05;
  const std::size_t body =
      own.place.kind == Place::joint ? setting.joints.at(own.place.index).body : own.place.index;
  double force = 0;
  for (const Figure &other : summary.figures)
    if (const Meaning &its = other.meaning; its.quantity == Observable::load &&
                                            !rigid::turns(its.motion) && its.place == own.place &&
                                            its.statistic == own.statistic)
      force = std::max(force, other.value.value_or(0));
  return force > 0 ? force * least_arm * setting.bodies.at(body).x.length() : 0;
}
} // namespace

double error_scale(const Figure &figure, const Summary &summary, const Setting &setting)
{
  const Meaning &own = figure.meaning;
  const double amplitude = std::abs(summary["wave_amplitude"].value_or(0));
  double floor = figure.unit == "m" ? 0.01 * amplitude : 0;
  if (own.quantity == Observable::load && rigid::turns(own.motion))
    floor = moment_scale(own, summary, setting);
  return std::max(figure_scale(figure, summary), floor);
}

void bound_errors(Summary &summary, const Summary &coarser, double ratio, const Setting &setting,
                  const std::function<std::string(double factor)> &cure)
{
  if (coarser.status != Status::finished)
  {
    forget_errors(summary);
    return doubt_all(summary,
                     "Its error has no bound, since the run stops on a coarser mesh. " +
                         cure(cure_factors.begin),
                     [](const Meaning &meaning) { return meaning.role != Role::detail; });
  }

  const double gain = safety_factor / (std::pow(std::min(ratio, greatest_ratio), order) - 1);
  const std::optional<double> typical = typical_change(summary, coarser, setting);
  const double common_error =
      gain * typical_share * typical.value_or(0) + least_error / std::max(setting.refinement, 1.);
  std::vector<Figure *> unresolved;
  double greatest = 0, greatest_main = 0;
  for (Figure &figure : summary.figures)
  {
    const std::optional<double> other = has_error(figure) ? coarser[figure.key] : std::nullopt;
    if (!other && !(has_error(figure) && typical))
    {
      figure.error.reset();
      continue;
    }

    // A figure that the coarser run did not reach is taken to be among the worse.
    const double scale = error_scale(figure, summary, setting), value = figure.value.value_or(0);
    const double of_mesh = other == value ? 0
                           : other        ? gain * std::abs(value - *other) + common_error * scale
                                          : 4 * common_error * scale;
    const double of_analysis = figure.error.value_or(0);
    figure.error = of_mesh + of_analysis;
    const double allowed =
        figure.meaning.quantity == Observable::overtopping ? doubted_overtopping : doubted_error;
    if (of_mesh + of_analysis > allowed * scale && of_mesh > of_analysis && scale > 0 &&
        figure.meaning.role != Role::detail && !figure.is_impact)
    {
      unresolved.push_back(&figure);
      greatest = std::max(greatest, of_mesh / scale);
      if (figure.meaning.role == Role::main)
        greatest_main = std::max(greatest_main, of_mesh / scale);
    }
  }
  if (unresolved.empty())
    return;

  const double factor = (greatest_main > 0 ? greatest_main : greatest) / cured_error;
  const std::string why =
      fmt::format("It is not resolved: its error may exceed {:g}%. {}", 100 * doubted_error,
                  cure(std::clamp(factor, cure_factors.begin, cure_factors.end)));
  for (Figure *figure : unresolved)
    figure->add_doubt(why);
}
} // namespace pontoon
