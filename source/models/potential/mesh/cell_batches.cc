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
  Stretch columns;
  for (unsigned int cell = 0; cell < mesh.cells.size(); ++cell)
    if (mesh.cells[cell].kind == Mesh::Kind::whole)
      columns.push_back(cell);
  std::sort(columns.begin(), columns.end(),
            [&](unsigned int a, unsigned int b)
            { return mesh.points[mesh.node(a, 0)] < mesh.points[mesh.node(b, 0)]; });

  std::vector<Stretch> stretches;
  for (const unsigned int cell : columns)
  {
    if (stretches.empty() ||
        mesh.node(cell, 0) != mesh.node(stretches.back().back(), mesh.basis.degree))
      stretches.emplace_back();
    stretches.back().push_back(cell);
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
  kinds.resize(size(), Mesh::Kind::whole);

  std::array<std::vector<unsigned int>, 3> waiting;
  for (const bool moving : {false, true})
    for (unsigned int cell = mesh.cells.size(); cell-- > 0;)
      if (const int kind = static_cast<int>(mesh.cells[cell].kind);
          mesh.cells[cell].moves == moving)
        waiting[kind].push_back(stand_ins[kind] = cell);

  // Cells that stand still fill up the last batch of those that move.
  for (const bool moving : {true, false})
  {
    n_moving = size();
    for (const Mesh::Kind kind : {Mesh::Kind::upright, Mesh::Kind::general})
    {
      for (std::vector<unsigned int> &list = waiting[static_cast<int>(kind)];
           !list.empty() && (mesh.cells[list.back()].moves == moving || cells.size() % lanes != 0);
           list.pop_back())
        cells.push_back(list.back());
      cells.resize(count_groups(cells.size(), lanes) * lanes, vacant);
      kinds.resize(size(), kind);
    }
  }

  for (unsigned int slot = 0; slot < cells.size(); ++slot)
    if (cells[slot] != vacant)
      slots[cells[slot]] = slot;
}

std::vector<std::size_t> CellBatches::starts(std::size_t if_upright, std::size_t if_general) const
{
  std::vector<std::size_t> result{0};
  for (std::size_t batch = 0; batch < size(); ++batch)
    result.push_back(result.back() + (is_general(batch) ? if_general : if_upright));
  return result;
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
