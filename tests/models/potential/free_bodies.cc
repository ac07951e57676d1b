// Bodies that surge, heave and pitch, on lines and with a loss to vortices.

#include "base/memory_archive.h"
#include "bodies/hydrostatics/statics.h"
#include "bodies/multibody/inertia.h"
#include "cases.h"
#include "support/shapes.h"

namespace pontoon::testing
{
namespace
{
const Overrides free_box =
    solitary_wave + Overrides{{"Wave/Amplitude", "0.3"}, {"Body/Left face", "20"},
                              {"Body/Length", "2"},      {"Body/Draft", "0.5"},
                              {"Body/Motion", "free"},   {"Body/Centre height", "-0.1"}};

const Overrides open_flume{
    {"Basin/Length", "12"}, {"Basin/Left end", "open"}, {"Basin/Right end", "open"}};
const Overrides box{{"Body/Left face", "5"},
                    {"Body/Length", "2"},
                    {"Body/Draft", "0.5"},
                    {"Body/Centre height", "-0.1"}};

Overrides regular(double frequency, double amplitude, double periods)
{
  return open_flume + Overrides{{"End time", text(periods * 2 * M_PI / frequency)},
                                {"Wave/Type", "regular"},
                                {"Wave/Amplitude", text(amplitude)},
                                {"Wave/Period", text(2 * M_PI / frequency)}};
}

Overrides chains(double middle)
{
  Overrides lines;
  for (const auto &[name, side] : {std::pair<std::string, int>("Line", -1), {"Line 2", 1}})
    lines = lines + Overrides{{name + "/Anchor", text(middle + 6 * side)},
                              {name + "/Fairlead", text(middle + side) + ", -0.3"},
                              {name + "/Length", "5.3"},
                              {name + "/Weight", "0.004"},
                              {name + "/Stiffness", "5"}};
  return lines;
}

void expect_closed_budgets(const Summary &summary)
{
  EXPECT_EQ(summary.status, Status::finished) << summary.reason;
  EXPECT_LT(figure(summary, "mass_drift"), 1e-13);
  EXPECT_LT(figure(summary, "energy_drift"), 1e-3);
  EXPECT_LT(figure(summary, "momentum_drift"), 1e-3);
}

/// The values here and in the next test are those of linear theory, by boundary elements.
TEST(PotFree, MeetsLinearTheory)
{
  Outlines outlines;
  const char *keys[] = {"reflection", "transmission", "surge", "heave", "pitch", "drift_force"};
  const Overrides circle{{"Body/Left face", "5.6"},
                         {"Body/Length", "0.8"},
                         {"Body/Draft", "0.4"},
                         {"Body/Section", "ellipse"},
                         {"Body/Centre height", "-0.15"}};
  const Overrides trapezoid{
      {"Body/Section file", outlines.section({{4.7, 0.3}, {5.3, -0.3}, {6.2, -0.3}, {6.8, 0.3}})}};
  for (const auto &[body, frequency, gyration, spring, values] :
       {std::tuple(box, 0.8, "0.6", "0.02", std::array{0.5554, 0.8316, 1.052, 1.23, 2.282, 0.2489}),
        {circle, 1.6, "0.25", "0.00503", {0.9604, 0.2786, 0.1137, 0.9282, 4.331, 0.4881}},
        {trapezoid, 1.2, "0.4", "0.0072", {0.162, 0.9868, 0.7791, 0.8536, 1.793, 0.0167}}})
  {
    const Summary summary = run_pot(regular(frequency, 1e-4, 45) + body +
                                    Overrides{{"Body/Motion", "free"},
                                              {"Body/Gyration radius", gyration},
                                              {"Body/Surge spring", spring}});
    for (std::size_t i = 0; i < values.size(); ++i)
      EXPECT_NEAR(figure(summary, std::string("harmonic.") + keys[i]), values[i],
                  std::max(0.01 * values[i], 0.003))
          << keys[i] << ' ' << frequency;
  }
}

TEST(PotFree, HasTheAddedMassAndDampingOfLinearTheory)
{
  const char *keys[] = {"added_mass", "damping", "cross_added_mass", "cross_damping"};
  for (const auto &[key, values] :
       {std::pair("Body/Surge", std::array{0.7076, 0.3826, 0.1511, 0.1417}),
        {"Body/Pitch", {0.3111, 0.05248, 0.1511, 0.1417}}})
  {
    const Summary summary = run_pot(open_flume + box +
                                    Overrides{{"End time", "200"},
                                              {"Body/Motion", "forced"},
                                              {key, "1e-4 * sin(t / 2) * (1 - exp(-(t / 30)^2))"}});
    for (std::size_t i = 0; i < values.size(); ++i)
      EXPECT_NEAR(figure(summary, std::string("harmonic.") + keys[i]) / values[i], 1, 0.01)
          << key << ' ' << keys[i];
    EXPECT_LT(figure(summary, "energy_drift"), 1e-3) << key;
  }
}

TEST(PotFree, InHeaveAloneIsTheBodyThatOnlyHeaves)
{
  const Summary one = run_pot(free_box + Overrides{{"Body/Freedom", "heave"}});
  const Summary other = run_pot(free_box + Overrides{{"Body/Motion", "free heave"}});
  for (const char *key : {"bodies[0].max_heave", "bodies[0].max_force_x", "bodies[0].runup_front"})
    EXPECT_NEAR(figure(one, key), figure(other, key), 1e-9) << key;
}

TEST(PotFree, ClosesItsBudgetsInASolitaryWave)
{
  Outlines outlines;
  for (const Overrides &change :
       {Overrides{}, Overrides{{"Body/Section", "ellipse"}},
        Overrides{{"Geometry", "unstructured"}},
        Overrides{{"Body/Section file",
                   outlines.section({{19.6, 0.6}, {20.3, -0.5}, {21.5, -0.4}, {22.2, 0.6}})}},
        Overrides{{"Basin/Depth", "1.2 - x / 100 + 0.03 * sin(3 * x)"}}, chains(21),
        Overrides{{"Body 2/Left face", "24"},
                  {"Body 2/Length", "1.5"},
                  {"Body 2/Draft", "0.3"},
                  {"Body 2/Motion", "free"},
                  {"Body 2/Drag coefficient", "0"}}})
  {
    SCOPED_TRACE(change.empty() ? "" : change[0].key);
    expect_closed_budgets(run_pot(ideal_fluid + free_box + change));
  }
}

TEST(PotFree, ClosesItsBudgetsWhenLetGoFromAHeel)
{
  const Summary summary = run_pot(ideal_fluid + box +
                                  Overrides{{"End time", "30"},
                                            {"Basin/Length", "12"},
                                            {"Body/Motion", "free"},
                                            {"Body/Pitch", "20 * pi / 180"}});
  expect_closed_budgets(summary);
  EXPECT_LT(figure(summary, "bodies[0].min_pitch"), -0.25);
}

TEST(PotFree, GivesAHeeledHullTheLoadOfStillWater)
{
  for (const auto &[section, heel] : {std::pair("box", 0.35), {"ellipse", 0.2}})
  {
    Case simulation = pot_case(box + Overrides{{"End time", "1"},
                                               {"Basin/Length", "12"},
                                               {"Body/Motion", "forced"},
                                               {"Body/Section", section},
                                               {"Body/Pitch", text(heel)}});
    simulation.model().start({});
    const Setting &setting = simulation.setting();
    const SixDof exact = Statics(setting, 0).buoyancy(SixDof::only(rigid::pitch, heel)).forces;
    const SixDof found =
        Statics(setting, 0)
            .whole_load(SixDof::only(rigid::pitch, heel), simulation.model().loads().bodies[0]);
    for (const std::size_t motion : rigid::in_plane)
      EXPECT_NEAR(found[motion], exact[motion], section[0] == 'b' ? 1e-12 : 1e-4)
          << section << motion;
  }
}

/// The loads are found apart from the motion, so this checks both.
TEST(PotFree, MovesAsItsLoadsSay)
{
  Case simulation = pot_case(free_box + chains(21) +
                             Overrides{{"Body/Drag coefficient", "1"}, {"Time step", "0.05"}});
  Model &model = simulation.model();
  model.start({});
  const Setting &setting = simulation.setting();
  const Body &body = setting.bodies[0];
  SixDof impulse{}, last{}, error{}, greatest{};
  advance_to(model, 16,
             [&]
             {
               const SixDof place = model.body(0).displacement;
               const SixDof water = Statics(setting, 0).whole_load(place, model.loads().bodies[0]);
               const Attitude attitude(body, place);
               SixDof held = SixDof::only(rigid::heave, -body.mass * setting.gravity);
               for (std::size_t line = 0; line < setting.lines.size(); ++line)
                 held.add(1 / setting.lines[line].spacing,
                          attitude.work(model.line_shape(line).back(),
                                        model.connections().lines[line].force));
               for (const std::size_t k : rigid::in_plane)
               {
                 const double force = water[k] + held[k];
                 impulse[k] += 0.05 * (force + std::exchange(last[k], force)) / 2;
                 const double momentum = Inertia(body).diagonal()[k] * model.body(0).velocity[k];
                 error[k] = std::max(error[k], std::abs(momentum - impulse[k]));
                 greatest[k] = std::max(greatest[k], std::abs(momentum));
               }
             });
  for (const std::size_t motion : rigid::in_plane)
    EXPECT_LT(error[motion], 0.03 * greatest[motion]) << motion;
}

TEST(PotFree, DriftsAsFarAsTheWaterDoes)
{
  // A long wave moves all of the water by its own volume over the depth, and a short body with it.
  const Summary summary = run_pot({{"End time", "330"},
                                   {"Basin/Length", "420"},
                                   {"Basin/Right end", "open"},
                                   {"Wave/Type", "simple wave"},
                                   {"Wave/Amplitude", "0.05"},
                                   {"Wave/Wavelength", "240"},
                                   {"Wave/Position", "125"},
                                   {"Body/Left face", "250"},
                                   {"Body/Length", "1"},
                                   {"Body/Draft", "0.25"},
                                   {"Body/Motion", "free"}});
  EXPECT_NEAR(figure(summary, "bodies[0].max_surge"), 0.05 * 120, 0.3);
  EXPECT_LT(figure(summary, "energy_drift"), 1e-3);
}

TEST(PotFree, ResumesAfterItHasDrifted)
{
  const Overrides input =
      free_box + chains(21) + Overrides{{"Body/Drag coefficient", "1"}, {"Line/Length", "8"}};
  Case unbroken = pot_case(input), resumed = pot_case(input);
  MemoryArchive archive;
  unbroken.model().start({});
  advance_to(unbroken.model(), 12);
  ASSERT_GT(unbroken.model().body(0).displacement[rigid::surge], 0.7);
  unbroken.model().serialize(archive);
  archive.is_restoring = true;
  resumed.model().start({});
  resumed.model().serialize(archive);
  for (Case *simulation : {&unbroken, &resumed})
    advance_to(simulation->model(), 16);
  EXPECT_EQ(resumed.model().body(0).displacement, unbroken.model().body(0).displacement);
}

TEST(PotFree, StopsWhenItHitsSomething)
{
  const Overrides towed = box + Overrides{{"End time", "60"},
                                          {"Basin/Length", "12"},
                                          {"Body/Motion", "free"},
                                          {"Body/Surge spring", "0.2"},
                                          {"Body/Surge", "-2"}};
  for (const auto &[change, words] :
       {std::pair(Overrides{{"Basin/Length", "7.5"}}, "hits the right wall"),
        {{{"Basin/Depth", "min(1, 1 - 0.9 * (x - 7))"}, {"Basin/Length", "7.9"}},
         "touches the bed"}})
  {
    const Summary summary = run_pot(
        towed + change + Overrides{{"Body/Surge spring", "0.02"}, {"Body/Freedom", "surge"}});
    EXPECT_EQ(summary.status, Status::stopped);
    EXPECT_TRUE(contains(summary.reason, words)) << summary.reason;
  }
}

TEST(PotFree, GoesOnPastADryKeelAndAWetDeck)
{
  const Summary summary = run_pot(free_box + Overrides{{"Body/Draft", "0.05"},
                                                       {"Body/Length", "4"},
                                                       {"Body/Centre height", "0"},
                                                       {"Body/Freeboard", "0.15"},
                                                       {"Wave/Amplitude", "0.2"},
                                                       {"Body/Surge spring", "0.5"},
                                                       {"Body/Spring", "20"},
                                                       {"Body/Pitch spring", "20"}});
  EXPECT_EQ(summary.status, Status::finished) << summary.reason;
  EXPECT_GT(figure(summary, "bodies[0].dry_count"), 0);
  EXPECT_GT(figure(summary, "bodies[0].overtopped_volume"), 0);
  EXPECT_LT(figure(summary, "mass_drift"), 1e-13);
  EXPECT_LT(figure(summary, "energy_drift"), 2e-3);
}

TEST(PotFree, GoesOnWhenItPitchesABilgeOutOfTheWater)
{
  const Summary summary = run_pot(ideal_fluid + regular(1.66, 0.09, 22) + box +
                                  Overrides{{"Body/Length", "1.02"},
                                            {"Body/Draft", "0.106"},
                                            {"Body/Centre height", "-0.016"},
                                            {"Body/Motion", "free"},
                                            {"Body/Surge spring", "0.015"}});
  EXPECT_EQ(summary.status, Status::finished) << summary.reason;
  EXPECT_GT(figure(summary, "bodies[0].max_pitch"), 0.15);
  EXPECT_GT(figure(summary, "bodies[0].dry_count"), 0);
  EXPECT_LT(figure(summary, "mass_drift"), 1e-12);
  EXPECT_LT(figure(summary, "energy_drift"), 5e-3);
}

TEST(PotVortices, TakeAPowerThatGoesAsTheCubeOfTheWaveAndConverges)
{
  const auto lost_share = [](double amplitude, const char *refinement)
  {
    const Summary summary =
        run_pot(regular(0.8, amplitude, 25) + box +
                Overrides{{"Body/Drag coefficient", "2"}, {"Refinement", refinement}});
    EXPECT_LT(figure(summary, "energy_drift"), 1e-3);
    return 1 - std::pow(figure(summary, "harmonic.reflection"), 2) -
           std::pow(figure(summary, "harmonic.transmission"), 2);
  };
  const double low = lost_share(0.01, "1");
  EXPECT_GT(low, 0.005);
  EXPECT_NEAR(lost_share(0.02, "1") / low, 2, 0.15);
  EXPECT_NEAR(lost_share(0.01, "1.5") / low, 1, 0.1);
}

TEST(PotVortices, DampPitchAndTheWaterInAGap)
{
  const Overrides pitching = regular(0.9, 0.02, 40) + box +
                             Overrides{{"Body/Motion", "free"}, {"Body/Surge spring", "0.02"}};
  const Overrides gap =
      regular(0.95, 0.01, 50) + box +
      Overrides{{"Body/Length", "0.8"},   {"Body/Draft", "0.3"},   {"Body 2/Left face", "6.1"},
                {"Body 2/Length", "0.8"}, {"Body 2/Draft", "0.3"}, {"Wave/Period", "5.3"}};
  const Overrides drag{{"Body/Drag coefficient", "4"}};
  EXPECT_LT(figure(run_pot(pitching + drag), "bodies[0].max_pitch"),
            0.9 * figure(run_pot(pitching), "bodies[0].max_pitch"));
  EXPECT_LT(figure(run_pot(gap + drag), "bodies[0].runup_back"),
            0.9 * figure(run_pot(gap), "bodies[0].runup_back"));
}
} // namespace
} // namespace pontoon::testing
