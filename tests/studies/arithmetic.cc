// The parts of the studies that run no case.

#include <pontoon/base/errors.h>

#include "studies/comparison.h"
#include "studies/error_estimate.h"
#include "studies/variation.h"
#include "studies/work_sharing.h"

#include "support/results.h"

#include <gtest/gtest.h>

#include <csignal>
#include <random>

namespace pontoon::testing
{
namespace
{
using Texts = std::vector<std::string>;

Texts values_of(const std::string &list)
{
  return parse_variation("Key=" + list).values;
}

TEST(Variation, ExpandsListsAndRanges)
{
  EXPECT_EQ(parse_variation(" Body/Length = 1").key, "Body/Length");
  EXPECT_EQ(values_of("pot, sgn ,exact solitary"), (Texts{"pot", "sgn", "exact solitary"}));
  EXPECT_EQ(values_of("0.1:0.4:0.1"), (Texts{"0.1", "0.2", "0.3", "0.4"}));
  EXPECT_EQ(values_of("0.3:-0.1:-0.1"), (Texts{"0.3", "0.2", "0.1", "0", "-0.1"}));
  EXPECT_EQ(values_of("1:2:0.4"), (Texts{"1", "1.4", "1.8"}));
  EXPECT_EQ(values_of("0.625:5:x2"), (Texts{"0.625", "1.25", "2.5", "5"}));
  EXPECT_EQ(values_of("0.5,1:3:1,3:7:2"), (Texts{"0.5", "1", "2", "3", "5", "7"}));
}

TEST(Variation, KeepsValuesWithCommasAndColonsWhole)
{
  EXPECT_EQ(values_of("max(0.2, x/9),x<22 ? 0.3 : 0.5"),
            (Texts{"max(0.2, x/9)", "x<22 ? 0.3 : 0.5"}));
  EXPECT_EQ(values_of(R"("10, 20", '1:2:1', "")"), (Texts{"10, 20", "1:2:1", ""}));
  EXPECT_EQ(values_of("Ann's bed.csv,x==1"), (Texts{"Ann's bed.csv", "x==1"}));
}

TEST(Variation, RefusesWhatItCannotBeSureOf)
{
  // The fifth is MATLAB's order, start:step:end.
  for (const char *list : {"", "1,,2", "1:5", "5:1:1", "0.1:0.1:0.5", "1:2:0", "0:8:x2", "1:8:x1",
                           "1:2:1:1", "max(1,2", "\"1,2", "0:1:1e-9", "0:1e308:1e-308"})
    EXPECT_THROW(values_of(list), InputError) << list;
  EXPECT_THROW(parse_variation("Body/Length"), InputError);
  EXPECT_THROW(parse_variation("=1"), InputError);
}

TEST(Combinations, RunTheLastKeyFastest)
{
  const Combinations cases({parse_variation("A=a,b,c"), parse_variation("B=1,2")});
  Texts all;
  for (std::size_t index = 0; index < cases.size(); ++index)
    all.push_back(cases[index][0].value + cases[index][1].value);
  EXPECT_EQ(all, (Texts{"a1", "a2", "b1", "b2", "c1", "c2"}));
  EXPECT_EQ(all[cases.middle()], "b1");
}

TEST(Combinations, RefuseARepeatedKeyAndTooManyCases)
{
  EXPECT_THROW(Combinations({parse_variation("A=1"), parse_variation("A=2")}), InputError);
  std::vector<Variation> variations;
  for (const std::string key : {"A", "B", "C", "D", "E"})
    variations.push_back(parse_variation(key + "=1:65536:1"));
  EXPECT_THROW(Combinations{variations}, InputError);
}

TEST(ErrorEstimate, CoversPowerLawsWithNoise)
{
  std::mt19937 random(1);
  std::uniform_real_distribution<double> order(0.8, 6);
  std::uniform_real_distribution<double> noise(0.95, 1.05);
  for (int trial = 0; trial < 2000; ++trial)
  {
    const double power = order(random);
    std::vector<double> values(4);
    for (std::size_t level = 0; level < values.size(); ++level)
      values[level] = 1 + 0.01 * noise(random) * std::pow(2, -power * level);
    const ErrorEstimate estimate = estimate_error(values, 2, 1);
    ASSERT_EQ(estimate.behaviour, Behaviour::converges);
    ASSERT_GE(estimate.of_finest, values.back() - 1);
    ASSERT_GE(estimate.of_coarsest, values.front() - 1);
    ASSERT_LE(estimate.of_coarsest, 4 * (values.front() - 1));
    ASSERT_NEAR(estimate.order.value_or(0), power, 0.3);
  }
}

TEST(ErrorEstimate, IsNotFooledByTwoLevelsThatAgreeByChance)
{
  EXPECT_GE(estimate_error({1.04, 0.99, 1.003, 1.003}, 1.5, 1).of_finest, 0.003);
}

TEST(ErrorEstimate, GivesNoneForAFigureThatDoesNotConverge)
{
  // A logarithm; a power; and a wide oscillation.
  for (const std::vector<double> &values :
       {std::vector{1., 1.002, 1.004, 1.006}, {1., 2., 4., 8.}, {1., 1.2, 0.9, 1.3}})
  {
    const ErrorEstimate estimate = estimate_error(values, 1.5, 1);
    EXPECT_EQ(estimate.behaviour, Behaviour::does_not_converge);
    EXPECT_FALSE(estimate.of_coarsest || estimate.of_finest);
  }
}

TEST(ErrorEstimate, BoundsScatterAndAcceptsAConstant)
{
  const ErrorEstimate scatter = estimate_error({1.0001, 0.9999, 1.0001, 0.9998}, 1.5, 1);
  EXPECT_EQ(scatter.behaviour, Behaviour::irregular);
  EXPECT_GE(scatter.of_finest, 3e-4);
  EXPECT_EQ(estimate_error({0, 0, 0}, 1.5, 0).of_coarsest, 0.);
}

const Meaning cost{Observable::cost, {}, Statistic::none, Role::bookkeeping};

Contender contender(const std::string &model, double seconds, double front, double back)
{
  Contender run;
  run.model = model;
  run.outcome.status = "finished";
  const Meaning runup{Observable::level, {Place::body, 0}, Statistic::extreme, Role::main};
  run.outcome.summary.set(Figure::named("runup_front", "m", runup), front);
  run.outcome.summary.set(Figure::named("runup_back", "m", runup), back);
  run.outcome.summary.set(Figure::named("solve_seconds", "s", cost), seconds);
  return run;
}

std::string choice(const std::vector<Contender> &runs, double tolerance, const Texts &figures = {})
{
  const Comparison comparison(runs, tolerance, figures);
  return comparison.cheapest() != nullptr ? comparison.cheapest()->name() : "none";
}

TEST(Comparison, ChoosesTheCheapestWithinTheTolerance)
{
  const std::vector runs{contender("pot", 9, 2, 1), contender("sgn", 2, 1.92, 1.01),
                         contender("sv", 1, 2.02, 0.8)};
  EXPECT_EQ(choice(runs, 0.03), "pot");
  EXPECT_EQ(choice(runs, 0.05), "sgn");
  EXPECT_EQ(choice(runs, 0.25), "sv");
  EXPECT_EQ(choice(runs, 0.03, {"bodies[0].runup_front"}), "sv");
  EXPECT_EQ(choice(runs, 0.03, {"bodies[0].runup_front", "misspelt"}), "none");
}

TEST(Comparison, NeverChoosesARunThatStoppedOrLacksAFigure)
{
  std::vector runs{contender("pot", 9, 2, 1), contender("sgn", 2, 2, NAN),
                   contender("sv", 1, 2, 1)};
  runs[2].outcome.status = "stopped";
  EXPECT_EQ(choice(runs, 0.5), "pot");
  const Texts notes = Comparison(runs, 0.5, {}).notes();
  ASSERT_EQ(notes.size(), 1U);
  EXPECT_TRUE(contains(notes[0], "sgn cannot be chosen, since it lacks bodies[0].runup_back"));
}

TEST(Comparison, DoesNotTakeIterationsForAFigureOfTheFlow)
{
  std::vector runs{contender("pot", 9, 2, 1), contender("sgn", 2, 2, 1)};
  for (Contender &run : runs)
    run.outcome.summary.set(Figure::named("laplace.first_iterations", "", cost), 13);
  const Comparison comparison(runs, 0.05, {});
  EXPECT_EQ(comparison.contenders()[1].differences.count("laplace.first_iterations"), 0U);
}

TEST(Comparison, SaysWhenPotIsNotTheReference)
{
  std::vector runs{contender("pot", 9, 2, 1), contender("sgn", 2, 3, 1), contender("sv", 1, 2, 1)};
  runs[0].outcome.status = "invalid";
  EXPECT_EQ(choice(runs, 0.05), "sgn");
  EXPECT_TRUE(contains(Comparison(runs, 0.05, {}).notes().at(0), "differences are from sgn"));
}

TEST(WorkSharing, DoesEachTaskOnceAndOutlivesACrash)
{
  const auto task = [](std::size_t index)
  {
    if (index % 400 == 100)
      std::raise(SIGKILL);
    return std::string(index == 7 ? 1'000'000 : index, 'x');
  };
  std::vector<int> calls(1000);
  share_among_processes(calls.size(), 4, task,
                        [&](std::size_t index, const Reply &reply)
                        {
                          EXPECT_EQ(reply.is_crash, index % 400 == 100);
                          EXPECT_TRUE(reply.is_crash || reply.text == task(index));
                          return ++calls[index] > 0;
                        });
  EXPECT_EQ(std::count(calls.begin(), calls.end(), 1), 1000);
}
} // namespace
} // namespace pontoon::testing
