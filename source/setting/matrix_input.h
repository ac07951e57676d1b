#pragma once

#include "input/parameters/remarks.h"

#include <pontoon/base/parameters.h>
#include <pontoon/setting/setting.h>

namespace pontoon
{
/// The keys that give a body's whole matrices of mass, stiffness and damping.
class MatrixInput
{
public:
  explicit MatrixInput(std::string section) : name(std::move(section)) {}

  void declare(Parameters &parameters);

  /// That of heave, if there is a matrix of mass.
  std::optional<double> mass(int dimension) const;

  /// For a body that has its centre and its mass. Throws InputError.
  void apply(const Setting &setting, Body &body, Remarks &remarks) const;

private:
  std::optional<SixDofMatrix> matrix_of(const std::vector<double> &values, const char *key,
                                        int dimension) const;
  Vector3 arm_in(const Setting &setting, const Body &body) const;

  std::string name;
  std::vector<double> masses, stiffnesses, dampings, origin;
};
} // namespace pontoon
