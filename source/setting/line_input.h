#pragma once

#include "input/parameters/remarks.h"

#include <pontoon/base/parameters.h>
#include <pontoon/setting/setting.h>

namespace pontoon
{
/// The keys of one mooring line's subsection.
class LineInput
{
public:
  explicit LineInput(std::string section);

  void declare(Parameters &parameters);

  /// The line exists if the user gives one of these.
  std::vector<std::string> defining_keys() const;

  /// In a setting whose bodies are still as the user drew them. Throws InputError.
  Line build(const Setting &setting, Remarks &remarks) const;

  const std::string name;

private:
  std::size_t find_body(const Setting &setting) const;
  void give_ends(const Setting &setting, Line &line) const;

  /// Those members that are a key's value and nothing more.
  Line plain;

  std::string body = "Body";
  std::vector<double> anchor;
  std::vector<double> fairlead;
};
} // namespace pontoon
