#include "base/coarse_mesh_permit.h"
#include "base/constants.h"
#include "bodies/hull/contacts.h"
#include "models/grounding.h"
#include "models/shallow/brief.h"
#include "models/shallow/plan/results/readings.h"
#include "models/shallow/plan/results/surface.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

namespace pontoon::shallow
{
namespace plan
{
namespace
{
/// Fewer cells than this in the wave's shortest length damp it or slow it visibly.
constexpr double fewest_per_wave = 8;

/// A hull with less than this share of its room left is in contact.
constexpr double least_room = 0.05;

/// Of the volume that a hull displaces, the share that may be water over a part of it.
constexpr double most_overhang = 0.05;

/// Of depth and gravity, whose products have to fit into single precision.
constexpr double least_scale = 1e-6;

/// The memory while a checkpoint is written, over that of the blocks.
constexpr double with_checkpoint = 3;

/// SV or SGN in plan: sizes the grid, and shows the solver's state as a Flow.
class PlanModel : public Model, public Grounding
{
public:
  explicit PlanModel(const Brief &brief) : brief(brief) {}

  Plan prepare(const Setting &setting, const Wave &wave) override;
  void start(const Communicator &communicator) override;
  void advance(double time) override;
  void serialize(Archive &archive) override;
  std::vector<std::string> notes() const override;

  std::size_t unknowns() const override
  {
    return per_cell() * side * side * solver->mesh.leaves.size();
  }
  double time_step() const override
  {
    return problem->setting.time_step.value_or(solver->usual_step());
  }
  bool smooth_in_time() const override { return false; }
  std::map<std::string, double> statistics() const override
  {
    return {{"grids", solver->n_grids}, {"iterations", std::round(solver->pressure.n_iterations)}};
  }

  double time() const override { return solver->time(); }
  std::optional<double> level(Position at) const override { return surface->level(at); }
  BodyState body(std::size_t index) const override { return solver->fleet.state(index); }
  bool is_aground(std::size_t body) const override { return solver->fleet[body].is_aground; }
  std::optional<double> shoreline() const override
  {
    return problem->has_land ? solver->shoreline : std::nullopt;
  }
  std::vector<std::optional<Position>> currents(const std::vector<Position> &places) const override
  {
    return currents_at(solver->mesh, places);
  }
  std::optional<Flood> flood(const std::vector<Position> &places) const override
  {
    return flood_at(solver->mesh, places);
  }
  Connections connections() const override { return solver->fleet.connections(); }
  std::vector<Vector3> line_shape(std::size_t index) const override
  {
    return solver->fleet.line_shape(index);
  }
  Loads loads() const override;
  Budgets budgets() const override;
  Fields fields() const override { return fields_of(solver->mesh, stride); }

private:
  std::size_t per_cell() const { return brief.options.dispersive ? 4 : 3; }
  std::vector<Demand> take_bodies();
  void check_bodies() const;
  void sample_water(const std::vector<Vector3> &points, WaterSample *samples) const;
  void take_state();

  const Brief brief;
  std::optional<Problem> problem;
  std::optional<Layout> layout;
  std::optional<Contacts> contacts;
  std::optional<Solver> solver;
  std::optional<Surface> surface;
  int stride = 2;

