#include "input/text/calendar.h"

#include <gtest/gtest.h>

namespace pontoon::testing
{
namespace
{
std::string in_full(const std::string &text, bool day_first = false)
{
  const std::optional<Stamp> stamp = Stamp::parse(text, true);
  return stamp ? format_stamp(stamp->seconds(day_first).value_or(0), stamp->has_date) : "none";
}

TEST(Stamp, ReadsOneMomentInManySpellings)
{
  for (const char *text :
       {"2021-05-04 13:30", "2021-05-04T13:30:00Z", "2021/05/04 13:30:00.000", "2021 05 04 13 30",
        "4 May 2021 13:30 UTC", "04-May-2021 13:30:00", "May 4, 2021 1:30 PM", "04.05.2021 13:30",
        "5/4/21 1:30 pm", "2021-05-04T15:30+02:00", "2021-05-04 08:30 -0500", "202105041330",
        "20210504T133000Z", "20210504 13:30", "2021-05-04 16:30 GMT+3", "4. May 2021, 13:30",
        "05/04/2021 01:30:00.0 PM"})
    EXPECT_EQ(in_full(text), "2021-05-04 13:30:00") << text;
  EXPECT_EQ(in_full("4/5/2021", true), "2021-05-04 00:00:00");
  EXPECT_EQ(in_full("12:05:01,25 AM"), "00:05:01.25");
  EXPECT_EQ(in_full("59:30.5"), "00:59:30.5");
  EXPECT_EQ(in_full("13/5/21 7", true), "2021-05-13 07:00:00");
}

TEST(Stamp, CountsFromTheStartOf1970)
{
  EXPECT_EQ(Stamp::parse("2023-11-14 22:13:20").value().seconds(false), 1.7e9);
  EXPECT_EQ(in_full("2020-02-29 24:00"), "2020-03-01 00:00:00");
}

TEST(Stamp, IsNoNumberAndNoDayThatDoesNotExist)
{
  for (const char *text : {"2021", "10.25", "1.200,5", "1e-05", "1 200", "20210504", "2021-02-29",
                           "2021-13-13", "10:60", "25:00", "2021-05-04 at noon", ""})
    EXPECT_EQ(in_full(text), "none") << text;
}
} // namespace
} // namespace pontoon::testing
