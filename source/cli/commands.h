#pragma once

#include "cli/options.h"
#include "driver/case_contents.h"

namespace pontoon
{
struct RunFlags
{
  bool resume = false;
  bool overwrite = false;
  bool shows_keys = false;
};

int run_command(const CaseOptions &options, const RunFlags &flags);
int check_command(const CaseOptions &options);

/// For these two the file is optional, and only names plugins.
int parameters_command(const CaseOptions &options, ListingFormat format);
int plugins_command(const CaseOptions &options);
} // namespace pontoon
