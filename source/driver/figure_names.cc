#include "driver/figure_names.h"

#include "input/text/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <optional>

namespace pontoon
{
namespace
{
using Words = std::map<std::string_view, std::string_view>;

/// The figures whose names do not follow from their parts.
const Words own_names{{"runup_left_wall", "run-up on the left wall"},
                      {"runup_right_wall", "run-up on the right wall"},
                      {"runup_near_wall", "run-up on the near wall"},
                      {"runup_far_wall", "run-up on the far wall"},
                      {"runup_shoreline", "run-up on the beach"},
                      {"runup_front", "run-up on the front face"},
                      {"runup_back", "run-up on the back face"},
                      {"runup_near", "run-up on the near side"},
                      {"runup_far", "run-up on the far side"},
                      {"max_heave", "highest heave"},
                      {"min_heave", "lowest heave"},
                      {"max_surge", "furthest surge to the right"},
                      {"min_surge", "furthest surge to the left"},
                      {"max_sway", "furthest sway to the far side"},
                      {"min_sway", "furthest sway to the near side"},
                      {"max_roll", "largest roll, far side up"},
                      {"min_roll", "largest roll, near side up"},
                      {"max_pitch", "largest pitch, right end down"},
                      {"min_pitch", "largest pitch, right end up"},
                      {"max_yaw", "largest yaw, anticlockwise"},
                      {"min_yaw", "largest yaw, clockwise"},
                      {"max_speed", "greatest current"},
                      {"min_clearance", "least water under the keel"},
                      {"inundated_area", "land that got wet"},
                      {"max_level", "highest level"},
                      {"min_level", "lowest level"},
                      {"harmonic_1", "first harmonic"},
                      {"harmonic_2", "second harmonic"},
                      {"harmonic_3", "third harmonic"},
                      {"harmonic.reflection", "reflection coefficient"},
                      {"harmonic.transmission", "transmission coefficient"},
                      {"harmonic.drift_force", "drift force per amplitude squared"},
                      {"sea.incident_height", "incident Hm0"},
                      {"sea.reflection", "reflection coefficient"},
                      {"sea.transmission", "transmission coefficient"},
                      {"sea.waves", "number of waves"},
                      {"significant_height", "Hm0"},
                      {"first_dry_time", "time at which the keel first left the water"},
                      {"first_aground_time", "time at which the keel first touched the bed"},
                      {"time_aground", "time on the bed"},
                      {"dry_count", "times that the keel left the water"},
                      {"slam_impulse", "impulse of the worst re-entry"},
                      {"overtopping", "mean overtopping discharge"},
                      {"stretch.time_offset", "stretch for Pot: Wave/Time offset"},
                      {"stretch.end_time", "stretch for Pot: End time"},
                      {"time", "time reached"},
                      {"solve_seconds", "seconds to solve"},
                      {"output_seconds", "seconds for output"},
                      {"check_seconds", "seconds to find the errors"}};

/// What is recorded in time, where that is not the key's own word.
const Words signals{{"force_x", "horizontal force"},
                    {"force_y", "sideways force"},
                    {"force_z", "vertical force"},
                    {"force_left_wall", "force on the left wall"},
                    {"force_right_wall", "force on the right wall"},
                    {"impulse_x", "horizontal impulse"},
                    {"moment_x", "moment about x"},
                    {"moment_y", "moment about y"},
                    {"moment_z", "moment about z"},
                    {"anchor_tension", "tension at the anchor"},
                    {"runup_front", "run-up in front"},
                    {"runup_back", "run-up behind"}};

const Words statistics{{"max_", "largest "},
                       {"min_", "least "},
                       {"mean_", "mean "},
                       {"significant_", "significant "},
                       {"extreme_", "expected extreme "}};

const Words owners{{"bodies[", "Body "},    {"lines[", "Line "}, {"joints[", "Joint "},
                   {"fenders[", "Fender "}, {"gauges[", "G"},    {"hulls[", "hull "}};

bool take_start(std::string_view &key, std::string_view start)
{
  const bool has_it = text::starts_with(key, start);
  key.remove_prefix(has_it ? start.size() : 0);
  return has_it;
}

bool take_end(std::string_view &key, std::string_view end)
{
  const bool has_it = text::ends_with(key, end);
  key.remove_suffix(has_it ? end.size() : 0);
  return has_it;
}

/// Removes "lines[1]." from the key, and gives "Line 2".
std::optional<std::string> take_owner(std::string_view &key)
{
  const std::size_t end = key.find("].");
  for (const auto &[list, word] : owners)
    if (end != std::string_view::npos && take_start(key, list))
    {
      const long index = std::atol(std::string(key).c_str());
      key.remove_prefix(end + 2 - list.size());
      return fmt::format("{}{}", word, index + 1);
    }
  return {};
}

std::string signal_name(std::string_view key)
{
  const auto known = signals.find(key);
  std::string words(known == signals.end() ? key : known->second);
  std::replace(words.begin(), words.end(), '_', ' ');
  return words;
}

/// Of a key without its owner.
std::string figure_name(std::string_view key)
{
  if (const auto own = own_names.find(key); own != own_names.end())
    return std::string(own->second);
  if (take_start(key, "harmonic."))
  {
    const bool is_own_size = key == "period" || key == "incident_amplitude" ||
                             text::ends_with(key, "added_mass") || text::ends_with(key, "damping");
    return signal_name(key) + (is_own_size ? "" : " per amplitude");
  }
  take_start(key, "sea.");
  if (text::starts_with(key, "extreme_") && take_end(key, "_error"))
    return figure_name(key) + ", standard error";
  for (const auto &[prefix, words] : statistics)
    if (take_start(key, prefix))
      return std::string(words) + signal_name(key);
  return take_end(key, "_amplitude") ? signal_name(key) + " amplitude" : signal_name(key);
}
} // namespace

std::map<std::string, std::string> plain_names(const std::vector<std::string> &keys)
{
  const bool has_several_bodies =
      std::any_of(keys.begin(), keys.end(),
                  [](const std::string &key) { return text::starts_with(key, "bodies[1]"); });
  std::map<std::string, std::string> names;
  for (const std::string &key : keys)
  {
    std::string_view rest = key;
    std::vector<std::string> places;
    while (const std::optional<std::string> owner = take_owner(rest))
      if (has_several_bodies || *owner != "Body 1")
        places.push_back(*owner);
    std::string name = text::join(places) + (places.empty() ? "" : ": ") + figure_name(rest);
    name[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(name[0])));
    names[key] = name;
  }
  return names;
}
} // namespace pontoon
