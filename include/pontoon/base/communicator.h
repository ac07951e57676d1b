#pragma once

#include <mpi.h>

#include <optional>
#include <vector>

namespace pontoon
{
/// The ranks that share one run. By default that is this process alone, and MPI, which takes most
/// of a second to start, is left alone until someone asks for native().
class Communicator
{
public:
  Communicator() = default;
  explicit Communicator(MPI_Comm ranks) : handle(ranks) {}

  /// All ranks if mpirun started the process, and otherwise the process alone.
  static Communicator world();

  int rank() const;
  int size() const;

  /// Starts MPI if need be, and ends it when the process exits.
  MPI_Comm native() const;

  double sum(double value) const;
  double max(double value) const;
  void sum(std::vector<double> &values) const;

private:
  std::optional<MPI_Comm> handle;
};
} // namespace pontoon
