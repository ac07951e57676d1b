#pragma once

#include "models/potential/mesh/surface_space.h"

#include <pontoon/waves/wave.h>

namespace pontoon::potential
{
/// Sets the wave's level at the nodes, and its potential: the integral of its velocity along its
/// heading, held constant across a body that spans the basin, and 0 at the far end.
void sample_initial_surface(const Setting &setting, const Wave &wave, const SurfaceSpace &surface,
                            double *levels, double *potentials);
} // namespace pontoon::potential
