#pragma once

#include "models/potential/laplace/coarse_solver.h"
#include "models/potential/laplace/low_order.h"

#include <unordered_map>

namespace pontoon::potential
{
/// The low-order problem on the cells' vertices alone.
class CoarseLevel
{
public:
  CoarseLevel(LowOrder &fine, const VerticalOrder &order);

  /// Adds to the @p values in the fine order what makes up for their @p residuals. It may leave
  /// anything finite in the gaps.
  void correct(const Floats &residuals, Floats &values);

private:
  using Mixture = LowOrderMatrix::Mixture;

  /// Calls visit(vertex, weight) for those that give the value at a cell's node.
  template <typename Visit>
  void expand(std::size_t cell, unsigned int local, const Visit &visit);

  /// Of a corner of @p cell that hangs.
  const Mixture &mixture_of(unsigned int node, std::size_t cell);

  void link_places();

  /// Adds the spreading to the places of a block, if they all follow alike from blocks on edges.
  bool spread_block(unsigned int first, unsigned int end);
  LowOrderMatrix assemble(LowOrder &fine);

  void restrict_to_vertices(const Floats &residuals);
  void add_interpolation(const Floats &changes, Floats &values);

  const Mesh &mesh;
  const VerticalOrder &order;

  /// By the unit cell's node, the weights of its corners.
  const std::vector<Mixture> weights;
  const std::vector<unsigned int> corner_nodes;

  const VerticalOrder vertices;

  /// While it is built: by node, where it is in Mesh::cell_nodes, and the mixtures found so far.
  std::vector<unsigned int> homes;
  std::unordered_map<unsigned int, Mixture> mixtures;

  /// The interpolation has two steps. `links` lead from the vertices to `edges`, which has the
  /// blocks on the cells' upright edges and the few that are irregular. `spreading` leads from
  /// there to all blocks, a whole one at once.
  struct Link
  {
    unsigned int to, from;
    float weight;
  };
  std::vector<Link> links, spreading;
  Floats edges;

  Floats sums = vertices.zeros();
  std::unique_ptr<CoarseSolver> solver;
};
} // namespace pontoon::potential
