#pragma once

#include "cli/options.h"

namespace pontoon
{
/// Adds compare, converge and sweep. The one that the user chooses assigns @p command.
void add_study_commands(CLI::App &app, Command &command);
} // namespace pontoon
