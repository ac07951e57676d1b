#include "setting/line_input.h"

#include "bodies/multibody/restraints.h"
#include "input/parameters/declarations.h"
#include "input/text/text.h"
#include "setting/outlines.h"

#include <pontoon/base/errors.h>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace pontoon
{
LineInput::LineInput(std::string section) : name(std::move(section))
{
  plain.name = name;
  plain.length = plain.weight = plain.stiffness = no_default;
}

void LineInput::declare(Parameters &parameters)
{
  parameters.add(name + "/Body", body,
                 "The body that the line holds. Further lines have the subsections Line 2, Line 3, "
                 "and so on.");
  parameters.add(name + "/Anchor", anchor,
                 "The x of the fixed end, in 3D its y too, and then its height z above still water "
                 "unless it lies on the bed.");
  parameters.add(name + "/Fairlead", fairlead,
                 "The x, in 3D the y, and the z of the end on the body, as that is drawn.");
  parameters.add(name + "/Length", plain.length, "The length without tension.", Range::positive());
  parameters.add(name + "/Weight", plain.weight,
                 "The weight in water of a unit length, which is a force.", Range::at_least(0));
  parameters.add(name + "/Stiffness", plain.stiffness, "The tension per unit of strain, EA.",
                 Range::positive());
  parameters.add(
      name + "/Spacing", plain.spacing,
      "In 2D, the width of body that each such line holds. Tensions are those of one line.",
      Range::positive());
}

std::vector<std::string> LineInput::defining_keys() const
{
  return {name + "/Anchor", name + "/Fairlead", name + "/Length"};
}

std::size_t LineInput::find_body(const Setting &setting) const
{
  std::string wanted = text::fold(body);
  wanted = text::starts_with(wanted, "body") ? wanted : "body" + wanted;
  std::vector<std::string> names;
  for (const Body &candidate : setting.bodies)
  {
    if (text::fold(candidate.name) != (wanted == "body1" ? "body" : wanted))
      names.push_back(candidate.name);
    else if (admits_all_motions(candidate))
      return names.size();
    else
      throw InputError(
          candidate.name + "/Motion",
          fmt::format("{} holds this body, so it has to be 'free', or 'forced'.", name));
  }
  throw InputError(name + "/Body",
                   fmt::format("The case has no body {}. {}", text::cite(body),
                               names.empty() ? "Add one, or leave the line out."
                                             : "Choose from: " + text::join(names) + "."));
}

void LineInput::give_ends(const Setting &setting, Line &line) const
{
  const bool is_section = setting.dimension == 2;
  const std::size_t in_plan = is_section ? 1 : 2;
  if (anchor.size() != in_plan && anchor.size() != in_plan + 1)
    throw InputError(name + "/Anchor",
                     is_section
                         ? "Give the anchor's x, or its x and z, as in '12, -6'."
                         : "Give the anchor's x and y, or its x, y and z, as in '12, 30, -6'.");
  if (fairlead.size() != in_plan + 1)
    throw InputError(name + "/Fairlead",
                     is_section ? "Give the fairlead's x and z, as in '48, -1.2'."
                                : "Give the fairlead's x, y and z, as in '48, 30, -1.2'.");

  line.anchor = {anchor[0], is_section ? 0 : anchor[1]};
  const double bed = -setting.depth(line.anchor);
  line.anchor_height = anchor.size() > in_plan ? anchor.back() : bed;
  if (line.anchor_height < bed - 1e-3 * setting.depth_scale)
    throw InputError(name + "/Anchor",
                     fmt::format("The anchor lies under the bed, which is at z = {:g} there. Leave "
                                 "out its z to put it on the bed.",
                                 bed));

  line.fairlead = {fairlead[0], is_section ? 0 : fairlead[1]};
  line.fairlead_height = fairlead.back();
  const Body &held = setting.bodies[line.body];
  const Interval x = overall_length(held);
  if (Rectangle{x, held.y}.distance(line.fairlead) > std::max(x.length(), held.y.length()) / 2 ||
      line.fairlead_height <= -setting.depth(line.fairlead))
    throw InputError(name + "/Fairlead",
                     fmt::format("({:g}) is not on {}, which reaches from x = {:g} to {:g}. Give "
                                 "the basin's {}, and the height above still water.",
                                 fmt::join(fairlead, ", "), held.name, x.begin, x.end,
                                 is_section ? "x" : "x and y"));
}

Line LineInput::build(const Setting &setting, Remarks &remarks) const
{
  Line line = plain;
  line.body = find_body(setting);
  give_ends(setting, line);
  if (setting.dimension == 3)
  {
    line.spacing = 1;
    remarks.ignored.push_back({name + "/Spacing", "it needs Dimension = 2"});
  }

  const Vector3 end{line.fairlead.x, line.fairlead.y, line.fairlead_height};
  if (end == Vector3{line.anchor.x, line.anchor.y, line.anchor_height})
    throw InputError(name + "/Anchor", "The anchor is at the fairlead. Move it to the line's end.");
  line.bed = bed_under(setting, line, end);
  return line;
}
} // namespace pontoon
