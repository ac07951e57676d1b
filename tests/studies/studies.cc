// compare, converge and sweep on real cases, with their files and reports.

#include <pontoon/base/errors.h>

#include "driver/interrupt.h"
#include "studies/case_table.h"
#include "studies/compare.h"
#include "studies/converge.h"
#include "studies/sweep.h"

#include "support/paths.h"
#include "support/refusal.h"
#include "support/results.h"

#include <gtest/gtest.h>

#include <sys/mman.h>

#include <algorithm>
#include <atomic>

namespace pontoon::testing
{
namespace
{
namespace fs = std::filesystem;
using Texts = std::vector<std::string>;

/// Counts the runs that start, and raises the signal at one of them.
class RunCounter : public Observer
{
public:
  /// A sweep's processes share it.
  static inline std::atomic<int> &started =
      *new (mmap(nullptr, sizeof(std::atomic<int>), PROT_READ | PROT_WRITE,
                 MAP_SHARED | MAP_ANONYMOUS, -1, 0)) std::atomic<int>;
  static inline int interrupted_run = 0;

  void start(const fs::path & /*directory*/, const Communicator & /*ranks*/) override
  {
    if (++started == interrupted_run)
      request_interrupt();
  }
  void observe(const Flow & /*flow*/) override {}
};
PONTOON_REGISTER(RunCounter, "run counter", "Counts runs.");

class Mishap : public Observer
{
public:
  void declare(Parameters &parameters) override { parameters.add("Mishap", fault, "Its kind."); }
  void observe(const Flow & /*flow*/) override
  {
    if (fault == "abort")
      std::abort();
    if (fault == "memory")
      throw std::bad_alloc();
    if (fault == "odd")
      throw 1;
  }

private:
  std::string fault;
};
PONTOON_REGISTER(Mishap, "mishap", "Fails as a faulty plugin may.");

/// A CSV file's cells by column, with quotes undone.
std::map<std::string, Texts> read_table(const fs::path &file)
{
  std::vector<Texts> rows{{""}};
  bool quoted = false;
  char before = 0;
  for (const char letter : read_file(file))
  {
    if (letter == '"')
      rows.back().back().append((quoted = !quoted) && before == '"', '"');
    else if (letter == ',' && !quoted)
      rows.back().emplace_back();
    else if (letter == '\n' && !quoted)
      rows.push_back({""});
    else
      rows.back().back() += letter;
    before = letter;
  }
  std::map<std::string, Texts> columns;
  for (std::size_t row = 1; row + 1 < rows.size(); ++row)
    for (std::size_t column = 0; column < rows.front().size(); ++column)
      columns[rows.front()[column]].push_back(rows[row].at(column));
  return columns;
}

class Study : public ::testing::Test
{
protected:
  Study()
  {
    RunCounter::started = RunCounter::interrupted_run = 0;
    request_interrupt(false);
  }

  /// The paper's case, without a report unless the overrides ask for one.
  StudyOptions paper(const std::vector<Override> &given = {},
                     const fs::path &file = source_directory() / "prm/paper/solitary.prm") const
  {
    StudyOptions options;
    options.load = [=](const std::vector<Override> &further)
    {
      std::vector<Override> overrides = {{"Output/Directory", output}, {"Output/Report", "false"}};
      for (const auto *more : {&given, &further})
        overrides.insert(overrides.end(), more->begin(), more->end());
      return Case::from_file(file, overrides);
    };
    return options;
  }

  StudyResult quick_sweep(const Texts &variations, SweepOptions sweeping = {},
                          std::vector<Override> given = {}) const
  {
    for (const std::string &text : variations)
      sweeping.variations.push_back(parse_variation(text));
    given.insert(given.begin(), {{"Model", "sv"}, {"Accuracy", "draft"}});
    RunCounter::started = 0;
    return sweep(paper(given), sweeping);
  }

  /// The cell of converge.csv in a figure's row.
  std::string estimate(const std::string &key, const std::string &column) const
  {
    auto table = read_table(output / "converge.csv");
    const Texts &keys = table["figure"];
    return table[column].at(std::find(keys.begin(), keys.end(), key) - keys.begin());
  }

  /// Checks both estimates against a reference of the given uncertainty.
  void expect_covered(const std::string &key, double reference, double uncertainty) const
  {
    SCOPED_TRACE(key);
    for (const std::string level : {"", "finest_"})
    {
      const double error = std::stod(estimate(key, level + "error"));
      EXPECT_NEAR(std::stod(estimate(key, level + "value")), reference, error + uncertainty);
      EXPECT_LT(error, 0.03 * reference);
    }
  }

