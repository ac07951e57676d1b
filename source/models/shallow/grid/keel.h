#pragma once

#include "models/shallow/grid/loops.h"

#include <pontoon/setting/setting.h>

namespace pontoon::shallow
{
/// A body as SGN and SV take it: the height of its underside over x, between two upright faces. It
/// may lie below or above the still surface.
///
/// A pitch tilts the keel and leaves the faces upright. They shift as the hull does at half its
/// draft, by the surge and `lever` times the pitch.
class Keel
{
public:
  /// A stretch in which the underside has no jump.
  struct Piece
  {
    Interval x;
    Profile draft;

    /// An index of Body::hulls. Open water between two of them lies under a keel out of its reach.
    Index hull = 0;
    bool stands_on_bed = false;
  };

  /// A cell under the body at rest. Its offset is from the middle of the body's waterline. The
  /// depth and the draft are its averages, and the slopes are theirs.
  struct Slice
  {
    double offset;
    double width;
    double depth;
    double draft;
    double bed_slope;
    double draft_slope;
    Index piece;

    bool is_submerged() const { return draft > 0; }
  };

  /// The lowest underside of its hulls at each x.
  Keel(const Setting &setting, const Body &body);

  /// It is negative above the still surface.
  double draft(double at) const;

  /// Whether all of it lies below the still surface.
  bool is_submerged() const;

  /// Slices about as wide as @p size, over the bed that the body has after this shift.
  std::vector<Slice> slices(double shift, double size) const;

  /// One of no width at the left (0) or the right face.
  Slice end(double shift, Index face, Slice next) const;

  const Setting &setting;
  const Body &body;
  std::vector<Piece> pieces;
  Interval x;
  double lever;

private:
  double draft(const Piece &piece, double at) const;
};

/// A setting's bodies from left to right, which is the order of the pools.
std::vector<const Body *> bodies_in_order(const Setting &setting);

/// The stretches between the basin's ends and their keels, at rest.
std::vector<Interval> pools_between_keels(const Setting &setting);

/// Throws an InputError for a body that has no such keel.
void check_keels(const Setting &setting);
} // namespace pontoon::shallow
