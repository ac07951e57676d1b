#pragma once

#include "models/shallow/grid/state.h"

#include <cmath>

namespace pontoon::shallow
{
/// Which parts of the flow are smooth, and which dispersive. It is decided once a step, from the
/// state at its beginning, with margins wider than a wave travels in a step.
class Regime
{
public:
  explicit Regime(const Problem &problem);

  void classify(const State &state);

  /// The speed of waves two cells long, which in SGN is far below that of long ones.
  static double grid_speed(double gravity, double depth, double inverse_width, double hydrostatic);

  /// SGN has no bores where its grid resolves the depth.
  bool admits_bores(Index cell, double depth) const
  {
    return larger(hydrostatic[cell], problem.grid.width[cell] - depth / 4) > 0;
  }

  /// At the edges: 0 for the scheme of fourth order, up to 1 for the limited one of bores and
  /// shorelines.
  Array roughness;

  /// The runs of cells that have a rough edge, by pool.
  std::vector<std::vector<Span>> rough_cells;

  /// In the cells: 0 where SGN's dispersive pressure acts, up to 1 where it is off.
  Array hydrostatic;

  /// The share of SGN's dispersive pressure, and of its vertical motion's energy, that a cell has.
  double dispersion(Index cell) const { return square(1 - hydrostatic[cell]); }

  /// In the cells: by how much that share has risen since the step before.
  Array dispersion_gained;

  /// By pool: all the cells whose share differs from a neighbour's, or from what it was.
  std::vector<Span> swash_edges;

  /// The inverse of the shortest time in which a wave crosses a cell, as the stability and as the
  /// accuracy of a step need it.
  double stability_rate = 0;
  double accuracy_rate = 0;

private:
  void find_roughness(const Pool &pool, Span cells, const State &state);
  void excuse_steps(Span cells, const State &state);
  void list_rough_cells(Span cells, std::vector<Span> &runs) const;
  void find_swash(const Pool &pool, const State &state);
  void widen_swash(const Pool &pool, const State &state);
  Span find_swash_edge(const Pool &pool, const State &state);
  void find_rates(Span cells, const State &state);

  const Problem &problem;
  Array indicator;
};

inline double Regime::grid_speed(double gravity, double depth, double inverse_width,
                                 double hydrostatic)
{
  const double dispersion = (hydrostatic > 0 ? 0 : 16. / 9) * square(depth * inverse_width);
  return std::sqrt(gravity * depth / (1 + dispersion));
}
} // namespace pontoon::shallow
