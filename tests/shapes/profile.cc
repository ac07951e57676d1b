#include <pontoon/base/profile.h>

#include "support/refusal.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace pontoon::testing
{
namespace
{
using Numbers = std::vector<double>;

Profile in_x(const std::string &expression)
{
  return Profile::formula(expression, {"x", "y"}, "Basin/Depth");
}

Numbers sorted_kinks(const std::string &expression, Interval x)
{
  Numbers kinks = in_x(expression).kinks(x);
  std::sort(kinks.begin(), kinks.end());
  return kinks;
}

TEST(Profile, EvaluatesFormulas)
{
  EXPECT_DOUBLE_EQ(in_x("1 \u2212 X**2 + Cos(PI*y)")(3, 1), -9);
  EXPECT_DOUBLE_EQ(in_x("-x^2")(3), -9);
  EXPECT_DOUBLE_EQ(in_x("if(x <= 1, 2, log(exp(3)))*sech(0)")(2), 3);
  EXPECT_FALSE(in_x("y").is_constant());
  for (const char *half : {"0.5", "0,5", "1/2"})
  {
    EXPECT_TRUE(in_x(half).is_constant());
    EXPECT_EQ(in_x(half)(7), 0.5);
  }
}

TEST(Profile, RefusesFormulasThatWouldMislead)
{
  EXPECT_TRUE(mentions(refusal_of([] { in_x("1 - 0,5*x"); }), {"decimals with a point"}));
  EXPECT_TRUE(mentions(refusal_of([] { in_x("x = 1"); }), {"single '='"}));
  EXPECT_TRUE(mentions(refusal_of([] { in_x("20 < x <= 30 ? 0.5 : 1"); }), {"&&"}));
  EXPECT_EQ(in_x("20 < x && x <= 30 ? (x > 1) == 1 : x < 2")(25), 1);
  EXPECT_TRUE(mentions(refusal_of([] { in_x("1 + z"); }), {"\"z", "x and y"}));
  EXPECT_TRUE(mentions(refusal_of([] { in_x("1/0"); }), {"no finite value"}));
  EXPECT_TRUE(mentions(refusal_of([] { in_x("sqrt(x - 1)").bounds({0, 2}); }), {"at x = 0"}));
}

TEST(Profile, FindsCornersAndStepsInAnyUnits)
{
  for (const double unit : {1e-3, 1.0, 4e3})
  {
    const Numbers kinks = sorted_kinks(fmt::format("min(1, 2 - x/{0}/11.01) + 0.01*abs(x/{0} - 20) "
                                                   "+ if(x/{0} < 33.3, 0, 0.1) + 0.05*sin(x/{0})",
                                                   unit),
                                       {0, 40 * unit});
    ASSERT_EQ(kinks.size(), 3U);
    EXPECT_NEAR(kinks[0] / unit, 11.01, 1e-9);
    EXPECT_NEAR(kinks[1] / unit, 20, 1e-9);
    EXPECT_NEAR(kinks[2] / unit, 33.3, 1e-9);
  }
  EXPECT_EQ(sorted_kinks("sqrt(2 + sin(3*x)) + max(x, -1)", {0, 40}), Numbers());
  EXPECT_EQ(sorted_kinks("abs(x)", {0, 1}), Numbers());
  EXPECT_NEAR(in_x("abs(x - 0.31234)").bounds({0, 1}).begin, 0, 1e-12);
}

TEST(Profile, JoinsATablesPointsAndContinuesLevel)
{
  const Profile bed = Profile::table({0, 1, 2, 4}, {1, 2, 3, -5});
  EXPECT_EQ(bed(-1), 1);
  EXPECT_EQ(bed(0.25), 1.25);
  EXPECT_EQ(bed(9), -5);
  EXPECT_EQ(bed.kinks({0, 5}), (Numbers{2, 4}));
  EXPECT_EQ(bed.bounds({0.5, 3}).begin, -1);
  EXPECT_EQ(bed.bounds({0.5, 3}).end, 3);
  EXPECT_TRUE(Profile::table({0, 1}, {2, 2}).is_constant());
}
} // namespace
} // namespace pontoon::testing
