#include "input/text/values.h"
#include "input/text/numbers.h"
#include "input/text/text.h"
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
} // namespace
} // namespace pontoon::testing
