#pragma once

#include "response/readings.h"
#include "response/solver.h"

#include <map>

namespace pontoon::response
{
/// The frequencies that one solver has been asked for so far, and the bodies' response at them.
class Samples
{
public:
  /// Throws InputError. The losses to vortices are those of waves of this @p amplitude.
  Samples(const Case &simulation, const Setting &setting, const Solver::Request &request,
          std::vector<Position> gauges, double amplitude);

  Solver &solver() const { return *own_solver; }

  /// Solves for those that it lacks, ascending, and calls @p after with each.
  using AtFrequency = Hydrodynamics::AtFrequency;
  void solve(std::vector<double> frequencies, const std::function<void(double)> &after);

  const AtFrequency &at(double frequency) const;

  /// The place among the request's headings.
  Eigen::Index heading_at(double direction) const;

  /// Of a wave from the request's heading with this place. Throws a RangeError if it has no bound.
  Floating::State state(const AtFrequency &at, Eigen::Index heading) const;
  std::vector<Reading> read(const AtFrequency &at, Eigen::Index heading) const;

  /// From now on the losses are those of a sea, whose frequencies have been solved for.
  void put_in(const std::vector<Harmonic> &sea);

  bool has_sea_losses() const { return sea_resistances && sea_resistances->size() > 0; }

  /// These need a first frequency to have been solved for.
  const Hydrodynamics &water() const { return *layout; }
  const Floating &floating() const { return bodies.value(); }

  const Setting &setting;
  const Solver::Request request;

private:
  std::vector<Position> gauges;
  double amplitude;
  std::unique_ptr<Solver> own_solver;
  const Hydrodynamics *layout = nullptr;
  std::optional<Floating> bodies;
  std::map<double, AtFrequency> solved;
  std::optional<Eigen::VectorXd> sea_resistances;
};

/// Whether two frequencies or headings differ by round-off alone.
bool is_same(double one, double other);
} // namespace pontoon::response
