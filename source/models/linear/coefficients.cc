#include "models/linear/coefficients.h"

#include "base/constants.h"
#include "bodies/hull/hull.h"

#include <set>

namespace pontoon::linear
{
namespace
{
/// Outside the waves' band, and for waves that are over this many sizes of the bodies long, the
/// frequencies are so many strides apart.
constexpr double long_wave = 8;
constexpr int wide_strides = 3;

/// Of a port's greatest value: how far a cubic through a sample's neighbours may miss it. With the
/// sample it then misses by a sixteenth of that.
constexpr double greatest_miss = 0.05;

/// A port whose values are under this share of the greatest, in the hull's units, is round-off.
constexpr double least_share = 1e-3;

/// Of a sea's energy: the shortest waves that have this much get no periods between their strides.
constexpr double tail_energy = 0.03;

double tail_frequency(const Spectrum &spectrum)
{
  double left = 0;
  for (const Harmonic &own : spectrum.harmonics)
    left += tail_energy * own.amplitude * own.amplitude;
  for (auto own = spectrum.harmonics.rbegin(); own != spectrum.harmonics.rend(); ++own)
  {
    left -= own->amplitude * own->amplitude;
    if (left < 0 && spectrum.is_sea())
      return own->frequency;
  }
  return HUGE_VAL;
}

/// Or near enough to be in a cubic for it.
bool is_in_band(const Spectrum &spectrum, const Samples &samples, int index)
{
  return samples.frequency_at(index + 2 * Samples::stride) > spectrum.band.begin &&
         samples.frequency_at(index - 2 * Samples::stride) < spectrum.band.end;
}
} // namespace

Coefficients::Coefficients(Samples &samples, const Spectrum &spectrum)
    : layout(samples.start()), samples(samples), setting(samples.setting),
      goes_round(spectrum.goes_round), distances(samples.points.size(), setting.bodies.size())
{
  for (Eigen::Index body = 0; body < distances.cols(); ++body)
  {
    const Region plan(outline_of(setting.bodies[body]));
    for (Eigen::Index point = 0; point < distances.rows(); ++point)
      distances(point, body) = plan.distance(samples.points[point]);
  }
  for (Eigen::Index point = 0; point < distances.rows(); ++point)
    distances.row(point).minCoeff(&nearest.emplace_back());

  const double tail = tail_frequency(spectrum);
  choose_frequencies(spectrum);
  take_samples();
  for (std::vector<int> more; !(more = missed_between()).empty(); take_samples())
  {
    // A basin has many narrow resonances. Where no wave drives them they are not worth a period's
    // cost in 3D.
    const auto is_idle = [&](int index)
    {
      const auto above = std::lower_bound(indices.begin(), indices.end(), index);
      return setting.dimension == 3 && !spectrum.harmonics.empty() &&
             (!is_in_band(spectrum, samples, index) || samples.frequency_at(index) > tail) &&
             above[0] - above[-1] < 2 * Samples::stride;
    };
    more.erase(std::remove_if(more.begin(), more.end(), is_idle), more.end());
    if (more.empty())
      break;
    indices.insert(indices.end(), more.begin(), more.end());
    std::sort(indices.begin(), indices.end());
  }
}

void Coefficients::choose_frequencies(const Spectrum &spectrum)
{
  Polyline corners;
  for (const Body &body : setting.bodies)
    corners.insert(corners.end(), {{body.x.begin, body.y.begin}, {body.x.end, body.y.end}});
  const double size = std::hypot(bounds(corners).x.length(), bounds(corners).y.length());

  constexpr int stride = Samples::stride;
  const int first = std::floor(1. * samples.index_of(spectrum.range.begin) / stride),
            last = std::ceil(1. * samples.index_of(spectrum.range.end) / stride);
  for (int step = first; step <= last; ++step)
  {
    const int index = step * stride;
    const bool is_short =
        response::wavenumber_in(setting, samples.frequency_at(index)) * long_wave * size > 2 * pi;
    if ((is_in_band(spectrum, samples, index) && is_short) || step % wide_strides == 0 ||
        step == first || step == last)
      indices.push_back(index);
  }

  // A regular wave may sit on a resonance of the bodies, which magnifies what a cubic misses.
  if (spectrum.harmonics.size() == 1)
    for (const int step : {-1, 0, 1})
      indices.push_back(samples.index_of(spectrum.mean_frequency) + step);
  std::sort(indices.begin(), indices.end());
  indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
}

void Coefficients::take_samples()
{
  samples.solve(indices);
  own_frequencies.clear();
  logarithms.clear();
  excitations.clear();
  disturbances.clear();
  const Eigen::Index n = layout.n_ports;
  for (const int index : indices)
  {
    const AtFrequency &own = samples[index];
    own_frequencies.push_back(own.frequency);
    logarithms.push_back(std::log(own.frequency));
    ComplexMatrix &excitation = excitations.emplace_back(own.ports.rightCols(own.ports.cols() - n));
    ComplexMatrix &disturbance = disturbances.emplace_back(own.levels);
    const ComplexMatrix outgoing = outgoing_phases(wave_at(own.frequency, samples.headings[0]));
    for (Eigen::Index port = 0; port < n; ++port)
      disturbance.col(port).array() /= outgoing.col(body_of(port)).array();
    for (Eigen::Index heading = 0; heading < excitation.cols(); ++heading)
    {
      const IncidentWave wave = wave_at(own.frequency, samples.headings[heading]);
      const ComplexVector phases = port_phases(wave);
      excitation.col(heading).array() /= phases.array();
      for (Eigen::Index point = 0; point < disturbance.rows(); ++point)
        disturbance(point, n + heading) =
            (disturbance(point, n + heading) - wave.level(samples.points[point])) /
            (outgoing(point, nearest[point]) * phases[layout.port(nearest[point], 0)]);
    }
  }
}

std::vector<int> Coefficients::missed_between() const
{
  // By sample: each motion's own coefficient, and its excitations, with moments over a length.
  const Eigen::Index n = layout.n_motions;
  std::vector<ComplexMatrix> values;
  for (std::size_t i = 0; i < indices.size(); ++i)
  {
    ComplexMatrix &own = values.emplace_back(n, 1 + excitations[i].cols());
    own << samples[indices[i]].ports.diagonal().head(n), excitations[i].topRows(n);
    own.rightCols(own.cols() - 1) *= own_frequencies[i];
    for (Eigen::Index port = 0; port < n; ++port)
      if (rigid::turns(layout.motions[port % layout.motions.size()]))
      {
        own.row(port) /= setting.bodies[body_of(port)].x.length();
        own(port, 0) /= setting.bodies[body_of(port)].x.length();
      }
  }
  Eigen::MatrixXd scales = Eigen::MatrixXd::Zero(n, values[0].cols());
  for (const ComplexMatrix &own : values)
    scales = scales.cwiseMax(own.cwiseAbs());
  auto of_waves = scales.rightCols(scales.cols() - 1);
  of_waves.colwise() =
      of_waves.rowwise().maxCoeff().cwiseMax(least_share * of_waves.maxCoeff()).eval();
  scales.col(0) = scales.col(0).cwiseMax(least_share * scales.col(0).maxCoeff()).eval();

  std::set<int> more;
  for (std::size_t i = 1; i + 1 < indices.size(); ++i)
  {
    std::vector<double> others(indices.begin(), indices.end());
    others.erase(others.begin() + i);
    ComplexMatrix miss = values[i];
    for (const auto &[other, weight] : stencil_at(others, indices[i]))
      miss -= weight * values[other < i ? other : other + 1];
    for (const int neighbour : {indices[i - 1], indices[i + 1]})
      if (std::abs(neighbour - indices[i]) > 1 &&
          miss.cwiseAbs().cwiseQuotient(scales).maxCoeff() > greatest_miss)
        more.insert(std::floor((neighbour + indices[i]) / 2.));
  }
  return {more.begin(), more.end()};
}

std::size_t Coefficients::body_of(Eigen::Index port) const
{
  return port < layout.n_motions ? port / layout.motions.size()
                                 : layout.bilges[port - layout.n_motions].body;
}

IncidentWave Coefficients::wave_at(double frequency, double heading) const
{
  return {setting, layout.origin, frequency, heading};
}

ComplexVector Coefficients::port_phases(const IncidentWave &wave) const
{
  ComplexVector phases(layout.n_ports);
  for (Eigen::Index port = 0; port < phases.size(); ++port)
    phases[port] = std::polar(1., wave.phase(setting.bodies[body_of(port)].centre));
  return phases;
}

ComplexMatrix Coefficients::outgoing_phases(const IncidentWave &wave) const
{
  return distances.unaryExpr([&](double way) { return std::polar(1., wave.wavenumber * way); });
}

Stencil Coefficients::by_frequency(double frequency) const
{
  return stencil_at(logarithms, std::log(frequency));
}

Stencil Coefficients::by_heading(double heading, std::size_t count) const
{
  const double middle = (samples.headings.front() + samples.headings.back()) / 2;
  return stencil_at(samples.headings,
                    goes_round ? middle + std::remainder(heading - middle, 2 * pi) : heading,
                    count);
}

ComplexMatrix Coefficients::radiation(double frequency) const
{
  ComplexMatrix sum = ComplexMatrix::Zero(layout.n_ports, layout.n_ports);
  for (const auto &[i, weight] : by_frequency(frequency))
    sum += weight * samples[indices[i]].ports.leftCols(layout.n_ports);
  return sum;
}

Coefficients::AtFrequency Coefficients::at(double frequency, double heading) const
{
  ComplexVector excitation = ComplexVector::Zero(layout.n_ports);
  for (const auto &[i, weight] : by_frequency(frequency))
    for (const auto &[j, share] : by_heading(heading))
      excitation += weight * share * own_frequencies[i] / frequency * excitations[i].col(j);

  AtFrequency result;
  result.frequency = frequency;
  result.ports.resize(layout.n_ports, layout.n_ports + 1);
  result.ports << radiation(frequency),
      excitation.cwiseProduct(port_phases(wave_at(frequency, heading)));
  return result;
}

ComplexVector Coefficients::long_wave_loads(double frequency, double heading) const
{
  ComplexVector loads = ComplexVector::Zero(layout.n_motions);
  const Stencil headings = by_heading(heading, 2);
  for (const auto &[i, weight] : by_frequency(frequency))
    for (const auto &[j, share] : headings)
      loads += weight * share * own_frequencies[i] * excitations[i].col(j).head(layout.n_motions);
  loads *= imaginary;
  if (frequency >= own_frequencies[0])
    return loads;

  // What follows the slope goes as the wavenumber. What follows the level stays if it is buoyancy,
  // and otherwise goes as the square.
  const double ratio = response::wavenumber_in(setting, frequency) /
                       response::wavenumber_in(setting, own_frequencies[0]);
  for (Eigen::Index port = 0; port < loads.size(); ++port)
  {
    const std::size_t motion = layout.motions[port % layout.motions.size()];
    const bool is_level = std::count(rigid::level.begin(), rigid::level.end(), motion) > 0;
    loads[port] = {(is_level ? ratio * ratio : 1) * loads[port].real(), ratio * loads[port].imag()};
  }
  return loads;
}

ComplexVector Coefficients::levels(double frequency, double heading,
                                   const ComplexVector &cases) const
{
  const Eigen::Index n = layout.n_ports;
  ComplexMatrix own = ComplexMatrix::Zero(distances.rows(), n + 1);
  for (const auto &[i, weight] : by_frequency(frequency))
  {
    own.leftCols(n) += weight * disturbances[i].leftCols(n);
    for (const auto &[j, share] : by_heading(heading))
      own.col(n) += weight * share * disturbances[i].col(n + j);
  }

  const IncidentWave wave = wave_at(frequency, heading);
  const ComplexMatrix outgoing = outgoing_phases(wave);
  const ComplexVector phases = port_phases(wave);
  ComplexVector sum(own.rows());
  for (Eigen::Index point = 0; point < sum.size(); ++point)
    sum[point] = wave.level(samples.points[point]) + own(point, n) *
                                                         outgoing(point, nearest[point]) *
                                                         phases[layout.port(nearest[point], 0)];
  for (Eigen::Index port = 0; port < n; ++port)
    sum += cases[port] * own.col(port).cwiseProduct(outgoing.col(body_of(port)));
  return sum;
}

std::vector<Vector3> Coefficients::drifts(double frequency, double heading,
                                          const ComplexVector &cases) const
{
  // At each sample the bodies have the same displacements, beside the wave that they meet.
  const Eigen::Index n = layout.n_ports;
  const ComplexVector own = cases.head(n).cwiseQuotient(port_phases(wave_at(frequency, heading)));
  std::vector<Vector3> sums(setting.bodies.size());
  for (const auto &[i, weight] : by_frequency(frequency))
    for (const auto &[j, share] : by_heading(heading, 2))
      if (std::abs(share) > 1e-9)
      {
        ComplexVector there = ComplexVector::Unit(n + samples.headings.size(), n + j);
        there.head(n) =
            own_frequencies[i] / frequency *
            own.cwiseProduct(port_phases(wave_at(own_frequencies[i], samples.headings[j])));
        const std::vector<Vector3> found = samples[indices[i]].drifts(there);
        for (std::size_t body = 0; body < sums.size(); ++body)
          sums[body] = sums[body] + weight * share * found[body];
      }
  return sums;
}
} // namespace pontoon::linear
