#include "models/potential/mesh/cell_batches.h"

#include <limits>

namespace pontoon::potential
{
namespace
{
using Stretch = std::vector<unsigned int>;

std::size_t count_groups(std::size_t count, std::size_t group)
{
  return (count + group - 1) / group;
}

/// The whole columns that lie side by side, from left to right.
std::vector<Stretch> find_stretches(const Mesh &mesh)
{
  std::vector<Stretch> stretches;
  double end = -1;
  for (unsigned int cell = 0; cell < mesh.cells.size(); ++cell)
    if (mesh.cells[cell].is_whole)
    {
      if (mesh.cells[cell].corner[0] != end)
        stretches.emplace_back();
      stretches.back().push_back(cell);
      end = mesh.cells[cell].corner[0] + 1;
    }
  return stretches;
}

/// Long runs leave lanes vacant. Short ones have many ends, each of which costs about as much as a
/// cell.
unsigned int cheapest_run_length(const std::vector<Stretch> &stretches)
{
  constexpr unsigned int longest = 16;
  unsigned int best = 1;
  std::size_t least_cost = std::numeric_limits<std::size_t>::max();
  for (unsigned int length = 1; length <= longest; ++length)
  {
    std::size_t runs = 0;
    for (const Stretch &stretch : stretches)
      runs += count_groups(stretch.size(), length);
    if (const std::size_t cost = count_groups(runs, lanes) * lanes * length + runs;
        cost < least_cost)
    {
      least_cost = cost;
      best = length;
    }
  }
  return best;
}
} // namespace

CellBatches::CellBatches(const Mesh &mesh) : mesh(mesh), slots(mesh.cells.size())
{
  deal_runs();
  n_whole = n_moving = size();

  for (const bool moving : {true, false})
  {
    for (unsigned int cell = 0; cell < mesh.cells.size(); ++cell)
      if (!mesh.cells[cell].is_whole && mesh.cells[cell].moves == moving)
        cells.push_back(cell);
    if (moving)
      n_moving = count_groups(cells.size(), lanes);
  }
  cells.resize(count_groups(cells.size(), lanes) * lanes, vacant);

  for (unsigned int slot = 0; slot < cells.size(); ++slot)
    if (cells[slot] != vacant)
      slots[cells[slot]] = slot;
}

void CellBatches::deal_runs()
{
  const std::vector<Stretch> stretches = find_stretches(mesh);
  run_length = cheapest_run_length(stretches);

  std::size_t run = 0;
  for (const Stretch &stretch : stretches)
    for (std::size_t first = 0; first < stretch.size(); first += run_length, ++run)
    {
      const std::size_t first_batch = run / lanes * run_length;
      cells.resize((first_batch + run_length) * lanes, vacant);
      for (std::size_t i = 0; i < run_length && first + i < stretch.size(); ++i)
        cells[(first_batch + i) * lanes + run % lanes] = stretch[first + i];
    }
}
} // namespace pontoon::potential
