#pragma once

#include "studies/variation.h"

namespace pontoon
{
/// Reads the file of `--cases`: keys in its first row, and a case in each further one. Throws
/// InputError.
Variation read_case_table(const std::filesystem::path &file);
} // namespace pontoon
