// The linear model in time, against the linear response of the same case.

#include "base/memory_archive.h"
#include "response/scans.h"
#include "support/paths.h"

#include <gtest/gtest.h>

namespace pontoon::testing
{
namespace
{
const Overrides pontoon{
    {"Basin/Length", "12"},          {"Body/Left face", "5"},       {"Body/Length", "1"},
    {"Body/Draft", "0.25"},          {"Body/Motion", "free"},       {"Body/Centre height", "-0.08"},
    {"Body/Gyration radius", "0.3"}, {"Body/Surge spring", "0.02"}, {"Body/Surge damper", "0.04"}};

const Overrides barge{
    {"Dimension", "3"},           {"Accuracy", "draft"},           {"Basin/Length", "8"},
    {"Basin/Width", "8"},         {"Basin/Sides", "open"},         {"Body/Left face", "3"},
    {"Body/Length", "1.5"},       {"Body/Width", "0.8"},           {"Body/Draft", "0.3"},
    {"Body/Motion", "free"},      {"Body/Centre height", "-0.15"}, {"Body/Surge spring", "0.01"},
    {"Body/Sway spring", "0.01"}, {"Body/Yaw spring", "0.01"},     {"Body/Surge damper", "0.05"},
    {"Body/Sway damper", "0.05"}, {"Body/Yaw damper", "0.02"}};

Overrides regular(double frequency, double amplitude)
{
  return {{"Wave/Type", "regular"},
          {"Wave/Period", text(2 * M_PI / frequency)},
          {"Wave/Amplitude", text(amplitude)},
          {"End time", "350"}};
}

Case linear_case(const Overrides &overrides)
{
  return Case::from_text(open_water, Overrides{{"Model", "linear"}} + overrides);
}

void expect_response(const Summary &run, const Scanned &linear,
                     const std::vector<std::string> &names)
{
  for (const std::string &name : names)
    EXPECT_NEAR(figure(run, "harmonic." + name) / linear(name), 1, 0.01) << name;
}

TEST(Linear, GivesTheResponseOfASectionWithItsDrag)
{
  const Overrides input = pontoon + regular(1.3, 0.01);
  expect_response(summary_of(linear_case(input)), Scanned(input, {1.3}),
                  {"surge", "heave", "pitch", "force_x", "force_z", "moment", "reflection",
                   "transmission", "drift_force"});
}

TEST(Linear, GivesTheResponseOfAHingedPairAtTheResonanceOfItsGap)
{
  const Overrides input = pontoon + regular(1.65, 0.002) +
                          Overrides{{"End time", "1200"},
                                    {"Body/Drag coefficient", "0"},
                                    {"Body 2/Drag coefficient", "0"},
                                    {"Body 2/Left face", "6.15"},
                                    {"Body 2/Length", "1"},
                                    {"Body 2/Draft", "0.25"},
                                    {"Body 2/Motion", "free"},
                                    {"Body 2/Centre height", "-0.08"},
                                    {"Joint/Type", "hinge"},
                                    {"Joint/Bodies", "Body, Body 2"},
                                    {"Joint/Position", "6.075, 0"}};
  expect_response(summary_of(linear_case(input)), Scanned(input, {1.65}),
                  {"surge", "heave", "pitch", "reflection"});
}

TEST(Linear, HoldsABargeWhereItsMeanDriftPushesIt)
{
  const double amplitude = 0.004;
  const Overrides input = barge + regular(1.6, amplitude) + Overrides{{"Wave/Heading", "35"}};
  const Scanned linear(input, {1.6}, {35});
  Case simulation = linear_case(input);
  Model &model = simulation.model();
  model.start({});
  advance_to(model, 300);
  SixDof mean;
  std::array<Complex, 6> first{};
  for (int i = 1; i <= 16; ++i)
  {
    advance_to(model, 300 + 2 * M_PI / 1.6 * i / 16);
    mean.add(1. / 16, model.body(0).displacement);
    for (const std::size_t motion : rigid::motions)
      first[motion] += std::polar(model.body(0).displacement[motion] / 8, M_PI * i / 8);
  }
  for (const std::size_t motion : rigid::motions)
    EXPECT_NEAR(std::abs(first[motion]) / amplitude / linear(rigid::names[motion]), 1, 0.01)
        << motion;
  for (const auto &[motion, name] :
       {std::pair(rigid::surge, "drift_force"), {rigid::sway, "drift_force_y"}})
    EXPECT_NEAR(0.01 * mean[motion] / std::pow(amplitude, 2) / linear.at(name).real(), 1, 0.03)
        << name;
}

TEST(Linear, LetsABodyDecayAsPotDoesAndNeverGainEnergy)
{
  const Overrides input =
      pontoon + Overrides{{"End time", "30"}, {"Body/Heave", "0.005"}, {"Body/Pitch", "0.01"}};
  Case linear = linear_case(input), pot = Case::from_text(open_water, input);
  linear.model().start({});
  pot.model().start({});
  const double energy = linear.model().budgets().energy;
  for (int time = 1; time <= 30; ++time)
  {
    advance_to(linear.model(), time);
    advance_to(pot.model(), time);
    const SixDof own = linear.model().body(0).displacement,
                 right = pot.model().body(0).displacement;
    EXPECT_NEAR(own[rigid::heave], right[rigid::heave], 0.03 * 0.005) << time;
    EXPECT_NEAR(own[rigid::pitch], right[rigid::pitch], 0.1 * 0.01) << time;
    EXPECT_LT(linear.model().budgets().energy, energy);
  }
}

const Overrides sea{
    {"Wave/Type", "jonswap"}, {"Wave/Period", "5"}, {"Wave/Components", "60"}, {"End time", "400"}};

TEST(Linear, ResumesToTheLastBit)
{
  const Overrides input = pontoon + sea + Overrides{{"Wave/Significant height", "0.08"}};
  Case unbroken = linear_case(input), resumed = linear_case(input);
  unbroken.model().start({});
  resumed.model().start({});
  advance_to(unbroken.model(), 40);
  MemoryArchive archive;
  unbroken.model().serialize(archive);
  archive.is_restoring = true;
  resumed.model().serialize(archive);
  for (Case *simulation : {&unbroken, &resumed})
    advance_to(simulation->model(), 60);
  EXPECT_EQ(resumed.model().loads().bodies[0].force, unbroken.model().loads().bodies[0].force);
  EXPECT_NE(resumed.model().loads().bodies[0].force[0], 0);
}

TEST(Linear, DoubtsAFloodedDeckAndNamesTheTimeForPot)
{
  const auto doubts_at = [](const char *height)
  {
    return doubts(summary_of(
        linear_case(pontoon + sea +
                    Overrides{{"Wave/Significant height", height}, {"Body/Freeboard", "0.02"}})));
  };
  EXPECT_FALSE(contains(doubts_at("0.005"), "deck"));
  EXPECT_TRUE(mentions(doubts_at("0.12"), {"deck of Body goes under", "Model = pot"}));
}

TEST(Linear, ResolvesASnapAndWritesNoNegativeTension)
{
  const auto storm = [](const Overrides &step)
  {
    return Case::from_file(source_directory() / "prm/cookbook/moored_breakwater.prm",
                           Overrides{{"Model", "linear"},
                                     {"Wave/Type", "jonswap"},
                                     {"Wave/Significant height", "1.8"},
                                     {"Wave/Period", "6"},
                                     {"End time", "150"},
                                     {"Output/Check resolution", "false"},
                                     {"Output/Report", "false"}} +
                               step);
  };
  const ScratchDirectory folder;
  Case simulation = storm({{"Output/Directory", (folder / "run").string()}});
  const Summary own = run(simulation);
  const Summary fine = summary_of(storm({{"Time step", "0.015"}}));
  EXPECT_NEAR(figure(own, "lines[0].max_tension") / figure(fine, "lines[0].max_tension"), 1, 0.03);
  EXPECT_LT(figure(own, "energy_drift"), 0.005);
  const std::vector<double> tensions = read_columns(folder / "run/forces.csv").at("line1_tension");
  EXPECT_GE(*std::min_element(tensions.begin(), tensions.end()), 0);
}

TEST(Linear, GivesAJointTheSignificantForceOfItsComponents)
{
  const ScratchDirectory folder;
  Case simulation = linear_case(pontoon + sea +
                                Overrides{{"Wave/Significant height", "0.01"},
                                          {"End time", "1000"},
                                          {"Joint/Type", "hinge"},
                                          {"Joint/Bodies", "Body"},
                                          {"Joint/Position", "5.5, 0"},
                                          {"Output/Check resolution", "false"},
                                          {"Output/Report", "false"},
                                          {"Output/Directory", (folder / "run").string()}});
  const Summary summary = run(simulation);
  const auto columns = read_columns(folder / "run/forces.csv");
  double variance = 0;
  for (const char *name : {"joint1_force_x", "joint1_force_z"})
    for (const double force : columns.at(name))
      variance += force * force / columns.at(name).size();
  EXPECT_NEAR(figure(summary, "joints[0].significant_force") / (2 * std::sqrt(variance)), 1, 0.05);
}

TEST(Linear, RefusesAWaveThatDoesNotEnter)
{
  const Overrides solitary{{"Wave/Type", "solitary"}, {"Wave/Amplitude", "0.3"},
                           {"Wave/Position", "8"},    {"End time", "1"},
                           {"Basin/Length", "40"},    {"Body/Left face", "30"}};
  EXPECT_TRUE(
      mentions(refusal_of([&] { linear_case(pontoon + solitary); }), {"Wave/Type", "enter"}));
}

TEST(Linear, RefusesWallsThatAbsorb)
{
  const Overrides wall{{"Basin/Right end", "wall"}, {"Basin/Wall reflection", "0.5"}};
  EXPECT_TRUE(mentions(refusal_of([&] { linear_case(pontoon + regular(1, 0.01) + wall); }),
                       {"Basin/Wall reflection", "linear"}));
}
} // namespace
} // namespace pontoon::testing
