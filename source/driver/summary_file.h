#pragma once

#include <pontoon/observers/summary.h>
#include <pontoon/setting/setting.h>

#include <array>

namespace pontoon
{
/// "finished", "stopped" or "interrupted".
const char *status_name(Status status);

/// Puts the results first, then those of bodies, of the harmonic analysis and of gauges, and the
/// budgets and costs last.
void sort_figures(Summary &summary);

/// What that sorts by.
using FigureRank = std::array<std::size_t, 3>;
FigureRank rank_of(const Meaning &meaning);

/// The text of summary.json.
std::string summary_to_json(const Summary &summary);

/// Its inverse, but for the meanings. Throws a std::exception if the text is no summary.
Summary summary_from_json(const std::string &text);

/// Units are shown unless the case's gravity says that it is not in metres and seconds.
inline bool is_in_si(const Setting &setting)
{
  return setting.gravity > 9.7 && setting.gravity <= 10;
}
} // namespace pontoon
