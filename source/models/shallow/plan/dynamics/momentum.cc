#include "models/shallow/fluxes/laws.h"
#include "models/shallow/plan/dynamics/hull_advection.h"
#include "models/shallow/plan/dynamics/kernels.h"

namespace pontoon::shallow::plan
{
namespace
{
/// Of the water round a face, the share that may be exchanged across one side in a step.
constexpr float most_exchange = 0.7;

/// A block's velocities on their way through a kick.
class Kick
{
public:
  Kick(Block &block, const Problem &problem, const Step &step, const HullAdvection *at_hulls)
      : block(block), at_hulls(at_hulls), openings(*block.openings), cover(block.covered()),
        is_near(at_hulls != nullptr ? at_hulls->is_near : zeros), depth(block.depth),
        kick(step.kick), per_width(inverse_widths(block)), gravity(problem.gravity()),
        dry(problem.dry_depth()), film(problem.film_depth()), smoothest(least_bore(block, problem))
  {
  }

  void measure(bool dispersive);
  void find_drag(const Friction &friction);

  template <int axis, bool has_cover>
  void push();

  /// Per unit area and time.
  Field loss{};

private:
  /// What the flux along one axis carries between the faces across another.
  struct Carriage
  {
    /// The flux; the difference of the two velocities; and that of the carried one from the first.
    Field flux, difference, lead;
  };

  template <int axis, int way>
  void carry(Carriage &carriage);

  template <int axis>
  void find_stress(const Field &difference);

  Block &block;
  const HullAdvection *at_hulls;
  const Openings &openings;
  const Field &cover, &is_near, &depth;
  const float kick;
  const std::array<float, 2> per_width;
  const float gravity, dry, film, smoothest;

