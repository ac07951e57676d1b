#pragma once

#include "models/shallow/plan/grid/mesh.h"

namespace pontoon::shallow::plan
{
/// Of all ranks: where the surface bends too sharply for its cells, or would for coarser ones, with
/// the way that a wave may go in the @p time until they are looked for again.
std::vector<Demand> find_fronts(const Mesh &mesh, double time);
} // namespace pontoon::shallow::plan
