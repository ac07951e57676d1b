#pragma once

#include "setting/connection_input.h"

namespace pontoon
{
/// The keys of one fender's subsection.
class FenderInput
{
public:
  explicit FenderInput(std::string section) : name(std::move(section)) {}

  void declare(Parameters &parameters);

  /// The fender exists if the user gives one of these.
  std::vector<std::string> defining_keys() const;

  /// In a setting whose bodies are still as the user drew them. Throws InputError.
  Fender build(const Setting &setting, Remarks &remarks) const;

  const std::string name;

private:
  void check_place(const Setting &setting, const Fender &fender) const;
  Carrier find_base(const Setting &setting, const Fender &fender) const;
  std::vector<Position> read_curve(const Setting &setting, Remarks &remarks) const;

  std::string body = "Body";
  std::string base = "auto";
  std::vector<double> position, direction;
  std::optional<double> stiffness;
  std::filesystem::path file;
  double friction = 0;
  double spacing = 1;
};
} // namespace pontoon
