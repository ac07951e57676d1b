#include "models/potential/laplace/band_order.h"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/cuthill_mckee_ordering.hpp>

#include <algorithm>
#include <numeric>

namespace pontoon::potential
{
namespace
{
/// A mesh of columns stays below this.
constexpr double wide_band = 64;

/// The sum of the squares of the band's widths.
double work_of(const Cliques &cliques, std::size_t n_rows)
{
  double work = 0;
  unsigned int column = 0, last = 0;
  for (const unsigned int own : last_rows_of(cliques, n_rows))
  {
    last = std::max({last, own, column});
    const double width = last - column++;
    work += width * width;
  }
  return work;
}
} // namespace

std::vector<unsigned int> last_rows_of(const Cliques &cliques, std::size_t n_rows)
{
  std::vector<unsigned int> last_rows(n_rows);
  for (const std::vector<unsigned int> &rows : cliques)
  {
    const auto [first, last] = std::minmax_element(rows.begin(), rows.end());
    last_rows[*first] = std::max(last_rows[*first], *last);
  }
  return last_rows;
}

Cliques renumbered(Cliques cliques, const std::vector<unsigned int> &places)
{
  for (std::vector<unsigned int> &rows : cliques)
    for (unsigned int &row : rows)
      row = places[row];
  return cliques;
}

std::vector<unsigned int> band_order(const Cliques &cliques, std::size_t n_rows)
{
  std::vector<unsigned int> given(n_rows);
  std::iota(given.begin(), given.end(), 0);
  const double work = work_of(cliques, n_rows);
  if (work <= wide_band * wide_band * n_rows)
    return given;

  boost::adjacency_list<boost::setS, boost::vecS, boost::undirectedS> graph(n_rows);
  for (const std::vector<unsigned int> &rows : cliques)
    for (const unsigned int row : rows)
      for (const unsigned int other : rows)
        if (row < other)
          boost::add_edge(row, other, graph);
  std::vector<std::size_t> order(n_rows);
  boost::cuthill_mckee_ordering(graph, order.begin());

  std::vector<unsigned int> places(n_rows);
  for (unsigned int place = 0; place < n_rows; ++place)
    places[order[place]] = place;
  return work_of(renumbered(cliques, places), n_rows) < work ? places : given;
}
} // namespace pontoon::potential
