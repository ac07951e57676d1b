#include "support/paths.h"
#include "support/variations.h"

#include <dlfcn.h>

#include <future>
#include <locale>

namespace pontoon::testing
{
namespace
{
namespace fs = std::filesystem;

const std::string solitary = "set Model = sgn\n"
                             "set End time = 25\n"
                             "set Basin/Length = 45\n"
                             "set Basin/Depth = 1\n"
                             "subsection Wave\n"
                             "  set Type = solitary\n"
                             "  set Amplitude = 0.4\n"
                             "  set Position = 10\n"
                             "end\n";

/// The refusal of that file with more lines, the first of which is line 10.
std::string refusal_with(const std::string &lines)
{
  return refusal_of([&] { Case::from_text(solitary + lines); });
}

/// A user's wave, with a key of each type.
class Probe : public Wave
{
public:
  void declare(Parameters &parameters) override
  {
    parameters.add("Wave/Amplitude", amplitude, "Shared with built-in waves.", {-1, 1});
    parameters.add("Probe/Inner/Count", count, "A whole number.");
    parameters.add("Probe/Flag", flag, "A switch.");
    parameters.add("Probe/Label", label, "Text.");
    parameters.add("Probe/List", list, "Numbers.");
    parameters.add("Probe/Files", files, "Files.");
  }
  void prepare(const Setting &) override {}
  WaveScales scales() const override { return {0.1, 1, 10, 10, {}, {}}; }

