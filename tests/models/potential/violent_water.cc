// Breaking, dry keels and water on deck.

#include "cases.h"

#include "base/memory_archive.h"
#include "support/paths.h"

#include <pontoon/base/errors.h>

#include <gtest/gtest.h>

namespace pontoon::testing
{
namespace
{
/// What a closed basin goes through.
struct Course
{
  explicit Course(const Overrides &overrides) : simulation(pot_case(overrides))
  {
    Model &model = simulation.model();
    model.start({});
    const Budgets first = model.budgets();
    double least_energy = first.energy, time = 0, force = 0, energy_error = 0, mass_error = 0;
    advance_to(model, simulation.setting().end_time,
               [&]
               {
                 const Budgets now = model.budgets();
                 least_energy = std::min(least_energy, now.energy);
                 growth = std::max(growth, (now.energy - least_energy) / first.energy);
                 lost = now.energy_removed / first.energy;
                 energy_error =
                     std::max(energy_error, std::abs(now.energy / first.energy + lost - 1));
                 mass_error =
                     std::max(mass_error, std::abs(now.mass - first.mass) / first.wave_mass);
                 if (simulation.setting().bodies.empty())
                   return;
                 const double next = std::max(model.loads().bodies[0].force[0], 0.);
                 impulse += (std::exchange(force, next) + next) / 2 * (model.time() - time);
                 time = model.time();
                 most_air = std::max(most_air, model.body(0).air);
                 transmitted = std::max(transmitted, level_at(model, 35, 0));
               });
    EXPECT_LT(energy_error, 1e-3);
    EXPECT_LT(mass_error, 1e-13);
  }

  Case simulation;

  /// Shares of the energy: what is lost, and the most that was ever regained.
  double lost = 0, growth = 0;

