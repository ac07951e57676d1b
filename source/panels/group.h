#pragma once

#include "panels/cutting.h"
#include "panels/ports.h"
#include "shapes/polygon.h"
#include "shapes/surface/facet_tree.h"

namespace pontoon::panels
{
/// A body as the water knows it.
struct WettedBody
{
  Facets facets;
  Vector3 centre;

  /// Of its own x axis, in radians.
  double heading = 0;

  /// Their `body` does not matter.
  std::vector<Bilge> bilges{};
};

/// Bodies that lie so close together that they are solved for as one, moved to lie round the
/// origin.
class Group
{
public:
  /// The depth may be infinite.
  Group(std::vector<WettedBody> bodies, double depth);

  /// Where the origin of such a group lies.
  static Position middle_of(const std::vector<WettedBody> &bodies);

  /// Whether these bodies would make the same group.
  bool is_made_by(const std::vector<WettedBody> &bodies) const;

  /// The panels that lie below all mirrors. They are followed by the points of a lid, if waves of
  /// that length could resonate inside a hull. Gives up if there are over @p most.
  std::optional<std::vector<Panel>> panels(double wavelength, double refinement,
                                           std::size_t most) const;

  /// With their images in the first mirror, and then those of all in the second.
  std::vector<Panel> with_images(std::vector<Panel> panels) const;

  /// The point itself, or one just off the hull that it lies on; or nothing inside a hull.
  std::optional<Vector3> in_water(const Vector3 &point) const;

  const double depth;
  Ports ports;
  Box box;

  /// That of its largest body.
  double hull_size = 0;

  /// Upright planes of symmetry through the origin: none, one or two.
  std::vector<Plane> mirrors;

  bool stands_on_bed = false;

private:
  std::optional<std::vector<std::size_t>> images_in(const Plane &plane) const;

  /// Without what lies in the bed, or against another body.
  Facets reached_by_water(const FacetTree &hull) const;

  void add_lid(double wavelength, std::vector<Panel> &panels) const;

  std::vector<FacetTree> hulls;
  std::vector<std::vector<Patch>> patches;
  Vector3 x_axis;

  /// By mirror, the body that each becomes.
  std::vector<std::vector<std::size_t>> images;
};
} // namespace pontoon::panels
