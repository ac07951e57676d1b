#pragma once

#include "studies/variation.h"

namespace pontoon
{
/// Reads the file of `--cases`: a header of keys, and a case in each further row. Throws
/// InputError.
Variation read_case_table(const std::filesystem::path &file);
} // namespace pontoon
