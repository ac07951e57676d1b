#pragma once

#include "input/survey/gdal.h"
#include "input/survey/lattice.h"

namespace pontoon::survey
{
/// The parts of a grid that a lattice needs, read cell by cell, and averaged where the lattice is
/// coarser. So codes for no data are found before they can mix with depths.
class Tiles
{
public:
  /// A place in cells from the grid's corner, and how many columns and rows are merged there.
  struct Probe
  {
    Position cell;
    std::array<int, 2> merged;
  };

  Tiles(const Raster &raster, std::optional<double> no_data);

  /// Bilinear between the cells' middles, with the file's scale and offset. NaN off the grid and in
  /// its holes. There is a probe for each node. Throws std::runtime_error.
  void sample(const std::vector<Probe> &probes, Lattice &lattice) const;

  /// Of merged cells.
  struct Mean
  {
    double sum = 0;
    int count = 0;
    bool has_gap = false;
  };

private:
  /// The merged columns and rows, and then the tile's row and column.
  using Key = std::array<int, 4>;

  int count(const Key &key, unsigned int axis) const;
  Key key_of(const Probe &probe, std::array<double, 2> &within) const;

  /// The grid's own cells that a tile begins and ends at.
  std::array<std::array<int, 2>, 2> window(const Key &key) const;

  std::vector<Mean> load(const Key &key) const;
  void decode(std::vector<double> &stored) const;

  const Raster &raster;
  std::optional<double> no_data;
};
} // namespace pontoon::survey
