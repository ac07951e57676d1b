#include "base/limits.h"
#include "input/tables/table.h"
#include "input/text/text.h"
#include "support/refusal.h"
#include "support/savings.h"

#include <random>

namespace pontoon::testing
{
namespace
{
Table bed_from(const std::string &bytes, const std::string &column = {}, bool is_metric = true)
{
  return parse_table(bytes, "bed.csv",
                     {{"Position column", {}, {"x"}},
                      {"Depth column", column, {"depth"}},
                      length_unit(is_metric ? 9.81 : 1)});
}

void expect_the_bed(const std::string &bytes, const std::string &column = {})
{
  SCOPED_TRACE(bytes);
  const Table table = bed_from(bytes, column);
  ASSERT_EQ(table.x.size(), 3U);
  const double x[] = {0, 10.5, 1200}, depth[] = {1.25, 0.875, -0.5};
  for (std::size_t row = 0; row < 3; ++row)
  {
    EXPECT_DOUBLE_EQ(table.x[row], x[row]);
    EXPECT_DOUBLE_EQ(table.values[row], depth[row]);
  }
}

TEST(Table, ReadsEveryWayOfSavingAlike)
{
  for (const std::string &bytes : savings("x,depth\n0,1.25\n10.5,0.875\n1200,-0.5\n"))
    expect_the_bed(bytes);
  for (const char *bytes : {
           "0 1.25\n10.5 0.875\n1200 -0.5",
           "0\t\t1.25\n10.5\t0.875\n 1200 \t -5e-1",
           "0, 1.25,\n\n10.5, 0.875,\n,,\n1200, \u22120.5,\n",
           "n, x, depth\n1, 0, 1.25\n2, 10.5, 0.875\n3, 1200, -0.5\n",
           "x;depth\n0;1,25\n10,5;0,875\n1.200;-0,5",
           "sep=;\nx;depth\n0;1,250\n10,500;0,875\n1\u00a0200,0;-0,5",
           "0,0 1,25\n10,5 0,875\n1200 -0,5",
           "\"x\",\"depth\"\n\"0\",\"1.25\"\n\"10.5\",\"0.875\"\n\"1,200\",\"-0.5\"",
           "\"x\",\"depth\"\n\"0\",\"1,25\"\n\"10,5\",\"0,875\"\n\"1200\",\"-0,5\"",
           "| x | depth |\n|---|---|\n| 0 | 1.25 |\n| 10.5 | 0.875 |\n| 1200 | -0.5 |",
           "\tbed.txt\n3 rows from 0 to 1200, 4-10\n\nx depth\n \n0 1.25 \n10.5 0.875\n1200 -0.5",
           "# depth x\n1.25 0 # the inlet\n0.875 10.5\n% toe\n-0.5 1.2D3",
           "x,depth\n1200,-0.5\n10.5,0.875\n10.5,0.875\n0,1.25",
           "x [km],depth (cm)\n0,125\n0.0105,87.5\n1.2,-50",
           "x;depth\nm;mm\n0;1250\n10,5;875\n1200;-500",
           "X_M DEPTH_CM\n0 125\n10.5 87.5\n1200 -50",
           "x,depth,note\n0,1.25,\"buoy,\n1,2\"\n10.5,0.875,\n1200,-0.5,quay",
           "x,depth,note\n0,1.25,12\" pile\n10.5,0.875,\"a \"\"b\"\", c\"\n1200,-0.5,8\" pile",
           "\"Bay\" survey\nx,depth\n=\"0\",'1.25\n10.5, \"0.875\" \n1200,-0.5",
           ",distance,h\n0,0,1.25\n1,10.5,0.875\n2,1200,-0.5",
           "site,x,y,depth,note\nA,0,7,1.25,\nB 2,10.5,NaN,0.875,\"soft, wet\"\nC,1200,7,-0.5,dry",
       })
    expect_the_bed(bytes);
}

TEST(Table, PicksAColumnByNameOrNumber)
{
  const std::string survey = "x  G4_M  G5 [m]\n0 9 1.25\n10.5 9 0.875\n1200 8 -0.5\n";
  for (const char *choice : {"3", "g5", "G5 [m]"})
    expect_the_bed(survey, choice);
  EXPECT_EQ(bed_from(survey, "G4").values.back(), 8);
  EXPECT_TRUE(bed_from(survey, "G4").warnings.empty());
  EXPECT_TRUE(mentions(bed_from(survey).warnings.at(0), {"several columns", "Depth column"}));
  EXPECT_TRUE(mentions(refusal_of([&] { bed_from(survey, "G6"); }), {"'G6'", "1 to 3", "'G4_M'"}));
  EXPECT_TRUE(mentions(refusal_of([&] { bed_from(survey, "1"); }), {"Position column"}));
}

TEST(Table, KnowsUnitsInAnyCommonSpelling)
{
  for (const std::string header :
       {"Distance (m)  Water depth (ft)", "x depth\nmeters feet", "x (m)\tdepth (ft MLLW)",
        "x\tdepth (ft.)", "x\tDepth in Feet", "x\tdepth/ft", "X_M\tDEPTH_FT", "x\tDepthFt",
        "x\tdepth\uff08ft\uff09", "x\tdepth (below MLLW) [US survey feet]", "x\tdepth, feet",
        "x\tdepth [']", "# Depths in feet\nx\tdepth [feet]"})
  {
    const bool has_tabs = text::contains(header, "\t");
    const Table table = bed_from(header + (has_tabs ? "\n0\t30\n1200\t12" : "\n0 30\n1200 12"));
    EXPECT_EQ(table.x.back(), 1200) << header;
    EXPECT_DOUBLE_EQ(table.values[0], 9.144) << header;
    EXPECT_EQ(text::join(table.warnings), "") << header;
  }
  EXPECT_DOUBLE_EQ(bed_from("x (nautical miles),depth (fathoms)\n1,10\n2,5").values[0], 18.288);
  EXPECT_TRUE(mentions(bed_from("x,depth (cubits)\n0,2\n1,3").warnings.at(0), {"'cubits'"}));
  EXPECT_TRUE(
      mentions(bed_from("Soundings in feet\nx,depth\n0,2\n1,3").warnings.at(0), {"[feet]"}));
}

TEST(Table, RefusesCodesForNoDataButNotADepthLikeOne)
{
  for (const std::string code :
       {"-99", "-32768", "32767", "9999", "99999", "-999.99", "1e20", "-3.4e38"})
    EXPECT_TRUE(mentions(refusal_of([&] { bed_from("x,depth\n0,10\n5," + code + "\n9,10"); }),
                         {"bed.csv:3", "no data"}));
  EXPECT_EQ(bed_from("0,999\n9,10").values[0], 999);
  EXPECT_EQ(bed_from("0,1500\n5,999\n9,400").values[1], 999);
}

TEST(Table, ConvertsUnitsOnlyIfGravityShowsThoseOfTheCase)
{
  EXPECT_EQ(length_unit(32.2), 0.3048);
  EXPECT_EQ(bed_from("x [ft],depth [ft]\n0,2\n1,3", "", false).values.back(), 3);
  EXPECT_TRUE(mentions(refusal_of([] { bed_from("x [m],depth [cm]\n0,2\n1,3", "", false); }),
                       {"different units"}));
}

TEST(Table, NamesTheLineOfAGapOrADoubt)
{
  const std::vector<std::pair<std::string, Parts>> flaws = {
      {"x,depth\n0,1\n1,NaN\n2,1", {"bed.csv:3", "gap", "'NaN'"}},
      {"x,depth\n0,\n1,2\n2,1", {"bed.csv:2", "gap"}},
      {"0,1\n1,2\nnan,nan", {"bed.csv:3", "gap"}},
      {"0,1\n#N/A,2\n2,1", {"bed.csv:2", "gap"}},
      {"0,1\n1,-9999\n2,1", {"bed.csv:2", "gap"}},
      {"0\t1\t5\n1\t\t5\n2\t1\t5", {"bed.csv:2", "gap"}},
      {"0 1 5\n1   5\n2 1 5", {"bed.csv:2", "missing"}},
      {"x,depth\nabout 0,1\n1,2\n2,1", {"bed.csv:2", "'about 0'"}},
      {"0,1\n1,2\nca. 2,1", {"bed.csv:3", "'ca. 2'"}},
      {"0,1\n1,2.o\n2,1", {"bed.csv:2", "'2.o'"}},
      {"0,1\n1,2\nsecond survey\n2,1", {"bed.csv:3", "text between"}},
      {"x,depth\n0,0,1,25\n10,5,0,75", {"bed.csv:2", "semicolons"}},
      {"0\t1,250\n10\t1,500", {"bed.csv:1", "1250", "1.25"}},
      {"0,1\n2,1\n1,3\n3,1", {"bed.csv:3", "Sort"}},
      {"0,1\n1,1\n1,2", {"bed.csv:3", "line 2"}},
      {"x,depth\n0,1", {"fewer than two"}},
      {"x,depth\n", {"no rows"}},
      {" \n", {"empty"}}};
  for (const auto &flaw : flaws)
    EXPECT_TRUE(mentions(refusal_of([&] { bed_from(flaw.first); }), flaw.second)) << flaw.first;
  EXPECT_TRUE(mentions(bed_from("0,1\n1,2\nTotal,3").warnings.at(0), {"bed.csv:3", "skipped"}));
}

TEST(Table, GivesBackRandomNumbersInRandomDialects)
{
  std::mt19937 random(7);
  for (int trial = 0; trial < 200; ++trial)
  {
    const std::string separator = Parts{",", ";", "\t", "  "}[random() % 4];
    const std::string mark = separator != "," && random() % 2 == 0 ? "," : ".";
    std::string bytes =
        random() % 2 == 0 ? "Survey of 3 May 2021\n\nx" + separator + "depth\n" : "";
    std::vector<double> depths(2 + random() % 400);
    for (std::size_t row = 0; row < depths.size(); ++row)
    {
      depths[row] = static_cast<double>(random() % 4000) / 4 - 100;
      bytes += std::to_string(row) + separator;
      bytes += replace_all(std::to_string(depths[row]), ".", mark) + '\n';
    }
    ASSERT_EQ(bed_from(bytes).values, depths) << bytes;
  }
}
} // namespace
} // namespace pontoon::testing
