#pragma once

#include "signals/findings.h"

#include <string>

namespace pontoon
{
/// A sentence for each of the doubts that a run has of the figures @p keys, which it names.
std::vector<std::string> doubt_notes(const Summary &summary, const std::vector<std::string> &keys);

/// A figure as a cell of a CSV file or of a table, empty if there is no value.
std::string cell(std::optional<double> value, int digits = 12);
} // namespace pontoon
