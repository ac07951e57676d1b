#pragma once

#include "input/tables/stamp_column.h"
#include "input/tables/table.h"

namespace pontoon
{
struct Column
{
  /// From 0.
  std::size_t index = 0;

  /// For messages: "column 2 ('depth [cm]')".
  std::string title;

  /// Converts its numbers to the case's units.
  double factor = 1;
};

struct Columns
{
  Column x;
  Column value;
  std::vector<std::string> warnings;

  /// Set if x is a time by the calendar or the clock.
  std::optional<StampColumns> stamps;

  /// The column that stands in where the value has a gap.
  std::optional<std::size_t> spare;
};

/// Finds the requested columns in the table called @p name. Throws InputError.
Columns choose_columns(const TableLayout &layout, const TableRequest &request,
                       const std::string &name);
} // namespace pontoon
