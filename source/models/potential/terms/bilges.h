#pragma once

#include "models/potential/dynamics/harmonic_extension.h"
#include "models/potential/dynamics/term.h"
#include "models/potential/terms/narrow_pools.h"
#include "models/potential/terms/slip.h"

namespace pontoon::potential
{
/// The loss to vortices at the bilges, each of which has a Slip U.
///
/// A drag on a potential flow is a pressure. U is a sum over the surface's fluxes and the movers'
/// velocities, whose weights are the values of one potential with no flux through any boundary but
/// for a doublet on the hull. The drag acts on the momenta with those same weights, and so can only
/// take energy.
class Bilges : public Term
{
public:
  /// To be made in still water. It uses the extension.
  Bilges(const Discretization &space, const GeneralizedNormals &normals,
         HarmonicExtension &extension, const NarrowPools &pools);

  /// Each has a wake w at the end of the state, from -1 to 1. That follows the sign of U as the
  /// water
  /// goes by, and its square takes the resistance to that of a steady flow.
  std::size_t size() const { return bilges.size(); }

  void add_rates(const Stage &stage, Vector &rate) override;

  /// Adds the pull along the hull, as of the last rates. The pressure has the rest.
  void add_loads(Loads &loads, const double *shape) const override;

  void add_pressure(CellField &potential_rates) const override;

private:
  struct Bilge
  {
    Slip slip;

    /// The potential whose values are the weights, and those on the surface.
    CellField weights;
    Vector surface_weights;

    double drag = 0;
  };

  /// Values on the surface, the fluxes that they give, and the product of the two.
  struct Direction
  {
    Vector values, fluxes;
    double energy = 0;
  };

  using Preconditioner = std::function<Vector(const Vector &)>;
  void find_weights(Bilge &bilge, HarmonicExtension &extension, const Preconditioner &smooth,
                    std::vector<Direction> &directions) const;

  /// Slip::motions as a force and a moment in the body's present attitude.
  static SixDof turned(const Slip &slip, const Attitude &attitude);

  const Discretization &space;
  const GeneralizedNormals &normals;
  std::vector<Bilge> bilges;
  Vector mover_weights;
};
} // namespace pontoon::potential