  /// Several observers ask for these.
  mutable std::optional<Loads> known_loads;
  mutable std::optional<Budgets> known_budgets;
};

/// Refuses those that have water over them, and returns what the others need of the grid.
std::vector<Demand> PlanModel::take_bodies()
{
  const Setting &setting = problem->setting;
  const double cell = layout->cell_size(layout->body_level);
  std::vector<Demand> demands;
  for (const Body &body : setting.bodies)
  {
    if (body.hulls.front().surface && !body.hulls.front().stands_on_bed)
      if (const double excess =
              HullColumns(setting, body, cell).volume * setting.density / body.displaced_mass - 1;
          excess > most_overhang)
        throw InputError(
            body.name + "/Hull file",
            fmt::format("SGN and SV have no water over any part of a hull, and would make "
                        "this one displace {:.0f}% more. Use `pontoon response`.",
                        100 * excess));
    demands.push_back({widened({body.x, body.y}, 12 * cell), layout->body_level});
  }
  if (std::any_of(setting.bodies.begin(), setting.bodies.end(), moves))
    contacts.emplace(setting, true);
  return demands;
}

Plan PlanModel::prepare(const Setting &setting, const Wave &wave)
{
  const Options &options = brief.options;
  problem.emplace(Problem{setting, wave, options, brief.carried, setting.depths().begin <= 0});
  for (const double scale : {setting.depth_scale, setting.gravity})
    if (scale < least_scale || scale > 1 / least_scale)
      throw InputError(
          scale == setting.gravity ? "Gravity" : "Basin/Depth",
          fmt::format("{:g} is out of range for SGN and SV in three dimensions. Choose "
                      "units in which it lies between {:g} and {:g}.",
                      scale, least_scale, 1 / least_scale));
  layout.emplace(*problem);
  const WaveScales own = wave.scales();
  if ((own.period || own.position) &&
      own.shortest_length < CoarseMeshPermit::fewest(fewest_per_wave) * layout->cell_size(0))
    throw InputError(options.cell_size ? "Shallow water/Cell size" : "Refinement",
                     fmt::format("The wave's length {:.4g} spans {:.2g} cells, and needs {}. Raise "
                                 "`Refinement`, or set `Shallow water/Cell size` to auto.",
                                 own.shortest_length, own.shortest_length / layout->cell_size(0),
                                 fewest_per_wave));
  const auto [cells, longest] = layout->cost(layout->splits(first_reach(*problem), take_bodies()));
  const double step = setting.time_step.value_or(options.courant_number * longest);
  stride = field_stride(cells);

  Plan plan;
  plan.unknowns = per_cell() * cells;
  plan.steps = setting.end_time / step;
  plan.seconds = 30e-9 * plan.unknowns * plan.steps;
  plan.bytes = with_checkpoint *
               (sizeof(Block) + (problem->has_pressure() ? sizeof(Pressure) : 0)) * cells /
               (side * side);
  plan.field_points = field_points(cells);
  plan.description =
      fmt::format("{:.0f} staggered cells of second order in blocks of {} by {}, {:.3g} wide",
                  cells, side, side, layout->cell_size(0));
  if (problem->has_land)
    plan.description +=
        fmt::format(", {:.3g} at the shore", layout->cell_size(layout->shore_level));
  if (!setting.bodies.empty())
    plan.description +=
        fmt::format(", {:.3g} at the bodies", layout->cell_size(layout->body_level));
  plan.description += fmt::format("; leapfrog steps of about {:.3g}", step);
  return plan;
}

void PlanModel::start(const Communicator &communicator)
{
  solver.emplace(*problem, *layout, communicator);
  surface.emplace(solver->mesh, solver->fleet);
  take_state();
}

void PlanModel::take_state()
{
  known_loads.reset();
  known_budgets.reset();
  surface->update();
}

void PlanModel::sample_water(const std::vector<Vector3> &points, WaterSample *samples) const
{
  std::vector<Position> places(points.size());
  std::transform(points.begin(), points.end(), places.begin(), in_plan);
  const std::vector<std::optional<Position>> flow = currents(places);
  for (std::size_t n = 0; n < places.size(); ++n)
    if (flow[n])
      samples[n] = {samples[n].velocity + Vector3{flow[n]->x, flow[n]->y, 0},
                    surface->head(places[n])};
}

void PlanModel::advance(double time)
{
  known_loads.reset();
  known_budgets.reset();
  solver->advance(time, [this](const std::vector<Vector3> &points, WaterSample *samples)
                  { sample_water(points, samples); });
  take_state();
  check_bodies();
  if (solver->overturned >= 0 && brief.options.overturning == Overturning::stop)
    throw RangeError(
        fmt::format("The surface slopes by 45 degrees at t = {:.6g}, and would overturn. "
                    "Set Shallow water/Breaking = true to go on with a bore.",
                    solver->overturned));
}

void PlanModel::check_bodies() const
{
  const Setting &setting = problem->setting;
  std::vector<SixDof> displacements;
  for (std::size_t index = 0; index < setting.bodies.size(); ++index)
  {
    displacements.push_back(body(index).displacement);
    if (!setting.bodies[index].may_run_dry && solver->fleet[index].air > 0)
      throw RangeError(
          fmt::format("The keel of {} leaves the water at time {:.5g}. Give it a greater "
                      "draft, or let the run go on with a dry keel.",
                      setting.bodies[index].name, time()));
  }
  if (contacts)
    if (const std::optional<Contacts::Contact> contact = contacts->find(displacements, least_room))
      throw RangeError(fmt::format("{}, at time {:.5g}. {}", contact->what, time(), contact->cure));
}

void PlanModel::serialize(Archive &archive)
{
  solver->serialize(archive);
  if (archive.restoring())
    take_state();
}

Loads PlanModel::loads() const
{
  if (!known_loads)
    known_loads = loads_of(*solver);
  return *known_loads;
}

Budgets PlanModel::budgets() const
{
  if (!known_budgets)
    known_budgets = budgets_of(*solver);
  return *known_budgets;
}

std::vector<std::string> PlanModel::notes() const
{
  std::vector<std::string> notes;
  if (solver->overturned >= 0 && brief.options.overturning == Overturning::go_on)
    notes.push_back(
        fmt::format("The surface sloped by 45 degrees at t = {:.6g}, and steep fronts have "
                    "broken since. Without `Shallow water/Breaking = false` they do so "
                    "from the start, and sooner.",
                    solver->overturned));
  return notes;
}
} // namespace
} // namespace plan

std::unique_ptr<Model> make_plan_model(const Brief &brief)
{
  return std::make_unique<plan::PlanModel>(brief);
}
} // namespace pontoon::shallow
