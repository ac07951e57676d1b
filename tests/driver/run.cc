#include "driver/checkpoint.h"
#include "driver/output_folder.h"
#include "driver/summary_file.h"
#include "support/analytic_model.h"
#include "support/paths.h"
#include "support/results.h"

#include <gtest/gtest.h>

#include <sys/inotify.h>
#include <unistd.h>

#include <array>
#include <future>

namespace pontoon::testing
{
PONTOON_REGISTER(AnalyticModel, "analytic", "A flow given by formulas.");

namespace
{
namespace fs = std::filesystem;

std::vector<double> step_ends(const std::vector<Override> &overrides)
{
  const ScratchDirectory scratch;
  Case simulation = analytic_case(overrides).with({{"Output/Directory", scratch.path()}});
  run(simulation);
  return analytic_model(simulation).step_ends;
}

TEST(TimeLoop, DividesTheWayToEachLandingTimeEqually)
{
  const std::vector<double> ends = step_ends({{"End time", "1"}, {"Output/Field interval", "0.7"}});
  const std::vector<double> expected{0.175, 0.35, 0.525, 0.7, 0.85, 1};
  ASSERT_EQ(ends.size(), expected.size());
  for (std::size_t i = 0; i < ends.size(); ++i)
    EXPECT_DOUBLE_EQ(ends[i], expected[i]);
  EXPECT_EQ(ends.back(), 1);
}

TEST(TimeLoop, TakesNoExtraStepForRoundOff)
{
  EXPECT_EQ(
      step_ends({{"End time", "2.1"}, {"Output/Field interval", "0.3"}, {"Analytic/Step", "0.1"}})
          .size(),
      21U);
}

TEST(TimeLoop, StepsDoNotDependOnCheckpointsRecordsOrFiles)
{
  const std::vector<double> plain = step_ends({});
  EXPECT_EQ(step_ends({{"Output/Checkpoint interval", "3.3"}, {"Output/Record interval", "0.7"}}),
            plain);
  EXPECT_EQ(figure(run_without_files(analytic_case()), "steps"), plain.size());
}

TEST(TimeLoop, StopsAtACollapsingStep)
{
  const Summary summary = run_without_files(analytic_case({{"Analytic/Fault", "collapse"}}));
  EXPECT_EQ(summary.status, Status::stopped);
  EXPECT_TRUE(contains(summary.reason, "collapsed"));
}

TEST(TimeLoop, RunsCasesOnSeveralThreads)
{
  const auto runup = [](const char *amplitude)
  {
    return figure(run_without_files(analytic_case({{"Wave/Amplitude", amplitude}})),
                  "bodies[0].runup_front");
  };
  std::future<double> other = std::async(std::launch::async, runup, "0.2");
  EXPECT_NEAR(runup("0.4"), 0.64, 1e-6);
  EXPECT_NEAR(other.get(), 0.32, 1e-6);
}

TEST(SummaryFile, GivesBackWhatWasWritten)
{
  Summary summary = run_without_files(analytic_case({{"Analytic/Fault", "range"}}));
  summary.notes.emplace_back("\"Quoted\" \\ text");
  const std::string text = summary_to_json(summary);
  const Summary read = summary_from_json(text);
  EXPECT_EQ(read.status, Status::stopped);
  EXPECT_EQ(read.figures.size(), summary.figures.size());
  EXPECT_EQ(summary_to_json(read), text);
}

/// Runs in directories of one scratch directory.
class Runs : public ::testing::Test
{
protected:
  ~Runs() override { request_interrupt(false); }

  Case make(const std::string &name, const std::vector<Override> &overrides = {}) const
  {
    return analytic_case({{"Output/Directory", scratch / name},
                          {"Output/Checkpoint interval", "4"},
                          {"Output/Field interval", "5"}})
        .with(overrides);
  }

  Summary start(const std::string &name, const std::vector<Override> &overrides = {},
                const RunOptions &options = {}) const
  {
    Case simulation = make(name, overrides);
    return run(simulation, options);
  }

  Summary resume(const std::string &name, const std::vector<Override> &overrides = {}) const
  {
    RunOptions options;
    options.resume = true;
    return start(name, overrides, options);
  }

  void crash(const std::string &name, double time) const
  {
    Case simulation = make(name);
    analytic_model(simulation).crash_time = time;
    EXPECT_THROW(run(simulation), std::runtime_error);
  }

