#pragma once

#include <functional>

namespace pontoon
{
/// A zero of @p function, to round-off. Its values at @p a and @p b must not have the same sign.
double find_root(const std::function<double(double)> &function, double a, double b);

/// The zero of a function that falls, looked for by factors from a positive @p guess; or @p least,
/// if the function is not positive there.
double find_falling_root(const std::function<double(double)> &function, double guess, double least);
} // namespace pontoon
