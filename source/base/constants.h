#pragma once

namespace pontoon
{
constexpr double pi = 3.141592653589793;
} // namespace pontoon