  double amplitude = 0.125;
  std::optional<int> count;
  bool flag = false;
  std::string label = "plain";
  std::vector<double> list{1};
  std::vector<fs::path> files;
};

Registrations probe_named(const char *name)
{
  return {{Wave::kind, name, "A test.",
           []() -> std::unique_ptr<Plugin> { return std::make_unique<Probe>(); }}};
}

TEST(CaseInput, ErrorsNameLineKeyAndCure)
{
  const std::vector<std::pair<std::string, std::vector<std::string>>> slips = {
      {"set Gravty = 1", {"<text>:10", "'Gravty'", "Did you mean 'Gravity'"}},
      {"set Amplitude = 1", {"<text>:10", "Did you mean 'Wave/Amplitude'"}},
      {"subsection Bdy\nset Draft = 1\nend", {"<text>:11", "Did you mean 'Body/Draft'"}},
      {"set Basin/Colour = blue", {"Depth, Depth column", "Right end"}},
      {"set Model = swe", {"<text>:10: Model", "pot, sgn, sv"}},
      {"set Wave/Position = 70", {"<text>:10: Wave/Position", "between 0 and 45"}},
      {"set End time =", {"End time", "not set"}},
      {"set Wave/Type =", {"Wave/Type", "not set", "solitary"}},
      {"set Potential/Laplace solver = fast\nset Model = pot", {"fast", "direct"}},
      {"set Output/Directory = run#2", {"<text>:10", "'run#2'", "double quotes"}},
      {"set Time step = 1e-9", {"<text>:10: Time step", "limit"}},
      {"set Basin/Length = 1e12", {"limit"}}};
  for (const auto &[lines, parts] : slips)
    EXPECT_TRUE(mentions(refusal_with(lines), parts));
  EXPECT_TRUE(
      mentions(refusal_of([] { basin_with({"Gravity=0"}); }), {"--set: Gravity", "above 0"}));
  EXPECT_TRUE(mentions(refusal_of([] { parse_override("Gravity"); }), {"Key=value"}));
}

TEST(CaseInput, WarnsOfRepeatedAndIgnoredKeys)
{
  EXPECT_EQ(warnings_of(Case::from_text(solitary, {{"End time", "3"}})), "");
  const Case simulation = Case::from_text(solitary + "set end_time = 3e1#longer\n"
                                                     "set Wave/Seed = 4\n"
                                                     "set Shallow water/Compatibility = Energy\n",
                                          {{"model", "POT"}});
  EXPECT_EQ(simulation.value("END TIME"), "30");
  EXPECT_TRUE(mentions(warnings_of(simulation),
                       {"line 2 and on line 10", ":11: Wave/Seed: It is ignored", "'jonswap'",
                        ":12: Shallow water/Compatibility", "the model 'sgn' or 'sv',"}));
}

TEST(CaseInput, ListingsAreParameterFiles)
{
  const ScratchDirectory scratch;
  const Case expected = Case::from_text(solitary);
  for (const auto &[format, name] :
       {std::pair{ListingFormat::prm, "all.prm"}, {ListingFormat::json, "all.json"}})
  {
    save(scratch / name, list_parameters(format));
    const Case simulation = Case::from_file(
        save(scratch / "case.prm", "include " + std::string(name) + '\n' + solitary));
    EXPECT_EQ(simulation.contents().fingerprint, expected.contents().fingerprint);
    EXPECT_EQ(warnings_of(simulation), "");
  }
  EXPECT_TRUE(mentions(list_parameters(ListingFormat::markdown, {}, {}, probe_named("probe")),
                       {"| `End time` | required |", "## Probe/Inner", "(probe) A switch."}));
  EXPECT_TRUE(
      mentions(list_plugins({}, {}, probe_named("probe")), {"sgn", "A test. (from the program)"}));
}

TEST(CaseInput, ItsParametersRepeatItFromAnotherFolder)
{
  const ScratchDirectory scratch;
  const fs::path home = scratch / "Jos\u00e9's \"best\" #1, 2";
  save(home / "a/bed #1.csv", "0 1\n45 0.9\n");
  save(home / "b/bed #1.csv", "anything");
  const Case first =
      Case::from_file(save(home / "case.prm", solitary + "set Wave/Type = probe\n"
                                                         "set Wave/Amplitude = -0,5\n"
                                                         "set Basin/Depth =\n"
                                                         "set Basin/Depth file = \"a/bed #1.csv\"\n"
                                                         "subsection Probe\n"
                                                         "  set Inner/Count = 1e3\n"
                                                         "  set Flag = True\n"
                                                         "  set List =\n"
                                                         "  set Files = \"b/bed #1.csv\"\n"
                                                         "end\n"),
                      {{"Probe/Label", "<b> \"#1\" \\"}}, probe_named("probe"));

  for (const DataFile &data : first.contents().data_files)
  {
    fs::create_directories((scratch / "run" / data.copy).parent_path());
    fs::copy_file(data.path, scratch / "run" / data.copy);
  }
  fs::remove_all(home);
  const Case second =
      Case::from_file(save(scratch / "run/parameters.prm", first.contents().parameters_text()), {},
                      probe_named("probe"));

  EXPECT_EQ(second.contents().fingerprint, first.contents().fingerprint);
  EXPECT_EQ(warnings_of(second), "");
  const auto &probe = dynamic_cast<const Probe &>(second.wave());
  EXPECT_EQ(probe.amplitude, -0.5);
  EXPECT_EQ(probe.count, 1000);
  EXPECT_TRUE(probe.flag);
  EXPECT_EQ(probe.label, "<b> \"#1\" \\");
  EXPECT_TRUE(probe.list.empty());
  EXPECT_EQ(probe.files.at(0).filename(), "2-bed _1.csv");

  save(scratch / "run/inputs/bed _1.csv", "0 1\n45 0.8\n");
  EXPECT_NE(second.with({}).contents().fingerprint, first.contents().fingerprint);
}

TEST(CaseInput, TheLocaleChangesNothing)
{
  struct German : std::numpunct<char>
  {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\3"; }
  };
  const Changes changes{"Basin/Length=1234.5", "Basin/Depth=1.5 - 0.0001*x"};
  const std::string expected = basin_with(changes).contents().parameters_text();
  const std::locale before = std::locale::global(std::locale(std::locale(), new German));
  const Case simulation = basin_with(changes);
  const std::string printed = simulation.contents().parameters_text();
  std::locale::global(before);
  EXPECT_EQ(printed, expected);
  EXPECT_DOUBLE_EQ(simulation.setting().depth({1000}), 1.4);
}

TEST(CaseInput, OneCaseMakesOthersOnSeveralThreads)
{
  const Case base = basin_with({"Basin/Depth=1 + x/100"});
  const auto depth_at_end = [&](int length) {
    return base.with({{"Basin/Length", std::to_string(length)}}).setting().depth_scale;
  };
  std::vector<std::future<double>> depths;
  for (int length = 10; length < 18; ++length)
    depths.push_back(std::async(std::launch::async, depth_at_end, length));
  for (int length = 10; length < 18; ++length)
    EXPECT_DOUBLE_EQ(depths[length - 10].get(), 1 + length / 100.0);
}

TEST(CaseInput, RefusesLibrariesThatAreNoPlugins)
{
  const ScratchDirectory scratch;
  Dl_info mathematics;
  ASSERT_NE(dladdr(dlsym(RTLD_DEFAULT, "cbrt"), &mathematics), 0);
  fs::copy_file(mathematics.dli_fname, scratch / "cut.so");
  fs::resize_file(scratch / "cut.so", 5000);

  const auto refusal = [](const fs::path &library)
  { return refusal_with("set Additional shared libraries = " + library.string()); };
  EXPECT_TRUE(
      mentions(refusal(scratch / "absent.so"), {":10: Additional shared", "does not exist"}));
  EXPECT_TRUE(mentions(refusal(save(scratch / "plugin.cc", "int a;")), {"not a shared library"}));
  EXPECT_TRUE(mentions(refusal(scratch / "cut.so"), {"cut short"}));
  EXPECT_TRUE(mentions(refusal(mathematics.dli_fname), {"registers no Pontoon plugin"}));
  EXPECT_TRUE(mentions(refusal_of([] { Case::from_text(solitary, {}, probe_named("Solitary")); }),
                       {"the wave 'solitary'", "clashes"}));
}
} // namespace
} // namespace pontoon::testing
