// Built and run against the installed package, like the plugins that it loads.
#include <pontoon/base/errors.h>
#include <pontoon/driver/run.h>

#include "../support/paths.h"

#include <gtest/gtest.h>

#include <cmath>

namespace pontoon::testing
{
namespace
{
namespace fs = std::filesystem;

const char *const libraries_key = "Additional shared libraries";

fs::path built(const std::string &name)
{
  return fs::canonical("/proc/self/exe").parent_path() / name;
}
fs::path library(const std::string &name)
{
  return built("lib" + name + ".so");
}
fs::path installed(const std::string &name)
{
  return built("../un packed/usr") / name;
}
fs::path paper_case()
{
  return installed("share/pontoon/prm/paper/solitary.prm");
}
std::string quote(const fs::path &path)
{
  return '"' + path.string() + '"';
}

Case make(const fs::path &plugin, std::vector<Override> overrides = {})
{
  overrides.push_back({libraries_key, quote(plugin)});
  return Case::from_file(paper_case(), overrides);
}

Summary solve(Case simulation)
{
  RunOptions options;
  options.write_files = false;
  return run(simulation, options);
}

std::string refusal(const fs::path &plugin, const std::vector<Override> &overrides = {})
try
{
  make(plugin, overrides);
  return "nothing is refused";
}
catch (const InputError &error)
{
  return error.what();
}

std::string output_of(const std::string &command)
{
  FILE *stream = popen(command.c_str(), "r");
  std::string text;
  for (int c = 0; (c = std::fgetc(stream)) != EOF;)
    text += static_cast<char>(c);
  EXPECT_EQ(pclose(stream), 0) << command;
  return text;
}

#define EXPECT_SAYS(text, part) EXPECT_PRED_FORMAT2(::testing::IsSubstring, part, text)

TEST(Plugins, AreListedWithTheirParameters)
{
  const std::string pontoon = quote(installed("bin/pontoon"));
  const std::string load = " --set '" + std::string(libraries_key) + '=' +
                           quote(library("pot_fd")) + ',' + quote(library("kinetic_energy")) + ',' +
                           quote(library("examples")) + '\'';
  const std::string plugins = output_of(pontoon + " plugins" + load);
  for (const char *name : {"pot-fd", "kinetic energy", "hump", "jacobi"})
    EXPECT_SAYS(plugins, name);
  const std::string parameters = output_of(pontoon + " parameters" + load);
  for (const char *key : {"Relaxation", "Right of", "Hump width", "Most Jacobi iterations"})
    EXPECT_SAYS(parameters, key);
}

TEST(Plugins, ThatKnowOnlyBoxesRefuseOtherShapes)
{
  for (const Override &shape : {Override{"Body/Section", "ellipse"}, {"Body/Bilge radius", "0.1"}})
    EXPECT_SAYS(refusal(library("pot_fd"), {{"Model", "pot-fd"}, shape}), "pot-fd");
}

/// A round pipe in deep water reflects nothing (Dean 1948). Here the bed is near enough to leave a
/// little.
TEST(Plugins, GeometryPutsAPipeIntoTheWater)
{
  const std::string flume = "set Model = pot\nset Gravity = 1\nset End time = 110\n"
                            "set Geometry = pipeline\nset Pipeline/Position = 4\n"
                            "set Basin/Length = 8\nset Basin/Depth = 1\n"
                            "set Basin/Left end = open\nset Basin/Right end = open\n"
                            "set Wave/Type = regular\nset Wave/Amplitude = 1e-4\n"
                            "set Output/Field interval = 0\n";
  const auto reflection = [&](const char *period)
  {
    const Summary summary = solve(Case::from_text(
        flume, {{libraries_key, quote(library("pipeline"))}, {"Wave/Period", period}}));
    const double reflected = summary["harmonic.reflection"].value_or(NAN);

    // The open ends may send back 0.3% themselves.
    EXPECT_NEAR(std::hypot(reflected, summary["harmonic.transmission"].value_or(NAN)), 1, 6e-3);
    return reflected;
  };
  EXPECT_LT(reflection("3.2"), 0.03);
  EXPECT_GT(reflection("8"), 0.08);
}

TEST(Plugins, BelongToTheCaseThatLoadsThem)
{
  make(library("pot_fd"), {{"Model", "pot-fd"}});
  EXPECT_THROW(Case::from_file(paper_case(), {{"Model", "pot-fd"}}), InputError);
}

TEST(Plugins, BadLibrariesAreExplained)
{
  EXPECT_SAYS(refusal(library("absent")), "libabsent.so");
  EXPECT_SAYS(refusal(paper_case()), "not a shared library");
  EXPECT_SAYS(refusal(library("mismatched")), "another version of Pontoon");
  EXPECT_SAYS(refusal(library("clashing")), "the wave 'solitary', which clashes");
}

TEST(Plugins, ObserverIntegratesPotsOwnSolution)
{
  Case simulation = make(library("kinetic_energy"), {{"End time", "1e-3"}});
  RunOptions options;
  options.write_files = false;
  const Summary summary = run(simulation, options);

  const Flow &flow = simulation.model();
  double potential_energy = 0;
  for (int n = 0; n < 2000; ++n)
    potential_energy += 0.01 * std::pow(flow.level({0.01 * (n + 0.5)}).value(), 2) / 2;
  EXPECT_NEAR(summary["max_kinetic"].value() / (flow.budgets().energy - potential_energy), 1, 1e-3);
  EXPECT_FALSE(solve(make(library("kinetic_energy"), {{"Model", "sv"}}))["max_kinetic"]);
}

TEST(Plugins, WaveStartsTheFlow)
{
  // A low, long hump splits into two of half its height.
  const Summary summary = solve(make(library("examples"), {{"Model", "sv"},
                                                           {"Wave/Type", "hump"},
                                                           {"Wave/Amplitude", "0.001"},
                                                           {"Wave/Hump width", "2"},
                                                           {"End time", "13"}}));
  EXPECT_NEAR(summary["gauges[0].max_level"].value(), 0.0005, 5e-6);
}

TEST(Plugins, LaplaceSolverAgreesWithTheBuiltInOne)
{
  std::vector<Override> overrides{
      {"Accuracy", "draft"}, {"End time", "0.5"}, {"Wave/Position", "9.5"}};
  const Summary direct = solve(make(library("examples"), overrides));
  overrides.push_back({"Potential/Laplace solver", "jacobi"});
  const Summary jacobi = solve(make(library("examples"), overrides));
  EXPECT_NEAR(jacobi["gauges[0].max_level"].value(), direct["gauges[0].max_level"].value(), 1e-5);

  overrides.push_back({"Potential/Most Jacobi iterations", "1"});
  EXPECT_EQ(solve(make(library("examples"), overrides)).status, Status::stopped);
}

TEST(Plugins, ProgramRunsCases)
{
  std::istringstream lines(output_of(quote(built("drafts")) + ' ' + quote(paper_case())));
  std::vector<double> transmitted;
  for (double draft = 0, amplitude = 0; lines >> draft >> amplitude;)
    transmitted.push_back(amplitude / 0.4);
  ASSERT_EQ(transmitted.size(), 3U);
  EXPECT_GT(transmitted[0], 0.4233); // the value for the draft 0.5
  EXPECT_LT(transmitted[1], 0.4233);
  EXPECT_LT(transmitted[2], transmitted[1]);
}

TEST(FiniteDifferences, PapersGridComesWithinThreePercentOfTheConvergedPeaks)
{
  const Summary summary = solve(make(library("pot_fd"), {{"Model", "pot-fd"}}));
  ASSERT_EQ(summary.status, Status::finished) << summary.reason;
  for (const auto &[key, converged] : {std::pair{"reflected_amplitude", 0.6740},
                                       {"bodies[0].runup_front", 2.2967},
                                       {"bodies[0].runup_back", 0.4259},
                                       {"transmitted_amplitude", 0.4233}})
    EXPECT_NEAR(summary[key].value() / 0.4 / converged, 1, 0.03) << key;

  const Summary pot = solve(Case::from_file(paper_case()));
  for (const char *key : {"bodies[0].max_force_x", "bodies[0].max_force_z", "bodies[0].max_moment"})
    EXPECT_NEAR(summary[key].value() / pot[key].value(), 1, 0.03) << key;
}

TEST(FiniteDifferences, ResumesToTheLastBit)
{
  const ScratchDirectory scratch;
  const auto level_at_end = [&](const char *folder, const char *end_time, bool resume)
  {
    Case simulation = make(library("pot_fd"), {{"Model", "pot-fd"},
                                               {"Finite differences/Columns", "100"},
                                               {"Finite differences/Rows", "10"},
                                               {"End time", end_time},
                                               {"Output/Field interval", "1"},
                                               {"Output/Directory", scratch / folder}});
    RunOptions options;
    options.resume = resume;
    run(simulation, options);
    return simulation.model().level({15}).value();
  };
  level_at_end("broken", "2", false);
  EXPECT_EQ(level_at_end("broken", "4", true), level_at_end("whole", "4", false));
}

TEST(FiniteDifferences, RefusesWhatThePaperDoesNotCover)
{
  EXPECT_SAYS(refusal(library("pot_fd"), {{"Model", "pot-fd"}, {"Basin/Depth", "1 + x / 100"}}),
              "needs a flat bed");
}
} // namespace
} // namespace pontoon::testing
