#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace pontoon
{
/// Which column of a table is wanted.
struct ColumnRequest
{
  /// The parameter with which the user picks it, and its value: a name in the header, a number
  /// from 1, or nothing.
  std::string key;
  std::string choice;

  /// Without a choice, the first of these that the header has, or else the first free column.
  std::vector<std::string> usual_names;

  bool is_time = false;
};

struct TableRequest
{
  ColumnRequest x;
  ColumnRequest value;

  /// Whether the case is in metres and seconds, so that other units in the header can be converted.
  bool is_metric = false;

  /// Whether the rows go round an outline, and so stay in their order.
  bool is_outline = false;
};

/// Whether a case with this gravity is in metres and seconds.
inline bool is_metric(double gravity)
{
  return gravity >= 9.7 && gravity <= 10;
}

/// Two columns of a user's file, in at least two rows.
struct Table
{
  /// Ascending, unless it is an outline.
  std::vector<double> x;
  std::vector<double> values;

  /// What was read, in a line, so that the user can see a misreading.
  std::string note;

  std::vector<std::string> warnings;

  /// For an outline, each row's line in the file.
  std::vector<std::size_t> lines{};
};

/// Throws an InputError that names file and line, and @p parameter.
Table read_table(const std::filesystem::path &file, const TableRequest &request,
                 const std::string &parameter);

/// The same from a file's bytes. Messages call it @p name.
Table parse_table(std::string bytes, const std::string &name, const TableRequest &request);
} // namespace pontoon
