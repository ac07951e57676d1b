// These run the real ParaView, with no display. It takes seconds to start, so most share a process.
#include <pontoon/base/errors.h>
#include <pontoon/driver/run.h>

#include "support/paths.h"
#include "support/results.h"

#include <gtest/gtest.h>

#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <fstream>
#include <future>

namespace pontoon::testing
{
namespace
{
namespace fs = std::filesystem;

fs::path pipeline(const std::string &name)
{
  return source_directory() / "catalyst/pipelines" / name;
}
fs::path helper(const std::string &name)
{
  return source_directory() / "tests/catalyst/scripts" / name;
}
std::string quote(const fs::path &path)
{
  return '"' + path.string() + '"';
}

std::string join(const std::vector<fs::path> &scripts)
{
  std::string text;
  for (const fs::path &script : scripts)
    text += (text.empty() ? "" : ", ") + quote(script);
  return text;
}

/// A shell command, whose standard output can be read while it runs.
class Command
{
public:
  explicit Command(const std::string &line) : stream(popen(line.c_str(), "r"), pclose) {}

  std::string read(int until = EOF)
  {
    std::string text;
    for (int c = 0; (c = std::fgetc(stream.get())) != EOF && c != until;)
      text += static_cast<char>(c);
    return text;
  }

  int status()
  {
    const int code = pclose(stream.release());
    return WIFEXITED(code) ? WEXITSTATUS(code) : -1;
  }

private:
  std::unique_ptr<FILE, int (*)(FILE *)> stream;
};

class Catalyst : public ::testing::Test
{
protected:
  static void SetUpTestSuite() { unsetenv("DISPLAY"); }

  /// Five frames of the cookbook's case, before the wave meets the body.
  Case make(const std::vector<fs::path> &scripts, const std::vector<Override> &more = {}) const
  {
    std::vector<Override> overrides{{"Model", "sgn"},
                                    {"Accuracy", "draft"},
                                    {"End time", "4"},
                                    {"Output/Directory", output},
                                    {"Catalyst/Scripts", join(scripts)}};
    overrides.insert(overrides.end(), more.begin(), more.end());
    return Case::from_file(cookbook, overrides);
  }

  Summary solve(const std::vector<fs::path> &scripts, const std::vector<Override> &more = {}) const
  {
    Case simulation = make(scripts, more);
    return run(simulation);
  }

  fs::path script(const std::string &body, const std::string &name = "script.py") const
  {
    std::ofstream(scratch / name) << "from paraview import catalyst, simple; import sys\n"
                                     "options = catalyst.Options()\n"
                                  << body << '\n';
    return scratch / name;
  }

  template <typename Action>
  static std::string refusal(const Action &action)
  try
  {
    action();
    return "nothing is refused";
  }
  catch (const InputError &error)
  {
    return error.what();
  }

  /// Runs scripts/user.py in pvpython.
  static Command user(const std::string &arguments)
  {
    return Command("env -u DISPLAY PYTHONDONTWRITEBYTECODE=1 PYTHONPATH=" +
                   quote(source_directory() / "catalyst") +
                   " LD_LIBRARY_PATH=" + quote(build_directory()) +
                   " LD_PRELOAD=libloopback.so pvpython --disable-registry " +
                   quote(helper("user.py")) + ' ' + arguments);
  }

  /// The last extract of `fluid` holds the model's own numbers, to the last bit.
  void expect_extract_of(const Flow &flow) const
  {
    auto extract = read_columns(output / "catalyst/fluid.csv");
    const Fields fields = flow.fields();
    EXPECT_EQ(extract["potential"], fields.potential);
    EXPECT_EQ(extract["pressure"], fields.pressure);
    ASSERT_EQ(extract["x"].size(), fields.points.size());
    for (std::size_t n = 0; n < fields.points.size(); ++n)
    {
      ASSERT_EQ((Vector3{extract["x"][n], extract["z"][n], extract["y"][n]}), fields.points[n]);
      ASSERT_EQ((Vector3{extract["u"][n], extract["w"][n], extract["v"][n]}), fields.velocity[n]);
    }
  }

