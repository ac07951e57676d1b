#include "models/shallow/plan/dynamics/pressure_solver.h"

namespace pontoon::shallow::plan
{
namespace
{
/// Of the right-hand side. What is left is not lost: the rise follows from the pressure, so the
/// next step finds it again.
constexpr double tolerance = 5e-4;

/// In Units. A flow this small is round-off.
constexpr double negligible = 1e-12;
constexpr int most_iterations = 2000;

/// Starting afresh pays if no more than this share of the blocks is left.
constexpr double worth_restart = 0.15;

Field *solution_of(Block &block)
{
  return &block.pressure->solution;
}

Field *smoothed_of(Block &block)
{
  return &block.pressure->smoothed;
}

float product(const Pressure &system, const Field &x, Index k)
{
  const Field &along = system.coupling[0], &across = system.coupling[1];
  return system.diagonal[k] * x[k] - (along[k] * x[k - 1] + along[k + 1] * x[k + 1]) -
         (across[k] * x[k - pitch] + across[k + pitch] * x[k + pitch]);
}

PONTOON_VECTORIZED void apply_to_guess(Pressure &system)
{
  for_own_cells([&](Index k, Index) { system.image[k] = product(system, system.solution, k); });
}

/// The terms are the squares of the residual and of the right-hand side.
PONTOON_VECTORIZED void find_residual(Block &block)
{
  Pressure &system = *block.pressure;
  Columns<float> left, given;
  for_own_cells(
      [&](Index k, Index i)
      {
        const float inverse = system.inverse_diagonal[k],
                    residual = system.residual[k] - system.image[k];
        given[i] += inverse * system.residual[k] * system.residual[k];
        left[i] += inverse * residual * residual;
        system.residual[k] = residual;
        system.smoothed[k] = inverse * residual;
      });
  block.tally.terms = {left.sum(), given.sum()};
}

/// The terms are the smoothed residual's products with the residual and with its own image.
PONTOON_VECTORIZED void apply_matrix(Block &block)
{
  Pressure &system = *block.pressure;
  Columns<float> left, curvature;
  for_own_cells(
      [&](Index k, Index i)
      {
        const float image = product(system, system.smoothed, k);
        system.image[k] = image;
        left[i] += system.smoothed[k] * system.residual[k];
        curvature[i] += system.smoothed[k] * image;
      });
  block.tally.terms = {left.sum(), curvature.sum()};
}

PONTOON_VECTORIZED void descend(Pressure &system, float length, float memory)
{
  for_own_cells(
      [&](Index k, Index)
      {
        system.direction[k] = system.smoothed[k] + memory * system.direction[k];
        system.direction_image[k] = system.image[k] + memory * system.direction_image[k];
        system.solution[k] += length * system.direction[k];
        system.residual[k] -= length * system.direction_image[k];
        system.smoothed[k] = system.inverse_diagonal[k] * system.residual[k];
      });
}
} // namespace

std::vector<double> PressureSolver::sums(const Blocks &blocks, std::size_t count) const
{
  std::vector<double> result(count);
  for (const Block *block : blocks)
    for (std::size_t term = 0; term < count; ++term)
      result[term] += block->tally.terms[term];
  mesh.ranks.sum(result);
  return result;
}

bool PressureSolver::shrink(Blocks &active, double enough, double most) const
{
  // Of another rank's block nothing is known.
  const auto is_needed = [&](const Block *block)
  {
    return block->cover || block->tally.terms[0] > enough ||
           std::any_of(block->links.begin(), block->links.end(),
                       [&](const Link &link)
                       {
                         return link.source->tally.terms[0] > enough ||
                                (mesh.ranks.size() > 1 && !mesh.owns(mesh.find(link.source->key)));
                       });
  };
  if (mesh.ranks.sum(std::count_if(active.begin(), active.end(), is_needed)) > most)
    return false;
  const auto rest = std::stable_partition(active.begin(), active.end(), is_needed);
  for (auto block = rest; block != active.end(); ++block)
    (*block)->pressure->smoothed.fill(0);
  active.erase(rest, active.end());
  return true;
}

void PressureSolver::solve(const Blocks &blocks, const Bodies &bodies)
{
  for (Block *block : mesh.own)
    block->tally.terms = {};
  mesh.exchange<float>({solution_of});
  mesh.for_each(blocks,
                [&](Block &block)
                {
                  fill_sides(block, solution_of);
                  apply_to_guess(*block.pressure);
                  if (!block.cover)
                    find_residual(block);
                });
  bodies(&Pressure::solution);
  for (Block *block : blocks)
    if (block->cover)
      find_residual(*block);
  for (Block *block : blocks)
    block->tally.terms[2] = 1;
  const std::vector<double> first = sums(blocks, 3);
  const double target = larger(square(tolerance) * first[1], square(negligible));
  const double enough = target / (2 * first[2]);

  Blocks active = blocks;
  shrink(active, enough, first[2]);
  double last = 0, length = 0;
  for (int iteration = 0; iteration < most_iterations && first[0] > target; ++iteration)
  {
    mesh.exchange<float>({smoothed_of});
    mesh.for_each(active,
                  [&](Block &block)
                  {
                    fill_sides(block, smoothed_of);
                    apply_matrix(block);
                    block.tally.terms[2] = 1;
                    block.tally.terms[3] = block.tally.terms[0] > enough || block.cover ? 1 : 0;
                  });
    const double of_bodies = bodies(&Pressure::smoothed);
    const std::vector<double> sum = sums(active, 4);
    const double left = sum[0], curvature = sum[1] + of_bodies;
    if (!(left > target / 2 && curvature > 0))
      break;

    // The seams are not quite symmetric, so a direction may fail to descend.
    double memory = last > 0 ? left / last : 0;
    if (memory > 0 && curvature <= memory * left / length)
      memory = 0;
    length = left / (curvature - (memory > 0 ? memory * left / length : 0));
    last = left;
    mesh.for_each(active, [&](Block &block) { descend(*block.pressure, length, memory); });
    n_iterations += sum[2] / first[2];

    if (sum[3] < worth_restart * sum[2] && shrink(active, enough, sum[2] / 2))
      last = 0;
  }
  for (Block *block : active)
    block->pressure->smoothed.fill(0);
  mesh.exchange<float>({solution_of});
}

void PressureSolver::fill_solution(Block &block)
{
  fill_sides(block, solution_of);
}
} // namespace pontoon::shallow::plan
