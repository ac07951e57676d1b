#include "models/deck.h"

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>
#include <random>

namespace pontoon::testing
{
namespace
{
constexpr double freeboard = 0.3;

std::vector<Deck::Side> sea(double left, double right)
{
  return {{left, 100}, {right, 100}};
}

TEST(Deck, IsABroadCrestedWeir)
{
  const double head = 0.2, free_flow = std::pow(2 * head / 3, 1.5);
  const double tail = 0.18, drowned_flow = tail * std::sqrt(2 * (head - tail));
  for (const auto &[behind, discharge] :
       {std::pair(0., free_flow), {freeboard + tail, drowned_flow}})
  {
    Deck deck(2, freeboard, 1), mirrored = deck;
    deck.advance(600, {{freeboard + head, 1e4}, {behind, 1e4}}, 0);
    const std::vector<double> volumes = deck.advance(1, sea(freeboard + head, behind), 0).volumes;
    EXPECT_NEAR(volumes[0], discharge, 1e-3 * discharge);
    EXPECT_NEAR(volumes[1], -discharge, 1e-3 * discharge);

    mirrored.advance(601, {{behind, 1e4}, {freeboard + head, 1e4}}, 0);
    EXPECT_NEAR(mirrored.overtopped(), deck.overtopped(), 1e-6 * deck.overtopped());
    EXPECT_NEAR(mirrored.load({}, 0).moment, -deck.load({}, 0).moment, 1e-6);
  }
}

TEST(Deck, FillsToTheLevelOfAStillSeaAndCancelsItsLoad)
{
  Deck deck(2, freeboard, 1);
  deck.advance(2000, {{0, 1e4}, {0, 1e4}}, -0.5);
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
        deck.advance(0.3, {{level(random), 0.1}, {level(random), 1}}, 0.1 * std::sin(step));
    volume += exchange.volumes[0] + exchange.volumes[1];
    traffic += std::abs(exchange.volumes[0]);
    ASSERT_NEAR(deck.volume(), volume, 1e-13);
    ASSERT_LE(exchange.volumes[0], 0.1 * 0.4);
    ASSERT_GE(exchange.loss, 0);
  }
  EXPECT_GT(traffic, 1);
}

/// What a sea that stands a head above the deck on the side toward @p from brings onto it in a
/// short time, and where that water then is.
std::pair<double, Position> flooding(const Polygon &plan, Position from)
{
  Setting setting;
  setting.dimension = 3;
  setting.gravity = 1;
  setting.basin.origin = {-9, -9};
  setting.basin.length = setting.basin.width = 18;
  Hull hull;
  hull.outline = plan;
  Deck deck(setting, hull, freeboard);
  std::vector<Deck::Side> sides;
  for (const Deck::Edge &edge : deck.edges())
    sides.push_back({dot(edge.place, from) > 0 ? freeboard + 0.2 : 0, 100});
  double volume = 0;
  for (int step = 0; step < 20; ++step)
  {
    const Deck::Exchange exchange = deck.advance(0.02, sides, 0);
    volume = std::accumulate(exchange.volumes.begin(), exchange.volumes.end(), volume);
    EXPECT_GE(exchange.loss, 0);
  }
  EXPECT_NEAR(deck.volume(), volume, 1e-13);
  return {volume, deck.centre_of_water()};
}

TEST(Deck, FloodsAlikeFromAnySide)
{
  // Half the rim of a circle is a weir.
  const double weir = 0.4 * 3 * M_PI * std::pow(2 * 0.2 / 3, 1.5);
  for (const double heading : {0., 0.5, M_PI / 2, 4.})
  {
    const auto [volume, centre] = flooding(ellipse_in({{-3, 3}, {-3, 3}}), unit_vector(heading));
    EXPECT_NEAR(volume, weir, 0.05 * weir) << heading;
    EXPECT_LT(norm(centre - 2 / M_PI * 2.9 * unit_vector(heading)), 0.1) << heading;
  }
}
} // namespace
} // namespace pontoon::testing
