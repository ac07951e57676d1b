// Joints, fenders, lines and streams on free bodies, in each model.

#include "base/memory_archive.h"
#include "bodies/multibody/joints.h"
#include "bodies/multibody/readings.h"
#include "input/text/text.h"
#include "setting/description.h"
#include "support/paths.h"
#include "support/refusal.h"
#include "support/results.h"
#include "support/running.h"

namespace pontoon::testing
{
namespace
{
const std::vector<std::string> models{"pot", "sgn", "sv"};

Case tank_with(const std::string &model, const Overrides &overrides)
{
  return Case::from_text("set End time = 20\nset Basin/Length = 40\nset Basin/Depth = 1\n"
                         "set Body/Left face = 20\nset Body/Length = 3\nset Body/Draft = 0.4\n"
                         "set Body/Motion = free\nset Body/Drag coefficient = 0\nset Gravity = 1\n",
                         Overrides{{"Model", model}} + overrides);
}

const Overrides wave{{"Wave/Type", "solitary"},
                     {"Wave/Amplitude", "0.06"},
                     {"Wave/Position", "8"},
                     {"Basin/Length", "45"}};
const Overrides second{{"Body 2/Left face", "24"},
                       {"Body 2/Length", "3"},
                       {"Body 2/Draft", "0.4"},
                       {"Body 2/Motion", "free"},
                       {"Body 2/Drag coefficient", "0"}};

Overrides joint(const std::string &type, const std::string &name = "Joint",
                const std::string &position = "23.5, 0.1")
{
  return {
      {name + "/Type", type}, {name + "/Bodies", "Body, Body 2"}, {name + "/Position", position}};
}

Overrides chains(const std::string &stiffness = "2e5")
{
  Overrides all;
  for (const auto &[name, anchor, fairlead] :
       {std::tuple<std::string, std::string, std::string>{"Line", "16", "20, -0.2"},
        {"Line 2", "27", "23, -0.2"}})
    all = all + Overrides{{name + "/Anchor", anchor},
                          {name + "/Fairlead", fairlead},
                          {name + "/Length", "4.2"},
                          {name + "/Weight", "5"},
                          {name + "/Stiffness", stiffness}};
  return all;
}

const Overrides fenders{{"Fender/Position", "23.02, 0"}, {"Fender/Direction", "-1, 0"},
                        {"Fender/Stiffness", "4000"},    {"Fender 2/Position", "19.98, 0"},
                        {"Fender 2/Direction", "1, 0"},  {"Fender 2/Stiffness", "4000"}};

/// The greatest error of the energy, over the energy at the start.
double energy_error(
    Model &model, double end, const std::function<void()> &watch = [] {})
{
  model.start({});
  const double first = model.budgets().energy;
  double worst = 0;
  advance_to(model, end,
             [&]
             {
               const Budgets now = model.budgets();
               worst = std::max(
                   worst, std::abs(now.energy + now.energy_removed - now.energy_supplied - first));
               watch();
             });
  return worst / first;
}

double widest_gap(const Setting &setting, const Model &model)
{
  Kinematics at(setting);
  for (std::size_t body = 0; body < at.size(); ++body)
    at.set(body, model.body(body).displacement);
  double widest = 0;
  for (const Constraint &constraint : constraints_of(setting, at))
    widest = std::max(widest, std::abs(constraint.gap));
  return widest;
}

TEST(Joints, KeepTheEnergyAndDoNotDrift)
{
  for (const std::string &name : models)
    for (const char *type : {"hinge", "slider", "rigid"})
    {
      Case simulation =
          tank_with(name, wave + second + joint(type) + Overrides{{"Joint/Spring", "100"}});
      Model &model = simulation.model();
      double gap = 0, travel = 0;
      EXPECT_LT(energy_error(model, 25,
                             [&]
                             {
                               gap = std::max(gap, widest_gap(simulation.setting(), model));
                               travel =
                                   std::max(travel, std::abs(model.connections().joints[0].travel));
                             }),
                1e-3)
          << name << ' ' << type;
      EXPECT_LT(std::abs(model.budgets().energy_removed), 1e-3 * model.budgets().energy)
          << name << ' ' << type;
      EXPECT_LT(gap, 1e-6) << name << ' ' << type;
      EXPECT_EQ(travel > 1e-3, type != std::string("rigid")) << name << ' ' << type;
    }
}

TEST(Joints, MakeOneBodyOfTwo)
{
  const ScratchDirectory scratch;
  const std::filesystem::path file =
      save(scratch / "twin.csv",
           "x,z\n20,1\n20,-0.4\n23,-0.4\n23,1\n20,1\n\n24,1\n24,-0.4\n27,-0.4\n27,1\n24,1\n");
  Case pair = tank_with(
      "pot", wave + second + joint("rigid") +
                 Overrides{{"Body/Gyration radius", "1"}, {"Body 2/Gyration radius", "1"}});
  Case one =
      Case::from_text("set Model = pot\nset End time = 20\nset Basin/Depth = 1\nset Gravity = 1\n"
                      "set Body/Motion = free\nset Body/Drag coefficient = 0\n",
                      wave + Overrides{{"Body/Section file", file.string()},
                                       {"Body/Gyration radius", text(std::sqrt(5.))}});
  pair.model().start({});
  one.model().start({});
  SixDof error, size;
  for (int time = 1; time <= 22; ++time)
  {
    advance_to(pair.model(), time);
    advance_to(one.model(), time);
    const SixDof own = one.model().body(0).displacement;
    for (const std::size_t k : rigid::in_plane)
    {
      const double mean =
          (pair.model().body(0).displacement[k] + pair.model().body(1).displacement[k]) / 2;
      error[k] = std::max(error[k], std::abs(mean - own[k]));
      size[k] = std::max(size[k], std::abs(own[k]));
    }
  }
  for (const std::size_t k : rigid::in_plane)
    EXPECT_LT(error[k], 1e-3 * size[k]) << k;
}

TEST(Joints, GiveTheirDampersPowerAndBearWhatHoldsABody)
{
  for (const std::string &name : models)
  {
    Case simulation = tank_with(name, wave + Overrides{{"Joint/Type", "slider"},
                                                       {"Joint/Bodies", "Body"},
                                                       {"Joint/Damper", "500"}});
    Model &model = simulation.model();
    double work = 0, time = 0, error = 0, force = 0;
    energy_error(model, 25,
                 [&]
                 {
                   const Connections::OfJoint own = model.connections().joints[0];
                   work += own.power * (model.time() - std::exchange(time, model.time()));
                   error =
                       std::max(error, std::abs(own.force[0] + model.loads().bodies[0].force[0]));
                   force = std::max(force, std::abs(own.force[0]));
                 });
    EXPECT_NEAR(work / model.budgets().energy_removed, 1, 0.03) << name;
    EXPECT_LT(error, 0.01 * force) << name;
  }
}

TEST(Joints, PassOnTheWorkOfABodyThatIsDriven)
{
  for (const std::string &name : models)
  {
    Case simulation =
        tank_with(name, wave + second + joint("hinge") +
                            Overrides{{"Body/Motion", "forced"},
                                      {"Body/Heave", "0.08 * sin(0.4 * t) * tanh(t / 4)^2"}});
    EXPECT_LT(energy_error(simulation.model(), 15), 2e-3) << name;
    EXPECT_LT(widest_gap(simulation.setting(), simulation.model()), 1e-6) << name;
  }
}

TEST(Joints, HoldInSpaceAndShareTheirLoad)
{
  Case simulation = tank_with("pot", second + joint("hinge", "Joint", "23.5, 2.2, 0") +
                                         joint("hinge", "Joint 2", "23.5, 3.8, 0") +
                                         Overrides{{"Dimension", "3"},
                                                   {"Accuracy", "draft"},
                                                   {"Basin/Length", "32"},
                                                   {"Basin/Width", "6"},
                                                   {"Body/Near side", "1.5"},
                                                   {"Body/Width", "3"},
                                                   {"Body 2/Near side", "1.5"},
                                                   {"Body 2/Width", "3"},
                                                   {"Joint/Axis", "0, 1, 0"},
                                                   {"Joint 2/Axis", "0, 1, 0"},

                                                   {"Body 2/Pitch", "0.03"}});
  const std::string said = text::join(describe_equilibrium(simulation.setting()));
  EXPECT_TRUE(mentions(said, {"natural periods of Body, Body 2", "At rest Joint 2 gives Body 2"}));
  EXPECT_LT(energy_error(simulation.model(), 4), 1e-3);
  EXPECT_LT(widest_gap(simulation.setting(), simulation.model()), 1e-6);
}

TEST(Joints, CarryTheWeightThatABodyCannot)
{
  const Case simulation = tank_with("pot", {{"Joint/Type", "rigid"},
                                            {"Joint/Bodies", "Body"},
                                            {"Joint/Position", "20, 0"},
                                            {"Body/Mass", "1500"}});
  EXPECT_TRUE(mentions(text::join(describe_equilibrium(simulation.setting())),
                       {"force of (0, 300) and a moment of -450", "no motion"}));
}

TEST(Joints, AreRefusedIfTheyContradictOrFall)
{
  const Overrides ground{
      {"Joint/Type", "hinge"}, {"Joint/Bodies", "Body"}, {"Joint/Position", "21.5, -0.9"}};
  const std::vector<std::pair<Overrides, std::vector<std::string>>> cases{
      {second + joint("hinge") + joint("hinge", "Joint 2", "23.5, -0.3"),
       {"Joint 2/Type", "contradict"}},
      {second + joint("slider") + joint("rigid", "Joint 2"), {"Joint/Type", "contradict"}},
      {ground + Overrides{{"Body/Mass", "3500"}, {"Body/Centre height", "1"}}, {"fall over"}},
      {ground + Overrides{{"Body/Freedom", "pitch"}, {"Body/Surge", "0.01 * t"}},
       {"Body/Surge", "contradict"}},
      {ground + Overrides{{"Body/Motion", "fixed"}}, {"Body/Motion", "nothing to hold"}},
      {ground + Overrides{{"Joint/Bodies", "Body, Body 3"}}, {"Joint/Bodies", "no body"}},
      {ground + Overrides{{"Joint/Position", "21"}}, {"Joint/Position", "x and z"}}};
  for (const auto &entry : cases)
    EXPECT_TRUE(mentions(refusal_of([&] { tank_with("pot", entry.first); }), entry.second));
}

TEST(Fenders, KeepTheEnergyOfABounce)
{
  // The stiffest bounce is over within a tenth of a step of the waves.
  for (const std::string &name : models)
    for (const double stiffness : {400., 4e4, 4e6})
    {
      Case simulation = tank_with(
          name, fenders + Overrides{{"Body/Surge", text(0.02 + 0.6 / std::sqrt(stiffness))},
                                    {"Fender/Stiffness", text(stiffness)},
                                    {"Fender 2/Stiffness", text(stiffness)}});
      Model &model = simulation.model();
      double other = 0;
      EXPECT_LT(energy_error(model, 20,
                             [&]
                             { other = std::max(other, model.connections().fenders[1].reaction); }),
                1e-3)
          << name << ' ' << stiffness;
      EXPECT_GT(other, 1) << name << ' ' << stiffness;
    }
}

TEST(Fenders, NeitherPullNorLeaveTheirCurveBetweenSteps)
{
  const ScratchDirectory scratch;
  const std::filesystem::path file =
      save(scratch / "curve.csv", "compression,force\n0,0\n0.011,20\n0.03,15\n0.2,18\n");
  const Overrides all = wave + fenders +
                        Overrides{{"End time", "30"},
                                  {"Fender/Stiffness", "auto"},
                                  {"Fender/File", file.string()},
                                  {"Fender 2/Friction", "0.5"}};
  const Summary summary = summary_of(tank_with("pot", all));
  EXPECT_GT(figure(summary, "fenders[0].max_compression"), 0.011);
  EXPECT_NEAR(figure(summary, "fenders[0].max_force"), 20, 1e-9);
  EXPECT_GT(figure(summary, "fenders[1].max_force"), figure(summary, "fenders[1].max_reaction"));
  for (const std::string index : {"0", "1"})
    for (const char *part : {"].max_force_x", "].max_force_z"})
      EXPECT_LE(figure(summary, "fenders[" + index + part),
                figure(summary, "fenders[" + index + "].max_force"));
}

TEST(Fenders, StopAShipThatASlantingWindDrivesAcrossAGap)
{
  Overrides all{{"Dimension", "3"},        {"Gravity", "9.81"},      {"Basin/Depth", "12"},
                {"Basin/Length", "100"},   {"Basin/Width", "120"},   {"Body/Length", "12"},
                {"Body/Near side", "40"},  {"Body/Width", "40"},     {"Body/Draft", "2.5"},
                {"Body/Wind height", "6"}, {"Wind/Speed", "20"},     {"Wind/Heading", "30"},
                {"Current/Speed", "0.5"},  {"Current/Heading", "60"}};
  for (const auto &[suffix, fender, bollard, fairlead] :
       {std::tuple<std::string, int, int, int>{"", 48, 20, 40}, {" 2", 72, 100, 80}})
    all = all + Overrides{{"Fender" + suffix + "/Position", fmt::format("33.2, {}, 1", fender)},
                          {"Fender" + suffix + "/Direction", "-1, 0, 0"},
                          {"Fender" + suffix + "/Stiffness", "3.8e6"},
                          {"Line" + suffix + "/Anchor", fmt::format("36, {}, 2", bollard)},
                          {"Line" + suffix + "/Fairlead", fmt::format("31, {}, 2", fairlead)},
                          {"Line" + suffix + "/Length", "21.5"},
                          {"Line" + suffix + "/Weight", "0"},
                          {"Line" + suffix + "/Stiffness", "4e6"}};
  const Case simulation = tank_with("pot", all);
  EXPECT_NEAR(simulation.setting().bodies[0].centre.x, 27.2, 0.03);
  for (const Connections::OfFender &own : connections_at_rest(simulation.setting()).fenders)
    EXPECT_GT(own.reaction, 1e4);
}

TEST(Fenders, RubWithTheirFriction)
{
  for (const std::string &name : models)
  {
    Case simulation = tank_with(name, fenders + Overrides{{"Fender/Position", "22.99, 0"},
                                                          {"Fender 2/Position", "20.01, 0"},
                                                          {"Fender/Friction", "0.3"},
                                                          {"Fender 2/Friction", "0.3"},
                                                          {"Body/Heave", "0.1"}});
    Model &model = simulation.model();
    double most = 0;
    EXPECT_LT(energy_error(model, 10,
                           [&]
                           {
                             const Connections::OfFender own = model.connections().fenders[0];
                             most = std::max(most, std::abs(own.force[2]) / own.reaction);
                           }),
              5e-3)
        << name;
    EXPECT_NEAR(most, 0.3, 1e-3) << name;
    EXPECT_GT(model.budgets().energy_removed, 1) << name;
  }
}

TEST(Fenders, FollowAMakersCurveBetweenHulls)
{
  const ScratchDirectory scratch;
  const std::filesystem::path file =
      save(scratch / "curve.csv", "Deflection (mm),Reaction (kN)\n0,0\n100,2\n300,2.5\n400,2.2\n");
  const Case simulation = tank_with("pot", second + Overrides{{"Gravity", "9.81"},
                                                              {"Body/Motion", "forced"},
                                                              {"Body 2/Motion", "fixed"},
                                                              {"Fender/Position", "22.8, 0"},
                                                              {"Fender/Direction", "-1, 0"},
                                                              {"Fender/File", file.string()}});
  EXPECT_EQ(simulation.setting().fenders[0].base, 1U);
  EXPECT_NEAR(connections_at_rest(simulation.setting()).fenders[0].force[0], -2250, 1e-6);

  save(file, "Deflection (%),Reaction\n0,0\n10,2\n");
  EXPECT_TRUE(mentions(refusal_of([&] { simulation.with({}); }), {"Fender/File", "percent"}));
  EXPECT_TRUE(mentions(refusal_of(
                           [&] {
                             tank_with("pot", fenders + Overrides{{"Fender/Direction", "1, 0"}});
                           }),
                       {"Fender/Direction", "does not face"}));
}

TEST(Streams, AreCarriedByLinesAndFendersFromTheStart)
{
  const Overrides streams{{"Current/Speed", "0.15"},
                          {"Wind/Speed", "4"},
                          {"Body/Wind height", "0.8"},
                          {"Body/Current coefficient", "1.5"},
                          {"Wind/Density", "1.25"}};
  const double applied = 500 * 1.5 * 0.4 * 0.15 * 0.15 + 1.25 / 2 * 0.8 * 16;
  for (const std::string &name : models)
    for (const Overrides &holders : {chains(), fenders, chains() + fenders})
    {
      Case simulation = tank_with(name, streams + holders);
      Model &model = simulation.model();
      model.start({});
      advance_to(model, 10);
      const Connections loads = model.connections();
      double carried = 0;
      for (const Connections::OfLine &line : loads.lines)
        carried -= line.force[0];
      for (const Connections::OfFender &fender : loads.fenders)
        carried -= fender.force[0];
      EXPECT_NEAR(carried / applied, 1, 2e-3) << name;
      for (const double way : model.body(0).displacement)
        EXPECT_NEAR(way, 0, 2e-5) << name;
    }
  EXPECT_TRUE(mentions(refusal_of([&] { tank_with("pot", streams); }), {"Nothing holds"}));
}

TEST(Streams, SwingABodyRoundItsOneLine)
{
  const Case simulation = tank_with("pot", {{"Dimension", "3"},
                                            {"Basin/Width", "30"},
                                            {"Body/Near side", "14.5"},
                                            {"Body/Width", "1"},
                                            {"Body/Centre height", "-0.3"},
                                            {"Current/Speed", "0.1"},
                                            {"Current/Heading", "30"},
                                            {"Line/Anchor", "16, 15, -0.2"},
                                            {"Line/Fairlead", "20, 15, -0.2"},
                                            {"Line/Length", "4"},
                                            {"Line/Weight", "0"},
                                            {"Line/Stiffness", "1e4"}});
  const Setting &setting = simulation.setting();
  EXPECT_NEAR(setting.bodies[0].freedoms[rigid::yaw].settlement, M_PI / 6, 1e-3);
  EXPECT_NEAR(connections_at_rest(setting).lines[0].tension /
                  (500 * setting.bodies[0].current_coefficient * 0.4 * 0.01),
              1, 5e-3);
}

TEST(Streams, ChangeThePeriodAtWhichWavesArrive)
{
  const Overrides waves{{"Wave/Type", "regular"},  {"Wave/Amplitude", "0.01"},
                        {"Wave/Wavelength", "10"}, {"Basin/Left end", "open"},
                        {"Body/Motion", "fixed"},  {"Current/Speed", "0.2"}};
  const double k = M_PI / 5, own = std::sqrt(k * std::tanh(k));
  for (const int sign : {1, -1})
    EXPECT_NEAR(tank_with("pot", waves + Overrides{{"Current/Heading", sign > 0 ? "0" : "180"}})
                    .wave()
                    .harmonics()[0]
                    .frequency,
                own + sign * 0.2 * k, 1e-9);
  EXPECT_TRUE(mentions(refusal_of(
                           [&] {
                             tank_with("pot", waves + Overrides{{"Current/Heading", "180"},
                                                                {"Current/Speed", "0.9"}});
                           }),
                       {"Current/Speed", "cannot make way"}));
}

TEST(Moorings, NeitherSetTheStepNorNeedAShortOne)
{
  for (const char *name : {"pot", "sgn"})
  {
    // The chain comes taut, and the body then rings on it far faster than the model steps.
    const auto run = [&](const Overrides &more)
    {
      return summary_of(
          tank_with(name, wave + Overrides{{"End time", "17"}, {"Wave/Amplitude", "0.25"}} + more +
                              Overrides{{"Line 2/Length", "7"}}));
    };
    const Summary soft = run(chains("1e5")), stiff = run(chains("1e7"));
    const Summary exact = run(chains("1e7") + Overrides{{"Time step", "0.04"}});
    EXPECT_LE(figure(stiff, "steps"), 1.1 * figure(soft, "steps")) << name;
    EXPECT_GT(figure(stiff, "lines[0].max_tension"), 20 * figure(stiff, "lines[0].pretension"));
    EXPECT_NEAR(figure(stiff, "lines[0].max_tension") / figure(exact, "lines[0].max_tension"), 1,
                0.05)
        << name;
    EXPECT_LT(figure(stiff, "energy_drift"), 2e-3) << name;
  }
}

TEST(Walls, SendBackWhatIsAskedFor)
{
  for (const auto &[name, length] :
       {std::pair("pot", "2"), {"pot", "12"}, {"sgn", "6"}, {"sv", "20"}})
    for (const double share : {0.2, 0.9})
    {
      const double wavelength = std::stod(length);
      const Summary summary = summary_of(
          Case::from_text("set Gravity = 1\nset Basin/Depth = 1\nset Basin/Left end = open\n"
                          "set Wave/Type = regular\nset Wave/Amplitude = 0.001\n",
                          {{"Model", name},
                           {"Wave/Wavelength", length},
                           {"Basin/Length", text(3 * wavelength)},
                           {"End time", text(25 * wavelength + 60)},
                           {"Basin/Wall reflection", text(share)}}));
      EXPECT_NEAR(figure(summary, "harmonic.reflection"), share, 0.03) << name << ' ' << length;
      EXPECT_LT(figure(summary, "energy_drift"), 5e-3) << name << ' ' << length;
      EXPECT_LT(figure(summary, "mass_drift"), 1e-9) << name << ' ' << length;
    }
}

TEST(Moorings, GoOnFromACheckpointToTheLastBit)
{
  const Overrides all = wave + second + joint("hinge") + chains() +
                        Overrides{{"Line 2/Body", "Body 2"},       {"Line 2/Anchor", "31"},
                                  {"Line 2/Fairlead", "27, -0.2"}, {"Line 3/Anchor body", "Body 2"},
                                  {"Line 3/Anchor", "25, -0.4"},   {"Line 3/Fairlead", "22, -0.4"},
                                  {"Line 3/Length", "3.1"},        {"Line 3/Weight", "2"},
                                  {"Line 3/Stiffness", "1e5"},     {"Fender/Body", "Body 2"},
                                  {"Fender/Position", "26.98, 0"}, {"Fender/Direction", "-1, 0"},
                                  {"Fender/Stiffness", "100"},     {"Fender/Friction", "0.3"}};
  for (const std::string &name : models)
  {
    Case first = tank_with(name, all), resumed = tank_with(name, all);
    first.model().start({});
    advance_to(first.model(), 12);
    MemoryArchive archive;
    first.model().serialize(archive);
    archive.is_restoring = true;
    resumed.model().start({});
    resumed.model().serialize(archive);
    advance_to(first.model(), 16);
    advance_to(resumed.model(), 16);
    EXPECT_EQ(first.model().body(0).displacement, resumed.model().body(0).displacement) << name;
    EXPECT_EQ(first.model().connections().lines[2].tension,
              resumed.model().connections().lines[2].tension)
        << name;
  }
}
} // namespace
} // namespace pontoon::testing
