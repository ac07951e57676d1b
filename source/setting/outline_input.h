#pragma once

#include "parameters/remarks.h"
#include "shapes/polygon.h"

namespace pontoon
{
/// Reads a table of x and of @p second, which is "y" or "z", whose rows go round a shape. Throws an
/// InputError that names @p key, and the lines of any edges that cross.
Polygon read_outline(const std::filesystem::path &file, const std::string &second,
                     const std::string &key, double gravity, Remarks &remarks);

/// The same for a plan, which then runs counterclockwise.
Polygon read_plan(const std::filesystem::path &file, const std::string &key, double gravity,
                  Remarks &remarks);
} // namespace pontoon
