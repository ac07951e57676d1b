#pragma once

#include "input/parameters/assignment.h"

namespace pontoon
{
/// The settings of a .prm or .json file and of those that it includes. This checks the syntax
/// alone, and throws an InputError that names file and line.
Assignments read_parameter_file(const std::filesystem::path &file);

/// The same from a file's bytes. Messages call it @p source.
Assignments read_parameter_text(const std::string &bytes, const std::string &source,
                                const std::filesystem::path &directory);
} // namespace pontoon
