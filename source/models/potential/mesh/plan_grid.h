#pragma once

#include "models/potential/mesh/axis.h"
#include "models/potential/mesh/basis.h"
#include "models/potential/mesh/resolution.h"

namespace pontoon::potential
{
/// The cells along x over @p extent, the basin with its zones. Their edges fall on the faces and on
/// the kinks of bed and keels, and they shrink toward faces, walls and shallows.
Axis lengthwise_axis(const Setting &setting, Interval extent, const Resolution &resolution,
                     const Basis &basis);

/// The cells along y in three dimensions.
Axis crosswise_axis(const Setting &setting, const Resolution &resolution);
} // namespace pontoon::potential
