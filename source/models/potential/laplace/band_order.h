#pragma once

#include <vector>

namespace pontoon::potential
{
/// Groups of a matrix's rows, within each of which all are coupled.
using Cliques = std::vector<std::vector<unsigned int>>;

/// For each column, the last row of a clique that begins there.
std::vector<unsigned int> last_rows_of(const Cliques &cliques, std::size_t n_rows);

/// By row, its place in an order with a narrow band. That is the given one, unless long cells lie
/// beside many short ones and Cuthill and McKee's is cheaper.
std::vector<unsigned int> band_order(const Cliques &cliques, std::size_t n_rows);

Cliques renumbered(Cliques cliques, const std::vector<unsigned int> &places);
} // namespace pontoon::potential
