#pragma once

#include "models/potential/dynamics/discretization.h"

#include <memory>

namespace pontoon::potential
{
/// A guess at the potential on the still surface that drives given fluxes through it. A wave of
/// wavenumber k has the flux k tanh(k h). So this adds a shallow-water solve on the cells' corners,
/// for the long ones, to a weight at each node for the short ones.
class LongWavePreconditioner
{
public:
  explicit LongWavePreconditioner(const Discretization &space);
  ~LongWavePreconditioner();

  /// The result has no mean. All ranks call it together.
  Vector operator()(const Vector &fluxes) const;

private:
  const SurfaceSpace &surface;
  Vector weights;

  /// From the corners to the nodes of the whole surface.
  Links spreading;

  struct Factors;
  std::unique_ptr<Factors> factors;
};
} // namespace pontoon::potential
