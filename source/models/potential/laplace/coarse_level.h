#pragma once

#include "models/potential/laplace/coarse_solver.h"
#include "models/potential/laplace/line_smoother.h"

#include <unordered_map>

namespace pontoon::potential
{
/// The smoother's problem on the cells' vertices alone.
class CoarseLevel
{
public:
  CoarseLevel(LowOrder &fine, const VerticalOrder &order, LineSmoother &smoother);

  /// Corrects the smoother's values for its residuals, which it spoils.
  void correct();

private:
  /// A function of the vertices.
  using Mixture = std::vector<SparseRows::Term>;

  void number_vertices(CoarseSolver::Matrix &matrix);

  /// Calls visit(vertex, weight) for those that give the value at a cell's node.
  template <typename Visit>
  void expand(std::size_t cell, unsigned int local, const Visit &visit);

  /// Of a corner of @p cell that hangs.
  const Mixture &mixture_of(unsigned int node, std::size_t cell);

  void link_places();
  void restrict_residuals();
  void add_correction();
  void assemble(LowOrder &fine, CoarseSolver::Matrix &matrix);

  const Mesh &mesh;
  const VerticalOrder &order;
  LineSmoother &smoother;

  /// The nodes that are vertices, this rank's own first, and for each node its place among them.
  std::vector<unsigned int> vertices, numbers;

  /// By the unit cell's node, the weights of its corners.
  std::vector<Mixture> weights;
  std::vector<unsigned int> corner_nodes;

  /// While it is built: by node, where it is in Mesh::cell_nodes, and the mixtures found so far.
  std::vector<unsigned int> homes;
  std::unordered_map<unsigned int, Mixture> mixtures;

  /// From the vertices to the places on the cells' upright edges, and from those to the others.
  struct Link
  {
    unsigned int place, vertex;
    float weight;
  };
  std::vector<Link> links;
  LevelLinks spreading;

  Floats values;
  Vector shared;
  std::unique_ptr<CoarseSolver> solver;
};
} // namespace pontoon::potential
