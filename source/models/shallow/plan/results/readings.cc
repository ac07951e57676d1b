#include "models/shallow/plan/results/readings.h"

#include "models/shallow/plan/dynamics/kernels.h"
#include "models/shallow/plan/results/surface.h"

namespace pontoon::shallow::plan
{
namespace
{
constexpr double most_columns = 10000;

/// The terms are the volume, its magnitude, the energy and the momentum along x.
PONTOON_VECTORIZED void find_contents(Block &block, float gravity, bool dispersive)
{
  const Field &level = block.surface, &depth = block.depth, &porosity = block.openings->porosity;
  const Field &u = block.current[0], &v = block.current[1], &cover = block.covered(),
              &inside = block.inside();
  const Field &rise = dispersive ? block.pressure->present_rise : zeros;
  const Field &share = dispersive ? block.pressure->share : zeros;
  const auto &aperture = block.openings->aperture;
  static constexpr Exact nothing{};
  const Exact &by_shape = block.cover ? block.cover->displaced : nothing;
  Columns<double> volume;
  Columns<float> size, energy, momentum;
  for_own_cells(
      [&](Index k, Index i)
      {
        const double displaced = block.floor[k] - block.bed[k],
                     excess = block.level[k] - larger(block.bed[k], 0);
        const float open = inside[k] * porosity[k], raised = excess, taken = displaced;

        // Water that a hull has yet to drive out lies at its keel, whatever the head.
        const float shaped = by_shape[k];
        const float speeds = aperture[0][k] * square(u[k]) + aperture[0][k + 1] * square(u[k + 1]) +
                             aperture[1][k] * square(v[k]) +
                             aperture[1][k + pitch] * square(v[k + pitch]);
        volume[i] += double(open) * (excess - displaced);
        size[i] += open * std::abs(raised);
        energy[i] += inside[k] * depth[k] * speeds / 4 +
                     open * (gravity * (raised * (level[k] - raised / 2) - level[k] * taken -
                                        shaped * (shaped - taken)) +
                             (1 - cover[k]) * share[k] * (depth[k] + taken) * square(rise[k]) / 6);
        momentum[i] +=
            inside[k] * depth[k] * (aperture[0][k] * u[k] + aperture[0][k + 1] * u[k + 1]) / 2;
      });
  const double area = block.cell_area();
  block.tally.terms = {area * volume.sum(), area * size.sum(), area * energy.sum(),
                       area * momentum.sum()};
}

/// The terms are the forces along x on the left wall, on the right one, and on the bed with all
/// other walls.
PONTOON_VECTORIZED void find_thrusts(Block &block, const Problem &problem)
{
  const Field &still = block.still, &aperture = block.openings->aperture[0],
              &inside = block.inside();
  const Field &pressure = problem.options.dispersive ? block.pressure->dispersive : zeros;
  const float gravity = problem.gravity();
  Columns<float> walls, slopes;
  for_own_cells(
      [&](Index k, Index i)
      {
        const float raised = block.surface[k] + smaller(still[k], 0);
        const float thrust =
            gravity * raised * (larger(still[k], 0) + raised / 2) + block.depth[k] * pressure[k];
        const float rise =
            aperture[k] * (still[k - 1] - still[k]) + aperture[k + 1] * (still[k] - still[k + 1]);
        walls[i] += inside[k] * thrust * (aperture[k] - aperture[k + 1]);
        slopes[i] += inside[k] * (gravity * raised + 1.5F * pressure[k]) * rise / 2;
      });
  const Interval ends = problem.setting.basin.x();
  block.tally.terms = {0, 0, block.width[1] * slopes.sum()};
  for (int i = 0; i < side; ++i)
  {
    const double x = block.at(i + 0.5, 0).x;
    if (ends.contains(x))
      block.tally.terms[x - ends.begin < block.width[0] ? 0
                        : ends.end - x < block.width[0] ? 1
                                                        : 2] += block.width[1] * walls[i];
  }
}

std::vector<double> summed_terms(const Mesh &mesh)
{
  std::vector<double> sums(4);
  for (const Block *block : mesh.own)
    for (std::size_t term = 0; term < sums.size(); ++term)
      sums[term] += block->tally.terms[term];
  return sums;
}

/// From the block's own faces.
Position current_in(const Block &block, Position place)
{
  const auto along = [&](int axis, double own, double other)
  {
    const int face = std::min(static_cast<int>(own), side - 1);
    const int row = std::clamp(static_cast<int>(other - 0.5), 0, side - 2);
    const Index k = axis == 0 ? slot(face, row) : slot(row, face), next = strides[axis],
                aside = strides[1 - axis];
    const Field &u = block.current[axis], &porosity = block.openings->porosity;
    const double share = porosity[k + aside] == 0 ? 0 : porosity[k] == 0 ? 1 : other - 0.5 - row;
    const auto in_row = [&](Index first)
    { return u[first] + (own - face) * (u[first + next] - u[first]); };
    return in_row(k) + share * (in_row(k + aside) - in_row(k));
  };
  return {along(0, place.x, place.y), along(1, place.y, place.x)};
}

double inundated_area(const Mesh &mesh)
{
  const Basin &basin = mesh.problem.setting.basin;
  double area = 0;
  for (const Block *block : mesh.own)
    for (int j = 0; j < side; ++j)
      for (int i = 0; i < side; ++i)
        if (const Index k = slot(i, j);
            block->bed[k] >= 0 && block->highest[k] > block->bed[k] &&
            Rectangle{basin.x(), basin.y()}.distance(block->at(i + 0.5, j + 0.5)) == 0)
          area += block->cell_area() * block->openings->porosity[k];
  return mesh.ranks.sum(area);
}

/// The vertical velocity is linear in the height, and so the dispersive pressure a parabola.
void add_column(const Block &block, const Problem &problem, const Spot &corner, double stride,
                Fields &fields)
{
  const double film = problem.film_depth();
  const bool dispersive = problem.options.dispersive;
  const std::size_t first = fields.points.size();
  fields.points.resize(first + 27);
  fields.velocity.resize(first + 27);
  fields.pressure.resize(first + 27);
  fields.potential.resize(first + 27);
  for (int node = 0; node < 9; ++node)
  {
    Spot spot = corner;
    const int right = node % 3, up = node / 3;
    spot.place = corner.place + stride / 2 * Position{1. * right, 1. * up};
    const auto mean = [&](const auto &value, bool needs_water)
    {
      return spot.interpolate(
          [&](Index k)
          {
            return (needs_water ? block.level[k] - block.floor[k] > film
                                : block.openings->porosity[k] > 0)
                       ? value(k)
                       : NAN;
          });
    };
    const auto in_water = [&](const auto &value)
    {
      const double own = mean(value, true);
      return std::isnan(own) ? 0 : own;
    };
    const Basin &basin = problem.setting.basin;
    Position at = block.at(spot.place.x, spot.place.y);
    at = {std::clamp(at.x, basin.x().begin, basin.x().end),
          std::clamp(at.y, basin.y().begin, basin.y().end)};
    const double bed = -problem.setting.depth(at);
    const double displaced = in_water([&](Index k) { return block.floor[k] - block.bed[k]; });
    const double level = mean([&](Index k) { return block.level[k]; }, true);
    const double depth = std::isnan(level) ? 0 : larger(level - displaced - bed, 0);
    const double extra =
        dispersive ? in_water([&](Index k) { return block.pressure->dispersive[k]; }) : 0;
    const double rise =
        in_water([&](Index k) { return inflow(block, block.flux, k, inverse_widths(block)); });
    const Position current = depth > 0 ? current_in(block, spot.place) : Position{};
    for (int layer = 0; layer < 3; ++layer)
    {
      const double share = layer / 2.;
      const std::size_t point = first + node + 9 * layer;
      fields.points[point] = {at.x, at.y, bed + share * depth};
      fields.velocity[point] = {current.x, current.y, share * rise};
      fields.pressure[point] =
          problem.setting.density * (problem.gravity() * (displaced + (1 - share) * depth) +
                                     1.5 * extra * (1 - share * share));
    }
  }
}
} // namespace

Budgets budgets_of(const Solver &solver)
{
  const Mesh &mesh = solver.mesh;
  const Problem &problem = mesh.problem;
  mesh.for_each(mesh.own, [&](Block &block)
                { find_contents(block, problem.gravity(), problem.options.dispersive); });
  std::vector<double> sums = summed_terms(mesh);
  sums.insert(sums.end(), {solver.mass_supplied, solver.energy_supplied, solver.energy_removed});
  mesh.ranks.sum(sums);
  const double density = problem.setting.density;
  const Fleet &fleet = solver.fleet;
  for (std::size_t body = 0; body < problem.setting.bodies.size(); ++body)
    if (const std::optional<GreenWater> &water = fleet[body].green_water)
      sums[3] += water->deck.momentum();
  return {density * (sums[0] + fleet.volume()),
          density * sums[1],
          density * (sums[2] + fleet.energy()),
          density * sums[3],
          density * sums[4],
          density * (sums[5] + fleet.energy_supplied),
          density * (sums[6] + fleet.energy_removed())};
}

Loads loads_of(const Solver &solver)
{
  const Mesh &mesh = solver.mesh;
  const Setting &setting = mesh.problem.setting;
  mesh.for_each(mesh.own,
                [&](Block &block)
                {
                  block.tally.terms = {};
                  if (block.is_awake &&
                      (!setting.basin.depth.is_constant() || mesh.layout.outline->cuts(block)))
                    find_thrusts(block, mesh.problem);
                });
  std::vector<double> sums = summed_terms(mesh);
  mesh.ranks.sum(sums);
  Loads loads{{}, setting.density * sums[0], setting.density * sums[1], setting.density * sums[2]};
  for (std::size_t body = 0; body < setting.bodies.size(); ++body)
    loads.bodies.push_back(solver.fleet.load(body, solver.time()));
  return loads;
}

std::vector<std::optional<Position>> currents_at(const Mesh &mesh,
                                                 const std::vector<Position> &places)
{
  std::vector<double> found(3 * places.size());
  for (std::size_t n = 0; n < places.size(); ++n)
    if (const Spot spot(mesh, places[n]); mesh.owns(spot.leaf))
    {
      const Block &block = *mesh.block(spot.leaf);
      const auto depth = [&](Index k)
      { return block.openings->porosity[k] > 0 ? block.level[k] - block.floor[k] : NAN; };
      if (!(spot.interpolate(depth) > mesh.problem.film_depth()))
        continue;
      const Position current = current_in(block, spot.place);
      found[3 * n] = 1;
      found[3 * n + 1] = current.x;
      found[3 * n + 2] = current.y;
    }
  mesh.ranks.sum(found);
  std::vector<std::optional<Position>> currents(places.size());
  for (std::size_t n = 0; n < places.size(); ++n)
    if (found[3 * n] > 0)
      currents[n] = Position{found[3 * n + 1], found[3 * n + 2]};
  return currents;
}

Flood flood_at(const Mesh &mesh, const std::vector<Position> &places)
{
  constexpr std::size_t size = 5;
  std::vector<double> found(size * places.size());
  for (std::size_t n = 0; n < places.size(); ++n)
    if (const Spot spot(mesh, places[n]); mesh.owns(spot.leaf))
      if (const Block &block = *mesh.block(spot.leaf); block.highest[spot.cell()] > never_wet)
      {
        const Index k = spot.cell();
        const double own[size] = {1, block.highest[k], std::sqrt(block.fastest[k]),
                                  block.highest[k] - block.bed[k],
                                  block.arrival[k] < not_yet ? block.arrival[k] : NAN};
        std::copy_n(own, size, &found[size * n]);
      }
  mesh.ranks.sum(found);
  const Layout &layout = mesh.layout;
  Flood flood{{},
              inundated_area(mesh),
              layout.cell_size(
                  std::min(mesh.finest_level, std::max(layout.shore_level, layout.front_level)))};
  for (auto own = found.begin(); own != found.end(); own += size)
    flood.places.push_back(own[0] > 0 ? Flood::AtPlace{own[1], own[2], own[3], own[4]}
                                      : Flood::AtPlace{NAN, NAN, NAN, NAN});
  return flood;
}

int field_stride(double n_cells)
{
  int stride = 1;
  while (stride < side / 2 && n_cells > most_columns * square(2. * stride))
    stride *= 2;
  return 2 * stride;
}

double field_points(double n_cells)
{
  return 27 * n_cells / square(1. * field_stride(n_cells));
}

Fields fields_of(const Mesh &mesh, int stride)
{
  const Basin &basin = mesh.problem.setting.basin;
  Fields fields;
  fields.subdivisions = 2;
  Spot corner(mesh, {});
  for (const Block *block : mesh.own)
    for (int j = 0; j < side && block->is_awake; j += stride)
      for (int i = 0; i < side; i += stride)
      {
        bool is_wet = false;
        for (int n = 0; n < stride * stride && !is_wet; ++n)
        {
          const int column = i + n % stride, row = j + n / stride;
          is_wet =
              block->level[slot(column, row)] - block->floor[slot(column, row)] >
                  mesh.problem.film_depth() &&
              Rectangle{basin.x(), basin.y()}.distance(block->at(column + 0.5, row + 0.5)) == 0;
        }
        corner.place = {1. * i, 1. * j};
        if (is_wet)
          add_column(*block, mesh.problem, corner, stride, fields);
      }
  return fields;
}
} // namespace pontoon::shallow::plan
