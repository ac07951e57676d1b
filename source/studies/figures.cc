#include "studies/figures.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <string_view>

namespace pontoon
{
namespace
{
template <std::size_t size>
bool contains_any(const std::string &key, const std::array<std::string_view, size> &parts)
{
  return std::any_of(parts.begin(), parts.end(),
                     [&](std::string_view part) { return key.find(part) != std::string::npos; });
}

using namespace std::string_view_literals;

bool is_of_sea(const std::string &key)
{
  return contains_any(key, std::array{"sea.reflection"sv, "sea.transmission"sv,
                                      "].significant_force_"sv, "].significant_heave"sv,
                                      "].significant_runup_"sv, "].significant_height"sv});
}
} // namespace

bool is_headline(const std::string &key)
{
  if (key.rfind("harmonic.", 0) == 0)
    return key != "harmonic.period" && key != "harmonic.incident_amplitude";
  return is_of_sea(key) ||
         contains_any(key, std::array{"reflected_amplitude"sv, "transmitted_amplitude"sv,
                                      "].runup_"sv, "runup_right_wall"sv, "runup_shoreline"sv,
                                      "].max_force_"sv, "].max_heave"sv, "].absorbed_power"sv,
                                      "].overtopping"sv, "].harmonic_1"sv});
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
          contains_any(figure.key, std::array{"harmonic"sv, "absorbed_power"sv, "overtopping"sv}))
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

std::string cell(std::optional<double> value, int digits)
{
  return value ? fmt::format("{:.{}g}", *value, digits) : "";
}
} // namespace pontoon
