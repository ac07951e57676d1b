#include "setting/setting_input.h"

#include "base/limits.h"
#include "setting/validation.h"
#include "text/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace pontoon
{
namespace
{
const std::string owner = "the setting";

std::string owner_of(const BodyInput &body)
{
  return "a body with Left face, Length and Draft in " + body.name;
}

/// 2 for "Body 2/Draft".
std::optional<int> body_number(const Assignment &assignment)
{
  const std::string key = text::fold(assignment.key);
  if (!text::starts_with(key, "body"))
    return {};
  int number = 0;
  const char *digits = key.c_str() + 4;
  const char *stop = std::from_chars(digits, key.c_str() + key.size(), number).ptr;
  if (stop == digits || *stop != '/')
    return {};
  if (number < 1 || number > limits::bodies)
    throw InputError(fmt::format("{}: Bodies are numbered from 1 to {}: Body, Body 2, and so on.",
                                 assignment.place(), limits::bodies));
  return number;
}
} // namespace

SettingInput::SettingInput(Assignments &assignments)
{
  std::set<int> numbers{1};
  for (Assignment &assignment : assignments)
    if (const std::optional<int> number = body_number(assignment))
    {
      numbers.insert(*number);
      if (number == 1)
        assignment.key.replace(0, assignment.key.find('/'), "Body");
    }
  std::set<std::string> placing_files;
  for (const Assignment &assignment : assignments)
    if (assignment.line > 0 && text::fold(assignment.key) == "body/leftface")
      repeats_body |= !placing_files.insert(assignment.source).second;

  for (const int number : numbers)
    bodies.emplace_back(number == 1 ? "Body" : fmt::format("Body {}", number));
  plain.end_time = no_default;
}

void SettingInput::declare(Declarations &declarations)
{
  Parameters &parameters = declarations.by(owner);
  parameters.add("Dimension", plain.dimension,
                 "2 for a vertical section along the basin, 3 for the whole basin.", {2, 3});
  parameters.add("End time", plain.end_time, "The time at which the run ends.", Range::positive());
  parameters.add("Gravity", plain.gravity, "The acceleration of gravity, in the case's units.",
                 Range::positive());
  parameters.add("Density", plain.density, "The water's density, in the case's units.",
                 Range::positive());
  parameters.add_choice("Accuracy", plain.accuracy, {"draft", "standard", "fine"},
                        "Picks the mesh, degree and time step from the case itself.");
  parameters.add("Refinement", plain.refinement,
                 "Divides the cell sizes and the time step that Accuracy has picked.",
                 {0.01, 1000});
  parameters.add("Time step", plain.time_step, "Replaces the model's own choice of time step.",
                 Range::positive());

  parameters.add("Basin/Length", length, "The basin reaches from x = 0 to here. Give this or Gap.",
                 Range::positive());
  parameters.add("Basin/Gap", gap,
                 "The distance from the last body to the right end, in place of Length.",
                 Range::positive());
  parameters.add("Basin/Width", width, "In 3D, the basin reaches from y = 0 to here.",
                 Range::positive());
  depth.declare(parameters, "The depth of still water, negative on land: a number, or a formula "
                            "in x and, in 3D, y.");
  parameters.add_choice("Basin/Left end", plain.basin.left_end, {"wall", "open"},
                        "A wall reflects. An open end lets waves out, and entering waves in.");
  parameters.add_choice("Basin/Right end", plain.basin.right_end, {"wall", "open"},
                        "A wall reflects. An open end lets waves out.");

  for (BodyInput &body : bodies)
    body.declare(declarations.by(owner_of(body)));
}

Setting SettingInput::build(ParameterSet &parameters, Remarks &remarks)
{
  parameters.keep_later("Basin/Length", "Basin/Gap");
  parameters.prefer(depth.file_key(), depth.formula_key());
  parameters.use(owner);

  Setting setting = plain;
  if (setting.dimension == 2)
    remarks.ignored.push_back({"Basin/Width", "it needs Dimension = 3"});
  else if (width)
    setting.basin.width = *width;
  else
    throw InputError("Basin/Width", "A case in three dimensions needs it. Give a number above 0.");

  ProfileKeys keys{depth.key(), {}};
  for (const BodyInput &body : bodies)
  {
    const std::vector<std::string> defining = body.defining_keys();
    if (std::none_of(defining.begin(), defining.end(),
                     [&](const std::string &key) { return parameters.is_given(key); }))
      continue;
    parameters.prefer(body.draft.file_key(), body.draft.formula_key());
    parameters.use(owner_of(body));
    setting.bodies.push_back(body.build(setting, remarks));
    keys.drafts.push_back(body.draft.key());
  }
  if (repeats_body)
    remarks.warnings.push_back(
        {"Body/Left face", "This moves the first body. A second one has the subsection Body 2."});
  complete_basin(setting, remarks);
  validate(setting, keys, remarks);
  return setting;
}

void SettingInput::complete_basin(Setting &setting, Remarks &remarks) const
{
  Basin &basin = setting.basin;
  if (!length && !gap)
    throw InputError("Basin/Length", "It is not set, and has no default. Give a number above 0, or "
                                     "the gap behind the last body as Basin/Gap.");
  if (gap && setting.bodies.empty())
    throw InputError("Basin/Gap", "There is no body for the gap to lie behind. Give Basin/Length.");
  basin.length = length.value_or(0);
  if (gap)
    for (const Body &body : setting.bodies)
      basin.length = std::max(basin.length, std::max(body.x.end, 0.0) + *gap);

  using Names = std::vector<std::string>;
  basin.depth = depth.build(setting.dimension == 3 ? Names{"x", "y"} : Names{"x"},
                            {0, basin.length}, setting.gravity, remarks);
  setting.depth_scale = basin.depth.bounds({0, basin.length}, {0, basin.width}).end;
}
} // namespace pontoon
