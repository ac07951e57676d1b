#include "driver/case_internals.h"

#include "input/text/text.h"

#include <pontoon/models/potential/geometry.h>

#include <algorithm>

namespace pontoon
{
namespace
{
using Internals = Case::Contents::Internals;

void declare_libraries(Declarations &declarations, std::vector<std::filesystem::path> &libraries)
{
  declarations.by(Internals::case_owner)
      .add(Internals::libraries_key, libraries,
           "Shared libraries that add models, waves, observers, geometries and Laplace solvers.");
}

/// This key is read on its own first, since the libraries declare others.
void load_libraries(const Assignments &assignments, Registry &registry)
{
  Assignments relevant;
  std::copy_if(assignments.begin(), assignments.end(), std::back_inserter(relevant),
               [](const Assignment &assignment)
               { return text::fold(assignment.key) == text::fold(Internals::libraries_key); });

  std::vector<std::filesystem::path> libraries;
  ParameterSet parameters;
  declare_libraries(parameters.declarations, libraries);
  parameters.read(relevant);
  try
  {
    parameters.use(Internals::case_owner);
    for (const std::filesystem::path &library : libraries)
      registry.load(library);
  }
  catch (const InputError &error)
  {
    throw parameters.locate({Internals::libraries_key, error.what()});
  }
}

void declare_plugin_choice(Parameters &parameters, const std::string &key,
                           const std::vector<std::string> &names, const std::string &preset,
                           std::string &chosen, const std::string &description)
{
  chosen = preset;
  parameters.add_choice(
      key, names, std::find(names.begin(), names.end(), preset) - names.begin(),
      [names, &chosen](std::size_t index) { chosen = names[index]; }, description);
}
} // namespace

CaseSource CaseSource::with(const std::vector<Override> &overrides) const
{
  CaseSource result = *this;
  // Each batch is a source of its own, so that it displaces what an earlier one has set.
  const std::size_t batch = assignments.size();
  for (const auto &[key, value] : overrides)
    result.assignments.push_back({key,
                                  std::string(text::trim(value)),
                                  "--set",
                                  0,
                                  std::filesystem::current_path(),
                                  {},
                                  batch});
  return result;
}

Case::Contents::Internals::Internals(CaseSource its_source, Contents &contents)
    : source(std::move(its_source)), setting_input(source.assignments)
{
  registry.add(local_registrations(), own_origin);
  registry.add(source.own, "the program");
  load_libraries(source.assignments, registry);

  Declarations &declarations = parameters.declarations;
  declare_libraries(declarations, libraries);
  declare_plugin_choice(declarations, "Model", registry.names(Model::kind), "", contents.model_name,
                        "The equations to solve. `pontoon plugins` describes them.");
  std::vector<std::string> geometries = registry.names(Geometry::kind);
  geometries.insert(geometries.begin(), "auto");
  declare_plugin_choice(declarations, "Geometry", geometries, "auto", geometry_name,
                        "What meshes the water for pot. auto takes columns, or unstructured for a "
                        "section that they cannot fill.");
  setting_input.declare(declarations);
  declare_plugin_choice(declarations.by(wave_owner), "Wave/Type", registry.names(Wave::kind),
                        "none", contents.wave_name,
                        "The wave at time 0, or the one that enters. `pontoon plugins` describes "
                        "them.");

  declarations.by(output_owner);
  declarations.add("Output/Directory", output_directory,
                   "Where the results go, relative to the working directory.");
  declarations.add("Output/Checkpoint interval", contents.checkpoint_interval,
                   "The simulated time between checkpoints. By default there is one about every "
                   "30 s of computing, and one at the end; 0 writes none.",
                   Range::at_least(0));
  declarations.add("Output/Report", contents.report, "Whether to draw report.html.");
  declarations.add(
      "Output/Check resolution", contents.checks_resolution,
      "Whether to find the figures' errors, by a run on a coarser mesh and, for a model "
      "of long waves, a short one in Pot. It adds up to a third to the work.");

  for (const Registry::Entry &entry : registry.entries())
    entry.object->declare(declarations.by(entry.title()));
}

Plugin &Case::Contents::Internals::use(const std::string &kind, const std::string &name)
{
  const Registry::Entry &entry = registry.find(kind, name);
  parameters.use(entry.title());
  return *entry.object;
}

Override parse_override(const std::string &assignment)
{
  const std::size_t equals = assignment.find('=');
  const std::string_view key = text::trim(std::string_view(assignment).substr(0, equals));
  if (equals == std::string::npos || key.empty())
    throw InputError("--set: Cannot read " + text::cite(assignment) +
                     ". Write Key=value, as in --set 'Body/Draft=0.7'.");
  return {std::string(key), std::string(text::trim(assignment.substr(equals + 1)))};
}
} // namespace pontoon
