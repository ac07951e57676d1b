#pragma once

#include "driver/case_contents.h"
#include "driver/checkpoint.h"

namespace pontoon
{
/// Gives a checkpoint of format 1 the entries that format 2 has for its case. Those of observers
/// and of the user's plugins are the same in both. Throws an InputError if its state is not that
/// case's.
void upgrade_format_1(Checkpoint &checkpoint, const Case::Contents &simulation);
} // namespace pontoon
