#pragma once

#include <pontoon/base/parameters.h>
#include <pontoon/setting/setting.h>

namespace pontoon
{
/// The open edge through which waves enter, with linear theory in its depth. Without a heading that
/// is the left end.
struct Inlet
{
  Inlet() = default;

  /// Throws an InputError if the end is a wall, or its depth varies across the basin.
  explicit Inlet(const Setting &setting, double heading = 0);

  /// Both of an angular frequency.
  double wavelength(double frequency) const;
  double group_velocity(double frequency) const;

  /// The frequency at which the current carries waves of this one and this heading past a fixed
  /// place. It is empty if they cannot make way against it.
  std::optional<double> encounter(double frequency, double heading) const;

  /// The same, or an InputError.
  double require_encounter(double frequency, double heading) const;

  /// Miche's limit on the height from trough to crest, 0.142 wavelength tanh(k depth).
  double breaking_height(double frequency) const;

  /// Throws an InputError that names @p key if the waves are absurdly short or long.
  void check_frequency(double frequency, const std::string &key) const;

  double depth = 0;
  double gravity = 0;
  Vector3 current{};
};

/// `Wave/Heading`, in degrees.
void declare_heading(Parameters &parameters, double &degrees);

/// That in radians, from -pi to pi.
double heading_of(double degrees);

/// Rises from 0 at or before time 0 to 1 at @p duration, with no jump in slope.
double smooth_start(double time, double duration);

/// The same rise over a range of any quantity.
double smooth_step(double value, Interval range);

/// The growth of entering waves from still water.
class Ramp
{
public:
  void declare(Parameters &parameters);

  /// @p steepness is a regular wave's amplitude times its wavenumber.
  double operator()(double time, double period, double steepness = 0) const;

private:
  std::optional<double> duration;
};
} // namespace pontoon
