#include "models/deck.h"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace pontoon::testing
{
namespace
{
constexpr double freeboard = 0.3;

std::array<Deck::Side, 2> sea(double left, double right)
{
  return {{{left, 100}, {right, 100}}};
}

TEST(Deck, IsABroadCrestedWeir)
{
  const double head = 0.2, free_flow = std::pow(2 * head / 3, 1.5);
  const double tail = 0.18, drowned_flow = tail * std::sqrt(2 * (head - tail));
  for (const auto &[behind, discharge] :
       {std::pair(0., free_flow), {freeboard + tail, drowned_flow}})
  {
    Deck deck(2, freeboard, 1), mirrored = deck;
    deck.advance(600, {{{freeboard + head, 1e4}, {behind, 1e4}}}, 0);
    const Deck::Pair volumes = deck.advance(1, sea(freeboard + head, behind), 0).volumes;
    EXPECT_NEAR(volumes[0], discharge, 1e-3 * discharge);
    EXPECT_NEAR(volumes[1], -discharge, 1e-3 * discharge);

    mirrored.advance(601, {{{behind, 1e4}, {freeboard + head, 1e4}}}, 0);
    EXPECT_NEAR(mirrored.overtopped(), deck.overtopped(), 1e-6 * deck.overtopped());
    EXPECT_NEAR(mirrored.load({}, 0).moment, -deck.load({}, 0).moment, 1e-6);
  }
}

TEST(Deck, FillsToTheLevelOfAStillSeaAndCancelsItsLoad)
{
  Deck deck(2, freeboard, 1);
  deck.advance(2000, {{{0, 1e4}, {0, 1e4}}}, -0.5);
  const Deck::Load load = deck.load({0, 0}, -0.5);
  EXPECT_NEAR(load.force_z, -2 * 0.2, 2e-3);
  EXPECT_NEAR(load.force_x, 0, 1e-12);
  EXPECT_NEAR(load.moment, 0, 1e-9);
}

TEST(Deck, KeepsMassAndMakesNoEnergy)
{
  std::mt19937 random(1);
  std::uniform_real_distribution<double> level(-0.2, 0.6);
  Deck deck(1, freeboard, 1);
  double volume = 0, traffic = 0;
  for (int step = 0; step < 2000; ++step)
  {
    const Deck::Exchange exchange =
        deck.advance(0.3, {{{level(random), 0.1}, {level(random), 1}}}, 0.1 * std::sin(step));
    volume += exchange.volumes[0] + exchange.volumes[1];
    traffic += std::abs(exchange.volumes[0]);
    ASSERT_NEAR(deck.volume(), volume, 1e-13);
    ASSERT_LE(exchange.volumes[0], 0.1 * 0.4);
    ASSERT_GE(exchange.loss, 0);
  }
  EXPECT_GT(traffic, 1);
}
} // namespace
} // namespace pontoon::testing
