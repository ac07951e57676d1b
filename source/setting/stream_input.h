#pragma once

#include "input/parameters/remarks.h"

#include <pontoon/base/parameters.h>
#include <pontoon/setting/setting.h>

namespace pontoon
{
/// The keys of the current and the wind.
class StreamInput
{
public:
  void declare(Parameters &parameters);

  /// Gives a setting its current and wind. Throws InputError.
  void apply(Setting &setting, Remarks &remarks) const;

private:
  struct Keys
  {
    double speed = 0;
    double heading = 0;
  };
  Keys current, wind;
  std::optional<double> air_density;
};

/// The keys of a body's subsection that say how those load it.
class ExposureInput
{
public:
  void declare(Parameters &parameters, const std::string &section);
  void apply(const Setting &setting, Body &body, Remarks &remarks) const;

private:
  std::optional<double> current_coefficient, wind_height;
  double wind_coefficient = 1;
};
} // namespace pontoon
