#include "waves/entering/entering_wave.h"

#include "base/constants.h"
#include "waves/entering/steady_wave.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
Signal signal_of(const Wave &wave, double depth, double gravity)
{
  const double time_unit = std::sqrt(depth / gravity);
  Signal signal{wave.harmonics(), std::abs(wave.scales().amplitude) / depth, {}};
  for (Harmonic &harmonic : signal.harmonics)
  {
    harmonic.amplitude /= depth;
    harmonic.frequency *= time_unit;
  }
  if (const auto *record = dynamic_cast<const Measured *>(&wave))
    signal.measured = [=](double time) { return record->level_at_inlet(time * time_unit) / depth; };
  return signal;
}

bool is_steady(const Wave &wave, const Signal &signal, Theory theory)
{
  return wave.scales().period && signal.harmonics.size() == 1 &&
         signal.harmonics[0].amplitude > 0 &&
         SteadyWave::exists(theory, 2 * signal.harmonics[0].amplitude,
                            signal.harmonics[0].frequency);
}
} // namespace

EnteringWave::EnteringWave(const Wave &its_wave, Theory theory, double its_depth, double gravity,
                           double farthest)
    : wave(&its_wave), depth(its_depth), speed(std::sqrt(gravity * depth))
{
  Signal signal = signal_of(*wave, depth, gravity);
  train = is_steady(*wave, signal, theory)
              ? make_steady_train(theory, signal.harmonics[0])
              : make_irregular_train(theory, std::move(signal), -farthest / depth);
}

void EnteringWave::place(std::vector<double> points)
{
  for (double &x : points)
    x /= depth;
  train->place(points, flow);
}

const ZoneFlow &EnteringWave::at(double time)
{
  const double growth = wave->ramp(time);
  if (growth != 0)
    train->evaluate(time * speed / depth, growth, flow);
  for (const auto &[values, unit] : {std::pair{&flow.level, depth},
                                     {&flow.velocity, speed},
                                     {&flow.level_source, speed},
                                     {&flow.velocity_source, speed * speed / depth},
                                     {&flow.rate, speed / depth}})
    for (double &value : *values)
      value *= growth != 0 ? unit : 0;
  return flow;
}

bool is_long_record(const Wave &wave)
{
  return dynamic_cast<const Measured *>(&wave) != nullptr &&
         wave.scales().longest_length > 50 * wave.scales().depth;
}

double return_flow_factor(const Wave &wave, Theory theory, double depth, double gravity)
{
  // Level and velocity then decay along the curve of a SimpleWave, to second order.
  if (is_long_record(wave))
    return (theory == Theory::potential ? -0.25 : 0.75) / depth;

  const double inlet_depth = wave.scales().depth;
  if (!wave.scales().period || !(inlet_depth > 0) ||
      !is_steady(wave, signal_of(wave, inlet_depth, gravity), theory))
    return 0;

  // From the mean equations of second order, in which the waves' flux of mass and their mean head
  // or radiation stress decay along the zone at twice its rate over the group velocity.
  const double frequency = 2 * pi / *wave.scales().period * std::sqrt(depth / gravity);
  const double ratio = group_speed(theory, frequency) * slowness(theory, frequency);
  if (theory == Theory::potential)
    return (3 - 1 / ratio) / depth;
  return std::max(4 * ratio - 1, 0.) / (ratio * ratio * depth);
}
} // namespace pontoon
