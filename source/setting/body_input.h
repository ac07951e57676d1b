#pragma once

#include <pontoon/setting/setting.h>

#include "parameters/declarations.h"
#include "setting/profile_input.h"

namespace pontoon
{
/// The keys of one body's subsection.
class BodyInput
{
public:
  explicit BodyInput(const std::string &section);

  void declare(Parameters &parameters);

  /// The body exists if the user gives one of these.
  std::vector<std::string> defining_keys() const;

  /// The body as the keys describe it, in a basin whose length is not yet known. Throws InputError.
  Body build(const Setting &setting, Remarks &remarks) const;

  const std::string name;
  ProfileInput draft;

private:
  Interval sides(const Setting &setting, Remarks &remarks) const;
  Profile displacement(const Setting &setting, Remarks &remarks) const;

  double left_face = no_default;
  double length = no_default;
  std::optional<double> near_side;
  std::optional<double> width;

  Motion motion = Motion::fixed;
  std::string heave = "0";
  std::optional<double> mass;
  double spring = 0;
  double damper = 0;
};
} // namespace pontoon
