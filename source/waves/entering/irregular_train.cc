#include "base/constants.h"
#include "base/simd.h"
#include "waves/entering/train.h"
#include "waves/entering/upstream.h"
#include "waves/entering/wave_shape.h"
#include "waves/inlet.h"
#include "waves/interpolation.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <optional>
#include <utility>

namespace pontoon
{
namespace
{
using Values = std::vector<double>;

/// Amplitude over the mean square of the frequency is 1.7 for a solitary wave. Over the first
/// values bound waves of second order get too large to be that. From the second on, a wave that was
/// followed upstream would split into higher ones, so a source takes over its steepening.
constexpr Interval long_wave_numbers{0.6, 1.1};
constexpr double splitting_number = 2.5;

/// The root mean square of the frequency up to which a whole level counts as long at any height.
constexpr Interval long_wave_frequencies{0.75, 0.85};

/// A measured wave is held by a further rate: so many e-foldings in a radian of the wave, times its
/// height or slope. The rate rises over enough radians to reflect little. Above a certain height it
/// rises faster, since a crest then takes the model's own shape within a depth or two. Fitted to
/// records of the shape sech^2 in potential flow, from 0.2 to 0.6 depths high.
constexpr double hold_strength = 8;
constexpr double hold_radians = 3.5;
constexpr double sharp_crest_height = 0.25;

/// Of a signal's harmonics.
struct Moments
{
  Moments(const Signal &signal, double length)
  {
    double second = 0;
    for (const Harmonic &harmonic : signal.harmonics)
    {
      variance += harmonic.amplitude * harmonic.amplitude / 2;
      second += std::pow(harmonic.amplitude * harmonic.frequency, 2) / 2;
      highest = std::max(highest, std::abs(harmonic.frequency));
    }
    typical = second > 0 ? std::sqrt(second / variance) : 1 / length;
    number = signal.amplitude / (typical * typical);
  }

  double variance = 0;

  /// The greatest frequency and its root mean square, and the amplitude over the square of that.
  double highest = 0, typical = 0, number = 0;
};

/// How the waves are followed upstream. See Upstream.
enum class Method
{
  short_waves,
  long_waves
};

/// The waves of any signal. They are tabulated at stations along the zone, for a stretch of time at
/// once, from the Fourier series of the signal in a window round that stretch. So the work does not
/// grow with the signal's length, and hardly with its number of harmonics.
class IrregularTrain final : public Train
{
public:
  IrregularTrain(Theory its_theory, Signal its_signal, double length, Method method)
      : theory(its_theory), signal(std::move(its_signal))
  {
    const Moments moments(signal, length);
    const double typical = moments.typical;
    const Upstream::Grid grid = lay_out(length, typical, std::max(moments.highest, 2.5 * typical));

    if (signal.measured && theory != Theory::hydrostatic)
    {
      const double k = typical * slowness(theory, typical);
      hold_reach = 2 * hold_radians / k;
      hold_length =
          hold_radians / k / std::clamp(std::pow(signal.amplitude / sharp_crest_height, 2), 1., 5.);
      hold_per_level = hold_strength * std::max(k, 1.) * k * group_speed(theory, typical);
    }

    if (method == Method::long_waves)
    {
      source_share =
          theory == Theory::hydrostatic ? 1 : std::max(1 - splitting_number / moments.number, 0.);
      upstream = make_long_waves(theory, grid, signal.amplitude, 1 - source_share);
      return;
    }
    const double deviation = signal.is_whole ? signal.amplitude / 3 : std::sqrt(moments.variance);
    upstream = make_short_waves(theory, grid, deviation, signal.is_whole);
    for (const Harmonic &harmonic : signal.harmonics)
      if (!signal.is_whole && harmonic.frequency != 0)
        set_down -=
            std::pow(carried_share(theory, harmonic.frequency) * harmonic.amplitude, 2) / 2 *
            small_bound_wave(theory, harmonic.frequency, -harmonic.frequency, deviation).level;
  }

  void place(const Values &points, ZoneFlow &flow) override
  {
    places.clear();
    for (const double x : points)
      places.emplace_back(std::clamp(-x / spacing, 0., n_stations - 1.), n_stations);
    size(flow, points.size());
    size(at_stations, n_stations);
    by_station.resize(n_stations);
    holds.clear();
    for (std::size_t point = 0; hold_length > 0 && point < points.size(); ++point)
      holds.push_back(hold_per_level * smooth_start(-points[point], hold_length));
    flow.rate.resize(holds.size());
  }

