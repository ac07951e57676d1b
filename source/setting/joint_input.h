#pragma once

#include "setting/connection_input.h"

namespace pontoon
{
/// The keys of one joint's subsection.
class JointInput
{
public:
  explicit JointInput(std::string section) : name(std::move(section)) {}

  void declare(Parameters &parameters);

  /// The joint exists if the user gives one of these.
  std::vector<std::string> defining_keys() const;

  /// In a setting whose bodies are still as the user drew them. Throws InputError.
  Joint build(const Setting &setting, Remarks &remarks) const;

  const std::string name;

private:
  void give_bodies(const Setting &setting, Joint &joint) const;
  void give_axis(const Setting &setting, Joint &joint, Remarks &remarks) const;

  /// Those members that are a key's value and nothing more.
  Joint plain;

  std::string bodies;
  std::vector<double> position, axis;
};

/// Refuses a hinge or a slider that other joints lock.
void check_joints(const Setting &setting);

/// Moves the places at which free bodies are let go to where their joints allow, and refuses
/// prescribed motions that would tear a joint apart.
void fit_motions_to_joints(Setting &setting, Remarks &remarks);
} // namespace pontoon
