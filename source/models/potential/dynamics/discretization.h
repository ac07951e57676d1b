#pragma once

#include "models/potential/laplace/fluid_problem.h"
#include "models/potential/mesh/mesh_motion.h"
#include "models/potential/mesh/surface_trace.h"

namespace pontoon::potential
{
/// The mesh and everything built on it, and the order of the state vector:
///
///     shape    the level at each node of the surface, then each body's heave
///     momenta  their conjugates: the surface potential, then each free body's momentum
///     totals   the mass and energy supplied, and the energy lost to dampers and spilling, since
///     time zero
///
/// All of Pot works per unit density.
struct Discretization
{
  Discretization(const Layout &layout, const Communicator &communicator)
      : setting(layout.setting), layout(layout), mesh(Mesh::create(layout, communicator)),
        batches(*mesh), surface(layout), motion(layout, batches, surface),
        heights(motion.still_heights()), trace(surface_trace(layout, surface, batches)),
        cells(layout, batches, heights), problem(cells), heaves(surface.size()),
        potentials(heaves + setting.bodies.size()), body_momenta(potentials + surface.size()),
        mass_supplied(2 * potentials), energy_supplied(mass_supplied + 1),
        energy_damped(mass_supplied + 2), energy_spilled(mass_supplied + 3),
        state_size(mass_supplied + 4)
  {
  }
  Discretization(const Discretization &) = delete;
  Discretization &operator=(const Discretization &) = delete;

  const Setting &setting;
  const Layout &layout;
  const std::unique_ptr<const Mesh> mesh;
  const CellBatches batches;
  const SurfaceSpace surface;
  const MeshMotion motion;

  /// The present shape of the water.
  EndField heights;

  const Links trace;
  FluidCells cells;
  const FluidProblem problem;

  /// Where the parts of the state begin. The levels come first.
  const std::size_t heaves, potentials, body_momenta;
  const std::size_t mass_supplied, energy_supplied, energy_damped, energy_spilled, state_size;
};
} // namespace pontoon::potential
