#pragma once

#include <pontoon/setting/setting.h>

namespace pontoon
{
/// Finds the hulls of fixed bodies that stand on the bed, and cuts them off there. Any other hull
/// that reaches the bed is left as it is, for validate() to refuse.
void stand_hulls_on_bed(Setting &setting);

/// The highest underside and the highest top of a body's hulls above the water; 0 without any.
Interval raised_parts(const Body &body);
} // namespace pontoon
