#include "models/potential/laplace/line_smoother.h"

#include "base/simd.h"

namespace pontoon::potential
{
LineSmoother::LineSmoother(const LowOrderMatrix &network)
    : values(std::max(network.order.nodes.size(), network.n_columns)),
      residuals(network.order.zeros()), order(network.order), verticals(order), lower(order),
      rest(network.outer), halo(network.halo)
{
  Vector diagonal = network.diagonal;
  Floats below = order.zeros();
  std::size_t first_line = 0;
  const auto close_group = [&](std::size_t line, unsigned int place)
  {
    verticals.add_group(std::exchange(first_line, line), line, diagonal, below);
    lower.close_group();
    starts.push_back(place);
  };

  for (std::size_t line = 0; line < order.lines.size(); ++line)
  {
    const unsigned int foot = order.lines[line].first, top = order.lines[line].end;
    bool fits = line - first_line < VerticalOrder::block_size;
    for (unsigned int row = foot; row < top; ++row)
      network.for_each(row, [&](unsigned int column, double)
                       { fits = fits && (column < starts.back() || column >= foot); });
    if (!fits)
      close_group(line, foot);

    for (unsigned int row = foot; row < top; ++row)
      network.for_each(row,
                       [&](unsigned int column, float value)
                       {
                         if (column < foot)
                           return lower.add(row, column, -value);
                         if (column + 1 == row)
                           return void(below[row] = value);

                         // What hanging nodes leave further from the diagonal must not outweigh it.
                         rest.insert(rest.end(), {{row, column, value}, {column, row, value}});
                         for (const unsigned int own : {row, column})
                         {
                           diagonal[own] += std::abs(value);
                           rest.push_back({own, own, -std::abs(value)});
                         }
                       });
  }
  if (first_line < order.lines.size())
    close_group(order.lines.size(), order.n_own);
}

void LineSmoother::subtract_rest()
{
  halo.update(values.data());
  for (const auto &[row, column, value] : rest)
    residuals[row] -= value * values[column];
}

// In both sweeps a group gathers its sums in its part of the residuals.
PONTOON_VECTORIZED void LineSmoother::sweep_groups_down(const Floats &right_hand_side)
{
  for (std::size_t group = 0; group + 1 < starts.size(); ++group)
  {
    const std::size_t first = starts[group], end = starts[group + 1];
    std::copy(&right_hand_side[first], &right_hand_side[end], &residuals[first]);
    lower.apply<false>(group, values.data(), residuals.data());
    verticals.solve(group, residuals.data(), values.data());
    std::fill(&residuals[first], &residuals[end], 0.F);
    lower.apply<true>(group, values.data(), residuals.data());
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
    lower.apply<false>(group, values.data(), residuals.data());
    verticals.solve(group, residuals.data(), values.data());
    lower.apply<true>(group, values.data(), residuals.data());
  }
}

void LineSmoother::sweep_down(const Floats &right_hand_side)
{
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
