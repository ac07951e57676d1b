#pragma once

#include "waves/entering/theory.h"

#include <pontoon/waves/wave.h>

#include <functional>
#include <memory>
#include <vector>

namespace pontoon
{
/// The entering wave at some points of the left zone, at one time.
struct ZoneFlow
{
  std::vector<double> level;
  std::vector<double> velocity;

  /// What has to be added to the rates of the two, left of x = 0, to keep a long wave from
  /// steepening before it enters. Empty if the wave needs none.
  std::vector<double> level_source;
  std::vector<double> velocity_source;

  /// What has to be added to the zone's rate while a high measured wave passes, which would
  /// otherwise run free for so long before x = 0 that small errors add up. Empty for other waves.
  std::vector<double> rate;
};

/// Waves that run right through the zone, as a solution of one theory.
class Train
{
public:
  virtual ~Train() = default;

  /// Takes the points, and sizes @p flow for them.
  virtual void place(const std::vector<double> &points, ZoneFlow &flow) = 0;

  /// @p growth is the share of their full height that the waves have.
  virtual void evaluate(double time, double growth, ZoneFlow &flow) = 0;

  /// Of ZoneFlow::rate.
  virtual double greatest_rate() const { return 0; }
};

using TrainMaker = std::function<std::unique_ptr<Train>()>;

/// This share of the first train and the rest of the second, by which one method gives way to
/// another without a jump. A train that has no share is not made.
std::unique_ptr<Train> blend(double share, const TrainMaker &first, const TrainMaker &second);

/// A SteadyWave whose first harmonic has the phase of @p sine, and which is as high.
std::unique_ptr<Train> make_steady_train(Theory theory, const Harmonic &sine);

/// The level at x = 0, for all times.
struct Signal
{
  std::vector<Harmonic> harmonics;

  /// The greatest level, or the significant amplitude.
  double amplitude = 0;

  /// Whether the harmonics are the whole level, as of a record or a sine. Otherwise they are the
  /// free waves of a sea.
  bool is_whole = false;

  /// Set if the level was measured. It is the harmonics' sum.
  std::function<double(double time)> measured;
};

/// The waves that make the signal, in a zone of this length, before a basin of this @p fetch.
std::unique_ptr<Train> make_irregular_train(Theory theory, const Signal &signal, double length,
                                            double fetch);
} // namespace pontoon
