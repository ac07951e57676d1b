#include "setting/setting_input.h"

#include "base/limits.h"
#include "bodies/forces/vortex_drag.h"
#include "input/text/text.h"
#include "setting/footing.h"
#include "setting/open_sea.h"
#include "setting/outline_input.h"
#include "setting/validation.h"
#include "shapes/mesh_file.h"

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

std::string owner_of(const LineInput &line)
{
  return "a line with Anchor, Fairlead and Length in " + line.name;
}

std::string owner_of(const SegmentInput &segment)
{
  return "a segment with Length, Weight and Stiffness in " + segment.name;
}

std::string owner_of(const JointInput &joint)
{
  return "a joint with Type and Bodies in " + joint.name;
}

std::string owner_of(const FenderInput &fender)
{
  return "a fender with Position and Direction in " + fender.name;
}

/// 2 for "Body 2/Draft", if @p kind is "Body".
std::optional<int> section_number(const Assignment &assignment, const std::string &kind)
{
  const std::string key = text::fold(assignment.key);
  if (!text::starts_with(key, text::fold(kind)))
    return {};
  int number = 0;
  const char *digits = key.c_str() + text::fold(kind).size();
  const char *stop = std::from_chars(digits, key.c_str() + key.size(), number).ptr;
  if (stop == digits || *stop != '/')
    return {};
  if (number < 1 || number > limits::bodies)
    throw InputError(fmt::format("{0}: {1} are numbered from 1 to {2}: {3}, {3} 2, and so on.",
                                 assignment.place(), kind == "Body" ? "Bodies" : kind + "s",
                                 limits::bodies, kind));
  return number;
}

/// "Body" and the further subsections of that kind.
std::vector<std::string> numbered_sections(Assignments &assignments, const std::string &kind)
{
  std::set<int> numbers{1};
  for (Assignment &assignment : assignments)
    if (const std::optional<int> number = section_number(assignment, kind))
    {
      numbers.insert(*number);
      if (number == 1)
        assignment.key.replace(0, assignment.key.find('/'), kind);
    }
  std::vector<std::string> names;
  names.reserve(numbers.size());
  for (const int number : numbers)
    names.push_back(number == 1 ? kind : fmt::format("{} {}", kind, number));
  return names;
}

/// A line's "Segment 2" and the further ones.
std::vector<SegmentInput> segments_of(const Assignments &assignments, const std::string &line)
{
  std::set<int> numbers{2};
  for (const Assignment &assignment : assignments)
    numbers.insert(std::max(section_number(assignment, line + "/Segment").value_or(2), 2));
  std::vector<SegmentInput> segments;
  segments.reserve(numbers.size());
  for (const int number : numbers)
    segments.emplace_back(fmt::format("{}/Segment {}", line, number));
  return segments;
}

template <typename Input>
bool is_given(const Input &input, const ParameterSet &parameters)
{
  const std::vector<std::string> keys = input.defining_keys();
  return std::any_of(keys.begin(), keys.end(),
                     [&](const std::string &key) { return parameters.is_given(key); });
}

void open_up(Setting &setting, const ParameterSet &parameters)
{
  const Basin &basin = setting.basin;
  for (const auto &[key, end] : {std::pair{"Basin/Left end", basin.left_end},
                                 {"Basin/Right end", basin.right_end},
                                 {"Basin/Sides", basin.sides}})
    if (end == End::wall && parameters.is_given(key))
      throw InputError(key, "A basin with nothing but a depth is the open sea, which has no walls. "
                            "Give it a Length and a Width, or leave this out.");
  setting.basin.is_open_sea = true;
}

void surround_anchors(Setting &setting)
{
  for (const Line &line : setting.lines)
    if (setting.basin.is_bottomless && line.anchor_height <= -setting.depth_scale)
      throw InputError(line.name + "/Anchor", "An infinite depth has no bed for the anchor. Give "
                                              "its z too, or give the Depth as a number.");
  surround_bodies(setting);
}
} // namespace

