#pragma once

#include "input/parameters/remarks.h"
#include "shapes/polygon.h"

namespace pontoon
{
/// Points that go round a shape, in the order of their file.
struct Loop
{
  Polygon points;

  /// Each point's line in the file.
  std::vector<std::size_t> lines;
};

/// Reads a table of x and of @p second, which is "y" or "z", whose rows go round one shape or
/// several. No loop crosses itself or another. Throws an InputError that names @p key and the
/// lines.
std::vector<Loop> read_loops(const std::filesystem::path &file, const std::string &second,
                             const std::string &key, double gravity, Remarks &remarks);

/// A body's plan, counterclockwise.
Polygon read_plan(const std::filesystem::path &file, const std::string &key, double gravity,
                  Remarks &remarks);

/// A basin's border, counterclockwise, and then its islands, clockwise.
std::vector<Polygon> read_shores(const std::filesystem::path &file, const std::string &key,
                                 double gravity, Remarks &remarks);
} // namespace pontoon
