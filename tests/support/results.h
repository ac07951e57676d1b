#pragma once

#include <pontoon/observers/summary.h>

#include "output/files.h"

#include <cmath>
#include <map>
#include <sstream>
#include <vector>

namespace pontoon::testing
{
inline bool contains(const std::string &text, const std::string &part)
{
  return text.find(part) != std::string::npos;
}

/// A figure's value, or NaN, which fails every comparison.
inline double figure(const Summary &summary, const std::string &key)
{
  return summary[key].value_or(std::nan(""));
}

/// Why a figure is missing.
inline std::string hint(const Summary &summary, const std::string &key)
{
  for (const Figure &entry : summary.figures)
    if (entry.key == key)
      return entry.hint;
  return {};
}

/// Why a figure cannot be trusted.
inline std::string doubt(const Summary &summary, const std::string &key)
{
  for (const Figure &entry : summary.figures)
    if (entry.key == key)
      return entry.doubt;
  return {};
}

/// All doubts, a line each.
inline std::string doubts(const Summary &summary)
{
  std::string lines;
  for (const Figure &entry : summary.figures)
    if (!entry.doubt.empty())
      lines += entry.key + ": " + entry.doubt + '\n';
  return lines;
}

/// The columns of a CSV file by their names, with NaN for an empty cell.
inline std::map<std::string, std::vector<double>> read_columns(const std::filesystem::path &file)
{
  std::istringstream lines(read_file(file));
  std::vector<std::string> names;
  std::map<std::string, std::vector<double>> columns;
  for (std::string line; std::getline(lines, line);)
  {
    std::istringstream cells(line + ',');
    const bool header = names.empty();
    std::size_t index = 0;
    for (std::string cell; std::getline(cells, cell, ','); ++index)
      if (header)
        names.push_back(cell);
      else
        columns[names.at(index)].push_back(cell.empty() ? std::nan("") : std::stod(cell));
  }
  return columns;
}

/// What two runs of one case have to agree on, by file: all but checkpoints, the report, and the
/// lines with wall times and the directory's name.
inline std::map<std::string, std::string> results_in(const std::filesystem::path &directory)
{
  std::map<std::string, std::string> results;
  for (const auto &entry : std::filesystem::recursive_directory_iterator(directory))
  {
    const std::string name = entry.path().lexically_relative(directory);
    if (entry.is_directory() || name[0] == '.' || entry.path().stem() == "checkpoint" ||
        name == "report.html" || contains(name, "earlier/"))
      continue;
    std::istringstream lines(read_file(entry.path()));
    for (std::string line; std::getline(lines, line);)
      if (!contains(line, "_seconds") && !contains(line, "set Directory"))
        results[name] += line + '\n';
  }
  return results;
}

/// The names of the files in which the results of two runs differ.
inline std::string differences(const std::filesystem::path &first,
                               const std::filesystem::path &second)
{
  auto one = results_in(first);
  auto other = results_in(second);
  std::string names = one.empty() ? "no results" : "";
  for (const auto &[name, content] : one)
    if (other[name] != content)
      names += name + ' ';
  for (const auto &[name, content] : other)
    if (one.count(name) == 0)
      names += name + ' ';
  return names;
}
} // namespace pontoon::testing
