#include "studies/journal.h"

#include "checks/findings.h"
#include "studies/study_file.h"

#include <algorithm>
#include <fstream>
#include <set>

namespace pontoon
{
namespace
{
/// A case keeps its identity when a resumed sweep has more values, and so other case numbers.
std::uint64_t identity(const std::vector<Override> &values)
{
  std::set<std::string> assignments;
  for (const auto &[key, value] : values)
    assignments.insert(fmt::format("{}={}\n", key, value));
  std::string text;
  for (const std::string &assignment : assignments)
    text += assignment;
  return std::hash<std::string>()(text);
}
} // namespace

Journal::Journal(const std::filesystem::path &directory)
{
  std::error_code absent;
  std::set<std::filesystem::path> files;
  for (const auto &entry : std::filesystem::directory_iterator(directory, absent))
    files.insert(entry.path());
  for (const std::filesystem::path &file : files)
  {
    attempts = std::max<unsigned int>(attempts, std::strtoul(file.filename().c_str(), nullptr, 10));
    std::ifstream stream(file);
    for (std::string line; std::getline(stream, line);)
      read_line(line);
  }
}

void Journal::read_line(const std::string &line)
try
{
  const Json json = Json::parse(line);
  Entry entry{json.at("digest"), json.at("status"), json.at("reason"), json.at("notes"), {}, {}};
  const Json ranks = json.value("ranks", Json::array());
  for (const Json &figure : json.at("figures"))
  {
    const std::size_t index = entry.values.size();
    const std::size_t place =
        column(figure.at(0), figure.at(1),
               index < ranks.size() ? ranks[index].get<FigureRank>() : FigureRank());
    const Json &value = figure.at(2);
    entry.values.emplace_back(place,
                              value.is_number() ? value.get<double>() : std::optional<double>());
    if (value.is_string() && !ranks.empty())
      entry.hints.emplace_back(place, value);
    if (figure.size() > 3)
    {
      const auto [text, is_new] = doubt_places.emplace(figure[3], doubt_texts.size());
      if (is_new)
        doubt_texts.push_back(text->first);
      entry.doubts.emplace_back(place, text->second);
    }
  }
  for (const Json &key : json.at("headline"))
    figures[column(key)].headline = true;
  for (const Json &key : json.value("extremes", Json::array()))
  {
    Column &figure = figures[column(key)];
    figure.is_extreme = true;
    figure.is_least = figure.key.compare(figure.key.rfind('.') + 1, 4, "min_") == 0;
  }
  entries[json.at("identity")] = std::move(entry);
}
catch (const Json::exception &)
{
  // A torn or damaged line is no entry.
}

std::size_t Journal::column(const std::string &key, const std::string &unit, FigureRank rank)
{
  const auto [place, is_new] = places.emplace(key, figures.size());
  if (is_new)
    figures.push_back({key, unit, rank});
  return place->second;
}

const Journal::Entry *Journal::find(const std::vector<Override> &values) const
{
  const auto entry = entries.find(identity(values));
  return entry == entries.end() ? nullptr : &entry->second;
}

std::filesystem::path journal_file(const std::filesystem::path &directory, unsigned int attempt,
                                   int rank)
{
  return directory / fmt::format("{:06}-{}.jsonl", attempt, rank);
}

std::string journal_line(const std::vector<Override> &values, std::uint64_t digest,
                         const Outcome &outcome)
{
  Json json = {
      {"identity", identity(values)},
      {"digest", digest},
      {"status", outcome.status},
      {"reason", outcome.reason},
      {"notes", outcome.summary.notes},
      {"headline", outcome.finished() ? Json(headline_keys(outcome.summary)) : Json::array()},
      {"figures", Json::array()}};
  for (const Figure &figure : outcome.summary.figures)
  {
    const bool is_missed = !figure.value && figure.applies && figure.meaning.role == Role::main;
    json["figures"].push_back(Json::array(
        {figure.key, figure.unit, is_missed ? Json(figure.hint) : or_null(figure.value)}));
    json["ranks"].push_back(rank_of(figure.meaning));
    if (figure.meaning.statistic == Statistic::extreme && is_judged(figure))
      json["extremes"].push_back(figure.key);
    if (!figure.doubt.empty())
      json["figures"].back().push_back(figure.doubt);
  }
  return json_text(json, -1);
}
} // namespace pontoon
