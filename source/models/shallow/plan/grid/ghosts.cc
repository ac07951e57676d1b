#include "models/shallow/plan/grid/ghosts.h"

#include <cstring>

namespace pontoon::shallow::plan
{
namespace
{
template <typename Visit>
void for_cells_of(const Link &link, const Visit &visit)
{
  for (int j = link.first[1]; j < link.end[1]; ++j)
    for (int i = link.first[0]; i < link.end[0]; ++i)
      visit(i, j);
}

template <int count, typename Value>
void copy_rows(const Link &link, const Tile<Value> &from, Tile<Value> &to)
{
  const Value *source = &from[slot(link.first[0] + link.shift[0], link.first[1] + link.shift[1])];
  Value *target = &to[slot(link.first[0], link.first[1])];
  for (int j = link.first[1]; j < link.end[1]; ++j, source += pitch, target += pitch)
    std::memcpy(target, source, count * sizeof(Value));
}

template <typename Value>
void copy(const Link &link, const Tile<Value> &from, Tile<Value> &to)
{
  if (link.end[0] - link.first[0] == side)
    copy_rows<side>(link, from, to);
  else
    copy_rows<rim>(link, from, to);
}

/// The first of the four cells of a finer source, and the one of a coarser source.
Index finer_slot(const Link &link, int i, int j)
{
  return slot(2 * i + link.shift[0], 2 * j + link.shift[1]);
}

Index coarser_slot(const Link &link, int i, int j)
{
  return slot((i + link.shift[0]) / 2, (j + link.shift[1]) / 2);
}

/// From a coarse value to that in one of its halves, for which @p fine is the number. The slope
/// is one-sided at the block's edge and beside a value that does not count.
template <typename Value, typename Counts>
Value offset_of_half(const Tile<Value> &from, Index k, Index stride, int fine, const Counts &counts)
{
  const bool has_lower = fine / 2 > 0 && counts(k - stride),
             has_upper = fine / 2 < side - 1 && counts(k + stride);
  const Value rise = from[has_upper ? k + stride : k] - from[has_lower ? k - stride : k];
  return (fine % 2 == 0 ? -0.25F : 0.25F) * (has_lower && has_upper ? rise / 2 : rise);
}

bool is_wet(const Block &block, Index k, double dry)
{
  return block.level[k] - block.floor[k] > dry;
}

/// The cells along a link's side, where it meets a block of another size.
struct Seam
{
  explicit Seam(const Link &link)
      : link(link), is_lower(link.first[link.axis] < 0), along(strides[1 - link.axis]),
        first(link.first[1 - link.axis]), end(link.end[1 - link.axis])
  {
  }

  std::array<int, 2> ghost(int n) const
  {
    const int across = is_lower ? -1 : side;
    return link.axis == 0 ? std::array{across, n} : std::array{n, across};
  }

  Index own(Index ghost_slot) const
  {
    return is_lower ? ghost_slot + strides[link.axis] : ghost_slot - strides[link.axis];
  }

  /// The first of a finer source's two cells at the seam.
  Index nearest(int i, int j) const
  {
    return finer_slot(link, i, j) + (is_lower ? strides[link.axis] : 0);
  }

