#include "models/shallow/plan/bodies/afloat.h"

#include "bodies/hydrostatics/statics.h"

namespace pontoon::shallow::plan
{
namespace
{
/// Under the body's weight, its whole keel would sink into the skin by this share.
constexpr double sinking = 0.05;

/// In steps. With this a keel that strikes the bed keeps a fifth of its speed.
constexpr double bed_damping_time = 4;

/// Of steel on sand. Below a share of the speed of long waves it is viscous.
constexpr double bed_friction = 0.5;
constexpr double creep = 1e-4;

void add_product(double factor, const SixDof &mode, SixDofMatrix &matrix)
{
  for (const std::size_t motion : rigid::motions)
    matrix[motion].add(factor * mode[motion], mode);
}

SixDof at_centre(const Attitude &attitude, const Vector3 &point, const Vector3 &force)
{
  return {force, cross(point - attitude.centre, force)};
}

SixDof generalized(const Attitude &attitude, const std::vector<SixDof> &loads)
{
  SixDof sum;
  for (const SixDof &load : loads)
    sum.add(1, load);
  return attitude.work_at_centre(sum.along(), sum.about());
}

/// Of the water under a contact, whose vertical speed falls to 0 at the bed.
double rising_mass(const Footprint::Contact &contact)
{
  return contact.area * larger(contact.gap, 0) / 3;
}
} // namespace

void sum_over_ranks(const Communicator &ranks, std::vector<SixDof> &values)
{
  if (ranks.size() > 1)
    MPI_Allreduce(MPI_IN_PLACE, values.data(), 6 * values.size(), MPI_DOUBLE, MPI_SUM,
                  ranks.native());
}

void serialize_vector(Archive &archive, const std::string &name, std::vector<SixDof> &values)
{
  std::vector<double> numbers;
  for (const SixDof &own : values)
    numbers.insert(numbers.end(), own.begin(), own.end());
  archive(name, numbers);
  numbers.resize(6 * values.size());
  for (std::size_t k = 0; k < numbers.size(); ++k)
    values[k / 6][k % 6] = numbers[k];
}

SixDof product(const SixDofMatrix &matrix, const SixDof &vector)
{
  SixDof result;
  for (const std::size_t motion : rigid::motions)
    result[motion] = dot(matrix[motion], vector);
  return result;
}

Afloat::Afloat(const Mesh &mesh, std::size_t index)
    : body(mesh.problem.setting.bodies[index]), footprint(mesh, body), mesh(mesh), index(index),
      blows(body.hulls.size() + 1)
{
  if (body.freeboard)
    green_water.emplace(mesh, body);
}

void Afloat::measure_rest()
{
  const Attitude rest(body, {});
  footprint.place(rest);
  footprint.press(rest, true);
  rest_loads = footprint.forces;
  sum_over_ranks(mesh.ranks, rest_loads);
  rest_volume = mesh.ranks.sum(footprint.volume);
  rest_energy = mesh.ranks.sum(footprint.energy);
  if (body.motion == Motion::fixed)
    return;

  const Setting &setting = mesh.problem.setting;
  const Statics statics(setting, index);
  const SixDof exact = admits_all_motions(body)
                           ? statics.buoyancy({}).forces
                           : SixDof::only(rigid::heave, setting.gravity * body.displaced_mass);
  offset = SixDof().add(1 / setting.density, exact).add(-1, generalized(rest, rest_loads));
  usual_added_mass = SixDof().add(1 / setting.density, statics.guess_added_mass());
}

void Afloat::press(const Kinematics::OfBody &at, bool is_new_grid)
{
  if (is_new_grid || body.motion != Motion::fixed)
    footprint.place(at);
  footprint.press(at);
  if (!is_new_grid && mesh.problem.options.dispersive)
    stop_rising_water(at);
  pressing = footprint.forces;
  pressing.push_back({{footprint.energy, footprint.air, footprint.deck_air},
                      {footprint.wet_deck, 1. * footprint.touches.size(), 0}});
  sum_over_ranks(mesh.ranks, pressing);
  const SixDof sums = pressing.back();
  pressing_energy = sums[0];
  air = sums[1];
  deck_air = sums[3] > 0 ? sums[2] : 0;
  is_aground = sums[4] > 0;
  pressing.pop_back();
}

/// In SGN the water that reaches a keel has a vertical momentum, a third of its depth times the
/// speed of its surface. The blocks still have the share of it that was free in the last step.
void Afloat::stop_rising_water(const Kinematics::OfBody &at)
{
  blows.assign(blows.size(), {});
  if (!is_slammed())
    return;
  for (const Footprint::Contact &contact : footprint.contacts)
  {
    const Pressure &pressure = *contact.block->pressure;
    const double covered = contact.block->cover->share[contact.slot];
    const double wetted = larger(pressure.share[contact.slot] - (1 - covered), 0);
    const double speed = pressure.rise[contact.slot] - at.velocity_at(contact.middle)[2];
    const double impulse = rising_mass(contact) * wetted / covered * larger(speed, 0);
    blows[contact.hull].add(impulse, at_centre(at, contact.middle, {0, 0, 1}));
    blows.back()[0] += impulse * speed / 2;
  }
  sum_over_ranks(mesh.ranks, blows);
}

void Afloat::hold_back(const Footprint::Contact &contact, const Attitude &attitude,
                       Position deceleration, double depth)
{
  Block &block = *contact.block;
  block.cover->drag[0][contact.slot] -= deceleration.x;
  block.cover->drag[1][contact.slot] -= deceleration.y;
  drags[contact.hull].add(depth * block.cell_area() * block.openings->porosity[contact.slot],
                          at_centre(attitude, contact.middle, {deceleration.x, deceleration.y, 0}));
}

/// Each length of edge loses the head that the line has at a face: the coefficient, times the reach
/// of the vortex over the gap, times the velocity head of the flow into the gap.
void Afloat::feel_drag(const Kinematics::OfBody &at, const Step &step)
{
  const double reach =
      smaller(footprint.columns.mean_draft, smaller(body.x.length(), body.y.length()) / 2);
  for (const Footprint::Contact &contact : footprint.contacts)
  {
    Block &block = *contact.block;
    const Index k = contact.slot;
    const double length = norm(contact.edge), depth = block.level[k] - block.floor[k];
    if (length < 1e-3 * block.width[0] || smaller(contact.gap, depth) < mesh.problem.film_depth())
      continue;
    const Position normal = 1 / length * contact.edge;
    const Position current{(block.current[0][k] + block.current[0][k + 1]) / 2,
                           (block.current[1][k] + block.current[1][k + pitch]) / 2};
    const double passing = dot(normal, current - in_plan(at.velocity_at(contact.middle)));
    const double narrowing = larger(depth / contact.gap, 1);
    const double water = depth * block.cell_area() * block.openings->porosity[k];
    const double rate = body.drag_coefficient * smaller(reach, contact.gap) * length *
                        std::abs(passing) * narrowing * square(narrowing) / (2 * water);
    const double acceleration = rate / (1 + rate * step.kick) * passing;
    hold_back(contact, at, acceleration * normal, depth);
    dissipation += water * acceleration * passing;
  }
}

/// SGN's total head has the energy of the vertical motion, a sixth of the square of the speed at
/// the top. Water that passes a side trades that of the surface for that of the keel.
void Afloat::feel_vertical_head(const Kinematics::OfBody &at)
{
  for (const Footprint::Contact &contact : footprint.contacts)
  {
    Block &block = *contact.block;
    const Index k = contact.slot;
    const double open = 1 - block.cover->share[k], depth = block.level[k] - block.floor[k];
    if (norm(contact.edge) < 1e-3 * block.width[0] || open < 1e-3)
      continue;
    const double head =
        smaller(block.pressure->share[k] / open, 1) *
        (square(block.pressure->present_rise[k]) - square(at.velocity_at(contact.middle)[2])) / 6;
    hold_back(contact, at, head / (block.cell_area() * block.openings->porosity[k]) * contact.edge,
              larger(depth, 0));
  }
}

/// The bed is a stiff, damped spring with Coulomb's friction, all of it implicit.
void Afloat::feel_bed(const Kinematics::OfBody &at, const SixDof &rates, const Step &step)
{
  const double gravity = mesh.problem.gravity(), draft = footprint.columns.mean_draft;
  const double stiffness = gravity * draft / (sinking * footprint.skin);
  double pressed = 0;
  for (const Footprint::Touch &touch : footprint.touches)
    pressed += stiffness * touch.area * touch.penetration;
  pressed = mesh.ranks.sum(pressed);

  // A keel that has just struck lies deeper than its load would press it.
  const double borne = pressed > 0 ? smaller(1, gravity * footprint.columns.volume / pressed) : 0;
  for (const Footprint::Touch &touch : footprint.touches)
  {
    const double force = stiffness * touch.area * touch.penetration;
    const Position aside = -stiffness * square(touch.penetration) / 2 * borne * touch.slope;
    bed_forces.add(1, at.work(touch.point, {aside.x, aside.y, force}));
    add_product(stiffness * touch.area * (1 + bed_damping_time) * step.length,
                at.work(touch.point, {0, 0, 1}), resistance);
    const double speed =
        larger(norm(in_plan(at.velocity(rates, touch.point))), creep * std::sqrt(gravity * draft));
    for (const Vector3 &way : {Vector3{1, 0, 0}, Vector3{0, 1, 0}})
      add_product(bed_friction * borne * force / speed, at.work(touch.point, way), resistance);
  }
}

void Afloat::feel(const Kinematics::OfBody &at, const SixDof &rates, const Step &step)
{
  drags.assign(pressing.size(), {});
  added_mass = resistance = {};
  bed_forces = {};
  dissipation = 0;
  if (body.drag_coefficient > 0)
    feel_drag(at, step);
  if (mesh.problem.options.dispersive && !is_slammed())
    feel_vertical_head(at);
  for (std::size_t hull = 0; hull < drags.size() && mesh.ranks.rank() == 0; ++hull)
    drags[hull].add(1 / step.kick, blows[hull]);
  if (floats(body))
    feel_bed(at, rates, step);
  if (body.motion != Motion::fixed && mesh.problem.options.dispersive)
    for (const Footprint::Contact &contact : footprint.contacts)
      add_product(rising_mass(contact), at.work(contact.middle, {0, 0, 1}), added_mass);

  std::vector<SixDof> own{generalized(at, drags), bed_forces, SixDof::only(0, dissipation)};
  own.insert(own.end(), added_mass.begin(), added_mass.end());
  own.insert(own.end(), resistance.begin(), resistance.end());
  sum_over_ranks(mesh.ranks, own);
  bed_forces = own[1];
  dissipation = own[2][0] + blows.back()[0] / step.kick;
  std::copy_n(&own[3], 6, added_mass.begin());
  std::copy_n(&own[9], 6, resistance.begin());
  forces = generalized(at, pressing).add(1, offset).add(1, own[0]).add(1, bed_forces);
  if (!green_water)
    return;
  dissipation += green_water->advance(at, step.length) / step.kick;
  forces.add(1, generalized(at, {green_water->weight(at)}));
}

void Afloat::record(const Kinematics::OfBody &at, const SixDof &acceleration, const Step &step,
                    double share)
{
  const double unit = mesh.problem.gravity() * mesh.problem.scales.amplitude;
  const bool rises = body.motion != Motion::fixed && mesh.problem.options.dispersive;
  std::vector<SixDof> loads = drags;
  for (const Footprint::Contact &contact : footprint.contacts)
  {
    loads[contact.hull].add(-unit * contact.block->pressure->solution[contact.slot],
                            contact.normal);
    if (rises)
      loads[contact.hull].add(-rising_mass(contact) * at.velocity(acceleration, contact.middle)[2],
                              at_centre(at, contact.middle, {0, 0, 1}));
  }
  sum_over_ranks(mesh.ranks, loads);
  if (green_water)
    loads.front().add(1, green_water->weight(at)).add(1, green_water->relief(at));
  const std::size_t size = 1 + 6 * loads.size();
  if (history.size() == 3 * size)
    history.erase(history.begin(), history.begin() + size);
  history.push_back(step.time);
  for (std::size_t hull = 0; hull < loads.size(); ++hull)
    for (const double value : loads[hull].add(1, pressing[hull]))
    {
      const double last = history.size() > size ? history[history.size() - size] : value;
      history.push_back(value + (1 - share) * (last - value));
    }
}

Loads::OnBody Afloat::load(const Attitude &attitude, double time) const
{
  const std::size_t size = 1 + 6 * pressing.size(), count = history.size() / size;
  const auto value = [&](std::size_t age, std::size_t place)
  { return history[(count - 1 - age) * size + place]; };
  const auto rate = [&](std::size_t age, std::size_t place)
  { return (value(age, place) - value(age + 1, place)) / (value(age, 0) - value(age + 1, 0)); };

  Loads::OnBody whole;
  whole.hulls.resize(pressing.size());
  for (std::size_t hull = 0; hull < pressing.size(); ++hull)
  {
    SixDof now = pressing[hull];
    for (std::size_t motion = 0, place = 1 + 6 * hull; motion < 6 && count > 0; ++motion, ++place)
      now[motion] = value(0, place) +
                    (count < 3 ? 0 : (time - value(0, 0)) * minmod(rate(0, place), rate(1, place)));
    for (Loads::OnHull *load : {&whole.hulls[hull], static_cast<Loads::OnHull *>(&whole)})
    {
      add_load(body, attitude, mesh.problem.setting.density, now, *load);
      add_load(body, Attitude(body, {}), -mesh.problem.setting.density, rest_loads[hull], *load);
    }
  }
  return whole;
}

double Afloat::energy(const Kinematics::OfBody &at) const
{
  return pressing_energy - rest_energy - dot(offset, at.displacement) +
         (green_water ? green_water->energy(at) : 0);
}

void Afloat::serialize(Archive &archive, const std::string &name)
{
  archive(name + "/loads", history);
  if (!archive.restoring() || archive.contains(name + "/blows"))
    serialize_vector(archive, name + "/blows", blows);
  footprint.serialize(archive, name + "/air");
  if (green_water)
    green_water->deck.serialize(archive, name + "/deck");
}
} // namespace pontoon::shallow::plan
