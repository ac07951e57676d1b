#pragma once

#include "models/potential/laplace/condensation.h"
#include "models/potential/laplace/fluid_problem.h"
#include "models/potential/laplace/skyline.h"
#include "models/potential/mesh/links.h"

#include <set>

namespace pontoon::potential
{
/// Cholesky's method for a long, shallow basin. The cells are condensed to their rims, and the
/// rims' nodes, ordered along x, give a matrix whose band is as wide as one vertical cut through
/// the mesh. Where each entry goes is worked out once, and so are the cells that never move.
class DirectSolver : public LaplaceSolver
{
public:
  double prepare(int dimension, unsigned int degree) override;
  void start(const LaplaceProblem &problem) override;
  void update() override { is_factorized = false; }
  unsigned int solve(const Vector &right_hand_side, Vector &solution, double tolerance) override;
  bool is_iterative() const override { return false; }

  /// With K = L D L^T, L^-1 of a right-hand side r. For one that a hull alone has, that takes a
  /// fraction of a solve, and gives all that the hull's inertia needs.
  struct Reduced
  {
    PackedArray cells, rows;

    /// It is 0 in other batches, and before that row.
    std::set<std::size_t> batches;
    unsigned int first_row = -1;
  };

  /// Reduces @p residuals, which then wait for finish().
  void reduce(const CellField &residuals);
  const Reduced &waiting() const { return pending; }

  /// Likewise for a few entries of a CellField, in the same shape.
  void reduce(const std::vector<SparseRows::Term> &entries, Reduced &result);

  /// r . K^-1 s, where @p sparse is from such entries; and adds factor r to the residuals.
  double product(const Reduced &sparse, const Reduced &other) const;
  void add(double factor, const Reduced &sparse);

  /// Changes the unknown ones of @p values by what makes the residuals vanish. With reduce() this
  /// is solve() without the way from the cells to one vector and back.
  void finish(CellField &values);

private:
  /// One of the skyline's rows that a rim's node adds to: its own, unless it hangs.
  struct Share
  {
    unsigned int rim_index, row;
    double weight;
  };

  struct Transfers
  {
    /// From a batch's rim matrices to the skyline.
    Links entries;

    /// From the skyline's rows to its rims' values.
    Links values;
    unsigned int first_row = -1;
  };

  std::vector<Share> shares_of(const Condensation::Rim &rim) const;
  std::size_t number_rows(const std::vector<Condensation::Rim> &rims);
  void list_transfers(const Condensation::Rim &rim);
  void add_batch(std::size_t batch);
  void add_corners();
  void gather_fixed_entries();

  const FluidProblem *fluid = nullptr;
  std::optional<Condensation> condensation;

  /// By node, for those on rims.
  std::vector<unsigned int> rows;

  std::vector<Transfers> transfers;
  Skyline matrix;
  bool is_factorized = false;

  /// Of the corners, and of the batches after the first so many; without the zeros at both ends.
  Vector fixed_entries;
  std::size_t first_fixed = 0, n_moving = 0;

  Reduced pending;

  /// All zeros between calls.
  std::optional<CellField> scratch;
};
} // namespace pontoon::potential
