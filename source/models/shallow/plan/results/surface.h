#pragma once

#include "models/shallow/plan/bodies/fleet.h"

namespace pontoon::shallow::plan
{
/// The cell that holds a position.
struct Spot
{
  /// A position on the basin's border counts as inside. The leaf is negative outside.
  Spot(const Mesh &mesh, Position position);

  int leaf = Mesh::outside;

  /// In cells from the block's corner.
  Position place;
  Index cell() const { return slot(static_cast<int>(place.x), static_cast<int>(place.y)); }

  /// Bilinear between the middles of the cells whose @p value is not NaN.
  template <typename Value>
  double interpolate(const Value &value) const
  {
    const auto lower = [](double at)
    { return static_cast<int>(at) - (at - static_cast<int>(at) < 0.5 ? 1 : 0); };
    const int i = lower(place.x), j = lower(place.y);
    const double right = place.x - 0.5 - i, up = place.y - 0.5 - j;
    double sum = 0, weights = 0;
    for (int corner = 0; corner < 4; ++corner)
      if (const double own = value(slot(i + corner % 2, j + corner / 2)); !std::isnan(own))
      {
        const double weight =
            (corner % 2 == 1 ? right : 1 - right) * (corner / 2 == 1 ? up : 1 - up);
        sum += weight * own;
        weights += weight;
      }
    return weights > 0 ? sum / weights : NAN;
  }
};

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
