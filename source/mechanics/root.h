#pragma once

#include <functional>

namespace pontoon
{
/// A zero of @p function, to round-off. Its values at @p a and @p b must not have the same sign.
double find_root(const std::function<double(double)> &function, double a, double b);
} // namespace pontoon
