#pragma once

#include "models/linear/harmonic_sum.h"
#include "models/linear/immersion.h"
#include "models/linear/radiation.h"
#include "response/floating.h"

namespace pontoon::linear
{
/// Where a body is once its motion in the waves is smoothed out: from its rest, and its yaw.
struct SlowPose
{
  Position shift;
  double yaw = 0;
};

/// What the waves do to the bodies, as sums over their harmonics.
///
/// The first-order part also makes up for the error of the Radiation's fit, at the motion that the
/// linear response has. So low waves give that response however rough the fit is.
///
/// The slow drift is Newman's (1974): each pair of harmonics has the mean of their mean drifts.
class Excitation
{
public:
  Excitation(const Setting &setting, const Wave &wave, const Spectrum &spectrum,
             const Coefficients &coefficients, const Radiation &radiation,
             const std::vector<Immersion> &immersions);

  /// Along the axes of the slow yaw.
  struct Now
  {
    /// By port: the force on a motion, and the slip at a bilge.
    Eigen::VectorXd ports;
    std::vector<SixDof> drifts;

    /// By body, at Immersion::ends().
    std::vector<std::vector<float>> heads;
  };
  Now operator()(double time, const SlowPose &pose);

  /// At the points of the samples, with the bodies' linear response about their rest.
  std::vector<float> levels(double time) const;

  /// By harmonic, its complex amplitude where the waves' phases count from.
  HarmonicSum::Values phasors(double time, Position shift = {}) const;

  /// To be called when the Radiation has changed.
  void forget() { tables.clear(); }

  /// By harmonic.
  std::vector<IncidentWave> waves;

private:
  /// For the body at so many steps of yaw. It is worked out when first needed.
  const HarmonicSum &table(int turn);
  HarmonicSum::Values signals_of(const Harmonic &harmonic, double heading) const;

  const Setting &setting;
  const Wave &wave;
  const Spectrum &spectrum;
  const Coefficients &coefficients;
  const Radiation &radiation;

  const response::Floating floating;
  Eigen::VectorXd resistances;

  /// By body.
  std::vector<std::vector<Vector3>> ends;

  std::map<int, HarmonicSum> tables;
  HarmonicSum at_points;
  std::size_t n_points = 0;
};
} // namespace pontoon::linear
