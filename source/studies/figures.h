#pragma once

#include <pontoon/observers/summary.h>

#include <string>

namespace pontoon
{
/// Whether a figure is about the computation, such as its cost or drift, and not about the flow.
bool is_bookkeeping(const std::string &key);

/// Whether a figure is one that a design rests on: reflection, transmission, run-up, a body's
/// forces and heave, and the amplitude of regular waves at a gauge.
bool is_headline(const std::string &key);

/// The headline figures that a run has reached, less those that are 0, like a fixed body's heave.
/// Where it has harmonic figures those alone count, since the peaks of regular waves depend on how
/// the waves were started.
std::vector<std::string> headline_keys(const Summary &summary);

/// What a change of a figure is measured against: its own magnitude, but no less than a tenth of
/// the largest headline figure with its unit, so that one that is nearly zero does not dominate.
double figure_scale(const Figure &figure, const Summary &summary);

/// A figure as a cell of a CSV file or of a table, empty if there is no value.
std::string cell(std::optional<double> value, int digits = 12);
} // namespace pontoon
