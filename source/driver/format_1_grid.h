#pragma once

#include "driver/case_contents.h"

namespace pontoon
{
/// The edges of the cells of SGN or SV in a checkpoint of format 1, which does not hold them.
std::vector<double> format_1_edges(const Case::Contents &simulation);
} // namespace pontoon
