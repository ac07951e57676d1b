// Hulls from files, whose underside is a height over their plan.

#include "cases.h"

#include "support/paths.h"
#include "support/refusal.h"

#include <fmt/core.h>
#include <gtest/gtest.h>

namespace pontoon::testing
{
namespace
{
/// An OBJ file of quadrilaterals, from a map of the unit square.
std::string obj_of(const std::function<Vector3(double, double)> &point, int columns, int rows)
{
  std::string text;
  for (int j = 0; j <= rows; ++j)
    for (int i = 0; i <= columns; ++i)
    {
      const auto [x, y, z] = point(1. * i / columns, 1. * j / rows);
      text += fmt::format("v {:.9f} {:.9f} {:.9f}\n", x, y, z);
    }
  for (int j = 0; j < rows; ++j)
    for (int i = j * (columns + 1) + 1; i <= j * (columns + 1) + columns; ++i)
      text += fmt::format("f {} {} {} {}\n", i, i + 1, i + columns + 2, i + columns + 1);
  return text;
}

Vector3 hemisphere(double round, double up)
{
  const double radius = 0.3, from_keel = up * M_PI / 2;
  return {radius * std::sin(from_keel) * std::cos(2 * M_PI * round),
          radius * std::sin(from_keel) * std::sin(2 * M_PI * round), -radius * std::cos(from_keel)};
}

/// With a pointed bow and stern, and round bilges.
Vector3 ship(double along, double across)
{
  const double x = 2 * along - 1, angle = M_PI * across;
  return {x, 0.3 * (1 - std::pow(x, 4)) * std::cos(angle),
          -0.25 * std::sqrt(std::abs(std::sin(angle)))};
}

class PotHullFile : public ::testing::Test
{
protected:
  Overrides with(const std::string &obj) const
  {
    return ideal_fluid + Overrides{{"Dimension", "3"},
                                   {"Accuracy", "draft"},
                                   {"End time", "1"},
                                   {"Basin/Length", "4"},
                                   {"Basin/Width", "3"},
                                   {"Wave/Type", "none"},
                                   {"Body/Hull file", save(scratch / "hull.obj", obj)},
                                   {"Body/Position", "2, 1.5, 0"},
                                   {"Body/Motion", "free"},
                                   {"Body/Centre height", "-0.15"}};
  }

  ScratchDirectory scratch;
};

TEST_F(PotHullFile, OfAHemisphereHasHalfItsMassAddedWhenItIsLetGo)
{
  // At first the surface has no potential, so it acts as half a sphere in endless water.
  const double lift = 1e-3, time = 0.02;
  Case simulation = pot_case(with(obj_of(hemisphere, 64, 16)) +
                             Overrides{{"Accuracy", "standard"}, {"Body/Heave", "1e-3"}});
  Model &model = simulation.model();
  model.start({});
  advance_to(model, time);
  const double stiffness = M_PI * 0.3 * 0.3, mass = simulation.setting().bodies[0].mass;
  const double added = -stiffness * lift * time / model.body(0).velocity[rigid::heave] - mass;
  EXPECT_NEAR(added / mass, 0.5, 0.02);
}

TEST_F(PotHullFile, OfAShipTakesEveryMotionAndKeepsItsBudgets)
{
  Case simulation = pot_case(with(obj_of(ship, 24, 16)) + Overrides{{"Body/Heading", "20"},
                                                                    {"Body/Heave", "0.03"},
                                                                    {"Body/Roll", "0.1"},
                                                                    {"Body/Pitch", "0.04"}});
  Model &model = simulation.model();
  model.start({});
  const Budgets first = model.budgets();
  advance_to(model, 0.5);
  const Budgets last = model.budgets();
  EXPECT_NEAR((last.energy + last.energy_removed) / first.energy, 1, 1e-3);
  EXPECT_NEAR(last.mass, first.mass, 1e-13);
  for (const std::size_t motion : {rigid::heave, rigid::roll, rigid::pitch})
    EXPECT_LT(model.body(0).velocity[motion], -1e-3) << motion;
}

TEST_F(PotHullFile, IsRefusedIfItHasAMoonpool)
{
  const auto ring = [](double round, double across) -> Vector3
  {
    const double radius = 0.6 + 0.2 * std::cos(M_PI * across);
    return {radius * std::cos(2 * M_PI * round), radius * std::sin(2 * M_PI * round),
            -0.2 * std::sin(M_PI * across)};
  };
  EXPECT_TRUE(mentions(refusal_of([&] { pot_case(with(obj_of(ring, 24, 8))); }),
                       {"Hull file", "moonpool", "response"}));
}
} // namespace
} // namespace pontoon::testing
