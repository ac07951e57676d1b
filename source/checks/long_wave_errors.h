#pragma once

#include <pontoon/observers/observer.h>

#include "waves/course.h"

#include <numeric>

namespace pontoon
{
/// Whether the model's wavenumbers are not those of potential flow. So a plugin's is judged like
/// the built-in ones.
bool is_long_wave_model(const Context &context);

/// Whether the waves are regular ones or a sea.
bool keeps_coming(const Wave &wave);

/// Estimates, without any run, by what share a model of long waves differs from potential flow. It
/// serves where PilotRuns cannot measure that.
class LongWaveErrors
{
public:
  enum Cause
  {
    short_waves,
    steepening,
    short_body,
    n_causes
  };

  /// The errors that a wave has gathered on its way.
  struct Errors
  {
    std::array<double, n_causes> shares{};

    /// The last body that it has met.
    const Body *body = nullptr;

    double total() const { return std::accumulate(shares.begin(), shares.end(), 0.); }
  };

  /// What a figure measures, of the wave at its place.
  enum Effect
  {
    /// The level, and what rises and falls with it.
    level,

    /// What a body reflects.
    blockage,

    /// The horizontal force, which comes of the inertia that a body adds to that of open water.
    thrust,

    /// The vertical force, which on a free body is its mass times its acceleration.
    lift,

    /// A small difference between the pressures on its faces and on its keel.
    moment
  };

  explicit LongWaveErrors(const Context &context);

  /// False for a model with the wavenumbers of potential flow, and for still water.
  bool exist() const { return frequency > 0; }

  /// Of a wave that goes from its source to the first of @p places, and then on to the others.
  Errors along(const std::vector<double> &places, Effect effect) const;

  /// The wave's typical length over the depth, where it starts.
  double relative_length() const;

private:
  struct Journey;

  void find_initial_wave();
  void find_moving_body();
  void travel(double to, Journey &journey) const;
  void meet(const Body &body, Effect effect, Journey &journey) const;

  double depth(double x) const;
  double amplitude(double depth) const;

  const Context &context;
  WaveScales scales;
  bool dispersive = false;
  double source = 0;

  /// The root of the mean square, over the wave's energy.
  double frequency = 0;
};
} // namespace pontoon
