// The table of `sweep --cases`, as users save it.

#include "studies/case_table.h"
#include "output/files.h"
#include "support/paths.h"
#include "support/refusal.h"

#include <gtest/gtest.h>

namespace pontoon::testing
{
namespace
{
std::string cases_in(const std::string &content)
{
  const ScratchDirectory folder;
  write_atomically(folder / "seas.csv", content);
  std::string all;
  for (const std::vector<Override> &row : read_case_table(folder / "seas.csv").rows)
  {
    for (const auto &[key, value] : row)
      all.append(key).append("=").append(value).append(" ");
    all += '|';
  }
  return all;
}

TEST(CaseTable, HasTheSameCasesHoweverItIsLaidOut)
{
  for (const char *content :
       {"Wave/Significant height,Wave/Period\n2.5,8\n3,9.5\n",
        "Seas of 2024, site A\n\nWave/Significant height;Wave/Period\n2,5;8\n3;9,5\n",
        "sep=;\nWave/Significant height;Wave/Period\r\n2,5;8\r\n\r\n3;9,5",
        "Case,Wave/Significant height,Wave/Period,Comment\nA,2.5,8,calm\nB,3,9.5,\n",
        ",Wave/Significant height [m],Wave/Period (s)\n0,2.5,8\n1,3,9.5\n",
        "Wave/Significant height\tWave/Period\nm\ts\n2.5\t8\n3\t9.5\n",
        "Wave/Significant height   Wave/Period\n2.5   8\n3     9.5\n"})
    EXPECT_EQ(cases_in(content), "Wave/Significant height=2.5 Wave/Period=8 |"
                                 "Wave/Significant height=3 Wave/Period=9.5 |")
        << content;
}

TEST(CaseTable, MayHaveOneColumnOrWords)
{
  EXPECT_EQ(cases_in("Some periods\nWave/Period\n8\n9,5\n"), "Wave/Period=8 |Wave/Period=9.5 |");
  EXPECT_EQ(cases_in("Model,Accuracy\npot,draft\nsgn,fine\n"),
            "Model=pot Accuracy=draft |Model=sgn Accuracy=fine |");
  EXPECT_EQ(cases_in("Body/Mass,Time step\nauto,auto\n5,0.1\n"),
            "Body/Mass=auto Time step=auto |Body/Mass=5 Time step=0.1 |");
  EXPECT_EQ(cases_in("Line/Anchor,Line/Length\n\"10, 20\",50\n"),
            "Line/Anchor=10, 20 Line/Length=50 |");
}

TEST(CaseTable, NamesWhatItCannotRead)
{
  const auto refusal = [](const char *content) { return refusal_of([&] { cases_in(content); }); };
  EXPECT_TRUE(mentions(refusal("2.5,8\n3,9\n"), {"name the keys"}));
  EXPECT_TRUE(mentions(refusal("Wave/Amplitude,Wave/Period\n1,8\n2,\n"), {":3:", "Wave/Period"}));
  EXPECT_TRUE(mentions(refusal("Wave/Amplitude,Wave/Period\n1,8\n2,5,9\n"), {":3:", "quotes"}));
  EXPECT_TRUE(mentions(refusal("Wave/Amplitude [ft],Wave/Period\n1,8\n"), {"[ft]", "unit"}));
}
} // namespace
} // namespace pontoon::testing
