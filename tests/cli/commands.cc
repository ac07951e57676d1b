#include "driver/summary_file.h"
#include "driver/team.h"
#include "support/paths.h"
#include "support/refusal.h"
#include "support/results.h"

#include <gtest/gtest.h>

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

namespace pontoon::testing
{
namespace
{
namespace fs = std::filesystem;

const std::string quick = " case.prm --set Output/Report=false --set Model=sgn ";
const std::string two_ranks = "mpirun --allow-run-as-root --oversubscribe -q -n 2 ";
const std::string barge =
    " case.prm --set Output/Report=false --set Accuracy=draft "
    "--set Dimension=3 --set Basin/Width=2 --set 'Body/Near side=0.5' "
    "--set Potential/Degree=2 --set Body/Width=1 --set 'Output/Field interval=0.2' ";

/// The start of a command that runs on the mock in late_failure/.
std::string on_network_disk()
{
  return "env ASAN_OPTIONS=verify_asan_link_order=0 LD_PRELOAD='" +
         (build_directory() / "liblate_failure.so").string() + "' ";
}

/// Runs the executable as a user does: from a shell, in a directory that has the paper's case.
class CommandLine : public ::testing::Test
{
protected:
  CommandLine() { fs::copy(source_directory() / "prm/paper/solitary.prm", scratch / "case.prm"); }

  pid_t launch(const std::string &arguments, const std::string &launcher = {},
               const fs::path &executable = build_directory() / "pontoon") const
  {
    // A rank that is aborted leaves its scratch directory behind, so that goes inside this one.
    const std::string line =
        "export TMPDIR=\"$PWD\"; exec " + launcher + "\"$0\" " + arguments + " >.out 2>.err";
    const pid_t child = fork();
    if (child == 0)
    {
      if (chdir(scratch.path().c_str()) == 0)
        execl("/bin/sh", "sh", "-c", line.c_str(), executable.c_str(), nullptr);
      _exit(127);
    }
    return child;
  }

  /// The exit status, or minus the signal.
  int wait_for(pid_t child)
  {
    int status = 0;
    waitpid(child, &status, 0);
    output = read_file(scratch / ".out");
    errors = read_file(scratch / ".err");
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
  }

  int pontoon(const std::string &arguments, const std::string &launcher = {})
  {
    return wait_for(launch(arguments, launcher));
  }

  int signal_once_there(const std::string &arguments, const std::string &file, int signal)
  {
    const pid_t child = launch(arguments);
    for (int waited = 0; waited < 60000 && !exists(scratch / file); ++waited)
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    kill(child, signal);
    return wait_for(child);
  }

  Summary summary_in(const std::string &directory) const
  {
    return summary_from_json(read_file(scratch / directory / "summary.json"));
  }