  /// The message with which resuming is refused. Nothing may change then.
  std::string refusal(const std::string &name, const std::vector<Override> &overrides = {}) const
  {
    const auto before = results_in(scratch / name);
    try
    {
      resume(name, overrides);
    }
    catch (const InputError &error)
    {
      EXPECT_TRUE(results_in(scratch / name) == before);
      return error.what();
    }
    return "accepted";
  }

  void flip_a_bit(const std::string &name) const
  {
    std::string content = read_file(scratch / name);
    content[content.size() / 2] ^= 1;
    write_atomically(scratch / name, content);
  }

  ScratchDirectory scratch;
};

TEST_F(Runs, AStoppedRunKeepsItsResults)
{
  const Summary summary =
      start("out", {{"Analytic/Fault", "range"}, {"Analytic/Fault time", "15"}});
  EXPECT_EQ(summary.status, Status::stopped);
  EXPECT_EQ(summary.reason, "The keel is dry.");
  EXPECT_NEAR(figure(summary, "bodies[0].runup_front"), 0.64, 1e-6);
  EXPECT_TRUE(contains(doubt(summary, "transmitted_amplitude"), "lower bound"));
  EXPECT_EQ(read_columns(scratch / "out/gauges.csv")["time"].back(), 15);
  EXPECT_TRUE(contains(read_file(scratch / "out/summary.json"), "\"stopped\""));
}

TEST_F(Runs, ResumingAfterACrashGivesTheSameFiles)
{
  start("whole");
  for (const double time : {0.1, 4.1, 11., 24.9})
  {
    const std::string name = std::to_string(time);
    crash(name, time);
    EXPECT_EQ(resume(name).status, Status::finished);
    EXPECT_EQ(differences(scratch / "whole", scratch / name), "") << time;
  }
}

TEST_F(Runs, ResumingAfterASignalGivesTheSameFiles)
{
  start("whole");
  Case simulation = make("out");
  analytic_model(simulation).interrupt_time = 9.7;
  const Summary summary = run(simulation);
  EXPECT_EQ(summary.status, Status::interrupted);
  EXPECT_NEAR(read_columns(scratch / "out/gauges.csv")["time"].back(), figure(summary, "time"),
              0.05);

  request_interrupt(false);
  resume("out");
  EXPECT_EQ(differences(scratch / "whole", scratch / "out"), "");
}

TEST_F(Runs, ResumingAFinishedRunOrNoneAtAllGivesTheSameFiles)
{
  start("whole");
  resume("out");
  EXPECT_EQ(differences(scratch / "whole", scratch / "out"), "");
  resume("out");
  EXPECT_EQ(differences(scratch / "whole", scratch / "out"), "");
}

TEST_F(Runs, ResumingMayExtendTheEndTimeButNotShortenIt)
{
  start("whole");
  start("out", {{"End time", "10"}});
  EXPECT_TRUE(contains(refusal("out", {{"End time", "5"}}), "already reached"));
  resume("out");
  EXPECT_EQ(differences(scratch / "whole", scratch / "out"), "");
}

TEST_F(Runs, AChangedCaseIsNamed)
{
  start("out");
  EXPECT_TRUE(
      contains(refusal("out", {{"Body/Draft", "0.7"}}), "Body/Draft was 0.5, and is now 0.7"));
  EXPECT_TRUE(contains(
      refusal("out", {{"Body 2/Left face", "30"}, {"Body 2/Length", "1"}, {"Body 2/Draft", "0.1"}}),
      "number of bodies"));
}

TEST_F(Runs, AChangedRecordIsNamed)
{
  start("out");
  flip_a_bit("out/diagnostics.csv");
  EXPECT_TRUE(contains(refusal("out"), "diagnostics.csv"));
}

TEST_F(Runs, ADamagedCheckpointIsNamedAndThePreviousOneUsed)
{
  start("whole");
  crash("out", 13);
  flip_a_bit("out/checkpoint");
  ::testing::internal::CaptureStderr();
  resume("out");
  EXPECT_TRUE(contains(::testing::internal::GetCapturedStderr(), "checkpoint is damaged"));
  EXPECT_EQ(differences(scratch / "whole", scratch / "out"), "");

  flip_a_bit("out/checkpoint");
  flip_a_bit("out/checkpoint.previous");
  EXPECT_TRUE(contains(refusal("out"), "checkpoint.previous is damaged"));
}

TEST_F(Runs, EveryTruncationOfACheckpointIsFound)
{
  Checkpoint checkpoint;
  std::vector<double> values{1, -0., 1e-310};
  checkpoint.section("part")("values", values);
  checkpoint.save(scratch.path(), false);
  const std::string whole = read_file(scratch / "checkpoint");

  std::vector<double> restored;
  Checkpoint::read(scratch / "checkpoint").section("part")("values", restored);
  EXPECT_EQ(restored, values);
  for (std::size_t length = 0; length < whole.size(); ++length)
  {
    write_atomically(scratch / "short", whole.substr(0, length));
    EXPECT_THROW(Checkpoint::read(scratch / "short"), InputError) << length;
  }
}

TEST_F(Runs, EarlierResultsMoveAsideAndOtherFilesStay)
{
  start("whole");
  start("out");
  write_atomically(scratch / "out/notes.txt", "mine");
  start("out", {{"Wave/Amplitude", "0.2"}});
  start("out");
  EXPECT_EQ(differences(scratch / "whole", scratch / "out/earlier/1"), "");
  EXPECT_TRUE(exists(scratch / "out/earlier/2/summary.json"));

  RunOptions options;
  options.overwrite = true;
  start("out", {}, options);
  EXPECT_FALSE(exists(scratch / "out/earlier/3"));
  EXPECT_EQ(differences(scratch / "whole", scratch / "out"), "notes.txt ");
}

TEST_F(Runs, OverwritingDeletesOnlyWhatPontoonWrote)
{
  fs::create_directory(scratch / "out");
  write_atomically(scratch / "out/gauges.csv", "measured");
  {
    const OutputFolder folder(scratch / "out");
    write_atomically(folder / "plugin.csv", "a plugin's");
  }
  RunOptions options;
  options.overwrite = true;
  start("out", {}, options);
  EXPECT_EQ(read_file(scratch / "out/earlier/1/gauges.csv"), "measured");
  EXPECT_EQ(read_file(scratch / "out/earlier/1/plugin.csv"), "a plugin's");
}

TEST_F(Runs, ARefusedCaseMovesNothing)
{
  start("out");
  EXPECT_THROW(start("out", {{"Analytic/Fault", "refusal"}}), InputError);
  EXPECT_FALSE(exists(scratch / "out/earlier"));
}

TEST_F(Runs, TwoCannotShareADirectory)
{
  {
    const OutputFolder other(scratch / "out");
    EXPECT_THROW(start("out"), InputError);
  }
  EXPECT_EQ(start("out").status, Status::finished);
}

/// On SMB a locked file cannot be read or written through any other descriptor.
TEST_F(Runs, TheLockedFileIsNotOpenedAgain)
{
  OutputFolder folder(scratch / "out");
  const int events = inotify_init1(IN_NONBLOCK);
  ASSERT_GE(inotify_add_watch(events, (folder / ".pontoon").c_str(), IN_OPEN), 0);
  const auto was_opened = [&]
  {
    std::array<char, 4096> buffer{};
    return read(events, buffer.data(), buffer.size()) > 0;
  };
  folder.set_aside({}, false);
  write_atomically(folder / "plugin.csv", "a plugin's");
  folder.note_results();
  EXPECT_FALSE(was_opened());
  EXPECT_EQ(read_file(folder / ".pontoon"), "plugin.csv\n");
  EXPECT_TRUE(was_opened());
  close(events);
}

TEST_F(Runs, TheWrittenCaseRepeatsTheRunEvenIntoItsOwnDirectory)
{
  write_atomically(scratch / "bed.csv", "x,depth\n0,1\n45,1\n");
  start("out", {{"Basin/Depth file", scratch / "bed.csv"}});
  fs::remove(scratch / "bed.csv");
  for (const char *name : {"copy", "out"})
  {
    Case again =
        Case::from_file(scratch / "out/parameters.prm", {{"Output/Directory", scratch / name}});
    run(again);
  }
  EXPECT_EQ(differences(scratch / "copy", scratch / "out"), "");
  EXPECT_EQ(differences(scratch / "copy", scratch / "out/earlier/1"), "");

  write_atomically(scratch / "bed.csv", "x,depth\n0,2\n45,2\n");
  start("out", {{"Basin/Depth file", scratch / "bed.csv"}});
  EXPECT_EQ(read_file(scratch / "out/inputs/bed.csv"), read_file(scratch / "bed.csv"));
  EXPECT_EQ(differences(scratch / "copy", scratch / "out/earlier/2"), "");
}
} // namespace
} // namespace pontoon::testing
