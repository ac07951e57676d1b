#pragma once

#include "driver/case_contents.h"

namespace pontoon
{
/// Throws an InputError for the first Feature of a case that its model does not know.
void refuse_unknown_features(const Case::Contents &contents);
} // namespace pontoon
