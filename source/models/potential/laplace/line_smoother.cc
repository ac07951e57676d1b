#include "models/potential/laplace/line_smoother.h"

namespace pontoon::potential
{
/// This rank's share of the low-order matrix: the diagonal, and by row the entries left of it.
class LineSmoother::Rows
{
public:
  Rows(LowOrder &matrix, const VerticalOrder &order)
      : diagonal(order.nodes.size()), order(order), firsts(order.n_unknown, none)
  {
    const Mesh &mesh = order.mesh;
    terms.reserve(3 * order.n_unknown);
    for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    {
      const Vector &conductances = matrix.conductances(cell);
      for (std::size_t link = 0; link < conductances.size(); ++link)
      {
        const auto [local, axis] = matrix.links[link];
        add_link({mesh.node(cell, local), mesh.node(cell, local + mesh.stride(axis))},
                 conductances[link]);
      }
    }
  }

  /// Calls visit(column, value).
  template <typename Visit>
  void for_each(unsigned int row, const Visit &visit) const
  {
    for (unsigned int term = firsts[row]; term != none; term = terms[term].next)
      visit(terms[term].column, terms[term].value);
  }

  Vector diagonal;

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

  void add_link(std::array<unsigned int, 2> nodes, double conductance)
  {
    if (const auto [low, high] = std::minmax(order.places[nodes[0]], order.places[nodes[1]]);
        high < order.n_unknown)
    {
      diagonal[low] += conductance;
      diagonal[high] += conductance;
      return add(high, low, -conductance);
    }

    // An end hangs, or is known.
    ends.clear();
    for (const unsigned int end : {0, 1})
      order.mesh.expand(nodes[end],
                        [&](unsigned int node, double weight)
                        {
                          const unsigned int place = order.places[node];
                          const auto same = std::find_if(ends.begin(), ends.end(),
                                                         [&](const SparseRows::Term &term)
                                                         { return term.index == place; });
                          if (same != ends.end())
                            same->weight += end == 0 ? weight : -weight;
                          else if (place < order.n_unknown)
                            ends.push_back({place, end == 0 ? weight : -weight});
                        });
    for (const auto &[row, row_weight] : ends)
    {
      diagonal[row] += conductance * row_weight * row_weight;
      for (const auto &[column, column_weight] : ends)
        if (column < row)
          add(row, column, conductance * row_weight * column_weight);
    }
  }

  const VerticalOrder &order;

  /// Each row is a chain.
  struct Term
  {
    unsigned int column, next;
    double value;
  };
  static constexpr unsigned int none = -1;
  std::vector<Term> terms;
  std::vector<unsigned int> firsts;

  std::vector<SparseRows::Term> ends;
};

LineSmoother::LineSmoother(LowOrder &matrix, const VerticalOrder &order)
    : values(order.zeros()), residuals(values), order(order)
{
  Rows rows(matrix, order);
  Vector &diagonal = rows.diagonal;
  unit = order.mesh.communicator.max(*std::max_element(diagonal.begin(), diagonal.end()));

  Floats others = order.zeros();
  for (std::size_t place = 0; place < order.n_unknown; ++place)
  {
    diagonal[place] /= unit;
    others[place] = place < order.n_own ? 0 : diagonal[place];
  }
  order.collect_ghosts(others);
  for (std::size_t place = 0; place < order.n_own; ++place)
    diagonal[place] += others[place];
  split(rows, diagonal);
}

void LineSmoother::split(const Rows &rows, Vector &diagonal)
{
  const auto leave_out = [&](unsigned int row, unsigned int column, float value) {
    rest.insert(rest.end(), {{row, column, value}, {column, row, value}});
  };
  Floats below = order.zeros();
  std::size_t first_line = 0;
  const auto close_group = [&](std::size_t line, unsigned int place)
  {
    verticals.add_group(order, std::exchange(first_line, line), line, diagonal, below);
    lower.close_group();
    starts.push_back(place);
  };

  for (std::size_t line = 0; line < order.lines.size(); ++line)
  {
    const unsigned int foot = order.lines[line].first, top = order.lines[line].end;
    bool fits = line - first_line < VerticalOrder::block_size;
    for (unsigned int row = foot; row < top; ++row)
      rows.for_each(row, [&](unsigned int column, double)
                    { fits = fits && (column < starts.back() || column >= foot); });
    if (!fits)
      close_group(line, foot);

    for (unsigned int row = foot; row < top; ++row)
      rows.for_each(row,
                    [&](unsigned int column, double entry)
                    {
                      const float value = entry / unit;
                      if (column < foot)
                        return lower.add(row, column, -value);
                      if (column + 1 == row)
                        return void(below[row] = value);

                      // What hanging nodes leave further from the diagonal must not outweigh it.
                      leave_out(row, column, value);
                      for (const unsigned int own : {row, column})
                      {
                        diagonal[own] += std::abs(value);
                        rest.push_back({own, own, -std::abs(value)});
                      }
                    });
  }
  if (first_line < order.lines.size())
    close_group(order.lines.size(), order.n_own);

  for (unsigned int row = order.n_own; row < order.n_unknown; ++row)
    rows.for_each(row,
                  [&](unsigned int column, double entry) { leave_out(row, column, entry / unit); });
}

void LineSmoother::subtract_rest()
{
  order.update_ghosts(values);
  for (const auto &[row, column, value] : rest)
    residuals[row] -= value * values[column];
  order.collect_ghosts(residuals);
}

// In both sweeps a group gathers its sums in its part of the residuals.
PONTOON_VECTORIZED void LineSmoother::sweep_groups_down(const Floats &right_hand_side)
{
  for (std::size_t group = 0; group + 1 < starts.size(); ++group)
  {
    const std::size_t first = starts[group], end = starts[group + 1];
    std::copy(&right_hand_side[first], &right_hand_side[end], &residuals[first]);
    lower.apply<false>(group, group + 1, values.data(), residuals.data());
    verticals.solve(group, residuals.data(), values.data());
    std::fill(&residuals[first], &residuals[end], 0.F);
    lower.apply<true>(group, group + 1, values.data(), residuals.data());
  }
}

PONTOON_VECTORIZED void LineSmoother::sweep_groups_up(const Floats &right_hand_side)
{
  // Groups come in falling order and their numbers in rising, so the memory is told ahead.
  constexpr std::size_t lead = 2;
  for (std::size_t group = starts.size() - 1; group-- > 0;)
  {
    if (group >= lead)
    {
      lower.expect(group - lead);
      verticals.expect(group - lead);
      prefetch(&right_hand_side[starts[group - lead]], &right_hand_side[starts[group - lead + 1]]);
    }
    for (std::size_t place = starts[group]; place < starts[group + 1]; ++place)
      residuals[place] += right_hand_side[place];
    lower.apply<false>(group, group + 1, values.data(), residuals.data());
    verticals.solve(group, residuals.data(), values.data());
    lower.apply<true>(group, group + 1, values.data(), residuals.data());
  }
}

void LineSmoother::sweep_down(const Floats &right_hand_side)
{
  std::fill(residuals.begin() + order.n_own, residuals.end(), 0.F);
  sweep_groups_down(right_hand_side);
  subtract_rest();
}

void LineSmoother::sweep_up(const Floats &right_hand_side)
{
  std::fill(residuals.begin(), residuals.end(), 0.F);
  subtract_rest();
  sweep_groups_up(right_hand_side);
}
} // namespace pontoon::potential
