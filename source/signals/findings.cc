#include "signals/findings.h"

#include "mechanics/freedoms.h"
#include "text/text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

namespace pontoon
{
namespace
{
constexpr const char *inapplicable = "It does not apply. ";
constexpr const char *impact = "Such a peak depends on the mesh, and in nature on trapped air.";

template <std::size_t size>
bool contains_any(const std::string &key, const std::array<std::string_view, size> &parts)
{
  return std::any_of(parts.begin(), parts.end(),
                     [&](std::string_view part) { return key.find(part) != std::string::npos; });
}

using namespace std::string_view_literals;

/// Whether a key is this measure of any motion of a body.
bool is_of_motion(const std::string &key, const std::string &measure)
{
  return std::any_of(rigid::names.begin(), rigid::names.end(),
                     [&](const auto &name)
                     { return text::contains(key, "]." + measure + std::string(name)); });
}

bool is_of_sea(const std::string &key)
{
  return is_of_motion(key, "significant_") ||
         contains_any(key, std::array{"sea.reflection"sv, "sea.transmission"sv,
                                      "].significant_force_"sv, "].significant_tension"sv,
                                      "].significant_runup_"sv, "].significant_height"sv});
}
} // namespace

bool is_bookkeeping(const std::string &key)
{
  constexpr std::array whole_keys{"time",  "end_time",       "unknowns",        "steps",
                                  "grids", "wave_amplitude", "harmonic.period", "sea.waves"};
  return std::count(whole_keys.begin(), whole_keys.end(), key) != 0 ||
         text::contains(key, "_drift") || text::contains(key, "_seconds") ||
         text::starts_with(key, "laplace.");
}

bool is_extreme(const std::string &key)
{
  const std::string name = key.substr(key.rfind('.') + 1);
  constexpr std::array beginnings{"max_",
                                  "min_",
                                  "runup_",
                                  "reflected_amplitude",
                                  "transmitted_amplitude",
                                  "absorbed_energy",
                                  "overtopped_volume",
                                  "slam_impulse",
                                  "dry_count"};
  return std::any_of(beginnings.begin(), beginnings.end(),
                     [&](const char *beginning) { return text::starts_with(name, beginning); });
}

bool is_headline(const std::string &key)
{
  if (key.rfind("harmonic.", 0) == 0)
    return key != "harmonic.period" && key != "harmonic.incident_amplitude" &&
           key != "harmonic.moment";
  return is_of_sea(key) || is_of_motion(key, "max_") ||
         contains_any(key, std::array{"reflected_amplitude"sv, "transmitted_amplitude"sv,
                                      "].runup_"sv, "runup_right_wall"sv, "runup_shoreline"sv,
                                      "].max_force_"sv, "].max_tension"sv, "].absorbed_power"sv,
                                      "].overtopping"sv, "].max_impulse_x"sv, "].harmonic_1"sv});
}

std::vector<std::string> headline_keys(const Summary &summary)
{
  std::vector<std::string> all;
  std::vector<std::string> steady;
  for (const Figure &figure : summary.figures)
    if (figure.value.value_or(0) != 0 && is_headline(figure.key))
    {
      all.push_back(figure.key);
      if (is_of_sea(figure.key) ||
          contains_any(figure.key,
                       std::array{"harmonic"sv, "tension"sv, "absorbed_power"sv, "overtopping"sv}))
        steady.push_back(figure.key);
    }
  return steady.empty() || !(summary["harmonic.period"] || summary["sea.waves"]) ? all : steady;
}

double figure_scale(const Figure &figure, const Summary &summary)
{
  double scale = std::abs(figure.value.value_or(0));
  for (const Figure &other : summary.figures)
    if (other.value && other.unit == figure.unit && is_headline(other.key))
      scale = std::max(scale, 0.1 * std::abs(*other.value));
  return scale;
}

bool has_train_of_waves(const Summary &summary)
{
  return std::any_of(summary.figures.begin(), summary.figures.end(),
                     [](const Figure &figure)
                     { return figure.key == "harmonic.period" || figure.key == "sea.reflection"; });
}

void set_inapplicable(Summary &summary, const std::string &key, const std::string &why,
                      const std::string &unit)
{
  summary.set_missing(key, inapplicable + why, unit);
}

bool applies(const Figure &figure)
{
  return !text::starts_with(figure.hint, inapplicable);
}

void doubt_impact(Summary &summary, const std::string &key, const std::string &why,
                  const std::string &cure)
{
  const auto is_told = [&](const Figure &figure) { return figure.key == key && is_impact(figure); };
  if (std::none_of(summary.figures.begin(), summary.figures.end(), is_told))
    summary.doubt(key, why + ' ' + impact + ' ' + cure);
}

bool is_impact(const Figure &figure)
{
  return text::contains(figure.doubt, impact);
}

void doubt_all(Summary &summary, const std::string &why,
               const std::function<bool(const std::string &)> &affected)
{
  for (Figure &figure : summary.figures)
    if (figure.value.value_or(0) != 0 && !is_bookkeeping(figure.key) &&
        (!affected || affected(figure.key)))
      figure.doubt += (figure.doubt.empty() ? "" : " ") + why;
}
} // namespace pontoon
