#include "cases.h"
#include "support/shapes.h"

namespace pontoon::testing
{
namespace
{
const Overrides wave{{"Dimension", "3"},        {"Accuracy", "draft"},     {"End time", "8"},
                     {"Wave/Type", "solitary"}, {"Wave/Amplitude", "0.2"}, {"Wave/Position", "5"},
                     {"Body/Draft", "0.5"}};
const Overrides basin{{"Basin/Length", "16"}, {"Basin/Width", "5"}};
const Overrides round_body{{"Body/Left face", "9"},
                           {"Body/Length", "2"},
                           {"Body/Near side", "1.5"},
                           {"Body/Width", "2"},
                           {"Body/Plan", "ellipse"}};

/// A grid of 8 by 5 cells over the basin, as Gmsh writes it.
std::string grid_file(const std::function<Position(Position)> &move)
{
  std::string text = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n54\n";
  for (int node = 0; node < 54; ++node)
  {
    const auto [row, column] = std::div(node, 9);
    const Position point = move({2. * column, 1. * row});
    text += fmt::format("{} {} {} 0\n", node + 1, point.x, point.y);
  }
  text += "$EndNodes\n$Elements\n40\n";
  for (int cell = 0; cell < 40; ++cell)
  {
    const int first = cell + cell / 8 + 1;
    text +=
        fmt::format("{} 3 2 0 1 {} {} {} {}\n", cell + 1, first, first + 1, first + 10, first + 9);
  }
  return text + "$EndElements\n";
}

TEST(PotPlans, GiveTheSameFiguresWhenTurned)
{
  Outlines outlines;
  const auto run_turned = [&](const Polygon &body, double degrees)
  {
    return run_pot(
        wave + Overrides{{"Basin/Plan file", outlines.plan(polygon_of({{0, 16}, {0, 5}}), degrees)},
                         {"Body/Plan file", outlines.plan(body, degrees)},
                         {"Wave/Heading", text(degrees)}});
  };
  for (const Polygon &body :
       {polygon_of({{9, 11}, {0, 2}}), Polygon{{9, 0}, {11.5, 0}, {11.5, 2}, {10, 2}}})
  {
    const Summary straight = run_turned(body, 0), turned = run_turned(body, 30);
    for (const char *key : {"bodies[0].runup_front", "bodies[0].max_force_z"})
      EXPECT_NEAR(figure(turned, key) / figure(straight, key), 1, 3e-3) << key;
    EXPECT_LT(figure(turned, "mass_drift"), 1e-12);
    EXPECT_LT(figure(turned, "energy_drift"), 1e-4);
  }
}

TEST(PotPlans, ConvergeAllRoundARoundBody)
{
  const auto waterline = [](const char *accuracy)
  {
    Case simulation = pot_case(
        wave + basin + round_body +
        Overrides{{"Accuracy", accuracy}, {"Body/Left face", "12"}, {"Basin/Length", "18"}});
    simulation.model().start({});
    advance_to(simulation.model(), 7);
    std::vector<double> levels;
    for (int degrees = 0; degrees < 360; degrees += 15)
    {
      const Position at = Position{13, 2.5} + 1.0001 * unit_vector(degrees * M_PI / 180);
      levels.push_back(level_at(simulation.model(), at.x, at.y));
    }
    return levels;
  };
  const std::vector<double> draft = waterline("draft"), standard = waterline("standard");
  for (std::size_t i = 0; i < draft.size(); ++i)
  {
    EXPECT_NEAR(draft[i], standard[i], 0.02 * 0.2) << 15 * i;
    EXPECT_NEAR(standard[i], standard[(draft.size() - i) % draft.size()], 0.01 * 0.2) << 15 * i;
  }
}

TEST(PotPlans, HaveNoFunnelAtASharpEdge)
{
  const auto level_at_edge = [](const char *accuracy)
  {
    Case simulation = pot_case(wave + Overrides{{"Basin/Length", "16"},
                                                {"Basin/Width", "3"},
                                                {"Body/Left face", "9"},
                                                {"Body/Length", "3"},
                                                {"Body/Near side", "0"},
                                                {"Body/Width", "1.5"},
                                                {"Accuracy", accuracy}});
    simulation.model().start({});
    advance_to(simulation.model(), 4.5);
    return level_at(simulation.model(), 9, 1.5);
  };
  EXPECT_NEAR(level_at_edge("draft"), level_at_edge("standard"), 0.05 * 0.2);
}

TEST(PotPlans, FromAFileGiveTheFiguresOfTheBuiltInGrid)
{
  const ScratchDirectory scratch;
  const Overrides barge = wave + Overrides{{"Body/Left face", "10"},
                                           {"Body/Length", "2"},
                                           {"Body/Near side", "0"},
                                           {"Body/Width", "2"}};
  const auto skew = [](Position point) {
    return point + Position{point.x == 4 ? 0.2 * point.y : 0, 0};
  };
  const Summary own = run_pot(barge + basin);
  const Summary users =
      run_pot(barge + Overrides{{"Basin/Mesh file", save(scratch / "plan.msh", grid_file(skew))}});
  for (const char *key : {"bodies[0].runup_front", "bodies[0].max_force_x"})
    EXPECT_NEAR(figure(users, key) / figure(own, key), 1, 0.02) << key;
}

TEST(PotPlans, ThatAreBadAreRefusedWithThePlace)
{
  Outlines outlines;
  const ScratchDirectory scratch;
  const auto refusal = [&](const Overrides &overrides)
  { return refusal_of([&] { pot_case(wave + overrides); }); };
  const auto mesh = [&](const std::string &bytes) {
    return refusal(round_body + Overrides{{"Basin/Mesh file", save(scratch / "plan.msh", bytes)}});
  };
  const auto fold = [](Position point) {
    return point + Position{point.x == 4 && point.y == 2 ? 3. : 0, 0};
  };
  const std::string good = grid_file([](Position point) { return point; });

  EXPECT_TRUE(mentions(
      refusal(basin +
              Overrides{{"Body/Plan file", outlines.plan({{9, 1}, {11, 3}, {11, 1}, {9, 3}})}}),
      {"crosses", "10", "2"}));
  EXPECT_TRUE(mentions(
      refusal(basin + Overrides{{"Body/Plan file", outlines.plan({{9, 1}, {11, 1}, {10, 7}})}}),
      {"Body", "basin"}));
  EXPECT_TRUE(mentions(mesh(grid_file(fold)), {"plan.msh", "inverted", "(7, 2)"}));
  EXPECT_TRUE(mentions(mesh(good.substr(0, good.size() / 2)), {"plan.msh"}));
  EXPECT_TRUE(mentions(mesh(good), {"do not follow the outline of Body"}));
}
} // namespace
} // namespace pontoon::testing
