#pragma once

#include "response/samples.h"

namespace pontoon::response
{
/// A wave's harmonics with their energy gathered at fewer frequencies and headings, if it is a sea.
std::vector<Harmonic> gathered_sea(const Wave &wave, int dimension);

/// Adds the significant values and the means in a sea, which the samples have been put in.
void add_sea_figures(const Samples &samples, const std::vector<Harmonic> &sea, Summary &figures);
} // namespace pontoon::response
