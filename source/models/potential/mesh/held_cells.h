#pragma once

#include "models/potential/mesh/surface_cells.h"
#include "models/potential/mesh/surface_mesh.h"

namespace pontoon::potential
{
/// By cell of the @p whole surface, whether this rank needs it to find the rates at its own nodes.
/// Those are
///
/// - the cells over its part of the water;
/// - a collar round each body and sharp edge. Waterlines, dry keels, decks and cores couple its
///   nodes, so every rank works all of them out;
/// - two layers of cells round those, which is as far as the viscosity of breaking reaches;
/// - in a zone the whole way across it, since the pull is integrated along that.
std::vector<bool> held_cells(const Setting &setting, const MeshSizes &sizes, const Mesh &mesh,
                             const SurfaceCells &all, const SurfaceMesh &whole);
} // namespace pontoon::potential