SettingInput::SettingInput(Assignments &assignments)
{
  for (const std::string &name : numbered_sections(assignments, "Body"))
    bodies.emplace_back(name);
  for (const std::string &name : numbered_sections(assignments, "Line"))
    lines.emplace_back(name).further = segments_of(assignments, name);
  for (const std::string &name : numbered_sections(assignments, "Joint"))
    joints.emplace_back(name);
  for (const std::string &name : numbered_sections(assignments, "Fender"))
    fenders.emplace_back(name);

  std::set<std::string> placing_files;
  for (const Assignment &assignment : assignments)
    if (assignment.line > 0 && text::fold(assignment.key) == "body/leftface")
      repeats_body |= !placing_files.insert(assignment.source).second;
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
  parameters.add(
      "Basin/Plan file", plan_file,
      "In 3D, a table of x and y round the basin and any islands, in place of Length and Width.");
  parameters.add("Basin/Mesh file", mesh_file,
                 "In 3D, a plan of quadrilaterals that deal.II's GridIn reads, in place of Length "
                 "and Width. Its edges have to follow the bodies' outlines.");
  depth.declare(parameters);
  parameters.add_choice("Basin/Left end", plain.basin.left_end, {"wall", "open"},
                        "A wall reflects. An open end lets waves out, and entering waves in.");
  parameters.add_choice("Basin/Right end", plain.basin.right_end, {"wall", "open"},
                        "A wall reflects. An open end lets waves out.");
  parameters.add_choice("Basin/Sides", plain.basin.sides, {"wall", "open"},
                        "In 3D, the two edges at the least and the greatest y. Open ones stand for "
                        "water that goes on, over the bed that they have.");

  parameters.add("Basin/Wall reflection", wall_reflection,
                 "The share of a wave's amplitude that walls send back head-on, from 0 to 1: a "
                 "number, or a formula in x and y.");
  streams.declare(parameters);

  for (BodyInput &body : bodies)
    body.declare(declarations.by(owner_of(body)));
  for (LineInput &line : lines)
  {
    line.declare(declarations.by(owner_of(line)));
    for (SegmentInput &segment : line.further)
      segment.declare(declarations.by(owner_of(segment)));
  }
  for (JointInput &joint : joints)
    joint.declare(declarations.by(owner_of(joint)));
  for (FenderInput &fender : fenders)
    fender.declare(declarations.by(owner_of(fender)));
}

Setting SettingInput::build(ParameterSet &parameters, bool is_ideal, Remarks &remarks)
{
  parameters.keep_later("Basin/Length", "Basin/Gap");
  parameters.keep_later("Basin/Plan file", "Basin/Mesh file");
  for (const char *file : {"Basin/Plan file", "Basin/Mesh file"})
    for (const char *key : {"Basin/Length", "Basin/Gap", "Basin/Width"})
      parameters.prefer(file, key);
  parameters.prefer(depth.file_key(), depth.formula_key());
  parameters.use(owner);

  Setting setting = plain;
  if (!plan_file.empty() || !mesh_file.empty())
    give_outline(setting, remarks);
  else if (setting.dimension == 2)
    remarks.ignored.push_back({"Basin/Width", "it needs Dimension = 3"});
  else if (width)
    setting.basin.width = *width;
  else if (!length && !gap)
    open_up(setting, parameters);
  else
    throw InputError("Basin/Width", "A case in three dimensions needs it. Give a number above 0.");

  if (setting.dimension == 2)
  {
    remarks.ignored.push_back({"Basin/Sides", "it needs Dimension = 3"});
    setting.basin.sides = End::wall;
  }

  ShapeKeys keys{depth.key(), {}};

  for (const BodyInput &body : bodies)
  {
    if (!is_given(body, parameters))
      continue;
    body.settle(parameters);
    parameters.use(owner_of(body));
    setting.bodies.push_back(body.build(setting, remarks));
    setting.bodies.back().has_guessed_drag =
        !body.has_own_drag() && !(is_ideal && setting.bodies.back().motion == Motion::fixed);
    keys.bodies.push_back({body.keel_key(), body.place_key(), body.is_balanced_first()});
  }
  if (repeats_body)
    remarks.warnings.push_back(
        {"Body/Left face", "This moves the first body. A second one has the subsection Body 2."});
  complete_basin(setting, remarks);
  stand_hulls_on_bed(setting);
  validate(setting, keys, remarks);
  for (Body &body : setting.bodies)
    if (body.has_guessed_drag)
      body.drag_coefficient = drag_from_shape(body);

  streams.apply(setting, remarks);
  for (const BodyInput &input : bodies)
    for (Body &body : setting.bodies)
      if (body.name == input.name)
        input.exposure.apply(setting, body, remarks);
  connect_bodies(setting, parameters, remarks);
  if (setting.basin.is_open_sea)
    surround_anchors(setting);
  settle_bodies(setting, keys, remarks);
  return setting;
}

