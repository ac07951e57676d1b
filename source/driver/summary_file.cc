#include "driver/summary_file.h"

#include "bodies/multibody/freedoms.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
using Json = nlohmann::ordered_json;

enum class Group
{
  sea,
  result,
  body,
  line,
  joint,
  fender,
  harmonic,
  added,
  gauge,
  budget,
  run
};

Group group_of(const Meaning &meaning)
{
  const Place::Kind place = meaning.place.kind;
  return meaning.quantity == Observable::cost       ? Group::run
         : meaning.quantity == Observable::drift    ? Group::budget
         : meaning.quantity == Observable::other    ? Group::added
         : place == Place::gauge                    ? Group::gauge
         : meaning.statistic == Statistic::harmonic ? Group::harmonic
         : place == Place::body                     ? Group::body
         : place == Place::line                     ? Group::line
         : place == Place::joint                    ? Group::joint
         : place == Place::fender                   ? Group::fender
         : meaning.statistic == Statistic::spectral ? Group::sea
                                                    : Group::result;
}

constexpr std::size_t gauges_in_table = 6;

/// Whether the closing table has a figure. It does without those that cannot apply, and in a train
/// of waves without those of a single one and the details of the statistics.
bool is_shown(const Figure &figure, bool is_sea, bool is_regular)
{
  const auto &[quantity, place, statistic, role, motion] = figure.meaning;
  const Group group = group_of(figure.meaning);
  const bool is_on_wall = place.kind == Place::left_wall || place.kind == Place::right_wall ||
                          place.kind == Place::side_wall;
  if (group == Group::gauge)
    return place.index < gauges_in_table && figure.value && quantity == Observable::level &&
           (is_sea || is_regular ? role == Role::main : role == Role::lesser && figure.value > 0.);
  if (group == Group::run || role == Role::copy || !figure.applies ||
      (quantity == Observable::event && !figure.value))
    return false;
  if ((group == Group::joint || group == Group::fender) && role == Role::detail)
    return false;
  if (figure.value == 0. && (is_on_wall || quantity == Observable::energy ||
                             (quantity == Observable::displacement && group == Group::harmonic)))
    return false;
  if (group == Group::result && !is_on_wall && place.kind != Place::shore)
    return !is_sea && !(is_regular && place.kind == Place::transmitted_wave);
  const bool is_slow_drift = quantity == Observable::displacement && motion == rigid::surge;
  return statistic != Statistic::standard_error &&
         (statistic != Statistic::mean || role != Role::detail || is_slow_drift);
}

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

void collect_figures(const Json &node, const std::string &key, const Json &root, Summary &summary)
{
  const std::string unit = root.at("units").value(key, "");
  if (node.is_number())
  {
    summary.set(key, node.get<double>(), unit);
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
                      root, summary);
}

/// A load of some thousands or millions reads better without an exponent.
std::string rounded(double value, int digits)
{
  const double size = std::abs(value);
  return size >= std::pow(10, digits) - 1 && size < 1e10 ? fmt::format("{:.0f}", value)
                                                         : fmt::format("{:.{}g}", value, digits);
}

/// The text after a label, in lines that fit a terminal.
std::string paragraph(const std::string &label, std::string_view text)
{
  const std::size_t width = 80 - label.size();
  std::string lines;
  while (!text.empty())
  {
    std::size_t end = text.size() <= width ? text.size() : text.rfind(' ', width);
    end = end == std::string_view::npos ? std::min(text.find(' '), text.size()) : end;
    lines +=
        fmt::format("{:<{}}{}\n", lines.empty() ? label : "", label.size(), text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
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
    if (!figure.doubt.empty())
      doubts[figure.key] = figure.doubt;
    if (!figure.unit.empty())
      units[figure.key] = figure.unit;
  }
  root.emplace("bodies", Json::array());
  root["hints"] = hints;
  root["doubts"] = doubts;
  root["units"] = units;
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
  root.erase("format");
  collect_figures(root, "", root, summary);
  return summary;
}

std::string summary_table(const Summary &summary, bool show_units)
{
  std::string table = fmt::format(
      "{}: {} at t = {:g}, after {:.0f} steps with {:.0f} unknowns in {:.3g} s\n\n", summary.model,
      status_name(summary.status), summary["time"].value_or(0), summary["steps"].value_or(0),
      summary["unknowns"].value_or(0), summary["solve_seconds"].value_or(0));

  std::vector<Figure> figures = summary.figures;
  std::stable_partition(figures.begin(), figures.end(),
                        [](const Figure &figure)
                        { return group_of(figure.meaning) == Group::harmonic; });
  const bool is_sea = !figures.empty() && group_of(figures[0].meaning) == Group::sea;
  const bool is_regular = summary["harmonic.period"].has_value();
  const double amplitude = is_sea ? 0 : summary["wave_amplitude"].value_or(0);
  std::vector<std::string> hints;
  const auto footnote = [&](const std::string &text)
  {
    auto hint = std::find(hints.begin(), hints.end(), text);
    if (hint == hints.end())
      hint = hints.insert(hint, text);
    return fmt::format("  [{}]", hint - hints.begin() + 1);
  };
  for (const Figure &figure : figures)
  {
    if (!is_shown(figure, is_sea, is_regular))
      continue;
    const Group group = group_of(figure.meaning);
    if (!figure.value)
    {
      table += fmt::format("  {:<36}{:>12}{}\n", figure.key, "-", footnote(figure.hint));
      continue;
    }
    const int digits = group == Group::budget ? 2 : is_sea ? 4 : 6;
    std::string line =
        fmt::format("  {:<36}{:>12}{} {:<6}", figure.key, rounded(*figure.value, digits),
                    figure.doubt.empty() ? ' ' : '?', show_units ? figure.unit : "");
    if (figure.unit == "m" && amplitude > 0 && figure.meaning.role != Role::bookkeeping)
      line += fmt::format("{:8.4f} amplitudes", *figure.value / amplitude);
    table += line.substr(0, line.find_last_not_of(' ') + 1) +
             (figure.doubt.empty() ? "" : footnote("Doubtful. " + figure.doubt)) + '\n';
  }

  if (!hints.empty() || !summary.notes.empty())
    table += '\n';
  for (std::size_t i = 0; i < hints.size(); ++i)
    table += paragraph(fmt::format("  [{}] ", i + 1), hints[i]);
  for (const std::string &note : summary.notes)
    table += paragraph("  Note: ", note);
  return table;
}
} // namespace pontoon
