#pragma once

#include "shapes/relief.h"
#include "shapes/side.h"

#include <pontoon/setting/setting.h>

#include <algorithm>

namespace pontoon::potential
{
/// A body as a mesh needs it: two sides, on which the waterlines slide, and between their anchors
/// the keel, to which the mesh is fixed.
class Hull
{
public:
  /// Throws an InputError for a side too flat for a waterline.
  Hull(const Body &body, double depth);

  const Body &body;

  /// The front and the back.
  const std::array<Side, 2> sides;

  /// Whether the nodes beside one move along x: it is sloped, or of a section that does more than
  /// heave.
  bool slides(unsigned int side) const;

  /// How far along x a waterline may come to lie from its anchor.
  double sweep(unsigned int side, double depth) const;

  /// The x that the wetted hull takes up.
  Interval ends;

  Interval keel_x() const { return {sides[0].anchor().x, sides[1].anchor().x}; }

  /// The keel in plan.
  Polygon footprint() const;

  /// How far the keel lies below the still surface, continued level beyond the anchors.
  double draft(double x) const { return keel(std::clamp(x, keel_x().begin, keel_x().end)); }
  double greatest_draft() const { return keel.bounds(keel_x()).end; }
  bool is_flat() const { return keel.is_constant(); }

  /// The point of the hull whose pitch a point of the water's mesh shares in. All that rises with
  /// the surface beside a side goes with its anchor, so the layers there thin out evenly.
  Position lever(Position point, bool rises) const;

  /// Where cells should have their edges along the keel, the most needed first.
  std::vector<double> kinks() const;

  /// The keel's corners between the anchors.
  std::vector<Relief::Bend> bends;

  /// Whether draft() is the whole keel, with no overhang and nothing like a step.
  bool is_regular = true;

  /// Whether it runs straight on through an anchor, as a V does.
  bool is_pointed = false;

  /// The hull at an anchor: the angle by which it turns at once, and its radius if it is round.
  struct Bilge
  {
    double angle;
    double radius;
  };
  std::array<Bilge, 2> bilges{};

  /// From the front waterline to the back one.
  Polyline wetted() const;

private:
  Profile keel;
};

/// In the order of Setting::bodies.
std::vector<Hull> hulls_of(const Setting &setting);

/// A keel's formula or table may curve up into the faces, as round bilges do. In two dimensions
/// this gives such bodies their outline as a section, whose sides then take the steep parts.
void outline_steep_bilges(Setting &setting);
} // namespace pontoon::potential