  ScratchDirectory scratch;
  std::string output;
  std::string errors;
};

TEST_F(CommandLine, DescribesItself)
{
  for (const auto &[arguments, words] : {std::pair{"--help", "Exit status"},
                                         {"--version", "pontoon 1."},
                                         {"plugins", "harmonic"},
                                         {"parameters --format JSON", "\"Field interval\""}})
  {
    EXPECT_EQ(pontoon(arguments), 0) << errors;
    EXPECT_TRUE(contains(output, words)) << output;
  }
}

TEST_F(CommandLine, RefusesBadInputAndWritesNothing)
{
  for (const auto &[arguments, words] : {std::pair{"chek case.prm", "check"},
                                         {"run case.prm --resum", "--resum"},
                                         {"case.prm -o out --set Body/Draft=2", "Body/Draft"}})
  {
    EXPECT_EQ(pontoon(arguments), 2);
    EXPECT_TRUE(contains(errors, words)) << errors;
  }
  EXPECT_FALSE(exists(scratch / "out"));
}

TEST_F(CommandLine, ChecksWithoutWriting)
{
  EXPECT_EQ(pontoon("check --set Body/Draft=0.7 case.prm --output out"), 0) << errors;
  EXPECT_TRUE(contains(output, "0.7") && contains(output, "unknowns")) << output;
  EXPECT_FALSE(exists(scratch / "out"));
}

TEST_F(CommandLine, RunsIntoADirectoryWithAnyName)
{
  const std::string name = "l'été, \"1\" #2";
  ASSERT_EQ(pontoon(quick + R"(--output "l'été, \"1\" #2")"), 0) << errors;
  EXPECT_TRUE(contains(output, "Run-up on the front face")) << output;
  for (const char *file : {"parameters.prm", "gauges.csv", "forces.csv", "diagnostics.csv",
                           "surface.csv", "geometry.json", "solution.pvd", "checkpoint"})
    EXPECT_TRUE(exists(scratch / name / file)) << file;
  EXPECT_NEAR(figure(summary_in(name), "reflected_amplitude"), 0.4 * 0.6008, 0.002);
}

TEST_F(CommandLine, FindsTheSameErrorsOnOneCoreAndOnTwo)
{
  const std::string command = "case.prm --keys --set Model=sgn --set Output/Report=false -o ";
  ASSERT_EQ(pontoon(command + "one", "env OMP_NUM_THREADS=1 "), 0) << errors;
  ASSERT_EQ(pontoon(command + "two", "env OMP_NUM_THREADS=2 "), 0) << errors;
  EXPECT_TRUE(contains(output, "bodies[0].runup_front") && contains(output, "±")) << output;
  EXPECT_EQ(differences(scratch / "one", scratch / "two"), "");
}

TEST_F(CommandLine, SaysWhenTheKeelComesOutOfTheWater)
{
  EXPECT_EQ(pontoon("case.prm -q -o out --set Output/Report=false --set Accuracy=draft "
                    "--set Wave/Amplitude=0.6 --set Body/Draft=0.2 --set 'Body/Dry keel=stop'"),
            3);
  EXPECT_EQ(output, "");
  EXPECT_TRUE(contains(errors, "keel")) << errors;
  EXPECT_EQ(summary_in("out").status, Status::stopped);
}

TEST_F(CommandLine, LosesNothingToSignalsOrAFullDisk)
{
  const std::string slow = quick + "--set 'End time=200' --set 'Output/Checkpoint interval=3' ";
  const std::string again = slow + "-o broken --resume";
  ASSERT_EQ(pontoon(slow + "-o whole"), 0) << errors;

  // The shell's limit on the size of a file stands in for a full disk.
  EXPECT_EQ(pontoon(again, "sh -c 'ulimit -f 200; exec \"$@\"' sh "), 1);
  EXPECT_TRUE(contains(errors, "Cannot write")) << errors;
  EXPECT_FALSE(exists(scratch / "broken/summary.json"));

  EXPECT_EQ(signal_once_there(again, "broken/fields/solution-00007.vtu", SIGKILL), -SIGKILL);
  EXPECT_EQ(signal_once_there(again, "broken/fields/solution-00011.vtu", SIGTERM), 1);
  EXPECT_EQ(summary_in("broken").status, Status::interrupted);
  EXPECT_EQ(pontoon(again), 0) << errors;
  EXPECT_EQ(differences(scratch / "whole", scratch / "broken"), "");
}

TEST_F(CommandLine, ReportsAWriteThatFailsOnlyOnClosing)
{
  const std::string preload = on_network_disk() + "FAILING_FILE=";
  for (const std::string file : {"summary.json", "gauges.csv", "surface.csv"})
  {
    EXPECT_EQ(pontoon(quick + "--overwrite -o out", preload + file + ' '), 1) << file;
    EXPECT_TRUE(contains(errors, "Cannot write out/" + file)) << errors;
    EXPECT_FALSE(exists(scratch / "out/summary.json")) << file;
  }
  EXPECT_EQ(pontoon("sweep" + quick + "--vary Body/Length=2,3 -o many", preload + ".jsonl "), 1);
}

TEST_F(CommandLine, SynchronizesTheFolderAfterEachCheckpointAndTheSummary)
{
  ASSERT_EQ(pontoon(quick + "-o out", on_network_disk() + "SYNC_LOG=log "), 0) << errors;
  const std::string log = read_file(scratch / "log"), folder = fs::canonical(scratch / "out");
  for (const char *file : {"/checkpoint.next.partial\n", "/summary.json.partial\n"})
    EXPECT_TRUE(contains(log, file + folder + '\n')) << log;
}

TEST_F(CommandLine, SweepsThreeDimensionsAlikeWithAnyNumberOfJobs)
{
  // They are large enough for Trilinos.
  const std::string command = "sweep" + barge +
                              "--set 'End time=0.1' --set Refinement=2 --keep-runs --set "
                              "'Output/Field interval=0' --vary Dimension=2,3,3.0 ";
  EXPECT_EQ(pontoon(command + "--jobs 1 -o one"), 0) << errors;
  EXPECT_EQ(pontoon(command + "--jobs 3 -o three"), 0) << errors;
  EXPECT_TRUE(contains(output, "3 of 3 cases finished")) << output;
  EXPECT_EQ(differences(scratch / "one/runs", scratch / "three/runs"), "");
}

TEST_F(CommandLine, RefusesWorkBeyondItsMemory)
{
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "AddressSanitizer takes more addresses than any limit leaves.";
#endif
  write_atomically(scratch / "case.prm", R"(
    set Model = pot
    set End time = 600
    set Basin/Length = 300
    set Basin/Depth = 10
    set Basin/Left end = open
    set Basin/Right end = open
    set Wave/Type = regular
    set Wave/Amplitude = 0.2
    set Wave/Period = 7
    set Body/Left face = 170
    set Body/Length = 12
    set Body/Draft = 3
    set Output/Field interval = 0
  )");
  const std::string wide = " case.prm -o out --set Dimension=3 --set Basin/Length=8000 "
                           "--set Basin/Width=8000 --set Body/Width=20 ";
  for (const auto &[limit, arguments] : {std::pair("-v", "run" + wide),
                                         {"-d", "check" + wide},
                                         {"-v", "compare" + wide + "--set Body/Freeboard=2"},
                                         {"-v", "converge" + wide},
                                         {"-v", "sweep" + wide + "--vary Body/Draft=2,3"},
                                         {"-v", "response case.prm -o out --periods 0.3,5"}})
  {
    EXPECT_EQ(
        pontoon(arguments, std::string("sh -c 'ulimit ") + limit + " 8000000; exec \"$@\"' sh "), 2)
        << arguments;
    EXPECT_TRUE(contains(errors, "of memory")) << errors;
    EXPECT_FALSE(exists(scratch / "out"));
  }
}

const std::string open_sea = R"(
set Dimension = 3
set Accuracy = draft
set Basin/Depth = infinite
set Output/Report = false
subsection Body
  set Left face = 10
  set Length = 4
  set Width = 3
  set Draft = 1
  set Motion = free heave
end
)";

const std::string second_box = " --set 'Body 2/Left face=30' --set 'Body 2/Length=4' --set 'Body "
                               "2/Width=3' --set 'Body 2/Draft=1'";

TEST_F(CommandLine, WritesADatasetThatXarrayReads)
{
  save(scratch / "sea.prm", open_sea);
  ASSERT_EQ(pontoon("response sea.prm -o out --periods 4,6 --headings 50,0" + second_box), 0)
      << errors;
  EXPECT_TRUE(mentions(read_file(scratch / "out/Hydrostatics_1.dat"),
                       {"XF = 32 - XG = 32", "Displacement = 12"}));
  const int status = std::system(("/usr/bin/python3 -B '" +
                                  (source_directory() / "tests/response/read_dataset.py").string() +
                                  "' '" + (scratch / "out").string() + "'")
                                     .c_str());
  if (WEXITSTATUS(status) == 77)
    GTEST_SKIP() << "It needs python3-xarray.";
  EXPECT_EQ(status, 0);
}

TEST_F(CommandLine, WritesNoFilesOfALevelSeaForAQuay)
{
  save(scratch / "sea.prm", open_sea + "set Basin/Length = 16\nset Basin/Width = 9\nset Basin/Left "
                                       "end = open\nset Basin/Sides = open\n");
  ASSERT_EQ(pontoon("response sea.prm -o out --periods 6 --set Basin/Depth=5"), 0) << errors;
  EXPECT_FALSE(exists(scratch / "out/response.nc") || exists(scratch / "out/response.1"));
  EXPECT_TRUE(mentions(read_file(scratch / "out/response.json"),
                       {"level and open", "\"drift_moment_z\":"}));
}

TEST_F(CommandLine, ChecksSweepsAndConvergesAScan)
{
  save(scratch / "sea.prm", open_sea);
  EXPECT_EQ(pontoon("check sea.prm --periods 4"), 0) << errors;
  EXPECT_TRUE(mentions(output, {"boundary elements", "volume of 12"}));
  EXPECT_EQ(pontoon("check sea.prm --periods 0.01"), 2);

  ASSERT_EQ(pontoon("sweep sea.prm -o out --periods 2,4 --vary Body/Draft=1,2 --figure "
                    "resonance_period_heave"),
            0)
      << errors;
  EXPECT_TRUE(mentions(output, {"resonance_period_heave", " 2.8", " 3.4"}));

  ASSERT_EQ(pontoon("converge sea.prm -o out --periods 4 --levels 3"), 0) << errors;
  EXPECT_TRUE(mentions(output, {"max_heave", "errors of its main figures are within"}));
}

TEST_F(CommandLine, KeepsThePeriodsOfAnInterruptedScan)
{
  const pid_t child =
      launch("response case.prm -o out --periods 1:9:0.001 --set 'Basin/Right end=open'");
  const auto has_solved_some = [&]
  { return exists(scratch / ".err") && contains(read_file(scratch / ".err"), " left"); };
  for (int waited = 0; waited < 6000 && !has_solved_some(); ++waited)
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  kill(child, SIGINT);
  EXPECT_EQ(wait_for(child), 1) << errors;
  EXPECT_TRUE(contains(read_file(scratch / "out/response.json"), "\"interrupted\""));
  auto table = read_columns(scratch / "out/response.csv");
  EXPECT_EQ(table["period"].back(), 9);
  EXPECT_GT(table["period"].front(), 1);
  EXPECT_NEAR(std::hypot(table["reflection"].front(), table["transmission"].front()), 1, 1e-3);
}

TEST_F(CommandLine, CallsLibcatalystWhereThatIsInstalled)
{
  fs::create_directories(scratch / "lib/catalyst");
  fs::create_symlink(build_directory() / "tests/mock/libcatalyst.so.3",
                     scratch / "lib/libcatalyst.so.3");
  write_atomically(scratch / "script.py", "options = None\n");
  const std::string command = quick + "--set Catalyst/Scripts=script.py --set Catalyst/Interval=10 "
                                      "--set 'Catalyst/Arguments=-a b'",
                    installed = "env CATALYST_IMPLEMENTATION_PATHS=lib/catalyst ";

  // The mock prints each tree, and runs no script.
  EXPECT_EQ(pontoon(command, installed), 1);
  EXPECT_TRUE(contains(summary_in("output").failures.at(0), "has run no script"));
  for (const char *line :
       {"initialize catalyst_load/implementation paraview", "pontoon_catalyst/prelude.py",
        "initialize catalyst/scripts/script1/args/1 b", "execute catalyst/state/timestep 3",
        "execute catalyst/state/time 25",
        "channels/surface/data/topologies/cells/elements/shape line",
        "channels/fluid/data/fields/velocity/values/z", "channels/bodies/data/state/fields/depth 1",
        "finalize"})
    EXPECT_TRUE(contains(output, line)) << line;

  EXPECT_EQ(pontoon(command, installed + "CATALYST_IMPLEMENTATION_NAME=missing "), 2);
  EXPECT_TRUE(contains(errors, "libcatalyst-paraview.so")) << errors;
}

TEST_F(CommandLine, RanksGiveOneMessageForAnErrorOfTheFirst)
{
  EXPECT_EQ(pontoon(barge + "-o case.prm/out", two_ranks), 1);
  EXPECT_TRUE(contains(errors, "Cannot write")) << errors;
  EXPECT_EQ(errors.find("Cannot write"), errors.rfind("Cannot write")) << errors;
}

TEST_F(CommandLine, AnErrorOnOneRankEndsThoseThatWaitForIt)
{
  // The test starts its own program on two ranks, where it takes this branch.
  if (const Communicator world = Communicator::world(); world.size() > 1)
    Team(world).together(
        [&]
        {
          if (world.rank() == 1)
            throw std::runtime_error("Out of luck.");
          world.sum(1);
        });

  const std::string program = fs::canonical("/proc/self/exe");
  EXPECT_EQ(wait_for(launch("'--gtest_filter=*.AnErrorOnOneRank*'", two_ranks, program)), 1);
  EXPECT_TRUE(contains(errors, "Error on rank 1: Out of luck.")) << errors;
}

TEST_F(CommandLine, OneRankAndTwoAgree)
{
  const std::string meeting =
      barge + "--set Accuracy=standard --set 'Wave/Position=17' --set 'End time=1' --set "
              "'Output/Field interval=0' --set 'Potential/Corner levels=1' ";
  ASSERT_EQ(pontoon(meeting + "-o one"), 0) << errors;
  ASSERT_EQ(pontoon(meeting + "-o two", two_ranks), 0) << errors;
  for (const auto &[file, column, tolerance] : {std::tuple("gauges.csv", "G2", 1e-6),
                                                {"gauges.csv", "G3", 1e-6},
                                                {"forces.csv", "body1_force_x", 1e-4}})
  {
    const auto one = read_columns(scratch / "one" / file).at(column);
    const auto two = read_columns(scratch / "two" / file).at(column);
    ASSERT_EQ(one.size(), two.size());
    for (std::size_t row = 0; row < one.size(); ++row)
      ASSERT_NEAR(one[row], two[row], tolerance * 0.4) << column;
  }
}

TEST_F(CommandLine, RanksAgreeOnAllThatActsOnTheSurface)
{
  const std::string small = R"(
    set Model = pot
    set Dimension = 3
    set Accuracy = draft
    set Gravity = 1
    set Basin/Depth = 1
    set Output/Field interval = 0
    set Output/Report = false
    set Output/Check resolution = false
    set Body/Length = 1.5
    set Body/Width = 1.5
  )";

  // It breaks, lays the keel dry and floods the deck.
  const std::string violent = R"(
    set End time = 7
    set Basin/Length = 24
    set Basin/Width = 2
    set Wave/Type = solitary
    set Wave/Amplitude = 0.5
    set Wave/Position = 10
    set Body/Left face = 14
    set Body/Near side = 0
    set Body/Draft = 0.1
    set Body/Freeboard = 0.3
  )";
  const std::string open = R"(
    set End time = 3
    set Potential/Degree = 3
    set Refinement = 0.5
    set Basin/Length = 8
    set Basin/Width = 5
    set Basin/Left end = open
    set Basin/Sides = open
    set Wave/Type = regular
    set Wave/Amplitude = 0.05
    set Wave/Period = 7
    set Wave/Ramp time = 1
    set Body/Left face = 1
    set Body/Draft = 0.3
    set Body/Motion = free
    set Body/Centre height = -0.1
  )";
  for (const std::string &flow :
       {violent, open + "set Body/Drag coefficient = 0.5", open + "set Wave/Heading = 25"})
  {
    SCOPED_TRACE(flow);
    write_atomically(scratch / "case.prm", small + flow);
    ASSERT_EQ(pontoon("case.prm --overwrite -o one"), 0) << errors;
    ASSERT_EQ(pontoon("case.prm --overwrite -o two", two_ranks), 0) << errors;
    EXPECT_LT(figure(summary_in("two"), "mass_drift"), 1e-12);
    EXPECT_EQ(summary_in("one").notes, summary_in("two").notes);
    for (const char *file : {"surface.csv", "diagnostics.csv"})
    {
      const auto two = read_columns(scratch / "two" / file);
      for (const auto &[name, one] : read_columns(scratch / "one" / file))
        ASSERT_TRUE(std::isnan(one.back()) ||
                    std::abs(one.back() - two.at(name).back()) < 1e-5 + 1e-4 * std::abs(one.back()))
            << name << ": " << one.back() << ' ' << two.at(name).back();
    }
  }
}

TEST_F(CommandLine, ACheckpointOfTwoRanksServesOne)
{
  ASSERT_EQ(pontoon(barge + "-o out --set 'End time=0.2'", two_ranks), 0) << errors;
  ASSERT_EQ(pontoon(barge + "-o out --set 'End time=0.4' --resume"), 0) << errors;
  const std::string index = read_file(scratch / "out/solution.pvd");
  EXPECT_TRUE(contains(index, "solution-00001.pvtu") && contains(index, "solution-00002.vtu"));
  EXPECT_TRUE(exists(scratch / "out/fields/solution-00001.1.vtu"));
  EXPECT_LT(figure(summary_in("out"), "energy_drift"), 1e-3);
}
} // namespace
} // namespace pontoon::testing
