#pragma once

#include "input/tables/table.h"

#include <string>
#include <vector>

namespace pontoon
{
/// What a part of a case has to tell the user of input that it accepts.
struct Remarks
{
  struct Entry
  {
    std::string key;
    std::string text;
  };

  std::vector<Entry> warnings;

  /// Keys that have no effect, with the reason. Those at their default go unmentioned.
  std::vector<Entry> ignored;

  /// What was read from each table.
  std::vector<Entry> tables;

  void add_table(const std::string &key, const Table &table)
  {
    tables.push_back({key, table.note});
    for (const std::string &warning : table.warnings)
      warnings.push_back({key, warning});
  }
};

/// A second base class for a plugin whose remarks the case is to pass on.
struct Remarking
{
  Remarks remarks;
};
} // namespace pontoon
