#pragma once

#include "parameters/remarks.h"

#include <pontoon/base/parameters.h>
#include <pontoon/setting/setting.h>

namespace pontoon
{
/// The keys of a body's subsection that say how it moves.
class MotionInput
{
public:
  explicit MotionInput(std::string section) : name(std::move(section)) {}

  void declare(Parameters &parameters);

  /// Completes a body that has its shape. Throws InputError.
  void apply(const Setting &setting, Body &body, Remarks &remarks) const;

private:
  struct Keys
  {
    std::string displacement = "0";
    double spring = 0;
    double damper = 0;
  };

  /// Of one of plane::motions, such as "Body/Surge spring".
  std::string key(std::size_t motion, const std::string &part = {}) const;

  std::array<bool, 3> free_motions() const;
  Freedom freedom_of(std::size_t motion, bool is_free, Remarks &remarks) const;
  void give_mass(Body &body, Remarks &remarks) const;

  std::string name;
  Motion motion = Motion::fixed;
  std::string freedoms = "surge, heave, pitch";
  std::array<Keys, 3> keys;
  std::optional<double> mass;
  std::optional<double> centre_position;
  double centre_height = 0;
  std::vector<double> gyration_radii;
  double drag_coefficient = 0;
};
} // namespace pontoon
