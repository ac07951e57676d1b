#include "driver/summary_file.h"

#include "driver/figure_group.h"
#include "driver/figure_names.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
using Json = nlohmann::ordered_json;

/// The node for a key such as "bodies[0].runup_front".
Json &node_at(Json &root, const std::string &key)
{
  Json *node = &root;
  for (std::size_t begin = 0; begin < key.size();)
  {
    const std::size_t end = std::min(key.find_first_of(".[]", begin), key.size());
    const std::string name = key.substr(begin, end - begin);
    if (end < key.size() && key[end] == ']')
      node = &(*node)[std::stoul(name)];
    else if (!name.empty())
      node = &(*node)[name];
    begin = end + 1;
  }
  return *node;
}

void collect_figures(const Json &node, const std::string &key, const Json &root, const Json &errors,
                     Summary &summary)
{
  const std::string unit = root.at("units").value(key, "");
  if (node.is_number())
  {
    Figure figure = Figure::named(key, unit, {});
    if (errors.contains(key))
      figure.error = errors[key];
    summary.set(figure, node.get<double>());
    if (root.contains("doubts") && root["doubts"].contains(key))
      summary.doubt(key, root["doubts"][key]);
  }
  else if (node.is_null() && root.at("hints").contains(key))
    summary.set_missing(key, root.at("hints").at(key), unit);
  else if (node.is_structured())
    for (const auto &item : node.items())
      collect_figures(item.value(),
                      node.is_array() ? fmt::format("{}[{}]", key, item.key())
                                      : key + (key.empty() ? "" : ".") + item.key(),
                      root, errors, summary);
}
} // namespace

const char *status_name(Status status)
{
  return status == Status::finished  ? "finished"
         : status == Status::stopped ? "stopped"
                                     : "interrupted";
}

FigureRank rank_of(const Meaning &meaning)
{
  return {static_cast<std::size_t>(group_of(meaning)), meaning.place.index,
          meaning.role == Role::copy              ? 2U
          : meaning.quantity == Observable::level ? 0U
                                                  : 1U};
}

void sort_figures(Summary &summary)
{
  std::stable_sort(summary.figures.begin(), summary.figures.end(),
                   [](const Figure &a, const Figure &b)
                   { return rank_of(a.meaning) < rank_of(b.meaning); });
}

std::string summary_to_json(const Summary &summary)
{
  Json root = {{"format", 1},
               {"status", status_name(summary.status)},
               {"reason", summary.reason},
               {"model", summary.model},
               {"version", PONTOON_VERSION}};
  std::vector<std::string> keys;
  Json errors = Json::object();
  Json hints = Json::object();
  Json doubts = Json::object();
  Json units = Json::object();
  for (const Figure &figure : summary.figures)
  {
    Json &node = node_at(root, figure.key);
    if (!figure.value)
      hints[figure.key] = figure.hint;
    else if (figure.key == "steps" || figure.key == "unknowns")
      node = std::llround(*figure.value);
    else
      node = *figure.value;
    keys.push_back(figure.key);
    if (figure.value && figure.error)
      errors[figure.key] = *figure.error;
    if (!figure.doubt.empty())
      doubts[figure.key] = figure.doubt;
    if (!figure.unit.empty())
      units[figure.key] = figure.unit;
  }
  root.emplace("bodies", Json::array());
  root["errors"] = errors;
  root["hints"] = hints;
  root["doubts"] = doubts;
  root["units"] = units;
  root["names"] = plain_names(keys);
  root["notes"] = summary.notes;
  root["failures"] = summary.failures;
  return root.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

Summary summary_from_json(const std::string &text)
{
  Json root = Json::parse(text);
  Summary summary;
  for (const Status status : {Status::stopped, Status::interrupted})
    if (root.at("status") == status_name(status))
      summary.status = status;
  summary.reason = root.at("reason");
  summary.model = root.at("model");
  summary.notes = root.at("notes").get<std::vector<std::string>>();
  summary.failures = root.at("failures").get<std::vector<std::string>>();
  const Json errors = root.value("errors", Json::object());
  root.erase("format");
  root.erase("errors");
  collect_figures(root, "", root, errors, summary);
  return summary;
}
} // namespace pontoon
