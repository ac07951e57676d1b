#include "base/coarse_mesh_permit.h"
#include "base/constants.h"
#include "bodies/hull/contacts.h"
#include "bodies/hull/hull.h"
#include "models/shallow/brief.h"
#include "models/shallow/grid/demands.h"
#include "models/shallow/results/fields.h"
#include "models/shallow/solver.h"
#include "shapes/section.h"

#include <pontoon/base/errors.h>
#include <pontoon/models/model.h>

#include <fmt/core.h>

#include <memory>

namespace pontoon::shallow
{
namespace
{
/// Fewer cells or steps than this in the wave's shortest length damp it or slow it visibly.
constexpr double fewest_per_wave = 8;

/// A hull with less than this share of its room left is in contact.
constexpr double least_room = 0.05;

/// SV or SGN in a section: sizes the grid, and shows the solver's state as a Flow.
class ShallowWater : public Model
{
public:
  explicit ShallowWater(const Brief &brief)
      : brief(brief), options(brief.options), scales(brief.scales)
  {
  }

  Plan prepare(const Setting &given_setting, const Wave &given_wave) override;
  void start(const Communicator &communicator) override;
  void advance(double time) override;
  std::vector<std::string> notes() const override;

  std::size_t unknowns() const override
  {
    const Grid &grid = solver->readings().grid;
    return 2 * (grid.n_cells + grid.pools.size() - 1);
  }

  double time_step() const override
  {
    return setting->time_step.value_or(solver->readings().equations.time_step);
  }

  std::map<std::string, double> statistics() const override { return {{"grids", n_grids}}; }
  void serialize(Archive &archive) override;
  bool smooth_in_time() const override { return options.dispersive && !has_land; }

  double time() const override { return solver->time(); }
  std::optional<double> level(Position at) const override { return solver->readings().level(at.x); }
  BodyState body(std::size_t index) const override;
  std::optional<double> shoreline() const override { return solver->readings().shoreline(); }
  Connections connections() const override
  {
    const Linkage &linkage = solver->readings().equations.linkage;
    return linkage.system.connections(linkage.at, linkage.multipliers);
  }
  std::vector<Vector3> line_shape(std::size_t index) const override
  {
    const Linkage &linkage = solver->readings().equations.linkage;
    return linkage.system.line_shape(index, linkage.at);
  }
  std::vector<std::optional<Position>> currents(const std::vector<Position> &places) const override
  {
    std::vector<std::optional<Position>> found(places.size());
    for (std::size_t i = 0; i < places.size(); ++i)
      found[i] = solver->readings().current(places[i].x);
    return found;
  }
  Loads loads() const override { return solver->readings().loads(); }
  Budgets budgets() const override { return solver->readings().budgets(); }
  Fields fields() const override { return reconstruct_fields(solver->readings()); }

private:
  void build(const Array &earlier_edges, const Solver *earlier = nullptr);
  void choose_conditions();
  void take_shapes();
  void check_resolution(double step) const;
  void check_contacts() const;

  const Brief brief;
  Options options;
  const Setting *setting = nullptr;
  const Wave *wave = nullptr;
  WaveScales scales;
  bool has_land = false;
  std::optional<FeltBed> bed;
  std::vector<Remarks::Entry> changed_shapes;
  std::optional<Zones> zones;
  std::optional<Surroundings> surroundings;
  std::optional<Resolution> resolution;
  std::optional<Contacts> contacts;

  /// By body from left to right, the shift of the faces for which the grid is laid.
  Array shifts;

