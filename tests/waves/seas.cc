#include "base/constants.h"
#include "support/paths.h"
#include "waves/gauging.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace pontoon::testing
{
namespace
{
TEST(Jonswap, HasItsHeightAndPeakAndFollowsItsSeed)
{
  const Case sea = basin_with(
      {"Wave/Type=jonswap", "Wave/Significant height=0.1", "Wave/Period=8", "Basin/Left end=open"});
  const std::vector<Harmonic> harmonics = sea.wave().harmonics();
  double variance = 0, first_moment = 0;
  for (const Harmonic &harmonic : harmonics)
  {
    variance += harmonic.amplitude * harmonic.amplitude / 2;
    first_moment += harmonic.amplitude * harmonic.amplitude / 2 * harmonic.frequency;
  }
  EXPECT_NEAR(4 * std::sqrt(variance), 0.1, 1e-12);

  // By quadrature of the spectrum from 0.55 to 2.5 times the peak's frequency.
  EXPECT_NEAR(first_moment / variance / (2 * pi / 8), 1.1534, 0.003);

  // The first two numbers of the standard's 64-bit Mersenne twister with seed 1.
  EXPECT_NEAR(harmonics[0].frequency, pi / 4 * (0.55 + 1.95 * 0.13387664401253263 / 200), 1e-14);
  EXPECT_NEAR(harmonics[0].phase, 2 * pi * 0.13640703636619722, 1e-14);
  EXPECT_NE(sea.with({{"Wave/Seed", "2"}}).wave().harmonics()[0].phase, harmonics[0].phase);
}

/// A triangle from 0.05 Hz over a peak of 2 m^2/Hz at 0.1 Hz to 0.3 Hz, whose Hm0 is 2 m.
class TabledSea : public ::testing::Test
{
protected:
  Changes with_table(const std::string &table) const
  {
    return {"Gravity=9.81",       "Basin/Depth=20",
            "Basin/Length=200",   "Basin/Left end=open",
            "Wave/Type=spectrum", "Wave/File=" + save(scratch / "sea.txt", table).string()};
  }

  static void expect_the_triangle(const Case &sea)
  {
    double variance = 0, first_moment = 0;
    for (const Harmonic &harmonic : sea.wave().harmonics())
    {
      variance += harmonic.amplitude * harmonic.amplitude / 2;
      first_moment += harmonic.amplitude * harmonic.amplitude / 2 * harmonic.frequency;
    }
    // The last hundredth of the energy is left out.
    EXPECT_NEAR(4 * std::sqrt(variance), 2 * std::sqrt(0.99), 1e-3);
    EXPECT_NEAR(first_moment / variance / (2 * pi), 0.1486, 3e-4);
  }

  ScratchDirectory scratch;
};

TEST_F(TabledSea, IsTheSameInAnyUnits)
{
  for (const char *table :
       {"0.05 0\n0.1 2\n0.3 0", "f [Hz];S [cm^2/Hz]\n0,05;0\n0,1;20000\n0,3;0",
        "frequency,density\nHz,ft2/Hz\n0.05,0\n0.1,21.5278\n0.3,0",
        "omega (rad/s),S (m2 s/rad)\n0.314159,0\n0.628319,0.31831\n1.884956,0",
        "f (mHz),S (m2/Hz)\n50,0\n100,2\n300,0", "T (s),S (m2/s)\n3.33333,0\n10,0.02\n20,0",
        "Period (s),Energy (m*m/Hz)\n3.33333,0\n10,2\n20,0"})
  {
    SCOPED_TRACE(table);
    const Case sea = basin_with(with_table(table));
    expect_the_triangle(sea);
    EXPECT_EQ(warnings_of(sea).find("unit"), std::string::npos);
  }
}

TEST_F(TabledSea, IsTheHighestOfABuoysOrThatOfAGivenTime)
{
  for (const char *table :
       {"#YY  MM DD hh mm  .0500  .1000  .3000\n"
        "2021 05 04 09 40   0.00   0.50   0.00\n"
        "2021 05 04 10 40   0.00   2.00   0.00\n"
        "2021 05 04 11 40 999.00 999.00 999.00\n",
        "#YY  MM DD hh mm Sep_Freq  < spec_1 (freq_1) spec_2 (freq_2) spec_3 (freq_3) ... >\n"
        "2021 05 04 10 40 9.999 0.000 (0.050) 2.000 (0.100) 0.000 (0.300)\n"
        "2021 05 04 09 40 0.120 0.000 (0.050) 0.500 (0.100) 0.000 (0.300)\n"})
  {
    SCOPED_TRACE(table);
    const Changes buoy = with_table(table);
    expect_the_triangle(basin_with(buoy));
    EXPECT_NEAR(basin_with(buoy, {"Wave/Start time=2021-05-04 09:30"}).wave().scales().amplitude,
                0.5, 0.01);
    expect_refusals(
        buoy, {{{"Wave/Start time=2021-05-05 09:30"}, {"Wave/Start time", "2021-05-04 10:40"}}});
  }
}

TEST_F(TabledSea, RefusesWhatIsNoSpectrum)
{
  for (const auto &[table, cause] : {std::pair{"0 0.1\n1 -0.1\n2 0.1", "sea.txt:2"},
                                     {"0.1 0\n0.2 0", "densities are 0"},
                                     {"0.05 0\n0.1 20000\n0.3 0", "break"}})
    expect_refusals(with_table(table), {{{}, {"Wave/File", cause}}});
}

TEST_F(TabledSea, EntersWithItsHeight)
{
  const Series levels = record(
      basin_with(with_table("0.05 0\n0.1 0.02\n0.2 0"), {"Basin/Right end=open", "End time=3000"}),
      {50}, 1)[0];
  double squares = 0;
  for (const double level : levels)
    squares += level * level;
  EXPECT_NEAR(4 * std::sqrt(squares / levels.size()) / (4 * std::sqrt(0.0015)), 1, 0.03);
}
} // namespace
} // namespace pontoon::testing
