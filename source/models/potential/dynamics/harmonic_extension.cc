#include "models/potential/dynamics/harmonic_extension.h"

#include "base/vectors.h"

#include <cmath>

namespace pontoon::potential
{
HarmonicExtension::HarmonicExtension(Discretization &space, const Keels &keels,
                                     LaplaceSolver &solver)
    : space(space), mesh(*space.mesh), solver(solver),
      direct(dynamic_cast<DirectSolver *>(&solver)), keels(keels),
      description(2 * space.surface.size() + space.setting.bodies.size()), residuals(space.batches)
{
  for (std::size_t b = 0; b < space.setting.bodies.size(); ++b)
    if (space.setting.bodies[b].motion == Motion::free_heave)
      free_bodies.push_back(b);
  modes.resize(free_bodies.size(), residuals);
  inertia = Skyline::dense(free_bodies.size());
  impulses = inertia.make_vector();
  solver.start(space.problem);
}

bool HarmonicExtension::reshape(const double *shape)
{
  space.motion.place(shape, space.placement);
  if (mesh.communicator.max(space.cells.reshape(space.placement) ? 0 : 1) > 0)
    return false;
  solver.update();
  if (solver.is_iterative())
    std::copy_n(shape, space.surface.size(), description.begin());

  for (unsigned int i = 0; i < free_bodies.size(); ++i)
  {
    residuals.set_zero();
    modes[i].set_zero();
    keels.add(free_bodies[i], -1, residuals);
    correct(modes[i], 0);
    for (unsigned int j = 0; j <= i; ++j)
      inertia(i, j) = keels.integral(free_bodies[j], modes[i]);
    inertia(i, i) += space.setting.bodies[free_bodies[i]].mass / space.setting.density +
                     keels.corner_masses[free_bodies[i]];
  }
  inertia.factorize();
  return true;
}

void HarmonicExtension::solve(const Data &data, SolutionHistory &history, Vector &velocities,
                              CellField &potential)
{
  if (data.momenta != nullptr)
    for (const std::size_t body : free_bodies)
      velocities[body] = 0;

  potential.set_zero();
  space.trace.apply(data.surface_values, potential.data());
  if (solver.is_iterative())
  {
    describe(data, velocities);
    guess.assign(mesh.n_nodes(), 0.);
    history.guess(description, guess);
    space.problem.add_to_cells(1, guess, potential);
  }

  space.cells.stiffness(potential, residuals);
  if (data.source != nullptr)
    add_multiple(1, *data.source, residuals);
  for (std::size_t body = 0; body < velocities.size(); ++body)
    keels.add(body, -velocities[body], residuals);
  correct(potential, data.tolerance);

  if (solver.is_iterative())
  {
    add_multiple(-1, error, guess);
    history.remember(description, guess);
  }
  if (data.momenta != nullptr)
    move_free_bodies(data.momenta, velocities, potential);
}

void HarmonicExtension::describe(const Data &data, const Vector &velocities)
{
  // The levels, which reshape() left in front, count as lengths; these two scale to match.
  const double depth = space.setting.depth_scale;
  const double speed = std::sqrt(space.setting.gravity * depth);
  const std::size_t n = space.surface.size();
  for (std::size_t node = 0; node < n; ++node)
    description[n + node] = data.surface_values[node] / speed;
  for (std::size_t body = 0; body < velocities.size(); ++body)
    description[2 * n + body] = velocities[body] * depth / speed;
}

void HarmonicExtension::move_free_bodies(const double *momenta, Vector &velocities,
                                         CellField &potential)
{
  for (std::size_t i = 0; i < free_bodies.size(); ++i)
    impulses[i] = momenta[free_bodies[i]] - keels.integral(free_bodies[i], potential);
  inertia.solve(impulses);
  for (std::size_t i = 0; i < free_bodies.size(); ++i)
  {
    velocities[free_bodies[i]] = impulses[i];
    add_multiple(impulses[i], modes[i], potential);
  }
}

void HarmonicExtension::correct(CellField &potential, double tolerance)
{
  if (direct != nullptr)
    return direct->relax(residuals, potential);

  space.problem.assemble(residuals, sums);
  error.assign(mesh.n_nodes(), 0.);
  n_iterations += solver.solve(sums, error, tolerance);
  if (n_solves++ == 0)
    first_iterations = n_iterations;
  space.problem.add_to_cells(-1, error, potential);
}
} // namespace pontoon::potential
