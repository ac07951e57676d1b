#pragma once

#include "bodies/hull/hull.h"
#include "models/potential/geometry/loft.h"
#include "shapes/relief.h"

#include <pontoon/setting/setting.h>

#include <algorithm>

namespace pontoon::potential
{
/// A hull as a mesh needs it: two sides, on which the waterlines slide, and between their anchors
/// the keel, to which the mesh is fixed. One under water is all keel, and its anchors are its ends.
/// A hull file has a side on each rib of its Loft.
class MeshedHull
{
public:
  /// Throws an InputError for a side too flat for a waterline.
  MeshedHull(const Setting &setting, std::size_t owner, std::size_t part);

  /// Its places in Setting::bodies and Body::hulls.
  const std::size_t owner, part;
  const Body &body;
  const Hull &shape;

  /// Whether it goes from the bed through the surface between upright sides.
  bool is_pile() const;

  /// Null unless it is from a hull file, and afloat.
  const std::shared_ptr<const Loft> loft;

  /// The front and the back. A loft's stand upright on the ends of its keel.
  const std::array<Side, 2> sides;

  /// Those that waterlines move on: these two, or a loft's.
  unsigned int n_sides() const { return loft ? loft->ribs.size() : 2; }
  const Side &side(unsigned int index) const;

  /// The line in plan along which a side's x counts, as @p near a point as the side goes.
  Frame ray(unsigned int index, Position near) const;

  /// From a side's anchor to its point at a height.
  Position offset(unsigned int index, double z) const;

  /// Whether one is sloped, so that a waterline moves in plan as it rises.
  bool slides(unsigned int index) const { return !side(index).is_upright(); }
  bool is_sloped() const;

  /// The x that the wetted hull takes up.
  Interval ends;

  /// How far its lowest point lies below the still surface.
  double depth_reached = 0;

  Interval keel_x() const { return {sides[0].anchor().x, sides[1].anchor().x}; }

  /// The keel in plan.
  Polygon footprint() const;

  /// How far the keel lies below the still surface, continued level beyond the anchors.
  double draft(Position position) const;
  double greatest_draft() const { return keel.bounds(keel_x()).end; }

  /// The point of the keel whose rise a point of the water's mesh shares in as the hull tilts,
  /// given where that would be between upright sides. So the layers beside those thin out evenly.
  Vector3 lever(const Vector3 &point) const;

  /// Where cells should have their edges along the keel, the most needed first.
  std::vector<double> kinks() const;

  /// The keel's corners between the anchors.
  std::vector<Relief::Bend> bends;

  /// Whether draft() is the whole keel, with no overhang and nothing like a step.
  bool is_regular = true;

  /// Whether it runs straight on through an anchor, as a V does.
  bool is_pointed = false;

  /// At the two anchors, and at a point of the keel's rim.
  std::array<Bilge, 2> bilges{};
  Bilge bilge_near(Position position) const;

  Polyline wetted() const { return wetted_outline(shape); }

private:
  Profile keel;
};

/// All that are in the water: the first of each body, and then the others of each.
std::vector<MeshedHull> hulls_of(const Setting &setting);

/// How many those are, and the body that has one of them.
std::size_t count_hulls(const Setting &setting);
std::size_t owner_of(const Setting &setting, std::size_t hull);

/// A keel's formula or table may curve up into the faces, as round bilges do. In two dimensions
/// this gives such bodies their outline as a section, whose sides then take the steep parts.
void outline_steep_bilges(Setting &setting);
} // namespace pontoon::potential
