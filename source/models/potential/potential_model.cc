#include "models/potential/potential_model.h"

#include "base/constants.h"
#include "base/limits.h"
#include "base/memory_archive.h"
#include "base/threads.h"
#include "bodies/hydrostatics/statics.h"
#include "models/potential/geometry/choice.h"
#include "models/potential/geometry/hull.h"

#include <pontoon/base/errors.h>

#include <fmt/format.h>

#include <cmath>

namespace pontoon::potential
{
namespace
{
/// A mesh that the waves have outgrown is made finer by this factor, up to the next two in all. At
/// those a run goes some hundred times slower than on its first mesh.
constexpr double refining_factor = 1.5;
constexpr double most_shortening_2d = 12;
constexpr double most_shortening_3d = 3.5;

/// The part of a displacement that a new mesh takes up. Only a flat keel can be laid at a yaw.
SixDof drift_in(const Body &body, const SixDof &displacement)
{
  return {{displacement[rigid::surge], displacement[rigid::sway], 0},
          {0, 0, body.hulls.front().draft.is_constant() ? displacement[rigid::yaw] : 0}};
}

/// Of one step. A body that moves deforms the mesh, and adds a solve for each of its motions. The
/// numbers are fitted to the jobs of tests/driver/jobs.cc.
double seconds_per_unknown(const Setting &setting)
{
  const auto any = [&](auto test)
  { return std::any_of(setting.bodies.begin(), setting.bodies.end(), test); };
  const auto heaves = [](const Body &body) { return moves_in(body, rigid::heave); };
  return (setting.dimension == 2 ? 0.4e-6 : 0.9e-6) * (any(roams) ? 2.5 : any(heaves) ? 1.5 : 1);
}

void refuse_what_pot_cannot_take(const Setting &setting, const Wave &wave)
{
  require_meshable(setting);
  // Miche's limit, with a margin so that the run decides the doubtful cases.
  if (const WaveScales scales = wave.scales(); scales.period)
  {
    const double length = scales.shortest_length;
    const double highest = 0.08 * length * std::tanh(2 * pi * scales.depth / length);
    if (scales.amplitude > highest)
      throw InputError("Wave/Amplitude",
                       fmt::format("A regular wave of this length breaks at an amplitude below "
                                   "{:.3g}, and pot cannot follow that. Lower the amplitude.",
                                   highest));
  }
}
} // namespace

void PotentialModel::declare(Parameters &parameters)
{
  overrides.declare(parameters);
  parameters.add("Potential/Spilling", may_spill,
                 "Whether waves may break, with a loss that is counted. If not, the run stops at "
                 "the first that does.");
  parameters.add("Potential/Laplace solver", solver_name,
                 "direct, multigrid, or the name of a plugin. auto is direct in two dimensions "
                 "and multigrid in three.");
}

Geometry::Estimate PotentialModel::enter(const Stage &next)
{
  run.reset();
  stage = next;
  resolution = design->resolution.shortened(stage.shortening);
  placed = design->setting;
  for (std::size_t body = 0; body < stage.drifts.size(); ++body)
    move_rest(placed, body, stage.drifts[body]);
  outline_steep_bilges(placed);

  const auto [geometry, estimate] = choose_geometry(placed, resolution.value(), find_plugin);
  design->geometry = geometry;
  return estimate;
}

Plan PotentialModel::prepare(const Setting &setting, const Wave &wave)
{
  refuse_what_pot_cannot_take(setting, wave);
  Mesh::load_libraries();
  design.emplace(setting, wave, overrides);
  Stage first;
  for (const Body &body : setting.bodies)
    first.drifts.push_back(drift_in(body, prescribed(body, 0)));
  const auto [cells, surface_cells, description, notes] = enter(first);
  case_notes = notes;
  const unsigned int degree = design->resolution.degree();

  const char *usual_solver = setting.dimension == 2 ? "direct" : "multigrid";
  const std::string name = solver_name == "auto" ? usual_solver : solver_name;
  try
  {
    solver = &dynamic_cast<LaplaceSolver &>(find_plugin(LaplaceSolver::kind, name));
  }
  catch (const InputError &error)
  {
    throw InputError("Potential/Laplace solver", error.what());
  }

  Plan plan;
  const double surface_nodes = surface_cells * std::pow(degree, setting.dimension - 1);
  plan.unknowns = std::round(cells * std::pow(degree, setting.dimension) + surface_nodes);
  plan.field_points = cells * std::pow(degree + 1, setting.dimension);
  plan.steps =
      std::ceil(setting.end_time / setting.time_step.value_or(design->resolution.time_step()));

  const double history =
      solver->is_iterative() ? 2 * SolutionHistory::capacity * sizeof(double) : 0;
  plan.bytes = plan.unknowns * (270 + history + solver->prepare(setting.dimension, degree)) +
               plan.field_points * 160 + cells * 1000;
  plan.seconds = seconds_per_unknown(setting) * plan.unknowns * plan.steps;

  plan.description =
      fmt::format("{:.0f} cells of degree {} {}, {} solver", cells, degree, description, name);
  return plan;
}

std::unique_lock<std::recursive_mutex> PotentialModel::take_turn() const
{
  const bool uses_mpi = design->setting.dimension == 3 || solver->is_iterative();
  return uses_mpi ? take_turn_at_libraries() : std::unique_lock<std::recursive_mutex>();
}

void PotentialModel::start(const Communicator &communicator)
{
  const auto turn = take_turn();
  ranks = communicator;
  build();
  run->stepper.start();
}

void PotentialModel::build()
{
  run = std::make_unique<Run>(*design, placed, resolution.value(), *solver, may_spill, ranks);
  run->stepper.may_refine = may_refine();
}

bool PotentialModel::may_change_mesh() const
{
  // A plugin's solver is promised one mesh.
  return solver_name == "auto" || solver_name == "direct" || solver_name == "multigrid";
}

bool PotentialModel::may_refine() const
{
  const bool is_section = placed.dimension == 2;
  return may_change_mesh() && !overrides.cell_size && !placed.time_step &&
         stage.shortening * refining_factor <=
             (is_section ? most_shortening_2d : most_shortening_3d) &&
         unknowns() * std::pow(refining_factor, placed.dimension) <=
             (is_section ? limits::unknowns_2d : limits::unknowns_3d);
}

std::optional<PotentialModel::Stage> PotentialModel::next_stage() const
{
  Stage next = stage;
  next.shortening *= run->stepper.is_outgrown ? refining_factor : 1;
  bool is_due = run->stepper.is_outgrown;
  for (const DeformationZone &zone : run->space.mesh->zones)
  {
    const std::size_t owner = run->space.plates.owner(zone.hull_index);
    SixDof &drift = next.drifts[owner] = drift_in(placed.bodies[owner], body(owner).displacement);

    // A yaw gives a hull other plates, so those have to be on their keel first.
    if (run->equations.dry_keels.is_loose(zone.hull_index))
      drift[rigid::yaw] = stage.drifts[owner][rigid::yaw];
    is_due = is_due ||
             zone.strain(SixDof(drift).add(-1, stage.drifts[owner])) > zone.remeshing_threshold;
  }
  return is_due ? std::optional(next) : std::nullopt;
}

void PotentialModel::change_mesh(const Stage &next)
{
  const double now = time();
  if (!may_change_mesh())
    throw RangeError(
        fmt::format("A body has moved too far for its mesh at time {:.5g}, and a plugin's "
                    "solver cannot change to another. Set Potential/Laplace solver = auto.",
                    now));
  MemoryArchive state;
  run->stepper.serialize(state);
  state.is_restoring = true;
  const auto carry_to = [&](const Stage &target)
  {
    enter(target);
    build();
    return run->stepper.serialize(state, TimeStepper::Origin::other_mesh);
  };

  const Stage last = stage;
  std::string fault = "The surface does not fit it.";
  try
  {
    if (carry_to(next))
      return;
  }
  catch (const InputError &error)
  {
    fault = error.what();
  }
  carry_to(last);
  throw RangeError(fmt::format("The water has outgrown its mesh at time {:.5g}, and no new one can "
                               "be made. {} Hold the bodies closer, or raise Refinement.",
                               now, fault));
}

void PotentialModel::advance(double time)
{
  const auto turn = take_turn();
  run->invalidate();
  run->stepper.advance(time);
  if (const std::optional<Stage> next = next_stage())
    change_mesh(*next);
}

void PotentialModel::serialize(Archive &archive)
{
  const auto turn = take_turn();
  if (!archive.restoring() || archive.contains("stage/shortening"))
  {
    Stage stored = stage;
    archive("stage/shortening", stored.shortening);
    for (const std::size_t motion : rigid::level)
    {
      Vector drifts;
      for (const SixDof &drift : stored.drifts)
        drifts.push_back(drift[motion]);
      archive(std::string("stage/") + rigid::names[motion], drifts);
      for (std::size_t body = 0; body < std::min(drifts.size(), stored.drifts.size()); ++body)
        stored.drifts[body][motion] = drifts[body];
    }
    stored.shortening = std::clamp(stored.shortening, 1., most_shortening_2d);
    if (stored.shortening != stage.shortening || stored.drifts != stage.drifts)
    {
      enter(stored);
      build();
    }
  }
  run->invalidate();
  run->stepper.serialize(archive);
}

std::vector<std::string> PotentialModel::notes() const
{
  std::vector<std::string> all = run ? run->stepper.notes() : std::vector<std::string>();
  all.insert(all.begin(), case_notes.begin(), case_notes.end());
  if (stage.shortening != 1)
    all.push_back(fmt::format("The flow made shorter waves than the first mesh could carry, so the "
                              "cells were made up to {:.2g} times shorter on the way.",
                              stage.shortening));
  return all;
}

std::map<std::string, double> PotentialModel::statistics() const
{
  const HarmonicExtension &extension = run->equations.extension;
  if (!solver->is_iterative())
    return {};
  return {{"laplace.first_iterations", extension.first_iterations},
          {"laplace.mean_iterations",
           static_cast<double>(extension.n_iterations) / extension.n_solves}};
}

std::optional<double> PotentialModel::level(Position position) const
{
  const std::optional<SurfaceMesh::Place> place = run->equations.waterlines.locate(position);
  if (!place)
    return {};
  return run->space.surface.whole().value(run->stepper.levels(), *place);
}

BodyState PotentialModel::body(std::size_t index) const
{
  const Equations &equations = run->equations;
  const double *shape = run->stepper.state().data();
  const SixDof place = equations.bodies.displacement(index, shape);
  const SixDof velocity = run->space.plates.gather(index, equations.body_velocities.data());
  BodyState state{place, velocity};
  for (std::size_t hull = 0; hull < run->space.hulls.size(); ++hull)
    if (run->space.hulls[hull].owner == index)
    {
      state.air += equations.dry_keels.air(hull, shape);
      state.overtopped += equations.decks.overtopped(hull);
    }
  return state;
}

Connections PotentialModel::connections() const
{
  const auto turn = take_turn();
  if (!design->setting.joints.empty())
    run->sampler.update();
  Vector multipliers = run->equations.joint_forces;
  for (double &multiplier : multipliers)
    multiplier *= design->setting.density;
  const RigidBodies &bodies = run->equations.bodies;
  return bodies.system.connections(bodies.at, multipliers);
}

std::vector<Vector3> PotentialModel::line_shape(std::size_t index) const
{
  const RigidBodies &bodies = run->equations.bodies;
  return bodies.system.line_shape(index, bodies.at);
}

Loads PotentialModel::loads() const
{
  const auto turn = take_turn();
  if (!run->loads)
  {
    const double *shape = run->stepper.state().data();
    Loads by_hull = run->load_integrator(run->sampler, shape);
    run->equations.add_loads(by_hull, shape);
    run->loads = gather_by_body(run->space, by_hull);
  }
  return *run->loads;
}

Budgets PotentialModel::budgets() const
{
  const Discretization &space = run->space;
  const Vector &state = run->stepper.state();
  const double density = space.setting.density;

  Budgets budgets;
  const Waterlines &waterlines = run->equations.waterlines;
  budgets.mass = density * run->equations.volume(state.data());
  Vector sizes(space.potentials);
  for (std::size_t i = 0; i < sizes.size(); ++i)
    sizes[i] = density * std::abs(state[i]);
  budgets.wave_mass = space.surface.part.dot(sizes.data(), waterlines.areas.data());
  for (std::size_t i = space.heaves; i < sizes.size(); ++i)
    budgets.wave_mass += sizes[i] * std::abs(run->equations.normals.breadth(i - space.heaves));
  const double in_lines = run->equations.bodies.system.stored_energy(run->equations.bodies.at);
  budgets.energy = density * run->equations.energy + in_lines;
  budgets.momentum = density * (run->sampler.momentum() + run->equations.decks.momentum());
  budgets.mass_supplied = density * state[space.mass_supplied];
  budgets.energy_supplied = density * run->stepper.energy_supplied();
  budgets.energy_removed = density * run->stepper.energy_removed(state) - in_lines;
  return budgets;
}

Fields PotentialModel::fields() const
{
  const auto turn = take_turn();
  return run->sampler.fields();
}

PONTOON_REGISTER(PotentialModel, "pot",
                 "Fully nonlinear potential flow by high-order finite elements, in two or three "
                 "dimensions.");
} // namespace pontoon::potential
