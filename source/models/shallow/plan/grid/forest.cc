#include "models/shallow/plan/grid/forest.h"

#include "base/threads.h"

#include <deal.II/base/mpi.h>
#include <deal.II/distributed/tria.h>
#include <deal.II/grid/grid_generator.h>

#include <p4est_base.h>

namespace pontoon::shallow::plan
{
using namespace dealii;

namespace
{
std::unique_ptr<Triangulation<2>> empty_triangulation(const Communicator &ranks)
{
  if (ranks.size() == 1)
    return std::make_unique<Triangulation<2>>(Triangulation<2>::limit_level_difference_at_vertices);
  if (p4est_package_id < 0)
    p4est_init(nullptr, SC_LP_SILENT);
  return std::make_unique<parallel::distributed::Triangulation<2>>(ranks.native());
}

/// The roots are unit squares.
Key key_of(const Triangulation<2>::cell_iterator &cell)
{
  const Point<2> place = std::ldexp(1., cell->level()) * cell->center();
  return {cell->level(), static_cast<int>(place[0]), static_cast<int>(place[1])};
}

void list_own(const Triangulation<2>::cell_iterator &cell, int rank, std::vector<double> &numbers)
{
  for (unsigned int child = 0; child < cell->n_children(); ++child)
    list_own(cell->child(child), rank, numbers);
  if (!cell->is_active() || !cell->is_locally_owned())
    return;
  const Key key = key_of(cell);
  for (const int number : {key.level, key.i, key.j, rank})
    numbers.push_back(number);
}
} // namespace

std::vector<Leaf> grow_forest(std::array<int, 2> roots, const std::set<Key> &split,
                              const Communicator &ranks)
{
  const auto turn = take_turn_at_libraries();
  keep_deal_ii_to_one_thread();
  const std::unique_ptr<Triangulation<2>> forest = empty_triangulation(ranks);
  GridGenerator::subdivided_hyper_rectangle(*forest,
                                            std::vector<unsigned int>(roots.begin(), roots.end()),
                                            {}, Point<2>(roots[0], roots[1]));
  for (int level = 0; !split.empty() && level <= split.rbegin()->level; ++level)
  {
    for (const auto &cell : forest->active_cell_iterators())
      if (cell->is_locally_owned() && cell->level() == level && split.count(key_of(cell)) != 0)
        cell->set_refine_flag();
    forest->execute_coarsening_and_refinement();
  }

  std::vector<double> own;
  for (const auto &root : forest->cell_iterators_on_level(0))
    list_own(root, ranks.rank(), own);
  const std::vector<double> all = gather(own, ranks);
  std::vector<Leaf> leaves;
  for (std::size_t k = 0; k < all.size(); k += 4)
    leaves.push_back({{int(all[k]), int(all[k + 1]), int(all[k + 2])}, int(all[k + 3])});
  return leaves;
}

std::vector<double> gather(const std::vector<double> &own, const Communicator &ranks)
{
  if (ranks.size() == 1)
    return own;
  const std::vector<int> counts =
      Utilities::MPI::all_gather(ranks.native(), static_cast<int>(own.size()));
  std::vector<int> starts(counts.size() + 1);
  std::partial_sum(counts.begin(), counts.end(), starts.begin() + 1);
  std::vector<double> all(starts.back());
  MPI_Allgatherv(own.data(), own.size(), MPI_DOUBLE, all.data(), counts.data(), starts.data(),
                 MPI_DOUBLE, ranks.native());
  return all;
}
} // namespace pontoon::shallow::plan
