#include "models/shallow/plan/dynamics/solver.h"

#include "models/shallow/plan/dynamics/initial_flow.h"
#include "models/shallow/plan/dynamics/kernels.h"
#include "models/shallow/plan/dynamics/layers.h"
#include "models/shallow/plan/grid/fronts.h"
#include "models/shallow/plan/grid/transfer.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

namespace pontoon::shallow::plan
{
namespace
{
/// Steps between two looks at the fronts, and those for which a new grid is to last.
constexpr int adapting_interval = 8, lasting_steps = 32;

/// In cells: a new grid is fine so far round a body, and is kept until it is so near.
constexpr double body_margin = 10, least_body_margin = 4;

/// A grid is made coarser once no more than this share of its splits is needed.
constexpr double worth_coarsening = 0.8;

/// Leapfrog is stable up to 1.
constexpr double most_courant = 0.95;

void fill_faces(Block &block, const std::array<Pick<float>, 2> &picks)
{
  for (const int axis : {0, 1})
    fill_faces(block, axis, picks[axis]);
}

void apply_drag(Block &block, const Step &step)
{
  for (const int axis : {0, 1})
    for_each(own_faces,
             [&](Index k)
             {
               const Field &drag = block.cover->drag[axis];
               if (block.velocity[axis][k] != 0)
                 block.velocity[axis][k] += step.kick * (drag[k - strides[axis]] + drag[k]) / 2;
             });
}

void fall_asleep(Block &block)
{
  block.velocity = block.flux = block.current = {};
  block.tally = {};
  if (block.pressure)
    block.pressure->solution = {};
}

Blocks with_layers(const Blocks &blocks)
{
  Blocks layered;
  std::copy_if(blocks.begin(), blocks.end(), std::back_inserter(layered),
               [](const Block *block) { return block->layer != nullptr; });
  return layered;
}

/// One at a seam never sleeps, as its neighbour may see water that it does not.
bool stays_awake(Block &block, double dry)
{
  return take_surface(block) > dry || block.cover ||
         std::any_of(block.links.begin(), block.links.end(),
                     [&](const Link &link) { return link.finer != 0 && link.axis >= 0; });
}
} // namespace

double first_reach(const Problem &problem)
{
  return 2 * problem.scales.amplitude;
}

Solver::Solver(const Problem &problem, Layout &layout, const Communicator &ranks)
    : mesh(problem, layout, ranks), fleet(mesh), pressure(mesh), problem(problem), layout(layout),
      entering(Entering::of(problem, layout)), reach(first_reach(problem))
{
  longest = layout.coarse_step();
  std::set<Key> split = wanted_splits(0);
  for (int round = 0;; ++round)
  {
    n_splits = split.size();
    mesh.rebuild({}, {});
    mesh.rebuild(mesh.grow(split), [&](Key key) { return mesh.make_block(key); });
    lay_first_flow();
    const std::set<Key> finer = wanted_splits(adapting_interval);
    if (round == layout.front_level ||
        std::includes(split.begin(), split.end(), finer.begin(), finer.end()))
      break;
    split.insert(finer.begin(), finer.end());
  }
  fit_first_flow();
}

void Solver::lay_first_flow()
{
  const Blocks layered = with_layers(mesh.own);
  if (entering)
  {
    entering->place(layered);
    entering->go_to({});
    for (Block *block : layered)
      entering->aim(*block);
  }
  for (Block *block : mesh.own)
    lay_wave(*block, problem);
  mesh.exchange<double>({pick::of<&Block::level>});
  mesh.for_each(mesh.own,
                [&](Block &block)
                {
                  fill_levels(block, problem.dry_depth());
                  take_surface(block);
                });
}

/// An impulse makes the flow fit the bodies and, in SGN, the walls.
void Solver::fit_first_flow()
{
  fleet.start(longest / 100);
  refresh(true);
  const Step start{0, usual_step(), usual_step(), true};
  fleet.sweep(start);
  if (problem.has_pressure())
    project(start);
  mesh.exchange_faces(pick::faces<&Block::velocity>);
  mesh.for_each(awake,
                [&](Block &block)
                {
                  fill_faces(block, pick::faces<&Block::velocity>);
                  find_fluxes(block, problem, {0, 1e-6 * start.length});
                  block.tally = {};
                  block.fastest = zeros;
                  if (!block.pressure)
                    return;
                  block.pressure->dispersive = block.pressure->change = zeros;
                  block.pressure->present_rise = block.pressure->rise;
                });
  refresh(true);
}

double Solver::usual_step() const
{
  return smaller(problem.options.courant_number, most_courant) * longest / haste;
}

void Solver::kick(const Step &step)
{
  const bool dispersive = problem.options.dispersive;
  const Pick<float> rise = pick::of<&Pressure::present_rise>, age = pick::of<&Pressure::age>;
  if (entering)
    entering->go_to(step);
  mesh.exchange_faces(pick::faces<&Block::current>);
  if (dispersive)
    mesh.exchange<float>({rise, age});
  mesh.for_each(awake,
                [&](Block &block)
                {
                  fill_faces(block, pick::faces<&Block::current>);
                  accelerate(block, problem, step);
                  if (block.cover)
                    apply_drag(block, step);
                  if (block.layer && entering)
                    entering->aim(block);
                  if (block.layer)
                    damp_velocities(block, problem, step);
                  if (!dispersive)
                    return;
                  fill_cells(block, rise);
                  fill_cells(block, age);
                });
}

void Solver::project(const Step &step)
{
  const Options &options = problem.options;
  const Blocks &blocks = options.dispersive ? awake : fleet.blocks;
  const bool breaks = options.breaks_from_start() || overturned >= 0;
  mesh.exchange_faces(pick::faces<&Block::velocity>);
  mesh.for_each(blocks,
                [&](Block &block)
                {
                  for (const Link &link : block.links)
                    if (link.finer > 0 && link.axis >= 0)
                      take_faces(block, link, link.axis, pick::faces<&Block::velocity>[link.axis],
                                 1);
                  if (options.dispersive && !step.is_start)
                    advect_rise(block, problem, step, breaks);
                  assemble(block, problem, step);
                });
  pressure.solve(blocks,
                 [&](PressureSolver::Vector vector) { return fleet.respond(vector, step); });
  mesh.for_each(blocks,
                [&](Block &block)
                {
                  PressureSolver::fill_solution(block);
                  apply_pressure(block, problem, step);
                });
}

void Solver::drift(const Step &step)
{
  mesh.exchange_faces(pick::faces<&Block::velocity>);
  mesh.for_each(awake,
                [&](Block &block)
                {
                  fill_faces(block, pick::faces<&Block::velocity>);
                  find_fluxes(block, problem, step);
                });
  mesh.exchange_faces(pick::faces<&Block::flux>);
  mesh.for_each(awake,
                [&](Block &block)
                {
                  fill_faces(block, pick::faces<&Block::flux>);
                  if (block.layer)
                    damp_levels(block, problem, step);
                  move_water(block, step);
                  settle_seams(block, step.length);
                });
}

void Solver::add_up()
{
  bool overturns = false;
  for (Block *block : awake)
  {
    mass_supplied += block->tally.mass_supplied;
    energy_supplied += block->tally.energy_supplied;
    energy_removed += block->tally.energy_removed;
    overturns = overturns || block->tally.overturns;
    block->tally = {};
  }
  if (problem.options.dispersive && !problem.options.breaks_from_start() && overturned < 0 &&
      mesh.ranks.max(overturns ? 1 : 0) > 0)
    overturned = now;
}

void Solver::refresh(bool is_new_grid)
{
  const bool dispersive = problem.options.dispersive;
  const double dry = problem.dry_depth();
  const Pick<float> pressures = pick::of<&Pressure::dispersive>;
  fleet.press(is_new_grid);
  if (is_new_grid)
    take_new_grid();
  mesh.exchange<double>({pick::of<&Block::level>});
  if (dispersive)
    mesh.exchange<float>({pressures});
  mesh.for_each(mesh.own,
                [&](Block &block)
                {
                  fill_levels(block, dry);
                  const bool was_awake = block.is_awake;
                  block.is_awake = stays_awake(block, dry);
                  if (was_awake && !block.is_awake)
                    fall_asleep(block);
                  if (block.is_awake && dispersive)
                    fill_cells(block, pressures);
                  if (block.is_awake)
                    complete(block, problem, last);
                });
  fleet.mark_dips();

  awake.clear();
  double rate = 1 / layout.coarse_step(), highest = -HUGE_VAL;
  for (Block *block : mesh.own)
    if (block->is_awake)
    {
      awake.push_back(block);
      rate = larger(rate, block->tally.rate);
      highest = larger(highest, block->tally.shoreline);
    }
  longest = smaller(1 / mesh.ranks.max(rate), fleet.longest_step());
  haste = fleet.haste();
  highest = mesh.ranks.max(highest);
  shoreline = highest > -HUGE_VAL ? std::optional(highest) : std::nullopt;
}

void Solver::take_new_grid()
{
  for (const auto &picks : {pick::faces<&Block::velocity>, pick::faces<&Block::flux>})
  {
    mesh.exchange_faces(picks);
    mesh.for_each(mesh.own, [&](Block &block) { fill_faces(block, picks); });
  }
  if (entering)
    entering->place(with_layers(mesh.own));
}

std::set<Key> Solver::wanted_splits(int steps_ahead)
{
  std::vector<Demand> demands = fleet.demands(body_margin, n_steps == 0);
  if (steps_ahead > 0)
    for (const Demand &front : find_fronts(mesh, steps_ahead * longest))
      demands.push_back(front);
  return layout.splits(reach, demands);
}

void Solver::adapt()
{
  const auto has_split = [&](Key key)
  { return mesh.find(key) == Mesh::is_split || !layout.outline->meets(layout.area(key)); };
  bool is_urgent = false;
  for (const Demand &demand : fleet.demands(least_body_margin))
    for (const Key key : layout.keys_in(demand.area, std::max(demand.level - 1, 0)))
      is_urgent = is_urgent || (demand.level > 0 && !has_split(key));
  if (shoreline && *shoreline > 0.8 * reach)
  {
    reach = 1.5 * larger(reach, *shoreline);
    is_urgent = true;
  }
  if (!is_urgent && (n_steps % adapting_interval != 0 || layout.front_level == 0))
    return;

  const std::set<Key> split = wanted_splits(adapting_interval);
  if (std::all_of(split.begin(), split.end(), has_split) &&
      split.size() >= worth_coarsening * n_splits)
    return;
  n_splits = split.size();
  regrid(mesh, wanted_splits(lasting_steps));
  ++n_grids;
  refresh(true);
}

void Solver::advance(double time, const Water &water)
{
  const Step step{now, time - now, (last.length + time - now) / 2};
  if (step.length > 1.001 * longest)
    throw RangeError(
        fmt::format("The time step {:.4g} is too long from t = {:.6g}: the stable one is "
                    "{:.3g}. Set `Time step` to auto, or to less than that.",
                    step.length, now, longest));
  fleet.push(step, water);
  kick(step);
  if (problem.has_pressure())
    project(step);
  fleet.take_pressure(step);
  drift(step);
  fleet.move(step);
  now = time;
  last = step;
  ++n_steps;
  add_up();
  refresh(false);
  if (!(longest > 0))
    throw RangeError(
        fmt::format("The flow has become too violent for the grid at t = {:.6g}. Lower "
                    "Shallow water/Courant number.",
                    now));
  adapt();
}

void Solver::serialize(Archive &archive)
{
  std::vector<double> totals{mass_supplied, energy_supplied, energy_removed};
  mesh.ranks.sum(totals);
  archive("totals", totals);
  archive("time", now);
  archive("last step's start", last.time);
  archive("last step", last.length);
  archive("steps", n_steps);
  archive("overturned", overturned);
  archive("mesh/count", n_grids);
  archive("mesh/reach", reach);
  archive("mesh/splits", n_splits);
  fleet.serialize(archive);
  plan::serialize(mesh, archive);
  if (!archive.restoring())
    return;
  totals.resize(mesh.ranks.rank() == 0 ? 3 : 0);
  totals.resize(3);
  std::tie(mass_supplied, energy_supplied, energy_removed) =
      std::tie(totals[0], totals[1], totals[2]);
  refresh(true);
}
} // namespace pontoon::shallow::plan
