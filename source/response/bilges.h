#pragma once

#include "panels/ports.h"

#include <pontoon/setting/setting.h>

namespace pontoon::response
{
/// A line of a hull that sheds vortices, and its drag over U |U| per unit density, as in
/// potential::Slip.
struct SheddingLine
{
  panels::Bilge bilge;
  double resistance;
};

/// Those that Pot has; and for a hull file that Pot does not take, its sharp edges.
std::vector<SheddingLine> shedding_lines(const Setting &setting, const Body &body);
} // namespace pontoon::response
