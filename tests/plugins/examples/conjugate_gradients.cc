#include <pontoon/base/errors.h>
#include <pontoon/models/potential/laplace_solver.h>

#include <numeric>

/// Conjugate gradients with a diagonal preconditioner, on one rank.
class ConjugateGradients : public pontoon::LaplaceSolver
{
  using Vector = std::vector<double>;

  void declare(pontoon::Parameters &parameters) override
  {
    parameters.add("Potential/Most Jacobi iterations", most_iterations, "Where a solve gives up.",
                   pontoon::Range::at_least(1));
  }

  void start(const pontoon::LaplaceProblem &laplace) override
  {
    problem = &laplace;
    diagonal.assign(laplace.size(), 0);
    laplace.for_each_entry([&](std::size_t row, std::size_t column, double value)
                           { diagonal[row] += row == column ? value : 0; });
  }

  unsigned int solve(const Vector &right_hand_side, Vector &solution, double tolerance) override
  {
    const auto dot = [](const Vector &a, const Vector &b)
    { return std::inner_product(a.begin(), a.end(), b.begin(), 0.0); };
    const std::size_t size = problem->size();
    Vector residual(size), scaled(size), direction(size), image(size);
    for (std::size_t n = 0; n < size; ++n)
      residual[n] = problem->is_unknown(n) ? right_hand_side[n] : 0;

    double last_product = 1;
    for (int iteration = 0; iteration <= most_iterations; ++iteration)
    {
      if (dot(residual, residual) <= tolerance * tolerance)
        return iteration;
      for (std::size_t n = 0; n < size; ++n)
        scaled[n] = diagonal[n] > 0 ? residual[n] / diagonal[n] : 0;
      const double product = dot(residual, scaled);
      for (std::size_t n = 0; n < size; ++n)
        direction[n] = scaled[n] + product / last_product * direction[n];
      problem->apply(direction, image);
      const double step = product / dot(direction, image);
      for (std::size_t n = 0; n < size; ++n)
      {
        solution[n] += step * direction[n];
        residual[n] -= step * image[n];
      }
      last_product = product;
    }
    throw pontoon::RangeError("Jacobi's conjugate gradients have not converged.");
  }

  int most_iterations = 10000;
  const pontoon::LaplaceProblem *problem = nullptr;
  Vector diagonal;
};

PONTOON_REGISTER(ConjugateGradients, "jacobi",
                 "Conjugate gradients with a diagonal preconditioner.");
