#pragma once

#include "output/patch_mesh.h"

namespace pontoon
{
/// The text of a compressed VTU file. It depends on nothing but the arguments.
std::string vtu_text(const PatchMesh &mesh, double time);

/// That of the PVTU file which joins @p pieces, each a mesh like this one.
std::string pvtu_text(const PatchMesh &mesh, const std::vector<std::string> &pieces, double time);

/// That of the PVD file which lists a file for each time.
std::string pvd_text(const std::vector<std::pair<double, std::string>> &files);
} // namespace pontoon
