#pragma once

#include "input/parameters/parameter_set.h"
#include "setting/bed_input.h"
#include "setting/body_input.h"
#include "setting/fender_input.h"
#include "setting/joint_input.h"
#include "setting/line_input.h"

namespace pontoon
{
/// The keys that make a Setting.
class SettingInput
{
public:
  /// Has "Body", "Line", "Joint", "Fender", and each further such subsection that the assignments
  /// mention. Turns their "Body 1" into "Body", and likewise for the others.
  explicit SettingInput(Assignments &assignments);

  void declare(Declarations &declarations);

  /// Takes the values, and returns a valid setting. Throws InputError.
  ///
  /// In an ideal fluid a fixed body has no drag unless it is given one.
  Setting build(ParameterSet &parameters, bool is_ideal, Remarks &remarks);

private:
  void give_outline(Setting &setting, Remarks &remarks) const;
  void connect_bodies(Setting &setting, ParameterSet &parameters, Remarks &remarks) const;
  void measure_basin(Setting &setting) const;
  void complete_basin(Setting &setting, Remarks &remarks) const;

  /// Those members that are a key's value and nothing more.
  Setting plain;

  std::optional<double> length;
  std::optional<double> gap;
  std::optional<double> width;
  std::filesystem::path plan_file;
  std::filesystem::path mesh_file;
  std::string wall_reflection = "1";
  BedInput depth;
  std::vector<BodyInput> bodies;
  std::vector<LineInput> lines;
  std::vector<JointInput> joints;
  std::vector<FenderInput> fenders;
  StreamInput streams;

  /// Whether one file places "Body" twice, as if a second such subsection made a second body.
  bool repeats_body = false;
};
} // namespace pontoon
