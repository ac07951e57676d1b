#pragma once

#include <pontoon/setting/setting.h>

#include "parameters/remarks.h"

namespace pontoon
{
/// The keys that gave the bed and each keel, which may be those of formulas or of files.
struct ProfileKeys
{
  std::string depth;
  std::vector<std::string> drafts;
};

/// Throws an InputError for a setting that is impossible whatever the model.
void validate(const Setting &setting, const ProfileKeys &keys, Remarks &remarks);
} // namespace pontoon
