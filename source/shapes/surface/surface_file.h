#pragma once

#include "shapes/surface/facets.h"

#include <filesystem>
#include <optional>
#include <string>

namespace pontoon
{
/// What an STL, an OBJ, WAMIT's GDF, or Nemoh's or HAMS's mesh holds.
struct SurfaceFile
{
  /// With their images in the file's planes of symmetry.
  Facets facets;

  /// As in "WAMIT's GDF, 2766 panels, mirrored in y = 0".
  std::string note;

  /// If the file says.
  std::optional<double> gravity;
};

/// Throws an InputError that names the file, and the line if there is one.
SurfaceFile read_surface(const std::filesystem::path &file);

/// The same from the file's bytes.
SurfaceFile parse_surface(std::string bytes, const std::filesystem::path &file);
} // namespace pontoon
