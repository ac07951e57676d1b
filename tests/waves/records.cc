#include "base/constants.h"
#include "support/paths.h"
#include "waves/gauging.h"
#include "waves/zones.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <random>

namespace pontoon::testing
{
namespace
{
/// The level that enters at x = 0.
double entering_level(const Wave &wave, const std::vector<Harmonic> &harmonics, double time)
{
  double level = 0;
  for (const Harmonic &harmonic : harmonics)
    level += harmonic.amplitude * std::cos(harmonic.phase - harmonic.frequency * time);
  return level * wave.ramp(time);
}

class RecordWave : public ::testing::Test
{
protected:
  static double level(double time) { return 0.05 / std::pow(std::cosh(0.25 * (time - 135)), 2); }

  RecordWave()
  {
    std::string table = "Time [s];G1;G2\n";
    for (double time = 100; time <= 260; time += 0.5)
      table += fmt::format("{};0;{}\n", time, 1 + level(time) + level(time - 100));
    record.push_back("Wave/File=" + save(scratch / "gauges.csv", table).string());
  }

  ScratchDirectory scratch;
  Changes record{"Wave/Type=record", "Basin/Left end=open", "Wave/Column=G2", "Wave/Offset=1"};
};

TEST_F(RecordWave, EntersOnceAndOnlyItsChosenPart)
{
  const Case simulation = basin_with(record, {"Wave/Start time=110", "Wave/End time=180"});
  const Wave &wave = simulation.wave();
  const std::vector<Harmonic> harmonics = wave.harmonics();
  EXPECT_LT(harmonics.size(), 60U);
  for (int time = 0; time < 1000; ++time)
    ASSERT_NEAR(entering_level(wave, harmonics, time), level(110 + time), 0.004 * 0.05) << time;
  EXPECT_NEAR(wave.scales().amplitude, 0.05, 1e-9);
  EXPECT_NEAR(wave.scales().shortest_length, 2 / 0.25, 2);

  // A run that is extended has to go on with the same wave.
  EXPECT_EQ(simulation.with({{"End time", "900"}}).wave().harmonics().back().phase,
            harmonics.back().phase);
}

TEST_F(RecordWave, RefusesAMisreadRecord)
{
  expect_refusals(record, {{{"Wave/Offset=0"}, {"Wave/Offset", "between 1 and 1.05"}},
                           {{"Wave/Column=G1"}, {"no wave"}},
                           {{"Wave/Column=G3"}, {"Wave/Column", "'G2'"}},
                           {{"Wave/Start time=0"}, {"Wave/Start time", "from 100 to 260"}},
                           {{"Wave/End time=30"}, {"Wave/End time", "own clock"}},
                           {{"Basin/Depth=0.01"}, {"Wave/File", "exceeds the depth"}},
                           {{"Wave/File="}, {"Wave/File", "not set"}}});
}

/// Records in metres and seconds, which enter 20 m of water.
class FieldRecord : public ::testing::Test
{
protected:
  using Level = std::function<double(double time)>;
  static constexpr double hour = 3600;

  static double tide(double time)
  {
    return std::sin(2 * pi * time / (12.42 * hour)) + 0.3 * std::sin(2 * pi * time / (12 * hour)) +
           0.4 * std::sin(2 * pi * time / (23.93 * hour));
  }

  /// Waves of ten minutes, 0.4 high above the tide at three hours.
  static double tsunami(double time)
  {
    return 0.4 * std::cos(2 * pi * time / 600) * std::exp(-std::pow((time - 3 * hour) / 900, 2));
  }

  Case entering(const Level &level, double step, double end, const Changes &changes = {}) const
  {
    std::string table = "time,level\n";
    for (int row = 0; row * step <= end; ++row)
      table += fmt::format("{},{:.4f}\n", row * step, level(row * step));
    return entering(table, changes);
  }

  Case entering(const std::string &table, const Changes &changes) const
  {
    return basin_with({"Model=sv", "Gravity=9.81", "Basin/Depth=20", "Basin/Length=5000",
                       "Basin/Left end=open", "Basin/Right end=open", "Wave/Type=record",
                       "Wave/File=" + save(scratch / "record.txt", table).string()},
                      changes);
  }

  static double greatest_error(const Case &simulation, const Level &level, Interval times)
  {
    const std::vector<Harmonic> harmonics = simulation.wave().harmonics();
    double error = 0;
    for (int i = 0; i <= 500; ++i)
    {
      const double time = times.begin + times.length() * i / 500;
      error = std::max(error,
                       std::abs(entering_level(simulation.wave(), harmonics, time) - level(time)));
    }
    return error;
  }

