#pragma once

#include "driver/case_contents.h"
#include "input/parameters/parameter_set.h"
#include "input/parameters/registry.h"
#include "setting/setting_input.h"

namespace pontoon
{
/// All that a case is made from, besides its data files and libraries.
struct CaseSource
{
  /// Adds the overrides after the other assignments.
  CaseSource with(const std::vector<Override> &overrides) const;

  /// Absolute, or empty.
  std::filesystem::path file;
  Assignments assignments;
  Registrations own;

  /// If not, the model and the observers get their parameters, and are not prepared.
  bool runs_in_time = true;
};

/// The plugins and parameters of a case, declared but not yet given their values.
struct Case::Contents::Internals
{
  static constexpr const char *libraries_key = "Additional shared libraries";
  static constexpr const char *default_directory = "output";

  /// The origin of built-in plugins.
  static constexpr const char *own_origin = "Pontoon";

  /// The owners of the case's own keys.
  static constexpr const char *case_owner = "the case";
  static constexpr const char *wave_owner = "the choice of wave";
  static constexpr const char *output_owner = "the output";

  /// Loads the libraries that the source names, and binds the case's own keys to @p contents.
  Internals(CaseSource source, Contents &contents);

  /// The plugin, with its parameters set. From now on they count as in use.
  Plugin &use(const std::string &kind, const std::string &name);

  CaseSource source;
  SettingInput setting_input;
  Registry registry;
  ParameterSet parameters;

  std::vector<std::filesystem::path> libraries;
  std::string geometry_name;
  std::string output_directory = default_directory;
};
} // namespace pontoon
