// Conservation, rest, symmetry, scaling, loads and fields.

#include "models/shallow/simulation.h"
#include "waves/interpolation.h"

#include <map>

namespace pontoon::testing
{
namespace
{
/// Two bodies with uneven keels over an uneven bed, the first of them free.
Overrides harbour(const std::string &model)
{
  return basin(model, 50, 30) + body(22, 4, "0.4 + 0.15 * sin(x)") +
         body(27.3, 2, "0.2 + 0.1 * (x - 27.3)", "Body 2") +
         Overrides{{"Basin/Depth", "0.9 - 0.1 * tanh((x - 23) / 2)"},
                   {"Body/Motion", "free heave"}};
}

TEST_P(BothModels, SayWhenThePressureConditionMakesEnergy)
{
  const Overrides narrow = paper_case(GetParam(), 0.1, 5, 0.8) +
                           Overrides{{"Body/Motion", "free heave"}, {"End time", "10.5"}};
  const auto n_notes = [](const Overrides &overrides)
  {
    Simulation simulation(overrides);
    simulation.finish();
    return simulation.model.notes().size();
  };
  const Overrides pressure{{"Shallow water/Compatibility", "pressure"}};
  EXPECT_EQ(n_notes(narrow), 0);
  EXPECT_EQ(n_notes(narrow + pressure), 1);
  EXPECT_EQ(n_notes(narrow + pressure + Overrides{{"Body/Motion", "fixed"}}), 0);
}

TEST_P(BothModels, StillWaterStaysStill)
{
  Simulation simulation(
      harbour(GetParam()) +
      Overrides{{"Basin/Depth", "min(x < 9 ? 0.5 : 1 + 0.2 * sin(3 * x), abs(x - 40) / 5 - 0.3)"}});
  simulation.finish();
  EXPECT_NEAR(simulation.model.budgets().energy, 0, 1e-16);
  EXPECT_EQ(simulation.model.body(0).displacement[rigid::heave], 0);
  EXPECT_EQ(simulation.level(38), 0);
  EXPECT_FALSE(simulation.model.level({40}));
  EXPECT_FALSE(simulation.model.level({23}));
  EXPECT_NEAR(simulation.model.loads().bodies[1].moment, 0, 1e-15);
}

TEST_P(BothModels, BudgetsCloseInAHarbour)
{
  const Overrides moored{{"Shallow water/Compatibility", "pressure"},
                         {"Body/Spring", "1"},
                         {"Body/Damper", "2"},
                         {"Shallow water/Manning coefficient", "0.1"}};
  const Overrides forced{{"Body/Motion", "forced heave"},
                         {"Body/Heave", "0.02 * (1 - cos(0.6 * t))"}};
  for (const Overrides &variant : {energy_condition, moored, forced + energy_condition})
  {
    const Summary summary = summary_of(harbour(GetParam()) + solitary(0.08, 11) + variant);
    EXPECT_LT(summary["mass_drift"].value(), 1e-13);
    EXPECT_LT(summary["energy_drift"].value(), 3e-4);
    EXPECT_LT(summary["momentum_drift"].value(), 1e-3);
  }
}

TEST(Budgets, SgnKeepsTheEnergyOfABodyThatIsLetGo)
{
  // The motion is large and the keel steep, so that every term of the body's equations counts.
  std::vector<double> drifts;
  for (const char *refinement : {"1", "3"})
    drifts.push_back(summary_of(harbour("sgn") + energy_condition +
                                Overrides{{"Body/Heave", "-0.15"},
                                          {"Body/Drag coefficient", "0"},
                                          {"Body/Draft", "0.4 + 0.1 * sin(3 * x)"},
                                          {"Refinement", refinement}})["energy_drift"]
                         .value());
  EXPECT_LT(drifts[0], 2e-4);
  // What is left comes from the last cell at each face, and is of first order.
  EXPECT_LT(drifts[1], drifts[0] / 2.5);
}

TEST_P(BothModels, HeavyBodySinksToWhereItFloats)
{
  const Overrides heavy{{"Body/Motion", "free heave"}, {"Body/Mass", "1.06"}, {"Body/Spring", "1"}};
  const Overrides input = basin(GetParam(), 12, 100) + body(5, 2, "0.5") + open_ends + heavy;
  Simulation simulation(input);
  simulation.finish();
  EXPECT_NEAR(simulation.model.body(0).displacement[rigid::heave], -0.02, 1e-5);
  EXPECT_LT(summary_of(input)["energy_drift"].value(), 2e-3);
}

TEST(Budgets, BoresAccountForTheEnergyTheyTake)
{
  Simulation simulation(paper_case("sv") + energy_condition);
  const double energy = simulation.model.budgets().energy;
  simulation.finish();
  const Budgets budgets = simulation.model.budgets();
  EXPECT_GT(budgets.energy_removed, 0.2 * energy);
  EXPECT_NEAR(budgets.energy + budgets.energy_removed, energy, 1e-3 * energy);
}

TEST_P(BothModels, MirroredCaseGivesTheMirroredFlow)
{
  const auto scene = [&](const std::string &x, double face, double crest, const char *direction)
  {
    return basin(GetParam(), 40, 14) + solitary(0.15, crest) +
           body(face, 3, "0.3 + 0.05 * (" + x + " - 20)") +
           Overrides{{"Basin/Depth", "1 - 0.005 * " + x},
                     {"Wave/Direction", direction},
                     {"Body/Motion", "free heave"}};
  };
  Simulation right(scene("x", 20, 10, "right"));
  Simulation left(scene("(40 - x)", 17, 30, "left"));
  right.finish();
  left.finish();
  for (const double x : {0., 14., 20., 23., 26.})
    EXPECT_NEAR(right.level(x), left.level(40 - x), 1e-5) << x;
  const Loads::OnBody load = right.model.loads().bodies[0];
  const Loads::OnBody mirrored = left.model.loads().bodies[0];
  EXPECT_NEAR(load.force[0], -mirrored.force[0], 1e-5);
  EXPECT_NEAR(load.force[2], mirrored.force[2], 1e-5);
  EXPECT_NEAR(load.moment, -mirrored.moment, 2e-5);
}

TEST_P(BothModels, ResultsScaleWithTheUnits)
{
  const Summary plain = summary_of(paper_case(GetParam(), 0.2));
  for (const double depth : {0.0763, 4000.})
  {
    const Summary scaled = summary_of(
        basin(GetParam(), 45 * depth, 25 * std::sqrt(depth / 9.81)) +
        solitary(0.2 * depth, 10 * depth) + body(20 * depth, 5 * depth, text(depth / 2)) +
        Overrides{{"Basin/Depth", text(depth)}, {"Gravity", "9.81"}, {"Density", "1000"}});
    const double weight = 9810 * depth * depth;
    for (const auto &[key, unit] :
         std::map<std::string, double>{{"transmitted_amplitude", depth},
                                       {"bodies[0].runup_front", depth},
                                       {"bodies[0].max_force_z", weight},
                                       {"bodies[0].max_moment", weight * depth}})
      EXPECT_NEAR(scaled[key].value() / unit / plain[key].value(), 1, 1e-6) << key;
  }
}

TEST_P(BothModels, RaisedWaterGivesHydrostaticLoads)
{
  Simulation simulation(basin(GetParam(), 12, 1) + body(4, 4, "0.3 + 0.1 * (x - 4)") +
                        Overrides{{"Wave/Type", "function"},
                                  {"Wave/Level", "0.1"},
                                  {"Basin/Depth", "1.2 - 0.02 * x"}});
  simulation.finish();
  const Loads loads = simulation.model.loads();
  const auto wall = [](double depth) { return 0.1 * depth + 0.005; };
  EXPECT_NEAR(loads.bodies[0].force[0], 0, 1e-12);
  EXPECT_NEAR(loads.bodies[0].force[2], 0.4, 1e-12);
  EXPECT_NEAR(loads.bodies[0].moment, 0, 1e-12);
  EXPECT_NEAR(loads.left_wall, -wall(1.2), 1e-12);
  EXPECT_NEAR(loads.right_wall, wall(0.96), 1e-12);
  EXPECT_NEAR(loads.bed, wall(1.2) - wall(0.96), 1e-12);
}

TEST(Loads, StepInLevelAcrossABodyGivesALinearPressure)
{
  const Simulation simulation(basin("sv", 12, 1) + body(4, 4, "0.5") +
                              Overrides{{"Wave/Type", "function"},
                                        {"Wave/Level", "x < 6 ? 0.1 : 0"},
                                        {"Shallow water/Cell size", "1e-4"}});
  const Loads::OnBody load = simulation.model.loads().bodies[0];
  const double on_face = 0.1 * 0.5 * 0.5 / 2 - 0.001 / 6;
  EXPECT_NEAR(load.force[0], 0.1 * 0.5 + 0.005, 1e-6);
  EXPECT_NEAR(load.force[2], 0.05 * 4, 1e-6);
  EXPECT_NEAR(load.moment, on_face - 0.1 * 4 * 4 / 12, 1e-4);
}

TEST_P(BothModels, CutoutTransmitsMore)
{
  const Overrides plain = paper_case(GetParam(), 0.2) + energy_condition;
  const Summary cut = summary_of(plain + Overrides{{"Body/Draft", "0.2 + 0.12 * abs(x - 22.5)"}});
  EXPECT_GT(cut["transmitted_amplitude"].value(),
            1.1 * summary_of(plain)["transmitted_amplitude"].value());
  EXPECT_LT(cut["energy_drift"].value(), GetParam() == "sgn" ? 1e-4 : 1e-3);
}

TEST(Fields, MergeCellsOnlyWhereTheFlowIsLinear)
{
  Simulation dam(basin("sv", 40, 5) + Overrides{{"Wave/Type", "function"},
                                                {"Wave/Level", "x < 20 ? 1 : 0"},
                                                {"Shallow water/Cell size", "0.01"}});
  dam.finish();
  const Fields fields = dam.model.fields();
  const std::size_t n = fields.subdivisions + 1;
  std::vector<double> x, levels;
  for (std::size_t i = 0; i < fields.points.size(); ++i)
    if (i / n % n == n - 1 && (x.empty() || fields.points[i][0] > x.back()))
    {
      x.push_back(fields.points[i][0]);
      levels.push_back(fields.points[i][2]);
    }
  EXPECT_LT(x.size(), 400U);

  // At the edges of all 4000 cells. Within the bore the level jumps there.
  for (int edge = 1; edge < 4000; ++edge)
  {
    const double drawn = interpolate(x, levels, 0.01 * edge, 2);
    const auto error = [&](double side) { return std::abs(drawn - dam.level(0.01 * edge + side)); };
    ASSERT_LT(std::min(error(-1e-9), error(1e-9)), 1e-3) << edge;
  }
}

TEST(Fields, SgnReconstructsTheSolitaryWave)
{
  const Fields fields =
      Simulation(basin("sgn", 60, 1) + solitary(0.2, 30) + Overrides{{"Accuracy", "fine"}})
          .model.fields();
  ASSERT_EQ(fields.points.size() % ((fields.subdivisions + 1) * (fields.subdivisions + 1)), 0U);
  const double speed = std::sqrt(1.2);
  const auto level = [](double x)
  { return 0.2 / std::pow(std::cosh(std::sqrt(0.125) * (x - 30)), 2); };
  const auto mean = [&](double x) { return speed * level(x) / (1 + level(x)); };
  for (std::size_t i = 0; i < fields.points.size(); ++i)
  {
    const auto [x, y, z] = fields.points[i];
    const double depth = 1 + level(x);
    const double first = (mean(x + 1e-3) - mean(x - 1e-3)) / 2e-3;
    const double second = (mean(x + 1e-3) - 2 * mean(x) + mean(x - 1e-3)) / 1e-6;
    const double rising = (mean(x) - speed) * second - first * first;
    ASSERT_NEAR(fields.velocity[i][0],
                mean(x) + (depth * depth / 6 - std::pow(z + 1, 2) / 2) * second, 3e-4);
    ASSERT_NEAR(fields.velocity[i][2], -(z + 1) * first, 3e-4);
    ASSERT_NEAR(fields.pressure[i],
                level(x) - z - rising * (depth * depth - std::pow(z + 1, 2)) / 2, 3e-4);
  }

  // Along the bed the potential rises by the integral of the velocity there.
  double rise = 0;
  for (int i = 0; i < 600; ++i)
  {
    const double x = (i + 0.5) / 10;
    rise += (mean(x) + std::pow(1 + level(x), 2) / 6 *
                           (mean(x + 1e-3) - 2 * mean(x) + mean(x - 1e-3)) / 1e-6) /
            10;
  }
  EXPECT_NEAR(fields.potential.back() - fields.potential.front(), rise, 2e-4);
}

TEST_P(BothModels, PressureOnTheKeelAddsUpToTheLift)
{
  Simulation simulation(
      harbour(GetParam()) + solitary(0.2, 11) +
      Overrides{{"Body/Motion", "forced heave"}, {"Body/Heave", "0.05 * sin(0.5 * t)"}});
  simulation.advance_to(10);
  const Fields fields = simulation.model.fields();
  const std::size_t side = fields.subdivisions + 1;
  const auto excess = [&](std::size_t i)
  { return fields.pressure[i] - (0.4 + 0.15 * std::sin(fields.points[i][0])); };
  double lift = 0;
  for (std::size_t patch = 0; patch < fields.points.size(); patch += side * side)
    for (std::size_t i = patch + side * (side - 1); i + 1 < patch + side * side; ++i)
      if (fields.points[i][0] >= 22 && fields.points[i + 1][0] <= 26)
        lift += (excess(i) + excess(i + 1)) / 2 * (fields.points[i + 1][0] - fields.points[i][0]);
  EXPECT_NEAR(lift, simulation.model.loads().bodies[0].force[2], 2e-4);
}

class MemoryArchive : public Archive
{
public:
  bool restoring() const override { return is_restoring; }
  bool contains(const std::string &name) const override { return entries.count(name) > 0; }
  void operator()(const std::string &, std::int64_t &) override { FAIL(); }
  void operator()(const std::string &, std::string &) override { FAIL(); }

