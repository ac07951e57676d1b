#include "models/linear/excitation.h"

#include "base/constants.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

namespace pontoon::linear
{
namespace
{
/// Between two tables the loads are linear in the yaw.
constexpr double yaw_step = pi / 60;

/// For the drift, a body has the wave's complex amplitude, and that times each of the three mean
/// loads, as real and imaginary parts.
constexpr std::size_t drift_signals = 8;
} // namespace

Excitation::Excitation(const Setting &setting, const Wave &wave, const Spectrum &spectrum,
                       const Coefficients &coefficients, const Radiation &radiation,
                       const std::vector<Immersion> &immersions)
    : setting(setting), wave(wave), spectrum(spectrum), coefficients(coefficients),
      radiation(radiation), floating(setting, coefficients.layout)
{
  for (const Immersion &immersion : immersions)
    ends.push_back(immersion.ends());

  std::vector<Coefficients::AtFrequency> all;
  std::vector<response::Floating::Component> components;
  all.reserve(spectrum.harmonics.size());
  for (const auto &[amplitude, frequency, phase, heading] : spectrum.harmonics)
  {
    waves.emplace_back(setting, coefficients.layout.origin, frequency, heading);
    components.push_back({&all.emplace_back(coefficients.at(frequency, heading)), 0, amplitude});
  }
  if (components.empty())
    return;
  resistances = floating.linearize(components);
  for (std::size_t i = 0; i < components.size(); ++i)
  {
    const Harmonic &harmonic = spectrum.harmonics[i];
    const ComplexVector levels = coefficients.levels(harmonic.frequency, harmonic.heading,
                                                     floating(components[i], resistances).cases);
    at_points.add_harmonic({levels.begin(), levels.end()});
    n_points = levels.size();
  }
}

HarmonicSum::Values Excitation::signals_of(const Harmonic &harmonic, double heading) const
{
  const response::Hydrodynamics &layout = coefficients.layout;
  const Eigen::Index n = layout.n_ports;
  const double frequency = harmonic.frequency;
  const Coefficients::AtFrequency at = coefficients.at(frequency, heading);
  const ComplexVector cases = floating({&at, 0, harmonic.amplitude}, resistances).cases;
  if (!cases.allFinite())
    throw RangeError(
        fmt::format("The bodies' motion has no bound at the period {:g}. Give them a damper.",
                    2 * pi / frequency));

  ComplexVector ports =
      at.ports.lazyProduct(cases) - radiation(frequency).lazyProduct(cases.head(n));
  ports.head(layout.n_motions) *= imaginary * frequency * setting.density;
  HarmonicSum::Values signals(ports.begin(), ports.end());

  const IncidentWave incident(setting, layout.origin, frequency, heading);
  const std::vector<Vector3> drifts = coefficients.drifts(frequency, heading, cases);
  for (std::size_t body = 0; body < ends.size(); ++body)
  {
    const Complex there = std::polar(1., incident.phase(setting.bodies[body].centre));
    const Vector3 mean = setting.density * drifts[body];
    for (const double factor : {1., mean[0], mean[1], mean[2]})
      signals.insert(signals.end(), {factor * there, -imaginary * factor * there});
    for (const Vector3 &end : ends[body])
      signals.push_back(incident.decay(end[2]) * incident.level(in_plan(end)));
  }
  return signals;
}

const HarmonicSum &Excitation::table(int turn)
{
  const auto [entry, is_new] = tables.try_emplace(turn);
  for (std::size_t i = 0; is_new && i < waves.size(); ++i)
    entry->second.add_harmonic(
        signals_of(spectrum.harmonics[i], spectrum.harmonics[i].heading - turn * yaw_step));
  return entry->second;
}

HarmonicSum::Values Excitation::phasors(double time, Position shift) const
{
  const double ramp = wave.ramp(time);
  const Position origin = coefficients.layout.origin;
  HarmonicSum::Values all;
  all.reserve(waves.size());
  for (std::size_t i = 0; i < waves.size(); ++i)
  {
    const Harmonic &own = spectrum.harmonics[i];
    const double gained = norm(shift) > 0 ? waves[i].phase(origin + shift) : 0;
    const double phase = waves[i].datum + gained + own.phase - own.frequency * time;

    // Single precision is much faster, and loses nothing once whole turns are taken off.
    const float rest = phase - 2 * pi * std::nearbyint(phase / (2 * pi));
    all.emplace_back(ramp * own.amplitude * std::cos(rest), ramp * own.amplitude * std::sin(rest));
  }
  return all;
}

Excitation::Now Excitation::operator()(double time, const SlowPose &pose)
{
  const Eigen::Index n = coefficients.layout.n_ports;
  std::size_t count = n;
  for (const std::vector<Vector3> &own : ends)
    count += drift_signals + own.size();
  std::vector<float> signals(count);

  // A symmetric case's round-off needs no second table.
  const HarmonicSum::Values now = phasors(time, pose.shift);
  const double turns = std::remainder(pose.yaw, 2 * pi) / yaw_step;
  const int below = std::floor(turns);
  for (const int turn : {below, below + 1})
    if (const double share = 1 - std::abs(turns - turn); share > 1e-6)
      table(turn).add_to(share, now, signals);

  Now result{Eigen::Map<Eigen::VectorXf>(signals.data(), n).cast<double>(), {}, {}};
  const float *next = &signals[n];
  for (const std::vector<Vector3> &own : ends)
  {
    SixDof &drift = result.drifts.emplace_back();
    for (std::size_t k = 0; k < rigid::level.size(); ++k)
      drift[rigid::level[k]] = 1. * next[0] * next[2 * k + 2] + 1. * next[1] * next[2 * k + 3];
    next += drift_signals;
    result.heads.emplace_back(next, next + own.size());
    next += own.size();
  }
  return result;
}

std::vector<float> Excitation::levels(double time) const
{
  std::vector<float> signals(n_points);
  at_points.add_to(1, phasors(time), signals);
  return signals;
}
} // namespace pontoon::linear
