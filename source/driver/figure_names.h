#pragma once

#include <map>
#include <string>
#include <vector>

namespace pontoon
{
/// The words for each of a result's @p keys, as tables and reports write them: "Line 2: largest
/// tension" for "lines[1].max_tension". A body is named only if there are several.
std::map<std::string, std::string> plain_names(const std::vector<std::string> &keys);
} // namespace pontoon
