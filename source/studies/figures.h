#pragma once

#include "signals/findings.h"

#include <string>

namespace pontoon
{
/// Whether a figure is one that a design rests on: reflection, transmission, run-up, a body's
/// forces and heave, and the height of regular waves or of a sea at a gauge.
bool is_headline(const std::string &key);

/// The headline figures that a run has reached, less those that are 0, like a fixed body's heave.
/// Where it has harmonic figures or a sea's statistics those alone count, since the peaks of such
/// waves depend on how they were started, or on chance.
std::vector<std::string> headline_keys(const Summary &summary);

/// What a change of a figure is measured against: its own magnitude, but no less than a tenth of
/// the largest headline figure with its unit, so that one that is nearly zero does not dominate.
double figure_scale(const Figure &figure, const Summary &summary);

/// A sentence for each of the doubts that a run has of the figures @p keys, which it names.
std::vector<std::string> doubt_notes(const Summary &summary, const std::vector<std::string> &keys);

/// A figure as a cell of a CSV file or of a table, empty if there is no value.
std::string cell(std::optional<double> value, int digits = 12);
} // namespace pontoon