  // In the cells. The speed of the grid's shortest wave is 0 wherever the rise tells nothing of a
  // bore.
  Field rise, speed, drag{}, stress;
};

void Kick::measure(bool dispersive)
{
  std::array<Field, 2> flux;
  const Field &u = block.current[0], &v = block.current[1];
  for_each(Span{slot(-2, -2), all_slots.end},
           [&](Index k)
           {
             flux[0][k] = openings.aperture[0][k] * u[k] * (depth[k - 1] + depth[k]) / 2;
             flux[1][k] = openings.aperture[1][k] * v[k] * (depth[k - pitch] + depth[k]) / 2;
           });
  for_each(cells_with(2),
           [&](Index k)
           {
             rise[k] = inflow(block, flux, k, per_width);
             const float is_plain =
                 is_positive(smaller(depth[k] - film, openings.porosity[k] - 0.99F)) - is_near[k];
             speed[k] = is_plain > 0 ? std::sqrt(gravity * depth[k]) : 0;
           });
  if (!dispersive)
    return;
  const Field &share = block.pressure->share;
  const float dispersion = dispersion_of(block);
  for_each(cells_with(1),
           [&](Index k) { speed[k] *= std::sqrt(slowing(depth[k], dispersion * share[k])); });
}

void Kick::find_drag(const Friction &friction)
{
  const Field &manning = *block.manning, &u = block.current[0], &v = block.current[1];
  for_each(cells_with(1),
           [&](Index k)
           {
             const float current =
                 std::sqrt(square(u[k] + u[k + 1]) + square(v[k] + v[k + pitch])) / 2;
             drag[k] = depth[k] > dry ? current * friction(manning[k], larger(depth[k], dry)) : 0;
           });
}

template <int axis, int way>
void Kick::carry(Carriage &carriage)
{
  constexpr Index next = strides[way], back = strides[axis];
  const Field &u = block.current[axis], &aperture = openings.aperture[axis];
  const Field &flux = block.flux[way], &carrier = block.current[way];
  Field &difference = carriage.difference;

  // The water slips along walls.
  for_each(cells_with(2),
           [&](Index k) {
             difference[k] = smaller(aperture[k], aperture[k + next]) > 0 ? u[k + next] - u[k] : 0;
           });
  const float courant = kick * per_width[way] / 2, per_length = per_width[way];
  for_each(
      cells_with(1),
      [&](Index k)
      {
        const float carried = (flux[k + next] + flux[k + next - back]) / 2;
        const float lower = difference[k - next], own = difference[k], upper = difference[k + next];
        const float lag = upwind_lag(carried, lower, own, upper), slope = own - 2 * lag;
        const float fresh =
            larger(1 - courant * std::abs(carrier[k + next] + carrier[k + next - back]), 0) / 2;
        carriage.flux[k] = carried;
        carriage.lead[k] = carried > 0 ? fresh * slope : own - fresh * slope;
        loss[k] += (1 - is_near[k]) * std::abs(carried) * fresh * 2 * lag * own * per_length;
      });
}

/// In a bore it acts on the part of the surface's rise that the neighbours do not share. So it
/// spares smooth waves, and steady currents over any bed. It always opposes the strain along its
/// own axis.
template <int axis>
void Kick::find_stress(const Field &difference)
{
  constexpr Index next = strides[axis];
  const float width = block.width[axis], per_length = per_width[axis];

  const float per_bore = width / smoothest;

  // It spoils the match of a layer, so there it is only for bores that run along that.
  const Field &inside = block.inside();
  const Field &damping = block.layer ? block.layer->cell_rate[axis] : zeros;
  for_each(cells_with(1),
           [&](Index k)
           {
             const float own = rise[k], before = rise[k - next], after = rise[k + next];
             const float lower = speed[k - next] > 0 ? before : own,
                         upper = speed[k + next] > 0 ? after : own;
             const float smooth = zigzag(lower, own, upper);
             const float is_bore = share_of_bore(smooth * per_bore / larger(speed[k], 1e-20F));
             const float viscous = float(bore_viscosity) * speed[k];
             const float rough = is_bore * front_flux(speed[k], lower, own, upper) +
                                 inside[k] * (1 - is_bore) * viscous * smooth;
             stress[k] = (1 - is_positive(damping[k])) * width *
                         minmod(rough, -2 * viscous * depth[k] * difference[k] * per_length);
             loss[k] -= stress[k] * difference[k] * per_length;
           });
}

template <int axis, bool has_cover>
void Kick::push()
{
  constexpr Index back = strides[axis], aside = strides[1 - axis];
  Carriage along, across;
  carry<axis, axis>(along);
  carry<axis, 1 - axis>(across);
  find_stress<axis>(along.difference);

  const Field &level = block.surface, &current = block.current[axis];
  const Field &aperture = openings.aperture[axis], &porosity = openings.porosity;
  Field &velocity = block.velocity[axis];
  const float per_length = per_width[axis], per_breadth = per_width[1 - axis];
  const float per_film = 1 / (film - dry);
  for_each(own_faces,
           [&](Index k)
           {
             const float before = depth[k - back], after = depth[k];
             const float level_before = level[k - back], level_after = level[k];
             const float pressed =
                 has_cover ? is_pressed(cover[k - back], cover[k], before, after, dry) : 0;
             const float narrow = harmonic_mean(before, after, dry);
             const float mean = (before * porosity[k - back] + after * porosity[k]) / 2;

             // At a fall only the water on its top is accelerated.
             const float falling = level_before < level_after - after    ? after
                                   : level_after < level_before - before ? before
                                                                         : mean;
             const float water = pressed > 0 ? narrow * aperture[k] : falling;
             const float per_water = kick / larger(water, dry);
             const auto share = [&](float flux, float per_size)
             { return limited(flux * per_water * per_size, most_exchange); };
             const float ahead = current[k] - velocity[k];
             float advected = share(along.flux[k], per_length) * (along.lead[k] + ahead) -
                              share(along.flux[k - back], per_length) *
                                  (along.lead[k - back] - along.difference[k - back] + ahead) +
                              share(across.flux[k], per_breadth) * (across.lead[k] + ahead) -
                              share(across.flux[k - aside], per_breadth) *
                                  (across.lead[k - aside] - across.difference[k - aside] + ahead);
             if constexpr (has_cover)
               advected += at_hulls->holds[axis][k] * (at_hulls->change[axis][k] - advected);
             const float free = velocity[k] - advected -
                                per_length * (kick * gravity * (level_after - level_before) +
                                              kick * (stress[k] - stress[k - back]) /
                                                  larger((before + after) / 2, dry));
             const float donor = pressed > 0 ? narrow : free > 0 ? before : after;
             const float mobile = smaller(larger((donor - dry) * per_film, 0), 1);
             const float braking = kick * (drag[k - back] + drag[k]) / 2;
             const float result = aperture[k] > 0 ? free * mobile / (1 + braking) : 0;
             loss[k] += water * square(result) * (drag[k - back] + drag[k]) / 2;
             velocity[k] = result;
           });
}
} // namespace

PONTOON_VECTORIZED void accelerate(Block &block, const Problem &problem, const Step &step)
{
  std::optional<HullAdvection> at_hulls;
  if (block.cover)
    at_hulls.emplace(block, problem, step);
  Kick kick(block, problem, step, at_hulls ? &*at_hulls : nullptr);
  kick.measure(problem.options.dispersive);
  if (block.manning)
    kick.find_drag(Friction(problem.gravity(), problem.setting.depth_scale));
  if (at_hulls)
  {
    kick.loss = at_hulls->loss;
    kick.push<0, true>();
    kick.push<1, true>();
  }
  else
  {
    kick.push<0, false>();
    kick.push<1, false>();
  }
  const Field &inside = block.inside();
  block.tally.energy_removed += step.kick * block.cell_area() *
                                sum_over_cells([&](Index k) { return inside[k] * kick.loss[k]; });
}
} // namespace pontoon::shallow::plan