  double impulse = 0, transmitted = 0, most_air = 0;
};

const Overrides shallow_keel = paper_case + Overrides{{"Body/Draft", "0.15"}, {"End time", "28"}};

TEST(PotBreaking, TakesNothingFromWavesThatDoNotBreak)
{
  EXPECT_EQ(Course(paper_case).lost, 0);
  EXPECT_EQ(Course(solitary_wave + Overrides{{"Wave/Type", "exact solitary"},
                                             {"Wave/Amplitude", "0.5"},
                                             {"Wave/Position", "25"}})
                .lost,
            0);
}

TEST(PotBreaking, CountsTheLossOfAWaveThatIsTooHigh)
{
  const Overrides high = solitary_wave + Overrides{{"Wave/Amplitude", "0.8"}, {"End time", "12"}};
  Course standard(high);
  EXPECT_GT(standard.lost, 0.05);
  EXPECT_LT(standard.growth, 1e-4);
  EXPECT_TRUE(contains(standard.simulation.model().notes().at(0), "broke"));

  const Summary stopped = run_pot(high + Overrides{{"Potential/Spilling", "false"}});
  EXPECT_EQ(stopped.status, Status::stopped);
  EXPECT_TRUE(contains(stopped.reason, "Spilling = true")) << stopped.reason;
}

TEST(PotBreaking, FollowsAJetUpAWall)
{
  const Course jet(solitary_wave + Overrides{{"Wave/Type", "exact solitary"},
                                             {"Wave/Amplitude", "0.7"},
                                             {"Basin/Length", "20"},
                                             {"End time", "14"}});
  EXPECT_GT(jet.lost, 1e-3);
  EXPECT_LT(jet.growth, 1e-4);
}

TEST(PotBreaking, IsTheSameAcrossABasinAsInASection)
{
  const Overrides high =
      solitary_wave +
      Overrides{{"Wave/Amplitude", "0.8"}, {"Basin/Length", "26"}, {"End time", "8"}};
  const Course section(high), basin(high + Overrides{{"Dimension", "3"}, {"Basin/Width", "1"}});
  EXPECT_NEAR(basin.lost, section.lost, 0.05);
  EXPECT_GT(basin.lost, 0.05);
}

TEST(PotDryKeel, StopsTheRunOnlyIfAsked)
{
  const Overrides high = paper_case + Overrides{{"Wave/Amplitude", "0.6"}, {"Body/Draft", "0.2"}};
  const Summary stopped = run_pot(high + Overrides{{"Body/Dry keel", "stop"}});
  EXPECT_EQ(stopped.status, Status::stopped);
  EXPECT_TRUE(contains(stopped.reason, "out of the water at its front face")) << stopped.reason;
  EXPECT_NEAR(figure(stopped, "time"), 10.4, 0.3);

  const Summary finished = run_pot(high);
  EXPECT_EQ(finished.status, Status::finished) << finished.reason;
  EXPECT_NEAR(figure(finished, "bodies[0].first_dry_time"), figure(stopped, "time"), 0.1);
}

TEST(PotDryKeel, ConvergesAndNeverGainsEnergy)
{
  const Overrides wave = shallow_keel + Overrides{{"Wave/Amplitude", "0.45"}};
  const Course coarse(wave), fine(wave + Overrides{{"Refinement", "1.5"}});
  EXPECT_GT(coarse.most_air, 0);
  EXPECT_LT(std::max(coarse.growth, fine.growth), 1e-4);
  EXPECT_NEAR(coarse.transmitted / fine.transmitted, 1, 0.01);
  EXPECT_NEAR(coarse.impulse / fine.impulse, 1, 0.01);
}

TEST(PotDryKeel, ChangesFiguresSmoothlyAcrossTheThreshold)
{
  std::vector<double> transmitted, impulses, air;
  for (const char *amplitude : {"0.2", "0.25", "0.3", "0.35", "0.4"})
  {
    const Course course(shallow_keel + Overrides{{"Wave/Amplitude", amplitude}});
    transmitted.push_back(course.transmitted);
    impulses.push_back(course.impulse);
    air.push_back(course.most_air);
  }
  EXPECT_EQ(air.front(), 0);
  EXPECT_GT(air.back(), 0);
  for (const std::vector<double> &values : {transmitted, impulses})
    for (std::size_t i = 2; i < values.size(); ++i)
      EXPECT_NEAR((values[i] - values[i - 1]) / (values[i - 1] - values[i - 2]), 1, 0.15);
}

/// A second body is slowly raised, which draws the water from under the first. That loses all of
/// its buoyancy and no more.
TEST(PotDryKeel, HasNoBuoyancyInTheAir)
{
  Case simulation = pot_case({{"End time", "400"},
                              {"Basin/Length", "10"},
                              {"Wave/Type", "none"},
                              {"Body/Left face", "1"},
                              {"Body/Length", "2"},
                              {"Body/Draft", "0.1"},
                              {"Body 2/Left face", "4.5"},
                              {"Body 2/Length", "4"},
                              {"Body 2/Draft", "0.8"},
                              {"Body 2/Motion", "forced heave"},
                              {"Body 2/Heave", "0.3 * sin(pi * t / 400)^4"}});
  Model &model = simulation.model();
  model.start({});
  advance_to(model, 200);
  EXPECT_NEAR(model.loads().bodies[0].force[2], -0.1 * 2, 0.005);
  EXPECT_NEAR(model.body(0).air, 2 * (0.3 * 4 - 0.1 * 4) / 6, 0.025);

  advance_to(model, 400);
  EXPECT_EQ(model.body(0).air, 0);
  EXPECT_NEAR(model.loads().bodies[0].force[2], 0, 0.005);
}

TEST(PotDryKeel, LetsABodyFallBackIntoTheWater)
{
  const Course drop({{"End time", "20"},
                     {"Basin/Length", "40"},
                     {"Wave/Type", "none"},
                     {"Body/Left face", "19.5"},
                     {"Body/Length", "1"},
                     {"Body/Draft", "0.1"},
                     {"Body/Motion", "free heave"},
                     {"Body/Heave", "-0.45"}});
  EXPECT_GT(drop.most_air, 0);
  EXPECT_LT(drop.growth, 1e-4);
}

TEST(PotDryKeel, IsTheSameAcrossABasinAsInASection)
{
  const Overrides wave = shallow_keel + Overrides{{"Body/Length", "2"}, {"Accuracy", "draft"}};
  const Course section(wave), basin(wave + Overrides{{"Dimension", "3"}, {"Basin/Width", "1"}});
  EXPECT_GT(basin.most_air, 0);
  EXPECT_NEAR(basin.transmitted / section.transmitted, 1, 0.02);
  EXPECT_NEAR(basin.impulse / section.impulse, 1, 0.02);
}

TEST(PotDeck, PassesWaterToTheOtherSideAndBearsItsWeight)
{
  const Overrides wall =
      ideal_fluid + paper_case + Overrides{{"Body/Length", "2"}, {"Body/Draft", "0.6"}};
  for (const char *motion : {"fixed", "free heave"})
  {
    const Overrides body = wall + Overrides{{"Body/Motion", motion}, {"End time", "28"}};
    Course bare(body), decked(body + Overrides{{"Body/Freeboard", "0.15"}});
    EXPECT_GT(decked.simulation.model().body(0).overtopped, 0.05) << motion;
    EXPECT_GT(decked.lost, bare.lost + 0.01) << motion;
    EXPECT_LT(decked.impulse, bare.impulse) << motion;
  }
}

TEST(PotDeck, FloodsFromTheSideAsFromTheFront)
{
  // A square body in the middle of a square basin, with a hump of water before it or beside it.
  const auto flooded = [](const char *level)
  {
    Course course(ideal_fluid + Overrides{{"Dimension", "3"},
                                          {"Accuracy", "draft"},
                                          {"End time", "3"},
                                          {"Basin/Length", "6"},
                                          {"Basin/Width", "6"},
                                          {"Wave/Type", "function"},
                                          {"Wave/Level", level},
                                          {"Body/Left face", "2"},
                                          {"Body/Length", "2"},
                                          {"Body/Width", "2"},
                                          {"Body/Draft", "0.4"},
                                          {"Body/Freeboard", "0.03"},
                                          {"Body/Motion", "free"},
                                          {"Body/Centre height", "-0.2"}});
    return course.simulation.model().body(0);
  };
  const BodyState ahead = flooded("0.25 * exp(-x^2)"), aside = flooded("0.25 * exp(-y^2)");
  EXPECT_GT(ahead.overtopped, 1e-3);
  EXPECT_NEAR(aside.overtopped / ahead.overtopped, 1, 0.05);
}

TEST(PotBreaking, GoesOnWhereTheWaterSlapsARoundHull)
{
  const Summary summary = run_pot({{"End time", "60"},
                                   {"Basin/Length", "12"},
                                   {"Basin/Left end", "open"},
                                   {"Basin/Right end", "open"},
                                   {"Wave/Type", "regular"},
                                   {"Wave/Amplitude", "0.15"},
                                   {"Wave/Period", "4.6"},
                                   {"Body/Left face", "5.6"},
                                   {"Body/Length", "0.8"},
                                   {"Body/Draft", "0.2"},
                                   {"Body/Section", "ellipse"},
                                   {"Body/Motion", "free"},
                                   {"Body/Centre height", "-0.05"},
                                   {"Body/Surge spring", "0.1"}});
  EXPECT_EQ(summary.status, Status::finished) << summary.reason;
  EXPECT_LT(figure(summary, "energy_drift"), 0.02);
}

TEST(PotBreaking, FindsThePotentialNearZeroAfterHundredsOfWaves)
{
  Case simulation = pot_case({{"End time", "2500"},
                              {"Accuracy", "draft"},
                              {"Basin/Length", "6"},
                              {"Basin/Left end", "open"},
                              {"Wave/Type", "regular"},
                              {"Wave/Amplitude", "0.06"},
                              {"Wave/Period", "5"},
                              {"Body/Left face", "3"},
                              {"Body/Length", "1"},
                              {"Body/Draft", "0.3"},
                              {"Body/Motion", "free"},
                              {"Body/Centre height", "-0.15"},
                              {"Body/Surge spring", "0.3"}});
  Model &model = simulation.model();
  model.start({});
  advance_to(model, 2500);
  for (const double potential : model.fields().potential)
    ASSERT_LT(std::abs(potential), 1);
}

TEST(PotDeck, ResumesWhileTheKeelIsDry)
{
  const Overrides input =
      shallow_keel + Overrides{{"Wave/Amplitude", "0.45"}, {"Body/Freeboard", "0.3"}};
  Case unbroken = pot_case(input), resumed = pot_case(input);
  Model &model = unbroken.model();
  model.start({});
  while (model.body(0).air == 0)
    advance_to(model, model.time() + 0.25);
  ASSERT_GT(model.body(0).overtopped, 0);

  MemoryArchive archive;
  model.serialize(archive);
  archive.is_restoring = true;
  resumed.model().start({});
  resumed.model().serialize(archive);
  const double later = model.time() + 3;
  for (Case *simulation : {&unbroken, &resumed})
    advance_to(simulation->model(), later);
  EXPECT_EQ(resumed.model().loads().bodies[0].force, model.loads().bodies[0].force);
}

/// EurOtop (2018), equation 7.1: the mean discharge over a plain upright wall in deep water.
/// A freeboard of 1.5 heights takes thousands of waves to get a mean.
TEST(PotDeck, IsOvertoppedAsEurOtopSays)
{
  for (const double freeboard : {0.5, 1.})
  {
    const double height = 0.1;
    const Summary summary = run_pot({{"End time", "1500"},
                                     {"Basin/Length", "14"},
                                     {"Basin/Left end", "open"},
                                     {"Basin/Right end", "open"},
                                     {"Body/Left face", "9"},
                                     {"Body/Length", "3"},
                                     {"Body/Draft", "0.85"},
                                     {"Body/Freeboard", text(freeboard * height)},
                                     {"Wave/Type", "jonswap"},
                                     {"Wave/Significant height", text(height)},
                                     {"Wave/Period", "5.5"},
                                     {"Accuracy", "draft"}});
    const double expected =
        0.047 * std::pow(height, 1.5) * std::exp(-std::pow(2.35 * freeboard, 1.3));
    EXPECT_LT(std::abs(std::log(figure(summary, "bodies[0].overtopping") / expected)), std::log(3))
        << freeboard;
  }
}

TEST(PotDeck, ChangesNothingWhileItIsDry)
{
  EXPECT_EQ(Course(paper_case + Overrides{{"Body/Freeboard", "1"}}).impulse,
            Course(paper_case).impulse);
}
} // namespace
} // namespace pontoon::testing
