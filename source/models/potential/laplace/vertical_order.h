#pragma once

#include "base/aligned_array.h"
#include "models/potential/mesh/mesh.h"

namespace pontoon::potential
{
using Floats = AlignedArray<float>;

/// The order in which a level of multigrid keeps its unknown nodes, in single precision:
///
///     this rank's own, by verticals from their feet up;
///     the ghosts that its cells depend on, in their owners' order;
///     a spare block, which stands for all other nodes.
///
/// Each vertical fills whole blocks. The gaps that this leaves are 0.
class VerticalOrder
{
public:
  /// Of all unknown nodes.
  explicit VerticalOrder(const Mesh &mesh);

  /// Of those in another order that are not 0 in @p is_kept, which is by node.
  VerticalOrder(const VerticalOrder &finer, const Vector &is_kept);

  static constexpr unsigned int block_size = 8;
  using Block = float __attribute__((vector_size(block_size * sizeof(float))));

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

  bool has(unsigned int node) const { return places[node] != spare; }

  /// Calls visit(place, weight) for those that make up a node's value, if all are in this order.
  template <typename Visit>
  void expand(unsigned int node, const Visit &visit) const
  {
    mesh.expand(node,
                [&](unsigned int master, double weight)
                {
                  if (has(master))
                    visit(places[master], weight);
                });
  }

  Floats zeros() const { return Floats(nodes.size()); }

  Ghosts ghosts;

private:
  using Nodes = std::vector<unsigned int>;

  /// From their @p feet, and by node the next one @p above.
  void lay_lines(const Nodes &feet, const Nodes &above);
  void add_ghosts(Nodes needed);
  void fill_block();
};
} // namespace pontoon::potential
