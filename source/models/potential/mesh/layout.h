#pragma once

#include "models/potential/mesh/axis.h"
#include "models/potential/mesh/basis.h"
#include "models/potential/mesh/resolution.h"

#include <array>

namespace pontoon::potential
{
/// A point of the reference mesh, in cells along x, y and z.
using Index3 = std::array<double, 3>;

/// The shape of Pot's mesh, before any cell is made.
///
/// The reference mesh is a box of unit cells with a notch for each body. One horizontal plane of
/// it, the keel plane, holds all keels. In the water that plane follows a keel where there is one,
/// and away from the bodies it floats at a fixed share of the water column, so that a trough may be
/// deeper than any draft. The layers below and above it stretch evenly, and points move only
/// vertically.
///
/// Where one cell over the depth is enough for the waves, a section needs its layers only near the
/// bodies. Every other column is then one whole cell.
class Layout
{
public:
  Layout(const Setting &setting, Interval extent, const Resolution &resolution);

  /// A body's notch, and how often the cells are halved along the keel's front and back edges.
  struct Notch
  {
    Interval x;
    Interval y;
    unsigned int front_levels = 0;
    unsigned int back_levels = 0;
  };

  /// The water on one vertical line: the keel plane's height is plane + plane_per_level * level.
  struct Vertical
  {
    double depth;
    double plane;
    double plane_per_level;
  };

  /// A point's height is still + per_level * level + per_plane * sum of attachment * heave.
  struct Height
  {
    double still;
    double per_level;
    double per_plane;
  };

  const Setting &setting;
  Basis basis;
  unsigned int global_refinements;
  Axis x;
  Axis y;
  std::vector<Notch> notches;

  unsigned int n_layers() const { return n_lower + upper.n_cells(); }

  unsigned int keel_plane() const { return n_lower; }

  /// Whether a column, counted along x, is one cell from the bed to the surface.
  bool is_whole(unsigned int column) const { return whole_columns[column]; }

  /// Away from the bodies: the share of the water that lies below an index along z, and the
  /// reverse.
  double share_below(double index) const;
  double index_above(double share) const;

  Position position(const Index3 &point) const;
  Vertical vertical(const Index3 &point) const;
  Height height(const Vertical &vertical, double index) const;

  /// How closely the keel plane follows a body: 1 under it, falling to 0 within about a depth and
  /// at any other body. It is bilinear in each cell.
  double attachment(std::size_t body, const Index3 &point) const;

  /// The body whose notch holds the point, strictly above the keel plane.
  std::optional<std::size_t> body_at(const Index3 &point) const;

  /// How often a cell, given by its two extreme corners, has to be halved for the keels' sake.
  unsigned int corner_levels(const Index3 &lowest, const Index3 &highest) const;

  /// The cells along x that the surface ends up with.
  Axis surface_x() const;

  double estimated_cells() const;

private:
  void choose_layers(const Resolution &resolution);
  void attach_bodies(const Resolution &resolution);
  void find_whole_columns(const Resolution &resolution);
  unsigned int levels_at(std::size_t body, unsigned int edge, const Resolution &resolution) const;

  /// The layers' edges as shares of the water below and above the keel plane, upward.
  Axis lower;
  Axis upper;
  unsigned int n_lower = 0;

  /// The share of the depth that lies above the keel plane in open water.
  double open_share = 1;

  /// By body, and then by vertex with x running fastest.
  std::vector<std::vector<float>> attachments;

  std::vector<bool> whole_columns;
};
} // namespace pontoon::potential
