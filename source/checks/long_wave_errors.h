#pragma once

#include <pontoon/observers/observer.h>

#include "waves/course.h"

#include <numeric>

namespace pontoon
{
/// Estimates, before any run, by what share a model of long waves differs from potential flow.
/// It knows a model by its wavenumbers, so a plugin's is judged like the built-in ones.
class LongWaveErrors
{
public:
  enum Cause
  {
    short_waves,
    steepening,
    short_body,
    steep_bed,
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

  /// Lets the estimates know how high the water has come on a body, which the case alone may not
  /// tell.
  void set_runup(std::size_t body, double height) { runups.at(body) = height; }

  /// The wave's typical length over the depth, where it starts.
  double relative_length() const;

private:
  struct Journey;

  void find_initial_wave();
  void find_steps();
  void travel(double to, Journey &journey) const;
  void meet(const Body &body, Effect effect, Journey &journey) const;

  /// The length of a closed pool beside the body whose water rises as one, or 0.
  double narrow_pool(const Body &body, double wavenumber) const;
  bool resonates(const Body &body, double pool, double inertia) const;

  double depth(double x) const;
  double amplitude(double depth) const;

  const Context &context;
  WaveScales scales;
  bool dispersive = false;
  double source = 0;

  /// The root of the mean square, over the wave's energy.
  double frequency = 0;

  /// The mean height of the bed's steps times the wavenumber, if they echo with each other or a
  /// body.
  double step_phase = 0;

  std::vector<double> runups;
};
} // namespace pontoon
