#include "base/memory.h"
#include "driver/progress.h"
#include "driver/summary_file.h"
#include "support/analytic_model.h"
#include "support/paths.h"
#include "support/results.h"
#include "support/running.h"

#include <gtest/gtest.h>

#include <unistd.h>

#include <csignal>

namespace pontoon::testing
{
namespace
{
namespace fs = std::filesystem;
using namespace std::chrono_literals;

/// From a time on it is deaf to the signal that it raises, as a library's call is.
class Stall : public Observer
{
public:
  static inline double time = HUGE_VAL;

  void observe(const Flow &flow) override
  {
    // One slow step makes the run remember its state.
    if (flow.time() >= time - 1 && !std::exchange(was_slow, true))
      std::this_thread::sleep_for(600ms);
    if (flow.time() < time)
      return;
    std::raise(SIGTERM);
    while (true)
      pause();
  }

private:
  bool was_slow = false;
};
PONTOON_REGISTER(Stall, "stall", "Never returns.");

TEST(Signals, EndARunThatDoesNotAnswerAndLoseNothing)
{
  const ScratchDirectory scratch;
  const auto run_in = [&](const std::string &name, bool resume)
  {
    Case simulation = analytic_case({{"Output/Directory", scratch / name}});
    RunOptions options;
    options.resume = resume;
    run(simulation, options);
  };
  run_in("whole", false);
  for (const double time : {0., 10.})
  {
    const std::string name = text(time);
    EXPECT_EXIT((Stall::time = time, catch_interrupts(), run_in(name, false)),
                ::testing::ExitedWithCode(1), "Interrupted: A signal ended the run");
    const Summary summary = summary_from_json(read_file(scratch / name / "summary.json"));
    EXPECT_EQ(summary.status, Status::interrupted);
    EXPECT_NEAR(figure(summary, "time"), time, 1);
    run_in(name, time > 0);
    EXPECT_EQ(differences(scratch / "whole", scratch / name), "");
  }
}

TEST(Progress, SpeaksWhileTheWorkIsSilent)
{
  ::testing::internal::CaptureStderr();
  {
    const Progress outer(true, "Waiting");
    std::atomic<bool> has_spoken = false;
    const Progress inner(true, 0, 8,
                         [&](double, std::int64_t)
                         {
                           has_spoken = true;
                           return "Meshing";
                         });
    while (!has_spoken)
      std::this_thread::sleep_for(10ms);
  }
  EXPECT_TRUE(contains(::testing::internal::GetCapturedStderr(), "0%  Meshing, "));
}

TEST(Memory, IsTheLeastThatTheControlGroupsAllow)
{
  const ScratchDirectory root;
  const auto put = [&](const std::string &file, const std::string &content)
  {
    fs::create_directories((root / file).parent_path());
    write_atomically(root / file, content);
  };
  EXPECT_EQ(control_group_memory(root.path()), HUGE_VAL);
  put("proc/self/cgroup", "5:cpu,cpuacct:/a\n4:memory:/batch\n0::/job/step\n");
  put("sys/fs/cgroup/job/step/memory.max", "max\n");
  put("sys/fs/cgroup/job/memory.max", "3000000000\n");
  EXPECT_EQ(control_group_memory(root.path()), 3e9);
  put("sys/fs/cgroup/memory/batch/memory.limit_in_bytes", "2000000000\n");
  EXPECT_EQ(control_group_memory(root.path()), 2e9);
}

TEST(Records, OfTooManyValuesAreRefused)
{
  std::string gauges = "1";
  for (int i = 1; i < 2000; ++i)
    gauges += ", " + text(1 + 0.005 * i);
  const Case often = analytic_case({{"Output/Record interval", "1e-5"}});
  try
  {
    often.with({{"Gauges/Positions", gauges}});
    FAIL();
  }
  catch (const InputError &error)
  {
    EXPECT_TRUE(contains(error.what(), "2001 columns")) << error.what();
  }
}
} // namespace
} // namespace pontoon::testing
