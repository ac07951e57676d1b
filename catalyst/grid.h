#pragma once

#include "output/patch_mesh.h"

#include <vtkSmartPointer.h>
#include <vtkUnstructuredGrid.h>

#include <map>

namespace pontoon::in_situ
{
/// A copy of @p mesh, which ParaView may keep as long as it likes, with @p constants as field data.
vtkSmartPointer<vtkUnstructuredGrid> make_grid(const PatchMesh &mesh,
                                               const std::map<std::string, double> &constants);
} // namespace pontoon::in_situ
