#include "models/shallow/plan/dynamics/hull_advection.h"

#include "models/shallow/plan/dynamics/kernels.h"

namespace pontoon::shallow::plan
{
namespace
{
/// Of a cell, the share that the water may cross in a step.
constexpr float most_courant = 0.7;

/// From the products of the velocities on opposite faces. Its difference is then the central one of
/// the momentum's flux. At a wall the open face counts twice.
void find_kinetic_head(const Block &block, const std::array<Field, 2> &velocity, int layers,
                       Field &head)
{
  for_each(cells_with(layers),
           [&](Index k)
           {
             const auto product = [&](int axis)
             {
               const Index next = k + strides[axis];
               const Field &aperture = block.openings->aperture[axis];
               const float lower = velocity[axis][k], upper = velocity[axis][next];
               return (aperture[k] > 0 ? lower : upper) * (aperture[next] > 0 ? upper : lower);
             };
             head[k] = (product(0) + product(1)) / 2;
           });
}

/// At each cell's corner toward the lower x and y. The water slips along walls.
void find_vorticity(const Block &block, Field &vorticity)
{
  const std::array<Field, 2> &velocity = block.current;
  const Field &open_x = block.openings->aperture[0], &open_y = block.openings->aperture[1];
  const std::array<float, 2> per_width = inverse_widths(block);
  for_each(square_of(-2, side + 2),
           [&](Index k)
           {
             const float open =
                 smaller(smaller(open_x[k], open_x[k - pitch]), smaller(open_y[k], open_y[k - 1]));
             vorticity[k] =
                 is_positive(open) * ((velocity[1][k] - velocity[1][k - 1]) * per_width[0] -
                                      (velocity[0][k] - velocity[0][k - pitch]) * per_width[1]);
           });
}

/// The currents have felt the slope of the level for half a step, and these that of the kinetic
/// head too.
template <int axis>
void predict(const Block &block, const Field &head, float half_kick, Field &velocity)
{
  const float factor = half_kick / block.width[axis];
  for_each(square_of(-1, side + 1),
           [&](Index k)
           {
             const float u = block.current[axis][k];
             velocity[k] =
                 u - is_positive(std::abs(u)) * factor * (head[k] - head[k - strides[axis]]);
           });
}

template <int axis>
void advect(const Block &block, const Field &head, const Field &vorticity, float kick, float film,
            HullAdvection &result)
{
  constexpr Index back = strides[axis], aside = strides[1 - axis];
  constexpr float sign = axis == 0 ? -1 : 1;
  const Field &across = block.current[1 - axis], &depth = block.depth, &cover = block.covered();
  const float along = kick / block.width[axis], breadth = block.width[1 - axis];
  const float fastest = most_courant * breadth / kick, per_fastest = kick / breadth;
  for_each(own_faces,
           [&](Index k)
           {
             const float water = smaller(depth[k - back], depth[k]);
             const float wet = smaller(larger(depth[k - back] - film, cover[k - back]),
                                       larger(depth[k] - film, cover[k]));
             const float holds =
                 larger(result.is_near[k - back], result.is_near[k]) * is_positive(wet);
             const float passing = limited(
                 (across[k] + across[k + aside] + across[k - back] + across[k - back + aside]) / 4,
                 fastest);
             const float lower = vorticity[k], upper = vorticity[k + aside], own = upper - lower;
             const float before = lower - vorticity[k - aside],
                         after = vorticity[k + 2 * aside] - upper;
             const float courant = std::abs(passing) * per_fastest;
             const float lag =
                 (1 - courant) * upwind_lag(passing, before, own, after) + courant * own / 2;
             const float lead = -sign * std::abs(passing) * lag;
             result.holds[axis][k] = holds;
             result.change[axis][k] = along * (head[k] - head[k - back]) +
                                      kick * (sign * passing * (lower + upper) / 2 + lead);
             result.loss[k] += holds * water * block.current[axis][k] * lead;
           });
}

PONTOON_VECTORIZED void find_advection(const Block &block, float kick, float film,
                                       HullAdvection &result)
{
  const Field &cover = block.covered();
  for_each(cells_with(2),
           [&](Index k)
           {
             result.is_near[k] = is_positive(cover[k] + cover[k - 1] + cover[k + 1] +
                                             cover[k - pitch] + cover[k + pitch]);
           });
  Field head, vorticity;
  std::array<Field, 2> predicted;
  find_kinetic_head(block, block.current, 2, head);
  predict<0>(block, head, kick / 2, predicted[0]);
  predict<1>(block, head, kick / 2, predicted[1]);
  find_kinetic_head(block, predicted, 1, head);
  find_vorticity(block, vorticity);
  advect<0>(block, head, vorticity, kick, film, result);
  advect<1>(block, head, vorticity, kick, film, result);
}
} // namespace

HullAdvection::HullAdvection(const Block &block, const Problem &problem, const Step &step)
{
  find_advection(block, step.kick, problem.film_depth(), *this);
}
} // namespace pontoon::shallow::plan
