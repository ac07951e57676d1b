#pragma once

#include "response/readings.h"
#include "response/wamit.h"

#include <pontoon/driver/case.h>

namespace pontoon::response
{
/// A case's linear response to the waves that were asked for, and to its own sea.
class Scan
{
public:
  /// Plans it, or throws an InputError. The case is a timeless one. Without @p headings, which are
  /// in degrees, it takes that of the case's wave.
  Scan(const Case &simulation, std::vector<double> periods, std::vector<double> headings);

  /// @p progress is called with the share that is done, and may throw.
  void solve(const std::function<void(double)> &progress);

  /// Ascending.
  std::vector<double> periods;
  std::vector<double> headings;

  /// By heading and then by period.
  std::vector<std::vector<std::vector<Reading>>> readings;

  /// The sea's figures, under the keys that a run gives them, and the notes.
  Summary summary;

  std::vector<Position> gauges;
  std::optional<WamitFiles> wamit;

private:
  /// The case's sea with its energy gathered at fewer frequencies and headings.
  void gather_sea();
  void add_sea(const Hydrodynamics &hydrodynamics, const Floating &floating,
               const std::vector<Floating::Component> &components,
               const Eigen::VectorXd &resistances);
  void check_size() const;

  const Case &simulation;
  Setting setting;
  std::string heading_key;
  std::vector<Harmonic> sea;

  /// All that are solved for, in radians: those asked for, and those of the sea.
  std::vector<double> frequencies, directions;

  std::optional<Water> water;
};
} // namespace pontoon::response
