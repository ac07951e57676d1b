#pragma once

#include "input/parameters/remarks.h"

#include <pontoon/setting/setting.h>

#include <filesystem>

namespace pontoon
{
/// A file that gives a coefficient over the basin's plan, as a survey gives the bed.
struct MapRequest
{
  std::string key;
  std::filesystem::path file;

  /// The headings of its values in a table, their range, and the value where it has none.
  std::vector<std::string> usual_names;
  Interval range;
  double elsewhere = 0;
};

/// It has the coordinates of the bed's survey, or else the basin's. Throws InputError.
Profile read_map(const MapRequest &request, const Setting &setting, Remarks &remarks);
} // namespace pontoon
