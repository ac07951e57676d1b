// The statistics of irregular seas, and the mean force of regular ones, on real flows.

#include "checks/findings.h"
#include "driver/closing_table.h"
#include "support/paths.h"
#include "support/results.h"
#include "support/running.h"

#include <gtest/gtest.h>

#include <numeric>

namespace pontoon::testing
{
namespace
{
/// A marina's pontoon in a low sea.
Case marina(const Overrides &overrides = {})
{
  return Case::from_text(R"(
set Model = pot
set Accuracy = draft
set End time = 600
set Basin/Length = 44
set Basin/Depth = 6
set Basin/Left end = open
set Basin/Right end = open
set Body/Left face = 20
set Body/Length = 4
set Body/Draft = 1.2
set Wave/Type = jonswap
set Wave/Significant height = 0.01
set Wave/Period = 5
set Output/Field interval = 0)",
                         overrides);
}

/// Long waves, for which SV is quick and has the transmission 1 / sqrt(1 + (k h L / 2 gap)^2).
const Overrides swell{{"Model", "sv"},           {"Wave/Period", "20"},
                      {"End time", "2500"},      {"Basin/Length", "200"},
                      {"Body/Left face", "100"}, {"Body/Length", "30"},
                      {"Accuracy", "standard"},  {"Shallow water/Cell size", "3"}};

TEST(Sea, IsReflectedAndPassedOnAsInLinearTheory)
{
  for (const auto &[period, reflection, transmission] :
       {std::tuple(3.5, 0.904, 0.428), {5., 0.678, 0.735}})
  {
    const Summary summary =
        summary_of(marina({{"Wave/Period", text(period)}, {"End time", text(200 * period)}}));
    EXPECT_NEAR(figure(summary, "sea.reflection") / reflection, 1, 0.02) << period;
    EXPECT_NEAR(figure(summary, "sea.transmission") / transmission, 1, 0.02) << period;
    EXPECT_NEAR(figure(summary, "sea.incident_height") / 0.01, 1, 0.03) << period;
    EXPECT_EQ(doubts(summary), "");
  }
}

TEST(Sea, HasSpectraAndStatisticsThatAgreeWithTheRecords)
{
  const ScratchDirectory scratch;
  Case simulation = marina(swell + Overrides{{"Output/Directory", scratch.path()}});
  const Summary summary = run(simulation);

  auto spectra = read_columns(scratch / "spectra.csv");
  const std::vector<double> &frequencies = spectra["frequency"], &incident = spectra["incident"];
  const double variance = std::accumulate(incident.begin(), incident.end(), 0.) * frequencies.at(0);
  EXPECT_NEAR(4 * std::sqrt(variance) / figure(summary, "sea.incident_height"), 1, 0.05);
  for (std::size_t row = 0; row < frequencies.size(); ++row)
    if (frequencies[row] > 0.045 && frequencies[row] < 0.08)
    {
      const double k = 2 * M_PI * frequencies[row] / std::sqrt(9.81 * 6);
      EXPECT_NEAR(spectra["transmitted_transfer"][row], 1 / std::hypot(1, k * 6 * 30 / 9.6), 0.02);
    }

  const double behind =
      figure(summary, "sea.transmission") * figure(summary, "sea.incident_height");
  EXPECT_NEAR(figure(summary, "gauges[3].significant_height") / behind, 1, 0.01);
  EXPECT_NEAR(figure(summary, "gauges[3].peak_period"), 20, 1.5);
  EXPECT_NEAR(figure(summary, "bodies[0].significant_runup_back") / behind, 0.5, 0.01);

  // The highest of N crests and troughs of a Gaussian signal is near sqrt(2 ln N) deviations.
  const double deviation = figure(summary, "bodies[0].significant_force_x") / 2;
  EXPECT_NEAR(figure(summary, "bodies[0].extreme_force_x"),
              deviation * std::sqrt(2 * std::log(2 * figure(summary, "sea.waves"))),
              2 * figure(summary, "bodies[0].extreme_force_x_error"));
  EXPECT_LT(figure(summary, "bodies[0].extreme_force_x_error"), 0.6 * deviation);
  EXPECT_LT(std::abs(figure(summary, "bodies[0].mean_force_x")), 2e-3 * deviation);

  const std::string table = table_of_keys(summary, true);
  EXPECT_LT(table.find("sea.transmission"), table.find("bodies[0]"));
  EXPECT_TRUE(contains(table, "gauges[0].significant_height")) << table;
  EXPECT_FALSE(contains(table, "amplitude") || contains(table, "wall")) << table;
}

TEST(Sea, OfFewWavesHasANoteOrIsMissing)
{
  const Summary few = summary_of(marina(swell + Overrides{{"End time", "1000"}}));
  EXPECT_TRUE(contains(closing_table(few, true), "Note: The statistics are from only"));
  EXPECT_EQ(doubts(few), "");
  const Summary hardly_any = summary_of(marina(swell + Overrides{{"End time", "200"}}));
  EXPECT_TRUE(contains(hint(hardly_any, "sea.transmission"), "too few waves"));
}

TEST(Sea, IsMeasuredOnABedThatSlopesToTheEnds)
{
  // What is neither sent back nor passed on is the change of the group velocity.
  const Summary summary = summary_of(marina(swell + Overrides{{"Basin/Depth", "6 - 0.002 * x"}}));
  const double length = marina(swell).setting().basin.length;
  EXPECT_NEAR(figure(summary, "sea.incident_height") /
                  figure(summary_of(marina(swell)), "sea.incident_height"),
              1, 0.01);
  EXPECT_NEAR(std::pow(figure(summary, "sea.reflection"), 2) +
                  std::pow(figure(summary, "sea.transmission"), 2) *
                      std::sqrt(1 - 0.002 * length / 6),
              1, 0.02);
}

TEST(Sea, IsDoubtedWhereAStepLiesAtAnEnd)
{
  const double length = marina(swell).setting().basin.length;
  const Summary summary = summary_of(
      marina(swell + Overrides{{"Basin/Depth", fmt::format("if(x < {}, 6, 3)", length - 3)}}));
  EXPECT_TRUE(contains(doubt(summary, "sea.transmission"), "longest waves"));
  EXPECT_FALSE(contains(doubt(summary, "sea.reflection"), "longest waves"));
}

TEST(Sea, IsAllReflectedByAWall)
{
  const Summary summary = summary_of(marina(swell + Overrides{{"Basin/Right end", "wall"}}));
  EXPECT_NEAR(figure(summary, "sea.reflection"), 1, 0.02);
  EXPECT_TRUE(contains(hint(summary, "sea.transmission"), "does not apply"));
}

TEST(Sea, FromARecordEndsWithIt)
{
  const ScratchDirectory scratch;
  std::string record = "time,level\n";
  for (int time = 0; time <= 1500; ++time)
    record +=
        fmt::format("{},{}\n", time, 0.003 * std::sin(0.3 * time) + 0.004 * std::sin(0.37 * time));
  write_atomically(scratch / "record.csv", record);
  const Summary summary = summary_of(
      marina(swell + Overrides{{"Wave/Type", "record"}, {"Wave/File", scratch / "record.csv"}}));
  EXPECT_NEAR(figure(summary, "sea.incident_height") / (4 * 0.005 / std::sqrt(2)), 1, 0.02);
}

TEST(Sea, IsTheSameAfterResuming)
{
  const ScratchDirectory scratch;
  const auto run_to = [&](const char *name, const char *end_time)
  {
    Case simulation = marina(swell + Overrides{{"Output/Directory", scratch / name},
                                               {"Output/Field interval", "500"},
                                               {"End time", end_time}});
    RunOptions options;
    options.resume = exists(scratch / name);
    run(simulation, options);
    return read_file(scratch / name / "spectra.csv");
  };
  run_to("parts", "1000");
  EXPECT_EQ(run_to("parts", "1500"), run_to("whole", "1500"));
}

TEST(Surface, FollowsTheWavesOfALongSeaInStretches)
{
  const ScratchDirectory scratch;
  Case simulation = marina(swell + Overrides{{"Output/Directory", scratch.path()}});
  run(simulation);
  const std::vector<double> times = read_columns(scratch / "surface.csv")["time"];
  ASSERT_GT(times.size(), 750U);
  EXPECT_LE(times.size(), 1005U);
  EXPECT_LT(times[240], 240 * 20. / 10);
  EXPECT_LT(times.back() - times[times.size() - 240], 240 * 20. / 10);
}

/// The box of the linear references, in units of the depth.
Case box(double frequency, const Overrides &overrides)
{
  return marina({{"Gravity", "1"},
                 {"Density", "1"},
                 {"Accuracy", "standard"},
                 {"Basin/Depth", "1"},
                 {"Basin/Length", "14"},
                 {"Body/Left face", "6"},
                 {"Body/Length", "2"},
                 {"Body/Draft", "0.5"},
                 {"Wave/Type", "regular"},
                 {"Wave/Amplitude", "0.001"},
                 {"Wave/Period", text(2 * M_PI / frequency)},
                 {"End time", "120"}})
      .with(overrides);
}

TEST(DriftForce, MeetsLinearTheoryAtAnyLowHeight)
{
  for (const char *amplitude : {"1e-6", "0.005"})
    for (const auto &[frequency, drift] : {std::pair{0.5, 0.5667}, {1.1, 0.653}})
    {
      const Summary summary = summary_of(box(frequency, {{"Wave/Amplitude", amplitude}}));
      EXPECT_NEAR(figure(summary, "harmonic.drift_force") / drift, 1, 0.01) << amplitude;
      EXPECT_NEAR(figure(summary, "bodies[0].mean_force_x") / std::pow(std::stod(amplitude), 2),
                  drift, 0.02 * drift);
      EXPECT_EQ(doubts(summary), "");
    }
}

TEST(DriftForce, OfSteepWavesIsTheMeanOfTheForce)
{
  // Here the first harmonics lose 44% more momentum than the body takes.
  const ScratchDirectory scratch;
  Case simulation = marina({{"End time", "132.3"},
                            {"Output/Directory", scratch.path()},
                            {"Basin/Depth", "6.99"},
                            {"Basin/Gap", "39.1"},
                            {"Body/Left face", "48.9"},
                            {"Body/Length", "7.69"},
                            {"Body/Draft", "2.46"},
                            {"Body/Motion", "free heave"},
                            {"Wave/Type", "regular"},
                            {"Wave/Amplitude", "0.776"},
                            {"Wave/Period", "6.615"}});
  const Summary summary = run(simulation);
  auto forces = read_columns(scratch / "forces.csv");
  const std::vector<double> &force = forces["body1_force_x"];
  const double rows = 3 * 6.615 / forces["time"].at(1);
  double mean = 0;
  for (int row = 0; row < rows; ++row)
    mean += force.rbegin()[row] * 2 * std::pow(std::sin(M_PI * row / rows), 2) / rows;
  EXPECT_NEAR(figure(summary, "bodies[0].mean_force_x") / mean, 1, 0.03);
}

TEST(Harmonic, IsTheSameWhereverTheBodyLiesOrStatesItsSpread)
{
  std::vector<Summary> summaries;
  for (const char *face : {"60", "80", "100"})
    summaries.push_back(summary_of(marina({{"Accuracy", "standard"},
                                           {"End time", "240"},
                                           {"Basin/Depth", "12"},
                                           {"Basin/Gap", "60"},
                                           {"Body/Left face", face},
                                           {"Body/Length", "10"},
                                           {"Body/Draft", "3"},
                                           {"Wave/Type", "regular"},
                                           {"Wave/Amplitude", "0.9"},
                                           {"Wave/Period", "8"}})));
  for (const char *key : {"harmonic.reflection", "harmonic.transmission"})
  {
    double mean = 0;
    for (const Summary &summary : summaries)
      mean += figure(summary, key) / summaries.size();
    for (const Summary &summary : summaries)
      EXPECT_NEAR(figure(summary, key), mean, 0.01) << key;
  }

  // With room for no more than one stretch, the error says how much they depend on the place.
  const Summary cramped =
      checked_summary_of(box(0.7, {{"Wave/Amplitude", "0.08"}, {"Body/Left face", "3"}}));
  for (const Figure &own : cramped.figures)
    if (own.key == "harmonic.reflection")
    {
      EXPECT_GT(own.error.value_or(0), 0.01);
      EXPECT_LT(own.error.value_or(1), 0.1);
    }
}
} // namespace
} // namespace pontoon::testing
