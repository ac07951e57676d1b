// Whether entering waves are sines, or have their bound harmonics.

#include "base/constants.h"
#include "driver/old_formats.h"
#include "support/results.h"
#include "waves/entering/entering_wave.h"
#include "waves/entering/oblique_waves.h"
#include "waves/gauging.h"

#include <algorithm>
#include <complex>

namespace pontoon::testing
{
namespace
{
/// A wave of 0.15 m and 90 s comes into a harbour that is a fifth of its length long.
Case harbour(const Changes &changes)
{
  return basin_with({"Gravity=9.81", "Density=1000", "End time=1200", "Basin/Length=234",
                     "Basin/Depth=14", "Basin/Left end=open", "Wave/Type=regular",
                     "Wave/Amplitude=0.15", "Wave/Period=90"},
                    changes);
}

double runup_in(const Changes &changes)
{
  return figure(summary_of(harbour(changes)), "runup_right_wall");
}

/// The highest level that the zone aims at, at x = 0, in a stretch of time after the ramp.
double crest_at_inlet(const Case &simulation, Theory theory, double start, double duration)
{
  const WaveScales scales = simulation.wave().scales();
  EnteringWave entering(simulation.wave(), theory, scales.depth, simulation.setting(),
                        -zone_length(scales));
  entering.place({0});
  double crest = 0;
  for (int sample = 0; sample < 1000; ++sample)
    crest = std::max(crest, entering.at(start + duration * sample / 1000).level[0]);
  return crest;
}

double regular_crest(Theory theory, const Changes &changes)
{
  const Case simulation = harbour(changes);
  const double period = simulation.wave().scales().period.value();
  return crest_at_inlet(simulation, theory, 40 * period, period);
}

/// Expects a function to change by less than @p bound of itself when its argument grows by 3%.
/// Returns its range.
template <typename Function>
Interval expect_no_jump(const Function &function, Interval arguments, double bound)
{
  double before = function(arguments.begin);
  Interval range{before, before};
  for (double argument = 1.03 * arguments.begin; argument < arguments.end; argument *= 1.03)
  {
    const double value = function(argument);
    EXPECT_NEAR(value / before, 1, bound) << argument;
    range = {std::min(range.begin, value), std::max(range.end, value)};
    before = value;
  }
  return range;
}

TEST(WaveShape, ALowLongWaveRunsUpTwiceItsAmplitude)
{
  for (const std::string model : {"pot", "sgn", "sv"})
    EXPECT_NEAR(runup_in({"Model=" + model}), 0.30, 0.006) << model;
  EXPECT_NEAR(runup_in({"Wave/Period=255", "End time=2400"}), 0.30, 0.006);
  EXPECT_NEAR(runup_in({"Wave/Period=262", "End time=2400"}), 0.30, 0.006);
}

/// Earlier releases stored no shape. They took the steady wave up to an Ursell number of 1,000.
TEST(WaveShape, OfAStoredRunIsTheOneThatItHad)
{
  const auto shape = [](const Changes &changes)
  {
    const Case simulation = harbour(changes);
    return simulation.with(former_defaults({}, simulation.contents())).value("Wave/Shape");
  };
  EXPECT_EQ(shape({"Wave/Period=255"}), "steady");
  EXPECT_EQ(shape({"Wave/Period=262"}), "sine");
  EXPECT_EQ(shape({"Wave/Period=900"}), "sine");
  EXPECT_EQ(shape({"Model=sv"}), "sine");
}

TEST(WaveShape, MayBeChosen)
{
  for (const std::string model : {"pot", "sgn"})
    EXPECT_NEAR(runup_in({"Model=" + model, "Wave/Shape=steady"}), 0.48, 0.015) << model;
  for (const Theory theory : {Theory::potential, Theory::serre})
    EXPECT_GT(regular_crest(theory, {"Wave/Period=300", "Wave/Shape=steady"}), 0.26);
  EXPECT_TRUE(contains(harbour({"Wave/Shape=steady"}).wave().caveat("sv"), "as a sine"));
  EXPECT_TRUE(mentions(refusal_of(
                           [] {
                             harbour({"Wave/Shape=steady", "Wave/Period=900"});
                           }),
                       {"Wave/Shape", "Ursell"}));
}

/// The steady waves' second harmonics would be over a tenth of the first.
TEST(WaveShape, ASteepSineHasNoSecondHarmonicAtTheInlet)
{
  for (const std::string model : {"pot", "sgn"})
    for (const double period : {8., 14.})
    {
      const Series levels =
          record(basin_with({"Model=" + model, "Basin/Left end=open", "Basin/Right end=open",
                             "Basin/Length=20", "Wave/Type=regular", "Wave/Shape=sine",
                             "Wave/Amplitude=0.08", "Wave/Period=" + text(period),
                             "End time=" + text(13 * period)}),
                 {0}, period / 40, 12 * period)[0];
      const auto harmonic = [&](int order)
      {
        std::complex<double> sum;
        for (std::size_t i = 0; i < levels.size(); ++i)
          sum += levels[i] * std::polar(1., 2 * pi * order * i / 40);
        return std::abs(sum) / 20 / 0.08;
      };
      EXPECT_NEAR(harmonic(1), 1, 0.02) << model << period;
      EXPECT_LT(harmonic(2), 0.025) << model << period;
    }
}

TEST(WaveShape, FollowsPeriodHeightAndFetchWithoutAJump)
{
  for (const Theory theory : {Theory::potential, Theory::serre})
  {
    const auto by = [&](const std::string &key, const std::string &other) {
      return [=](double value) { return regular_crest(theory, {other, key + '=' + text(value)}); };
    };
    const Interval near = expect_no_jump(by("Wave/Period", "Basin/Length=234"), {15, 300}, 0.01);
    EXPECT_LT(near.end, 1.12 * 0.15);
    const Interval far = expect_no_jump(by("Wave/Period", "Basin/Length=30000"), {100, 300}, 0.06);
    EXPECT_GT(far.end, 1.7 * 0.15);
    EXPECT_LT(far.begin, 1.001 * 0.15);

    const Interval all = expect_no_jump(by("Basin/Length", "Wave/Period=90"), {800, 7000}, 0.04);
    EXPECT_NEAR(all.begin, 0.15, 1e-4);
    EXPECT_NEAR(all.end, regular_crest(theory, {"Wave/Shape=steady"}), 1e-4);
    expect_no_jump(by("Wave/Amplitude", "Basin/Length=1500"), {0.1, 1.5}, 0.06);
  }
}

TEST(WaveShape, OfAWaveWithAHeadingIsChosenLikewise)
{
  const auto crest = [](const Changes &further)
  {
    Changes changes{"Model=pot",        "Dimension=3",          "Basin/Width=200",
                    "Basin/Sides=open", "Basin/Right end=open", "Wave/Heading=20"};
    changes.insert(changes.end(), further.begin(), further.end());
    const Case bay = harbour(changes);
    ObliqueWaves waves(bay.setting(), bay.wave(), {{0, 0}});
    waves.go_to(10 * bay.wave().scales().period.value());
    return waves.levels[0];
  };
  EXPECT_NEAR(crest({}), 0.15, 1e-6);
  EXPECT_NEAR(crest({"Wave/Shape=steady"}), 0.24, 0.01);
  const Interval range = expect_no_jump(
      [&](double period) { return crest({"Wave/Period=" + text(period)}); }, {20, 60}, 0.01);
  EXPECT_GT(range.end, 1.05 * 0.15);
}

TEST(WaveShape, ALongSeaHasBoundWavesOnlyIfItWouldGrowThem)
{
  const auto crest = [](Theory theory, double period, double height, double length)
  {
    const Case sea = basin_with({"Basin/Left end=open", "Wave/Type=jonswap", "Wave/Components=30",
                                 "Wave/Period=" + text(period), "Basin/Length=" + text(length),
                                 "Wave/Significant height=" + text(height)});
    return crest_at_inlet(sea, theory, 3 * period, 12 * period) / height;
  };
  const double linear = crest(Theory::hydrostatic, 50, 0.02, 10);
  for (const Theory theory : {Theory::potential, Theory::serre})
  {
    EXPECT_NEAR(crest(theory, 50, 0.02, 10), linear, 1e-3);
    EXPECT_GT(std::abs(crest(theory, 50, 0.02, 300) - linear), 0.02);
  }
  expect_no_jump([&](double period) { return crest(Theory::serre, period, 0.1, 300); }, {22, 42},
                 0.025);
}
} // namespace
} // namespace pontoon::testing
