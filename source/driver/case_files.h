#pragma once

#include "driver/case_contents.h"

namespace pontoon
{
/// Fills the data files and the fingerprint from the keys in use. Throws an InputError for a file
/// that cannot be read.
void record_files_and_values(Case::Contents &contents);
} // namespace pontoon