  double greatest_rate() const override { return hold_per_level * signal.amplitude; }

  void evaluate(double time, double growth, ZoneFlow &flow) override
  {
    const double sample = time / interval;
    const auto number = static_cast<long>(std::floor(sample / n_useful));
    Table &table = tables[number & 1];
    if (table.number != number)
      tabulate(number, table);
    const Stencil moment(sample - number * n_useful + Stencil::size / 2., n_useful + Stencil::size);
    blend(table.levels, moment.first, moment.weights, growth, at_stations.level);
    blend(table.velocities, moment.first, moment.weights, growth, at_stations.velocity);
    if (source_share > 0)
    {
      blend(table.levels, moment.first, moment.slopes(), growth / interval,
            at_stations.level_source);
      add_simple_wave();
    }
    spread(flow);

    double highest = 0;
    for (std::size_t i = 0; i < n_stations && i * spacing < hold_reach; ++i)
      highest = std::max(highest, std::abs(at_stations.level[i]));
    for (std::size_t point = 0; point < holds.size(); ++point)
      flow.rate[point] = holds[point] * std::min(highest, signal.amplitude);
  }

private:
  /// The level, the velocity and their sources.
  using Parts = std::array<double, 4>;

  /// By time, and then by station.
  struct Table
  {
    std::optional<long> number;
    Values levels, velocities;
  };

  Upstream::Grid lay_out(double length, double typical, double highest)
  {
    // Stations and samples are a radian of the shortest wave apart.
    interval = 1 / highest;
    n_stations = static_cast<std::size_t>(length * highest * slowness(theory, highest)) + 8;
    spacing = length / (n_stations - 1);

    // The zone holds what has yet to enter. Waves that are slower than this allows for are wrong
    // only so far from the inlet that the zone forgets it.
    const double lead = 2.5 * length / group_speed(theory, 0.7 * typical);
    const double crossing = std::min(lead, length / group_speed(theory, highest));
    const auto margins = 2 * (n_taper + Stencil::size) + static_cast<long>(crossing / interval);
    for (n_samples = 512; n_samples < 2 * margins;)
      n_samples *= 2;
    n_useful = n_samples - margins;

    // The window spreads each frequency a little.
    constexpr double highest_kept = 1.35;
    return {static_cast<std::size_t>(n_samples), 2 * pi / (n_samples * interval),
            static_cast<std::size_t>(highest_kept * n_samples / (2 * pi)), spacing};
  }

  void size(ZoneFlow &flow, std::size_t count) const
  {
    flow.level.resize(count);
    flow.velocity.resize(count);
    flow.level_source.resize(source_share > 0 ? count : 0);
    flow.velocity_source.resize(flow.level_source.size());
  }

  Values window_from(double start) const
  {
    Values levels(n_samples, set_down);
    if (signal.measured)
      for (long i = 0; i < n_samples; ++i)
        levels[i] = signal.measured(start + i * interval);
    else
      for (const Harmonic &harmonic : signal.harmonics)
      {
        const std::complex<double> turn = std::polar(1., harmonic.frequency * interval);
        std::complex<double> wave =
            harmonic.amplitude * std::polar(1., harmonic.frequency * start - harmonic.phase);
        for (double &level : levels)
          level += std::exchange(wave, wave * turn).real();
      }
    for (long i = 0; i < n_taper; ++i)
    {
      const double share = std::erfc(5.5 * (0.5 - (i + 0.5) / n_taper)) / 2;
      levels[i] *= share;
      levels[n_samples - 1 - i] *= share;
    }
    return levels;
  }

