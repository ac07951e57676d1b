#include "models/shallow/plan/grid/spot.h"

namespace pontoon::shallow::plan
{
Spot::Spot(const Mesh &mesh, Position position)
{
  const int finest = mesh.finest_level;
  const Position cells = mesh.layout.in_cells(position, finest);
  constexpr double nudge = 1e-5;
  for (const Position shift :
       {Position{-nudge, -nudge}, {nudge, nudge}, {nudge, -nudge}, {-nudge, nudge}})
  {
    const Position moved = cells + shift;
    if (!(moved.x >= 0 && moved.y >= 0 && moved.x + moved.y < 1e9))
      continue;
    leaf = mesh.find({finest, static_cast<int>(moved.x) / side, static_cast<int>(moved.y) / side});
    if (leaf < 0)
      continue;
    const Key key = mesh.leaves[leaf].key;
    const double scale = 1. / (1 << (finest - key.level));
    place = {std::clamp(scale * cells.x - side * key.i, 0., side - 1e-9),
             std::clamp(scale * cells.y - side * key.j, 0., side - 1e-9)};
    return;
  }
}
} // namespace pontoon::shallow::plan
