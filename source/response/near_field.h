#pragma once

#include "panels/fields.h"
#include "response/cell_map.h"
#include "response/partial_walls.h"

namespace pontoon::response
{
/// The cells of a site round a berth. In them the unknown is what the potential has beyond u, the
/// field that the hulls' layers make in the berth's level sea. That rest is smooth, and comes in on
/// the hulls.
///
/// So u drives the site in two places. One is where K links these cells to the others, as the
/// incident wave does at OpenEdges. The other is where it flows through the true bed and walls.
class NearField
{
public:
  /// The system has to watch them.
  static std::vector<std::size_t> cells_of(const Water &water, const Berth &berth);

  NearField(const LinearSystem &system, const PartialWalls &walls, const Berth &berth);

  /// Where u is needed.
  std::vector<Vector3> probes;

  /// The unknowns that it drives.
  std::vector<Eigen::Index> driven;

  /// Takes u at the probes to their sources. The walls' @p change is that of the frequency.
  SparseMatrix sources(const ComplexVector &change) const;

  /// Of @p solutions, which are by watched unknown.
  panels::Fields fields(const ComplexMatrix &solutions) const;

  /// What a point of the surface has of u, as weights of its values at some places.
  std::vector<std::pair<Position, double>> shares_at(Position point) const;

private:
  Eigen::Index row_of(Eigen::Index unknown);
  Eigen::Index probe_at(Eigen::Index unknown);
  void add_links();
  void add_flux(const potential::Mesh::Face &face);
  void add_flux(const potential::Mesh::Face &face, const CellPoint &point, double weight);

  const LinearSystem &system;
  const Berth &berth;
  const std::vector<std::size_t> cells;
  const CellFinder finder;

  /// By unknown; the places in `driven` and `probes` are -1 if it has none.
  std::vector<bool> is_inside;
  std::vector<Eigen::Index> rows, columns;

  std::vector<Eigen::Triplet<Complex>> entries;
  std::vector<Eigen::Index> on_walls;
};
} // namespace pontoon::response
