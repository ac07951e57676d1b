#pragma once

#include "models/linear/spectrum.h"
#include "response/solver.h"
#include "shapes/polygon.h"

#include <map>

namespace pontoon::linear
{
/// The linear problem, solved at frequencies of one lattice. A process keeps those of its last few
/// hulls in a level sea, so that they serve every sea, seed and mooring of a sweep.
class Samples
{
public:
  /// It is quick, and throws an InputError for what cannot be solved.
  Samples(Setting setting, const Spectrum &spectrum, Polyline points, const Model::Lookup &lookup);

  /// An earlier one for the same problem, or else @p fresh. The caller has its turn at the
  /// libraries.
  static std::shared_ptr<Samples> remembered(std::shared_ptr<Samples> fresh);

  /// The lattice's frequency at an index, and the nearest index.
  double frequency_at(int index) const;
  int index_of(double frequency) const;

  /// Neighbours on the lattice are this far apart in a band of waves, before any are put between.
  static constexpr int stride = 8;

  /// Solves for those that it lacks.
  void solve(const std::vector<int> &indices);
  const response::Hydrodynamics::AtFrequency &operator[](int index) const
  {
    return solved.at(index);
  }

  const Eigen::MatrixXd &infinite_added_mass();

  const Setting setting;
  const Polyline points;
  const std::vector<double> headings;
  std::unique_ptr<response::Solver> solver;

private:
  /// All that the solutions depend on in a level sea.
  std::vector<double> signature() const;

  std::map<int, response::Hydrodynamics::AtFrequency> solved;
  std::optional<Eigen::MatrixXd> at_infinity;
};
} // namespace pontoon::linear
