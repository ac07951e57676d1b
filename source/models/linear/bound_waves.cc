#include "models/linear/bound_waves.h"

#include "base/constants.h"
#include "bodies/hull/hull.h"
#include "waves/dispersion.h"
#include "waves/entering/upstream.h"

namespace pontoon::linear
{
namespace
{
/// Of the waves' mean frequency: the greatest difference that counts as slow.
constexpr double slow_share = 0.5;

/// A long wave's load goes as the cosine of the yaw, which chords of this step follow to 1%.
constexpr double yaw_step = pi / 12;

/// Without a bed, the depth over the mean wave's length, which the longest group does not feel.
constexpr double bottomless = 1e4;

double depth_at_bodies(const Setting &setting, const Spectrum &spectrum)
{
  return setting.basin.is_bottomless
             ? bottomless * 2 * pi / response::wavenumber_in(setting, spectrum.mean_frequency)
             : setting.depth(setting.bodies[0].centre);
}

double group_velocity(double frequency, double depth, double gravity)
{
  return linear_group_velocity(linear_wavenumber(frequency, depth, gravity), depth, gravity);
}
} // namespace

BoundLongWave::Parent::Parent(double frequency, double heading, double depth, double gravity)
    : frequency(frequency),
      wavenumber(linear_wavenumber(frequency, depth, gravity) * unit_vector(heading)),
      orbit(gravity / (frequency * frequency) * wavenumber)
{
}

BoundLongWave::BoundLongWave(const Parent &higher, const Parent &lower, double depth,
                             double gravity)
    : wavenumber(higher.wavenumber - lower.wavenumber),
      free_frequency(linear_frequency(norm(wavenumber), depth, gravity))
{
  const double first = higher.frequency, second = lower.frequency, difference = first - second;
  const double product = first * second * (1 + dot(higher.orbit, lower.orbit));
  const auto at_bed = [](const Parent &own)
  { return own.frequency * own.frequency * own.frequency * (dot(own.orbit, own.orbit) - 1); };
  head = difference / gravity * (difference * product + (at_bed(higher) - at_bed(lower)) / 2) /
         (difference * difference - free_frequency * free_frequency);
  level = head + (first * first + second * second - product) / (2 * gravity);
}

BoundWaves::BoundWaves(const Spectrum &spectrum, const Coefficients &coefficients,
                       const std::vector<IncidentWave> &waves,
                       const std::vector<ComplexVector> &responses, const Setting &setting,
                       double its_inlet_depth, const Polyline &points)
    : spectrum(spectrum), coefficients(coefficients), waves(waves), setting(setting),
      points(points), depth(depth_at_bodies(setting, spectrum)),
      inlet_depth(setting.basin.depth.is_constant() ? depth : its_inlet_depth),
      highest_frequency(slow_share * spectrum.mean_frequency),
      slowness(1 / group_velocity(spectrum.mean_frequency, depth, setting.gravity) *
               unit_vector(spectrum.mean_heading)),
      level_sum(points.size(), highest_frequency,
                [this](const SlowSum::Add &add) { add_level_terms(add); })
{
  for (std::size_t i = 0; i < waves.size(); ++i)
  {
    const auto &[amplitude, frequency, phase, heading] = spectrum.harmonics[i];
    parents.emplace_back(frequency, heading, depth, setting.gravity);
    amplitudes.push_back(amplitude * shoaling(frequency) * std::polar(1., phase + waves[i].datum));
    deviation = std::hypot(deviation, std::abs(amplitudes.back()) / std::sqrt(2.));
  }

  const response::Hydrodynamics &layout = coefficients.layout;
  const Eigen::MatrixXd added_mass = coefficients.radiation(coefficients.frequencies()[0]).real();
  const Eigen::Index count = layout.motions.size();
  for (std::size_t body = 0; body < setting.bodies.size(); ++body)
  {
    const Eigen::Index first = layout.port(body, 0), n_axes = setting.dimension - 1;
    Eigen::MatrixX2d &inertia = inertias.emplace_back(Eigen::MatrixX2d::Zero(count, 2));
    inertia.leftCols(n_axes) = added_mass.block(first, first, count, n_axes);
    inertia.diagonal().head(n_axes).array() += displaced_volume(setting.bodies[body]);

    const double height = depth - greatest_draft(setting.bodies[body]) / 2;
    std::vector<Orbit> &own = orbits.emplace_back();
    for (std::size_t i = 0; i < parents.size(); ++i)
    {
      const Position k = parents[i].wavenumber;
      const ComplexVector motion =
          responses[i].segment(first, count) / shoaling(parents[i].frequency);
      own.push_back({{motion[0], n_axes == 2 ? motion[1] : 0., motion[n_axes]},
                     {imaginary * k.x, imaginary * k.y, norm(k) * std::tanh(norm(k) * height)}});
    }
  }
}

Eigen::Vector2cd BoundWaves::stokes_drift(std::size_t body, std::size_t higher,
                                          std::size_t lower) const
{
  // The displacement in one times the gradient of the velocity in the other.
  const auto part = [&](std::size_t moved, std::size_t met) -> Eigen::Vector2cd
  {
    const Orbit &wave = orbits[body][met];
    return -imaginary * parents[met].frequency / 2. *
           orbits[body][moved].displacement.dot(wave.gradient) * wave.displacement.head<2>();
  };
  return part(lower, higher) + part(higher, lower).conjugate();
}

double BoundWaves::shoaling(double frequency) const
{
  return depth == inlet_depth ? 1
                              : std::sqrt(group_velocity(frequency, inlet_depth, setting.gravity) /
                                          group_velocity(frequency, depth, setting.gravity));
}

template <typename Visit>
void BoundWaves::for_each_pair(const Visit &visit) const
{
  for (std::size_t i = 1; i < parents.size(); ++i)
    for (std::size_t j = i;
         j-- > 0 && parents[i].frequency - parents[j].frequency < highest_frequency;)
      if (parents[i].frequency > parents[j].frequency)
      {
        const BoundLongWave wave(parents[i], parents[j], depth, setting.gravity);
        visit(i, j, wave,
              small_share(wave.level * deviation) * amplitudes[i] * std::conj(amplitudes[j]));
      }
}

std::vector<SlowSum::Coefficients> BoundWaves::phases_at(const Polyline &places) const
{
  std::vector<SlowSum::Coefficients> phases(waves.size());
  for (std::size_t i = 0; i < waves.size(); ++i)
    for (const Position &place : places)
      phases[i].emplace_back(std::polar(1., waves[i].phase(place)));
  return phases;
}

void BoundWaves::add_load_terms(double yaw, const SlowSum::Add &add) const
{
  Polyline centres;
  for (const Body &body : setting.bodies)
    centres.push_back(body.centre);
  const std::vector<SlowSum::Coefficients> phases = phases_at(centres);
  const Eigen::Matrix2d turn{{std::cos(yaw), std::sin(yaw)}, {-std::sin(yaw), std::cos(yaw)}};
  SlowSum::Coefficients terms(coefficients.layout.n_motions);
  for_each_pair(
      [&](std::size_t i, std::size_t j, const BoundLongWave &wave, Complex amplitude)
      {
        const double frequency = parents[i].frequency - parents[j].frequency;
        const double head = wave.head / shoaling(wave.free_frequency);
        const ComplexVector loads = coefficients.long_wave_loads(
            wave.free_frequency, std::atan2(wave.wavenumber.y, wave.wavenumber.x) - yaw);
        for (std::size_t body = 0, port = 0; body < inertias.size(); ++body)
        {
          const Eigen::Vector2cd rate = -imaginary * frequency * (turn * stokes_drift(body, i, j));
          const Complex phase = phases[i][body] * std::conj(phases[j][body]);
          for (Eigen::Index row = 0; row < inertias[body].rows(); ++row, ++port)
            terms[port] = head * phase * loads[port] + inertias[body](row, 0) * rate[0] +
                          inertias[body](row, 1) * rate[1];
        }
        add(frequency, setting.density * amplitude, terms);
      });
}

void BoundWaves::add_level_terms(const SlowSum::Add &add) const
{
  const std::vector<SlowSum::Coefficients> phases = phases_at(points);
  SlowSum::Coefficients terms(points.size());
  for_each_pair(
      [&](std::size_t i, std::size_t j, const BoundLongWave &wave, Complex amplitude)
      {
        for (std::size_t point = 0; point < terms.size(); ++point)
          terms[point] = phases[i][point] * std::conj(phases[j][point]);
        add(parents[i].frequency - parents[j].frequency, wave.level * amplitude, terms);
      });
}

void BoundWaves::add_loads(double factor, double time, const SlowPose &pose,
                           std::vector<float> &loads)
{
  for (const auto &[turn, share] : pose.turns(yaw_step))
    load_sums
        .try_emplace(turn, loads.size(), highest_frequency,
                     [this, yaw = turn * yaw_step](const SlowSum::Add &add)
                     { add_load_terms(yaw, add); })
        .first->second.add_to(factor * share, time - dot(slowness, pose.shift), loads);
}

void BoundWaves::add_levels(double factor, double time, std::vector<float> &levels)
{
  level_sum.add_to(factor, time, levels);
}
} // namespace pontoon::linear
