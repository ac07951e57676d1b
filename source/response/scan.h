#pragma once

#include "response/readings.h"
#include "response/wamit.h"

#include <pontoon/driver/case.h>

#include <deque>
#include <mutex>

namespace pontoon::response
{
/// A case's linear response to the waves that were asked for, and to its own sea.
class Scan
{
public:
  /// Plans it, or throws an InputError. The case is a timeless one. Without @p headings, which are
  /// in degrees, it takes that of the case's wave.
  Scan(const Case &simulation, std::vector<double> periods, std::vector<double> headings);

  /// Goes from the longest period to the shortest. After each, @p progress is called with the share
  /// that is done, and may throw. The public members are whole whenever @p hold's lock is free.
  using Hold = std::function<std::unique_lock<std::mutex>()>;
  void solve(
      const std::function<void(double)> &progress,
      const Hold &hold = [] { return std::unique_lock<std::mutex>(); });

  /// Those that are solved, ascending.
  std::deque<double> periods;
  std::vector<double> headings;

  /// By heading and then by period.
  std::vector<std::deque<std::vector<Reading>>> readings;

  /// The sea's figures, under the keys that a run gives them, and the notes.
  Summary summary;

  std::vector<Position> gauges;
  std::optional<WamitFiles> wamit;

private:
  /// The case's sea with its energy gathered at fewer frequencies and headings.
  void gather_sea();
  void check_periods() const;
  void check_size() const;

  Floating::Component component(const Hydrodynamics &hydrodynamics, double frequency,
                                double direction, double amplitude) const;

  /// With the bilges' resistances in the sea, or else those in this wave.
  std::vector<Reading> read(const Hydrodynamics &hydrodynamics, const Floating &floating,
                            double period, double heading,
                            const std::optional<Eigen::VectorXd> &resistances) const;

  /// Adds the water's last frequency, if that was asked for.
  void add_period(const Hydrodynamics &hydrodynamics, const Floating &floating, const Hold &hold);
  void add_sea(const Hydrodynamics &hydrodynamics, const Floating &floating, const Hold &hold);
  void add_significant_values(const Hydrodynamics &hydrodynamics, const Floating &floating,
                              const std::vector<Floating::Component> &components,
                              const Eigen::VectorXd &resistances, Summary &figures) const;

  const Case &simulation;
  Setting setting;
  std::string heading_key;
  std::vector<Harmonic> sea;

  /// The periods that are yet to be solved, ascending.
  std::vector<double> pending;

  /// All that are solved for, in radians: those asked for, and those of the sea.
  std::vector<double> frequencies, directions;

  std::optional<Water> water;
};
} // namespace pontoon::response
