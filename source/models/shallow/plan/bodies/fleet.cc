#include "models/shallow/plan/bodies/fleet.h"

namespace pontoon::shallow::plan
{
namespace
{
/// Of a joint's gap, the share that a step closes.
constexpr double closing = 0.5;

/// In amplitudes: by how much water that meets a keel may overshoot it in a step of full length.
constexpr double usual_excess = 0.003;
constexpr double most_haste = 16;

/// What is left of that after a step. A keel is wetted cell by cell, and a step that grew long
/// between two of them would overshoot the next.
constexpr double lasting_haste = 0.97;

/// Gauss's two points in a step.
constexpr double early = 0.21132486540518713, late = 1 - early;

Exact *floor_of(Block &block)
{
  return &block.floor;
}

Field *cover_of(Block &block)
{
  return block.cover ? &block.cover->share : nullptr;
}

Field *dip_of(Block &block)
{
  return block.cover ? &block.cover->dip : nullptr;
}

template <int axis>
Field *drag_of(Block &block)
{
  return block.cover ? &block.cover->drag[axis] : nullptr;
}

/// Of the part of a symmetric matrix that belongs to the free motions, by Gauss and Jordan.
SixDofMatrix inverse_for_free(const Body &body, SixDofMatrix matrix)
{
  SixDofMatrix inverse{};
  std::vector<std::size_t> free;
  for (const std::size_t motion : rigid::motions)
    if (body.freedoms[motion].is_free)
    {
      free.push_back(motion);
      inverse[motion][motion] = 1;
    }
  for (const std::size_t pivot : free)
  {
    const double scale = 1 / matrix[pivot][pivot];
    matrix[pivot] = SixDof().add(scale, matrix[pivot]);
    inverse[pivot] = SixDof().add(scale, inverse[pivot]);
    for (const std::size_t row : free)
      if (const double factor = matrix[row][pivot]; row != pivot)
      {
        matrix[row].add(-factor, matrix[pivot]);
        inverse[row].add(-factor, inverse[pivot]);
      }
  }
  return inverse;
}

/// The velocity of a body's centre, and its spin.
SixDof twist_of(const Attitude &attitude, const SixDof &rates)
{
  return {rates.along(), attitude.spin(rates)};
}
} // namespace

Fleet::Fleet(Mesh &mesh)
    : mesh(mesh), setting(mesh.problem.setting), density(setting.density), system(setting),
      at(starting_places(setting)), rates(at.size()), earlier_rates(rates), impulses(rates),
      carried(rates), multipliers(constraints_of(setting, at).size())
{
  for (std::size_t body = 0; body < at.size(); ++body)
    bodies.emplace_back(mesh, body);
}

std::vector<Demand> Fleet::demands(double margin, bool with_rest) const
{
  const int level = mesh.layout.body_level;
  std::vector<Demand> all;
  for (std::size_t body = 0; body < bodies.size(); ++body)
    for (const Attitude &attitude : {Attitude(at[body]), Attitude(setting.bodies[body], {})})
    {
      all.push_back(
          {widened(bodies[body].footprint.area(attitude), margin * mesh.layout.cell_size(level)),
           level});
      if (!with_rest)
        break;
    }
  return all;
}

void Fleet::lay_covers()
{
  std::set<Block *> covered;
  for (const Demand &demand : demands(1))
    for (const Key key : mesh.layout.keys_in(demand.area, demand.level))
      if (Block *block = mesh.block(mesh.find(key)))
        covered.insert(block);
  blocks.clear();
  for (Block *block : mesh.own)
    if (covered.count(block) != 0)
      blocks.push_back(block);
    else if (block->cover)
    {
      block->cover.reset();
      block->floor = block->bed;
    }
  for (Block *block : covered)
  {
    if (!block->cover)
      block->cover = std::make_unique<Cover>();
    block->cover->share = block->cover->sealed = {};
    block->cover->displaced = {};
  }
}

void Fleet::press(bool is_new_grid)
{
  if (bodies.empty())
    return;
  lay_covers();
  for (std::size_t body = 0; body < bodies.size(); ++body)
    bodies[body].press(at[body], is_new_grid);
  mesh.exchange<double>({floor_of});
  mesh.exchange<float>({cover_of});
  for (Block *block : blocks)
  {
    fill_cells(*block, floor_of);
    fill_cells(*block, cover_of);
  }
  present_haste = find_haste();
}

void Fleet::mark_dips()
{
  if (bodies.empty())
    return;
  for (Block *block : blocks)
    block->cover->dip = zeros;
  for (std::size_t body = 0; body < bodies.size(); ++body)
    bodies[body].footprint.mark_dips(at[body]);
  mesh.exchange<float>({dip_of});
  for (Block *block : blocks)
    fill_cells(*block, dip_of);
}

void Fleet::start(double instant)
{
  for (std::size_t body = 0; body < bodies.size(); ++body)
  {
    bodies[body].measure_rest();
    rates[body] = SixDof().add(
        1 / instant, prescribed(setting.bodies[body], instant).add(-1, at[body].displacement));
    at.set(body, at[body].displacement, rates[body]);
  }
  press(true);
  for (Block *block : blocks)
    for_own_cells([&](Index k, Index)
                  { block->floor[k] = block->bed[k] + block->cover->displaced[k]; });
}

BodyVector Fleet::loose_response(const BodyVector &given) const
{
  BodyVector changes(given.size());
  for (std::size_t body = 0; body < changes.size(); ++body)
    changes[body] = product(bodies[body].mobility, given[body]);
  return changes;
}

std::vector<double> Fleet::add_response(BodyVector given, const std::vector<double> &wanted,
                                        BodyVector &sums) const
{
  std::vector<double> lacks = wanted;
  if (!constraints.empty())
  {
    const BodyVector loose = loose_response(given);
    for (std::size_t k = 0; k < lacks.size(); ++k)
      lacks[k] -= constraints[k].rate(loose) + constraints[k].rate(sums);
    lacks = reactions(lacks);
    for (std::size_t k = 0; k < lacks.size(); ++k)
      constraints[k].add_to(lacks[k], given);
  }
  for (std::size_t body = 0; body < sums.size(); ++body)
    sums[body].add(1, product(bodies[body].mobility, given[body]));
  return lacks;
}

ForceSum Fleet::of_lines(const Step &step, double share) const
{
  ForceSum forces(at.size());
  system.state.mooring.add_forces(step.time + share * step.length, at, forces);
  return forces;
}

/// Lines with mass give a force in time. The part of its impulse that moves the bodies within the
/// step belongs to this kick, and the rest to the next.
BodyVector Fleet::held_impulses(const Step &step, const Water &water)
{
  const auto estimate = [&](const BodyVector &forces)
  {
    BodyVector accelerations(forces.size());
    for (std::size_t body = 0; body < forces.size(); ++body)
    {
      SixDofMatrix mass = system.inertia(body).matrix(at[body]);
      for (const std::size_t motion : rigid::motions)
        mass[motion][motion] += density * bodies[body].usual_added_mass[motion];
      accelerations[body] = product(inverse_for_free(setting.bodies[body], mass), forces[body]);
    }
    return accelerations;
  };
  system.begin_step(at, {step.time, step.time + step.length}, estimate, water);

  const ForceSum all = system.forces(step.time, at), start = of_lines(step, 0),
                 first = of_lines(step, early), second = of_lines(step, late);
  dissipated += step.kick * (all.dissipation - start.dissipation) / density;
  BodyVector sums(at.size());
  for (std::size_t body = 0; body < sums.size(); ++body)
  {
    const double half = step.length / (2 * density);
    sums[body] = carried[body].add(half * late, first.on[body]).add(half * early, second.on[body]);
    carried[body] = SixDof().add(half * early, first.on[body]).add(half * late, second.on[body]);
    const Inertia::Gyroscopic turning = system.inertia(body).gyroscopic(at[body], at[body].rates);
    SixDof force = SixDof(all.on[body]).add(-1, start.on[body]);
    if (floats(setting.bodies[body]))
      force.add(1, turning.by_angles).add(-1, turning.turning);
    sums[body].add(step.kick / density, force);
  }
  return sums;
}

void Fleet::push(const Step &step, const Water &water)
{
  if (bodies.empty())
    return;
  for (Block *block : blocks)
    block->cover->drag = {};
  impulses = held_impulses(step, water);
  const Bounds bounds = system.bounds(at);
  earlier_rates = rates;
  BodyVector pushes(bodies.size());
  for (std::size_t index = 0; index < bodies.size(); ++index)
  {
    Afloat &own = bodies[index];
    own.feel(at[index], rates[index], step);
    impulses[index]
        .add(step.kick, own.forces)
        .add(-step.kick, product(own.resistance, rates[index]));
    const SixDofMatrix inertia =
        floats(own.body) ? system.inertia(index).matrix(at[index]) : SixDofMatrix{};
    const SixDof goal = prescribed(own.body, step.time + step.length);
    for (const std::size_t motion : rigid::motions)
    {
      SixDof &row = own.mass[motion] = own.added_mass[motion];
      row.add(1 / density, inertia[motion]).add(step.kick, own.resistance[motion]);

      // What is too stiff for the step holds the body whatever its mass, so that is raised.
      if (own.body.freedoms[motion].is_free)
        row[motion] = larger(row[motion], step.kick / density *
                                              (step.length * bounds.stiffness[index][motion] +
                                               2 * bounds.damping[index][motion]));
      else
        rates[index][motion] = (goal[motion] - at[index].displacement[motion]) / step.length;
    }
    own.mobility = inverse_for_free(own.body, own.mass);
    pushes[index] =
        SixDof(impulses[index])
            .add(1, product(own.mass, SixDof(earlier_rates[index]).add(-1, rates[index])));
  }

  constraints = constraints_of(setting, at);
  std::vector<double> wanted;
  for (const Constraint &constraint : constraints)
    wanted.push_back(-closing * constraint.gap / step.length);
  if (!constraints.empty())
    reactions = Reactions(constraints, bodies.size(),
                          [&](const BodyVector &given) { return loose_response(given); });
  multipliers = add_response(pushes, wanted, rates);
  sweep(step);

  mesh.exchange<float>({drag_of<0>, drag_of<1>});
  for (Block *block : blocks)
  {
    fill_cells<float>(*block, drag_of<0>);
    fill_cells<float>(*block, drag_of<1>);
  }
}

void Fleet::sweep(const Step &step)
{
  for (Block *block : blocks)
    block->cover->swept = zeros;
  for (std::size_t body = 0; body < bodies.size(); ++body)
    if (const SixDof twist = twist_of(at[body], rates[body]); !twist.is_zero())
      for (const Footprint::Contact &contact : bodies[body].footprint.contacts)
        contact.block->cover->swept[contact.slot] +=
            step.length * dot(contact.normal, twist) *
            contact.block->openings->per_porosity[contact.slot] / contact.block->cell_area();
}

BodyVector Fleet::forces_of(PressureSolver::Vector vector) const
{
  BodyVector forces(bodies.size());
  for (std::size_t body = 0; body < bodies.size(); ++body)
  {
    if (setting.bodies[body].motion == Motion::fixed)
      continue;
    SixDof sum;
    for (const Footprint::Contact &contact : bodies[body].footprint.contacts)
      sum.add(-(*contact.block->pressure.*vector)[contact.slot], contact.normal);
    forces[body] = at[body].work_at_centre(sum.along(), sum.about());
  }
  sum_over_ranks(mesh.ranks, forces);
  return forces;
}

double Fleet::respond(PressureSolver::Vector vector, const Step &step) const
{
  if (step.is_start || std::none_of(setting.bodies.begin(), setting.bodies.end(), floats))
    return 0;
  const BodyVector forces = forces_of(vector);
  BodyVector changes(bodies.size());
  add_response(forces, std::vector<double>(constraints.size()), changes);
  const double scale = step.kick / Units(mesh.problem, step).conductance;
  double energy = 0;
  for (std::size_t body = 0; body < bodies.size(); ++body)
    if (const SixDof twist = twist_of(at[body], changes[body]); !twist.is_zero())
    {
      energy += scale * dot(forces[body], changes[body]);
      for (const Footprint::Contact &contact : bodies[body].footprint.contacts)
        contact.block->pressure->image[contact.slot] -= scale * dot(contact.normal, twist);
    }
  return energy;
}

void Fleet::take_pressure(const Step &step)
{
  if (bodies.empty())
    return;
  BodyVector pushes = forces_of(&Pressure::solution), changes(bodies.size());
  for (SixDof &push : pushes)
    push = SixDof().add(step.kick * Units(mesh.problem, step).pressure, push);
  const std::vector<double> more =
      add_response(pushes, std::vector<double>(constraints.size()), changes);
  for (std::size_t k = 0; k < constraints.size(); ++k)
  {
    constraints[k].add_to(multipliers[k] + more[k], pushes);
    multipliers[k] = (multipliers[k] + more[k]) * density / step.kick;
  }

  for (std::size_t index = 0; index < bodies.size(); ++index)
  {
    Afloat &own = bodies[index];
    rates[index].add(1, changes[index]);
    const SixDof change = SixDof(rates[index]).add(-1, earlier_rates[index]);
    const SixDof mean = SixDof(rates[index]).add(-0.5, change);
    own.record(at[index], SixDof().add(1 / step.kick, change), step, 1 / present_haste);
    const SixDof of_bed = SixDof(own.bed_forces).add(-1, product(own.resistance, rates[index]));
    dissipated += step.kick * (own.dissipation - dot(of_bed, mean));

    // What the free motions lack is 0, and what the others lack is the drive's.
    energy_supplied +=
        dot(product(own.mass, change).add(-1, impulses[index]).add(-1, pushes[index]), mean);
  }
  sweep(step);
}

void Fleet::move(const Step &step)
{
  if (bodies.empty())
    return;
  for (std::size_t body = 0; body < bodies.size(); ++body)
  {
    bodies[body].footprint.keep_air(bodies[body].air > 0);
    if (bodies[body].green_water)
      bodies[body].green_water->exchange(at[body]);
    at.set(body, at[body].displacement, rates[body]);
  }
  dissipated += step.length *
                (of_lines(step, early).dissipation + of_lines(step, late).dissipation) /
                (2 * density);
  for (std::size_t body = 0; body < bodies.size(); ++body)
  {
    const double onward = step.length / (2 * step.kick);
    at.set(body, SixDof(at[body].displacement).add(step.length, rates[body]),
           SixDof().add(1 + onward, rates[body]).add(-onward, earlier_rates[body]));
  }
  system.end_step(at);
  least_haste = larger(lasting_haste * present_haste, 1);
}

double Fleet::longest_step() const
{
  // Leapfrog steps of this phase have a swing's energy within 1e-3.
  constexpr double leapfrog_radians = 0.06;
  double fastest = 0;
  for (std::size_t body = 0; body < bodies.size(); ++body)
    for (const Position corner : bodies[body].footprint.columns.box)
      fastest =
          larger(fastest, norm(in_plan(at[body].velocity_at(at[body]({corner.x, corner.y, 0})))));
  return smaller(fastest > 0 ? mesh.layout.cell_size(mesh.layout.body_level) / (2 * fastest)
                             : HUGE_VAL,
                 system.longest_step(at, leapfrog_radians));
}

double Fleet::find_haste() const
{
  const auto may_slam = [](const Afloat &own)
  {
    return own.air > 0 || std::any_of(own.body.hulls.begin(), own.body.hulls.end(),
                                      [](const Hull &hull) { return !hull.pierces(); });
  };
  if (std::none_of(bodies.begin(), bodies.end(), may_slam))
    return least_haste;
  double excess = 0;
  for (const Block *block : blocks)
    for (int n = 0; n < side * side; ++n)
      if (const Index k = slot(n % side, n / side); block->cover->share[k] > 0)
        excess = larger(excess, block->cover->displaced[k] - (block->floor[k] - block->bed[k]));
  return std::clamp(mesh.ranks.max(excess) / (usual_excess * mesh.problem.scales.amplitude),
                    least_haste, most_haste);
}

double Fleet::volume() const
{
  double sum = 0;
  for (const Afloat &own : bodies)
    sum += own.rest_volume + (own.green_water ? own.green_water->deck.volume() : 0);
  return sum;
}

double Fleet::energy() const
{
  if (bodies.empty())
    return 0;
  double sum = (system.forces(0, at).energy + system.stored_energy(at)) / density;
  for (std::size_t index = 0; index < bodies.size(); ++index)
  {
    const SixDof &now = at[index].rates;
    sum += bodies[index].energy(at[index]) + dot(now, product(bodies[index].added_mass, now)) / 2;
    if (floats(setting.bodies[index]))
      sum += dot(now, product(system.inertia(index).matrix(at[index]), now)) / (2 * density);
  }
  return sum;
}

BodyState Fleet::state(std::size_t body) const
{
  const Afloat &own = bodies[body];
  return {at[body].displacement, at[body].rates, own.air + own.deck_air,
          own.green_water ? own.green_water->deck.overtopped() : 0};
}

void Fleet::serialize(Archive &archive)
{
  BodyVector places, present;
  for (std::size_t body = 0; body < at.size(); ++body)
  {
    places.push_back(at[body].displacement);
    present.push_back(at[body].rates);
    bodies[body].serialize(archive, "bodies/" + std::to_string(body));
  }
  serialize_vector(archive, "bodies/places", places);
  serialize_vector(archive, "bodies/present rates", present);
  serialize_vector(archive, "bodies/rates", rates);
  serialize_vector(archive, "bodies/carried", carried);
  for (std::size_t body = 0; body < at.size(); ++body)
    at.set(body, places[body], present[body]);
  const std::size_t count = multipliers.size();
  archive("bodies/multipliers", multipliers);
  multipliers.resize(count);
  archive("bodies/supplied", energy_supplied);
  archive("bodies/dissipated", dissipated);
  if (!archive.restoring() || archive.contains("bodies/haste"))
    archive("bodies/haste", least_haste);
  system.serialize(archive);
}
} // namespace pontoon::shallow::plan