  ScratchDirectory scratch;
};

TEST_F(FieldRecord, KeepsATsunamiOnATide)
{
  const Level both = [](double time) { return tide(time) + tsunami(time); };
  Case simulation = entering(both, 60, 12 * hour, {"End time=12000"});
  EXPECT_LT(greatest_error(simulation, both, {hour, 11 * hour}), 0.005);
  EXPECT_NEAR(record(std::move(simulation), {0}, 60)[0].at(179), both(3 * hour), 0.01);
}

TEST_F(FieldRecord, OfATideNeedsNoZoneAsLongAsItself)
{
  const Level high_tide = [](double time) { return 2 * std::sin(2 * pi * time / 6000); };
  for (const std::string model : {"pot", "sgn", "sv"})
  {
    const Case simulation = entering(high_tide, 60, 12000, {"Model=" + model, "End time=5000"});
    EXPECT_LT(Zones(simulation.setting(), simulation.wave()).extent.length(), 16000);
    const Series levels = record(simulation.with({}), {0}, 100)[0];
    for (std::size_t i = 4; i < levels.size(); ++i)
      ASSERT_NEAR(levels[i], high_tide(100. * (i + 1)), 0.01) << model << i;
  }
}

TEST_F(FieldRecord, MayStartOnTheFlankOfAWave)
{
  const Level swell = [](double time) { return 0.4 * std::sin(2 * pi * time / 18); };
  for (const std::string model : {"pot", "sgn"})
  {
    Case simulation = entering(swell, 1, 81, {"Model=" + model, "Basin/Length=300", "End time=70"});
    EXPECT_EQ(warnings_of(simulation) + simulation.wave().caveat(model), "");
    const Series levels = record(std::move(simulation), {0}, 1)[0];
    for (std::size_t i = 5; i < levels.size(); ++i)
      ASSERT_NEAR(levels[i], swell(i + 1.), 0.02) << model << i;
  }
}

TEST_F(FieldRecord, LosesItsTideAndDatumIfAskedTo)
{
  const Level gauge = [](double time) { return 7 + tide(time) + tsunami(time); };
  for (const double hours : {6, 48})
    EXPECT_LT(greatest_error(entering(gauge, 60, hours * hour, {"Wave/Tide=remove"}), tsunami,
                             {0, 6 * hour}),
              0.01)
        << hours;
  EXPECT_TRUE(mentions(refusal_of([&] { entering(gauge, 60, 6 * hour); }),
                       {"Wave/Offset", "Wave/Tide = remove"}));
}

TEST_F(FieldRecord, OfADartBuoyEntersFromAGivenDate)
{
  // The latest row is first. Rows are 15 minutes apart, but one minute during the event.
  std::string rows;
  for (int minute = 0; minute < 24 * 60; ++minute)
  {
    const bool is_event = minute > 120 && minute < 300;
    const auto add = [&](int type, double height)
    {
      rows.insert(0, fmt::format("2021 05 04 {:02} {:02} 00 {} {:.3f}\n", minute / 60, minute % 60,
                                 type, height));
    };
    const double height = 4321 + tide(60 * minute) + tsunami(60 * minute);
    if (minute % 15 == 0)
      add(1, is_event ? 9999 : height);
    if (is_event)
      add(2, height);
  }
  const Case simulation =
      entering("#YY  MM DD hh mm ss T   HEIGHT\n#yr  mo dy hr mn  s -      m\n" + rows,
               {"Wave/Tide=remove", "Wave/Start time=2021-05-04 01:00", "Wave/End time=06:00"});
  const Level later = [](double time) { return tsunami(time + hour); };
  EXPECT_LT(greatest_error(simulation, later, {0, 5 * hour}), 0.01);
  EXPECT_EQ(warnings_of(simulation).find("Wave/File"), std::string::npos)
      << warnings_of(simulation);
}

TEST_F(FieldRecord, KeepsItsWavesIfItsZeroIsOff)
{
  const Level shifted = [](double time) { return 0.5 + 0.2 * std::sin(2 * pi * time / 30); };
  const Case simulation = entering(shifted, 2.5, 900);
  EXPECT_LT(greatest_error(simulation, shifted, {100, 800}), 0.004);
  EXPECT_TRUE(mentions(warnings_of(simulation), {"Wave/Offset", "perhaps 0.5"}));
}

TEST_F(FieldRecord, SaysHowHighTheWavesAreThatItDrops)
{
  const Level two_waves = [](double time)
  {
    return std::pow(std::sin(pi * time / 600), 2) *
           (std::sin(2 * pi * time / 60) + 0.1 * std::sin(2 * pi * time / 3.5));
  };
  const Case whole = entering(two_waves, 0.25, 600, {"Model=pot", "Basin/Length=100"});
  EXPECT_LT(greatest_error(whole, two_waves, {0, 600}), 0.005);
  EXPECT_EQ(warnings_of(whole).find("left out"), std::string::npos);
  EXPECT_TRUE(mentions(warnings_of(whole.with({{"Wave/Shortest period", "10"}})),
                       {"up to 0.2 high", "below 10"}));
  EXPECT_TRUE(mentions(whole.wave().caveat("sgn"), {"up to 0.2 high", "Model = pot"}));
}

TEST_F(FieldRecord, LeavesItsNoiseOut)
{
  std::mt19937 random(3);
  const Case noisy =
      entering([&](double time) { return tsunami(time) + 0.04 * (random() / 4294967296. - 0.5); },
               5, 6 * hour);
  EXPECT_GT(2 * pi / noisy.wave().harmonics().back().frequency, 100);
  EXPECT_LT(greatest_error(noisy, tsunami, {0, 6 * hour}), 0.012);
  EXPECT_TRUE(mentions(warnings_of(noisy), {"left out as noise"}));
}
} // namespace
} // namespace pontoon::testing
