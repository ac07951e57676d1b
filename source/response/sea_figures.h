#pragma once

#include "response/samples.h"

namespace pontoon::response
{
/// A wave's harmonics with their energy gathered at fewer frequencies and headings, if it is a sea.
std::vector<Harmonic> gathered_sea(const Wave &wave, int dimension);

/// Puts the samples in that @p sea, and solves for more frequencies where a resonance of the bodies
/// is too narrow for it. Returns the wave's harmonics gathered at all of them.
std::vector<Harmonic> resolve_sea(Samples &samples, const Wave &wave, std::vector<Harmonic> sea);

/// Adds the significant values and the means in a sea, which the samples have been put in.
void add_sea_figures(const Samples &samples, const std::vector<Harmonic> &sea, Summary &figures);
} // namespace pontoon::response
