#include "input/survey/tiles.h"

#include <algorithm>
#include <map>
#include <stdexcept>

namespace pontoon::survey
{
namespace
{
/// Merged cells along a tile. It shares one more with the next.
constexpr int tile_size = 64;

/// Of the grid's own cells: in all, and at a time.
constexpr double most_cells = 1e9;
constexpr int most_at_once = 1 << 20;

/// Between four cells. One that has no data leaves its share to the others. Tells whether any lacks
/// some.
std::pair<double, bool> interpolate(const std::vector<Tiles::Mean> &tile, std::array<double, 2> at)
{
  const auto [u, v] = at;
  double sum = 0, weights = 0;
  bool has_gap = false;
  for (int j = v; j < static_cast<int>(v) + 2; ++j)
    for (int i = u; i < static_cast<int>(u) + 2; ++i)
    {
      const Tiles::Mean &cell = tile[j * (tile_size + 1) + i];
      const double weight = (1 - std::abs(u - i)) * (1 - std::abs(v - j));
      has_gap |= cell.has_gap && weight > 1e-6;
      sum += cell.count > 0 ? weight * (cell.sum / cell.count) : 0;
      weights += cell.count > 0 ? weight : 0;
    }
  return {weights > 0.2 ? sum / weights : NAN, has_gap};
}

/// Files fail to declare these. They are taken for values only among others like them.
void remove_usual_codes(std::vector<double> &stored)
{
  constexpr std::array<double, 9> codes{-999,  -9999,  9999,   -99999, 99999,
                                        32767, -32767, -32768, 65535};
  const auto is_usual = [&](double value)
  { return std::abs(value) >= 999 && std::find(codes.begin(), codes.end(), value) != codes.end(); };
  if (std::none_of(stored.begin(), stored.end(), is_usual))
    return;
  for (const double code : codes)
    if (std::none_of(stored.begin(), stored.end(),
                     [&](double value)
                     { return std::abs(value - code) < 0.2 * std::abs(code) && !is_usual(value); }))
      std::replace(stored.begin(), stored.end(), code, static_cast<double>(NAN));
}
} // namespace

Tiles::Tiles(const Raster &its_raster, std::optional<double> its_no_data)
    : raster(its_raster), no_data(its_no_data)
{
}

int Tiles::count(const Key &key, unsigned int axis) const
{
  return (raster.size[axis] + key[axis] - 1) / key[axis];
}

Tiles::Key Tiles::key_of(const Probe &probe, std::array<double, 2> &within) const
{
  Key key{probe.merged[0], probe.merged[1]};
  for (const unsigned int axis : {0, 1})
  {
    const double at = std::clamp((axis == 0 ? probe.cell.x : probe.cell.y) / key[axis] - 0.5, 0.,
                                 count(key, axis) - 1.);
    key[3 - axis] = static_cast<int>(at) / tile_size;
    within[axis] = at - key[3 - axis] * tile_size;
  }
  return key;
}

std::array<std::array<int, 2>, 2> Tiles::window(const Key &key) const
{
  std::array<int, 2> first{}, end{};
  for (const unsigned int axis : {0, 1})
  {
    first[axis] = key[3 - axis] * tile_size * key[axis];
    end[axis] = std::min(first[axis] + (tile_size + 1) * key[axis], raster.size[axis]);
  }
  return {first, end};
}

void Tiles::decode(std::vector<double> &stored) const
{
  remove_usual_codes(stored);
  const double code = no_data.value_or(NAN), near = 1e-6 * std::abs(code);
  for (double &value : stored)
  {
    // No bed is deeper or higher in any usual unit, and the codes of floating-point formats are.
    const double scaled = raster.scale * value + raster.offset;
    value = !(std::abs(scaled) < 1e7) || std::abs(value - code) <= near ||
                    std::abs(scaled - code) <= near
                ? NAN
                : scaled;
  }
}

std::vector<Tiles::Mean> Tiles::load(const Key &key) const
{
  const auto [first, end] = window(key);
  const int columns = end[0] - first[0], rows_at_once = std::max(most_at_once / columns, 1);
  std::vector<Mean> means((tile_size + 1) * (tile_size + 1));
  for (int top = first[1]; top < end[1]; top += rows_at_once)
  {
    const int bottom = std::min(top + rows_at_once, end[1]);
    std::vector<double> values = raster.read({first[0], top}, {end[0], bottom});
    decode(values);
    for (int row = top; row < bottom; ++row)
    {
      const double *line = &values[static_cast<std::size_t>(row - top) * columns];
      for (int column = 0, cell = (row - first[1]) / key[1] * (tile_size + 1); column < columns;
           ++cell)
        for (const int next = std::min(column + key[0], columns); column < next; ++column)
          if (std::isnan(line[column]))
            means[cell].has_gap = true;
          else
          {
            means[cell].sum += line[column];
            ++means[cell].count;
          }
    }
  }
  return means;
}

void Tiles::sample(const std::vector<Probe> &probes, Lattice &lattice) const
{
  const Interval columns{-1e-6, raster.size[0] + 1e-6}, rows{-1e-6, raster.size[1] + 1e-6};
  std::map<Key, std::vector<std::size_t>> users;
  std::array<double, 2> within{};
  for (std::size_t i = 0; i < probes.size(); ++i)
    if (columns.contains(probes[i].cell.x) && rows.contains(probes[i].cell.y))
      users[key_of(probes[i], within)].push_back(i);

  double n_cells = 0;
  for (const auto &entry : users)
  {
    const auto [first, end] = window(entry.first);
    n_cells += 1. * (end[0] - first[0]) * (end[1] - first[1]);
  }
  if (n_cells > most_cells)
    throw std::runtime_error("The basin covers more than a billion of its cells. Average it first, "
                             "as gdalwarp -r average does.");

  lattice.is_patched.resize(probes.size());
  for (const auto &[key, indices] : users)
  {
    const std::vector<Mean> tile = load(key);
    for (const std::size_t i : indices)
    {
      key_of(probes[i], within);
      const auto [value, has_gap] = interpolate(tile, within);
      lattice.values[i] = value;
      lattice.is_patched[i] = has_gap;
    }
  }
}
} // namespace pontoon::survey
