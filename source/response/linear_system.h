#pragma once

#include "response/sparse_factors.h"
#include "response/water.h"

namespace pontoon::response
{
/// Pot's equations in still water, (K - frequency^2 / g M) Phi = sources, with the time factor
/// exp(-i frequency t).
///
/// The unknowns are the nodes that follow no others: first the surface's in its own order, then the
/// others whose values are wanted, and then the rest.
class LinearSystem
{
public:
  /// The values are wanted in @p cells, and between walls in those at the basin's open ends.
  LinearSystem(const Water &water, const std::vector<std::size_t> &cells);

  /// Calls visit(unknown, weight) for those that give the value at a cell's node.
  template <typename Visit>
  void expand(std::size_t cell, unsigned int local, const Visit &visit) const
  {
    follow(mesh.node(cell, local),
           [&](unsigned int node, double weight) { visit(numbers[node], weight); });
  }

  Eigen::Index size() const { return points.size(); }

  /// For SparseFactors: -nu M, and the change of any PartialWalls.
  ComplexVector change(double nu, ComplexVector walls) const;

  /// Whether a point lies in a layer: -1 or 1 along x and y, or 0.
  std::array<int, 2> beyond(const Vector3 &point) const;

  const Water &water;
  const potential::Mesh &mesh;

  /// By unknown.
  std::vector<Vector3> points;
  Eigen::Index n_watched = 0;

  /// The diagonal of K and what lies below it, and the diagonal of M on the surface.
  SparseMatrix stiffness;
  ComplexVector masses;

private:
  /// Calls visit(node, weight) for those that a node hangs on or follows, or else for itself.
  template <typename Visit>
  void follow(unsigned int node, const Visit &visit) const
  {
    mesh.expand(node,
                [&](unsigned int master, double weight)
                {
                  if (leaders[master].begin() == leaders[master].end())
                    visit(master, weight);
                  for (const auto &[leader, share] : leaders[master])
                    visit(leader, weight * share);
                });
  }

  void number(std::vector<std::size_t> cells);
  void assemble();

  /// By node.
  potential::SparseRows leaders;
  std::vector<int> numbers;
};
} // namespace pontoon::response
