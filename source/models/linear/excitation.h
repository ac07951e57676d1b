#pragma once

#include "models/linear/bound_waves.h"
#include "models/linear/harmonic_sum.h"
#include "models/linear/immersion.h"
#include "models/linear/radiation.h"
#include "response/floating.h"

namespace pontoon::linear
{
/// What the waves do to the bodies, as sums over their harmonics. Each body meets them where its
/// slow pose has it, as if all others had gone along.
///
/// The first-order part also makes up for the error of the Radiation's fit, at the motion that the
/// linear response has. So low waves give that response however rough the fit is.
///
/// The slow drift is Newman's (1974): each pair of harmonics has the mean of their mean drifts. The
/// BoundWaves add to that.
class Excitation
{
public:
  Excitation(const Setting &setting, const Wave &wave, const Spectrum &spectrum,
             const Coefficients &coefficients, const Radiation &radiation,
             const std::vector<Immersion> &immersions, const Polyline &points);

  /// Along the axes of the slow yaws.
  struct Now
  {
    /// By port: the force on a motion, and the slip at a bilge.
    Eigen::VectorXd ports;

    /// By body, at Immersion::ends().
    std::vector<std::vector<float>> heads;
  };
  Now operator()(double time, const std::vector<SlowPose> &poses);

  /// The same in the middle of a step, at less cost.
  Now between(const Now &first, const Now &last, Interval step, const std::vector<SlowPose> &poses);

  /// At the points, with the bodies' linear response about their rest.
  std::vector<float> levels(double time);

  /// By harmonic, its complex amplitude where the waves' phases count from.
  Phasors phasors(double time, Position shift = {}) const
  {
    return source(wave.ramp(time), time, shift);
  }

  /// To be called when the Radiation has changed.
  void forget() { tables.clear(); }

  /// By harmonic.
  std::vector<IncidentWave> waves;

private:
  /// Of one body. Its loads are its ports, and then the signals of its drift.
  struct Table
  {
    HarmonicSum loads, heads;
  };

  /// By body, for so many steps of yaw. They are worked out when first needed.
  const std::vector<Table> &tables_at(int turn);
  void add_harmonic(std::size_t index, double yaw, std::vector<Table> &by_body) const;
  void add_loads(std::size_t body, double time, const SlowPose &pose, const Phasors &phasors,
                 Eigen::VectorXd &ports);

  const Setting &setting;
  const Wave &wave;
  const Spectrum &spectrum;
  const Coefficients &coefficients;
  const Radiation &radiation;

  const response::Floating floating;
  Eigen::VectorXd resistances;
  PhasorSource source;
  std::optional<BoundWaves> bound_waves;

  /// By body. Its ports begin with its motions.
  std::vector<std::vector<Vector3>> ends;
  std::vector<std::vector<Eigen::Index>> ports_of;

  std::map<int, std::vector<Table>> tables;
  HarmonicSum at_points;
  std::size_t n_points;
};
} // namespace pontoon::linear
