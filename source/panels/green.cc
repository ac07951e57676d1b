#include "panels/green.h"

#include "base/constants.h"
#include "base/simd.h"

#include <algorithm>

namespace pontoon::panels
{
namespace
{
/// A table's nodes within a hull's size or a wavelength, whichever is less, and its further ones in
/// each radian of the wave. A cubic's error is the fourth power of the step over 43.
constexpr double nodes_near_source = 24, nodes_per_radian = 3;

/// The depth, over the wavenumber, from which the waves ask for fewer nodes.
constexpr double fading_depth = 6;

/// The nodes that are looked up at once.
constexpr std::size_t batch = 64;

using Entry = Green::Entry;

/// The first of four nodes round a place, and their weights.
template <typename Real>
void find_cubic(Real place, int count, int &first, Real &w0, Real &w1, Real &w2, Real &w3)
{
  // There is no node at the place 0, where A has no bound.
  const Real own = std::min(std::max(place, Real(1)), Real(count)) - 1;
  first = std::min(std::max(static_cast<int>(own) - 1, 0), count - 4);
  const Real t = own - first, a = t * (t - 1), b = (t - 2) * (t - 3);
  w0 = (1 - t) * b * Real(1. / 6);
  w1 = t * b / 2;
  w2 = a * (3 - t) / 2;
  w3 = a * (t - 2) * Real(1. / 6);
}

template <std::size_t size>
struct Cubics
{
  void find(std::size_t i, float place, std::size_t count)
  {
    find_cubic(place, count, first[i], weights[0][i], weights[1][i], weights[2][i], weights[3][i]);
  }

  int first[size];
  float weights[4][size];
};

template <std::size_t size>
void interpolate(const Entry *table, std::size_t stride, const Cubics<size> &across,
                 const Cubics<size> &down, std::size_t i, Entry &sum)
{
  const Entry *own = table + across.first[i] * stride + down.first[i];
  sum = Entry{};
#pragma GCC unroll 4
  for (std::size_t row = 0; row < 4; ++row, own += stride)
    sum += across.weights[row][i] * (down.weights[0][i] * own[0] + down.weights[1][i] * own[1] +
                                     down.weights[2][i] * own[2] + down.weights[3][i] * own[3]);
}

PONTOON_VECTORIZED void look_up(const Green::Tables &tables, const Vector3 &point,
                                const Nodes &nodes, Single *sources, Single *doublets)
{
  const float x = point[0], y = point[1], z = point[2];
  const Green::Axis distances = tables.distances, heights = tables.heights;
  const std::size_t n_distances = tables.n_distances, n_sums = tables.n_sums,
                    n_differences = tables.n_differences;
  for (std::size_t first = 0; first < nodes.size(); first += batch)
  {
    const std::size_t count = std::min(batch, nodes.size() - first);
    const float *xs = &nodes.places[0][first], *ys = &nodes.places[1][first],
                *zs = &nodes.places[2][first];
    const float *along_x = &nodes.doublets[0][first], *along_y = &nodes.doublets[1][first],
                *along_z = &nodes.doublets[2][first];
    Cubics<batch> across, by_sum, by_difference;
    float outward[batch], inverse[batch], apart[batch];
    for (std::size_t i = 0; i < count; ++i)
    {
      const float dx = xs[i] - x, dy = ys[i] - y, sum = std::abs(zs[i] + z);
      const float square = dx * dx + dy * dy + 1e-20F, distance = std::sqrt(square);
      across.find(i, distances(distance), n_distances);
      by_sum.find(i, heights(sum), n_sums);
      outward[i] = (dx * along_x[i] + dy * along_y[i]) / distance;
      inverse[i] = 1 / std::sqrt(square + sum * sum);
      apart[i] = zs[i] > z ? along_z[i] : -along_z[i];
    }
    for (std::size_t i = 0; i < count && n_differences > 0; ++i)
      by_difference.find(i, heights(std::abs(zs[i] - z)), n_differences);

    for (std::size_t i = 0; i < count; ++i)
    {
      Entry own, other{};
      interpolate(tables.by_sum.data(), n_sums, across, by_sum, i, own);
      if (n_differences > 0)
        interpolate(tables.by_difference.data(), n_differences, across, by_difference, i, other);
      const Entry level = (own * inverse[i] + other) * outward[i],
                  upright = other * apart[i] - own * (inverse[i] * along_z[i]);
      own += other;
      sources[first + i] = {own[0], own[1]};
      doublets[first + i] = {level[2] + upright[4], level[3] + upright[5]};
    }
  }
}

void add_entry(const Term &term, double factor, AlignedArray<Entry> &table)
{
  Entry &entry = table.emplace_back();
  std::size_t lane = 0;
  for (const std::complex<double> part :
       {term.value, factor * term.by_distance, factor * term.by_height})
  {
    entry[lane++] = part.real();
    entry[lane++] = part.imag();
  }
}

PONTOON_VECTORIZED Term look_up(const Green::Tables &tables, float distance, float height,
                                float source_height)
{
  const float sum = std::abs(height + source_height);
  Cubics<1> across, down;
  across.find(0, tables.distances(distance), tables.n_distances);
  down.find(0, tables.heights(sum), tables.n_sums);
  Entry own, other{};
  interpolate(tables.by_sum.data(), tables.n_sums, across, down, 0, own);
  if (tables.n_differences > 0)
  {
    down.find(0, tables.heights(std::abs(height - source_height)), tables.n_differences);
    interpolate(tables.by_difference.data(), tables.n_differences, across, down, 0, other);
  }
  const Entry slopes = own / std::sqrt(distance * distance + sum * sum + 1e-20F);
  const float sign = source_height > height ? 1 : -1;
  return {{own[0] + other[0], own[1] + other[1]},
          {slopes[2] + other[2], slopes[3] + other[3]},
          {sign * other[4] - slopes[4], sign * other[5] - slopes[5]}};
}
} // namespace

void Nodes::add(const Vector3 &place, const Vector3 &doublet)
{
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    places[axis].push_back(place[axis]);
    doublets[axis].push_back(doublet[axis]);
  }
}

