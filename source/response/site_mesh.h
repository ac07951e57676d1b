#pragma once

#include "response/near_field.h"
#include "response/open_edges.h"
#include "response/solver.h"

#include <deque>

namespace pontoon::response
{
/// The equations of a site's water without its hulls, for a band of frequencies.
struct SiteMesh
{
  SiteMesh(const Setting &setting, Interval frequencies, const Meshing &meshing,
           const std::vector<Berth> &berths, const Solver::Request &request)
      : water(setting, frequencies, meshing, berths), system(water, meshed_near_fields()),
        edges(system, request.headings, request.heading_key), walls(system)
  {
    for (const Berth &berth : water.berths)
      near_fields.emplace_back(system, walls, berth);
  }

  Water water;
  const LinearSystem system;
  const OpenEdges edges;
  const PartialWalls walls;

  /// By berth.
  std::deque<NearField> near_fields;

private:
  std::vector<std::size_t> meshed_near_fields()
  {
    water.mesh();
    std::vector<std::size_t> all;
    for (const Berth &berth : water.berths)
      for (const std::size_t cell : NearField::cells_of(water, berth))
        all.push_back(cell);
    return all;
  }
};
} // namespace pontoon::response
