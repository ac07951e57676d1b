#pragma once

#include "models/potential/mesh/surface_space.h"

namespace pontoon::potential
{
/// The heights of the mesh's nodes as a linear function of the shape: the levels of the surface's
/// nodes, followed by the bodies' heaves.
class MeshMotion
{
public:
  MeshMotion(const Layout &layout, const Mesh &mesh, const SurfaceSpace &surface);

  const Vector &still_heights() const { return still; }
  void heights(const double *shape, Vector &result) const;

  /// The same without the heights at rest: the nodes' velocities, from the shape's rate.
  void displacements(const double *shape, Vector &result) const;

  /// The transpose: adds the forces on the shape that follow from this rank's vertical forces on
  /// the nodes, whose hanging part is condensed already.
  void add_shape_forces(const Vector &node_forces, double *result) const;

  /// Pairs of a node of the mesh and the same node of the surface.
  std::vector<std::pair<unsigned int, unsigned int>> surface_nodes;

private:
  void displace(const double *shape, Vector &result) const;

  struct Link
  {
    unsigned int node;
    unsigned int shape;
    double weight;
  };

  const Mesh &mesh;
  Vector still;
  std::vector<Link> links;
};
} // namespace pontoon::potential
