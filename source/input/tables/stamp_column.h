#pragma once

#include "input/tables/record_clock.h"
#include "input/tables/table_layout.h"
#include "input/text/calendar.h"

namespace pontoon
{
/// Neighbouring columns that together give a time by the calendar or the clock.
struct StampColumns
{
  /// In a row, between spaces.
  std::string text(const Cells &cells) const;

  std::size_t first = 0;
  std::size_t count = 0;
  bool has_clock = false;
};

/// All such runs of columns, judged by the first rows.
std::vector<StampColumns> find_stamp_columns(const TableLayout &layout);

/// Seconds from the earliest stamp, and NaN for a missing one. Sets the @p clock. Of the two ways
/// to read 04/05/2021, the one is taken in which all dates exist and lie closest together, and to
/// the @p start.
std::vector<double> stamp_times(const std::vector<std::optional<Stamp>> &stamps,
                                const Moment &start, RecordClock &clock);
} // namespace pontoon
