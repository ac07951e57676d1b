#pragma once

#include "panels/patches.h"

namespace pontoon::panels
{
/// Finds flat patches that lie close together and face opposite ways, as the sides of a thin plate
/// or of a narrow gap do. It moves what they have in common to Patch::opposed.
void pair_plates(std::vector<Patch> &patches);
} // namespace pontoon::panels
