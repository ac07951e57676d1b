#pragma once

#include "models/potential/ale/mesh_motion.h"
#include "models/potential/laplace/fluid_problem.h"

namespace pontoon::potential
{
/// The mesh and everything built on it, and the order of the state vector:
///
///     shape    the level at each node of the surface, and the GeneralizedCoordinates
///     momenta  their conjugates: the surface potential, then the movers' momenta
///     totals   the mass and energy supplied, and the energy lost to dampers and spilling, since
///              time zero
///
/// A rank has the nodes of its part of the surface, and all the rest. Pot works per unit density.
struct Discretization
{
  Discretization(const Setting &setting, const Setting &at_start, const MeshSizes &sizes,
                 std::unique_ptr<const Mesh> water)
      : setting(setting), at_start(at_start), sizes(sizes), hulls(hulls_of(setting)),
        mesh(std::move(water)), batches(*mesh), surface(setting, sizes, *mesh),
        plates(setting, at_start, hulls, sizes), motion(hulls, plates, batches, surface),
        placement(motion.still_placement()), trace(surface.trace(batches)),
        cells(setting, batches, placement), problem(cells), heaves(surface.size()),
        potentials(heaves + plates.n_movers()), body_momenta(potentials + surface.size()),
        mass_supplied(2 * potentials), energy_supplied(mass_supplied + 1),
        energy_damped(mass_supplied + 2), energy_spilled(mass_supplied + 3),
        state_size(mass_supplied + 4)
  {
  }
  Discretization(const Discretization &) = delete;
  Discretization &operator=(const Discretization &) = delete;

  /// From now on the mesh follows the plates too.
  void release_plates()
  {
    motion.has_lifts = true;
    cells.n_moving = batches.size();
  }

  /// Where a cell's node is now.
  Vector3 point(std::size_t cell, unsigned int local) const
  {
    return placement(cell, local, mesh->points[mesh->node(cell, local)]);
  }

  /// With the bodies where the mesh has them at rest, and the case's own.
  const Setting &setting;
  const Setting &at_start;

  /// Those of the run's first mesh. Plates, decks and cores keep them when the mesh is refined.
  const MeshSizes &sizes;

  const std::vector<MeshedHull> hulls;
  const std::unique_ptr<const Mesh> mesh;
  const CellBatches batches;
  const SurfaceSpace surface;
  const Plates plates;
  MeshMotion motion;

  /// The present shape of the water.
  Placement placement;

  const Links trace;
  FluidCells cells;
  const FluidProblem problem;

  /// Where the parts of the state begin. The levels come first.
  const std::size_t heaves, potentials, body_momenta;
  const std::size_t mass_supplied, energy_supplied, energy_damped, energy_spilled, state_size;
};
} // namespace pontoon::potential
