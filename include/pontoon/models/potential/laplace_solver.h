#pragma once

#include <pontoon/base/communicator.h>
#include <pontoon/base/plugin.h>

#include <functional>
#include <vector>

namespace pontoon
{
/// The stiffness matrix K of the water's present shape, between the nodes whose potential is
/// unknown. There it is symmetric and positive definite. The rows and columns of the other nodes,
/// which lie on the surface or hang, are zero.
///
/// A vector has one entry for each node that this rank knows, those that it owns first. Only the
/// owned entries count.
class LaplaceProblem
{
public:
  virtual ~LaplaceProblem() = default;

  virtual std::size_t size() const = 0;
  virtual std::size_t n_owned() const = 0;
  virtual bool is_unknown(std::size_t node) const = 0;
  virtual std::size_t global_index(std::size_t node) const = 0;
  virtual const Communicator &communicator() const = 0;

  /// result = K values. All ranks call it together.
  virtual void apply(const std::vector<double> &values, std::vector<double> &result) const = 0;

  /// Gives this rank's share of K as (row, column, value). Entries in the same place add up.
  using Entry = std::function<void(std::size_t, std::size_t, double)>;
  virtual void for_each_entry(const Entry &entry) const = 0;
};

/// Solves Pot's Laplace problem, several times in each step. `Potential/Laplace solver` picks one.
class LaplaceSolver : public Plugin
{
public:
  static constexpr const char *kind = "Laplace solver";

  /// Refuses a dimension with an InputError, or estimates the memory it takes for each node.
  virtual double prepare(int /*dimension*/, unsigned int /*degree*/) { return 0; }

  /// Called once, on still water. The problem's structure never changes after that, and the problem
  /// stays valid for all the calls below.
  virtual void start(const LaplaceProblem &problem) = 0;

  /// Called whenever the water has changed shape.
  virtual void update() {}

  /// Solves K solution = right_hand_side, to a residual whose Euclidean norm is at most
  /// @p tolerance, and returns the iterations it took. The solution is zero on entry, and stays
  /// zero where it is not unknown.
  virtual unsigned int solve(const std::vector<double> &right_hand_side,
                             std::vector<double> &solution, double tolerance) = 0;

  /// Whether a smaller right-hand side saves work. The model then starts from earlier solutions.
  virtual bool is_iterative() const { return true; }
};
} // namespace pontoon
