#include "models/shallow/plan/grid/fronts.h"

namespace pontoon::shallow::plan
{
namespace
{
/// Of the level's second difference over the run's amplitude, and of its third. A sine wave of that
/// height has these on 20 cells, which are 1.4 times as wide as those at `standard` accuracy. SV
/// goes by the third, which also finds a bore that is low beside the wave.
constexpr double sharp = 0.1;
constexpr double uneven = 0.031;

/// Cells stay as fine as they are down to this share of what would be left on cells half as wide.
constexpr double still_sharp = 2. / 3;

/// In amplitudes. Thinner water follows the bed.
constexpr double least_depth = 0.1;

/// Returns the greatest.
PONTOON_VECTORIZED double find_bends(const Block &block, float amplitude, int order, Field &bends)
{
  const Field &level = block.surface, &cover = block.covered();
  const float least = float(least_depth) * amplitude;
  const float third = order - 2;
  Field counts;
  for_each(cells_with(2),
           [&](Index k) { counts[k] = block.depth[k] > least ? 1 - std::ceil(cover[k]) : 0; });
  const auto bend = [&](Index k, int axis)
  {
    const Index next = strides[axis];
    const Field &aperture = block.openings->aperture[axis];
    const auto second = [&](Index cell)
    { return level[cell - next] - 2 * level[cell] + level[cell + next]; };
    const float reaches = 1 + third * (counts[k + 2 * next] * aperture[k + 2 * next] - 1);
    return reaches * counts[k - next] * counts[k + next] *
           smaller(aperture[k], aperture[k + next]) *
           std::abs(second(k) - third * second(k + next));
  };
  Columns<float> greatest;
  for_own_cells(
      [&](Index k, Index i)
      {
        bends[k] = counts[k] * larger(bend(k, 0), bend(k, 1)) / amplitude;
        greatest[i] = larger(greatest[i], bends[k]);
      });
  return greatest.max();
}

Rectangle area_above(const Block &block, const Field &bends, double threshold)
{
  Polyline corners;
  for (int j = 0; j < side; ++j)
    for (int i = 0; i < side; ++i)
      if (bends[slot(i, j)] > threshold)
        corners.push_back(block.at(i + 0.5, j + 0.5));
  return bounds(corners);
}
} // namespace

std::vector<Demand> find_fronts(const Mesh &mesh, double time)
{
  const Problem &problem = mesh.problem;
  const int finest = mesh.layout.front_level;
  const int order = problem.options.dispersive ? 2 : 3;
  const double threshold =
      (problem.options.dispersive ? sharp : uneven) * std::pow(coarseness(problem.setting), order);
  std::vector<double> own;
  for (const Block *block : mesh.own)
  {
    if (finest == 0 || !block->is_awake || block->layer || block->cover)
      continue;
    Field bends;
    const double greatest = find_bends(*block, problem.scales.amplitude, order, bends);
    const int level = block->key.level;
    const double keeping =
        std::ldexp(still_sharp * threshold, order * (std::min(finest - level, 0) - 1));
    for (const auto &[wanted, least] :
         {std::pair(level + 1, threshold), {std::min(level, finest), keeping}})
      if (wanted > 0 && wanted <= finest && greatest > least)
      {
        const double deepest = -*std::min_element(block->bed.begin(), block->bed.end());
        const double speed =
            std::sqrt(problem.gravity() * (larger(deepest, 0) + 3 * problem.scales.amplitude));
        const auto [x, y] =
            widened(area_above(*block, bends, least), speed * time + 2 * block->width[0]);
        own.insert(own.end(), {x.begin, x.end, y.begin, y.end, 1. * wanted});
      }
  }
  const std::vector<double> all = gather(own, mesh.ranks);
  std::vector<Demand> demands;
  for (std::size_t k = 0; k < all.size(); k += 5)
    demands.push_back(
        {{{all[k], all[k + 1]}, {all[k + 2], all[k + 3]}}, static_cast<int>(all[k + 4])});
  return demands;
}
} // namespace pontoon::shallow::plan
