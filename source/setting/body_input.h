#pragma once

#include <pontoon/setting/setting.h>

#include "input/parameters/parameter_set.h"
#include "setting/hull_file_input.h"
#include "setting/motion_input.h"
#include "setting/profile_input.h"
#include "setting/stream_input.h"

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

  /// Drops the keys that a file takes the place of.
  void settle(ParameterSet &parameters) const;

  /// The key that gives the keel, and the one that places the body.
  std::string keel_key() const;
  std::string place_key() const;

  /// The body as the keys describe it, in a basin whose length is not yet known. Throws InputError.
  Body build(const Setting &setting, Remarks &remarks) const;

  bool has_own_drag() const { return motion.has_own_drag(); }

  /// Whether a run starts from its equilibrium, and not from where it is drawn.
  bool is_balanced_first() const { return motion.is_balanced_first(); }

  const std::string name;
  ExposureInput exposure;

private:
  enum class Shape
  {
    box,
    ellipse
  };

  enum class DryKeel
  {
    go_on,
    stop
  };

  Interval faces() const;
  std::optional<double> deck_height(const Body &body) const;
  void give_plan(const Setting &setting, Hull &hull, Remarks &remarks) const;
  std::vector<Hull> read_hulls(const Setting &setting, Remarks &remarks) const;
  std::vector<Hull> hulls(const Setting &setting, Remarks &remarks) const;
  std::vector<Position> rounded_section(const Hull &hull, Remarks &remarks) const;
  Interval sides(const Setting &setting, Remarks &remarks) const;

  std::optional<double> left_face;
  std::optional<double> length;
  ProfileInput draft;
  Shape section = Shape::box;
  double bilge_radius = 0;
  std::filesystem::path section_file;
  std::optional<double> freeboard;
  DryKeel dry_keel = DryKeel::go_on;

  Shape plan = Shape::box;
  std::filesystem::path plan_file;
  std::optional<double> near_side;
  std::optional<double> width;

  HullFileInput hull_file;
  MotionInput motion;
};
} // namespace pontoon
