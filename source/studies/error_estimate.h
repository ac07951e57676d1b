#pragma once

#include <optional>
#include <vector>

namespace pontoon
{
/// What a figure does as the mesh and the time step are refined.
enum class Behaviour
{
  /// Its changes shrink.
  converges,

  /// Its changes do not shrink, but they are all small.
  irregular,

  does_not_converge
};

struct ErrorEstimate
{
  Behaviour behaviour = Behaviour::does_not_converge;

  /// Bounds for the errors of the first and the last value, unless it does not converge.
  std::optional<double> of_coarsest;
  std::optional<double> of_finest;

  /// The power of the cell size with which the changes shrink, if they do.
  std::optional<double> order;
};

/// From three or more @p values, each on cells smaller by @p ratio than the one before. Changes
/// count as small or large against @p scale.
///
/// If the changes shrink by q a level, those still to come add up to the last one over (q - 1).
/// Meshes that gain whole cells make a single change unreliable, so the last change is taken as the
/// largest that any earlier one predicts, and the sum is tripled.
ErrorEstimate estimate_error(const std::vector<double> &values, double ratio, double scale);
} // namespace pontoon
