#pragma once

#include "shapes/surface/facets.h"

#include <optional>

namespace pontoon
{
/// An edge of a facet, in that facet's sense, and the facet beyond it.
struct Seam
{
  Vector3 from, to;
  std::size_t facet;
  std::optional<std::size_t> neighbour{};

  /// Whether the neighbour has it in the opposite sense, as one that faces the same side does.
  bool agrees = true;

  /// How far the neighbour is from its middle.
  double gap = 0;

  Vector3 middle() const { return 0.5 * (from + to); }
  double length() const { return norm(to - from); }
};

/// Three for each facet, in their order. They have a neighbour if just one other facet has the same
/// two corners, to a millionth of the surface's size.
std::vector<Seam> seams_of(const Facets &facets);

/// Gives those that have none the facet of the nearest other one that runs against them, within
/// @p reach. That joins patches which were meshed on their own.
void bridge_gaps(std::vector<Seam> &seams, double reach);

/// The closed surface round a sheet, whose facets share their corners.
Facets thickened(const Facets &sheet, double thickness);

/// Things that are numbered from 0 and get joined into sets.
class Sets
{
public:
  explicit Sets(std::size_t count);
  void join(std::size_t one, std::size_t other);

  /// The members of each, ascending, in the order of their first members.
  std::vector<std::vector<std::size_t>> members();

private:
  std::size_t first_of(std::size_t member);
  std::vector<std::size_t> earlier;
};
} // namespace pontoon
