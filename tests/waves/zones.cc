#include "waves/zones.h"

#include "base/constants.h"
#include "input/text/numbers.h"
#include "waves/dispersion.h"
#include "waves/gauging.h"
#include "waves/resolved_scales.h"

#include <cmath>
#include <complex>

namespace pontoon::testing
{
namespace
{
/// What comes back from an open right end at x = 20: the greatest difference from a basin that is
/// too long for an echo, over the greatest level.
double echo(const Changes &changes)
{
  const Case near = basin_with(changes, {"Basin/Length=20", "Basin/Right end=open"});
  const double far = 20 + 0.6 * near.setting().end_time;
  const Series with_echo = record(near.with({}), {15}, 0.25)[0];
  const Series without = record(near.with({{"Basin/Length", format_number(far)}}), {15}, 0.25)[0];
  double difference = 0, height = 0;
  for (std::size_t i = 0; i < without.size(); ++i)
  {
    difference = std::max(difference, std::abs(with_echo[i] - without[i]));
    height = std::max(height, std::abs(without[i]));
  }
  return difference / height;
}

class OpenEnd : public ::testing::TestWithParam<std::string>
{
protected:
  const std::string model = "Model=" + GetParam();
};

TEST_P(OpenEnd, LetsASolitaryWaveOut)
{
  const std::string type = GetParam() == "pot" ? "exact solitary" : "solitary";
  for (const std::string amplitude : {"0.2", "0.5"})
    EXPECT_LT(echo({model, "Wave/Type=" + type, "Wave/Amplitude=" + amplitude, "Wave/Position=8",
                    "Basin/Left end=open", "End time=50"}),
              0.01)
        << amplitude;
}

TEST_P(OpenEnd, LetsASeaOut)
{
  EXPECT_LT(echo({model, "Wave/Type=jonswap", "Wave/Period=9", "Wave/Significant height=0.002",
                  "Wave/Components=20", "Basin/Left end=open", "End time=80"}),
            0.01);
}

TEST_P(OpenEnd, LetsRegularWavesInAtFullHeightAndOut)
{
  // Near its shortest period, 3.6, SGN has waves that do not travel, and so never becomes steady.
  for (const double period : {GetParam() == "sgn" ? 5.0 : 4.0, 8.0, 30.0})
  {
    const double frequency = 2 * pi / period;
    Case simulation = basin_with({model, "Wave/Type=regular", "Wave/Amplitude=1e-4",
                                  "Wave/Period=" + format_number(period), "Basin/Left end=open",
                                  "Basin/Right end=open", "Basin/Length=" + format_number(period),
                                  "End time=" + format_number(25 * period)});
    const double k = simulation.model().wavenumber(frequency, 1, 1).value();

    // Two gauges a quarter of a wavelength apart tell the two directions apart.
    const double x = period / 3;
    const std::vector<Series> levels =
        record(std::move(simulation), {x, x + pi / 2 / k}, period / 16);
    std::complex<double> first, second;
    for (std::size_t i = levels[0].size() - 64; i < levels[0].size(); ++i)
    {
      const std::complex<double> weight =
          std::polar(1e4 / 32, 2 * pi * static_cast<double>(i) / 16);
      first += weight * levels[0][i];
      second += weight * levels[1][i] * std::complex(0.0, 1.0);
    }
    EXPECT_NEAR(std::abs(first - second) / 2, 1, 0.005) << period;
    EXPECT_LT(std::abs(first + second) / 2, 0.005) << period;
  }
}

INSTANTIATE_TEST_SUITE_P(Models, OpenEnd, ::testing::Values("pot", "sgn", "sv"));

TEST(Zones, SizeThemselvesFromABodysMotion)
{
  const Case forced = basin_with({"Body/Left face=20", "Body/Length=5", "Body/Draft=0.5",
                                  "Body/Motion=forced heave", "Body/Heave=0.01*sin(1.2*t)",
                                  "Basin/Right end=open", "End time=200"});
  const double wavelength = 2 * pi / linear_wavenumber(1.2, 1, 1);
  const WaveScales scales = resolved_scales(forced.setting(), forced.wave());
  EXPECT_NEAR(scales.shortest_length, wavelength, 0.02 * wavelength);
  EXPECT_NEAR(scales.amplitude, 0.01, 1e-5);

  const Zones zones(forced.setting(), forced.wave());
  EXPECT_FALSE(zones.left);
  EXPECT_NEAR(zones.extent.end, 45 + wavelength, 0.02 * wavelength);
  const Case extended = forced.with({{"End time", "333"}});
  EXPECT_EQ(Zones(extended.setting(), extended.wave()).extent.end, zones.extent.end);
  const Zone zone = zones.right.value();
  EXPECT_EQ(zone.rate(44), 0);
  EXPECT_EQ(zone.rate(zone.outer), zone.greatest_rate);
  EXPECT_LT(zone.greatest_rate, 1.2);
}
} // namespace
} // namespace pontoon::testing
