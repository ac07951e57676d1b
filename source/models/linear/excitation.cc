#include "models/linear/excitation.h"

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

/// In 3D the drag is linearized on about so many components, as `response` does it.
constexpr std::size_t fewest_components = 48;

/// Of each run of so many neighbours the middle one, with the energy of all.
std::vector<response::Floating::Component>
gathered(const std::vector<response::Floating::Component> &all, std::size_t count)
{
  std::vector<response::Floating::Component> few;
  for (std::size_t first = 0; first < all.size(); first += count)
  {
    const std::size_t end = std::min(first + count, all.size());
    double amplitude = 0;
    for (std::size_t i = first; i < end; ++i)
      amplitude = std::hypot(amplitude, all[i].amplitude);
    few.emplace_back(all[(first + end) / 2]).amplitude = amplitude;
  }
  return few;
}
} // namespace

Excitation::Excitation(const Setting &setting, const Wave &wave, const Spectrum &spectrum,
                       const Coefficients &coefficients, const Radiation &radiation,
                       const std::vector<Immersion> &immersions, const Polyline &points)
    : setting(setting), wave(wave), spectrum(spectrum), coefficients(coefficients),
      radiation(radiation), floating(setting, coefficients.layout), ports_of(immersions.size()),
      n_points(points.size())
{
  for (const Immersion &immersion : immersions)
    ends.push_back(immersion.ends());
  for (Eigen::Index port = 0; port < coefficients.layout.n_ports; ++port)
    ports_of[coefficients.body_of(port)].push_back(port);

  std::vector<Coefficients::AtFrequency> all;
  std::vector<response::Floating::Component> components;
  all.reserve(spectrum.harmonics.size());
  for (const auto &[amplitude, frequency, phase, heading] : spectrum.harmonics)
  {
    const IncidentWave &own =
        waves.emplace_back(setting, coefficients.layout.origin, frequency, heading);
    source.add(amplitude, frequency, phase + own.datum, own.wavenumber * unit_vector(heading));
    components.push_back({&all.emplace_back(coefficients.at(frequency, heading)), 0, amplitude});
  }
  if (components.empty())
    return;
  resistances = floating.linearize(
      gathered(components, setting.dimension == 3
                               ? std::max<std::size_t>(components.size() / fewest_components, 1)
                               : 1));
  std::vector<ComplexVector> responses;
  for (std::size_t i = 0; i < components.size(); ++i)
  {
    const Harmonic &harmonic = spectrum.harmonics[i];
    const response::Floating::State state = floating(components[i], resistances);
    const ComplexVector levels =
        coefficients.levels(harmonic.frequency, harmonic.heading, state.cases);
    responses.push_back(state.displacements);
    at_points.add_harmonic({levels.begin(), levels.end()});
  }
  if (spectrum.binds_waves)
    bound_waves.emplace(spectrum, coefficients, waves, responses, setting, wave.scales().depth,
                        points);
}

void Excitation::add_harmonic(std::size_t index, double yaw, std::vector<Table> &by_body) const
{
  const response::Hydrodynamics &layout = coefficients.layout;
  const Harmonic &harmonic = spectrum.harmonics[index];
  const double frequency = harmonic.frequency, heading = harmonic.heading - yaw;
  const Coefficients::AtFrequency at = coefficients.at(frequency, heading);
  const ComplexVector cases = floating({&at, 0, harmonic.amplitude}, resistances).cases;
  if (!cases.allFinite())
    throw RangeError(
        fmt::format("The bodies' motion has no bound at the period {:g}. Give them a damper.",
                    2 * pi / frequency));

  ComplexVector ports =
      at.ports.lazyProduct(cases) - radiation(frequency).lazyProduct(cases.head(layout.n_ports));
  ports.head(layout.n_motions) *= imaginary * frequency * setting.density;

  const IncidentWave turned(setting, layout.origin, frequency, heading);
  const std::vector<Vector3> drifts = coefficients.drifts(frequency, heading, cases);
  for (std::size_t body = 0; body < ends.size(); ++body)
  {
    // A body turns about its own centre, where the wave keeps its phase.
    const Position centre = setting.bodies[body].centre;
    const Complex there = std::polar(1., waves[index].phase(centre)),
                  back = there * std::polar(1., -turned.phase(centre));
    HarmonicSum::Values loads, heads;
    for (const Eigen::Index port : ports_of[body])
      loads.push_back(back * ports[port]);
    const Vector3 mean = setting.density * drifts[body];
    for (const double factor : {1., mean[0], mean[1], mean[2]})
      loads.insert(loads.end(), {factor * there, -imaginary * factor * there});
    for (const Vector3 &end : ends[body])
      heads.push_back(back * turned.decay(end[2]) * turned.level(in_plan(end)));
    by_body[body].loads.add_harmonic(loads);
    by_body[body].heads.add_harmonic(heads);
  }
}

