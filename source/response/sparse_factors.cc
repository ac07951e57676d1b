#include "response/sparse_factors.h"

#include <pontoon/base/communicator.h>
#include <pontoon/base/errors.h>

#include "base/memory.h"

#include <Eigen/SparseLU>
#include <fmt/core.h>
#include <zmumps_c.h>

namespace pontoon::response
{
namespace
{
constexpr const char *singular = "The linear problem is singular: the water resonates without any "
                                 "loss at one of these periods. Change the periods a little.";

class SectionFactors : public SparseFactors
{
public:
  explicit SectionFactors(const SparseMatrix &lower)
  {
    const SparseMatrix given =
        lower +
        SparseMatrix(SparseMatrix(lower.triangularView<Eigen::StrictlyLower>()).transpose());

    // The solver's own ordering allows for any pivots, and fills twice as much.
    Eigen::AMDOrdering<int>()(given, order);
    order = order.inverse();
    whole = order * given * order.inverse();
    factors.isSymmetric(true);
    factors.setPivotThreshold(1e-4);
    factors.analyzePattern(whole);
  }

  void factorize(const ComplexVector &change) override
  {
    SparseMatrix changed = whole;
    for (Eigen::Index i = 0; i < change.size(); ++i)
      changed.coeffRef(order.indices()[i], order.indices()[i]) += change[i];
    factors.factorize(changed);
    if (factors.info() != Eigen::Success)
      throw RangeError(singular);
  }

  void solve(ComplexMatrix &columns) override
  {
    columns = order.inverse() * ComplexMatrix(factors.solve(ComplexMatrix(order * columns)));
  }

private:
  Eigen::PermutationMatrix<Eigen::Dynamic, Eigen::Dynamic, int> order;
  SparseMatrix whole;
  Eigen::SparseLU<SparseMatrix, Eigen::NaturalOrdering<int>> factors;
};

class BasinFactors : public SparseFactors
{
public:
  explicit BasinFactors(const SparseMatrix &lower) : lower(lower)
  {
    solver.sym = 2;
    solver.par = 1;
    solver.comm_fortran = MPI_Comm_c2f(Communicator().native());
    run(Job::start);
    for (const int stream : {1, 2, 3, 4})
      control(stream) = 0;

    for (Eigen::Index column = 0; column < lower.outerSize(); ++column)
      for (SparseMatrix::InnerIterator entry(lower, column); entry; ++entry)
      {
        rows.push_back(entry.row() + 1);
        columns.push_back(column + 1);
      }
    solver.n = lower.rows();
    solver.nnz = rows.size();
    solver.irn = rows.data();
    solver.jcn = columns.data();
    control(6) = 0;        // no permutation to a heavy diagonal, which it has already
    control(12) = 1;       // so the ordering needs no values
    control(14) = 10;      // per cent of spare memory
    control(7) = 4;        // PORD, which gives the same ordering each time
    solver.cntl[0] = 1e-4; // the threshold for pivoting
    run(Job::analyse);
  }
  BasinFactors(const BasinFactors &) = delete;
  BasinFactors &operator=(const BasinFactors &) = delete;

  ~BasinFactors() override
  {
    solver.job = static_cast<int>(Job::end);
    zmumps_c(&solver);
  }

  void factorize(const ComplexVector &change) override
  {
    // Only now is the size of the factors known. INFOG(16) has it in MB.
    if (solver.job == static_cast<int>(Job::analyse))
      require_memory(1e6 * solver.infog[15], smaller_scan);
    std::vector<Complex> values(lower.valuePtr(), lower.valuePtr() + lower.nonZeros());
    for (Eigen::Index i = 0; i < change.size(); ++i)
      values[lower.outerIndexPtr()[i]] += change[i];
    solver.a = reinterpret_cast<ZMUMPS_COMPLEX *>(values.data());
    run(Job::factorize);
    solver.a = nullptr;
  }

  void solve(ComplexMatrix &sides) override
  {
    solver.rhs = reinterpret_cast<ZMUMPS_COMPLEX *>(sides.data());
    solver.nrhs = sides.cols();
    solver.lrhs = sides.rows();
    if (sides.cols() > 0)
      run(Job::solve);
  }

private:
  enum class Job
  {
    start = -1,
    end = -2,
    analyse = 1,
    factorize = 2,
    solve = 3
  };

  /// ICNTL, as MUMPS's manual numbers it.
  MUMPS_INT &control(int number) { return solver.icntl[number - 1]; }

  void run(Job job)
  {
    solver.job = static_cast<int>(job);
    zmumps_c(&solver);
    const auto lacks_room = [&] { return solver.infog[0] == -8 || solver.infog[0] == -9; };
    while (lacks_room() && (control(14) *= 3) < 1000)
      zmumps_c(&solver);
    if (solver.infog[0] == -13)
      throw std::bad_alloc();
    if (solver.infog[0] == -10)
      throw RangeError(singular);
    if (solver.infog[0] < 0)
      throw std::runtime_error(
          fmt::format("MUMPS has failed, with INFOG = {}, {}.", solver.infog[0], solver.infog[1]));
  }

  const SparseMatrix &lower;
  std::vector<MUMPS_INT> rows, columns;
  ZMUMPS_STRUC_C solver{};
};
} // namespace

std::unique_ptr<SparseFactors> SparseFactors::create(const SparseMatrix &lower, int dimension)
{
  if (dimension == 2)
    return std::make_unique<SectionFactors>(lower);
  return std::make_unique<BasinFactors>(lower);
}
} // namespace pontoon::response
