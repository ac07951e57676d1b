#pragma once

#include "models/shallow/grid/grid.h"

namespace pontoon::shallow
{
/// Moves the cells beside the faces of bodies along with them. Those next to a face keep their
/// shape, and a band further out takes up the difference. The bed is taken as straight in each
/// cell.
class Bands
{
public:
  /// The bodies are in the order of the pools. The grid is at rest.
  Bands(const Setting &setting, const std::vector<const Body *> &bodies, Grid &grid);

  /// Takes the grid to these shifts of the faces from the case's rest, and their rates, by body.
  void move(const Array &shifts, const Array &speeds);

  /// Whether a body has gone too far for this grid.
  bool are_strained() const { return is_strained; }

private:
  struct Band
  {
    Index body;
    const Pool *pool;
    Span cells;

    /// By edge, from the first of the cells.
    Array carries;
  };

  void add_band(const Setting &setting, Index body, const Pool &pool, int outward);

  Grid &grid;
  std::vector<Band> bands;

  /// By body: the shift for which the grid was laid, and how far it may go from there.
  Array rest_shifts, leashes;
  bool is_strained = false;

  /// The grid as it was laid, and how far each edge is from that.
  std::optional<Grid> rest;
  Array offsets;
};
} // namespace pontoon::shallow
