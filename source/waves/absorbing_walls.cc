#include "waves/absorbing_walls.h"

#include "base/constants.h"
#include "base/root.h"
#include "shapes/polygon.h"
#include "waves/dispersion.h"
#include "waves/resolved_scales.h"

#include <algorithm>
#include <complex>

namespace pontoon
{
namespace
{
using Complex = std::complex<double>;
using Dispersion = AbsorbingWalls::Dispersion;

/// In radians of the wave. The widest strip takes all but a few hundredths of any.
constexpr double narrowest = 0.02;
constexpr double widest = 2.2;

/// A strip ends within so many of its widths.
constexpr double reach = 3;

/// Small waves of one frequency at a wall with a strip of one width, in units of depth and gravity.
///
/// With the model's frequencies W(k), the level obeys (W^2 - w^2) level = i w rate level.
/// Galerkin's method takes it in the strip as three even Hermite polynomials, whose transforms are
/// known.
class Echo
{
public:
  Echo(Dispersion dispersion, double frequency, double wavenumber, double width)
      : frequency(frequency), width(width), incident(transforms(wavenumber * width)),
        group_velocity((squared_frequency(dispersion, 1.001 * wavenumber) -
                        squared_frequency(dispersion, 0.999 * wavenumber))
                           .real() /
                       (0.004 * wavenumber * frequency))
  {
    // The path in k passes under the pole, so that the scattered waves go outward.
    constexpr int n = 400;
    const double first = 1e-4 * wavenumber, span = std::log(12 / width / first);
    const auto path = [&](int i)
    {
      const double t = first * std::exp(span * i / n);
      return t * Complex(1, -0.5 * std::exp(-std::pow(std::log(t / wavenumber), 2)));
    };
    for (int i = 0; i < n; ++i)
    {
      const Complex k = (path(i) + path(i + 1)) / 2.;
      const Complex weight = width / pi * (path(i + 1) - path(i)) /
                             (squared_frequency(dispersion, k) - frequency * frequency);
      const Three own = transforms(k * width);
      for (std::size_t m = 0; m < 9; ++m)
        green[m / 3][m % 3] += weight * own[m / 3] * own[m % 3];
    }
  }

  static Complex squared_frequency(Dispersion dispersion, Complex k)
  {
    return dispersion == Dispersion::potential_flow ? k * std::tanh(k)
           : dispersion == Dispersion::sgn          ? k * k / (1. + k * k / 3.)
                                                    : k * k;
  }

  /// The peak of a strip that would take all of a long wave.
  double full_peak() const { return 2 * group_velocity / (std::sqrt(pi) * width); }

  double reflection(double peak) const
  {
    std::array<Three, 3> matrix;
    Three values = incident;
    for (std::size_t m = 0; m < 9; ++m)
      matrix[m / 3][m % 3] =
          (m % 4 == 0 ? 1. : 0.) - Complex(0, frequency * peak) * green[m / 3][m % 3];

    // The matrix is symmetric, so elimination gives incident . matrix^-1 incident.
    Complex sum = 0;
    for (std::size_t k = 0; k < 3; ++k)
    {
      sum += values[k] * values[k] / matrix[k][k];
      for (std::size_t i = k + 1; i < 3; ++i)
      {
        const Complex factor = matrix[i][k] / matrix[k][k];
        values[i] -= factor * values[k];
        for (std::size_t j = k + 1; j < 3; ++j)
          matrix[i][j] -= factor * matrix[k][j];
      }
    }
    return std::abs(1. - peak * width / group_velocity * sum);
  }

private:
  using Three = std::array<Complex, 3>;

  static Three transforms(Complex k)
  {
    const Complex first = std::pow(pi, 0.25) * std::exp(-k * k / 4.);
    return {first, -first * k * k / std::sqrt(8.), first * k * k * k * k / std::sqrt(384.)};
  }

