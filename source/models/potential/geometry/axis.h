#pragma once

#include <pontoon/base/geometry.h>

#include <functional>
#include <vector>

namespace pontoon::potential
{
/// The cells along one direction. A place on it has a coordinate, and an index that counts cells
/// and their fractions.
class Axis
{
public:
  /// One cell of unit length: the y axis in two dimensions.
  Axis() = default;
  explicit Axis(std::vector<double> edges) : edges(std::move(edges)) {}

  /// Fills each stretch between two @p breaks with cells no longer than @p size, in a multiple of
  /// @p group. Throws an InputError if they would be too many.
  Axis(std::vector<double> breaks, const std::function<double(double)> &size, unsigned int group);

  unsigned int n_cells() const { return edges.size() - 1; }
  double edge(unsigned int index) const { return edges[index]; }
  Interval cell(unsigned int index) const { return {edges[index], edges[index + 1]}; }

  double coordinate(double index) const;

  /// The cell that holds @p coordinate; on an edge, the one after it.
  unsigned int cell_at(double coordinate) const;

  /// The same axis with the chosen cells halved.
  Axis halve(const std::function<bool(unsigned int)> &chosen) const;

  /// The same axis in @p count cells, which keep the proportions of these.
  Axis resample(unsigned int count) const;

private:
  std::vector<double> edges{0, 1};
};

/// Layers that fill @p thickness, as shares of it from the top down, in a multiple of @p group.
/// They grow from one of about @p top at the top, and from one of about @p bottom at the bottom.
Axis layers(double thickness, double top, double bottom, double growth, unsigned int group);
} // namespace pontoon::potential
