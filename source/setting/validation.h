#pragma once

#include <pontoon/setting/setting.h>

#include "input/parameters/remarks.h"

namespace pontoon
{
/// The keys that gave the bed and each body, which may be those of formulas or of files.
struct ShapeKeys
{
  struct OfBody
  {
    std::string keel;
    std::string place;

    /// Whether a run starts from its equilibrium.
    bool is_balanced_first;
  };

  std::string depth;
  std::vector<OfBody> bodies;
};

/// Throws an InputError for a setting that is impossible whatever the model.
void validate(const Setting &setting, const ShapeKeys &keys, Remarks &remarks);

/// Then brings free bodies to their equilibrium, and checks that and their motions from there.
void settle_bodies(Setting &setting, const ShapeKeys &keys, Remarks &remarks);
} // namespace pontoon
