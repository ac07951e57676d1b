#include "models/shallow/plan/bodies/green_water.h"

#include "models/shallow/plan/dynamics/kernels.h"
#include "models/shallow/plan/grid/spot.h"
#include "setting/outlines.h"

namespace pontoon::shallow::plan
{
namespace
{
/// In cells from the waterline: where the hull's side has ended.
constexpr double first_open = 1.25;

/// A sink ends where it has fallen by e to this power.
constexpr double sink_length = 4;

/// Places along an edge at which the cells are picked.
constexpr int n_strands = 4;

/// The weight of the cell at the waterline, which serves if there is no open one.
constexpr double last_resort = 1e-9;

/// Several hulls, and one above the water, have one deck over all.
Hull decked_hull(const Body &body)
{
  if (body.hulls.size() == 1 && body.hulls.front().pierces())
    return body.hulls.front();
  Hull box;
  box.x = body.x;
  box.y = body.y;
  for (const Hull &hull : body.hulls)
    box.x = {smaller(box.x.begin, hull.x.begin), larger(box.x.end, hull.x.end)};
  return box;
}

bool is_open(const Block &block, Index k)
{
  return block.openings->porosity[k] > 0 && block.inside()[k] > 0 &&
         block.covered()[k] < mostly_covered;
}
} // namespace

GreenWater::GreenWater(const Mesh &mesh, const Body &body)
    : GreenWater(mesh, decked_hull(body), body.freeboard.value_or(0))
{
}

GreenWater::GreenWater(const Mesh &mesh, const Hull &hull, double freeboard)
    : deck(mesh.problem.setting, hull, freeboard), mesh(mesh), freeboard(freeboard),
      cell(mesh.layout.cell_size(mesh.layout.body_level))
{
  const Path waterline(closed(outline_of(hull)));
  for (const Deck::Edge &edge : deck.edges())
  {
    const double along = waterline.nearest(deck.middle() + edge.place);
    const Polyline piece = waterline.part(along - edge.length / 2, along + edge.length / 2);
    const Position way = piece.back() - piece.front();
    mouths.push_back({waterline.at(along), 1 / norm(way) * Position{way.y, -way.x}});
  }
}

Position GreenWater::outside(const Attitude &attitude, std::size_t edge, double cells,
                             double along) const
{
  const auto [place, normal] = mouths[edge];
  const Position rest = place + cells * cell * normal + along * Position{-normal.y, normal.x};
  return in_plan(attitude({rest.x, rest.y, 0}));
}

Deck::Place GreenWater::place_of(const Attitude &attitude) const
{
  return {attitude({deck.middle().x, deck.middle().y, freeboard})[2] - freeboard,
          attitude.rows[2][0], attitude.rows[2][1]};
}

double GreenWater::advance(const Attitude &attitude, double step)
{
  // Each edge's level, and the length of surface behind it.
  std::vector<double> found(2 * mouths.size());
  for (std::size_t edge = 0; edge < mouths.size(); ++edge)
    if (const Spot spot(mesh, outside(attitude, edge, first_open, 0)); mesh.owns(spot.leaf))
    {
      const Block &block = *mesh.block(spot.leaf);
      const double level = spot.interpolate(
          [&](Index k)
          {
            return is_open(block, k) && block.depth[k] > mesh.problem.film_depth()
                       ? block.open_level(k)
                       : NAN;
          });
      if (std::isnan(level))
        continue;
      found[2 * edge] = level;
      found[2 * edge + 1] = cell;
    }
  mesh.ranks.sum(found);

  std::vector<Deck::Side> sides;
  levels.clear();
  for (auto own = found.begin(); own != found.end(); own += 2)
  {
    levels.push_back(own[1] > 0 ? own[0] : -mesh.problem.setting.depth_scale);
    sides.push_back({levels.back(), own[1]});
  }
  Deck::Exchange result = deck.advance(step, sides, place_of(attitude));
  volumes = std::move(result.volumes);

  // What falls on dry land keeps the energy of that height, and not that of the level taken for it.
  for (std::size_t edge = 0; edge < mouths.size(); ++edge)
    if (sides[edge].reach == 0 && volumes[edge] != 0)
      result.loss -= mesh.problem.gravity() * volumes[edge] *
                     (levels[edge] + mesh.problem.setting.depth(outside(attitude, edge, 1, 0)));
  return result.loss;
}

std::vector<GreenWater::Share> GreenWater::shares_of(const Attitude &attitude,
                                                     std::size_t edge) const
{
  const double depth = mesh.problem.setting.depth(outside(attitude, edge, 0, 0));
  const double decay =
      larger(mesh.problem.options.dispersive ? depth / (std::sqrt(3.) * cell) : 0, 1);
  std::vector<Share> shares;
  if (const Spot spot(mesh, outside(attitude, edge, 0, 0)); mesh.owns(spot.leaf))
    if (Block *block = mesh.block(spot.leaf); block->openings->porosity[spot.cell()] > 0)
      shares.push_back({block, spot.cell(), last_resort});
  for (int strand = 0; strand < n_strands; ++strand)
    for (int out = 0; out < sink_length * decay; ++out)
    {
      const double along = deck.edges()[edge].length * ((strand + 0.5) / n_strands - 0.5);
      const Spot spot(mesh, outside(attitude, edge, out + 0.75, along));
      Block *block = mesh.owns(spot.leaf) ? mesh.block(spot.leaf) : nullptr;
      if (const Index k = spot.cell(); block != nullptr && is_open(*block, k))
        shares.push_back(
            {block, k,
             std::exp(-out / decay) * block->openings->porosity[k] *
                 (volumes[edge] > 0 ? block->depth[k] / mesh.problem.scales.depth : 1)});
    }
  return shares;
}

void GreenWater::exchange(const Attitude &attitude) const
{
  if (std::all_of(volumes.begin(), volumes.end(), [](double volume) { return volume == 0; }))
    return;
  std::vector<std::vector<Share>> shares(mouths.size());
  std::vector<double> totals(mouths.size());
  for (std::size_t edge = 0; edge < mouths.size(); ++edge)
    if (volumes[edge] != 0)
      for (const Share &share : shares[edge] = shares_of(attitude, edge))
        totals[edge] += share.weight;
  mesh.ranks.sum(totals);
  for (std::size_t edge = 0; edge < mouths.size(); ++edge)
    for (const auto &[block, k, weight] : shares[edge])
      if (weight > 0)
        block->level[k] -= volumes[edge] * weight /
                           (totals[edge] * block->cell_area() * block->openings->porosity[k]);
}

/// The sides turn with the body, and the weight does not.
SixDof GreenWater::load_of(const Attitude &attitude, const Deck::Push &push) const
{
  const auto [x, y, z] = push.point;
  const Position level = in_plan(attitude.turned({push.force[0], push.force[1], 0}));
  const Vector3 force{level.x, level.y, push.force[2]};
  const Vector3 point = attitude({deck.middle().x + x, deck.middle().y + y, z});
  return {force, cross(point - attitude.centre, force)};
}

SixDof GreenWater::weight(const Attitude &attitude) const
{
  return load_of(attitude, deck.pushes({}, 0).front());
}

SixDof GreenWater::relief(const Attitude &attitude) const
{
  const std::vector<Deck::Push> pushes = deck.pushes(levels, place_of(attitude));
  SixDof sum;
  for (auto push = pushes.begin() + 1; push != pushes.end(); ++push)
    sum.add(1, load_of(attitude, *push));
  return sum;
}
} // namespace pontoon::shallow::plan
