#pragma once

#include "input/tables/table_columns.h"

namespace pontoon
{
/// The rows of two columns in the file's order, in the case's units.
struct Rows
{
  struct Flaw
  {
    std::size_t row;

    /// With file and line.
    std::string message;

    /// Whether all that is wrong is that there is no value.
    bool is_gap;
  };

  /// NaN where they cannot be read.
  std::vector<double> x;
  std::vector<double> values;
  std::vector<std::size_t> lines;

  /// At most one a row. Only a record has any: other tables are refused.
  std::vector<Flaw> flaws;

  /// Of an outline, ascending: the rows at which a further column changes that numbers or names
  /// runs of three rows or more.
  std::vector<std::size_t> relabelled;

  RecordClock clock;
  std::vector<std::string> warnings;
};

/// Reads what is below the header of the table called @p name. Throws InputError.
Rows read_rows(std::string_view content, const TableLayout &layout, const Columns &columns,
               const TableRequest &request, const std::string &name);
} // namespace pontoon
