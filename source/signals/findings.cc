#include "signals/findings.h"

#include "text/text.h"

#include <algorithm>
#include <array>

namespace pontoon
{
namespace
{
constexpr const char *inapplicable = "It does not apply. ";
}

bool is_bookkeeping(const std::string &key)
{
  constexpr std::array whole_keys{"time",           "end_time",        "unknowns", "steps",
                                  "wave_amplitude", "harmonic.period", "sea.waves"};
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

void set_inapplicable(Summary &summary, const std::string &key, const std::string &why,
                      const std::string &unit)
{
  summary.set_missing(key, inapplicable + why, unit);
}

bool applies(const Figure &figure)
{
  return !text::starts_with(figure.hint, inapplicable);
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
