#include "models/potential/dynamics/harmonic_extension.h"

#include "base/vectors.h"

#include <cmath>

namespace pontoon::potential
{
namespace
{
/// Old modes are renewed after this many rounds, and the new ones get as many.
constexpr int most_rounds = 3;
} // namespace

HarmonicExtension::HarmonicExtension(Discretization &space, GeneralizedNormals &normals,
                                     RigidBodies &bodies, const DryKeels &dry_keels,
                                     LaplaceSolver &solver)
    : solver(solver), impulses(space.plates.n_movers()), space(space), mesh(*space.mesh),
      direct(dynamic_cast<DirectSolver *>(&solver)), normals(normals), bodies(bodies),
      dry_keels(dry_keels), modes(impulses.size()), description(2 * space.potentials),
      residuals(space.batches)
{
  solver.start(space.problem);
  if (solver.is_iterative())
    places = space.problem.places_of_nodes();
}

bool HarmonicExtension::reshape(const double *shape)
{
  const bool is_sound =
      space.motion.place(shape, space.placement) && space.cells.reshape(space.placement);
  if (mesh.communicator.max(is_sound ? 0 : 1) > 0)
    return false;
  normals.update(shape);
  bodies.update(shape);
  solver.update();
  if (solver.is_iterative())
    std::copy_n(shape, space.heaves + space.plates.n_rigid(), description.begin());

  candidates = dry_keels.loose_plates();
  const bool were_kept = std::exchange(keeps_modes, solver.is_iterative() && candidates.empty());
  for (std::size_t mover = 0; mover < space.plates.n_rigid(); ++mover)
    if (bodies.is_free(mover))
      candidates.push_back(mover);
  for (Mode &mode : modes)
    mode.is_current = mode.is_current && were_kept && keeps_modes;
  has_reduced_modes = false;
  return true;
}

void HarmonicExtension::forget()
{
  for (Mode &mode : modes)
  {
    mode.potential.reset();
    mode.is_current = false;
  }
}

void HarmonicExtension::solve(const Data &data, SolutionHistory &history, Vector &velocities,
                              CellField &potential)
{
  const bool is_coupled = data.momenta != nullptr && !candidates.empty();
  if (solver.is_iterative())
  {
    describe(data, velocities);
    guess.assign(mesh.n_nodes() + velocities.size(), 0.);
    history.guess(description, mesh.communicator, guess);
    space.problem.set_cells(guess, potential);
  }
  else
    potential.set_zero();
  space.trace.apply(data.surface_values, potential.data());
  for (const std::size_t mover : candidates)
    if (is_coupled && bodies.is_free(mover))
      velocities[mover] = solver.is_iterative() ? guess[mesh.n_nodes() + mover] : 0;

  find_residuals(data, velocities, potential);
  if (direct != nullptr)
    return solve_directly(data, is_coupled, velocities, potential);

  correct(potential, data.tolerance);
  for (int round = 1; is_coupled && keeps_modes && round <= 2 * most_rounds; ++round)
  {
    move(data, velocities, potential);
    find_residuals(data, velocities, potential);
    if (correct(potential, data.tolerance) == 0)
      break;
    for (Mode &mode : modes)
      mode.is_current = mode.is_current && round != most_rounds;
  }
  if (solver.is_iterative())
  {
    // Reading the nodes' values back from the cells is slow, and only the modes make it necessary.
    if (is_coupled && keeps_modes)
      for (std::size_t node = 0; node < mesh.n_owned; ++node)
        guess[node] = potential[places[node]];
    else
      add_multiple(-1, error.data(), guess.data(), mesh.n_owned);
    std::copy(velocities.begin(), velocities.end(), guess.begin() + mesh.n_nodes());
    history.remember(description, guess);
  }
  if (is_coupled)
    move(data, velocities, potential);
}

void HarmonicExtension::solve_directly(const Data &data, bool is_coupled, Vector &velocities,
                                       CellField &potential)
{
  direct->reduce(residuals);
  if (is_coupled)
  {
    Vector products = integrals(potential);
    for (const std::size_t mover : candidates)
    {
      if (!has_reduced_modes)
        direct->reduce(normals.row(mover), modes[mover].reduced);
      products[mover] -= direct->product(modes[mover].reduced, direct->waiting());
    }
    has_reduced_modes = true;
    const Vector changes = find_velocities(data, std::move(products), velocities);
    for (const std::size_t mover : candidates)
      if (changes[mover] != 0)
        direct->add(-changes[mover], modes[mover].reduced);
  }
  direct->finish(potential);
}

void HarmonicExtension::find_residuals(const Data &data, const Vector &velocities,
                                       const CellField &potential)
{
  space.cells.stiffness(potential, residuals);
  if (data.source != nullptr)
    add_multiple(1, *data.source, residuals);
  for (std::size_t mover = 0; mover < velocities.size(); ++mover)
    normals.add(mover, -velocities[mover], residuals);
}

void HarmonicExtension::describe(const Data &data, const Vector &velocities)
{
  // The shape, which reshape() left in front, counts as lengths; the rest scales to match.
  const double depth = space.setting.depth_scale;
  const double speed = std::sqrt(space.setting.gravity * depth);
  const std::size_t n = space.surface.size();
  double *values = &description[space.potentials];
  for (std::size_t node = 0; node < n; ++node)
    values[node] = data.surface_values[node] / speed;
  space.surface.part.drop_copies(description.data());
  space.surface.part.drop_copies(values);
  for (std::size_t mover = 0; mover < velocities.size(); ++mover)
  {
    double velocity = velocities[mover];
    if (data.momenta != nullptr && bodies.is_free(mover))
    {
      Vector unit(velocities.size());
      unit[mover] = 1;
      velocity = data.momenta[mover] / bodies.momentum(mover, unit);
    }
    values[n + mover] =
        velocity * depth / speed * (rigid::turns(space.plates.motion_of(mover)) ? depth : 1);
  }
}

double HarmonicExtension::own_momentum(std::size_t mover, const Vector &velocities) const
{
  return mover < space.plates.n_rigid() ? bodies.momentum(mover, velocities)
                                        : dry_keels.masses[mover] * velocities[mover];
}

Vector HarmonicExtension::integrals(const CellField &values) const
{
  Vector result(modes.size());
  for (const std::size_t mover : candidates)
    result[mover] = normals.integral(mover, values);
  mesh.communicator.sum(result);
  return result;
}

void HarmonicExtension::find_mode(std::size_t mover, double tolerance)
{
  Mode &mode = modes[mover];
  if (std::exchange(mode.is_current, true))
    return;

  if (direct != nullptr)
  {
    mode.inertia.resize(modes.size());
    for (const std::size_t other : candidates)
      mode.inertia[other] = direct->product(mode.reduced, modes[other].reduced);
  }
  else
  {
    // It starts from the mode of the shape before.
    CellField &potential = mode.potential ? *mode.potential : mode.potential.emplace(space.batches);
    space.cells.stiffness(potential, residuals);
    normals.add(mover, -1, residuals);
    const Setting &setting = space.setting;
    correct(potential, tolerance / std::sqrt(setting.gravity * setting.depth_scale));
    mode.inertia = integrals(potential);
  }

  Vector unit(modes.size());
  unit[mover] = 1;
  for (const std::size_t other : candidates)
    mode.inertia[other] += own_momentum(other, unit);
}

void HarmonicExtension::weigh()
{
  free_inertia.reset();
  if (free_movers.empty())
    return;
  Skyline &inertia = free_inertia.emplace(Skyline::dense(free_movers.size()));
  for (unsigned int i = 0; i < free_movers.size(); ++i)
    for (unsigned int j = 0; j <= i; ++j)
      inertia(i, j) = modes[free_movers[i]].inertia[free_movers[j]];
  inertia.factorize();
}

Vector HarmonicExtension::respond(const Vector &lacks) const
{
  Vector changes(modes.size());
  if (!free_inertia)
    return changes;
  PackedArray values = free_inertia->make_vector();
  for (unsigned int i = 0; i < free_movers.size(); ++i)
    values[i] = lacks[free_movers[i]];
  free_inertia->solve(values);
  for (unsigned int i = 0; i < free_movers.size(); ++i)
    changes[free_movers[i]] = values[i];
  return changes;
}

void HarmonicExtension::hold_joints(const Data &data, const Vector &velocities,
                                    Vector &changes) const
{
  const std::vector<Vector> &rows = bodies.joint_rows;
  if (rows.empty() || data.gap_rates == nullptr)
    return;
  const auto gap_rates = [&](const Vector &values)
  {
    Vector rates;
    for (const Vector &row : rows)
      rates.push_back(dot(row, values));
    return rates;
  };
  std::vector<Vector> responses;
  const Reactions reactions(rows.size(), [&](std::size_t i)
                            { return gap_rates(responses.emplace_back(respond(rows[i]))); });
  Vector lacks = *data.gap_rates;
  add_multiple(-1, gap_rates(velocities), lacks);
  add_multiple(-1, gap_rates(changes), lacks);
  *data.joint_impulses = reactions(lacks);
  for (std::size_t i = 0; i < rows.size(); ++i)
    add_multiple((*data.joint_impulses)[i], responses[i], changes);
}

void HarmonicExtension::move(const Data &data, Vector &velocities, CellField &potential)
{
  const Vector changes = find_velocities(data, integrals(potential), velocities);
  for (const std::size_t mover : candidates)
    if (changes[mover] != 0)
      add_multiple(changes[mover], modes[mover].potential.value(), potential);
}

Vector HarmonicExtension::find_velocities(const Data &data, Vector lacks, Vector &velocities)
{
  const auto is_plate = [&](std::size_t mover) { return mover >= space.plates.n_rigid(); };
  for (const std::size_t mover : candidates)
    lacks[mover] = data.momenta[mover] - lacks[mover] - own_momentum(mover, velocities);

  if (!data.keeps_contacts)
  {
    free_movers.clear();
    std::copy_if(candidates.begin(), candidates.end(), std::back_inserter(free_movers),
                 [&](std::size_t mover) { return !is_plate(mover) || lacks[mover] < 0; });
  }

  // Murty's method: the first plate that is in the wrong set changes over, until none is. The count
  // ends a cycle that round-off may cause.
  Vector changes;
  for (std::size_t round = 0; round < 10 * candidates.size(); ++round)
  {
    for (const std::size_t mover : free_movers)
      find_mode(mover, data.tolerance);
    weigh();
    changes = respond(lacks);
    hold_joints(data, velocities, changes);
    if (data.keeps_contacts)
      break;

    impulses = lacks;
    for (const std::size_t mover : free_movers)
      for (const std::size_t other : candidates)
        impulses[other] -= modes[mover].inertia[other] * changes[mover];
    for (const std::size_t mover : free_movers)
      impulses[mover] = 0;
    const auto wrong =
        std::find_if(candidates.begin(), candidates.end(),
                     [&](std::size_t mover)
                     { return is_plate(mover) && (impulses[mover] < 0 || changes[mover] > 0); });
    if (wrong == candidates.end())
      break;
    if (impulses[*wrong] < 0)
      free_movers.push_back(*wrong);
    else
      free_movers.erase(std::find(free_movers.begin(), free_movers.end(), *wrong));
    free_inertia.reset();
  }

  add_multiple(1, changes, velocities);
  return changes;
}

unsigned int HarmonicExtension::correct(CellField &potential, double tolerance)
{
  space.problem.assemble(residuals, sums);
  error.assign(mesh.n_nodes(), 0.);
  const unsigned int iterations = solver.solve(sums, error, tolerance);
  n_iterations += iterations;
  if (n_solves++ == 0)
    first_iterations = n_iterations;
  space.problem.subtract_from_cells(error, potential);
  return iterations;
}
} // namespace pontoon::potential