  void tabulate(long number, Table &table)
  {
    const long first = n_taper + Stencil::size / 2, n_rows = n_useful + Stencil::size;
    Upstream::Spectrum level =
        fourier.forward(window_from((number * n_useful - n_taper - Stencil::size) * interval));
    for (std::complex<double> &mode : level)
      mode /= n_samples;
    upstream->start(level);

    table.number = number;
    Upstream::Spectrum velocity = level;
    const auto store = [&](const Upstream::Spectrum &spectrum, std::size_t station, Values &rows)
    {
      const Values values = fourier.inverse(spectrum);
      rows.resize(n_rows * n_stations);
      for (long row = 0; row < n_rows; ++row)
        rows[row * n_stations + station] = n_samples * values[first + row];
    };
    for (std::size_t station = 0; station < n_stations; ++station)
    {
      upstream->next(level, velocity);
      store(level, station, table.levels);
      store(velocity, station, table.velocities);
    }
  }

  PONTOON_VECTORIZED void blend(const Values &rows, std::size_t first,
                                const Stencil::Weights weights, double factor, Values &result) const
  {
    const double *row = &rows[first * n_stations];
    for (std::size_t station = 0, count = n_stations; station < count; ++station)
    {
      double sum = 0;
      for (std::size_t i = 0; i < weights.size(); ++i)
        sum += weights[i] * row[i * count + station];
      result[station] = factor * sum;
    }
  }

  /// From the stations to the points, for all parts of the flow at once.
  PONTOON_VECTORIZED void spread(ZoneFlow &flow)
  {
    const bool has_sources = source_share > 0;
    for (std::size_t i = 0; i < n_stations; ++i)
      by_station[i] = {at_stations.level[i], at_stations.velocity[i],
                       has_sources ? at_stations.level_source[i] : 0,
                       has_sources ? at_stations.velocity_source[i] : 0};
    for (std::size_t point = 0; point < places.size(); ++point)
    {
      using Four = double __attribute__((vector_size(sizeof(Parts))));
      Four sum{}, parts;
      for (long i = 0; i < Stencil::size; ++i)
      {
        std::memcpy(&parts, &by_station[places[point].first + i], sizeof(parts));
        sum += places[point].weights[i] * parts;
      }
      flow.level[point] = sum[0];
      flow.velocity[point] = sum[1];
      if (has_sources)
      {
        flow.level_source[point] = sum[2];
        flow.velocity_source[point] = sum[3];
      }
    }
  }

  /// Each level of a long wave would travel at its own speed. The sources hold it to the speed 1.
  /// They start from the level's rate of change.
  void add_simple_wave()
  {
    for (std::size_t station = 0; station < n_stations; ++station)
    {
      const double level = at_stations.level[station];
      const SimpleWave wave(theory, level);
      at_stations.velocity[station] += source_share * (wave.velocity - level);
      at_stations.level_source[station] *= source_share * (1 - wave.speed);
      at_stations.velocity_source[station] =
          wave.velocity_slope * at_stations.level_source[station];
    }
  }

  /// The samples in which the window opens, and closes.
  static constexpr long n_taper = 64;

  Theory theory;
  Signal signal;
  Fourier fourier;
  std::unique_ptr<Upstream> upstream;
  double source_share = 0;

  /// The bound waves lower the mean level by this, and a free wave raises it again.
  double set_down = 0;

  /// The further rate follows the highest level within the reach, and rises over the length.
  double hold_reach = 0;
  double hold_length = 0;
  double hold_per_level = 0;
  Values holds;

  double spacing = 0;
  std::size_t n_stations = 0;
  double interval = 0;
  long n_samples = 0;
  long n_useful = 0;

  /// Two, since a step that fails goes back in time.
  std::array<Table, 2> tables;

  std::vector<Stencil> places;
  ZoneFlow at_stations;
  std::vector<Parts> by_station;
};
} // namespace

std::unique_ptr<Train> make_irregular_train(Theory theory, const Signal &signal, double length,
                                            double fetch)
{
  // Long waves have the signal itself as their level at x = 0, so a sea then has no bound waves.
  const Moments moments(signal, length);
  double short_share = 0;
  if (theory != Theory::hydrostatic)
    short_share = (1 - smooth_step(moments.number, long_wave_numbers)) *
                  (signal.is_whole ? smooth_step(moments.typical, long_wave_frequencies)
                                   : bound_share(signal.amplitude, moments.typical, fetch));
  const auto by = [&](Method method) -> TrainMaker
  {
    return [&, method] { return std::make_unique<IrregularTrain>(theory, signal, length, method); };
  };
  return blend(short_share, by(Method::short_waves), by(Method::long_waves));
}
} // namespace pontoon
