#include "models/potential/laplace/line_smoother.h"

#include "models/potential/laplace/low_order.h"

#include <numeric>

namespace pontoon::potential
{
LineSmoother::LineSmoother(const FluidCells &cells)
    : places(cells.mesh.n_nodes(), nowhere), mesh(cells.mesh), shared(mesh.n_nodes())
{
  find_lines();
  assemble(cells);
  values.resize(nodes.size());
  sources = residuals = values;

  std::fill(shared.begin() + mesh.n_owned, shared.end(), 1.);
  mesh.collect_ghosts(shared);
  for (unsigned int place = 0; place < n_own; ++place)
    if (nodes[place] != nowhere && shared[nodes[place]] != 0)
      on_border.push_back(place);
}

void LineSmoother::find_lines()
{
  const auto is_own = [&](unsigned int node)
  { return node < mesh.n_owned && mesh.roles[node] == Mesh::Role::unknown; };
  std::vector<unsigned int> above(mesh.n_nodes(), nowhere);
  std::vector<bool> has_lower(mesh.n_nodes());
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (unsigned int local = mesh.verticals_per_cell; local < mesh.nodes_per_cell; ++local)
      if (const unsigned int low = mesh.node(cell, local - mesh.verticals_per_cell),
          high = mesh.node(cell, local);
          is_own(low) && is_own(high) && above[low] == nowhere && !has_lower[high] &&
          mesh.points[high][2] > mesh.points[low][2])
      {
        above[low] = high;
        has_lower[high] = true;
      }

  std::vector<unsigned int> feet;
  for (unsigned int node = 0; node < mesh.n_owned; ++node)
    if (is_own(node) && !has_lower[node])
      feet.push_back(node);
  const double grain = 1e-6 * (mesh.points[mesh.node(0, mesh.nodes_per_cell - 1)][2] -
                               mesh.points[mesh.node(0, 0)][2]);
  const auto order = [&](unsigned int node)
  { return std::tuple(std::round(mesh.points[node][0] / grain), mesh.points[node][1], node); };
  std::sort(feet.begin(), feet.end(),
            [&](unsigned int a, unsigned int b) { return order(a) < order(b); });

  // Verticals that follow each other are then no neighbours, and need not wait.
  constexpr std::size_t run = 16;
  for (std::size_t i = 0; i < feet.size(); ++i)
  {
    const std::size_t first = i / run * run, shuffled = first + 2 * i % run + i % run / (run / 2);
    const auto begin = static_cast<unsigned int>(nodes.size());
    for (unsigned int node = feet[first + run <= feet.size() ? shuffled : i]; node != nowhere;
         node = above[node])
      nodes.push_back(node);
    lines.push_back({begin, static_cast<unsigned int>(nodes.size())});
    while (nodes.size() % LevelLinks::width != 0)
      nodes.push_back(nowhere);
  }
  n_own = nodes.size();

  for (unsigned int node = mesh.n_owned; node < mesh.n_nodes(); ++node)
    if (mesh.roles[node] == Mesh::Role::unknown)
      nodes.push_back(node);
  for (unsigned int place = 0; place < nodes.size(); ++place)
    if (nodes[place] != nowhere)
      places[nodes[place]] = place;
}

void LineSmoother::assemble(const FluidCells &cells)
{
  // By row, the entries left of the diagonal, each in a chain.
  struct Term
  {
    unsigned int column, next;
    double value;
  };
  std::vector<Term> terms;
  terms.reserve(4 * nodes.size());
  std::vector<unsigned int> firsts(nodes.size(), nowhere);
  Vector diagonal(mesh.n_nodes());
  const auto add = [&](unsigned int row, unsigned int column, double value)
  {
    unsigned int term = firsts[row];
    while (term != nowhere && terms[term].column != column)
      term = terms[term].next;
    if (term != nowhere)
      terms[term].value += value;
    else
      terms.push_back({column, std::exchange(firsts[row], terms.size()), value});
  };

  std::vector<SparseRows::Term> ends;
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for_each_link(cells, cell,
                  [&](unsigned int local, unsigned int axis, double conductance)
                  {
                    ends.clear();
                    for (const unsigned int end : {0, 1})
                      mesh.expand(mesh.node(cell, local + end * mesh.stride(axis)),
                                  [&](unsigned int node, double weight)
                                  {
                                    const auto same =
                                        std::find_if(ends.begin(), ends.end(),
                                                     [&](const SparseRows::Term &term)
                                                     { return term.index == places[node]; });
                                    if (same != ends.end())
                                      same->weight += end == 0 ? weight : -weight;
                                    else if (places[node] != nowhere)
                                      ends.push_back({places[node], end == 0 ? weight : -weight});
                                  });
                    for (const auto &[row, row_weight] : ends)
                    {
                      diagonal[nodes[row]] += conductance * row_weight * row_weight;
                      for (const auto &[column, column_weight] : ends)
                        if (column < row)
                          add(row, column, conductance * row_weight * column_weight);
                    }
                  });
  mesh.collect_ghosts(diagonal);

  // The matrix is scaled as a whole, so that any units stay in range.
  unit = mesh.communicator.max(*std::max_element(diagonal.begin(), diagonal.end()));
  const auto entry = [&](unsigned int row, unsigned int column, double value) {
    return Entry{row, column, static_cast<float>(value / unit)};
  };
  factors.assign(n_own + 1, 0);
  for (std::size_t line = 0; line <= lines.size(); ++line, lower.close_group())
  {
    const bool is_ghost = line == lines.size();
    for (unsigned int row = is_ghost ? n_own : lines[line].first;
         row < (is_ghost ? nodes.size() : lines[line].end); ++row)
      for (unsigned int term = firsts[row]; term != nowhere; term = terms[term].next)
        if (const auto [column, next, value] = terms[term]; !is_ghost && column < lines[line].first)
          lower.add(row, column, -value / unit);
        else if (!is_ghost && column + 1 == row)
          factors[row] = value / unit;
        else
        {
          rest.insert(rest.end(), {entry(row, column, value), entry(column, row, value)});

          // What hanging nodes leave further from a vertical's diagonal must not outweigh that.
          for (const unsigned int own : {row, column})
            if (!is_ghost)
            {
              diagonal[nodes[own]] += std::abs(value);
              rest.push_back(entry(own, own, -std::abs(value)));
            }
        }
  }

  pivots.resize(n_own);
  for (std::size_t row = 0; row < n_own; ++row)
  {
    const double link = factors[row];
    factors[row] = link == 0 ? 0 : link * pivots[row - 1];
    pivots[row] =
        nodes[row] == nowhere ? 0 : 1 / (diagonal[nodes[row]] / unit - link * factors[row]);
  }
}

inline void LineSmoother::solve_line(Line line, const float *sums)
{
  const auto [first, end] = line;
  float last = 0;
  for (unsigned int i = first; i < end; ++i)
    values[i] = pivots[i] * (last = sums[i] - factors[i] * last);
  last = 0;
  for (unsigned int i = end; i-- > first;)
    values[i] = last = values[i] - factors[i + 1] * last;
}

void LineSmoother::subtract_rest(Floats &sums)
{
  for (const unsigned int place : on_border)
    shared[nodes[place]] = values[place];
  mesh.update_ghosts(shared);
  for (std::size_t place = n_own; place < nodes.size(); ++place)
  {
    values[place] = shared[nodes[place]];
    sums[place] = 0;
  }

  for (const auto &[row, column, value] : rest)
    sums[row] -= value * values[column];

  for (const unsigned int place : on_border)
    shared[nodes[place]] = 0;
  for (std::size_t place = n_own; place < nodes.size(); ++place)
    shared[nodes[place]] = sums[place];
  mesh.collect_ghosts(shared);
  for (const unsigned int place : on_border)
    sums[place] += shared[nodes[place]];
}

PONTOON_VECTORIZED void LineSmoother::sweep_lines_down(const Vector &right_hand_side, double factor)
{
  for (const auto &[first, end] : lines)
    for (unsigned int i = first; i < end; ++i)
      sources[i] = factor * right_hand_side[nodes[i]];
  residuals = sources;
  for (std::size_t line = 0; line < lines.size(); ++line)
  {
    lower.apply<false>(line, line + 1, values.data(), residuals.data());
    solve_line(lines[line], residuals.data());
  }
  std::fill(residuals.begin(), residuals.end(), 0.F);
  lower.apply<true>(0, lines.size(), values.data(), residuals.data());
}

PONTOON_VECTORIZED void LineSmoother::sweep_lines_up(Vector &solution)
{
  lower.apply<false>(0, lines.size(), values.data(), sources.data());
  for (std::size_t line = lines.size(); line-- > 0;)
  {
    solve_line(lines[line], sources.data());
    lower.apply<true>(line, line + 1, values.data(), sources.data());
  }
  for (const auto &[first, end] : lines)
    for (unsigned int i = first; i < end; ++i)
      solution[nodes[i]] = values[i];
}

void LineSmoother::sweep_down(const Vector &right_hand_side, double size)
{
  sweep_lines_down(right_hand_side, 1 / size);
  subtract_rest(residuals);
}

void LineSmoother::sweep_up(Vector &solution)
{
  subtract_rest(sources);
  sweep_lines_up(solution);
}
} // namespace pontoon::potential
