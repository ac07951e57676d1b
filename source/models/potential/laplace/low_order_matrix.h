#pragma once

#include "models/potential/laplace/vertical_order.h"

namespace pontoon::potential
{
/// This rank's rows of a symmetric matrix between the places of an order, summed up from links that
/// conduct. It keeps the diagonal, by row the entries left of it, and those in other ranks'
/// columns.
class LowOrderMatrix
{
public:
  explicit LowOrderMatrix(const VerticalOrder &order)
      : order(order), diagonal(order.nodes.size()), firsts(order.n_unknown, none)
  {
    terms.reserve((order.mesh.dimension + 1) * order.n_unknown);
  }

  /// A function of the places.
  using Mixture = std::vector<SparseRows::Term>;

  /// Adds a link between two nodes. For one that the order lacks, expand(end, visit) calls
  /// visit(place, weight) for the places that give its value.
  template <typename Expand>
  void add_link(std::array<unsigned int, 2> nodes, double conductance, const Expand &expand)
  {
    if (const auto [low, high] = std::minmax(order.places[nodes[0]], order.places[nodes[1]]);
        high < order.n_unknown)
    {
      diagonal[low] += conductance;
      diagonal[high] += conductance;
      return add(high, low, -conductance);
    }

    drop.clear();
    for (const unsigned int end : {0, 1})
      expand(
          end,
          [&](unsigned int place, double weight)
          {
            const auto same =
                std::find_if(drop.begin(), drop.end(),
                             [&](const SparseRows::Term &term) { return term.index == place; });
            (same != drop.end() ? *same : drop.emplace_back(SparseRows::Term{place, 0})).weight +=
                end == 0 ? weight : -weight;
          });
    for (const auto &[row, row_weight] : drop)
    {
      diagonal[row] += conductance * row_weight * row_weight;
      for (const auto &[column, column_weight] : drop)
        if (column < row)
          add(row, column, conductance * row_weight * column_weight);
    }
  }

  /// After the last link, all ranks hand the rows' owners what they have of them.
  void complete();

  /// Calls visit(column, value) for the entries left of the diagonal.
  template <typename Visit>
  void for_each(unsigned int row, const Visit &visit) const
  {
    for (unsigned int term = firsts[row]; term != none; term = terms[term].next)
      visit(terms[term].column, terms[term].value);
  }

  const VerticalOrder &order;
  Vector diagonal;

  /// The entries in other ranks' columns. Those count on from the order's own places, and `halo`
  /// brings their values there.
  struct Entry
  {
    unsigned int row, column;
    float value;
  };
  std::vector<Entry> outer;
  std::size_t n_columns = order.n_own;
  Ghosts halo;

private:
  void add(unsigned int row, unsigned int column, double value)
  {
    unsigned int term = firsts[row];
    while (term != none && terms[term].column != column)
      term = terms[term].next;
    if (term != none)
      terms[term].value += value;
    else
      terms.push_back({column, std::exchange(firsts[row], terms.size()), value});
  }

  /// Each row is a chain.
  struct Term
  {
    unsigned int column, next;
    double value;
  };
  static constexpr unsigned int none = -1;
  std::vector<Term> terms;
  std::vector<unsigned int> firsts;

  /// The difference between a link's ends.
  Mixture drop;
};
} // namespace pontoon::potential
