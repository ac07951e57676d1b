#include "base/denormals.h"
#include "base/vectors.h"
#include "models/potential/laplace/coarse_level.h"
#include "models/potential/laplace/fluid_problem.h"
#include "models/potential/laplace/line_smoother.h"
#include "models/potential/laplace/single_stiffness.h"

#include <pontoon/base/errors.h>

#include <fmt/format.h>

namespace pontoon::potential
{
namespace
{
constexpr unsigned int most_iterations = 1000;

/// What double precision reaches on a good mesh, and on a poor one.
constexpr double least_reduction = 1e-13;
constexpr double round_off = 1e-7;

/// What is asked of single precision before the residual is worked out anew in double.
constexpr double single_reduction = 1e-5;

/// Conjugate gradients in single precision. The preconditioner is a cycle of multigrid for the
/// low-order matrix of still water, which is built once.
class Iteration
{
public:
  explicit Iteration(const FluidCells &cells)
      : order(cells.mesh), low_order(cells), smoother(low_order.network(order)),
        coarse_level(low_order, order), stiffness(cells, order, low_order.unit)
  {
  }

  void update() { is_current = false; }

  /// Adds a solution that leaves this share of the @p right_hand_side, whose norm is @p size.
  void improve(const Vector &right_hand_side, double size, double share, Vector &solution,
               unsigned int &iterations)
  {
    if (!std::exchange(is_current, true))
      stiffness.update();
    // A solve that failed may have left NaN in the gaps.
    std::fill(residual.begin(), residual.end(), 0.F);
    const double scale = 1 / size;
    for (std::size_t node = 0; node < order.mesh.n_owned; ++node)
      residual[order.places[node]] = scale * right_hand_side[node];
    std::fill(change.begin(), change.end(), 0.F);

    for (double rest = 1, last_fit = HUGE_VAL; !(rest <= share * share); ++iterations)
    {
      if (iterations == most_iterations || !std::isfinite(rest))
        throw RangeError(fmt::format(
            "The mesh is so distorted that the Laplace solver did not converge in {} iterations",
            most_iterations));
      smoother.sweep_down(residual);
      coarse_level.correct(smoother.residuals, smoother.values);
      smoother.sweep_up(residual);
      const double fit = product(residual, smoother.values);
      turn(fit / std::exchange(last_fit, fit));
      stiffness.apply(direction, image);
      advance(fit / product(direction, image));
      rest = product(residual, residual);
    }

    const double unit = size / low_order.unit;
    for (std::size_t node = 0; node < order.mesh.n_owned; ++node)
      solution[node] += unit * change[order.places[node]];
  }

private:
  double product(const Floats &a, const Floats &b) const
  {
    return order.mesh.communicator.sum(dot(a.data(), b.data(), order.n_own));
  }

  PONTOON_VECTORIZED void turn(float kept)
  {
    for (std::size_t i = 0; i < order.n_own; ++i)
      direction[i] = smoother.values[i] + (kept != 0 ? kept * direction[i] : 0);
  }

  PONTOON_VECTORIZED void advance(float step)
  {
    for (std::size_t i = 0; i < order.n_own; ++i)
    {
      change[i] += step * direction[i];
      residual[i] -= step * image[i];
    }
  }

  const VerticalOrder order;
  LowOrder low_order;
  LineSmoother smoother;
  CoarseLevel coarse_level;
  SingleStiffness stiffness;
  bool is_current = true;
  Floats residual = order.zeros(), change = residual;
  Floats direction = stiffness.zeros(), image = direction;
};

/// Iterative refinement round that. From a good guess, one round is enough.
class MultigridSolver : public LaplaceSolver
{
public:
  double prepare(int /*dimension*/, unsigned int /*degree*/) override { return 250; }

  void start(const LaplaceProblem &problem) override
  {
    fluid = &dynamic_cast<const FluidProblem &>(problem);
    iteration.reset();
    iteration = std::make_unique<Iteration>(fluid->cells);
  }

  void update() override { iteration->update(); }

  unsigned int solve(const Vector &right_hand_side, Vector &solution, double tolerance) override
  {
    const FlushDenormals flushing;
    const auto norm_of = [&](const Vector &values)
    {
      return std::sqrt(
          fluid->communicator().sum(dot(values.data(), values.data(), fluid->n_owned())));
    };
    double size = norm_of(right_hand_side);
    const double first_size = size;
    tolerance = std::max(tolerance, least_reduction * size);

    unsigned int iterations = 0;
    for (const Vector *rest = &right_hand_side; !(size <= tolerance); rest = &residual)
    {
      const double share = tolerance / size;
      iteration->improve(*rest, size, share > single_reduction ? share : single_reduction, solution,
                         iterations);
      if (share > single_reduction)
        break;
      fluid->apply(solution, residual);
      for (std::size_t node = 0; node < fluid->n_owned(); ++node)
        residual[node] = right_hand_side[node] - residual[node];

      // Round-off may keep the residual above the tolerance.
      const double before = std::exchange(size, norm_of(residual));
      if (std::isfinite(size) && size > before / 2 && before < round_off * first_size)
        break;
    }
    return iterations;
  }

private:
  const FluidProblem *fluid = nullptr;
  std::unique_ptr<Iteration> iteration;
  Vector residual;
};
} // namespace

PONTOON_REGISTER(MultigridSolver, "multigrid",
                 "Conjugate gradients with multigrid, by verticals and then by Trilinos; any "
                 "dimension and any number of ranks.");
} // namespace pontoon::potential
