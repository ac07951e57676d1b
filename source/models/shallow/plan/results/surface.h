#pragma once

#include "models/shallow/plan/bodies/fleet.h"
#include "models/shallow/plan/grid/spot.h"

namespace pontoon::shallow::plan
{
/// The free surface, which any rank may ask for alone.
class Surface
{
public:
  Surface(const Mesh &mesh, const Fleet &fleet) : mesh(mesh), fleet(fleet) {}

  /// All ranks call it after each change.
  void update();

  /// See Flow::level().
  std::optional<double> level(Position position) const;

  /// The same, but 0 where there is none, and under a hull the head.
  double head(Position position) const;

private:
  struct Waterline
  {
    std::size_t body;
    Position normal;
  };

  /// NaN on dry land.
  double shown(int leaf, Index k) const;
  double level_in_cells(Position position) const;
  const std::optional<Waterline> &waterline_at(Position position) const;

  const Mesh &mesh;
  const Fleet &fleet;

  /// On several ranks, what each leaf shows.
  std::vector<double> mirror;

  /// Observers ask for the same positions in every step.
  mutable std::map<std::pair<double, double>, std::optional<Waterline>> waterlines;
};
} // namespace pontoon::shallow::plan
