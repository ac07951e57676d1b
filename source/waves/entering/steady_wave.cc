#include "waves/entering/steady_wave.h"

#include "base/constants.h"
#include "base/dense.h"

#include <Eigen/LU>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace pontoon
{
namespace
{
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// Harmonics below this share of the height are left out.
constexpr double negligible = 1e-5;

/// Serre's steady wave: the water's height is base + span dn^2, with Jacobi's dn of this nome.
struct CnoidalWave
{
  CnoidalWave(double height, double nome) : levels{0}
  {
    double theta_2 = 2, theta_3 = 1;
    for (int n = 1; n < 30; ++n)
    {
      theta_2 += 2 * std::pow(nome, n * (n + 1));
      theta_3 += 2 * std::pow(nome, n * n);
    }
    const double quarter_period = pi / 2 * theta_3 * theta_3;
    const double span = height / (nome * std::pow(theta_2 / theta_3, 4));
    frequency = pi * std::sqrt(3 * span) / (2 * quarter_period);
    for (int n = 1; n == 1 || levels.back() > negligible * height; ++n)
      levels.push_back(2 * span * std::pow(pi / quarter_period, 2) * n * std::pow(nome, n) /
                       (1 - std::pow(nome, 2 * n)));
    const double crest = std::accumulate(levels.begin(), levels.end(), 1.);
    speed_squared = crest * (crest - height) * (crest - span);
  }

  std::vector<double> levels;
  double frequency;
  double speed_squared;
};

void find_cnoidal(SteadyWave &wave, double height, double frequency)
{
  // The frequency falls as the nome rises.
  double low = -60, high = std::log(0.9);
  for (int iteration = 0; iteration < 60; ++iteration)
  {
    const double middle = (low + high) / 2;
    (CnoidalWave(height, std::exp(middle)).frequency > frequency ? low : high) = middle;
  }
  const CnoidalWave found(height, std::exp(high));
  const double speed = found.speed_squared > 0 ? std::sqrt(found.speed_squared)
                                               : 1 / slowness(Theory::serre, frequency);
  wave.wavenumber = frequency / speed;
  wave.levels = wave.velocities = found.levels;
  for (double &discharge : wave.velocities)
    discharge *= speed;
}

/// The Fourier method of Rienecker and Fenton (1981). In the wave's frame the stream function is
///
///     -U (z + 1) + sum of B_j sinh(j k (z + 1)) / cosh(j k) cos(j k x).
///
/// At n + 1 points from crest to trough it is minus the wave's speed, and the head is R. The
/// unknowns are the levels there, the B_j, U, R and k.
class StreamFunction
{
public:
  StreamFunction(int its_n, double its_frequency) : n(its_n), frequency(its_frequency) {}

  VectorXd small_wave(double height) const
  {
    const double k = frequency * slowness(Theory::potential, frequency), speed = frequency / k;
    VectorXd unknowns = VectorXd::Zero(2 * n + 4);
    for (int point = 0; point <= n; ++point)
      unknowns[point] = height / 2 * std::cos(pi * point / n);
    unknowns[n + 1] = height / 2 * speed / std::tanh(k);
    unknowns.tail(3) << speed, speed * speed / 2, k;
    return unknowns;
  }

  /// Newton's method. False if it fails, or finds more than one crest.
  bool solve(double height, VectorXd &unknowns) const
  {
    MatrixXd jacobian, unused;
    for (int iteration = 0; iteration < 12; ++iteration)
    {
      const VectorXd errors = residual(height, unknowns, jacobian);
      VectorXd shifted = unknowns;
      const double shift = 1e-6 * unknowns[2 * n + 3];
      shifted[2 * n + 3] += shift;
      jacobian.col(2 * n + 3) = (residual(height, shifted, unused) - errors) / shift;
      const VectorXd step = jacobian.partialPivLu().solve(errors);
      unknowns -= step;
      if (step.head(n + 1).norm() < negligible * height && iteration > 0)
        return (unknowns.segment(1, n) - unknowns.head(n)).maxCoeff() < 0.01 * height;
    }
    return false;
  }

  void describe(const VectorXd &unknowns, SteadyWave &wave) const
  {
    wave.wavenumber = unknowns[2 * n + 3];
    wave.levels.assign(n, 0);
    wave.velocities.assign(n, 0);
    for (int point = 0; point <= n; ++point)
    {
      const Flow at = flow(unknowns, point);
      const double slope = frequency / wave.wavenumber + at.u + at.w * at.w / at.u;
      for (int j = 0; j < n; ++j)
      {
        const double factor = (j == 0 ? 1 : 2) * weight(point) * std::cos(pi * j * point / n);
        wave.levels[j] += factor * unknowns[point];
        wave.velocities[j] += factor * slope;
      }
    }
  }

private:
  /// At a point of the surface, with the derivatives by each B_j.
  struct Flow
  {
    VectorXd stream_by_mode, u_by_mode, w_by_mode;
    double stream = 0, u = 0, w = 0, u_z = 0, w_z = 0;
  };

  double weight(int point) const { return (point == 0 || point == n ? 0.5 : 1) / n; }

  Flow flow(const VectorXd &unknowns, int point) const
  {
    const double level = unknowns[point], current = unknowns[2 * n + 1];
    Flow at{VectorXd(n), VectorXd(n), VectorXd(n), -current * (level + 1), -current};
    for (int j = 1; j <= n; ++j)
    {
      const double k = j * unknowns[2 * n + 3], mode = unknowns[n + j];
      const double scale = std::exp(k * level) / (1 + std::exp(-2 * k));
      const double odd = -scale * std::expm1(-2 * k * (level + 1)), even = 2 * scale - odd;
      const double cosine = std::cos(pi * j * point / n), sine = std::sin(pi * j * point / n);
      at.stream += mode * (at.stream_by_mode[j - 1] = odd * cosine);
      at.u += mode * (at.u_by_mode[j - 1] = k * even * cosine);
      at.w += mode * (at.w_by_mode[j - 1] = k * odd * sine);
      at.u_z += mode * k * k * odd * cosine;
      at.w_z += mode * k * k * even * sine;
    }
    return at;
  }

  /// Fills all of the Jacobian but its column for k.
  VectorXd residual(double height, const VectorXd &unknowns, MatrixXd &jacobian) const
  {
    VectorXd errors = VectorXd::Zero(2 * n + 4);
    jacobian.setZero(2 * n + 4, 2 * n + 4);
    for (int point = 0; point <= n; ++point)
    {
      const Flow at = flow(unknowns, point);
      const double level = unknowns[point];
      errors[point] = at.stream + frequency / unknowns[2 * n + 3];
      jacobian(point, point) = at.u;
      jacobian.row(point).segment(n + 1, n) = at.stream_by_mode;
      jacobian(point, 2 * n + 1) = -(level + 1);

      const int row = n + 1 + point;
      errors[row] = (at.u * at.u + at.w * at.w) / 2 + level - unknowns[2 * n + 2];
      jacobian(row, point) = at.u * at.u_z + at.w * at.w_z + 1;
      jacobian.row(row).segment(n + 1, n) = at.u * at.u_by_mode + at.w * at.w_by_mode;
      jacobian(row, 2 * n + 1) = -at.u;
      jacobian(row, 2 * n + 2) = -1;

      errors[2 * n + 2] += weight(point) * level;
      jacobian(2 * n + 2, point) = weight(point);
    }
    errors[2 * n + 3] = unknowns[0] - unknowns[n] - height;
    jacobian(2 * n + 3, 0) = 1;
    jacobian(2 * n + 3, n) = -1;
    return errors;
  }

  int n;
  double frequency;
};

/// Raises the wave in steps from one so low that it is nearly a sine. Returns the height reached.
double find_euler(SteadyWave &wave, double height, double frequency)
{
  const double ursell = ursell_number(height, frequency);
  const StreamFunction method(static_cast<int>(14 + 1.5 * std::sqrt(ursell)), frequency);
  const double steepness = height * frequency * slowness(Theory::potential, frequency);
  double stride = height / std::max({1., ursell / 10, steepness / 0.1});

  double reached = 0;
  VectorXd known = method.small_wave(0), trend = method.small_wave(1) - known;
  for (int failures = 0; reached < height && failures < 6;)
  {
    const double next = std::min(reached + stride, height);
    VectorXd guess = known + (next - reached) * trend;
    if (!method.solve(next, guess))
    {
      stride /= 2;
      ++failures;
      continue;
    }
    trend = (guess - known) / (next - reached);
    known = guess;
    reached = next;
    stride *= failures == 0 ? 1.25 : 1;
  }
  method.describe(known, wave);
  return reached;
}
} // namespace

double ursell_number(double height, double frequency)
{
  return height * std::pow(2 * pi / (frequency * slowness(Theory::potential, frequency)), 2);
}

bool SteadyWave::exists(Theory theory, double height, double frequency)
{
  return theory != Theory::hydrostatic && carried_share(theory, frequency) > 0 &&
         ursell_number(height, frequency) <= greatest_ursell_number;
}

SteadyWave::SteadyWave(Theory theory, double height, double frequency)
{
  // Round-off would hide what makes a very low wave steady. A short one is then a sine, and a long
  // one is the same in both theories.
  const double k = frequency * slowness(theory, frequency);
  if (theory == Theory::serre || (height < 1e-3 && k < 0.03))
    find_cnoidal(*this, height, frequency);
  else if (const double reached =
               height * (k + 1 / (k * k)) > 1e-4 ? find_euler(*this, height, frequency) : 0;
           reached > 0)
    for (std::size_t n = 0; n < levels.size(); ++n)
    {
      levels[n] *= height / reached;
      velocities[n] *= height / reached;
    }
  else
  {
    wavenumber = k;
    levels = {0, height / 2};
    velocities = {0, height / 2 * velocity_per_level(theory, frequency)};
  }
  while (std::abs(levels.back()) < negligible * height)
    levels.pop_back();
  velocities.resize(levels.size());
}
} // namespace pontoon
