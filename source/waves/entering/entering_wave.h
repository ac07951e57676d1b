#pragma once

#include "waves/entering/train.h"
#include "waves/zones.h"

namespace pontoon
{
/// A second base class for a wave whose level at x = 0 was measured, and so has its bound waves in
/// it.
class Measured
{
public:
  virtual ~Measured() = default;

  /// The sum of its harmonics, at less cost, and 0 before and after it.
  virtual double level_at_inlet(double time) const = 0;
};

/// The wave that the left zone relaxes toward, as a solution of the model's own equations: the
/// waves that give the signal at x = 0, and for a regular one the steady_share() of its steady
/// wave.
class EnteringWave
{
public:
  /// The wave must have harmonics. It is needed from x = @p farthest to 0.
  EnteringWave(const Wave &wave, Theory theory, double depth, const Setting &setting,
               double farthest);

  void place(std::vector<double> points);

  /// Of ZoneFlow::rate.
  double greatest_rate() const { return train->greatest_rate() * speed / depth; }

  /// At those points. Outside potential flow the velocity is the discharge over the still depth.
  const ZoneFlow &at(double time);

  /// Whether that is 0 everywhere, as after a record's end.
  bool is_still(double time) const { return wave->ramp(time) == 0; }

private:
  const Wave *wave;
  double depth;
  double speed;
  std::unique_ptr<Train> train;
  ZoneFlow flow;
};

/// Whether the wave is a measured tide, tsunami or the like.
bool is_long_record(const Wave &wave);

/// A zone that absorbed steady waves would also draw off the water that they carry, and lower the
/// basin's level. It does not, if the velocity's difference from its target is multiplied by
/// 1 + this * the level's difference. Likewise it then reflects nothing of a long record, however
/// short it is. It is 0 for other waves.
double return_flow_factor(const Wave &wave, Theory theory, double depth, const Setting &setting);
} // namespace pontoon
