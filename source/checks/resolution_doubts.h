#pragma once

#include <pontoon/observers/summary.h>
#include <pontoon/setting/setting.h>

namespace pontoon
{
/// Doubts the figures of a finished run on which a run on a @p coarser mesh does not agree.
void doubt_unresolved(Summary &summary, const Summary &coarser, const Setting &setting);
} // namespace pontoon
