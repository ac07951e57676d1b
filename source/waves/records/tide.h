#pragma once

#include <pontoon/base/geometry.h>

#include <vector>

namespace pontoon
{
/// Takes the tide and the mean out of the levels within @p window, and a little beyond. The @p
/// times are in seconds and ascend; those outside the window improve the fit. Waves of periods up
/// to two hours stay. Returns the least and the greatest of what was taken out within the window.
Interval remove_tide(const std::vector<double> &times, std::vector<double> &levels,
                     Interval window);
} // namespace pontoon
