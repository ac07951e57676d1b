#pragma once

#include "cli/options.h"
#include "driver/case_contents.h"

namespace pontoon
{
int run_command(const CaseOptions &options, bool resume, bool overwrite);
int check_command(const CaseOptions &options);

/// For these two the file is optional, and only names plugins.
int parameters_command(const CaseOptions &options, ListingFormat format);
int plugins_command(const CaseOptions &options);
} // namespace pontoon
