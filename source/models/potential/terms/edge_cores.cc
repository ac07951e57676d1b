#include "models/potential/terms/edge_cores.h"

#include "models/potential/geometry/upright_edges.h"

namespace pontoon::potential
{
EdgeCores::EdgeCores(const Discretization &space) : surface(space.surface), work(space.potentials)
{
  const std::vector<UprightEdge> edges = upright_edges(space.setting, space.sizes);
  Vector totals(surface.size());
  for (const UprightEdge &edge : edges)
  {

    if (edge.core == 0)
      continue;
    Core &core = cores.emplace_back();
    for (unsigned int node = 0; node < surface.size(); ++node)
      if (const double r = norm(surface.positions[node] - edge.place) / edge.core; r < 1)
      {
        core.emplace_back(node, (1 - r * r) * (1 - r * r));
        totals[node] += core.back().second;
      }
  }

  // Cores that overlap share a node.
  for (Core &core : cores)
    for (auto &[node, weight] : core)
      weight /= std::max(totals[node], 1.);
}

const double *EdgeCores::blend(const double *shape)
{
  if (cores.empty())
    return shape;
  std::copy_n(shape, work.size(), work.begin());
  for (const Core &core : cores)
  {
    double volume = 0, area = 0;
    for (const auto &[node, weight] : core)
    {
      volume += weight * surface.areas[node] * shape[node];
      area += weight * surface.areas[node];
    }
    for (const auto &[node, weight] : core)
      work[node] += weight * (volume / area - shape[node]);
  }
  return work.data();
}

void EdgeCores::blend_forces(double *forces)
{
  // The blend is symmetric in the surface's inner product.
  if (cores.empty())
    return;
  Vector pressures(work.size());
  for (std::size_t node = 0; node < surface.size(); ++node)
    pressures[node] = forces[node] / surface.areas[node];
  blend(pressures.data());
  for (std::size_t node = 0; node < surface.size(); ++node)
    forces[node] = work[node] * surface.areas[node];
}
} // namespace pontoon::potential
