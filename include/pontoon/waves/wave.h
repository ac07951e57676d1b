#pragma once

#include <pontoon/base/plugin.h>
#include <pontoon/setting/setting.h>

#include <optional>
#include <string>
#include <vector>

namespace pontoon
{
/// What meshes, time steps and absorbing zones are sized from.
struct WaveScales
{
  /// The crest's height above the still surface; 0 for no wave.
  double amplitude = 0;

  /// The still depth at which the wave starts or enters.
  double depth = 0;

  /// The shortest sine wave that matters to its shape at that depth: the wavelength of a regular
  /// wave, and 2 / k for a sech^2(k x). Infinite for no wave.
  double shortest_length = 0;

  /// The longest wave that an open end has to absorb.
  double longest_length = 0;

  /// Set for regular waves alone.
  std::optional<double> period;

  /// Where the crest starts, for a single wave.
  std::optional<double> position;
};

/// The level amplitude * cos(k s - frequency * t + phase), with k from the model's own dispersion
/// and s = x cos(heading) + y sin(heading).
struct Harmonic
{
  double amplitude = 0;
  double frequency = 0;
  double phase = 0;

  /// In radians from x toward y. It is 0 in two dimensions.
  double heading = 0;
};

/// The water's motion at time zero, and the waves that enter through open edges later.
class Wave : public Plugin
{
public:
  static constexpr const char *kind = "wave";

  /// Called once, before the functions below. Throws InputError. The setting outlives the wave.
  virtual void prepare(const Setting &setting) = 0;

  virtual WaveScales scales() const = 0;

  /// The initial level. A single wave is 0 outside the pool in which it starts.
  virtual double level(Position /*position*/) const { return 0; }

  /// The initial velocity along x, averaged over the depth.
  virtual double velocity(Position /*position*/) const { return 0; }

  /// The x-derivative of the initial potential along the surface, U + V level_x. By default U and V
  /// are the paper's reconstruction from level() and velocity().
  virtual double surface_velocity(const Setting &setting, Position position) const;

  /// The entering wave is the sum of these, times ramp().
  virtual std::vector<Harmonic> harmonics() const { return {}; }
  virtual double ramp(double /*time*/) const { return 1; }

  /// What a user who runs this wave in the named model should know, such as that it is not steady
  /// there; or nothing.
  virtual std::string caveat(const std::string & /*model*/) const { return {}; }

  /// Set for a plane wave, whose initial level and velocities depend only on the distance along
  /// this direction, in radians from x toward y. They and its position are then measured along that
  /// direction, in place of x. For entering waves it is the mean of their headings, unless that is
  /// 0.
  virtual std::optional<double> heading() const { return {}; }
};
} // namespace pontoon
