#pragma once

#include "checks/pilot_runs.h"

namespace pontoon
{
/// Doubts the figures that a model of long waves cannot give for this case: by the @p pilots, if
/// there are any and they have the figure, and otherwise by an estimate.
void doubt_beyond_range(Summary &summary, const Case &simulation, const PilotRuns *pilots);
} // namespace pontoon