const std::vector<Excitation::Table> &Excitation::tables_at(int turn)
{
  if (const auto found = tables.find(turn); found != tables.end())
    return found->second;
  std::vector<Table> by_body(ends.size());
  for (std::size_t i = 0; i < waves.size(); ++i)
    add_harmonic(i, turn * yaw_step, by_body);
  return tables.emplace(turn, std::move(by_body)).first->second;
}

void Excitation::add_loads(std::size_t body, double time, const SlowPose &pose,
                           const Phasors &phasors, Eigen::VectorXd &ports)
{
  const std::vector<Eigen::Index> &own = ports_of[body];
  std::vector<float> signals(own.size() + drift_signals);
  for (const auto &[turn, share] : pose.turns(yaw_step))
    tables_at(turn)[body].loads.add_to(share, phasors, signals);
  for (std::size_t i = 0; i < own.size(); ++i)
    ports[own[i]] = signals[i];

  SixDof drift;
  const float *parts = &signals[own.size()];
  for (std::size_t k = 0; k < rigid::level.size(); ++k)
    drift[rigid::level[k]] = 1. * parts[0] * parts[2 * k + 2] + 1. * parts[1] * parts[2 * k + 3];
  std::vector<float> bound(coefficients.layout.n_motions);
  if (bound_waves)
    bound_waves->add_loads(std::pow(wave.ramp(time), 2), time, pose, bound);
  const std::vector<std::size_t> &motions = coefficients.layout.motions;
  for (std::size_t i = 0; i < motions.size(); ++i)
    ports[own[i]] += drift[motions[i]] + bound[own[i]];
}

Excitation::Now Excitation::operator()(double time, const std::vector<SlowPose> &poses)
{
  Now now{Eigen::VectorXd(coefficients.layout.n_ports), {}};
  for (std::size_t body = 0; body < poses.size(); ++body)
  {
    const Phasors own = phasors(time, poses[body].shift);
    add_loads(body, time, poses[body], own, now.ports);

    // The heads are most of the work, and act only beyond the first order. So the nearest table
    // does.
    tables_at(std::lround(std::remainder(poses[body].yaw, 2 * pi) / yaw_step))[body].heads.add_to(
        1, own, now.heads.emplace_back(ends[body].size()));
  }
  return now;
}

Excitation::Now Excitation::between(const Now &first, const Now &last, Interval step,
                                    const std::vector<SlowPose> &poses)
{
  // For the heads: the mean of the two is this share of a sine of the mean frequency.
  const float share = std::cos(std::min(spectrum.mean_frequency * step.length() / 2, 1.));
  Now now{Eigen::VectorXd(first.ports.size()), first.heads};
  for (std::size_t body = 0; body < poses.size(); ++body)
  {
    add_loads(body, step.middle(), poses[body], phasors(step.middle(), poses[body].shift),
              now.ports);
    std::vector<float> &heads = now.heads[body];
    std::transform(heads.begin(), heads.end(), last.heads[body].begin(), heads.begin(),
                   [factor = 0.5F / share](float a, float b) { return factor * (a + b); });
  }
  return now;
}

std::vector<float> Excitation::levels(double time)
{
  std::vector<float> signals(n_points);
  at_points.add_to(1, phasors(time), signals);
  if (bound_waves)
    bound_waves->add_levels(std::pow(wave.ramp(time), 2), time, signals);
  return signals;
}
} // namespace pontoon::linear
