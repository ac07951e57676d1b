#pragma once

#include "input/parameters/assignment.h"

#include <string_view>

namespace pontoon
{
/// The settings of a JSON text, whose objects are subsections. Each starts as a copy of @p origin,
/// with that key as its prefix. Files that deal.II has written are understood too.
Assignments read_json(std::string_view content, const Assignment &origin);

/// A JSON string literal.
std::string json_string(const std::string &text);
} // namespace pontoon
