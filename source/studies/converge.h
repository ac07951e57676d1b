#pragma once

#include "studies/study.h"

namespace pontoon
{
struct ConvergeOptions
{
  /// At least three. The first is the case as given.
  unsigned int levels = 4;

  /// By which each level divides the cell sizes and the time step of the one before. By default it
  /// is 1.5, and 1.25 in three dimensions.
  std::optional<double> ratio;
};

/// Runs a case on ever finer meshes, and writes each figure with an estimate of its error to
/// converge.json and converge.csv. All ranks call it together.
StudyResult converge(const StudyOptions &options, const ConvergeOptions &refining = {});
} // namespace pontoon
