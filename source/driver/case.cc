#include <pontoon/driver/case.h>

#include "base/limits.h"
#include "base/threads.h"
#include "driver/case_files.h"
#include "driver/case_internals.h"
#include "driver/features.h"
#include "input/parameters/parameter_file.h"
#include "input/text/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace pontoon
{
namespace
{
using Internals = Case::Contents::Internals;

/// Takes a case from its source to prepared plugins.
class Preparation
{
public:
  explicit Preparation(Case::Contents &its_contents)
      : contents(its_contents), internals(*contents.internals), parameters(internals.parameters)
  {
  }

  void run()
  {
    parameters.read(internals.source.assignments);
    parameters.use(Internals::case_owner);
    parameters.use(Internals::wave_owner);
    Remarks remarks;
    // The paper's waves come with its models, which are ideal.
    const std::set<std::string> papers{"solitary", "exact solitary", "cosine", "simple wave"};
    contents.setting =
        internals.setting_input.build(parameters, papers.count(contents.wave_name) > 0, remarks);
    contents.setting.geometry = internals.geometry_name;
    pass_on(remarks);

    prepare_wave();
    if (internals.source.runs_in_time)
      prepare_model();
    else
      contents.model = &use<Model>(contents.model_name);
    prepare_output();
    parameters.check_unused();
    record_files_and_values(contents);
    contents.warnings = parameters.warnings();
  }

private:
  template <typename Kind>
  Kind &use(const std::string &name)
  {
    return dynamic_cast<Kind &>(internals.use(Kind::kind, name));
  }

  void pass_on_remarks_of(const Plugin &plugin)
  {
    if (const auto *remarking = dynamic_cast<const Remarking *>(&plugin))
      pass_on(remarking->remarks);
  }

  void pass_on(const Remarks &remarks)
  {
    for (const auto &[key, text] : remarks.warnings)
      parameters.warn(key, text);
    for (const auto &[key, reason] : remarks.ignored)
      parameters.ignore(key, reason);
    for (const auto &[key, note] : remarks.tables)
      contents.table_notes.push_back(fmt::format("{}: {}", key, note));
  }

  void prepare_wave()
  {
    if (!parameters.is_given("Wave/Type"))
      for (const Assignment &assignment : internals.source.assignments)
        if (text::starts_with(text::fold(assignment.key), "wave/") &&
            parameters.is_given(contents.declared_key(assignment.key)))
          throw InputError("Wave/Type",
                           fmt::format("It is not set, though {} is. The choices are: {}.",
                                       assignment.key,
                                       text::join(internals.registry.names(Wave::kind))));
    if (contents.wave_name == "regular")
      parameters.keep_later("Wave/Period", "Wave/Wavelength");

    contents.wave = &use<Wave>(contents.wave_name);
    contents.wave->prepare(contents.setting);
    pass_on_remarks_of(*contents.wave);
  }

  void prepare_model()
  {
    contents.model = &use<Model>(contents.model_name);
    refuse_unknown_features(contents);
    contents.model->connect(
        [&owner = internals](const std::string &kind, const std::string &name) -> Plugin &
        { return owner.use(kind, name); });
    contents.plan = contents.model->prepare(contents.setting, *contents.wave);
    pass_on_remarks_of(*contents.model);
    check_size();
  }

  void check_size() const
  {
    const Setting &setting = contents.setting;
    const Plan &plan = contents.plan;
    const double most = setting.dimension == 2 ? limits::unknowns_2d : limits::unknowns_3d;
    if (!(plan.unknowns <= most))
      throw InputError(setting.refinement > 1 ? "Refinement" : "Basin/Length",
                       fmt::format("The case needs about {:.2g} unknowns, and the limit is {:g}. "
                                   "Shorten the basin, lower Accuracy or Refinement, or check the "
                                   "units of the depth and the wave.",
                                   plan.unknowns, most));
    const double steps = setting.time_step ? setting.end_time / *setting.time_step : plan.steps;
    if (!(steps <= limits::steps))
      throw InputError(setting.time_step ? "Time step" : "End time",
                       fmt::format("The case needs about {:.2g} steps, and the limit is {:g}. "
                                   "Shorten End time or lengthen the step, or check their units.",
                                   steps, limits::steps));
  }

  void prepare_output()
  {
    parameters.use(Internals::output_owner);
    if (internals.output_directory.empty())
      throw InputError("Output/Directory", "It is empty. Name a directory.");
    contents.output_directory = internals.output_directory;

    const Context &context = contents.context.emplace(
        Context{contents.setting, *contents.wave, *contents.model, contents.plan});
    for (const std::string &name : internals.registry.names(Observer::kind))
    {
      auto &observer = use<Observer>(name);
      if (internals.source.runs_in_time)
        observer.prepare(context);
      pass_on_remarks_of(observer);
      contents.observers.push_back({name, &observer});
    }
  }

  Case::Contents &contents;
  Internals &internals;
  ParameterSet &parameters;
};

std::unique_ptr<Case::Contents> prepare(CaseSource source)
{
  const auto turn = take_turn_at_libraries();
  auto contents = std::make_unique<Case::Contents>();
  contents->file = source.file;
  contents->internals = std::make_unique<Internals>(std::move(source), *contents);
  try
  {
    Preparation(*contents).run();
  }
  catch (const InputError &error)
  {
    throw contents->locate(error);
  }
  return contents;
}
} // namespace

Case Case::from_file(const std::filesystem::path &file, const std::vector<Override> &overrides,
                     const Registrations &own)
{
  Assignments assignments = read_parameter_file(file);
  const CaseSource source{std::filesystem::absolute(file), std::move(assignments), own};
  return Case(prepare(source.with(overrides)));
}

Case Case::Contents::timeless(const std::filesystem::path &file,
                              const std::vector<Override> &overrides, const Registrations &own)
{
  CaseSource source{std::filesystem::absolute(file), read_parameter_file(file), own, false};
  source = source.with(overrides).with({{"Model", "pot"}});
  const auto is_end_time = [](const Assignment &given)
  { return text::fold(given.key) == text::fold("End time"); };
  if (std::none_of(source.assignments.begin(), source.assignments.end(), is_end_time))
    source = source.with({{"End time", "1"}});
  return Case(prepare(source));
}

Case Case::from_text(const std::string &text, const std::vector<Override> &overrides,
                     const Registrations &own)
{
  const CaseSource source{
      {}, read_parameter_text(text, "<text>", std::filesystem::current_path()), own};
  return Case(prepare(source.with(overrides)));
}

Case Case::with(const std::vector<Override> &overrides) const
{
  return Case(prepare(implementation->internals->source.with(overrides)));
}

Case::Case(std::unique_ptr<Contents> contents) : implementation(std::move(contents)) {}
Case::Case(Case &&other) noexcept = default;
Case &Case::operator=(Case &&other) noexcept = default;
Case::~Case() = default;

const Setting &Case::setting() const
{
  return implementation->setting;
}

const Wave &Case::wave() const
{
  return *implementation->wave;
}

const Plan &Case::plan() const
{
  return implementation->plan;
}

Model &Case::model()
{
  return *implementation->model;
}

std::string Case::value(const std::string &key) const
{
  return implementation->internals->parameters.value(implementation->declared_key(key));
}

const std::vector<std::string> &Case::warnings() const
{
  return implementation->warnings;
}

Case::Contents::Contents() = default;

// The plugins go first, while the setting that they refer to is still there.
Case::Contents::~Contents()
{
  internals.reset();
}

InputError Case::Contents::locate(const InputError &error) const
{
  return internals->parameters.locate(error);
}

Plugin &Case::Contents::plugin(const std::string &kind, const std::string &name) const
{
  return internals->use(kind, name);
}

std::vector<std::string> Case::Contents::model_names() const
{
  return internals->registry.names(Model::kind);
}

std::string Case::Contents::declared_key(const std::string &key) const
{
  return internals->parameters.declarations.spelling(key);
}
} // namespace pontoon
