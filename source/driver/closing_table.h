#pragma once

#include <pontoon/observers/summary.h>

namespace pontoon
{
/// The screen that ends a run: the figures that the case was run for, under plain names and with
/// their errors, and then their doubts and the notes. Units are shown if the case @p is_in_si.
std::string closing_table(const Summary &summary, bool is_in_si);

/// All figures that suit the wave, under their keys and in the units of summary.json.
std::string table_of_keys(const Summary &summary, bool is_in_si);

/// "0.392 ± 0.004". The error is rounded up to its first digit, or to two if that is a 1.
std::string with_error(double value, double error);
} // namespace pontoon
