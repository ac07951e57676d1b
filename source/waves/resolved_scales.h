#pragma once

#include <pontoon/waves/wave.h>

namespace pontoon
{
/// The wave's scales or, where they are shorter or there is no wave, those of the waves that moving
/// bodies radiate. Lengths are always finite.
WaveScales resolved_scales(const Setting &setting, const Wave &wave);
} // namespace pontoon