  void operator()(const std::string &name, double &value) override
  {
    std::vector<double> values{value};
    (*this)(name, values);
    value = values[0];
  }

  void operator()(const std::string &name, std::vector<double> &values) override
  {
    if (is_restoring)
      values = entries.at(name);
    else
      entries[name] = values;
  }

  bool is_restoring = false;
  std::map<std::string, std::vector<double>> entries;
};

void expect_to_resume(const Overrides &input, double time)
{
  std::array<MemoryArchive, 3> archives;
  Simulation unbroken(input);
  Simulation resumed(input);
  unbroken.advance_to(time);
  unbroken.model.serialize(archives[0]);
  archives[0].is_restoring = true;
  resumed.model.serialize(archives[0]);
  EXPECT_EQ(resumed.model.loads().bodies.back().force, unbroken.model.loads().bodies.back().force);
  unbroken.finish();
  resumed.finish();
  unbroken.model.serialize(archives[1]);
  resumed.model.serialize(archives[2]);
  EXPECT_TRUE(archives[1].entries == archives[2].entries) << time;
}

TEST_P(BothModels, RestoredStateGoesOnToTheLastBit)
{
  const Overrides input = harbour(GetParam()) + solitary(0.2, 11) +
                          Overrides{{"Basin/Depth", "min(1, (45 - x) / 10)"},
                                    {"Basin/Left end", "open"},
                                    {"End time", "45"},
                                    {"Body 2/Motion", "forced heave"},
                                    {"Body 2/Heave", "0.01 * sin(t)"},
                                    {"Shallow water/Breaking", "true"},
                                    {"Accuracy", "draft"}};
  for (const double time : {2., 38.})
    expect_to_resume(input, time);
}

TEST_P(BothModels, RestoredStateKeepsItsAdaptedGrid)
{
  const Overrides input = tsunami(GetParam()) + Overrides{{"Accuracy", "draft"}};
  Simulation simulation(input);
  simulation.advance_to(640);
  const double grids = simulation.model.statistics().at("grids");
  EXPECT_GT(grids, 1);
  simulation.finish();
  EXPECT_GT(simulation.model.statistics().at("grids"), grids);
  expect_to_resume(input, 640);
}

TEST_P(BothModels, RestoredStateKeepsItsAirAndItsGreenWater)
{
  const Overrides input = basin(GetParam(), 30, 16) + solitary(0.6, 10) + body(20, 5, "0.02") +
                          Overrides{{"Body/Freeboard", "0.3"},
                                    {"Shallow water/Breaking", "true"},
                                    {"Accuracy", "draft"}};
  Simulation simulation(input);
  simulation.advance_to(13);
  EXPECT_GT(simulation.model.body(0).air, 0);
  EXPECT_GT(simulation.model.body(0).overtopped, 0);
  for (const double time : {8., 13.})
    expect_to_resume(input, time);
}
} // namespace
} // namespace pontoon::testing
