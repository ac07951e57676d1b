#pragma once

#include "shapes/quad_mesh.h"

#include <filesystem>

namespace pontoon
{
/// Reads a plan of quadrilaterals with deal.II's GridIn, in the format that the file's ending
/// names. Throws an InputError that says where the mesh is unreadable, inverted or in pieces.
QuadMesh read_quad_mesh(const std::filesystem::path &file);
} // namespace pontoon
