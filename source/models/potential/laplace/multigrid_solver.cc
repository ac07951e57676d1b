#include "base/vectors.h"
#include "models/potential/laplace/coarse_level.h"
#include "models/potential/laplace/fluid_problem.h"

#include <pontoon/base/errors.h>

#include <fmt/format.h>

namespace pontoon::potential
{
namespace
{
/// Conjugate gradients on the matrix-free stiffness. The preconditioner is a cycle of multigrid for
/// the low-order matrix of still water, which is built once.
class MultigridSolver : public LaplaceSolver
{
public:
  double prepare(int /*dimension*/, unsigned int /*degree*/) override { return 250; }

  void start(const LaplaceProblem &problem) override
  {
    fluid = &dynamic_cast<const FluidProblem &>(problem);
    coarse_level.reset();
    smoother = std::make_unique<LineSmoother>(fluid->cells);
    coarse_level = std::make_unique<CoarseLevel>(fluid->cells, *smoother);
    smoothed.assign(fluid->size(), 0.);
  }

  unsigned int solve(const Vector &right_hand_side, Vector &solution, double tolerance) override
  {
    const std::size_t n = fluid->n_owned();
    const auto product = [&](const Vector &a, const Vector &b)
    { return fluid->communicator().sum(dot(a.data(), b.data(), n)); };
    residual = right_hand_side;
    double size = std::sqrt(product(residual, residual)), last_fit = 0;
    tolerance = std::max(tolerance, least_reduction * size);

    unsigned int iterations = 0;
    for (; !(size <= tolerance); ++iterations)
    {
      if (iterations == most_iterations || !std::isfinite(size))
        throw RangeError(fmt::format(
            "The mesh is so distorted that the Laplace solver did not converge in {} iterations",
            most_iterations));

      // The cycle takes the residual over its size, and so the direction is over that too.
      smoother->sweep_down(residual, size);
      coarse_level->correct();
      smoother->sweep_up(smoothed);
      const double fit = product(residual, smoothed);
      if (iterations == 0)
        direction = smoothed;
      else
        turn(fit / last_fit, n);

      fluid->apply(direction, image);
      const double step = fit / product(direction, image);
      add_multiple(step, direction.data(), solution.data(), n);
      add_multiple(-step, image.data(), residual.data(), n);
      last_fit = fit;
      size = std::sqrt(product(residual, residual));
    }
    return iterations;
  }

private:
  static constexpr unsigned int most_iterations = 1000;
  static constexpr double least_reduction = 1e-13;

  PONTOON_VECTORIZED void turn(double kept, std::size_t n)
  {
    for (std::size_t i = 0; i < n; ++i)
      direction[i] = smoothed[i] + kept * direction[i];
  }

  const FluidProblem *fluid = nullptr;
  std::unique_ptr<LineSmoother> smoother;
  std::unique_ptr<CoarseLevel> coarse_level;
  Vector residual, smoothed, direction, image;
};
} // namespace

PONTOON_REGISTER(MultigridSolver, "multigrid",
                 "Conjugate gradients with multigrid, by verticals and then by Trilinos; any "
                 "dimension and any number of ranks.");
} // namespace pontoon::potential
