#include "checks/resolution_doubts.h"

#include "bodies/multibody/freedoms.h"
#include "checks/findings.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
// The coarse-grid run's cells are about 1.7 times as long. At an order of convergence from 1 to 2,
// a figure's error is then 1.4 to 0.5 times the change. These are fitted to the tests' random jobs
// up to seed 180, so that an error of 5% is doubted.

/// A main figure that changes by this share is unresolved.
constexpr double telling_change = 0.03;

/// Two meshes that miss something may agree on a figure by chance. So where one main figure is
/// unresolved, less change tells against the others.
constexpr double suspicious_change = 0.01;

/// The change that tells against the lesser figures, where the main ones are resolved. A figure
/// that has another doubt needs it too: a finer mesh is not what cures that.
constexpr double gross_change = 0.1;

/// A level that the wave has hardly reached is measured against a hundredth of the wave. A moment
/// may vanish, as on a round hull: its least scale is the larger force on a twentieth of the body.
double scale_of(const Figure &figure, const Summary &summary, const Setting &setting)
{
  double scale = figure_scale(figure, summary);
  if (figure.unit == "m")
    return std::max(scale, 0.01 * std::abs(summary["wave_amplitude"].value_or(0)));
  const Meaning &own = figure.meaning;
  if (own.quantity != Observable::load || !rigid::turns(own.motion))
    return scale;
  const std::size_t body =
      own.place.kind == Place::joint ? setting.joints.at(own.place.index).body : own.place.index;
  for (const Figure &other : summary.figures)
    if (const Meaning &force = other.meaning;
        force.quantity == Observable::load && !rigid::turns(force.motion) &&
        force.place == own.place && force.statistic == own.statistic)
      scale = std::max(scale, other.value.value_or(0) * setting.bodies.at(body).x.length() / 20);
  return scale;
}

/// A taut line magnifies the motion's error several times, and is designed with a margin to match.
/// So its peak needs the gross change too.
bool is_peak_tension(const Figure &figure)
{
  return figure.meaning.quantity == Observable::tension &&
         figure.meaning.statistic == Statistic::extreme;
}
} // namespace

void doubt_unresolved(Summary &summary, const Summary &coarser, const Setting &setting)
{
  const std::vector<std::string> keys = headline_keys(summary);
  const auto is_main = [&](const Figure &figure)
  { return std::count(keys.begin(), keys.end(), figure.key) != 0; };

  // A figure that the coarser run stopped short of has changed wholly.
  const auto change = [&](const Figure &figure) -> double
  {
    if (!is_judged(figure) || figure.meaning.role == Role::detail || figure.is_impact)
      return 0;
    if (const std::optional<double> other = coarser[figure.key])
      return std::abs(*figure.value - *other) / scale_of(figure, summary, setting);
    return coarser.status == Status::finished ? 0 : 1;
  };
  const bool is_suspect = std::any_of(summary.figures.begin(), summary.figures.end(),
                                      [&](const Figure &figure) {
                                        return is_main(figure) && !is_peak_tension(figure) &&
                                               change(figure) > telling_change;
                                      });

  std::vector<std::string> unresolved;
  double greatest = 0;
  for (const Figure &figure : summary.figures)
    if (change(figure) > (!is_suspect || !figure.doubt.empty() || is_peak_tension(figure)
                              ? gross_change
                          : is_main(figure) ? suspicious_change
                                            : telling_change))
    {
      unresolved.push_back(figure.key);
      greatest = std::max(greatest, change(figure));
    }

  const std::string evidence =
      coarser.status == Status::finished
          ? fmt::format("on a coarser mesh such figures change by up to {:.0f}%", 100 * greatest)
          : "on a coarser mesh the run stops";
  const std::string why =
      fmt::format("It is not resolved: {}. {}, or let `pontoon converge` find the error.", evidence,
                  setting.accuracy == Accuracy::fine ? "Double Refinement" : "Raise Accuracy");
  for (const std::string &key : unresolved)
    summary.doubt(key, why);
}
} // namespace pontoon
