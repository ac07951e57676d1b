#pragma once

#include <pontoon/observers/summary.h>

namespace pontoon
{
/// Doubts the figures of a finished run on which a run on a @p coarser mesh does not agree. The
/// @p cure is a sentence.
void doubt_unresolved(Summary &summary, const Summary &coarser, const std::string &cure);
} // namespace pontoon
