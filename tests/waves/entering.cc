#include "base/constants.h"
#include "support/paths.h"
#include "waves/babenko.h"
#include "waves/entering/entering_wave.h"
#include "waves/entering/steady_wave.h"
#include "waves/gauging.h"
#include "waves/interpolation.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <random>

namespace pontoon::testing
{
namespace
{
const Changes flume{"Basin/Left end=open", "Basin/Right end=open"};

/// Steady waves of potential flow with no mean flux, from a separate stream-function solver.
struct Reference
{
  double height, period, wavelength, crest, second_harmonic;
};
constexpr Reference references[] = {{0.15, 3.2, 1.72164, 0.08654, 0.01078},
                                    {0.3, 5, 3.82712, 0.17696, 0.02507},
                                    {0.4, 8, 7.38948, 0.26109, 0.05455},
                                    {0.3, 14, 14.07763, 0.21713, 0.05710},
                                    {0.3, 24, 25.42389, 0.24999, 0.06441}};

double crest_of(const SteadyWave &wave)
{
  return std::accumulate(wave.levels.begin(), wave.levels.end(), 0.);
}

TEST(SteadyWave, MeetsTheStreamFunctionReference)
{
  for (const Reference &reference : references)
  {
    const SteadyWave wave(Theory::potential, reference.height, 2 * pi / reference.period);
    EXPECT_NEAR(2 * pi / wave.wavenumber, reference.wavelength, 2e-5 * reference.wavelength);
    EXPECT_NEAR(crest_of(wave), reference.crest, 2e-5);
    EXPECT_NEAR(wave.levels.at(2), reference.second_harmonic, 2e-5);
  }
}

TEST(SteadyWave, IsFoundAtEveryHeightAndPeriod)
{
  std::mt19937 random(5);
  const auto between = [&](double low, double high)
  { return low * std::pow(high / low, random() / 4294967296.); };
  for (int trial = 0; trial < 300; ++trial)
  {
    const Theory theory = trial % 2 == 0 ? Theory::potential : Theory::serre;
    const double frequency = 2 * pi / between(0.5, 2000);
    const double k = frequency * slowness(Theory::potential, frequency);
    const double height =
        0.142 * 2 * pi / k * std::tanh(k) * between(trial % 3 == 0 ? 0.5 : 1e-7, 1);
    if (!SteadyWave::exists(theory, height, frequency) || carried_share(theory, frequency) < 1)
      continue;
    SCOPED_TRACE(fmt::format("height {}, frequency {}", height, frequency));
    const SteadyWave wave(theory, height, frequency);
    double odd = 0;
    for (std::size_t n = 1; n < wave.levels.size(); n += 2)
      odd += wave.levels[n];
    EXPECT_NEAR(2 * odd / height, 1, 2e-3);
    EXPECT_GT(crest_of(wave) / height, 0.4999);
    EXPECT_NEAR(wave.wavenumber / (frequency * slowness(theory, frequency)), 0.8, 0.25);
  }
}

TEST(BoundWave, OfOneFrequencyIsALowSteadyWavesSecondHarmonic)
{
  for (const Theory theory : {Theory::potential, Theory::serre})
    for (const double frequency : {0.4, 0.9, 1.3})
    {
      const double amplitude = 1e-3;
      const SteadyWave wave(theory, 2 * amplitude, frequency);
      const BoundWave bound(theory, frequency, frequency);
      EXPECT_NEAR(bound.level * amplitude * amplitude / 2 / wave.levels.at(2), 1, 1e-3);
      EXPECT_NEAR(bound.velocity * amplitude * amplitude / 2 / wave.velocities.at(2), 1, 1e-3);
    }
}

TEST(BoundWave, UnderAGroupIsTheSetDownOfRadiationStress)
{
  for (const Theory theory : {Theory::potential, Theory::serre})
  {
    const double group = group_speed(theory, 0.8), ratio = group * slowness(theory, 0.8);
    EXPECT_NEAR(BoundWave(theory, 0.8, -0.8).level, -(2 * ratio - 0.5) / (1 - group * group), 2e-3);
  }
}

TEST(EnteringWave, OfALowSeaIsTheSumOfItsSinesAtAnyTime)
{
  const Case sea = basin_with(
      flume, {"Model=pot", "Wave/Type=jonswap", "Wave/Period=6", "Wave/Significant height=1e-6"});
  const Series points{0, -0.37, -2.9};
  EnteringWave entering(sea.wave(), Theory::potential, 1, sea.setting(), -12);
  entering.place(points);
  for (double time = 20; time < 1500; time += 3.7)
    for (std::size_t point = 0; point < points.size(); ++point)
    {
      double level = 0;
      for (const auto &[amplitude, frequency, phase, heading] : sea.wave().harmonics())
        level +=
            amplitude *
            std::cos(frequency * (slowness(Theory::potential, frequency) * points[point] - time) +
                     phase);
      ASSERT_NEAR(entering.at(time).level[point], level, 1e-9) << time;
    }
}

/// Crest and trough at 32 places along five wavelengths, in the period after the fortieth.
void expect_steady(const std::string &model, const Reference &wave)
{
  Series places;
  for (int i = 0; i <= 31; ++i)
    places.push_back(5 * wave.wavelength * i / 31);
  Case simulation = basin_with(flume, {"Model=" + model, "Wave/Type=regular",
                                       fmt::format("Wave/Period={}", wave.period),
                                       fmt::format("Wave/Amplitude={}", wave.height / 2),
                                       fmt::format("Basin/Length={}", places.back()),
                                       fmt::format("End time={}", 41 * wave.period)});
  for (const Series &levels :
       record(std::move(simulation), places, wave.period / 200, 40 * wave.period))
  {
    const auto [trough, crest] = std::minmax_element(levels.begin(), levels.end());
    EXPECT_NEAR(*crest, wave.crest, 0.01 * wave.height) << model << wave.period;
    EXPECT_NEAR(*trough, wave.crest - wave.height, 0.01 * wave.height) << model << wave.period;
  }
}

TEST(Entering, SteepRegularWavesKeepTheirForm)
{
  for (const Reference &reference : references)
    expect_steady("pot", reference);
  const SteadyWave serre(Theory::serre, 0.4, 2 * pi / 8);
  expect_steady("sgn", {0.4, 8, 2 * pi / serre.wavenumber, crest_of(serre), serre.levels[2]});
}

TEST(Entering, TheFrontOfASteepTrainDoesNotBreak)
{
  const Summary summary =
      summary_of(basin_with(flume, {"Model=pot", "Potential/Spilling=false", "Gravity=9.81",
                                    "End time=200", "Basin/Length=150", "Basin/Depth=20",
                                    "Wave/Type=regular", "Wave/Amplitude=1", "Wave/Period=4"}));
  EXPECT_EQ(summary.status, Status::finished) << summary.reason;
}

TEST(Entering, ASteepTrainStartsSlowly)
{
  const Case steep = basin_with(
      flume, {"Model=pot", "Wave/Type=regular", "Wave/Wavelength=1", "Wave/Amplitude=0.04"});
  const double period = steep.wave().scales().period.value();
  EXPECT_LT(steep.wave().ramp(12 * period), 0.9);
  EXPECT_EQ(steep.wave().ramp(16 * period), 1);
  EXPECT_EQ(steep.with({{"Wave/Ramp time", "2"}}).wave().ramp(2), 1);
}

TEST(Entering, AVeryLongRegularWaveIsASineAtTheInlet)
{
  for (const std::string model : {"sgn", "sv"})
  {
    const Series levels =
        record(basin_with(flume, {"Model=" + model, "Wave/Type=regular", "Wave/Period=200",
                                  "Wave/Amplitude=0.05", "Wave/Ramp time=200", "End time=700"}),
               {0}, 5)[0];
    for (std::size_t i = 100; i < levels.size(); ++i)
      EXPECT_NEAR(levels[i], 0.05 * std::cos(2 * pi * (i + 1) / 40), 0.01 * 0.1) << model;
  }
}

double moment_of(const Series &levels, int power)
{
  double sum = 0;
  for (const double level : levels)
    sum += std::pow(level, power);
  return sum / levels.size();
}

/// A sea without its bound waves sheds free ones, and gains a skewness of 0.3 along this flume.
TEST(Entering, ASeaIsAsSkewAtTheInletAsFartherOn)
{
  const auto sea = [](const std::string &height)
  {
    return record(basin_with(flume, {"Wave/Type=jonswap", "Wave/Period=12", "Basin/Length=20",
                                     "Wave/Significant height=" + height, "End time=1500"}),
                  {0, 6, 12, 18}, 0.5);
  };
  const auto skewness = [](const Series &levels)
  { return moment_of(levels, 3) / std::pow(moment_of(levels, 2), 1.5); };
  const std::vector<Series> high = sea("0.08"), linear = sea("1e-5");
  for (std::size_t gauge = 0; gauge < high.size(); ++gauge)
  {
    EXPECT_NEAR(4 * std::sqrt(moment_of(high[gauge], 2)), 0.08, 0.003);
    EXPECT_NEAR(moment_of(high[gauge], 1), 0, 0.0004);
    EXPECT_NEAR(skewness(high[gauge]) - skewness(linear[gauge]),
                skewness(high[0]) - skewness(linear[0]), 0.05);
  }
}

/// The error of the crest at x = 0, and the greatest error there, over the amplitude.
std::pair<double, double> errors_of_hump(const std::string &model, double amplitude, double width)
{
  const auto level = [&](double time)
  { return amplitude / std::pow(std::cosh(std::sqrt(0.75 * amplitude) * (time / width - 14)), 2); };
  std::string table;
  for (int i = 0; i <= 280; ++i)
    table += fmt::format("{},{}\n", 0.1 * i * width, level(0.1 * i * width));
  const ScratchDirectory scratch;
  const Series levels =
      record(basin_with(flume, {"Model=" + model, "Wave/Type=record", "Basin/Length=10",
                                "Wave/File=" + save(scratch / "hump.csv", table).string(),
                                fmt::format("End time={}", 20 * width)}),
             {0}, 0.1 * width)[0];
  double worst = 0;
  for (std::size_t i = 0; i < levels.size(); ++i)
    worst = std::max(worst, std::abs(levels[i] - level(0.1 * (i + 1) * width)));
  return {std::abs(*std::max_element(levels.begin(), levels.end()) / amplitude - 1),
          worst / amplitude};
}

TEST(Entering, ASolitaryRecordIsMetAtTheInlet)
{
  for (const std::string model : {"pot", "sgn", "sv"})
  {
    EXPECT_LT(errors_of_hump(model, 0.2, 1).second, 0.01) << model;
    EXPECT_LT(errors_of_hump(model, 0.5, 1).first, 0.02) << model;
  }
}

TEST(Entering, ARecordOfPotsOwnSolitaryWaveKeepsItsHeight)
{
  for (const double amplitude : {0.2, 0.5})
  {
    const EulerSolitaryWave wave(amplitude);
    std::string table;
    for (int i = 0; i <= 360; ++i)
      table += fmt::format("{},{}\n", 0.1 * i,
                           interpolate(wave.x, wave.level, wave.speed * std::abs(0.1 * i - 18), 8));
    const ScratchDirectory scratch;
    const Changes hump{"Model=pot", "Wave/Type=record", "Basin/Length=15", "End time=30",
                       "Wave/File=" + save(scratch / "hump.csv", table).string()};
    for (const Series &levels : record(basin_with(flume, hump), {0, 10}, 0.04, 16))
      EXPECT_NEAR(*std::max_element(levels.begin(), levels.end()), amplitude, 0.002 * amplitude);
  }
}

TEST(Entering, ALongHighRecordDoesNotSteepenBeforeItEnters)
{
  for (const std::string model : {"pot", "sgn", "sv"})
    EXPECT_LT(errors_of_hump(model, 0.2, 10).second, 0.01) << model;
}
} // namespace
} // namespace pontoon::testing
