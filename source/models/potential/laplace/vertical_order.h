#pragma once

#include "models/potential/mesh/mesh.h"

#include <boost/align/aligned_allocator.hpp>

namespace pontoon::potential
{
using Floats = std::vector<float, boost::alignment::aligned_allocator<float, 64>>;

/// The order in which multigrid keeps the nodes, in single precision:
///
///     this rank's unknown nodes, by verticals from their feet up;
///     its ghosts that are unknown;
///     the nodes that hang;
///     a spare block, which stands for the surface and is 0 in every function.
///
/// Each vertical fills whole blocks. The gaps that this leaves are 0 too.
class VerticalOrder
{
public:
  explicit VerticalOrder(const Mesh &mesh);

  static constexpr unsigned int block_size = 8;
  using Block = float __attribute__((vector_size(4 * block_size), aligned(sizeof(float))));

  const Mesh &mesh;

  struct Line
  {
    unsigned int first, end;
  };

  /// Up to a block's size of those that follow each other are mostly no neighbours.
  std::vector<Line> lines;

  /// By place the node, or `nowhere`; and by node the place.
  std::vector<unsigned int> nodes, places;
  static constexpr unsigned int nowhere = -1;

  /// Where the first two parts end, and where the last begins.
  std::size_t n_own = 0, n_unknown = 0, spare = 0;

  Floats zeros() const { return Floats(nodes.size()); }

  /// As the mesh's.
  void update_ghosts(Floats &values) const;
  void collect_ghosts(Floats &sums) const;
  void distribute(Floats &values) const;
  void condense(Floats &sums) const;

private:
  void find_lines();
  void fill_block();

  struct Tie
  {
    unsigned int place, master;
    float weight;
  };
  std::vector<Tie> ties;

  /// The places of this rank's own nodes that others know, and a way to them by node.
  std::vector<unsigned int> on_border;
  mutable Vector shared;
};
} // namespace pontoon::potential
