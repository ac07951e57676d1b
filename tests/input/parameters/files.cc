#include "base/limits.h"
#include "input/parameters/parameter_file.h"
#include "input/text/text.h"
#include "support/paths.h"
#include "support/refusal.h"
#include "support/savings.h"

namespace pontoon::testing
{
namespace
{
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
  EXPECT_EQ(
      settings_in("# Het is een van de golven die over de dam gaan \xb5\nset A =\xa0\x96\x31"),
      settings_in("\nset A =\u00a0\u20131"));
  for (const char *bytes : {"set File = caf\xe9.csv", "set File = caf\u00e9.csv"})
    EXPECT_EQ(settings_in(bytes), "1 file=caf\u00e9.csv\n");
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
      {"\xff\xfe" + widen("set A = 1\nset", 0, 1) + "x", {"case.prm:2"}},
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
} // namespace
} // namespace pontoon::testing
