#pragma once

#include "setting/matrix_input.h"

#include <pontoon/base/parameters.h>
#include <pontoon/setting/setting.h>

namespace pontoon
{
/// The keys of a body's subsection that say how it moves.
class MotionInput
{
public:
  explicit MotionInput(std::string section) : name(std::move(section)), matrices(name) {}

  void declare(Parameters &parameters);

  /// Completes a body that has its shape. Throws InputError.
  void apply(const Setting &setting, Body &body, Remarks &remarks) const;

  bool has_own_drag() const { return drag_coefficient.has_value(); }
  bool is_balanced_first() const { return motion == Choice::free; }

private:
  enum class Choice
  {
    fixed,
    free_heave,
    forced_heave,
    free,
    forced
  };

  struct Keys
  {
    std::string displacement = "0";
    double spring = 0;
    double damper = 0;
  };

  /// Of one of rigid::motions, such as "Body/Surge spring".
  std::string key(std::size_t index, const std::string &part = {}) const;

  std::array<bool, 6> free_motions(int dimension) const;
  Freedom freedom_of(std::size_t index, bool is_free, Remarks &remarks) const;
  void give_mass(const Setting &setting, Body &body, Remarks &remarks) const;
  void give_centre(const Setting &setting, Body &body) const;

  std::string name;
  Choice motion = Choice::fixed;
  std::string freedoms = "all";
  std::array<Keys, 6> keys;
  std::optional<double> mass;
  std::vector<double> centre_position;
  double centre_height = 0;
  std::vector<double> gyration_radii;
  std::optional<double> drag_coefficient;
  MatrixInput matrices;
};
} // namespace pontoon
