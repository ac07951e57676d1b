#include "models/potential/laplace/band_order.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace pontoon::potential
{
namespace
{
constexpr unsigned int n_rows = 1009;

/// Rows in a line, numbered in steps of @p stride.
Cliques chain(unsigned int stride)
{
  Cliques links;
  for (unsigned int i = 1; i < n_rows; ++i)
    links.push_back({(i - 1) * stride % n_rows, i * stride % n_rows});
  return links;
}

TEST(BandOrder, KeepsANarrowBand)
{
  const std::vector<unsigned int> places = band_order(chain(1), n_rows);
  EXPECT_TRUE(std::is_sorted(places.begin(), places.end()));
}

TEST(BandOrder, PutsAScatteredChainInLine)
{
  const Cliques links = chain(400);
  for (const std::vector<unsigned int> &link : renumbered(links, band_order(links, n_rows)))
    EXPECT_EQ(std::max(link[0], link[1]) - std::min(link[0], link[1]), 1U);
}
} // namespace
} // namespace pontoon::potential