  const ScratchDirectory scratch;
  const fs::path output = scratch / "l'été 1";
  const fs::path cookbook = source_directory() / "prm/cookbook/in_situ.prm";
  const std::vector<std::string> none{};
};

#define EXPECT_SAYS(text, part) EXPECT_PRED2(contains, text, part)

TEST_F(Catalyst, LeavesTheSignalsToTheRun)
{
  const auto handler = +[](int) {};
  for (const int number : {SIGINT, SIGTERM})
    std::signal(number, handler);
  solve({pipeline("extracts.py")});
  for (const int number : {SIGINT, SIGTERM})
    EXPECT_EQ(std::signal(number, SIG_DFL), handler);
}

TEST_F(Catalyst, ExtractsHoldTheValuesOfEveryModel)
{
  for (const char *model : {"pot", "sgn", "sv"})
  {
    SCOPED_TRACE(model);
    Case simulation = make({pipeline("extracts.py"), helper("read_back.py")}, {{"Model", model}});
    EXPECT_EQ(run(simulation).failures, none);
    expect_extract_of(simulation.model());

    std::string text = read_file(output / "catalyst/extracts/surface_000004.csv");
    text.erase(std::remove(text.begin(), text.end(), '"'), text.end());
    std::ofstream(scratch / "surface.csv") << text;
    auto surface = read_columns(scratch / "surface.csv");
    ASSERT_GT(surface["level"].size(), 100U);
    EXPECT_EQ(surface["Time"].at(0), 4);
    for (std::size_t n = 0; n < surface["level"].size(); ++n)
      ASSERT_EQ(surface["level"][n], simulation.model().level({surface["Points:0"][n]}));
  }
}

TEST_F(Catalyst, ChannelsHoldMotionsAndTensions)
{
  const fs::path reader = script(R"py(bodies = simple.TrivialProducer(registrationName="bodies")
def catalyst_execute(info):
    bodies.UpdatePipeline(info.time)
    data = bodies.GetClientSideObject().GetOutputDataObject(0).GetFieldData()
    names = ["body1_surge", "body1_heave", "line1_tension"]
    with open(")py" + (scratch / "seen.csv").string() +
                                 R"py(", "w") as file:
        print(*names, sep=",", file=file)
        print(*(data.GetArray(name).GetValue(0) for name in names), sep=",", file=file))py");
  Case simulation = Case::from_file(
      source_directory() / "prm/cookbook/moored_breakwater.prm",
      {{"End time", "20"}, {"Output/Directory", output}, {"Catalyst/Scripts", quote(reader)}});
  EXPECT_EQ(run(simulation).failures, none);
  const auto records = read_columns(output / "forces.csv"),
             seen = read_columns(scratch / "seen.csv");
  EXPECT_EQ(seen.size(), 3U);
  for (const auto &[name, values] : seen)
    EXPECT_NEAR(values.at(0) / records.at(name).back(), 1, 1e-4) << name;
}

TEST_F(Catalyst, AFloodIsDrawnOverItsLand)
{
  const fs::path reader = script(R"py(bed = simple.TrivialProducer(registrationName="bed")
def catalyst_execute(info):
    bed.UpdatePipeline(info.time)
    data = bed.GetClientSideObject().GetOutputDataObject(0)
    with open(")py" + (scratch / "seen.csv").string() +
                                 R"py(", "w") as file:
        print("lowest,highest", file=file)
        print(*data.GetPointData().GetArray("height").GetRange(), sep=",", file=file))py");
  Case simulation =
      Case::from_file(source_directory() / "prm/validation/conical_island.prm",
                      {{"Model", "sv"},
                       {"End time", "0.05"},
                       {"Accuracy", "draft"},
                       {"Output/Directory", output},
                       {"Output/Report", "false"},
                       {"Catalyst/Interval", "0.05"},
                       {"Catalyst/Scripts", quote(reader) + ", " + quote(pipeline("flow.py"))}});
  EXPECT_EQ(run(simulation).failures, none);
  const auto seen = read_columns(scratch / "seen.csv");
  EXPECT_NEAR(seen.at("lowest").at(0), -0.32, 1e-12);
  EXPECT_NEAR(seen.at("highest").at(0), 0.305, 1e-12);
  EXPECT_TRUE(fs::exists(output / "catalyst/frames/flow_000001.png"));
}

TEST_F(Catalyst, FramesShowTheWaveMoving)
{
  const Summary summary =
      solve({pipeline("flow.py"), pipeline("arrows.py"), helper("read_back.py")},
            {{"Catalyst/Interval", "2"}, {"Wave/Position", "12"}});
  EXPECT_EQ(summary.failures, none);

  // The picture shows 8 < x < 37, and the wave's speed is sqrt(1.4).
  auto frames = read_columns(output / "catalyst/frames.csv");
  ASSERT_EQ(frames["crest"].size(), 3U);
  for (std::size_t n = 0; n < 3; ++n)
  {
    EXPECT_NEAR(8 + 29 * frames["crest"][n], 12 + 2 * n * std::sqrt(1.4), 0.2);
    EXPECT_GT(frames["hull"][n], 0.05);
  }
  EXPECT_TRUE(fs::exists(output / "catalyst/frames/arrows_000002.png"));
}

TEST_F(Catalyst, StateExportedFromTheFilesRunsUnchangedAndShowsTheNewRun)
{
  solve({}, {{"Output/Directory", scratch / "first"}, {"Wave/Amplitude", "0.1"}});
  Command paraview = user("export " + quote(scratch / "first"));
  const std::string log = paraview.read();
  ASSERT_EQ(paraview.status(), 0) << log;

  Case simulation = make({scratch / "first/exported.py", helper("read_back.py")});
  EXPECT_EQ(run(simulation).failures, none);
  expect_extract_of(simulation.model());
  EXPECT_TRUE(fs::exists(output / "catalyst/datasets/RenderView1_000004.png"));
}

TEST_F(Catalyst, LiveClientReceivesSteps)
{
  Command client = user("watch");
  client.read('@');
  const std::string port = client.read('\n');
  ASSERT_GT(std::atoi(port.c_str()), 0) << port;
  EXPECT_EQ(solve({pipeline("live.py")}, {{"Catalyst/Arguments", "--port " + port}}).failures,
            none);

  std::istringstream lines(client.read());
  std::map<int, double> crests;
  for (int step = 0; lines.ignore(10000, '@') >> step;)
    lines >> crests[step];
  EXPECT_GE(crests.size(), 3U) << lines.str();
  for (const auto &[step, crest] : crests)
    EXPECT_NEAR(crest, 10 + step * std::sqrt(1.4), 0.1) << lines.str();
}

TEST_F(Catalyst, PlainMistakesAreRefusedBeforeAnythingIsWritten)
{
  const auto check = [&](const fs::path &file) { return refusal([&] { make({file}); }); };
  EXPECT_SAYS(check(scratch / "absent.py"), "absent.py");
  EXPECT_SAYS(check(script("def broken(:")), "script.py:3");
  EXPECT_SAYS(check(script("", "state.pvsm")), "ends in .py");
  EXPECT_SAYS(check(script("simple.TrivialProducer(registrationName='fliud')")), "to 'fluid'");
  EXPECT_SAYS(check(script("simple.PVDReader(registrationName='grid', FileName='old.pvd')")),
              "script.py:3: the source 'grid' is no channel");
  EXPECT_FALSE(fs::exists(output));
}

TEST_F(Catalyst, ScriptThatDoesNotLoadIsRefusedBeforeTheSolve)
{
  const auto start = [&](const std::string &body)
  { return refusal([&] { solve({script(body)}); }); };
  EXPECT_SAYS(start("import no_such_module"), "line 3: ModuleNotFoundError");
  EXPECT_SAYS(start("sys.exit(0)"), "sys.exit(0)");
  EXPECT_SAYS(start("simple.TrivialProducer(registrationName='wa' + 'ter')"),
              "'water' is no channel");
  EXPECT_SAYS(start("simple.CreateExtractor('CSV', simple.FindSource('surface'))\n"
                    "options.ExtractsOutputDirectory = __file__ + '/below'"),
              "cannot create");
}

TEST_F(Catalyst, StateOfANewerParaViewRunsOrNamesBothVersions)
{
  const std::string newer = "import paraview\n"
                            "paraview.compatibility.major = 5; paraview.compatibility.minor = 13\n";
  const Summary summary = solve({script(newer + "options.GlobalTrigger = 'Time Step'")});
  EXPECT_TRUE(summary.status == Status::finished && summary.failures.empty());
  const std::string unknown = "paraview.compatibility.major = 9; options.GlobalTrigger = 'Moon'";
  EXPECT_SAYS(refusal([&] { solve({script(newer + unknown)}); }),
              "from ParaView 9.13, and Pontoon has ");
}

TEST_F(Catalyst, LaterFailureIsReportedAndSparesTheRunAndOtherScripts)
{
  const std::string later = "def catalyst_execute(info):\n  if info.time >= 2: ";
  const Summary summary = solve(
      {script(later + "1 / 0", "signal.py"), script(later + "sys.exit(0)", "exit.v2.py"),
       script(
           "simple.CreateExtractor('CSV', simple.FindSource('surface'))\n" + later +
               "import shutil; d = options.ExtractsOutputDirectory; shutil.rmtree(d); open(d, 'w')",
           "blocked.py"),
       pipeline("extracts.py")});
  EXPECT_EQ(summary.status, Status::finished);
  ASSERT_EQ(summary.failures.size(), 3U);
  EXPECT_SAYS(summary.failures[0], "signal.py failed at t = 2");
  EXPECT_SAYS(summary.failures[0], "line 4: ZeroDivisionError");
  EXPECT_SAYS(summary.failures[1], "sys.exit(0)");
  EXPECT_SAYS(summary.failures[2], "blocked.py failed at t = 2");
  EXPECT_TRUE(fs::exists(output / "catalyst/extracts/surface_000004.csv"));
  EXPECT_EQ(read_columns(output / "gauges.csv")["time"].back(), 4);
}

TEST_F(Catalyst, ResumedRunGoesOnCountingFrames)
{
  solve({pipeline("extracts.py")}, {{"End time", "2"}});
  Case simulation = make({pipeline("extracts.py")});
  RunOptions options;
  options.resume = true;
  EXPECT_EQ(run(simulation, options).failures, none);
  EXPECT_TRUE(fs::exists(output / "catalyst/extracts/surface_000004.csv"));
  EXPECT_FALSE(fs::exists(output / "catalyst/extracts/surface_000005.csv"));
}

TEST_F(Catalyst, RunsOnThreadsKeepTheirOwnData)
{
  const std::vector<fs::path> scripts{pipeline("extracts.py"), helper("read_back.py")};
  auto other = std::async(
      std::launch::async,
      [&] {
        return solve(scripts, {{"Output/Directory", scratch / "other"}, {"Model", "sv"}});
      });
  Case simulation = make(scripts);
  EXPECT_EQ(run(simulation).failures, none);
  EXPECT_EQ(other.get().failures, none);
  expect_extract_of(simulation.model());
}

TEST_F(Catalyst, RenderingWithoutAnyDisplayIsRefused)
{
  Command pontoon("env -u DISPLAY PATH=" + quote(scratch.path()) + ' ' +
                  quote(build_directory() / "pontoon") + ' ' + quote(cookbook) +
                  " --set Model=sv --output " + quote(output) + " 2>&1");
  EXPECT_SAYS(pontoon.read(), "Install the packages xvfb");
  EXPECT_EQ(pontoon.status(), 2);
}

TEST_F(Catalyst, TwoRanksDrawOneBasinAndShareAFailure)
{
  const fs::path failing = script("import os\ndef catalyst_execute(info):\n"
                                  "  if info.time > 0 and os.environ['OMPI_COMM_WORLD_RANK'] == "
                                  "'1': raise OSError('rank one')");
  std::ofstream(scratch / "barge.prm")
      << "set Model = pot\nset Dimension = 3\nset Accuracy = draft\nset End time = 0.5\nset "
         "Gravity = 1\n"
         "subsection Basin\n set Length = 14\n set Width = 3\n set Depth = 1\nend\n"
         "subsection Body\n set Left face = 10\n set Length = 2\n set Near side = 1\n"
         " set Width = 1\n set Draft = 0.5\nend\n"
         "subsection Wave\n set Type = solitary\n set Amplitude = 0.3\n set Position = 5\nend\n"
         "subsection Output\n set Report = false\nend\n"
         "subsection Catalyst\n set Interval = 0.5\n set Scripts = "
      << join({failing, pipeline("flow.py"), pipeline("extracts.py"), helper("read_back.py")})
      << "\nend\n";
  Command pontoon(
      "env -i PATH=/usr/bin:/bin mpirun --allow-run-as-root --oversubscribe --timeout 300 "
      "--mca btl self,vader -n 2 " +
      quote(build_directory() / "pontoon") + ' ' + quote(scratch / "barge.prm") + " --output " +
      quote(output) + " 2>&1");
  const std::string log = pontoon.read();
  EXPECT_EQ(pontoon.status(), 1);
  EXPECT_SAYS(log, "OSError: rank one");
  EXPECT_EQ(log.find("Error: The Catalyst"), log.rfind("Error: The Catalyst")) << log;

  // Each rank has one end of the basin.
  const std::vector<double> x = read_columns(output / "catalyst/fluid.csv")["x"];
  ASSERT_FALSE(x.empty());
  EXPECT_NEAR(*std::min_element(x.begin(), x.end()), 0, 1e-12);
  EXPECT_NEAR(*std::max_element(x.begin(), x.end()), 14, 1e-12);
  auto frames = read_columns(output / "catalyst/frames.csv");
  ASSERT_EQ(frames["crest"].size(), 2U);
  EXPECT_GT(frames["crest"][1], frames["crest"][0]);
}
} // namespace
} // namespace pontoon::testing
