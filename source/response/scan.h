#pragma once

#include "response/resonances.h"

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
  Scan(const Case &simulation, std::vector<double> periods, std::vector<double> headings,
       unsigned int threads = 1);

  /// Goes from the longest period to the shortest, then looks for the resonances' tops, and then
  /// estimates the errors. After each frequency @p progress is called with the share that is done,
  /// and may throw. The public members are whole whenever @p hold's lock is free.
  using Progress = std::function<void(double)>;
  using Hold = std::function<std::unique_lock<std::mutex>()>;
  void solve(
      const Progress &progress, const Hold &hold = [] { return std::unique_lock<std::mutex>(); });

  /// Those that are solved, ascending.
  std::deque<double> periods;
  std::vector<double> headings;

  /// By heading and then by period.
  std::vector<std::deque<std::vector<Reading>>> readings;

  std::vector<Resonance> resonances;

  /// By column of response.csv: a bound on its error, over its largest value.
  std::vector<std::pair<std::string, double>> errors;

  /// The sea's figures, under the keys that a run gives them, and the notes.
  Summary summary;

  std::vector<Position> gauges;

  /// With an open left end, if the waves need that.
  const Setting &setting() const { return own_setting; }

  Samples &samples() { return fine.value(); }
  const Samples &samples() const { return fine.value(); }

  /// The same on a coarser mesh.
  Samples &coarse_samples();

  /// Of memory, with the results.
  double bytes() const;

private:
  void open_left_end();
  double n_values() const;
  void add_period(double frequency, const Hold &hold);
  void add_sea(const Hold &hold);
  void add_errors(const Progress &progress, const Hold &hold);

  const Case &simulation;
  Setting own_setting;
  std::vector<Harmonic> sea;

  /// The periods that are yet to be solved, ascending.
  std::vector<double> pending;

  /// All that are solved for: those asked for, and those of the sea.
  std::vector<double> frequencies;

  std::optional<Samples> fine, coarse;
};
} // namespace pontoon::response
