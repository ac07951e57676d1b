#include "bodies/forces/catenary.h"

#include <gtest/gtest.h>

#include <random>

namespace pontoon::testing
{
namespace
{
Line chain(double length, double stiffness = 1e15)
{
  Line line;
  line.anchor_height = -20;
  line.bed = {{-1e3, -20}, {1e3, -20}};
  line.length = length;
  line.weight = 300;
  line.stiffness = stiffness;
  return line;
}

TEST(Catenary, LiesOnTheBedAsTheExactOneDoes)
{
  // With a = H / w, the hanging part is sqrt(h^2 + 2 a h) long and spans a acosh(1 + h / a).
  const double a = 35, height = 18, hanging = std::sqrt(height * height + 2 * a * height);
  const Line line = chain(100);
  for (const double side : {-1, 1})
  {
    const Catenary catenary(line, {side * (100 - hanging + a * std::acosh(1 + height / a)), 0, -2});
    EXPECT_NEAR(catenary.force()[0], -side * 300 * a, 1e-3);
    EXPECT_NEAR(catenary.tension(), 300 * (a + height), 1e-3);
    EXPECT_NEAR(catenary.lying_length(), 100 - hanging, 1e-6);
  }
}

TEST(Catenary, HangsFreeAsTheExactElasticOneDoes)
{
  const Line line = chain(50, 2e6);
  const double level = 4e4, lower = 5e3, upper = lower + 300 * 50;
  const Vector3 fairlead{
      level / 300 * (std::asinh(upper / level) - std::asinh(lower / level)) + level * 50 / 2e6, 0,
      -20 + (std::hypot(level, upper) - std::hypot(level, lower)) / 300 +
          (lower + upper) / 2 * 50 / 2e6};
  const Catenary catenary(line, fairlead);
  EXPECT_NEAR(catenary.force()[0], -level, 1e-4);
  EXPECT_NEAR(catenary.force()[2], -upper, 1e-4);
  EXPECT_EQ(catenary.lying_length(), 0);
}

TEST(Catenary, HangsStraightDownWhenSlack)
{
  const Catenary catenary(chain(100), {40, 0, -2});
  EXPECT_EQ(catenary.force()[0], 0);
  EXPECT_NEAR(catenary.tension(), 300 * 18, 1e-6);
}

TEST(Catenary, IsASpringThatOnlyPullsIfItHasNoWeight)
{
  Line rope = chain(20, 1e5);
  rope.weight = 0;
  EXPECT_EQ(Catenary(rope, {12, 0, -5}).tension(), 0);
  EXPECT_NEAR(Catenary(rope, {12, 16, -5}).tension(), 1e5 * 0.25, 1e-6);
}

TEST(Catenary, MagnifiesAMotionByWhatItTakesUpOfItsSlack)
{
  // At 500 a rope has stretched by 0.1.
  Line rope = chain(20, 1e5);
  rope.weight = 0;
  rope.fairlead_height = rope.anchor_height;
  for (const double slack : {-0.05, 0., 0.9})
  {
    rope.fairlead = {0.6 * (20 - slack), 0.8 * (20 - slack)};
    EXPECT_NEAR(magnification(rope, 500), (slack + 0.1) / 0.1, 1e-6);
  }
  EXPECT_EQ(magnification(rope, 0), 0);
}

TEST(Catenary, HasTheForceOfItsEnergyAndEndsWhereItIsTied)
{
  std::mt19937 generator(1);
  const auto between = [&](double low, double high)
  { return low + (high - low) * static_cast<double>(generator()) / std::mt19937::max(); };
  for (int i = 0; i < 500; ++i)
  {
    const Vector3 fairlead{i % 10 == 0 ? 0 : between(-60, 60), i % 5 == 0 ? 0 : between(-30, 30),
                           between(-8, 2)};
    const Vector3 anchor{0, 0, i % 2 == 0 ? -20 : between(-20, 3)};
    Line line = chain(norm(fairlead - anchor) * between(0.97, 1.6), std::pow(10, between(5, 9)));
    line.anchor_height = anchor[2];
    const Catenary catenary(line, fairlead);

    const double step = 1e-6, scale = catenary.tension() + 300 * line.length;
    for (const Vector3 &axis : {Vector3{1, 0, 0}, {0, 1, 0}, {0, 0, 1}})
      EXPECT_NEAR((Catenary(line, fairlead - step * axis).energy() -
                   Catenary(line, fairlead + step * axis).energy()) /
                      (2 * step),
                  dot(catenary.force(), axis), 1e-5 * scale)
          << i;

    const std::vector<Vector3> points = catenary.points(200);
    EXPECT_LT(norm(points.front() - anchor) + norm(points.back() - fairlead), 1e-6 * line.length)
        << i;
    for (const Vector3 &point : points)
      EXPECT_GT(point[2], -20 - 1e-9) << i;
  }
}

TEST(Catenary, LeavesASlopeAtATangent)
{
  // The level pull is w a. From the point where it has the bed's slope, it rises to the fairlead.
  const double a = 60, lying = 50, rise = 15;
  for (const double slope : {-0.3, -0.02, 0.02, 0.3})
  {
    const double u = std::asinh(slope), top = std::acosh(std::cosh(u) + rise / a);
    Line line = chain(lying + a * (std::sinh(top) - slope));
    line.bed = {{-1e3, -20 - 1e3 * slope}, {1e3, -20 + 1e3 * slope}};
    const double run = lying / std::cosh(u);
    const Catenary catenary(line, {run + a * (top - u), 0, -20 + slope * run + rise});
    EXPECT_NEAR(catenary.force()[0], -300 * a, 1e-3) << slope;
    EXPECT_NEAR(catenary.force()[2], -300 * a * std::sinh(top), 1e-3) << slope;
    EXPECT_NEAR(catenary.lying_length(), lying, 1e-6) << slope;
  }
}

TEST(Catenary, HangsFreeOnBothSidesOfARidge)
{
  // Two spans with one level pull, each level at the bed, meet on a thin ridge 4 high.
  const double a = 40, u = std::acosh(1 + 4 / a), top = std::acosh(1 + 18 / a);
  Line line = chain(30 + 2 * a * std::sinh(u) + 20 + a * std::sinh(top));
  const double ridge = 30 + a * u;
  line.bed = {{-1e3, -20}, {ridge - 1, -20}, {ridge, -16}, {ridge + 1, -20}, {1e3, -20}};
  const Catenary catenary(line, {ridge + a * u + 20 + a * top, 0, -2});
  EXPECT_NEAR(catenary.force()[0], -300 * a, 1e-3);
  EXPECT_NEAR(catenary.lying_length(), 50, 1e-6);
}

TEST(Catenary, BridgesATrench)
{
  // Between its two rims the line has the tension that it has on the level, w a = w b cosh(u).
  const double a = 50, u = 0.2, b = a / std::cosh(u), top = std::acosh(1 + 18 / a);
  Line line = chain(30 + 2 * b * std::sinh(u) + 20 + a * std::sinh(top));
  const double rim = 30 + 2 * b * u;
  line.bed = {{-1e3, -20}, {30, -20}, {30.01, -29}, {rim - 0.01, -29}, {rim, -20}, {1e3, -20}};
  const Catenary catenary(line, {rim + 20 + a * top, 0, -2});
  EXPECT_NEAR(catenary.force()[0], -300 * a, 1e-3);
  EXPECT_NEAR(catenary.lying_length(), 50, 1e-6);
}

TEST(Catenary, HasTheForceOfItsEnergyOverAnyBed)
{
  std::mt19937 generator(2);
  const auto between = [&](double low, double high)
  { return low + (high - low) * static_cast<double>(generator()) / std::mt19937::max(); };
  for (int i = 0; i < 300; ++i)
  {
    const Vector3 fairlead{between(60, 150), 0, between(-6, 2)};
    Line line = chain(norm(fairlead - Vector3{0, 0, -20}) * between(0.99, 1.05),
                      std::pow(10, between(6, 9)));
    line.bed = {{-1e3, -20}, {0, -20}};
    while (line.bed.back().x < 200)
      line.bed.push_back({line.bed.back().x + between(5, 40), between(-23, -17)});
    const Catenary catenary(line, fairlead);
    for (const Vector3 &axis : {Vector3{1, 0, 0}, {0, 0, 1}})
      EXPECT_NEAR((Catenary(line, fairlead - 1e-5 * axis).energy() -
                   Catenary(line, fairlead + 1e-5 * axis).energy()) /
                      2e-5,
                  dot(catenary.force(), axis), 1e-4 * catenary.tension())
          << i;

    const std::vector<Vector3> points = catenary.points(100);
    ASSERT_EQ(points.size(), 202U);
    for (std::size_t k = 1; k < line.bed.size(); ++k)
      for (const auto &[x, y, z] : points)
        if (const Position a = line.bed[k - 1], b = line.bed[k]; a.x <= x && x <= b.x)
        {
          ASSERT_GT(z, a.y + (b.y - a.y) * (x - a.x) / (b.x - a.x) - 1e-3) << i;
        }
  }
}
} // namespace
} // namespace pontoon::testing