std::vector<double> Green::Axis::nodes(double end) const
{
  std::vector<double> lengths;
  while (lengths.size() < 4 || lengths.back() < end)
  {
    // Bisection in the fourth root.
    const double place = lengths.size() + 1;
    double low = 0, step = place / root;
    for (int halving = 0; halving < 40; ++halving)
      if (const double next = low + (step /= 2); (*this)(next * next * next * next) < place)
        low = next;
    lengths.push_back(low * low * low * low);
  }
  return lengths;
}

Green::Green(const Sea &sea, const Range &range)
    : sea(sea), reach(range.near), near(tabulate(range, false))
{
  if (range.far > range.near)
    far = tabulate(range, true);
}

Green::Tables Green::tabulate(const Range &range, bool is_local) const
{
  const double k = sea.has_waves() ? sea.wavenumber : 0;
  const float root =
      nodes_near_source / std::pow(std::min({range.size, 2 * pi / k, 2 * sea.depth}), 0.25);
  const float even = nodes_per_radian * k;
  Tables tables{
      {root, is_local ? 0 : even, 0}, {root, even, float(k / fading_depth)}, 0, 0, 0, {}, {}};

  const std::vector<double> distances = tables.distances.nodes(is_local ? range.far : range.near),
                            sums = tables.heights.nodes(2 * range.depth),
                            differences = sea.has_bed() ? tables.heights.nodes(range.depth)
                                                        : std::vector<double>();
  const WaveTerms terms(sea, sums, differences);
  for (const double distance : distances)
  {
    const WaveTerms::Column column = terms(distance, is_local);
    for (std::size_t row = 0; row < sums.size(); ++row)
      add_entry(column.by_sum[row], std::sqrt(distance * distance + sums[row] * sums[row]),
                tables.by_sum);
    for (const Term &term : column.by_difference)
      add_entry(term, 1, tables.by_difference);
  }
  tables.n_distances = distances.size();
  tables.n_sums = sums.size();
  tables.n_differences = differences.size();
  return tables;
}

Term Green::wave_part(double distance, double height, double source_height) const
{
  if (distance <= reach || !far)
    return look_up(near, distance, height, source_height);
  Term term = look_up(*far, distance, height, source_height);
  if (!sea.has_waves())
    return term;
  const double x = sea.wavenumber * distance;
  const std::complex<double> scale(0, 2 * pi * sea.strength * sea.profile(height)[0]);
  const std::complex<double> zeroth(j0(x), y0(x)), first(j1(x), y1(x));
  const auto [profile, slope] = sea.profile(source_height);
  term.value += scale * profile * zeroth;
  term.by_distance -= scale * profile * sea.wavenumber * first;
  term.by_height += scale * slope * zeroth;
  return term;
}

void Green::wave_part(const Vector3 &point, const Nodes &nodes, Single *sources,
                      Single *doublets) const
{
  const auto offset = [&](std::size_t axis, std::size_t i)
  { return nodes.places[axis][i] - point[axis]; };
  const auto square = [&](std::size_t i)
  { return offset(0, i) * offset(0, i) + offset(1, i) * offset(1, i); };
  bool is_near = true;
  for (std::size_t i = 0; i < nodes.size() && far && is_near; ++i)
    is_near = square(i) <= reach * reach;
  if (is_near)
    return look_up(near, point, nodes, sources, doublets);

  for (std::size_t i = 0; i < nodes.size(); ++i)
  {
    const double distance = std::sqrt(square(i) + 1e-20);
    const Term term = wave_part(distance, point[2], nodes.places[2][i]);
    sources[i] = term.value;
    doublets[i] = term.by_distance *
                      (offset(0, i) * nodes.doublets[0][i] + offset(1, i) * nodes.doublets[1][i]) /
                      distance +
                  term.by_height * double(nodes.doublets[2][i]);
  }
}

std::array<double, 2> Green::steady_part(double distance, double height, double source_height) const
{
  std::array<double, 2> result{};
  const auto add = [&](double factor, double rise)
  {
    const double inverse = 1 / std::sqrt(distance * distance + rise * rise);
    result[0] += factor * inverse;
    result[1] -= factor * distance * inverse * inverse * inverse;
  };
  add(1, height - source_height);
  add(sea.has_waves() ? 1 : -1, height + source_height);
  add(1, height + source_height + 2 * sea.depth);
  return result;
}
} // namespace pontoon::panels
