#pragma once

#include "studies/study.h"

#include "driver/case_contents.h"
#include "driver/figure_names.h"
#include "driver/summary_file.h"
#include "input/text/text.h"
#include "output/files.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace pontoon
{
using Json = nlohmann::ordered_json;

template <typename Value>
Json or_null(const std::optional<Value> &value)
{
  return value ? Json(*value) : Json();
}

/// What the JSON files of all studies begin with.
inline Json study_header(const Case &simulation, const std::string &status)
{
  return {{"format", 1},
          {"version", PONTOON_VERSION},
          {"case", simulation.contents().file.filename().string()},
          {"title", text::unquote(simulation.value("Title"))},
          {"status", status}};
}

/// Gives a study's file the plain `names` of the figures that have `units` in it.
inline void add_names(Json &study)
{
  std::vector<std::string> keys;
  for (const auto &figure : study["units"].items())
    keys.push_back(figure.key());
  study["names"] = plain_names(keys);
}

/// How a run ended, and what it cost.
inline Json outcome_entry(const std::string &name, const Outcome &outcome)
{
  return {{"name", name},
          {"status", outcome.status},
          {"reason", outcome.reason},
          {"unknowns", or_null(outcome.summary["unknowns"])},
          {"steps", or_null(outcome.summary["steps"])},
          {"solve_seconds", or_null(outcome.summary["solve_seconds"])}};
}

/// Bytes of a file's name that are no UTF-8 become replacement characters.
inline std::string json_text(const Json &content, int indentation)
{
  return content.dump(indentation, ' ', false, Json::error_handler_t::replace) + '\n';
}

inline void write_json(const std::filesystem::path &file, const Json &content)
{
  write_atomically(file, json_text(content, 2), Durability::survives_power_loss);
}
} // namespace pontoon
