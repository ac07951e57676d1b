#include "studies/sweep_table.h"

#include "driver/summary_file.h"
#include "output/files.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

namespace pontoon
{
namespace
{
constexpr std::size_t shown_rows = 30;
constexpr std::size_t shown_figures = 4;
constexpr std::size_t shown_notes = 3;

const Journal::Entry pending{0, "pending", {}, {}, {}, {}};

std::string aligned(const std::vector<std::vector<std::string>> &cells)
{
  std::vector<std::size_t> widths(cells.front().size());
  for (const std::vector<std::string> &row : cells)
    for (std::size_t column = 0; column < row.size(); ++column)
      widths[column] = std::max(widths[column], row[column].size());

  std::string text;
  for (const std::vector<std::string> &row : cells)
  {
    for (std::size_t column = 0; column < row.size(); ++column)
      text += fmt::format("  {:>{}}", row[column], widths[column]);
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}
} // namespace

SweepTable::SweepTable(const Combinations &cases, const Journal &journal)
    : cases(cases), journal(journal)
{
  // The journal's own order of columns depends on which case happened to end first.
  std::vector<bool> seen(journal.columns().size());
  for (std::size_t index = 0; index < cases.size(); ++index)
  {
    const Journal::Entry *entry = journal.find(cases[index]);
    rows.push_back(entry != nullptr ? entry : &pending);
    for (const auto &[place, value] : rows.back()->values)
      if (!seen[place])
      {
        seen[place] = true;
        places.push_back(place);
      }
  }
  const std::vector<Journal::Column> &columns = journal.columns();
  std::stable_sort(places.begin(), places.end(),
                   [&](std::size_t a, std::size_t b) { return columns[a].rank < columns[b].rank; });
  for (const std::size_t place : places)
    figures.push_back(columns[place]);
}

std::vector<std::string> SweepTable::highlight(const std::vector<std::string> &keys)
{
  std::vector<std::string> unknown = keys;
  for (Journal::Column &figure : figures)
  {
    const auto rest = std::remove(unknown.begin(), unknown.end(), figure.key);
    if (!keys.empty())
      figure.headline = rest != unknown.end();
    unknown.erase(rest, unknown.end());
  }
  return unknown;
}

std::optional<double> SweepTable::value(std::size_t row, std::size_t column) const
{
  for (const auto &[place, value] : rows[row]->values)
    if (place == places[column])
      return value;
  return {};
}

std::string SweepTable::doubt(std::size_t row, std::size_t column) const
{
  for (const auto &[place, text] : rows[row]->doubts)
    if (place == places[column])
      return journal.doubts()[text];
  return {};
}

std::size_t SweepTable::count_doubted() const
{
  std::size_t count = 0;
  for (std::size_t row = 0; row < rows.size(); ++row)
    for (std::size_t column = 0; column < figures.size(); ++column)
      if (figures[column].headline && !doubt(row, column).empty())
      {
        ++count;
        break;
      }
  return count;
}

std::size_t SweepTable::count(const std::string &status) const
{
  return std::count_if(rows.begin(), rows.end(),
                       [&](const Journal::Entry *row) { return row->status == status; });
}

std::string SweepTable::first_reason(const std::string &status) const
{
  for (std::size_t row = 0; row < rows.size(); ++row)
    if (rows[row]->status == status)
      return fmt::format("case {}: {}", row + 1, rows[row]->reason);
  return {};
}

std::vector<std::string> SweepTable::notes_of(std::size_t row) const
{
  const bool all_missing =
      std::none_of(figures.begin(), figures.end(),
                   [](const Journal::Column &figure) { return figure.headline; });
  std::vector<std::string> notes = rows[row]->notes;
  for (const auto &[place, hint] : rows[row]->hints)
    if (const Journal::Column &figure =
            figures[std::find(places.begin(), places.end(), place) - places.begin()];
        rows[row]->status == "finished" && (figure.headline || all_missing))
      notes.push_back(fmt::format("{} is missing. {}", figure.key, hint));
  return notes;
}

std::vector<std::string> SweepTable::notes() const
{
  std::map<std::string, std::size_t> counts;
  for (std::size_t row = 0; row < rows.size(); ++row)
    for (const std::string &note : notes_of(row))
      ++counts[note];
  std::vector<std::pair<std::string, std::size_t>> ranked(counts.begin(), counts.end());
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](const auto &a, const auto &b) { return a.second > b.second; });