void SettingInput::connect_bodies(Setting &setting, ParameterSet &parameters,
                                  Remarks &remarks) const
{
  const auto is_used = [&](const auto &input)
  {
    const bool exists = is_given(input, parameters);
    if (exists)
      parameters.use(owner_of(input));
    return exists;
  };
  for (const LineInput &line : lines)
    if (is_used(line))
    {
      std::vector<Line::Segment> segments;
      for (const SegmentInput &segment : line.further)
        if (is_used(segment))
          segments.push_back(segment.build(setting));
      setting.lines.push_back(line.build(setting, segments, remarks));
    }
  for (const JointInput &joint : joints)
    if (is_used(joint))
      setting.joints.push_back(joint.build(setting, remarks));
  for (const FenderInput &fender : fenders)
  {
    parameters.prefer(fender.name + "/File", fender.name + "/Stiffness");
    if (is_used(fender))
      setting.fenders.push_back(fender.build(setting, remarks));
  }
}

void SettingInput::give_outline(Setting &setting, Remarks &remarks) const
{
  const std::string key = mesh_file.empty() ? "Basin/Plan file" : "Basin/Mesh file";
  if (setting.dimension == 2)
    throw InputError(key, "A plan needs Dimension = 3. In two dimensions give Basin/Length.");

  Basin &basin = setting.basin;
  if (mesh_file.empty())
    basin.outlines = read_shores(plan_file, key, setting.gravity, remarks);
  else
  {
    try
    {
      basin.mesh = std::make_shared<QuadMesh>(read_quad_mesh(mesh_file));
    }
    catch (const InputError &error)
    {
      throw InputError(key, error.what());
    }
    basin.outlines = basin.mesh->outlines();
    std::partition(basin.outlines.begin(), basin.outlines.end(),
                   [](const Polygon &outline) { return signed_area(outline) > 0; });
    remarks.tables.push_back({key, fmt::format("{} cells, {} islands", basin.mesh->cells.size(),
                                               basin.outlines.size() - 1)});
  }
  const auto [x, y] = bounds(basin.outlines.front());
  basin.origin = {x.begin, y.begin};
  basin.length = x.length();
  basin.width = y.length();
}

void SettingInput::measure_basin(Setting &setting) const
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
}

void SettingInput::complete_basin(Setting &setting, Remarks &remarks) const
{
  Basin &basin = setting.basin;
  if (basin.is_open_sea && setting.bodies.empty())
    throw InputError("Basin/Length", "It is not set, and has no default. Give it and Basin/Width, "
                                     "or give a body to lie in the open sea.");
  if (basin.is_open_sea)
    surround_bodies(setting);
  else if (basin.outlines.empty())
    measure_basin(setting);

  basin.is_bottomless = depth.is_infinite();
  if (basin.is_bottomless && (!is_level_sea(setting) || setting.bodies.empty()))
    throw InputError(depth.key(), "An infinite depth needs a body in the open sea: Dimension = 3, "
                                  "and a basin with no other keys. Or give the depth as a number.");
  basin.depth = basin.is_bottomless ? unfelt_depth(setting) : depth.build(setting, remarks);
  if (basin.is_open_sea && !basin.depth.is_constant())
    throw InputError("Basin/Length", "A bed that is not level needs a basin. Give its Length and "
                                     "Width, or give the Depth as a number for the open sea.");
  setting.depth_scale = setting.depths().end;

  const std::string key = "Basin/Wall reflection";
  basin.wall_reflection = Profile::formula(wall_reflection, {"x", "y"}, key);
  if (const Interval range = basin.wall_reflection.bounds(basin.x(), basin.y());
      !(range.begin >= 0 && range.end <= 1))
    throw InputError(key, fmt::format("It comes to {:g}. Give a share from 0 to 1, such as 0.4 for "
                                      "rubble.",
                                      range.begin < 0 ? range.begin : range.end));
}
} // namespace pontoon