  const Link &link;
  bool is_lower;
  Index along;
  int first, end;
};

/// The coarse cell's middle is 3/2 fine cells, or 3/4 of its own width, from those of the fine.
template <typename Value, typename Own, typename Other>
void match_slopes(const Link &link, const Tile<Value> &from, Tile<Value> &to, const Own &own_counts,
                  const Other &other_counts)
{
  const Seam seam(link);
  for (int n = seam.first; n<seam.end; n += link.finer> 0 ? 1 : 2)
  {
    const auto [i, j] = seam.ghost(n);
    const Index ghost = slot(i, j), own = seam.own(ghost), next = seam.along;
    if (link.finer > 0)
    {
      if (const Index fine = seam.nearest(i, j);
          own_counts(own) && other_counts(fine) && other_counts(fine + next))
        to[ghost] = to[own] + ((from[fine] + from[fine + next]) / 2 - to[own]) * Value(4. / 3);
    }
    else if (const Index coarse = coarser_slot(link, i, j);
             own_counts(own) && own_counts(own + next) && other_counts(coarse))
    {
      const Value rise = (from[coarse] - (to[own] + to[own + next]) / 2) * Value(2. / 3);
      to[ghost] = to[own] + rise;
      to[ghost + next] = to[own + next] + rise;
    }
  }
}

constexpr auto always = [](Index) { return true; };
} // namespace

template <typename Value>
void take_cells(Block &block, const Link &link, Pick<Value> pick)
{
  static constexpr Tile<Value> nothing{};
  const Tile<Value> *source = pick(*link.source);
  const Tile<Value> &from = source != nullptr ? *source : nothing;
  Tile<Value> &to = *pick(block);
  if (link.finer == 0)
    copy(link, from, to);
  else if (link.finer < 0)
    for_cells_of(link, [&](int i, int j) { to[slot(i, j)] = from[coarser_slot(link, i, j)]; });
  else
    for_cells_of(link,
                 [&](int i, int j)
                 {
                   const Index k = finer_slot(link, i, j);
                   to[slot(i, j)] =
                       (from[k] + from[k + 1] + from[k + pitch] + from[k + pitch + 1]) / 4;
                 });
}

void take_levels(Block &block, const Link &link, double dry)
{
  const Exact &from = link.source->level;
  const auto counts = [&](Index k) { return is_wet(*link.source, k, dry); };
  const auto interpolate = [&](int i, int j)
  {
    const Index k = coarser_slot(link, i, j);
    block.level[slot(i, j)] =
        !counts(k) ? from[k]
                   : from[k] + offset_of_half(from, k, 1, i + link.shift[0], counts) +
                         offset_of_half(from, k, pitch, j + link.shift[1], counts);
  };
  const auto average = [&](int i, int j)
  {
    double wet = 0, all = 0, count = 0;
    for (const Index step : {0, 1, pitch, pitch + 1})
    {
      const Index k = finer_slot(link, i, j) + step;
      all += from[k];
      wet += counts(k) ? from[k] : 0;
      count += counts(k) ? 1 : 0;
    }
    block.level[slot(i, j)] = count > 0 ? wet / count : all / 4;
  };
  if (link.finer == 0)
    copy(link, from, block.level);
  else if (link.finer < 0)
    for_cells_of(link, interpolate);
  else
    for_cells_of(link, average);
}

void take_faces(Block &block, const Link &link, int axis, Pick<float> pick, int margin)
{
  const Field &from = *pick(*link.source);
  Field &to = *pick(block);
  const Index step = strides[axis], aside = strides[1 - axis];
  const auto is_open = [&](Index k) { return link.source->openings->aperture[axis][k] > 0; };
  const auto average = [&](int i, int j)
  {
    const Index k = finer_slot(link, i, j);
    to[slot(i, j)] = (from[k] + from[k + aside]) / 2;
  };
  const auto interpolate = [&](int i, int j)
  {
    const std::array<int, 2> fine{i + link.shift[0], j + link.shift[1]};
    const int lower = std::clamp(fine[axis] / 2, margin, side - 1 - margin);
    const Index k = axis == 0 ? slot(lower, fine[1] / 2) : slot(fine[0] / 2, lower);
    const float low = from[k] + offset_of_half(from, k, aside, fine[1 - axis], is_open),
                high =
                    from[k + step] + offset_of_half(from, k + step, aside, fine[1 - axis], is_open);
    to[slot(i, j)] = low + (0.5F * fine[axis] - lower) * (high - low);
  };
  if (link.finer == 0)
    copy(link, from, to);
  else if (link.finer > 0)
    for_cells_of(link, average);
  else
  {
    Link others = link;
    if (link.axis == axis && link.first[axis] == side)
      ++others.first[axis];
    for_cells_of(others, interpolate);
  }
}

template <typename Value>
void fill_cells(Block &block, Pick<Value> pick)
{
  for (const Link &link : block.links)
    take_cells(block, link, pick);
}

template void take_cells(Block &, const Link &, Pick<float>);
template void fill_cells(Block &, Pick<float>);
template void fill_cells(Block &, Pick<double>);

void fill_faces(Block &block, int axis, Pick<float> pick)
{
  for (const Link &link : block.links)
    take_faces(block, link, axis, pick, 1);
}

void fill_levels(Block &block, double dry)
{
  for (const Link &link : block.links)
  {
    take_levels(block, link, dry);
    if (link.finer != 0 && link.axis >= 0)
      match_slopes(
          link, link.source->level, block.level, [&](Index k) { return is_wet(block, k, dry); },
          [&](Index k) { return is_wet(*link.source, k, dry); });
  }
}

void fill_sides(Block &block, Pick<float> pick)
{
  Tile<float> &to = *pick(block);
  for (const Link &link : block.links)
  {
    if (link.axis < 0)
      continue;
    const Tile<float> &from = *pick(*link.source);
    const int across = link.first[link.axis] < 0 ? -1 : side;
    if (link.finer != 0)
      match_slopes(link, from, to, always, always);
    else if (link.axis == 1)
      std::memcpy(&to[slot(0, across)], &from[slot(0, across + link.shift[1])],
                  side * sizeof(float));
    else
      for (int j = 0; j < side; ++j)
        to[slot(across, j)] = from[slot(across + link.shift[0], j)];
  }
}

void take_finer_faces(Block &block, int axis, Pick<float> pick)
{
  for (const Link &link : block.links)
    if (link.finer > 0 && link.axis == axis && link.first[axis] < 0)
    {
      Link seam = link;
      seam.first[axis] = 0;
      seam.end[axis] = 1;
      take_faces(block, seam, axis, pick, 1);
    }
}

void settle_seams(Block &block, double time)
{
  for (const Link &link : block.links)
  {
    if (link.finer <= 0 || link.axis < 0)
      continue;
    const Seam seam(link);
    const Field &fine = link.source->flux[link.axis];
    for (int n = seam.first; n < seam.end; ++n)
    {
      const auto [i, j] = seam.ghost(n);
      const Index cell = seam.own(slot(i, j)), face = seam.is_lower ? cell : slot(i, j);
      const Index k = finer_slot(link, i, j) + (seam.is_lower ? 2 * strides[link.axis] : 0);
      const double lost = (1. * fine[k] + fine[k + seam.along]) / 2 - block.flux[link.axis][face];
      if (lost != 0 && block.openings->porosity[cell] > 0)
        block.level[cell] += (seam.is_lower ? time : -time) * lost /
                             (block.width[link.axis] * block.openings->porosity[cell]);
    }
  }
}
} // namespace pontoon::shallow::plan
