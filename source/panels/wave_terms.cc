#include "panels/wave_terms.h"

#include "base/constants.h"
#include "waves/dispersion.h"

#include <algorithm>

namespace pontoon::panels
{
namespace
{
using Complex = std::complex<double>;

/// exp(-this) is nothing.
constexpr double negligible = 16;

/// From this many depths on, the series of modes takes the place of the integral.
constexpr double far_enough = 0.5;

/// The integral's path leaves the poles on the real axis at this angle. The trapezoidal rule in the
/// logarithm then has the error exp(-2 pi angle / step).
constexpr double ray_angle = pi / 6, ray_step = 0.25;

/// Gauss's four nodes and weights from 0 to 1.
constexpr std::array<std::array<double, 2>, 4> gauss{{{0.0694318442029737, 0.1739274225687269},
                                                      {0.3300094782075719, 0.3260725774312731},
                                                      {0.6699905217924281, 0.3260725774312731},
                                                      {0.9305681557970263, 0.1739274225687269}}};

/// J0 and J1 by their series, since no library has them off the real axis. |x| is under 20.
std::array<Complex, 2> bessel(Complex x)
{
  const Complex factor = -x * x / 4.;
  Complex term = 1, zeroth = 1, first = 1;
  for (int n = 1; std::norm(term) > 1e-20; ++n)
  {
    term *= factor * (1. / (n * n));
    zeroth += term;
    first += term * (1. / (n + 1));
  }
  return {zeroth, first * x / 2.};
}

/// The integral of exp(-x sinh s) over all s above 0, which is pi/2 times Struve's H0 less Y0, and
/// its derivative.
std::array<double, 2> struve_integral(double x)
{
  const double end = std::asinh(negligible / x);
  const int n = 8 + static_cast<int>(1.5 * end);
  std::array<double, 2> sums{};
  for (int i = 0; i < n; ++i)
    for (const auto &[place, weight] : gauss)
    {
      const double growth = std::exp(end * (i + place) / n), t = (growth - 1 / growth) / 2;
      const double term = weight * end / n * std::exp(-x * t);
      sums = {sums[0] + term, sums[1] - t * term};
    }
  return sums;
}

/// Adds @p factor / r, for a height that grows by @p sign with the term's own.
void add_inverse_distance(double factor, double distance, double height, double sign, Term &term)
{
  const double inverse = 1 / std::sqrt(distance * distance + height * height);
  term.value += factor * inverse;
  term.by_distance -= factor * distance * inverse * inverse * inverse;
  term.by_height -= factor * sign * height * inverse * inverse * inverse;
}

/// The n-th root of k tan kh = -nu, by Newton's method.
double local_mode(const Sea &sea, int n)
{
  if (!sea.has_waves())
    return (n - 0.5) * pi / sea.depth;
  const double target = sea.nu * sea.depth;
  double kh = n * pi;
  for (int iteration = 0; iteration < 6; ++iteration)
    kh -= (kh - n * pi + std::atan(target / kh)) / (1 - target / (kh * kh + target * target));
  return kh / sea.depth;
}

template <typename Weight, typename Factor>
void add_sums(const std::vector<std::array<Weight, 2>> &weights, std::size_t stride,
              const std::vector<std::array<Factor, 2>> &radial, std::vector<Term> &terms)
{
  for (std::size_t row = 0; row < terms.size(); ++row)
  {
    decltype(Weight() * Factor()) value = 0, by_distance = 0, by_height = 0;
    for (std::size_t i = 0; i < radial.size(); ++i)
    {
      const std::array<Weight, 2> &own = weights[row * stride + i];
      value += own[0] * radial[i][0];
      by_distance += own[0] * radial[i][1];
      by_height += own[1] * radial[i][0];
    }
    terms[row].value += value;
    terms[row].by_distance += by_distance;
    terms[row].by_height += by_height;
  }
}
} // namespace

Sea::Sea(double nu, double depth)
    : nu(nu), depth(depth),
      wavenumber(has_bed() && has_waves() ? linear_wavenumber(std::sqrt(nu), depth, 1) : nu),
      strength(nu)
{
  if (has_bed() && has_waves())
    strength = 1 / (depth / std::pow(std::cosh(std::min(wavenumber * depth, 100.)), 2) +
                    nu / (wavenumber * wavenumber));
}

std::array<double, 2> Sea::profile(double z) const
{
  const double k = wavenumber, own = std::exp(k * z), image = std::exp(-k * (z + 2 * depth)),
               whole = 1 + std::exp(-2 * k * depth);
  return {(own + image) / whole, k * (own - image) / whole};
}

WaveTerms::WaveTerms(const Sea &sea, std::vector<double> its_sums,
                     std::vector<double> its_differences)
    : sea(sea), sums(std::move(its_sums)), differences(std::move(its_differences))
{
  const double h = sea.depth, nu = sea.nu, k = sea.wavenumber;
  for (std::size_t row = 0; row < sums.size() && sea.has_waves(); ++row)
  {
    const double end = nu * sums[row];
    auto &step = steps.emplace_back();
    for (double from = std::max(row == 0 ? 0 : nu * sums[row - 1], end - negligible), to = 0;
         from < end; from = to)
    {
      to = std::min(end, from + std::clamp(from, end / 256, 1.5));
      for (const auto &[place, weight] : gauss)
        step.push_back({from + place * (to - from),
                        weight * (to - from) * std::exp(from + place * (to - from) - end)});
    }
  }

  // f(z) f(zeta) is the sum of two such terms.
  const auto wave = [&](double first, double second)
  {
    const double whole = std::pow(1 + std::exp(-2 * k * h), 2);
    return std::array{(std::exp(k * first) + std::exp(k * second)) / whole,
                      k * (std::exp(k * second) - std::exp(k * first)) / whole};
  };
  for (const double sum : sums)
    in_waves[0].push_back(wave(-sum, sum - 4 * h));
  for (const double difference : differences)
    in_waves[1].push_back(wave(-difference - 2 * h, difference - 2 * h));
  if (!sea.has_bed())
    return;

  // Each of the four terms is the integral of p(k) exp(k v) J0(k R), with
  // p = (k + nu) / (k - nu - (k + nu) exp(-2 k h)). That of the first in deep water is known.
  std::vector<Complex> whole, beyond_deep;
  for (double t = 1e-6 * std::min(nu, 1 / h); t < 1.8 * negligible / h; t *= std::exp(ray_step))
  {
    const Complex own = ray.emplace_back(std::polar(t, -ray_angle));
    const Complex inverse = sea.has_waves() ? (own - nu) / (own + nu) : -1;
    const Complex decay = std::exp(-2 * h * own);
    whole.push_back(ray_step * own / (inverse - decay));
    beyond_deep.push_back(whole.back() * decay / inverse);
  }
  const auto add_on_ray = [&](std::size_t kind, Complex own, Complex falling, Complex rising) {
    on_ray[kind].push_back({falling + rising, own * (rising - falling)});
  };
  for (const double sum : sums)
    for (std::size_t i = 0; i < ray.size(); ++i)
      add_on_ray(0, ray[i], beyond_deep[i] * std::exp(-ray[i] * sum),
                 whole[i] * std::exp(ray[i] * (sum - 4 * h)));
  for (const double difference : differences)
    for (std::size_t i = 0; i < ray.size(); ++i)
      add_on_ray(1, ray[i], whole[i] * std::exp(-ray[i] * (difference + 2 * h)),
                 whole[i] * std::exp(ray[i] * (difference - 2 * h)));

  for (int n = 1; (n - 1) * pi * far_enough < negligible; ++n)
    modes.push_back(local_mode(sea, n));
  for (const std::size_t kind : {0, 1})
    for (const double height : kind == 0 ? sums : differences)
      for (const double mode : modes)
      {
        const double weight = 2 / (h - (sea.has_waves() ? nu / (mode * mode + nu * nu) : 0));
        const double phase = mode * (kind == 0 ? height - 2 * h : height);
        in_modes[kind].push_back({weight * std::cos(phase), -weight * mode * std::sin(phase)});
      }
}

std::vector<Term> WaveTerms::deep_part(double distance) const
{
  // It is 2 nu F, with F_Y + F = -1 / sqrt(X^2 + Y^2), from its known value at the surface.
  std::vector<Term> terms(sums.size());
  const double nu = sea.nu, x = nu * distance;
  if (!sea.has_waves())
    return terms;
  const auto [integral, slope] = struve_integral(x);
  Complex value(-pi * y0(x) - integral, pi * j0(x)), by_x(pi * y1(x) - slope, -pi * j1(x));
  for (std::size_t row = 0; row < sums.size(); ++row)
  {
    const double y = nu * sums[row], decay = std::exp((row == 0 ? 0 : nu * sums[row - 1]) - y);
    value *= decay;
    by_x *= decay;
    for (const auto &[t, weight] : steps[row])
    {
      const double inverse = 1 / std::sqrt(x * x + t * t);
      value -= weight * inverse;
      by_x += weight * x * inverse * inverse * inverse;
    }
    terms[row] = {2 * nu * value, 2 * nu * nu * by_x,
                  -2 * nu * nu * (value + 1 / std::sqrt(x * x + y * y))};
  }
  return terms;
}

void WaveTerms::add_bed_integral(double distance, Column &column) const
{
  std::vector<std::array<Complex, 2>> radial;
  for (const Complex &k : ray)
  {
    const auto [zeroth, first] = bessel(k * distance);
    radial.push_back({zeroth, -k * first});
  }
  add_sums(on_ray[0], ray.size(), radial, column.by_sum);
  add_sums(on_ray[1], ray.size(), radial, column.by_difference);
}

void WaveTerms::add_local_modes(double distance, Column &column) const
{
  std::vector<std::array<double, 2>> radial;
  for (const double mode : modes)
    if (mode * distance < negligible)
      radial.push_back(
          {std::cyl_bessel_k(0., mode * distance), -mode * std::cyl_bessel_k(1., mode * distance)});
  add_sums(in_modes[0], modes.size(), radial, column.by_sum);
  add_sums(in_modes[1], modes.size(), radial, column.by_difference);

  for (std::size_t row = 0; row < sums.size(); ++row)
  {
    add_inverse_distance(sea.has_waves() ? -1 : 1, distance, sums[row], 1, column.by_sum[row]);
    add_inverse_distance(-1, distance, 2 * sea.depth - sums[row], -1, column.by_sum[row]);
  }
  for (std::size_t row = 0; row < differences.size(); ++row)
    add_inverse_distance(-1, distance, differences[row], 1, column.by_difference[row]);
}

void WaveTerms::add_waves(double distance, double factor, Column &column) const
{
  if (!sea.has_waves())
    return;
  const double k = sea.wavenumber, x = k * distance;
  const Complex scale(0, 2 * pi * sea.strength * factor);
  const std::vector<std::array<Complex, 2>> radial{
      {scale * Complex(j0(x), y0(x)), -scale * k * Complex(j1(x), y1(x))}};
  add_sums(in_waves[0], 1, radial, column.by_sum);
  add_sums(in_waves[1], 1, radial, column.by_difference);
}

WaveTerms::Column WaveTerms::operator()(double distance, bool is_local) const
{
  Column column{std::vector<Term>(sums.size()), std::vector<Term>(differences.size())};
  const bool has_modes = distance >= far_enough * sea.depth;
  if (has_modes)
    add_local_modes(distance, column);
  else
    column.by_sum = deep_part(distance);
  if (!has_modes && sea.has_bed())
    add_bed_integral(distance, column);
  if (has_modes != is_local)
    add_waves(distance, has_modes ? 1 : -1, column);
  return column;
}
} // namespace pontoon::panels
