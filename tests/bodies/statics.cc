#include "bodies/hydrostatics/statics.h"

#include "bodies/hull/contacts.h"
#include "bodies/hydrostatics/equilibrium.h"
#include "bodies/multibody/multibody.h"
#include "bodies/multibody/readings.h"
#include "input/text/text.h"
#include "setting/description.h"
#include "support/paths.h"
#include "support/refusal.h"
#include "support/running.h"

namespace pontoon::testing
{
namespace
{
constexpr double weight = 1000 * 9.81;

Case pontoon_with(const Overrides &overrides)
{
  return Case::from_text("set Model = pot\nset End time = 10\nset Basin/Length = 200\n"
                         "set Basin/Depth = 12\nset Body/Left face = 95\nset Body/Length = 10\n"
                         "set Body/Draft = 3\nset Body/Motion = free\n",
                         overrides);
}

Overrides chain(const std::string &name, const char *anchor, const char *fairlead,
                double length = 52)
{
  return {{name + "/Anchor", anchor},       {name + "/Fairlead", fairlead},
          {name + "/Length", text(length)}, {name + "/Weight", "400"},
          {name + "/Stiffness", "2e8"},     {name + "/Spacing", "5"}};
}

TEST(Statics, GiveAHeeledBoxItsExactRightingMoment)
{
  // Its sides are walls, so GZ = (GM + BM tan^2 / 2) sin, about the middle of the waterline.
  const Case simulation = pontoon_with({});
  const Statics statics(simulation.setting(), 0);
  const double radius = 100. / 36, height = radius - 1.5;
  EXPECT_NEAR(statics.metacentric_height(), height, 1e-8);
  for (const double heel : {0.01, -0.2, 0.5})
  {
    const SixDof forces = statics.buoyancy(SixDof::in_plane(3, 0, heel)).forces;
    EXPECT_NEAR(forces[rigid::surge], 0, 1e-6);
    EXPECT_NEAR(forces[rigid::heave], 30 * weight, 1e-6);
    EXPECT_NEAR(forces[rigid::pitch],
                -30 * weight * (height + radius * std::pow(std::tan(heel), 2) / 2) * std::sin(heel),
                1e-5);
  }
}

TEST(Statics, LayALineOnASlopingBed)
{
  const Case simulation =
      pontoon_with(Overrides{{"Basin/Length", "640"},
                             {"Basin/Depth", "70 - 0.02*(300 - abs(x - 320))"},
                             {"Body/Left face", "300"},
                             {"Body/Length", "40"},
                             {"Body/Draft", "4"},
                             {"Body/Freedom", "surge"}} +
                   chain("Line", "20", "300, -4", 305) + chain("Line 2", "620", "340, -4", 305) +
                   Overrides{{"Line/Weight", "1500"},
                             {"Line 2/Weight", "1500"},
                             {"Line/Stiffness", "8e8"},
                             {"Line 2/Stiffness", "8e8"}});
  for (const Connections::OfLine &line : connections_at_rest(simulation.setting()).lines)
  {
    EXPECT_NEAR(line.tension, 193.7e3, 100);
    EXPECT_NEAR(std::abs(line.force[0]), 100.6e3, 100);
  }
}

TEST(Statics, JudgeATendonsReachAtRest)
{
  Overrides tendons{{"Basin/Length", "20"}, {"Basin/Depth", "3"}, {"Body/Left face", "8"},
                    {"Body/Length", "2"},   {"Body/Draft", "1"},  {"Body/Centre height", "-0.7"}};
  for (const auto &[name, x] : {std::pair<std::string, std::string>{"Line", "8"}, {"Line 2", "10"}})
    tendons = tendons + Overrides{{name + "/Anchor", x},
                                  {name + "/Fairlead", x + ", -1"},
                                  {name + "/Length", "1.7"},
                                  {name + "/Weight", "0"},
                                  {name + "/Stiffness", "1e7"}};
  const Case simulation = pontoon_with(tendons);
  EXPECT_NEAR(greatest_draft(simulation.setting().bodies[0]), 1.2995, 1e-4);
  EXPECT_NEAR(connections_at_rest(simulation.setting()).lines[0].tension, 2938, 1);

  // Held in heave, it cannot come to them.
  EXPECT_TRUE(mentions(refusal_of(
                           [&] {
                             pontoon_with(tendons + Overrides{{"Body/Freedom", "surge"}});
                           }),
                       {"cannot reach"}));
}

TEST(Statics, LeaveABalancedBodyAsItIsDrawn)
{
  for (const char *section : {"box", "ellipse"})
  {
    const Case simulation = pontoon_with({{"Body/Section", section}});
    for (const Freedom &own : simulation.setting().bodies[0].freedoms)
      EXPECT_EQ(own.settlement, 0) << section;
  }
}

TEST(Statics, SinkAndTrimABodyUntilItIsInBalance)
{
  const Case heavy = pontoon_with({{"Body/Mass", "35000"}});
  EXPECT_NEAR(heavy.setting().bodies[0].hulls[0].draft(100), 3.5, 1e-9);
  EXPECT_TRUE(heavy.setting().bodies[0].hulls[0].section.empty());

  const Case lopsided = pontoon_with({{"Body/Centre position", "100.1"}});
  const double slope = std::tan(lopsided.setting().bodies[0].freedoms[rigid::pitch].settlement);
  EXPECT_NEAR((100. / 36 * (1 + slope * slope / 2) - 1.5) * slope, 0.1, 1e-8);

  const Case moored =
      pontoon_with(chain("Line", "45", "95, -3") + chain("Line 2", "152", "105, -1", 51) +
                   Overrides{{"Body/Bilge radius", "1"}});
  for (const Case *simulation : {&heavy, &lopsided, &moored})
  {
    const Setting &setting = simulation->setting();
    ForceSum sum(1);
    for (const auto &element : elements_of(setting, true))
      element->add_forces(Kinematics(setting), nullptr, sum);
    for (const double force : sum.on[0].add(1, Statics(setting, 0).buoyancy({}).forces))
      EXPECT_NEAR(force, 0, 0.01);
  }
  EXPECT_TRUE(mentions(text::join(describe_equilibrium(moored.setting())),
                       {"draft of 3.0", "trim of", "metacentric height", "in surge", "in pitch",
                        "Line 2 has a pretension"}));
}

/// The periods are those measured on the section at NTNU (Sundsdal, Greco, Hanssen and Lugni 2025).
TEST(Statics, EstimateNaturalPeriods)
{
  const Case section = Case::from_file(source_directory() / "prm/validation/ntnu_floating.prm");
  const SixDof frequencies = natural_frequencies(section.setting(), 0),
               measured = SixDof::in_plane(7.5, 1.17, 1.26);
  for (const std::size_t motion : rigid::in_plane)
    EXPECT_NEAR(2 * M_PI / frequencies[motion] / measured[motion], 1, 0.07) << motion;
}

TEST(Statics, RefuseWhatCannotFloatOrBeTied)
{
  const std::vector<std::pair<Overrides, std::vector<std::string>>> cases{
      {{{"Body/Mass", "130000"}}, {"Body/Mass", "would sink", "bed"}},
      {{{"Body/Mass", "45000"}, {"Body/Freeboard", "1"}}, {"Body/Mass", "would sink", "deck"}},
      {{{"Body/Centre height", "1.5"}}, {"Body/Centre height", "capsize", "below 1.28"}},
      {{{"Body/Centre position", "103"}}, {"capsize"}},
      {{{"Body/Centre position", "0"}}, {"Body/Centre position", "outside the body"}},
      {{{"Body/Freedom", "heave, roll"}}, {"Body/Freedom", "'roll'", "pitch"}},
      {{{"Body/Pitch", "20"}}, {"Body/Pitch", "radians"}},
      {{{"Body/Pitch", "0.6"}}, {"Body/Pitch", "out of still water"}},
      {{{"Body/Surge", "0.1 * t"}}, {"Body/Surge", "Freedom"}},
      {{{"Body/Motion", "forced"}, {"Body/Surge", "20 * t"}}, {"Body/Surge", "out of the basin"}},
      {chain("Line", "45", "95, -3", 40), {"Line/Length", "cannot reach", "50.8"}},
      {chain("Line", "45, -15", "95, -3"), {"Line/Anchor", "under the bed"}},
      {chain("Line", "45", "-5, -3"), {"Line/Fairlead", "not on Body"}},
      {chain("Line", "45", "95"), {"Line/Fairlead", "x and z"}},
      {chain("Line", "45", "95, -3") + Overrides{{"Line/Body", "Body 2"}},
       {"Line/Body", "no body"}},
      {chain("Line", "45", "95, -3") + Overrides{{"Body/Motion", "fixed"}},
       {"Body/Motion", "Line holds"}}};
  for (const auto &entry : cases)
    EXPECT_TRUE(mentions(refusal_of([&] { pontoon_with(entry.first); }), entry.second));
}

TEST(Contacts, NameWhatABodyHits)
{
  const Case simulation = pontoon_with({{"Basin/Depth", "if(x < 60, 3.5, 12)"},
                                        {"Basin/Left end", "open"},
                                        {"Body 2/Left face", "120"},
                                        {"Body 2/Length", "5"},
                                        {"Body 2/Draft", "1"},
                                        {"Body 2/Motion", "free"}});
  const Contacts contacts(simulation.setting());
  const auto contact = [&](const Vector3 &first, double second = 0)
  {
    return contacts
        .find({SixDof::in_plane(first[0], first[1], first[2]), SixDof::only(rigid::surge, second)},
              0.02)
        .value_or(Contacts::Contact{})
        .what;
  };
  EXPECT_EQ(contact({10, 1, 0.3}), "");
  EXPECT_TRUE(mentions(contact({-40, -0.4, 0}), {"keel of Body touches the bed"}));
  EXPECT_TRUE(mentions(contact({14.9, 0, 0}), {"Body hits Body 2"}));
  EXPECT_TRUE(mentions(contact({}, 74.9), {"Body 2 hits the right wall"}));
  EXPECT_TRUE(mentions(contact({-94.9, 0, 0}), {"drifts out", "left"}));
  EXPECT_TRUE(mentions(contact({0, 0, 0.9}), {"capsizes"}));
}
} // namespace
} // namespace pontoon::testing
