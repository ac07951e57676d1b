// Bodies that surge and pitch in SGN and SV.

#include "simulation.h"

#include "base/memory_archive.h"
#include "bodies/multibody/freedoms.h"
#include "support/results.h"

namespace pontoon::testing
{
namespace
{
Overrides raft(const std::string &model, double length = 5)
{
  return basin(model, 60, 30) + body(25, length, "0.4") +
         Overrides{{"Body/Motion", "free"}, {"Body/Centre height", "-0.1"}};
}

const Overrides chains{{"Line/Anchor", "19"},
                       {"Line/Fairlead", "25, -0.3"},
                       {"Line/Length", "6.3"},
                       {"Line/Weight", "0.004"},
                       {"Line/Stiffness", "2"}};

TEST(Rafts, KeepMassEnergyAndMomentum)
{
  for (const char *model : {"sgn", "sv"})
    for (const Overrides &start : {solitary(0.3, 12),
                                   solitary(0.2, 12) + Overrides{{"Basin/Depth", "1 - 0.002 * x"},
                                                                 {"Body/Drag coefficient", "2"},
                                                                 {"Body/Centre position", "27.6"}},
                                   Overrides{{"Body/Length", "2"},
                                             {"Body/Draft", "0.5"},
                                             {"Body/Pitch", "0.349"},
                                             {"End time", "15"},
                                             {"Accuracy", "fine"}}})
    {
      const Summary summary = summary_of(raft(model) + start);
      EXPECT_EQ(summary.status, Status::finished) << summary.reason;
      EXPECT_LT(figure(summary, "mass_drift"), 1e-12);
      EXPECT_LT(figure(summary, "energy_drift"), 1e-3) << model << ' ' << start.size();
      EXPECT_LT(figure(summary, "momentum_drift"), 1e-3) << model << ' ' << start.size();
    }
}

TEST(Rafts, MoveInALongLowWaveAsInPot)
{
  const auto run_in = [](const char *model)
  {
    return summary_of(raft(model) + chains + solitary(0.03, 0) + open_ends +
                      Overrides{{"End time", "60"},
                                {"Wave/Position", "12"},
                                {"Wave/Type", "cosine"},
                                {"Wave/Wavelength", "24"}});
  };
  const Summary pot = run_in("pot"), sgn = run_in("sgn");
  for (const char *key : {"bodies[0].max_surge", "bodies[0].max_heave", "bodies[0].max_pitch",
                          "lines[0].max_tension", "bodies[0].max_force_x"})
    EXPECT_NEAR(figure(sgn, key) / figure(pot, key), 1, 0.05) << key;
}

TEST(Rafts, HaveThePeakOfALineWithoutMassThatComesTautDoubted)
{
  const auto run_on = [](const char *stiffness, double amplitude)
  {
    return summary_of(
        raft("sgn") + chains + solitary(amplitude, 12) + open_ends +
        Overrides{{"End time", "30"}, {"Line/Stiffness", stiffness}, {"Line/Mass", "0"}});
  };
  const auto is_doubted = [](const Summary &summary)
  { return contains(doubt(summary, "lines[0].max_tension"), "came taut"); };
  EXPECT_TRUE(is_doubted(run_on("200", 0.1)));
  EXPECT_FALSE(is_doubted(run_on("200", 0.01)));
  EXPECT_FALSE(is_doubted(run_on("0.2", 0.1)));
}

TEST(Rafts, HaveAnExtremeThatGrowsFromWaveToWaveDoubted)
{
  // Waves of the spring's own period rock it further and further, until its own waves hold it.
  const auto run_until = [](const char *end_time)
  {
    return summary_of(raft("sgn") + open_ends +
                      Overrides{{"End time", end_time},
                                {"Body/Freedom", "surge"},
                                {"Body/Surge spring", "0.07"},
                                {"Wave/Type", "regular"},
                                {"Wave/Amplitude", "0.001"},
                                {"Wave/Period", "40"}});
  };
  const Summary early = run_until("290"), late = run_until("2000");
  const char *key = "bodies[0].max_surge";
  EXPECT_GT(figure(late, key), 1.02 * figure(early, key));
  EXPECT_TRUE(contains(doubt(early, key), "from wave to wave")) << doubts(early);
  EXPECT_FALSE(contains(doubts(late), "still growing")) << doubts(late);
}

TEST(Rafts, ThatOnlyHeaveAreTheSameInEitherSpelling)
{
  for (const auto &[motion, released, heave] :
       {std::tuple("free", "free heave", "0.05"),
        {"forced", "forced heave", "0.05 * sin(t) * tanh(t / 3)"}})
    for (const char *draft : {"0.4", "0.06"})
    {
      const Overrides common = raft("sgn") + solitary(0.45, 12) +
                               Overrides{{"End time", "40"},
                                         {"Body/Draft", draft},
                                         {"Body/Spring", "20"},
                                         {"Body/Heave", heave},
                                         {"Body/Freedom", "heave"}};
      const Summary one = summary_of(common + Overrides{{"Body/Motion", motion}}),
                    other = summary_of(common + Overrides{{"Body/Motion", released}});
      EXPECT_EQ(one["bodies[0].first_dry_time"].has_value(), draft == std::string("0.06"));
      for (const char *key : {"transmitted_amplitude", "bodies[0].max_heave",
                              "bodies[0].max_force_z", "bodies[0].max_force_x"})
        EXPECT_NEAR(figure(one, key) / figure(other, key), 1, 1e-6) << motion << ' ' << key;
      EXPECT_LT(figure(one, "energy_drift"), 1e-3);
    }
}

TEST_P(BothModels, MooredBodiesWithDecksSurviveDryKeelsInAnyMotion)
{
  const Overrides harbour = basin(GetParam(), 60, 30) + chains + body(25, 5, "0.08") +
                            body(34, 3, "0.05", "Body 2") +
                            Overrides{{"Wave/Type", "function"},
                                      {"Wave/Level", "-0.6 * exp(-((x - 18) / 2)^2)"},
                                      {"Accuracy", "draft"},
                                      {"Body/Motion", "free"},
                                      {"Body/Freeboard", "0.06"},
                                      {"Body/Surge spring", "0.05"},
                                      {"Body/Spring", "5"},
                                      {"Line/Fairlead", "25, 0"},
                                      {"Body 2/Motion", "forced"},
                                      {"Body 2/Surge", "0.3 * sin(t / 2) * tanh(t / 4)"},
                                      {"Body 2/Pitch", "0.02 * sin(t) * tanh(t / 4)"}};
  const Summary summary = summary_of(harbour);
  EXPECT_EQ(summary.status, Status::finished) << summary.reason;
  EXPECT_GE(figure(summary, "bodies[0].dry_count"), 1);
  EXPECT_GE(figure(summary, "bodies[1].dry_count"), 1);
  EXPECT_LT(figure(summary, "mass_drift"), 1e-12);
  EXPECT_LT(figure(summary, "energy_drift"), 3e-3);

  const Summary finer = summary_of(harbour + Overrides{{"Refinement", "2"}});
  for (const char *key : {"bodies[0].min_heave", "bodies[0].min_surge", "bodies[0].min_pitch"})
    EXPECT_NEAR(figure(summary, key) / figure(finer, key), 1, 0.03) << key;
}

TEST(Rafts, ThatSkateOnASteepSeaMakeNoEnergy)
{
  // So light a sheet slides down the waves at several times the water's speed, and often flies.
  const Summary summary = summary_of(Overrides{{"Model", "sgn"},
                                               {"End time", "120"},
                                               {"Basin/Length", "370"},
                                               {"Basin/Depth", "9.5"},
                                               {"Basin/Left end", "open"},
                                               {"Wave/Type", "jonswap"},
                                               {"Wave/Significant height", "2.9"},
                                               {"Wave/Period", "9.6"},
                                               {"Wave/Seed", "8"},
                                               {"Body/Motion", "free"},
                                               {"Body/Freedom", "surge, heave"},
                                               {"Body/Drag coefficient", "0"},
                                               {"Body/Surge spring", "230"}} +
                                     body(186, 17.5, "0.16"));
  EXPECT_EQ(summary.status, Status::finished) << summary.reason;
  EXPECT_GT(figure(summary, "bodies[0].max_surge"), 17.5);
  EXPECT_LT(figure(summary, "energy_drift"), 3e-3);
}

TEST(Rafts, DriftManyLengthsWithTheWaterAndResume)
{
  const Overrides input = basin("sgn", 420, 330) + body(250, 1, "0.25") +
                          Overrides{{"Basin/Right end", "open"}, {"Wave/Type", "simple wave"},
                                    {"Wave/Amplitude", "0.05"},  {"Wave/Wavelength", "240"},
                                    {"Wave/Position", "125"},    {"Body/Motion", "free"}};
  Case unbroken = make_case(input), resumed = make_case(input);
  MemoryArchive archive;
  unbroken.model().start({});
  advance_to(unbroken.model(), 130);
  unbroken.model().serialize(archive);
  archive.is_restoring = true;
  resumed.model().start({});
  resumed.model().serialize(archive);
  for (Case *simulation : {&unbroken, &resumed})
    advance_to(simulation->model(), 280);
  EXPECT_NEAR(unbroken.model().body(0).displacement[rigid::surge], 0.05 * 120, 0.3);
  EXPECT_EQ(resumed.model().body(0).displacement, unbroken.model().body(0).displacement);
}

TEST(Rafts, ThatALineTrimsKeepTheirFacesAndTheGaugesOnThem)
{
  const Case moored =
      Case::from_text("set Model = sgn",
                      raft("sgn") + chains +
                          Overrides{{"Body/Surge spring", "0.01"}, {"Gauges/Positions", "25, 30"}});
  const Body &body = moored.setting().bodies[0];
  EXPECT_LT(body.x.begin, 24.99);
  EXPECT_NE(body.hulls[0].draft(body.x.begin), body.hulls[0].draft(body.x.end));
  EXPECT_NEAR(body.hulls[0].draft(body.x.begin), 0.4, 0.02);
  EXPECT_NEAR(body.hulls[0].draft(body.x.end), 0.4, 0.02);
  EXPECT_EQ(moored.warnings(), std::vector<std::string>());
}

TEST(Rafts, StopAtAWall)
{
  const Summary summary = summary_of(raft("sv", 2) + Overrides{{"Basin/Length", "27.5"},
                                                               {"End time", "200"},
                                                               {"Body/Freedom", "surge"},
                                                               {"Body/Surge", "-1.5"},
                                                               {"Body/Surge spring", "0.003"}});
  EXPECT_EQ(summary.status, Status::stopped);
  EXPECT_TRUE(contains(summary.reason, "hits the right wall")) << summary.reason;
}

TEST(Rafts, LoseAboutAsMuchToVorticesAsInPot)
{
  const auto lost_share = [](const char *model)
  {
    const Summary summary =
        summary_of(basin(model, 40, 400) + body(18, 3, "0.5") + open_ends + energy_condition +
                   Overrides{{"Wave/Type", "regular"},
                             {"Wave/Amplitude", "0.01"},
                             {"Wave/Period", "20"},
                             {"Body/Drag coefficient", "5"}});
    EXPECT_LT(figure(summary, "energy_drift"), 1e-3);
    return 1 - std::pow(figure(summary, "harmonic.reflection"), 2) -
           std::pow(figure(summary, "harmonic.transmission"), 2);
  };
  EXPECT_NEAR(lost_share("sgn") / lost_share("pot"), 1, 0.3);
}
} // namespace
} // namespace pontoon::testing
