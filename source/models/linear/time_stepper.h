#pragma once

#include "bodies/hull/contacts.h"
#include "models/linear/equations.h"
#include "models/linear/line_water.h"

namespace pontoon::linear
{
/// Owns the state, and keeps the equations evaluated at it. The method is the classical one of
/// Runge and Kutta.
class TimeStepper
{
public:
  TimeStepper(const Setting &setting, const Spectrum &spectrum, Equations &equations,
              Excitation &excitation, double fastest_memory);

  double time() const { return now; }
  double longest_step() const;

  /// Throws a RangeError if a hull hits something, and is then as it was.
  void advance(double time);

  void serialize(Archive &archive);

  Eigen::VectorXd state;

  /// By body. Within a step they go on steadily.
  std::vector<SlowPose> slow_poses(double time) const;

  /// In radians of the waves' main frequencies, for a case's Accuracy and Refinement.
  static double radians_per_step(const Setting &setting);

private:
  /// Those at which the bodies meet the waves.
  std::vector<SlowPose> met_poses(double time) const;
  void filter(const Eigen::VectorXd &next, double time);
  void evaluate(double time, const Eigen::VectorXd &at, const Excitation::Now &own);

  const Setting &setting;
  const Spectrum &spectrum;
  Equations &equations;
  Excitation &excitation;
  const double fastest_memory;
  const Contacts contacts;
  const LineWater line_water;

  double now = 0;

  /// By body, its surge, sway and yaw after a first and then a second low-pass filter; and their
  /// time constant.
  std::vector<double> filtered;
  const double filter_time;

  /// Of the joints.
  double settling_time;

  /// The greatest of late, of a body on its lines with mass.
  double swing_frequency = 0;

  /// At the start of the step.
  std::vector<SlowPose> poses;
  Excitation::Now waves;
};
} // namespace pontoon::linear
