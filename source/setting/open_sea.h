#pragma once

#include <pontoon/setting/setting.h>

namespace pontoon
{
/// Lays the rectangle of an open sea round the bodies and the anchors that it has so far.
void surround_bodies(Setting &setting);

/// The depth that stands in for an infinite one.
double unfelt_depth(const Setting &setting);

/// Whether it is the same water in all directions: level, and with all edges open.
bool is_level_sea(const Setting &setting);
} // namespace pontoon
