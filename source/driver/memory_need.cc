#include "driver/memory_need.h"

#include "base/memory.h"
#include "driver/case_contents.h"
#include "driver/team.h"

namespace pontoon
{
namespace
{
/// The coarse-grid run has a quarter of the unknowns times the steps, and so at most this share of
/// the unknowns of a basin.
constexpr double coarse_grid_share = 0.4;
} // namespace

double memory_need(const Case &simulation)
{
  return simulation.plan().bytes *
         (simulation.contents().checks_resolution ? 1 + coarse_grid_share : 1);
}

void require_memory_for(const Case &simulation, const Communicator &ranks)
{
  const Team team(ranks);
  const int neighbours = team.n_on_this_machine();
  team.together(
      [&]
      {
        require_memory(memory_need(simulation) / team.n_ranks(),
                       std::string("Make the basin smaller, or lower Accuracy or Refinement.") +
                           (simulation.contents().checks_resolution
                                ? " `Output/Check resolution = false` saves a quarter."
                                : ""),
                       neighbours);
      });
}
} // namespace pontoon
