#pragma once

#include "setting/profile_input.h"
#include "survey/survey.h"

#include <pontoon/setting/setting.h>

namespace pontoon
{
/// The keys of the bed. Its file may also be a survey of an area, in which the basin is placed.
class BedInput : public ProfileInput
{
public:
  BedInput() : ProfileInput("Basin", "Depth", {"depth", "water depth"}) {}

  void declare(Parameters &parameters);

  /// For a setting whose basin has its plan. Throws InputError.
  Profile build(const Setting &setting, Remarks &remarks) const;

private:
  /// The values at all pairs of x and y, with x running fastest.
  struct Lattice
  {
    std::vector<double> x, y;
    Table table;
  };

  Lattice sample(const survey::Survey &survey, const Setting &setting) const;
  void fill_holes(Lattice &lattice, const Setting &setting, const survey::Survey &survey) const;
  void lay_apron(Lattice &lattice, const Basin &basin) const;

  std::vector<double> origin;
  double degrees = 0;
  std::string unit;
  std::optional<double> no_data, apron;
};
} // namespace pontoon
