#pragma once

#include "input/parameters/remarks.h"
#include "models/shallow/grid/options.h"

#include <pontoon/models/model.h>

namespace pontoon::shallow
{
/// What SV and SGN make of a case in either dimension.
struct Brief
{
  Options options;

  /// The wave's scales in this model, with an amplitude above 0; and those that the grid is made
  /// for.
  WaveScales scales, carried;

  /// The length of the wave from which bores come.
  double main_length = 0;

  Remarks &remarks;
};

/// For a section, and for three dimensions.
std::unique_ptr<Model> make_line_model(const Brief &brief);
std::unique_ptr<Model> make_plan_model(const Brief &brief);
} // namespace pontoon::shallow
