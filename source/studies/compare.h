#pragma once

#include "studies/study.h"

namespace pontoon
{
struct CompareOptions
{
  /// The largest relative difference from the reference that the user accepts.
  double tolerance = 0.05;

  /// The keys of the figures that count; by default the headline figures.
  std::vector<std::string> figures;
};

/// Runs every model, with both conditions at the faces, one after another so that their costs are
/// fair, and writes compare.json and compare.csv. Throws an InputError if no model takes the case.
StudyResult compare(const StudyOptions &options, const CompareOptions &choice = {});
} // namespace pontoon
