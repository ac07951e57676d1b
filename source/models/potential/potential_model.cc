#include "models/potential/potential_model.h"

#include "base/constants.h"
#include "models/potential/geometry/blocks.h"

#include <pontoon/base/errors.h>

#include <fmt/format.h>

#include <cmath>

namespace pontoon::potential
{
namespace
{
void refuse_what_pot_cannot_take(const Setting &setting, const Wave &wave)
{
  const double least_depth = setting.depths().begin;
  if (least_depth < 1e-3 * setting.depth_scale)
    throw InputError("Basin/Depth",
                     fmt::format("The depth falls to {:.4g}, and pot has no shoreline: it needs at "
                                 "least a thousandth of the greatest depth everywhere. End the "
                                 "basin at a wall in water, or use sgn or sv.",
                                 least_depth));

  for (const Body &body : setting.bodies)
    if (setting.dimension == 3 && body.motion != Motion::fixed)
      throw InputError(body.name + "/Motion", "In three dimensions a body has to be fixed.");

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

Geometry::Estimate PotentialModel::choose_geometry()
{
  const Setting &setting = design->setting;
  const auto choose = [&](const std::string &name)
  {
    design->geometry = &dynamic_cast<Geometry &>(find_plugin(Geometry::kind, name));
    return design->geometry->prepare(setting, design->resolution);
  };
  try
  {
    return choose(setting.geometry == "auto" ? "columns" : setting.geometry);
  }
  catch (const IrregularShape &error)
  {
    if (setting.dimension == 2 && setting.geometry == "auto")
      return choose("unstructured");
    throw InputError(
        error.parameter(),
        fmt::format(
            "{} {}", error.what(),
            setting.dimension == 2
                ? "That is not for columns: set Geometry = auto."
                : "In three dimensions Pot cannot mesh that. Smooth it, or run a section."));
  }
}

Plan PotentialModel::prepare(const Setting &setting, const Wave &wave)
{
  refuse_what_pot_cannot_take(setting, wave);
  Mesh::load_libraries();
  design.emplace(setting, wave, overrides);
  const auto [cells, surface_cells, description, notes] = choose_geometry();
  case_notes = notes;
  for (const Body &body : setting.bodies)
    if (body.freeboard && !setting.spans_basin(body))
      case_notes.push_back(fmt::format("Water passes over the deck of {} along x only. None comes "
                                       "on or runs off across its sides.",
                                       body.name));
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

  plan.description =
      fmt::format("{:.0f} cells of degree {} {}, {} solver", cells, degree, description, name);
  return plan;
}

std::unique_lock<std::mutex> PotentialModel::take_turn() const
{
  static std::mutex mutex;
  const bool uses_mpi = design->setting.dimension == 3 || solver->is_iterative();
  return uses_mpi ? std::unique_lock(mutex) : std::unique_lock<std::mutex>();
}

void PotentialModel::start(const Communicator &communicator)
{
  const auto turn = take_turn();
  run = std::make_unique<Run>(*design, *solver, may_spill, communicator);
}

void PotentialModel::advance(double time)
{
  const auto turn = take_turn();
  run->invalidate();
  run->stepper.advance(time);
}

void PotentialModel::serialize(Archive &archive)
{
  const auto turn = take_turn();
  run->invalidate();
  run->stepper.serialize(archive);
}

std::vector<std::string> PotentialModel::notes() const
{
  std::vector<std::string> all = run ? run->stepper.notes() : std::vector<std::string>();
  all.insert(all.begin(), case_notes.begin(), case_notes.end());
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
  return run->space.surface.value(run->stepper.state().data(), *place);
}

BodyState PotentialModel::body(std::size_t index) const
{
  const Vector &state = run->stepper.state();
  return {state[run->space.heaves + index], run->equations.body_velocities[index],
          run->equations.dry_keels.air(index, state.data()),
          run->equations.decks.overtopped(index)};
}

Loads PotentialModel::loads() const
{
  const auto turn = take_turn();
  if (!run->loads)
  {
    const double *shape = run->stepper.state().data();
    run->loads = run->load_integrator(run->sampler, shape);
    run->equations.dry_keels.correct(*run->loads, shape);
    run->equations.decks.correct(*run->loads, shape);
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
  budgets.mass = density * (waterlines.volume(state.data()) + run->equations.decks.volume());
  for (std::size_t i = 0; i < space.potentials; ++i)
    budgets.wave_mass +=
        density * std::abs(state[i]) *
        (i < space.heaves ? waterlines.areas[i] : waterlines.breadth(i - space.heaves));
  budgets.energy = density * run->equations.energy;
  budgets.momentum = density * (run->sampler.momentum() + run->equations.decks.momentum());
  budgets.mass_supplied = density * state[space.mass_supplied];
  budgets.energy_supplied = density * run->stepper.energy_supplied();
  budgets.energy_removed = density * run->stepper.energy_removed(state);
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
