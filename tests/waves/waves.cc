#include "base/constants.h"
#include "input/text/numbers.h"
#include "support/variations.h"
#include "waves/babenko.h"
#include "waves/gauging.h"

#include <algorithm>
#include <cmath>

namespace pontoon::testing
{
namespace
{
const Changes hump{"Wave/Type=solitary", "Wave/Amplitude=0.4", "Wave/Position=10"};
const Changes body{"Body/Left face=20", "Body/Length=5", "Body/Draft=0.5"};

double surface_velocity(const Case &simulation, double x)
{
  return simulation.wave().surface_velocity(simulation.setting(), {x});
}

TEST(SingleWave, ReconstructionGivesThePapersClosedFormOfExample1)
{
  const Case simulation = basin_with(hump, body);
  const double a = 0.4, k = std::sqrt(0.75 * a / (1 + a));
  for (const double x : {0.0, 7.0, 10.0, 11.3, 20.0})
  {
    const double level = a / std::pow(std::cosh(k * (x - 10)), 2), height = 1 + level;
    const double tanh = std::tanh(k * (x - 10)), u = std::sqrt(1 + a) * level / height;
    const double horizontal =
        u * (1 - (height * (2 * a - 3 * level) + 4 * (level - a) * level) / (2 * (1 + a)));
    const double vertical = std::sqrt(3 * a) * level / height * tanh;
    EXPECT_NEAR(simulation.wave().level({x}), level, 1e-15);
    EXPECT_NEAR(simulation.wave().velocity({x}), u, 1e-15);
    EXPECT_NEAR(surface_velocity(simulation, x), horizontal - vertical * 2 * k * level * tanh,
                1e-7);
  }
  EXPECT_EQ(simulation.wave().level({25}), 0);
  EXPECT_EQ(surface_velocity(simulation, 25), 0);
}

TEST(SingleWave, CosinesHaveThePapersVelocities)
{
  const Case cosine = basin_with(hump, {"Wave/Type=cosine", "Wave/Wavelength=8"});
  EXPECT_NEAR(cosine.wave().level({12}), 0.2, 1e-15);
  EXPECT_NEAR(cosine.wave().velocity({12}), std::sqrt(1.4) * 0.2 / 1.2, 1e-15);
  EXPECT_EQ(cosine.wave().level({14.01}), 0);
  EXPECT_NEAR(cosine.with({{"Wave/Type", "simple wave"}}).wave().velocity({8}),
              2 * std::sqrt(1.2) - 2, 1e-15);
}

TEST(SingleWave, ScalesWithTheDepthWhereItStartsAndMirrors)
{
  for (const std::string type : {"solitary", "exact solitary", "cosine", "simple wave"})
  {
    const Case unit = basin_with(hump, {"Wave/Type=" + type, "Wave/Wavelength=8"});
    const Case metres =
        basin_with({"Wave/Type=" + type, "Wave/Wavelength=320", "Gravity=9.81", "Basin/Length=1800",
                    "Basin/Depth=if(x < 1500, 40, 70)", "Wave/Amplitude=16", "Wave/Position=400",
                    "Wave/Direction=left"});
    const double speed = std::sqrt(9.81 * 40);
    EXPECT_NEAR(metres.wave().level({360}) / 40, unit.wave().level({11}), 1e-12);
    EXPECT_NEAR(metres.wave().velocity({360}) / speed, -unit.wave().velocity({11}), 1e-12);
    EXPECT_NEAR(surface_velocity(metres, 360) / speed, -surface_velocity(unit, 11), 1e-7);
    EXPECT_NEAR(metres.wave().scales().shortest_length / 40, unit.wave().scales().shortest_length,
                1e-9);
  }
}

TEST(SingleWave, RefusesImpossiblePlacesAndHeights)
{
  Changes common = hump;
  common.insert(common.end(), body.begin(), body.end());
  expect_refusals(
      common,
      {{{"Wave/Position=22"}, {"Wave/Position", "inside Body", "between 0 and 20 or between 25"}},
       {{"Wave/Position=50"}, {"Wave/Position", "outside the basin"}},
       {{"Wave/Position=44", "Basin/Depth=min(1, 40 - x)"}, {"Wave/Position", "dry land"}},
       {{"Wave/Amplitude=-0.1"}, {"Wave/Amplitude", "above 0"}},
       {{"Wave/Amplitude=4"}, {"Wave/Amplitude", "up to the depth"}},
       {{"Wave/Amplitude=0.8", "Wave/Type=exact solitary"}, {"Wave/Amplitude", "to 0.78"}},
       {{"Wave/Type=cosine"}, {"Wave/Wavelength", "not set"}},
       {{"Wave/Type=cosine", "Wave/Wavelength=12", "Wave/Position=16"}, {"into Body", "least 6"}}});
  EXPECT_TRUE(
      mentions(warnings_of(basin_with(common, {"Wave/Position=18"})), {"47% of its height"}));
}

TEST(SingleWave, SaysInWhichModelsItIsNotSteady)
{
  const Case solitary = basin_with(hump), exact = basin_with(hump, {"Wave/Type=exact solitary"});
  EXPECT_EQ(solitary.wave().caveat("sgn") + exact.wave().caveat("pot"), "");
  EXPECT_TRUE(mentions(solitary.wave().caveat("pot"), {"steady", "exact solitary"}));
  EXPECT_TRUE(mentions(exact.wave().caveat("sv"), {"no steady wave"}));
}

TEST(NWave, HasATroughAndACrestHalfAWavelengthApart)
{
  const Changes n_wave{"Wave/Type=n wave", "Wave/Amplitude=0.1", "Wave/Position=20"};
  const Case trough_first = basin_with(n_wave, {"Wave/Wavelength=8"});
  EXPECT_NEAR(trough_first.wave().level({22}), -0.1, 1e-15);
  EXPECT_NEAR(trough_first.wave().level({18}), 0.1, 1e-15);
  EXPECT_EQ(trough_first.wave().level({20}), 0);
  EXPECT_NEAR(trough_first.with({{"Wave/Leading", "crest"}}).wave().level({22}), 0.1, 1e-15);
  EXPECT_NEAR(trough_first.with({{"Wave/Direction", "left"}}).wave().level({18}), -0.1, 1e-15);
  expect_refusals(n_wave, {{{"Wave/Amplitude=0.6"}, {"Wave/Amplitude", "at most 0.5"}}});
}

TEST(NWave, RunsOneWayInEveryModel)
{
  for (const std::string model : {"pot", "sgn", "sv"})
  {
    const std::vector<Series> levels =
        record(basin_with({"Model=" + model, "Wave/Type=n wave", "Wave/Amplitude=0.01",
                           "Wave/Wavelength=160", "Wave/Position=800", "Basin/Length=1600",
                           "End time=400"}),
               {500, 1050}, 2);
    const auto [trough, crest] = std::minmax_element(levels[1].begin(), levels[1].end());
    EXPECT_LT(trough, crest) << model;
    EXPECT_NEAR(*trough, -0.01, 3e-4) << model;
    EXPECT_NEAR(*crest, 0.01, 3e-4) << model;
    for (const double behind : levels[0])
      ASSERT_NEAR(behind, 0, 1e-4) << model;
  }
}

TEST(ExactSolitary, HasTheReferenceSpeeds)
{
  for (const auto &[amplitude, speed] : {std::pair{0.1, 1.0485482},
                                         {0.2, 1.0943445},
                                         {0.4, 1.1780752},
                                         {0.5, 1.2157795},
                                         {0.6, 1.2499912}})
    EXPECT_NEAR(EulerSolitaryWave(amplitude).speed, speed, 6e-8);

  // The series in the amplitude begins 1 + a / 2 - 3 a^2 / 20.
  EXPECT_NEAR(EulerSolitaryWave(1e-4).speed, 1 + 0.5e-4 - 0.15e-8, 1e-12);
}

TEST(ExactSolitary, MeetsBernoullisConditionBetweenItsPoints)
{
  for (const double amplitude : {1e-6, 0.3, 0.78})
  {
    const Case simulation = basin_with(
        hump, {"Wave/Type=exact solitary", "Wave/Amplitude=" + format_number(amplitude)});
    const Wave &wave = simulation.wave();
    const double speed = wave.velocity({10}) * (1 + amplitude) / amplitude;
    for (const double x : {10.0, 10.123, 10.7, 8.1, 15.0})
    {
      const double slope = (wave.level({x + 1e-5}) - wave.level({x - 1e-5})) / 2e-5;
      const double relative = surface_velocity(simulation, x) - speed;
      EXPECT_NEAR(relative * relative / (1 + slope * slope) + 2 * wave.level({x}), speed * speed,
                  1e-7 * amplitude);
    }
  }
}

TEST(FunctionWave, FindsItsOwnScales)
{
  const auto scales = [](const std::string &level) {
    return basin_with({"Wave/Type=function", "Wave/Level=" + level}).wave().scales();
  };

  const WaveScales standing = scales("0.01*cos(2*pi*x/9)");
  EXPECT_NEAR(standing.amplitude, 0.01, 1e-9);
  EXPECT_NEAR(standing.shortest_length, 9, 0.01);
  EXPECT_FALSE(standing.position);
  const Case long_basin =
      basin_with({"Basin/Length=4500", "Wave/Type=function", "Wave/Level=0.01*cos(2*pi*x/9)"});
  EXPECT_NEAR(long_basin.wave().scales().shortest_length, 9, 0.01);

  const WaveScales single = scales("0.2*sech(0.5*(x - 15))^2");
  EXPECT_NEAR(single.shortest_length, 2 / 0.5, 0.5);
  EXPECT_NEAR(single.position.value_or(0), 15, 0.01);

  EXPECT_EQ(scales("if(x < 20, 1, 0)").shortest_length, 2);
  EXPECT_EQ(scales("0.001*(x - 20)").shortest_length, 90);
  EXPECT_EQ(scales("0").amplitude, 0);
  expect_refusals({"Wave/Type=function"}, {{{"Wave/Velocity=1/x"}, {"Wave/Velocity", "x = 0"}}});
}

TEST(RegularWave, TakesAPeriodOrAWavelength)
{
  const Changes regular{"Wave/Type=regular", "Wave/Amplitude=0.01", "Basin/Left end=open"};
  const Case by_length = basin_with(regular, {"Wave/Wavelength=6"});
  const double frequency = std::sqrt(pi / 3 * std::tanh(pi / 3));
  EXPECT_NEAR(by_length.wave().harmonics().at(0).frequency, frequency, 1e-14);
  EXPECT_NEAR(by_length.wave().scales().shortest_length, 6, 1e-12);
  EXPECT_EQ(by_length.wave().ramp(0), 0);
  EXPECT_EQ(by_length.wave().ramp(20 / frequency), 1);
  EXPECT_EQ(by_length.with({{"Wave/Period", "9"}}).wave().scales().period, 9);
  expect_refusals(regular,
                  {{{}, {"Wave/Period", "Wave/Wavelength"}},
                   {{"Wave/Period=9", "Wave/Wavelength=6"}, {"only one"}},
                   {{"Wave/Period=9", "Basin/Left end=wall"}, {"Left end = open"}},
                   {{"Wave/Period=1e-9"}, {"Wave/Period", "unit"}},
                   {{"Wave/Period=9", "Wave/Amplitude=0.6"}, {"Wave/Amplitude", "break"}}});
}
} // namespace
} // namespace pontoon::testing
