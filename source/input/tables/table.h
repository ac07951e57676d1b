#pragma once

#include "input/tables/record_clock.h"
#include "input/tables/units.h"

#include <filesystem>
#include <functional>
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

  Quantity quantity = Quantity::length;
};

/// A table whose x is a time is a record. It may have holes, and any flaw outside the part in use.
struct TableRequest
{
  ColumnRequest x;
  ColumnRequest value;

  /// See length_unit(). Without it, units in the header cannot be converted.
  std::optional<double> length_unit = {};

  /// Whether the rows go round an outline, and so stay in their order.
  bool is_outline = false;

  /// The ends of the part of a record that is in use.
  Moment start = {};
  Moment end = {};

  /// Whether a row that has no value is left as NaN, and not refused. So is text between rows.
  bool keeps_gaps = false;
};

/// For a gauge's levels, with the keys of the wave that is made from them.
TableRequest record_request();

/// Two columns of a user's file, in at least two rows.
struct Table
{
  /// Ascending, unless it is an outline.
  std::vector<double> x;
  std::vector<double> values;

  /// Each row's line in the file.
  std::vector<std::size_t> lines;

  /// What was read, in a line, so that the user can see a misreading.
  std::string note;

  std::vector<std::string> warnings;

  /// The two columns' cells in the header, if there is one.
  std::string x_heading;
  std::string value_heading;

  /// Of a record, and the times of its part in use. Rows go on beyond it as far as they are sound.
  RecordClock clock;
  double start = 0;
  double end = 0;

  /// A row of an outline that is set apart from the last, and so may begin another loop: by an
  /// empty line, a comment or a new label, or firmly by text or a row of gaps.
  struct Break
  {
    std::size_t row;
    bool is_firm;
  };
  std::vector<Break> breaks;

  /// The order of the rows.
  void reverse();
};

/// Throws an InputError that names file and line, and @p parameter.
Table read_table(const std::filesystem::path &file, const TableRequest &request,
                 const std::string &parameter);

/// The same from a file's bytes. Messages call it @p name.
Table parse_table(std::string bytes, const std::string &name, const TableRequest &request);

/// As read_table(), with another way to @p parse the bytes.
Table read_table_with(const std::filesystem::path &file, const std::string &parameter,
                      const std::function<Table(std::string)> &parse);
} // namespace pontoon
