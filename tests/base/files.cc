#include "base/limits.h"
#include "base/parameter_file.h"
#include "base/table.h"
#include "base/text.h"
#include "support/paths.h"
#include "support/refusal.h"

#include <random>

namespace pontoon::testing
{
namespace
{
using namespace std::string_literals;
using Parts = std::vector<std::string>;

std::string summarize(const Assignments &assignments)
{
  std::string summary;
  for (const Assignment &assignment : assignments)
    summary += std::to_string(assignment.line) + ' ' + text::fold(assignment.key) + '=' +
               assignment.value + '\n';
  return summary;
}

std::string settings_in(const std::string &bytes)
{
  return summarize(read_parameter_text(bytes, "case.prm", "/"));
}

std::string replace_all(std::string text, const std::string &from, const std::string &to)
{
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
    text.replace(at, from.size(), to);
  return text;
}

/// ASCII as UTF-16 or UTF-32.
std::string widen(const std::string &ascii, std::size_t zeros_before, std::size_t zeros_after)
{
  std::string wide;
  for (const char c : ascii)
    wide.append(zeros_before, '\0').append(1, c).append(zeros_after, '\0');
  return wide;
}

/// The ways in which editors save one text.
Parts savings(const std::string &clean)
{
  return {"\xef\xbb\xbf" + clean,
          "\xff\xfe" + widen(clean, 0, 1),
          "\xfe\xff" + widen(clean, 1, 0),
          widen(clean, 0, 1),
          "\xff\xfe\0\0"s + widen(clean, 0, 3),
          replace_all(clean, "\n", "\r\n"),
          replace_all(clean, "\n", "\r"),
          replace_all(clean, "\n", " \t\n"),
          clean.substr(0, clean.size() - 1),
          clean + "# Tiefe \xfc\x62\x65r Grund\n\x1a"};
}

const std::string clean_prm =
    "set End time = 25 # seconds\nsubsection Body\n  set Draft = 0.5\nend\n";

TEST(ParameterFile, ReadsEveryEncodingAndLineEndAlike)
{
  const std::string expected = "1 endtime=25\n3 body/draft=0.5\n";
  EXPECT_EQ(settings_in(clean_prm), expected);
  for (const std::string &bytes : savings(clean_prm))
    EXPECT_EQ(settings_in(bytes), expected);
  for (const char *space : {"\t", "\u00a0", "\xa0", "   "})
    EXPECT_EQ(settings_in(replace_all(clean_prm, " ", space)), expected);
  EXPECT_EQ(settings_in("Set END TIME=25\nSubSection body\nSET draft =0.5\nEnd"), expected);
}

TEST(ParameterFile, JoinsContinuedLinesAndKeepsQuotedText)
{
  EXPECT_EQ(settings_in("set A = 1 + \\\n  2\nset B = \"run #3\" # note\n# C:\\\nset C = it's"),
            "1 a=1 + 2\n3 b=\"run #3\"\n5 c=it's\n");
  EXPECT_EQ(settings_in("set File = caf\xe9.csv"), "1 file=caf\u00e9.csv\n");
}

TEST(ParameterFile, NamesTheLineOfEachSlip)
{
  const std::vector<std::pair<std::string, Parts>> slips = {
      {"set A = 1\nsubsection B\nset C = 1\n", {"case.prm:2", "never closed"}},
      {"set A = 1\nend\n", {"case.prm:2", "closes no subsection"}},
      {"\nLength = 3\n", {"case.prm:2", "set Key = value"}},
      {"set Length 3\n", {"case.prm:1", "set Key = value"}},
      {"# only a comment\n", {"case.prm", "empty"}},
      {"set A = 1\0\n"s + "set B = 2", {"not a text file"}},
      {"PK\x03\x04...", {"spreadsheet"}},
      {"\xff\xfe" + widen("set A = 1\nset", 0, 1) + "x", {"case.prm:2", "cut off"}},
      {"{\n\"A\": 1,\n\"B\": 2,\n}", {"case.prm:4", "not valid JSON"}},
      {"{\"Body\":\n[{\"Draft\": 1}]}", {"case.prm:1", "Body 2"}},
      {replace_all(std::string(50, '+'), "+", "{\"a\":"), {"nested"}}};
  for (const auto &slip : slips)
    EXPECT_TRUE(mentions(refusal_of([&] { settings_in(slip.first); }), slip.second));
}

TEST(ParameterFile, ReadsJsonWithLinesListsAndDealIiLayout)
{
  EXPECT_EQ(settings_in("{\"End_20time\": {\"value\": \"25\", \"pattern\": \"0\"}, // a comment\n"
                        "\"Body\": {\"Heave\":\u00a0\u22120.5, \"_note\": \"x\"},\n"
                        "\"List\": [1, 2.5], \"Pairs\": [[1, 2], [3, 4]],\n"
                        "\"Files\": [\"a,b\", \"c\"], \"List\": true}"),
            "1 endtime=25\n2 body/heave=-0.5\n3 list=1, 2.5\n3 pairs=1, 2; 3, 4\n"
            "4 files=\"a,b\", c\n4 list=true\n");
}

TEST(ParameterFile, ResolvesIncludesAgainstTheFileThatNamesThem)
{
  const ScratchDirectory scratch;
  save(scratch / "parts/body.prm", "include keel.json\n");
  save(scratch / "parts/keel.json", "{\"Draft file\": \"keel.csv\"}");
  const Assignments read = read_parameter_file(
      save(scratch / "case.prm", "subsection Body\ninclude parts\\body.prm\nend\n"));
  ASSERT_EQ(summarize(read), "1 body/draftfile=keel.csv\n");
  EXPECT_TRUE(std::filesystem::equivalent(read[0].directory, scratch / "parts"));
}

TEST(ParameterFile, RefusesWhatIsNoFileOrBeyondTheLimits)
{
  const ScratchDirectory scratch;
  save(scratch / "a.prm", "set A = 1\ninclude b.prm\n");
  save(scratch / "b.prm", "\n\ninclude ./a.prm\n");
  std::filesystem::resize_file(save(scratch / "huge.prm", ""), limits::parameter_file_bytes + 1);
  for (std::size_t i = 0; i <= limits::include_depth; ++i)
    save(scratch / ("deep" + std::to_string(i)), "include deep" + std::to_string(i + 1));
  save(scratch / "wide.prm", replace_all(std::string(200, '+'), "+", "include leaf\n"));
  save(scratch / "leaf", "set A = 1");

  const auto refusal = [&](const std::string &name)
  { return refusal_of([&] { read_parameter_file(scratch / name); }); };
  EXPECT_TRUE(mentions(refusal("a.prm"), {"b.prm:3", "cycle"}));
  EXPECT_TRUE(mentions(refusal("."), {"is a directory"}));
  EXPECT_TRUE(mentions(refusal("hugo.prm"), {"does not exist", "Did you mean 'huge.prm'"}));
  EXPECT_TRUE(mentions(refusal("huge.prm"), {"limit of 1 MiB"}));
  EXPECT_TRUE(mentions(refusal("deep0"), {"nested more than 16"}));
  EXPECT_TRUE(mentions(refusal("wide.prm"), {"wide.prm:101", "more than 100 includes"}));
}

Table bed_from(const std::string &bytes, const std::string &column = {}, bool is_metric = true)
{
  return parse_table(
      bytes, "bed.csv",
      {{"Position column", {}, {"x"}}, {"Depth column", column, {"depth"}}, is_metric});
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

TEST(Table, ConvertsUnitsOnlyInAMetricCase)
{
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
