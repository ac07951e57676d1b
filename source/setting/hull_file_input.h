#pragma once

#include "input/parameters/remarks.h"

#include <pontoon/base/parameters.h>
#include <pontoon/setting/setting.h>

namespace pontoon
{
/// The keys that take a body's shape from a mesh file, and place it.
class HullFileInput
{
public:
  explicit HullFileInput(std::string section) : name(std::move(section)) {}

  void declare(Parameters &parameters);

  std::string key() const { return name + "/Hull file"; }
  bool is_given() const { return !file.empty(); }

  /// Nothing if there is no file. Throws InputError.
  std::optional<Hull> build(const Setting &setting, Remarks &remarks) const;

private:
  std::string name;
  std::filesystem::path file;
  std::vector<double> position;
  double degrees = 0;
  double scale = 1;
};
} // namespace pontoon