  /// Checks that the report loads nothing and has the parts that all reports have.
  std::string report(const StudyResult &result) const
  {
    EXPECT_EQ(result.warnings, Texts{});
    std::string page = read_file(output / "report.html");
    for (const std::string id :
         {"case", "animation", "space-and-time", "gauges", "loads", "budgets"})
      EXPECT_TRUE(contains(page, "<section id=\"" + id + '"')) << id;
    EXPECT_TRUE(contains(page, "default-src &#x27;none&#x27;"));
    EXPECT_FALSE(contains(page, " src=") || contains(page, "<link"));
    return page;
  }

  const ScratchDirectory scratch;
  const fs::path output = scratch / "it's $(é) out";
};

using Compare = Study;
using Converge = Study;
using Sweep = Study;
using Report = Study;

TEST_F(Compare, SetsEveryModelBesidePot)
{
  const StudyResult result =
      compare(paper({{"Output/Report", "true"}}), {0.1, {"transmitted_amplitude"}});
  auto table = read_table(output / "compare.csv");
  EXPECT_EQ(table["model"], (Texts{"pot", "sgn", "sgn", "sv", "sv"}));
  EXPECT_EQ(table["compatibility"], (Texts{"", "pressure", "energy", "pressure", "energy"}));

  const std::vector transmitted{0.4233, 0.4501, 0.4884, 0.3714, 0.3703};
  for (std::size_t row = 0; row < transmitted.size(); ++row)
    EXPECT_NEAR(std::stod(table["largest_difference"].at(row)),
                std::abs(transmitted[row] / transmitted[0] - 1), 0.008);
  EXPECT_TRUE(contains(result.table, "steady"));
  EXPECT_TRUE(contains(report(result), "SGN (C2)"));
}

TEST_F(Compare, GoesOnPastAModelThatRefusesTheCase)
{
  const StudyResult result = compare(paper({{"Accuracy", "draft"},
                                            {"Wave/Amplitude", "0.1"},
                                            {"Basin/Depth", "min(1, (42 - x) / 10)"}}));
  EXPECT_EQ(result.status, Status::finished);
  EXPECT_EQ(read_table(output / "compare.csv")["status"].at(0), "invalid");
  EXPECT_TRUE(contains(result.table, "pot has no result"));
}

TEST_F(Compare, WritesNothingIfNoModelTakesTheCase)
{
  EXPECT_THROW(compare(paper({{"Body/Draft", "2"}})), InputError);
  EXPECT_FALSE(exists(output));
}

TEST_F(Converge, CoversTheErrorsOfPot)
{
  const StudyResult result = converge(paper({{"Accuracy", "draft"}, {"Output/Report", "true"}}));
  for (const auto &[key, reference] : {std::pair{"reflected_amplitude", 0.6740},
                                       {"bodies[0].runup_front", 2.2967},
                                       {"bodies[0].runup_back", 0.4259},
                                       {"transmitted_amplitude", 0.4233}})
    expect_covered(key, 0.4 * reference, 0.4 * 1e-4);
  EXPECT_TRUE(contains(report(result), "±"));
}

TEST_F(Converge, CoversTheErrorsOfSgn)
{
  converge(paper({{"Model", "sgn"}}));
  for (const auto &[key, reference] : {std::pair{"reflected_amplitude", 0.6008},
                                       {"bodies[0].runup_front", 2.0016},
                                       {"bodies[0].runup_back", 0.4113},
                                       {"transmitted_amplitude", 0.4501}})
    expect_covered(key, 0.4 * reference, 0.4 * 3e-4);
}

TEST_F(Converge, CoversTheErrorsOfSv)
{
  converge(paper({{"Model", "sv"}}));
  expect_covered("bodies[0].runup_front", 0.4 * 2.0059, 0.4 * 3e-4);
  expect_covered("transmitted_amplitude", 0.4 * 0.3714, 0.4 * 3e-4);
}

TEST_F(Converge, CoversTheErrorOfTheRunUpOnAWall)
{
  converge(paper({{"Wave/Amplitude", "0.4"}}, source_directory() / "prm/paper/bare_wall.prm"));
  expect_covered("runup_right_wall", 0.4 * 2.49051, 0.4 * 5e-6);
}

TEST_F(Converge, RefinesATimeStepOfTheUsers)
{
  converge(paper({{"Model", "sv"}, {"Accuracy", "draft"}, {"Time step", "0.01"}}), {3, 2.});
  EXPECT_TRUE(contains(read_file(output / "runs/level-3/summary.json"), "\"steps\": 10000,"));
}

TEST_F(Converge, GivesNoEstimatesForARunThatStops)
{
  const StudyResult result = converge(
      paper({{"Wave/Amplitude", "0.6"}, {"Body/Draft", "0.2"}, {"Body/Dry keel", "stop"}}));
  EXPECT_EQ(result.status, Status::stopped);
  EXPECT_TRUE(read_table(output / "converge.csv").empty());
}

TEST_F(Sweep, GivesTheFiguresOfSingleRunsOnAnyNumberOfJobs)
{
  SweepOptions sweeping;
  sweeping.jobs = 3;
  sweeping.figures = {"mass_drift", "misspelt"};
  const StudyResult result = quick_sweep({"model=pot,sgn,sv", "Basin/Gap=15,20"}, sweeping);
  EXPECT_TRUE(contains(result.table, "mass_drift") && !contains(result.table, "runup_front"));
  EXPECT_TRUE(contains(result.warnings.back(), "misspelt"));
  auto table = read_table(output / "sweep.csv");
  ASSERT_EQ(table["Model"], (Texts{"pot", "pot", "sgn", "sgn", "sv", "sv"}));
  for (std::size_t row = 0; row < 6; ++row)
  {
    Case single =
        paper({{"Accuracy", "draft"}})
            .load({{"Model", table["Model"][row]}, {"Basin/Gap", table["Basin/Gap"][row]}});
    RunOptions options;
    options.write_files = false;
    EXPECT_NEAR(std::stod(table["transmitted_amplitude"][row]),
                figure(run(single, options), "transmitted_amplitude"), 1e-11);
  }
}

TEST_F(Sweep, MakesRowsOfCasesThatStopOrAreInvalid)
{
  const StudyResult result =
      quick_sweep({"Body/Draft=0.02,0.5,7,=<b>$\\x$</b>"}, {},
                  {{"Model", "pot"}, {"Body/Dry keel", "stop"}, {"Output/Report", "true"}});
  auto table = read_table(output / "sweep.csv");
  EXPECT_EQ(result.status, Status::finished);
  EXPECT_EQ(table["status"], (Texts{"stopped", "finished", "invalid", "invalid"}));
  EXPECT_TRUE(contains(table["reason"].at(0), "keel"));
  EXPECT_TRUE(contains(table["reason"].at(2), "Draft"));

  // Neither a spreadsheet nor the browser may take the last value for more than text.
  EXPECT_EQ(table["Body/Draft"].at(3), "'=<b>$\\x$</b>");
  EXPECT_TRUE(contains(report(result), "<td>=&lt;b&gt;$\\x$&lt;/b&gt;</td>"));
}

TEST_F(Sweep, GoesOnPastACaseThatCrashes)
{
  SweepOptions sweeping;
  sweeping.jobs = 1;
  const StudyResult result = quick_sweep({"Mishap=none,abort,memory,odd,nothing"}, sweeping);
  auto table = read_table(output / "sweep.csv");
  EXPECT_EQ(table["status"], (Texts{"finished", "failed", "failed", "failed", "finished"}));
  EXPECT_TRUE(contains(table["reason"].at(1), "crashed"));
  EXPECT_TRUE(contains(table["reason"].at(2), "memory"));
  EXPECT_EQ(result.failures.size(), 1U);
}

TEST_F(Sweep, OverATableOfSeasAndSeedsGivesDesignValues)
{
  SweepOptions sweeping;
  sweeping.variations = {read_case_table(
      save(scratch / "seas.csv", "wave/significant height;Wave/Period\r\n0,02;9\r\n0,05;10\r\n"))};
  quick_sweep({"Wave/Seed=1:3:1"}, sweeping,
              {{"Wave/Type", "jonswap"}, {"Basin/Left end", "open"}, {"End time", "90"}});
  auto all = read_table(output / "sweep.csv"), design = read_table(output / "design.csv");
  EXPECT_EQ(all["Wave/Significant height"],
            (Texts{"0.02", "0.02", "0.02", "0.05", "0.05", "0.05"}));

  const std::string key = "bodies[0].runup_front";
  const std::size_t row =
      std::find(design["figure"].begin(), design["figure"].end(), key) - design["figure"].begin();
  double sum = 0, squares = 0;
  for (const int run : {3, 4, 5})
  {
    sum += std::stod(all[key].at(run));
    squares += std::pow(std::stod(all[key].at(run)), 2);
  }
  EXPECT_NEAR(std::stod(design["design_value"].at(row)), sum / 3, 1e-10);
  EXPECT_NEAR(std::stod(design["standard_error"].at(row)), std::sqrt((squares - sum * sum / 3) / 6),
              1e-8);
  EXPECT_EQ(design["governing_case"].at(row), "Wave/Significant height = 0.05, Wave/Period = 10");
  EXPECT_EQ(
      read_case_table(save(scratch / "sep.csv", "sep=;\r\nWave/Period;Wave/Seed\r\n5,5;1\r\n"))
          .rows.at(0)
          .at(0)
          .value,
      "5.5");
  EXPECT_THROW(read_case_table(save(scratch / "bad.csv", "Wave/Period,Wave/Seed\n5\n")),
               InputError);
}

TEST_F(Sweep, GivesTheSameBytesWithAnyNumberOfJobs)
{
  const auto results = [&](unsigned int jobs)
  {
    SweepOptions sweeping;
    sweeping.jobs = jobs;
    sweeping.keep_runs = true;
    quick_sweep({"Model=pot,sgn,sv", "Body/Length=2:5:1"}, sweeping,
                {{"Wave/Amplitude", "0.1"},
                 {"Body/Motion", "free"},
                 {"Body/Centre height", "-0.2"},
                 {"Output/Field interval", "0"}});
    auto table = read_table(output / "sweep.csv");
    EXPECT_EQ(table["status"], Texts(12, "finished"));
    for (const char *time : {"solve_seconds", "output_seconds", "check_seconds"})
      table.erase(time);
    return std::pair(table, results_in(output / "runs"));
  };
  EXPECT_TRUE(results(1) == results(4));
}

TEST_F(Sweep, PutsEachDoubtBesideItsFigure)
{
  const StudyResult result =
      quick_sweep({"Body/Length=0.2,10"}, {}, {{"Wave/Amplitude", "0.05"}, {"Model", "sgn"}});
  const std::string key = "bodies[0].max_force_x";
  const Texts doubts = read_table(output / "sweep.csv")["doubts." + key];
  EXPECT_TRUE(contains(doubts.at(0), "too short"));
  EXPECT_EQ(doubts.at(1), "");
  EXPECT_TRUE(contains(read_file(output / "sweep.csv"), key + ",doubts." + key + ','));
  EXPECT_TRUE(contains(result.table, "1 of 2 cases have doubtful figures")) << result.table;
}

TEST_F(Compare, JudgesASeaByItsStatistics)
{
  const StudyResult result = compare(paper({{"Accuracy", "draft"},
                                            {"Wave/Type", "jonswap"},
                                            {"Wave/Significant height", "0.001"},
                                            {"Wave/Period", "30"},
                                            {"Basin/Left end", "open"},
                                            {"Basin/Right end", "open"},
                                            {"Output/Field interval", "0"},
                                            {"End time", "1000"}}));
  EXPECT_TRUE(contains(result.table, "sea.transmission")) << result.table;
  EXPECT_TRUE(contains(result.table, "The statistics are from only")) << result.table;
  EXPECT_FALSE(contains(result.table, "max_force_x")) << result.table;
}

TEST_F(Sweep, RefusesBadInputBeforeItWrites)
{
  for (const Texts &variations : {Texts{"Body/Lenght=1,2"},
                                  {"Body/Draft=2,3"},
                                  {"Body/Length=1", "body/length=2"},
                                  {"Output/Directory=a,b"}})
    EXPECT_THROW(quick_sweep(variations), InputError) << variations.front();
  EXPECT_FALSE(exists(output));
}

TEST_F(Sweep, GoesOnAfterASignalAndATornJournal)
{
  const Texts lengths{"Body/Length=1:6:1"};
  SweepOptions sweeping;
  sweeping.jobs = 1;
  quick_sweep(lengths, sweeping);
  const Texts unbroken = read_table(output / "sweep.csv")["bodies[0].runup_front"];

  RunCounter::interrupted_run = 4;
  EXPECT_EQ(quick_sweep(lengths, sweeping).status, Status::interrupted);
  EXPECT_EQ(read_table(output / "sweep.csv")["status"],
            (Texts{"finished", "finished", "finished", "pending", "pending", "pending"}));
  EXPECT_TRUE(exists(output / "earlier/1/sweep.csv"));

  const fs::path journal = fs::directory_iterator(output / "journal")->path();
  resize_file(journal, file_size(journal) - 20);
  RunCounter::interrupted_run = 0;
  request_interrupt(false);
  EXPECT_EQ(quick_sweep(lengths).status, Status::finished);
  EXPECT_EQ(RunCounter::started, 4);
  EXPECT_EQ(read_table(output / "sweep.csv")["bodies[0].runup_front"], unbroken);
}

TEST_F(Sweep, ResumesWithMoreValuesButNotWithAnotherCase)
{
  SweepOptions resuming;
  resuming.resume = true;
  quick_sweep({"Body/Length=2,4"});
  quick_sweep({"Body/Length=1:4:1"}, resuming);
  EXPECT_EQ(RunCounter::started, 2);

  const std::string before = read_file(output / "sweep.csv");
  EXPECT_THROW(quick_sweep({"Body/Length=1:4:1"}, resuming, {{"Body/Draft", "0.6"}}), InputError);
  EXPECT_EQ(read_file(output / "sweep.csv"), before);
}

/// The shell's command for a sweep of the paper's case on two ranks.
std::string sweep_on_ranks(const std::string &variation, const fs::path &output)
{
  return "mpirun --allow-run-as-root --oversubscribe --mca osc rdma --mca btl tcp,self "
         "--mca btl_tcp_if_include lo -n 2 '" +
         (build_directory() / "pontoon").string() + "' sweep '" +
         (source_directory() / "prm/paper/solitary.prm").string() +
         "' --quiet --set Model=sv --set Accuracy=draft --set Output/Report=false --vary " +
         variation + " --output '" + output.string() + "'";
}

TEST_F(Sweep, OnRanksGoesOnPastACaseThatIsKilled)
{
  // The second case would need hours, so the limit on processor time kills it.
  const std::string command =
      "ulimit -c 0; ulimit -t 5; " + sweep_on_ranks("Refinement=1,900,1.1,1.2", scratch / "shared");
  EXPECT_NE(std::system(command.c_str()), 0);
  EXPECT_EQ(read_table(scratch / "shared/sweep.csv")["status"],
            (Texts{"finished", "failed", "finished", "finished"}));
}

TEST_F(Sweep, SharesItsCasesAmongRanks)
{
  const fs::path shared = scratch / "shared";
  ASSERT_EQ(std::system(sweep_on_ranks("Body/Length=1:6:0.25", shared).c_str()), 0);
  quick_sweep({"Body/Length=1:6:0.25"});
  EXPECT_EQ(read_table(shared / "sweep.csv")["bodies[0].runup_front"],
            read_table(output / "sweep.csv")["bodies[0].runup_front"]);

  const std::string lines =
      read_file(shared / "journal/000001-0.jsonl") + read_file(shared / "journal/000001-1.jsonl");
  EXPECT_EQ(std::count(lines.begin(), lines.end(), '\n'), 21);
}

TEST_F(Report, ShowsARunInSiUnits)
{
  Case simulation = paper({{"Model", "sgn"}, {"Gravity", "9.81"}, {"End time", "8"}}).load({});
  run(simulation);
  ASSERT_EQ(write_report(ReportKind::run, output), std::nullopt);
  const std::string page = report({});
  EXPECT_TRUE(contains(page, "<td>N/m</td>"));
  EXPECT_TRUE(contains(page, "it&#x27;s $(é) out"));
}

TEST_F(Report, ThatFailsLosesNothing)
{
  setenv("PONTOON_PYTHON", (scratch / "absent").c_str(), 1);
  const StudyResult result = quick_sweep({"Body/Length=2,4"}, {}, {{"Output/Report", "true"}});
  unsetenv("PONTOON_PYTHON");
  EXPECT_TRUE(result.status == Status::finished && result.failures.empty());
  EXPECT_TRUE(contains(result.warnings.at(0), "No report.html"));
  EXPECT_EQ(read_table(output / "sweep.csv")["status"], (Texts{"finished", "finished"}));

  // The folder of a sweep is not that of a run.
  EXPECT_TRUE(contains(write_report(ReportKind::run, output).value_or(""), "summary.json"));
  EXPECT_FALSE(exists(output / "report.html"));
}
} // namespace
} // namespace pontoon::testing
