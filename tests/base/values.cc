#include <pontoon/base/profile.h>

#include "base/numbers.h"
#include "base/text.h"
#include "base/values.h"
#include "support/refusal.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <random>

namespace pontoon::testing
{
namespace
{
using Numbers = std::vector<double>;

TEST(Values, NumbersMayBeSpeltAsPeopleDo)
{
  for (const char *text :
       {"-1.5", "\u22121.5", "\u20131.5", "-1,5", "-15E-1", "-.15d1", "\"-1.5\""})
    EXPECT_EQ(values::number(text, {}), -1.5) << text;
  EXPECT_EQ(values::number("1.500", {}), 1.5);
  EXPECT_EQ(values::number("0,500", {}), 0.5);
  EXPECT_EQ(values::number("+12 500", {}), 12500);
  EXPECT_EQ(values::integer("1e3", {}), 1000);
  EXPECT_TRUE(values::boolean("True"));
  EXPECT_EQ(values::choice("Free_Heave", {"fixed", "free heave"}), 1U);
}

TEST(Values, RefusalsGiveTheCure)
{
  const auto refusal = [](const char *text, Range range = {})
  { return refusal_of([&] { values::number(text, range); }); };
  for (const char *text : {"nan", "inf", "1e999", "0x10", "1.2.3", "1 2", "--1", "+-1", ""})
    EXPECT_TRUE(mentions(refusal(text), {"not a finite number"})) << text;
  EXPECT_TRUE(mentions(refusal("1,500"), {"1.5 or 1500"}));
  EXPECT_TRUE(mentions(refusal("45 m"), {"no unit"}));
  EXPECT_TRUE(mentions(refusal("0", Range::positive()), {"above 0"}));
  EXPECT_TRUE(mentions(refusal("4", {2, 3}), {"from 2 to 3"}));
  EXPECT_TRUE(mentions(refusal_of([] { values::integer("2.5", {}); }), {"whole number"}));
  EXPECT_TRUE(mentions(refusal_of([] { values::integer("1e12", {}); }), {"too large"}));
  EXPECT_TRUE(mentions(refusal_of(
                           [] {
                             values::choice("sng", {"pot", "sgn", "sv"});
                           }),
                       {"Did you mean 'sgn'", "pot, sgn, sv"}));
}

TEST(Values, ListsTellSeparatorsFromDecimalCommas)
{
  std::vector<std::string> warnings;
  for (const char *text : {"2.5, 7", "2.5,7", "2.5 7", "2,5; 7", "[2.5, 7]", "2.5, 7,"})
    EXPECT_EQ(values::numbers(text, {}, warnings), (Numbers{2.5, 7})) << text;
  EXPECT_EQ(values::numbers("1,2,3", {}, warnings), (Numbers{1, 2, 3}));
  EXPECT_TRUE(warnings.empty());
  EXPECT_EQ(values::numbers("10,20", {}, warnings), (Numbers{10, 20}));
  EXPECT_EQ(warnings.size(), 1U);
  for (const char *text : {"2,5", "2,5 7,5", "2,5, 7"})
    EXPECT_TRUE(
        mentions(refusal_of([&] { values::numbers(text, {}, warnings); }), {"decimal mark"}));
}

TEST(Values, WhatIsPrintedReadsBackUnchanged)
{
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 2000; ++trial)
  {
    const double number =
        std::ldexp(static_cast<double>(random() >> 11U), static_cast<int>(random() % 200) - 150);
    ASSERT_EQ(values::number(format_number(number), {}), number);

    std::vector<std::string> names(2);
    for (std::string &name : names)
      for (std::size_t size = 1 + random() % 5; size > 0; --size)
        name += "a \"',;#\\="[random() % 9];
    const std::string list =
        text::quote_if_needed(names[0], true) + ", " + text::quote_if_needed(names[1], true);
    ASSERT_EQ(values::names(list), names) << list;
    ASSERT_EQ(text::find_unquoted("set Key = " + list + " # note", "#"), list.size() + 11) << list;
  }
}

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
