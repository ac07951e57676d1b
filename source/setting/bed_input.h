#pragma once

#include "input/survey/survey.h"
#include "setting/profile_input.h"

#include <pontoon/setting/setting.h>

namespace pontoon
{
/// The keys of the bed. Its file may also be a survey of an area, in which the basin is placed.
class BedInput : public ProfileInput
{
public:
  BedInput() : ProfileInput("Basin", "Depth", {"depth", "water depth"}) {}

  void declare(Parameters &parameters);

  bool is_infinite() const;

  /// For a setting whose basin has its plan. A survey also gives that its placement. Throws
  /// InputError.
  Profile build(Setting &setting, Remarks &remarks) const;

private:
  survey::Request survey_request(double gravity) const;
  Profile from_survey(const survey::Survey &survey, Setting &setting, Remarks &remarks) const;
  Position origin_in(const survey::Survey &survey, const Setting &setting) const;
  void fill_holes(survey::Lattice &lattice, const Basin &basin, const survey::Coordinates &survey,
                  std::vector<std::string> &warnings) const;
  void lay_apron(survey::Lattice &lattice, const Basin &basin,
                 std::vector<std::string> &warnings) const;

  std::vector<double> origin;
  double degrees = 0;
  std::string system, unit;
  std::optional<double> no_data, apron;
};
} // namespace pontoon