  std::vector<std::string> notes;
  for (const auto &[note, count] : ranked)
    if (notes.size() < shown_notes)
      notes.push_back(fmt::format("{} of {} cases: {}", count, rows.size(), note));
  if (ranked.size() > shown_notes)
    notes.emplace_back("The last column of sweep.csv has further notes.");
  if (const std::size_t doubted = count_doubted(); doubted > 0)
    notes.push_back(
        fmt::format("{} of {} cases have doubtful figures, marked with a question mark. "
                    "sweep.csv says why, in the column after each.",
                    doubted, rows.size()));
  return notes;
}

std::string SweepTable::csv() const
{
  std::string text = "case";
  for (const Override &varied : cases[0])
    text += ',' + csv_cell(varied.key);
  text += ",status,reason";
  std::vector<bool> is_doubted(journal.columns().size());
  for (const Journal::Entry *row : rows)
    for (const auto &doubt : row->doubts)
      is_doubted[doubt.first] = true;
  for (std::size_t column = 0; column < figures.size(); ++column)
  {
    text += ',' + csv_cell(figures[column].key);
    if (is_doubted[places[column]])
      text += ',' + csv_cell("doubts." + figures[column].key);
  }
  text += ",notes\n";

  for (std::size_t row = 0; row < rows.size(); ++row)
  {
    text += std::to_string(row + 1);
    for (const Override &varied : cases[row])
      text += ',' + csv_cell(varied.value);
    text += fmt::format(",{},{}", csv_cell(rows[row]->status), csv_cell(rows[row]->reason));
    for (std::size_t column = 0; column < figures.size(); ++column)
    {
      text += ',' + cell(value(row, column));
      if (is_doubted[places[column]])
        text += ',' + csv_cell(doubt(row, column));
    }
    text += fmt::format(",{}\n", csv_cell(fmt::to_string(fmt::join(notes_of(row), " "))));
  }
  return text;
}

std::vector<std::vector<std::string>> SweepTable::shown_cells() const
{
  std::vector<std::vector<std::string>> cells(1 + std::min(rows.size(), shown_rows));
  const auto add_column = [&](const std::string &title, const auto &entry)
  {
    cells.front().push_back(title);
    for (std::size_t row = 0; row + 1 < cells.size(); ++row)
      cells[row + 1].push_back(entry(row));
  };

  for (std::size_t axis = 0; axis < cases[0].size(); ++axis)
    add_column(cases[0][axis].key, [&](std::size_t row) { return cases[row][axis].value; });
  add_column("status", [&](std::size_t row) { return rows[row]->status; });
  for (std::size_t column = 0, shown = 0; column < figures.size(); ++column)
    if (figures[column].headline && ++shown <= shown_figures)
      add_column(figures[column].key, [&](std::size_t row)
                 { return cell(value(row, column), 5) + (doubt(row, column).empty() ? "" : "?"); });
  return cells;
}

std::string SweepTable::text() const
{
  std::string text = aligned(shown_cells());
  if (rows.size() > shown_rows)
    text += fmt::format("  ... and {} more in sweep.csv\n", rows.size() - shown_rows);
  text += '\n';
  for (const std::string &note : notes())
    text += fmt::format("  Note: {}\n", note);
  text += fmt::format("{} of {} cases finished.\n", count("finished"), rows.size());
  for (const char *status : {"stopped", "invalid"})
    if (count(status) > 0)
      text += fmt::format("{} {}, such as {}\n", count(status), status, first_reason(status));
  return text;
}
} // namespace pontoon
