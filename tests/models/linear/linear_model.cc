// The linear model in time, against the linear response of the same case.

#include "base/memory_archive.h"
#include "cases.h"
#include "support/shapes.h"

namespace pontoon::testing
{
namespace
{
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

TEST(Linear, GivesTheResponseOfACatamaran)
{
  // One outline, with a bridge between its hulls.
  Outlines outlines;
  const Overrides input{{"Basin/Length", "14"},
                        {"Body/Section file", outlines.section({{5, 0.2},
                                                                {5, -0.3},
                                                                {5.8, -0.3},
                                                                {5.8, 0.05},
                                                                {7, 0.05},
                                                                {7, -0.3},
                                                                {7.8, -0.3},
                                                                {7.8, 0.2}})},
                        {"Body/Motion", "free"},
                        {"Body/Centre height", "-0.1"},
                        {"Body/Gyration radius", "0.9"},
                        {"Body/Surge spring", "0.05"},
                        {"Body/Surge damper", "0.1"}};
  const Summary low = summary_of(linear_case(input + regular(0.9, 0.002)));
  expect_response(low, Scanned(input + regular(0.9, 0.002), {0.9}),
                  {"surge", "heave", "pitch", "force_z", "transmission"});
  EXPECT_FALSE(contains(doubts(low), "deck"));
  EXPECT_TRUE(contains(hint(low, "bodies[0].hulls[1].max_force_x"), "does not compute"));
  EXPECT_TRUE(contains(doubts(summary_of(linear_case(input + regular(0.9, 0.1)))), "deck"));
}

/// Over one period of regular waves: the mean displacement of a body, and its first harmonic.
std::pair<SixDof, std::array<Complex, 6>> steady_motion(Model &model, double frequency)
{
  const double start = model.time();
  SixDof mean;
  std::array<Complex, 6> first{};
  for (int i = 1; i <= 16; ++i)
  {
    advance_to(model, start + 2 * M_PI / frequency * i / 16);
    mean.add(1. / 16, model.body(0).displacement);
    for (const std::size_t motion : rigid::motions)
      first[motion] += std::polar(model.body(0).displacement[motion] / 8, M_PI * i / 8);
  }
  return {mean, first};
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
  const auto [mean, first] = steady_motion(model, 1.6);
  for (const std::size_t motion : rigid::motions)
    EXPECT_NEAR(std::abs(first[motion]) / amplitude / linear(rigid::names[motion]), 1, 0.01)
        << motion;
  for (const auto &[motion, name] :
       {std::pair(rigid::surge, "drift_force"), {rigid::sway, "drift_force_y"}})
    EXPECT_NEAR(0.01 * mean[motion] / std::pow(amplitude, 2) / linear.at(name).real(), 1, 0.03)
        << name;
}

TEST(Linear, MeetsTheWavesAtItsNewHeadingOnceTheyHaveTurnedIt)
{
  const double amplitude = 0.008;
  const Overrides input = barge + regular(1.6, amplitude) +
                          Overrides{{"Body/Yaw spring", "0"},
                                    {"Body/Yaw damper", "0.005"},
                                    {"Body/Drag coefficient", "0"},
                                    {"Wave/Heading", "35"}};
  Case simulation = linear_case(input);
  simulation.model().start({});
  advance_to(simulation.model(), 3000);
  const auto [mean, first] = steady_motion(simulation.model(), 1.6);
  const double yaw = mean[rigid::yaw] * 180 / M_PI;
  EXPECT_GT(std::abs(yaw), 25);

  const Scanned linear(input, {1.6}, {35 - yaw});
  const double tilt = std::hypot(linear("roll"), linear("pitch"));
  EXPECT_NEAR(std::abs(first[rigid::heave]) / amplitude / linear("heave"), 1, 0.01);
  for (const std::size_t motion : {rigid::roll, rigid::pitch})
    EXPECT_NEAR(std::abs(first[motion]) / amplitude, linear(rigid::names[motion]), 0.01 * tilt);
}

TEST(Linear, GivesTheResponseOfABargeThatALineHasTurnedAndDrawnDown)
{
  // So few components beat often enough for the run to have their variance. The panels are
  // those of `draft`, and the step is that of `standard`.
  const Overrides input = barge + sea +
                          Overrides{{"Wave/Significant height", "0.002"},
                                    {"Wave/Heading", "20"},
                                    {"Wave/Components", "24"},
                                    {"End time", "4000"},
                                    {"Time step", "0.29"},
                                    {"Body/Drag coefficient", "0"},
                                    {"Body/Roll damper", "0.005"},
                                    {"Body/Surge spring", "0.02"},
                                    {"Body/Sway spring", "0.02"},
                                    {"Gauges/Positions", "(2, 3)"},
                                    {"Line/Anchor", "4.5, 7.5"},
                                    {"Line/Fairlead", "4.5, 4, -0.15"},
                                    {"Line/Length", "3.55"},
                                    {"Line/Weight", "0.0005"},
                                    {"Line/Stiffness", "10"},
                                    {"Line/Mass", "0"}};
  const Case simulation = linear_case(input);
  ASSERT_GT(simulation.setting().bodies[0].freedoms[rigid::yaw].settlement, 0.1);
  const std::vector<Harmonic> harmonics = simulation.wave().harmonics();
  std::vector<double> frequencies(harmonics.size());
  std::transform(harmonics.begin(), harmonics.end(), frequencies.begin(),
                 std::mem_fn(&Harmonic::frequency));
  const Scanned linear(input, frequencies, {20});
  const auto significant = [&](const std::string &name)
  {
    double squares = 0;
    for (std::size_t i = 0; i < harmonics.size(); ++i)
      squares += std::pow(harmonics[i].amplitude * linear(name, i), 2);
    return std::sqrt(2 * squares);
  };

  // It finds the solutions for another sea, with other gauges.
  linear_case(input + Overrides{{"Wave/Heading", "70"}, {"Gauges/Positions", "(1, 1)"}})
      .model()
      .start({});
  const Summary run = summary_of(linear_case(input));
  for (const std::string name : {"heave", "roll", "pitch", "force_y"})
    EXPECT_NEAR(figure(run, "bodies[0].significant_" + name) / significant(name), 1, 0.01) << name;
  EXPECT_NEAR(figure(run, "gauges[0].significant_height") / (2 * significant("G1")), 1, 0.01);
}

TEST(Linear, NeverGainsEnergyBetweenHullsThatTrapWaves)
{
  // The pool between them has many resonances, each narrower than the periods' steps.
  Case simulation = linear_case(pontoon + Overrides{{"End time", "200"},
                                                    {"Basin/Length", "24"},
                                                    {"Basin/Depth", "1.5 - 0.5 * min(x / 4, 1)"},
                                                    {"Body/Length", "2.6"},
                                                    {"Body/Draft", "0.3"},
                                                    {"Body/Gyration radius", "0.8"},
                                                    {"Body/Surge damper", "0"},
                                                    {"Body/Drag coefficient", "0"},
                                                    {"Body/Surge", "0.002"},
                                                    {"Body/Heave", "0.001"},
                                                    {"Body 2/Left face", "10.2"},
                                                    {"Body 2/Length", "1.3"},
                                                    {"Body 2/Draft", "0.41"},
                                                    {"Body 2/Drag coefficient", "0"}});
  Model &model = simulation.model();
  model.start({});
  const double start = model.budgets().energy;
  advance_to(model, 200, [&] { ASSERT_LT(model.budgets().energy, start); });
  EXPECT_LT(model.budgets().energy, 0.1 * start);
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
  EXPECT_TRUE(mentions(doubts_at("0.12"), {"deck of Body goes under", "Wave/Time offset="}));
}

TEST(Linear, NamesAStretchThatRepeatsItsGreatestTension)
{
  const auto storm = [](const Overrides &stretch)
  {
    return summary_of(Case::from_file(source_directory() / "prm/cookbook/moored_breakwater.prm",
                                      Overrides{{"Model", "linear"},
                                                {"Wave/Significant height", "0.8"},
                                                {"Wave/Time offset", "5000"}} +
                                          stretch));
  };
  const Summary whole = storm({});
  ASSERT_LT(figure(whole, "stretch.end_time"), 250);
  const Summary part = storm({{"Wave/Time offset", text(figure(whole, "stretch.time_offset"))},
                              {"End time", text(figure(whole, "stretch.end_time"))}});
  EXPECT_NEAR(figure(part, "stretch.tension") / figure(whole, "lines[0].max_tension"), 1, 0.05);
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

TEST(Linear, GivesTheResponseBeforeAWallThatAbsorbs)
{
  const Overrides input = pontoon + regular(1, 0.01) +
                          Overrides{{"Basin/Right end", "wall"}, {"Basin/Wall reflection", "0.5"}};
  expect_response(summary_of(linear_case(input)), Scanned(input, {1}),
                  {"surge", "heave", "pitch", "reflection"});
}
} // namespace
} // namespace pontoon::testing
