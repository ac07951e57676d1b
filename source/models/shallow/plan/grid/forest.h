#pragma once

#include "models/shallow/plan/grid/tile.h"

#include <pontoon/base/communicator.h>

#include <set>

namespace pontoon::shallow::plan
{
struct Leaf
{
  Key key;
  int owner = 0;
};

/// Lets deal.II split these cells of a lattice of @p roots, and as many more as keep the levels at
/// each vertex within one of each other. Every rank gets all leaves, by their owners.
std::vector<Leaf> grow_forest(std::array<int, 2> roots, const std::set<Key> &split,
                              const Communicator &ranks);

/// The values of all ranks, in their order.
std::vector<double> gather(const std::vector<double> &own, const Communicator &ranks);
} // namespace pontoon::shallow::plan
