#include "checks/variants.h"

#include "driver/case_internals.h"

#include <fmt/format.h>

#include <algorithm>

namespace pontoon
{
std::vector<Override> followed_by(std::vector<Override> first, const std::vector<Override> &second)
{
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::vector<Override> without_catalyst(const Case &simulation)
{
  const std::string key = "Catalyst/Scripts";
  if (simulation.contents().fingerprint.count(key) != 0 && !simulation.value(key).empty())
    return {{key, ""}};
  return {};
}

std::vector<Override> scaled_by(const Setting &setting, double factor)
{
  std::vector<Override> overrides{{"Refinement", fmt::to_string(setting.refinement * factor)}};

  // `Refinement` leaves a step of the user's alone, and its error would then go unseen.
  if (setting.time_step)
    overrides.push_back({"Time step", fmt::to_string(*setting.time_step / factor)});
  return overrides;
}

std::vector<Override> refined_by(const Case &simulation, double factor)
{
  std::vector<Override> overrides = without_catalyst(simulation);
  overrides.push_back({"Output/Field interval", "0"});
  return followed_by(overrides, scaled_by(simulation.setting(), factor));
}

void dismiss_foreign_observers(Case &simulation)
{
  Case::Contents &contents = simulation.contents();
  const auto is_foreign = [&](const Case::Contents::NamedObserver &entry)
  {
    return contents.internals->registry.find(Observer::kind, entry.name).origin !=
           Case::Contents::Internals::own_origin;
  };
  auto &observers = contents.observers;
  observers.erase(std::remove_if(observers.begin(), observers.end(), is_foreign), observers.end());
}
} // namespace pontoon
