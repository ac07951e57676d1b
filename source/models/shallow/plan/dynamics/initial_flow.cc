#include "models/shallow/plan/dynamics/initial_flow.h"

#include "models/shallow/plan/dynamics/kernels.h"

namespace pontoon::shallow::plan
{
void lay_wave(Block &block, const Problem &problem)
{
  const Wave &wave = problem.wave;
  const Position way = unit_vector(wave.heading().value_or(0));
  const Layer *layer = block.layer.get();
  std::array<Field, 2> velocity{};
  for (int j = -1; j <= side + 1; ++j)
    for (int i = -1; i <= side + 1; ++i)
    {
      const Index k = slot(i, j);
      velocity[0][k] = way.x * wave.velocity(block.at(i, j + 0.5));
      velocity[1][k] = way.y == 0 ? 0 : way.y * wave.velocity(block.at(i + 0.5, j));
      if (block.openings->porosity[k] == 0 || i == side + 1 || j == side + 1)
        continue;
      const double entering =
          layer != nullptr ? layer->target_level[0][k] + layer->target_level[1][k] : 0;
      block.level[k] = larger(wave.level(block.at(i + 0.5, j + 0.5)) + entering, block.bed[k]);
    }

  const auto depth = [&](Index k) { return block.level[k] - block.bed[k]; };
  for (const int axis : {0, 1})
    for (Index k = own_faces.begin; k < own_faces.end; ++k)
      if (block.openings->aperture[axis][k] > 0 &&
          smaller(depth(k - strides[axis]), depth(k)) > problem.film_depth())
        block.velocity[axis][k] =
            velocity[axis][k] + (layer != nullptr ? layer->target_velocity[axis][k] : 0);
  if (!problem.options.dispersive)
    return;

  // Where a wall or a body cuts the wave's tail off, the pressure is to turn the flow, and the
  // surface not to leap.
  Pressure &pressure = *block.pressure;
  for_own_cells(
      [&](Index k, Index)
      {
        double divergence = 0;
        for (const int axis : {0, 1})
        {
          const Field &u = velocity[axis];
          const Index next = strides[axis];
          const float own = u[k + next] - u[k],
                      others = larger(std::abs(u[k] - u[k - next]),
                                      std::abs(u[k + 2 * next] - u[k + next]));
          divergence += limited(own, 2 * others) / block.width[axis];
        }
        pressure.present_rise[k] = pressure.rise[k] = -depth(k) * divergence;
        pressure.share[k] = 1;
      });
}
} // namespace pontoon::shallow::plan
