#include "studies/design_values.h"

#include "output/files.h"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <set>

namespace pontoon
{
namespace
{
constexpr const char *seed_key = "Wave/Seed";
constexpr std::size_t most_sentences = 8;

/// The rows of each case, by its description. A seed that comes again adds nothing.
std::map<std::string, std::vector<std::size_t>> group_by_case(const Combinations &cases)
{
  std::map<std::string, std::vector<std::size_t>> groups;
  std::set<std::pair<std::string, std::string>> seen;
  for (std::size_t row = 0; row < cases.size(); ++row)
  {
    std::string name, seed;
    for (const auto &[key, value] : cases[row])
      if (key == seed_key)
        seed = value;
      else
        name += fmt::format("{}{} = {}", name.empty() ? "" : ", ", key, value);
    if (seen.emplace(name, seed).second)
      groups[name].push_back(row);
  }
  return groups;
}

/// A least value is the worse the lower it is.
double badness(const Journal::Column &figure, double value)
{
  return figure.is_least ? -value : value;
}

/// As one word of a shell.
std::string set_option(const Override &own)
{
  std::string word;
  for (const char letter : own.key + '=' + own.value)
    word += letter == '\'' ? "'\\''" : std::string(1, letter);
  return " --set '" + word + "'";
}
} // namespace

DesignValues::DesignValues(const Combinations &cases, const SweepTable &table)
{
  const std::vector<Override> first = cases[0];
  if (std::none_of(first.begin(), first.end(),
                   [](const Override &varied) { return varied.key == seed_key; }))
    return;
  const auto groups = group_by_case(cases);
  for (std::size_t column = 0; column < table.columns().size(); ++column)
  {
    const Journal::Column &figure = table.columns()[column];
    std::optional<Value> design;
    for (const auto &[name, rows] : groups)
      if (const Value own = figure.is_extreme ? average(table, column, rows) : Value{};
          own.n_seeds > 0 && (!design || badness(figure, own.mean) > badness(figure, design->mean)))
        design.emplace(own).governing = name;
    if (design)
      values.push_back(*design);
  }
}

DesignValues::Value DesignValues::average(const SweepTable &table, std::size_t column,
                                          const std::vector<std::size_t> &rows)
{
  Value result{&table.columns()[column]};
  double squares = 0;
  for (const std::size_t row : rows)
  {
    const std::optional<double> value = table.value(row, column);
    if (!value)
    {
      ++result.n_missing;
      continue;
    }
    if (result.n_seeds == 0 ||
        badness(*result.figure, *value) > badness(*result.figure, result.worst))
    {
      result.worst = *value;
      result.worst_case = row + 1;
    }
    const double change = *value - result.mean;
    result.mean += change / ++result.n_seeds;
    squares += change * (*value - result.mean);
    result.n_doubted += table.doubt(row, column).empty() ? 0 : 1;
  }
  result.standard_error =
      result.n_seeds > 1 ? std::sqrt(squares / (result.n_seeds * (result.n_seeds - 1))) : NAN;
  return result;
}

std::string DesignValues::csv() const
{
  std::string text = "figure,unit,design_value,standard_error,seeds,missing_seeds,doubted_seeds,"
                     "governing_case,worst_run,worst_value\n";
  for (const Value &own : values)
    text += fmt::format("{},{},{},{},{},{},{},{},{},{}\n", csv_cell(own.figure->key),
                        csv_cell(own.figure->unit), cell(own.mean),
                        own.n_seeds > 1 ? cell(own.standard_error) : "", own.n_seeds, own.n_missing,
                        own.n_doubted, csv_cell(own.governing), own.worst_case, cell(own.worst));
  return text;
}

std::vector<std::string> DesignValues::sentences() const
{
  std::vector<std::string> all;
  for (const Value &own : values)
    if (own.figure->headline && own.n_seeds > 1 && all.size() < most_sentences)
      all.push_back(
          fmt::format("Design value of {}: {:.4g} ± {:.2g} {}, the mean of {} seeds{}{}{}. Its "
                      "worst run is case {}.",
                      own.figure->key, own.mean, own.standard_error, own.figure->unit, own.n_seeds,
                      own.n_doubted > 0 ? fmt::format(" ({} doubted)", own.n_doubted) : "",
                      own.governing.empty() ? "" : " at ", own.governing, own.worst_case));
  return all;
}

std::optional<std::string> worst_stretch(const Combinations &cases, const SweepTable &table)
{
  std::map<std::string, std::size_t> columns;
  for (const Journal::Column &figure : table.columns())
    columns.emplace(figure.key, columns.size());
  if (columns.count("stretch.tension") == 0)
    return {};
  const auto value = [&](std::size_t row, const char *key)
  { return table.value(row, columns.at(key)).value_or(0); };
  std::size_t worst = 0;
  for (std::size_t row = 1; row < cases.size(); ++row)
    worst = value(row, "stretch.tension") > value(worst, "stretch.tension") ? row : worst;

  std::string options;
  for (const Override &own : cases[worst])
    if (own.key != "Model" && own.key != "Wave/Time offset" && own.key != "End time")
      options += set_option(own);
  options += set_option({"Model", "pot"}) +
             set_option({"Wave/Time offset", cell(value(worst, "stretch.time_offset"), 8)}) +
             set_option({"End time", cell(value(worst, "stretch.end_time"), 8)});
  return fmt::format(
      "Case {} has the greatest tension, {:.4g} N. To check it in Pot, give `pontoon "
      "run` the same case and{}",
      worst + 1, value(worst, "stretch.tension"), options);
}
} // namespace pontoon