  double frequency, width;
  Three incident;
  double group_velocity;
  std::array<Three, 3> green{};
};

/// The narrowest and weakest that reflects so little, or else the one that reflects least.
AbsorbingWalls::Strip design(Dispersion dispersion, double frequency, double reflection,
                             double least_width)
{
  frequency = dispersion == Dispersion::sgn ? std::min(frequency, 1.6) : frequency;
  const double wavenumber = find_falling_root(
      [&](double k)
      { return frequency * frequency - Echo::squared_frequency(dispersion, k).real(); },
      frequency, 1e-3 * frequency);
  AbsorbingWalls::Strip best;
  double least = 1;
  const double first = std::clamp(least_width * wavenumber, narrowest, widest) / wavenumber;
  for (int widening = 0; first * std::pow(1.25, widening) * wavenumber <= 1.01 * widest; ++widening)
  {
    const double width = first * std::pow(1.25, widening);
    const Echo echo(dispersion, frequency, wavenumber, width);
    const double step = echo.full_peak() / 25;
    for (int i = 1; i <= 50; ++i)
    {
      const double own = echo.reflection(i * step);
      if (own <= reflection)
        return {find_root([&](double peak) { return echo.reflection(peak) - reflection; },
                          (i - 1) * step, i * step),
                width};
      if (own < least - (width > best.width ? 0.01 : 0))
      {
        least = own;
        best = {i * step, width};
      }
    }
  }
  return best;
}

double main_frequency(const Setting &setting, const Wave &wave)
{
  double variance = 0, moment = 0;
  for (const Harmonic &harmonic : wave.harmonics())
  {
    variance += harmonic.amplitude * harmonic.amplitude;
    moment += harmonic.amplitude * harmonic.amplitude * harmonic.frequency;
  }
  if (moment > 0)
    return moment / variance;

  // A single wave is mostly longer than the shortest sine wave in it.
  const WaveScales scales = resolved_scales(setting, wave);
  const double length = (wave.scales().amplitude > 0 ? 2 : 1) * scales.shortest_length;
  return linear_frequency(2 * pi / length, scales.depth, setting.gravity);
}
} // namespace

AbsorbingWalls::AbsorbingWalls(const Setting &setting, const Wave &wave, Dispersion dispersion)
    : setting(setting), dispersion(dispersion)
{
  if (!has_absorbing_walls(setting))
    return;
  frequency = main_frequency(setting, wave);
  const Basin &basin = setting.basin;
  const Interval x = basin.x(), y = basin.y();
  for (const Polygon &outline :
       basin.outlines.empty() ? std::vector<Polygon>(1, polygon_of({x, y})) : basin.outlines)
    for (std::size_t i = 0; i < outline.size(); ++i)
    {
      const Position a = outline[i], b = outline[(i + 1) % outline.size()];
      const bool is_end = a.x == b.x && (a.x == x.begin || a.x == x.end);
      const bool is_side = !is_end && a.y == b.y && (a.y == y.begin || a.y == y.end);
      if (is_end ? (a.x == x.begin ? basin.left_end : basin.right_end) == End::wall
                 : !is_side || (basin.sides == End::wall && setting.dimension == 3))
        walls.push_back({a, b});
    }
}

AbsorbingWalls::Strip AbsorbingWalls::strip_at(Position wall, double least_width)
{
  const double depth = setting.depth(wall);
  const double reflection = std::clamp(setting.basin.wall_reflection(wall.x, wall.y), 0., 1.);
  if (!(depth > 1e-3 * setting.depth_scale && reflection < 0.9995))
    return {};
  const std::array<long, 3> key{std::lround(50 * std::log(depth / setting.depth_scale)),
                                std::lround(1000 * reflection),
                                std::lround(10 * std::log(least_width / setting.depth_scale))};
  const auto [entry, is_new] = known.try_emplace(key);
  if (is_new)
  {
    const double length = setting.depth_scale * std::exp(key[0] / 50.);
    const double time = std::sqrt(length / setting.gravity);
    const Strip found = design(dispersion, frequency * time, key[1] / 1000.,
                               setting.depth_scale * std::exp(key[2] / 10.) / length);
    entry->second = {found.peak / time, found.width * length};
  }

  // Beside a hull all of it is in the gap.
  Strip strip = entry->second;
  for (const Body &body : setting.bodies)
    if (const double room = Rectangle{body.x, body.y}.distance(wall) / 2;
        room < strip.width && room > 0 && body.hulls.front().pierces())
      strip = {strip.peak * strip.width / room, room};
  return strip;
}

double AbsorbingWalls::rate(Position position, double least_width)
{
  const Basin &basin = setting.basin;
  if (walls.empty() || Rectangle{basin.x(), basin.y()}.distance(position) > 1e-9 * basin.length)
    return 0;
  std::optional<Position> nearest;
  for (const auto &[a, b] : walls)
    if (const Position point = between(a, b, nearest_share(a, b, position));
        (!nearest || norm(point - position) < norm(*nearest - position)) &&
        basin.wall_reflection(point.x, point.y) < 1)
      nearest = point;
  const auto [peak, width] = nearest ? strip_at(*nearest, least_width) : Strip();
  const double distance = norm(nearest.value_or(position) - position);
  return distance < reach * width ? peak * std::exp(-std::pow(distance / width, 2)) : 0;
}
} // namespace pontoon