  std::unique_ptr<Solver> solver;
  double n_grids = 1;
};

/// C1 gives a heaving body energy, and has no form for faces that move. Under a deck above the
/// water the current is fast, and C1 would have the deck's corner pay for all that it gains.
void ShallowWater::choose_conditions()
{
  const auto is_afloat = [](const Hull &hull) { return hull.pierces(); };
  options.by_pressure.clear();
  for (const Body &body : setting->bodies)
    options.by_pressure.push_back(
        options.compatibility == Compatibility::automatic
            ? !moves(body) && std::all_of(body.hulls.begin(), body.hulls.end(), is_afloat)
            : options.compatibility == Compatibility::pressure && !roams(body));
}

/// The bed and the hulls as these equations can have them.
void ShallowWater::take_shapes()
{
  check_keels(*setting);
  changed_shapes.clear();
  bed.emplace(*setting, options.dispersive);
  if (const std::optional<std::string> note = bed->note())
    changed_shapes.push_back({"Basin/Depth", *note});
  for (const Body &body : setting->bodies)
  {
    const Keel keel(*setting, body);
    for (std::size_t k = 0; k < body.hulls.size(); ++k)
      if (const Hull &hull = body.hulls[k];
          hull.pierces() && !hull.section.empty() && !has_faces(hull.section))
        changed_shapes.push_back(
            {"Model",
             fmt::format("SGN and SV have upright faces, so they take the keel profile "
                         "nearest to the section of {}, between faces {:.3g} and {:.3g} "
                         "deep at its still waterlines. Pot takes the section itself.",
                         hull_name(body, k), keel.draft(hull.x.begin), keel.draft(hull.x.end))});
  }
  brief.remarks.warnings.insert(brief.remarks.warnings.end(), changed_shapes.begin(),
                                changed_shapes.end());
}

Plan ShallowWater::prepare(const Setting &given_setting, const Wave &given_wave)
{
  setting = &given_setting;
  wave = &given_wave;
  choose_conditions();
  take_shapes();
  has_land = setting->basin.depth.bounds({0, setting->basin.length}).begin <= 0;
  zones = fitted_zones(*setting, *wave, options.dispersive);
  resolution.emplace(*setting, *bed, brief.carried, brief.main_length, *zones, options);

  shifts.clear();
  for (const Body *body : bodies_in_order(*setting))
  {
    const SixDof start = prescribed(*body, 0);
    shifts.push_back(start[rigid::surge] + Keel(*setting, *body).lever * start[rigid::pitch]);
  }
  resolution->shift_faces(shifts);
  if (std::any_of(setting->bodies.begin(), setting->bodies.end(), roams))
    contacts.emplace(*setting);

  const double cells = resolution->count_cells();
  const double step =
      setting->time_step.value_or(options.courant_number * resolution->typical_step());
  Plan plan;
  plan.unknowns = 2 * cells;
  plan.steps = setting->end_time / step;
  plan.seconds = (options.dispersive ? 45e-9 : 18e-9) * plan.unknowns * plan.steps;
  plan.bytes = (options.dispersive ? 44 : 35) * sizeof(double) * cells;
  plan.field_points =
      square(field_subdivisions + 1) / field_subdivisions * (cells + 200. * setting->bodies.size());
  plan.description =
      fmt::format("{:.0f} staggered cells of fourth order, {:.3g} wide where the wave "
                  "starts; Runge-Kutta steps of about {:.3g}",
                  cells, resolution->cell_size(), step);
  return plan;
}

void ShallowWater::start(const Communicator & /*communicator*/)
{
  surroundings.emplace(*setting, *zones, *wave, options.dispersive);
  build({});
}

void ShallowWater::serialize(Archive &archive)
{
  const Array own = solver->laid_edges();
  Array edges = own;
  archive("mesh/edges", edges);
  resolution->serialize(archive);
  if (contacts)
  {
    archive("mesh/shifts", shifts);
    shifts.resize(setting->bodies.size());
    resolution->shift_faces(shifts);
  }
  if (!archive.restoring() || archive.contains("mesh/count"))
    archive("mesh/count", n_grids);
  const Array chosen = options.by_pressure;
  archive("by pressure", options.by_pressure);
  options.by_pressure.resize(chosen.size());
  if (edges != own || options.by_pressure != chosen)
    build(edges);
  solver->serialize(archive);
}

void ShallowWater::build(const Array &earlier_edges, const Solver *earlier)
{
  solver =
      std::make_unique<Solver>(Problem{*setting, options, Grid(*bed, *resolution, earlier_edges),
                                       setting->gravity, scales.amplitude},
                               *surroundings, resolution->typical_step(), earlier);
}

/// A front may be as sharp as it likes, but a wave has to span enough cells and steps.
void ShallowWater::check_resolution(double step) const
{
  if (!scales.period && !scales.position)
    return;
  const double length = wave->scales().shortest_length;
  if (length < CoarseMeshPermit::fewest(fewest_per_wave) * resolution->cell_size())
    throw RangeError(fmt::format(
        "The wave is too short for the grid from t = {:.6g}: its length {:.4g} spans {:.2g} cells, "
        "and needs {}. Raise `Refinement`, or set `Shallow water/Cell size` to auto or below "
        "{:.3g}.",
        solver->time(), length, length / resolution->cell_size(), fewest_per_wave,
        length / fewest_per_wave));

  // In SGN a step can be stable and still far too long.
  const double longest = length / (CoarseMeshPermit::fewest(fewest_per_wave) *
                                   std::sqrt(setting->gravity * scales.depth));
  if (setting->time_step && step > longest)
    throw RangeError(fmt::format("The time step {:.4g} is too long from t = {:.6g}: the wave "
                                 "passes in fewer than {} steps, which "
                                 "would damp it. Set `Time step` to auto or to less than {:.3g}.",
                                 *setting->time_step, solver->time(), fewest_per_wave,
                                 std::min(longest, solver->readings().equations.time_step)));
}

void ShallowWater::advance(double time)
{
  check_resolution(time - solver->time());
  solver->advance(time);
  check_contacts();
  const Readings now = solver->readings();
  const bool is_outgrown = outgrows_grid(now.problem, now.state);
  if (!is_outgrown && !solver->is_strained())
    return;
  if (is_outgrown)
    resolution->follow(demands_of(now.problem, now.state));
  for (const Passage &passage : now.equations.passages)
    shifts[passage.index] = passage.water.shift();
  resolution->shift_faces(shifts);
  build({}, solver.get());
  ++n_grids;
}

void ShallowWater::check_contacts() const
{
  if (!contacts)
    return;
  std::vector<SixDof> displacements(setting->bodies.size());
  for (std::size_t index = 0; index < displacements.size(); ++index)
    displacements[index] = body(index).displacement;
  if (const std::optional<Contacts::Contact> contact = contacts->find(displacements, least_room))
    throw RangeError(
        fmt::format("{}, at time {:.5g}. {}", contact->what, solver->time(), contact->cure));

  // The upright faces of a hull that has pitched far reach further than it does.
  const Readings now = solver->readings();
  const std::vector<Interval> &rest = resolution->pools_at_rest();
  for (const Passage &passage : now.equations.passages)
    for (const Index p : {passage.index, passage.index + 1})
      if (const double depth = -passage.faces[p - passage.index].outer.bed;
          now.grid.pools[p].x.length() < least_room / 2 * smaller(rest[p].length(), depth))
        throw RangeError(fmt::format("{} hits {}, at time {:.5g}. Leave more room, or hold it with "
                                     "stiffer lines or springs.",
                                     passage.body.name,
                                     p == 0                 ? "the left wall"
                                     : p + 1 == rest.size() ? "the right wall"
                                                            : now.equations.passages[p].body.name,
                                     solver->time()));
}

std::vector<std::string> ShallowWater::notes() const
{
  constexpr double harmless = 0.02;
  const double share = solver->share_given();
  std::vector<std::string> notes;
  for (const Remarks::Entry &change : changed_shapes)
    notes.push_back(change.text);
  if (const std::optional<Breaker> &onset = solver->readings().state.onset)
    notes.push_back(fmt::format(
        "The surface sloped by 45 degrees at x = {:.6g}, t = {:.6g}, and steep fronts have broken "
        "since. Without `Shallow water/Breaking = false` they do so from the start, and sooner.",
        onset->x.begin, onset->since));
  if (share > harmless)
    notes.push_back(
        fmt::format("The `pressure` condition at the faces of the free bodies made {:.0f}% of the "
                    "flow's energy. `Shallow water/Compatibility = auto` conserves it.",
                    100 * share));
  return notes;
}

BodyState ShallowWater::body(std::size_t index) const
{
  for (const Passage &passage : solver->readings().equations.passages)
    if (&passage.body == &setting->bodies[index])
      return passage.body_state();
  return {};
}
} // namespace

std::unique_ptr<Model> make_line_model(const Brief &brief)
{
  return std::make_unique<ShallowWater>(brief);
}
} // namespace pontoon::shallow
