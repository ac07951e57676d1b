#pragma once

#include "models/linear/spectrum.h"
#include "response/solver.h"
#include "shapes/polygon.h"

#include <map>

namespace pontoon::linear
{
class Radiation;

/// The linear problem, solved at frequencies of one lattice. A process keeps the solutions for its
/// last few hulls and sites, so that they serve every sea, seed and mooring of a sweep.
///
/// A mooring or a wind lays a body to rest elsewhere. In a level sea that only shifts and turns its
/// flow, so the solutions are those for the body as it was drawn, and in a sea for the nearest of a
/// lattice of drafts. All that this class gives is for the bodies where they rest.
class Samples
{
public:
  /// It is quick, and throws an InputError for what cannot be solved.
  Samples(const Setting &setting, const Spectrum &spectrum, Polyline points,
          const Model::Lookup &lookup);

  /// For its estimates and notes.
  const response::Solver &solver() const;

  /// Takes over the solutions of an earlier case, if they serve. It comes before all below, and the
  /// caller has its turn at the libraries.
  const response::Hydrodynamics &start();

  /// The lattice's frequency at an index, and the nearest index.
  double frequency_at(int index) const;
  int index_of(double frequency) const;

  /// Neighbours on the lattice are this far apart in a band of waves, before any are put between.
  static constexpr int stride = 8;

  /// The first of those at or above a frequency.
  double stride_above(double frequency) const;

  /// Solves for those that it lacks.
  void solve(const std::vector<int> &indices);
  const response::Hydrodynamics::AtFrequency &operator[](int index) const
  {
    return placed.at(index);
  }

  Eigen::MatrixXd infinite_added_mass();

  /// The place for the fit to the samples at these indices, which an earlier case may have filled.
  std::shared_ptr<const Radiation> &fit_to(const std::vector<int> &indices);

  const Setting &setting;
  const Polyline points;
  std::vector<double> headings;

private:
  struct Store;
  static std::shared_ptr<Store> remembered(std::shared_ptr<Store> fresh);

  /// Takes the strengths of so many cases to those of the store's body.
  Eigen::MatrixXd turning(Eigen::Index count) const;
  response::Hydrodynamics::AtFrequency place(response::Hydrodynamics::AtFrequency own) const;

  std::shared_ptr<Store> store;

  /// The yaw from the store's body to the case's.
  double turn = 0;

  std::optional<response::Hydrodynamics> layout;
  std::map<int, response::Hydrodynamics::AtFrequency> placed;
};
} // namespace pontoon::linear
