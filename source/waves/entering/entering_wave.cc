#include "waves/entering/entering_wave.h"

#include "base/constants.h"
#include "waves/entering/wave_shape.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
Signal signal_of(const Wave &wave, double depth, double gravity)
{
  const double time_unit = std::sqrt(depth / gravity);
  Signal signal{wave.harmonics(), std::abs(wave.scales().amplitude) / depth, false, {}};
  for (Harmonic &harmonic : signal.harmonics)
  {
    harmonic.amplitude /= depth;
    harmonic.frequency *= time_unit;
  }
  if (const auto *record = dynamic_cast<const Measured *>(&wave))
    signal.measured = [=](double time) { return record->level_at_inlet(time * time_unit) / depth; };
  signal.is_whole = signal.measured || (wave.scales().period && signal.harmonics.size() == 1);
  return signal;
}
} // namespace

EnteringWave::EnteringWave(const Wave &its_wave, Theory theory, double its_depth,
                           const Setting &setting, double farthest)
    : wave(&its_wave), depth(its_depth), speed(std::sqrt(setting.gravity * depth))
{
  const Signal signal = signal_of(*wave, depth, setting.gravity);
  train = blend(
      steady_share(*wave, theory, setting),
      [&] { return make_steady_train(theory, signal.harmonics[0]); },
      [&]
      {
        return make_irregular_train(theory, signal, -farthest / depth,
                                    fetch_of(*wave, setting) / depth);
      });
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

double return_flow_factor(const Wave &wave, Theory theory, double depth, const Setting &setting)
{
  // Level and velocity then decay along the curve of a SimpleWave, to second order.
  if (is_long_record(wave))
    return (theory == Theory::potential ? -0.25 : 0.75) / depth;

  const double share = steady_share(wave, theory, setting);
  const std::optional<double> period = wave.scales().period;
  if (share == 0 || !period)
    return 0;

  // From the mean equations of second order, in which the waves' flux of mass and their mean head
  // or radiation stress decay along the zone at twice its rate over the group velocity.
  const double frequency = 2 * pi / *period * std::sqrt(depth / setting.gravity);
  const double ratio = group_speed(theory, frequency) * slowness(theory, frequency);
  if (theory == Theory::potential)
    return share * (3 - 1 / ratio) / depth;
  return share * std::max(4 * ratio - 1, 0.) / (ratio * ratio * depth);
}
} // namespace pontoon
