#pragma once

#include "shapes/surface/facets.h"

#include <string>

namespace pontoon
{
/// The outside of the hull that a user's facets mean, with the still surface at z = 0.
struct RepairedSurface
{
  /// Throws an InputError that names the place of a defect that matters.
  explicit RepairedSurface(Facets given);

  /// They face outward, have no lid, and go on upright above an open top. Their lowest level may be
  /// open, as that of a pile is.
  Facets facets;

  /// What was mended, as in "176 facets of a lid left out".
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
};
} // namespace pontoon
