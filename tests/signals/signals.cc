#include "signals/arrival.h"
#include "signals/peak.h"
#include "signals/periodic.h"
#include "signals/sampling.h"

#include <gtest/gtest.h>

#include <random>

namespace pontoon::testing
{
namespace
{
void feed(History &history, const std::function<double(double)> &signal, double step, double end)
{
  for (int i = 0; i * step <= end; ++i)
    history.add(i * step, {signal(i * step)});
  history.finish();
}

double interpolation_error(bool smooth, double step)
{
  double error = 0;
  History history(1, smooth,
                  [&](const Span &span)
                  {
                    const double time = (span.begin() + span.end()) / 2;
                    error = std::max(error, std::abs(span.curve(0)(time) - std::sin(time)));
                  });
  feed(
      history, [](double time) { return std::sin(time); }, step, 20);
  return error;
}

TEST(History, HasOrderEightIfSmoothAndTwoIfNot)
{
  EXPECT_NEAR(std::log2(interpolation_error(true, 0.2) / interpolation_error(true, 0.1)), 8, 0.7);
  EXPECT_NEAR(std::log2(interpolation_error(false, 0.2) / interpolation_error(false, 0.1)), 2, 0.1);
}

TEST(History, AnnouncesEverySpanOnceAndInOrder)
{
  for (const bool smooth : {false, true})
    for (int n_samples = 1; n_samples < 20; ++n_samples)
    {
      double reached = 0;
      History history(1, smooth,
                      [&](const Span &span)
                      {
                        EXPECT_EQ(span.begin(), reached);
                        reached = span.end();
                      });
      feed(
          history, [](double time) { return time; }, 1, n_samples - 1);
      EXPECT_EQ(reached, n_samples - 1);
    }
}

TEST(History, KeepsWetSpansNextToDryOnes)
{
  std::vector<double> middles;
  History history(1, true,
                  [&](const Span &span) { middles.push_back(span.curve(0)(span.begin() + 0.5)); });
  feed(
      history, [](double time) { return time < 2 ? no_value : time; }, 1, 4);
  EXPECT_TRUE(std::isnan(middles[1]));
  EXPECT_DOUBLE_EQ(middles[2], 2.5);
}

TEST(Peak, IsFoundBetweenLongSteps)
{
  std::mt19937 random(1);
  for (int trial = 0; trial < 50; ++trial)
  {
    const double when = std::uniform_real_distribution(5., 6.)(random);
    const double sign = trial % 2 == 0 ? 1 : -1;
    Peak peak(0, Peak::magnitude);
    History history(1, true, [&](const Span &span) { peak.add(span); });
    feed(
        history, [&](double time) { return sign / std::pow(std::cosh(time - when), 2); }, 0.2, 10);
    EXPECT_NEAR(peak.height(), 1, 2e-5);
    EXPECT_NEAR(peak.time(), when, 1e-3);
    EXPECT_TRUE(peak.has_fallen());
  }
}

TEST(Peak, DoesNotOvershootAtABore)
{
  Peak peak;
  History history(1, false, [&](const Span &span) { peak.add(span); });
  feed(
      history, [](double time) { return time < 1 ? 0 : 1; }, 0.03, 2);
  EXPECT_EQ(peak.height(), 1);
  EXPECT_FALSE(peak.has_fallen());
}

TEST(Peak, OfAnEchoIsInDoubtWhileItRises)
{
  // The record ends as the echo passes the height of the first crest.
  Peak peak;
  History history(1, true, [&](const Span &span) { peak.add(span); });
  feed(
      history,
      [](double time) { return time < M_PI ? std::sin(time) : 1.01 * (time - M_PI) / (5 - M_PI); },
      0.01, 5);
  Arrival arrival;
  arrival.duration = 1;
  EXPECT_EQ(arrival.doubt(peak, 5), "");
  arrival.single = true;
  EXPECT_NE(arrival.doubt(peak, 5), "");
}

TEST(PeriodOf, SeesThroughRampsAndOffsetsButFindsNoneInAChirp)
{
  const auto period = [](const char *formula)
  { return period_of(Profile::formula(formula, {"t"}, "Heave"), 100, 1).value_or(0); };
  EXPECT_NEAR(period("0.01 * tanh(t / 300) * sin(0.7 * t)"), 2 * M_PI / 0.7, 1e-9);
  EXPECT_NEAR(period("0.01 * (1 - cos(0.3 * t))"), 2 * M_PI / 0.3, 1e-9);
  EXPECT_EQ(period("0.01 * sin(0.01 * t * t)"), 0);
  EXPECT_EQ(period("0.01 * tanh(t)"), 0);
}
} // namespace
} // namespace pontoon::testing
