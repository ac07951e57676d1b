#include "setting/body_input.h"

#include "bodies/hull/hull.h"
#include "setting/footing.h"
#include "setting/outline_input.h"
#include "shapes/section.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
BodyInput::BodyInput(const std::string &section)
    : name(section), draft(section, "Draft", {"draft", "draught"}), hull_file(section),
      motion(section)
{
}

void BodyInput::declare(Parameters &parameters)
{
  parameters.add(name + "/Left face", left_face,
                 "The x of the body's left (front) face. Further bodies have the subsections "
                 "Body 2, Body 3, and so on.");
  parameters.add(name + "/Length", length, "The body's length along x.", Range::positive());
  draft.declare(
      parameters,
      "How far the keel lies below the still surface: a positive number, or "
      "a formula in the basin's x. With the water's depth a fixed body stands on the bed.");
  parameters.add_choice(name + "/Section", section, {"box", "ellipse"},
                        "A box, or half an ellipse of the body's length and draft that is upright "
                        "above the water.");
  parameters.add(name + "/Bilge radius", bilge_radius, "Rounds the two lower corners of a box.",
                 Range::at_least(0));
  parameters.add(name + "/Section file", section_file,
                 "A table of the basin's x and the height z round each hull, in place of Left "
                 "face, Length and Draft.");
  parameters.add(
      name + "/Freeboard", freeboard,
      "The deck's height above the still surface. Waves that rise higher send water "
      "over it. By default there is no deck, but on a body that is drawn clear of the water.",
      Range::positive());
  parameters.add_choice(name + "/Dry keel", dry_keel, {"go on", "stop"},
                        "What the run does when the keel leaves the water.");
  parameters.add_choice(name + "/Plan", plan, {"box", "ellipse"},
                        "In 3D, a rectangle of the body's length and width, or the ellipse in it.");
  parameters.add(name + "/Plan file", plan_file,
                 "In 3D, a table of the basin's x and y round the body, in place of Left face, "
                 "Length, Near side and Width.");
  parameters.add(name + "/Near side", near_side,
                 "In 3D, the least y of the body. By default the body is centred.");
  parameters.add(name + "/Width", width,
                 "In 3D, the body's size along y. By default it spans the basin.",
                 Range::positive());
  hull_file.declare(parameters);
  motion.declare(parameters);
  exposure.declare(parameters, name);
}

std::vector<std::string> BodyInput::defining_keys() const
{
  return {name + "/Left face",    name + "/Length",    draft.formula_key(), draft.file_key(),
          name + "/Section file", name + "/Plan file", hull_file.key()};
}

void BodyInput::settle(ParameterSet &parameters) const
{
  for (const char *key :
       {"/Left face", "/Length", "/Draft", "/Draft file", "/Section", "/Bilge radius",
        "/Section file", "/Plan", "/Plan file", "/Near side", "/Width"})
    parameters.prefer(hull_file.key(), name + key);
  parameters.prefer(draft.file_key(), draft.formula_key());
  for (const char *key :
       {"/Left face", "/Length", "/Draft", "/Draft file", "/Section", "/Bilge radius"})
    parameters.prefer(name + "/Section file", name + key);
  for (const char *key : {"/Left face", "/Length", "/Near side", "/Width", "/Plan"})
    parameters.prefer(name + "/Plan file", name + key);
}

std::string BodyInput::keel_key() const
{
  if (hull_file.is_given())
    return hull_file.key();
  return section_file.empty() ? draft.key() : name + "/Section file";
}

std::string BodyInput::place_key() const
{
  if (hull_file.is_given())
    return name + "/Position";
  return name + (!plan_file.empty()     ? "/Plan file"
                 : section_file.empty() ? "/Left face"
                                        : "/Section file");
}

Interval BodyInput::faces() const
{
  if (!left_face || !length)
    throw InputError(name + (left_face ? "/Length" : "/Left face"),
                     fmt::format("It is not set, and has no default. Give {}.",
                                 left_face ? "a number above 0, the body's length along x"
                                           : "a number, the x of the body's left (front) face"));
  return {*left_face, *left_face + *length};
}

void BodyInput::give_plan(const Setting &setting, Hull &hull, Remarks &remarks) const
{
  const std::string key = name + (plan_file.empty() ? "/Plan" : "/Plan file");
  if (plan_file.empty() && (plan == Shape::box || setting.dimension == 2))
  {
    remarks.ignored.push_back({key, "it needs Dimension = 3"});
    hull.x = section_file.empty() ? faces() : Interval{};
    hull.y = sides(setting, remarks);
    return;
  }

  if (setting.dimension == 2)
    throw InputError(key, "A plan needs Dimension = 3. A section is given by Section file.");
  if (section != Shape::box || bilge_radius > 0 || !section_file.empty())
    throw InputError(key, "A body with a plan of its own has upright sides. Leave out its Section, "
                          "Bilge radius or Section file; Draft may still be a formula in x.");
  if (plan_file.empty() && !width)
    throw InputError(name + "/Width", "An elliptical body needs it. Give a number above 0.");
  hull.outline = plan_file.empty() ? ellipse_in({faces(), sides(setting, remarks)})
                                   : read_plan(plan_file, key, setting.gravity, remarks);
  const Rectangle box = bounds(hull.outline);
  hull.x = box.x;
  hull.y = box.y;
  if (signed_area(hull.outline) > (1 - 1e-12) * box.x.length() * box.y.length())
    hull.outline.clear();
}

Polyline BodyInput::rounded_section(const Hull &hull, Remarks &remarks) const
{
  const std::string key = name + (section == Shape::ellipse ? "/Section" : "/Bilge radius");
  if (!hull.draft.is_constant())
    throw InputError(key, "A rounded section needs one number as its Draft. Give an uneven hull as "
                          "a table, with Section file.");

  // What is wrong with such a draft is said when the keel is checked.
  const double keel = hull.draft(0);
  if (keel <= 0)
    return {};
  if (section == Shape::ellipse)
  {
    remarks.ignored.push_back({name + "/Bilge radius", "an ellipse has no corners"});
    return half_ellipse_section(hull.x, keel);
  }
  if (const double most = std::min(keel, hull.x.length() / 2); bilge_radius > (1 + 1e-9) * most)
    throw InputError(key, fmt::format("{:g} does not fit. Give at most {:g}, the lesser of the "
                                      "draft and half the length.",
                                      bilge_radius, most));
  return rounded_box_section(hull.x, keel, bilge_radius);
}

std::vector<Hull> BodyInput::read_hulls(const Setting &setting, Remarks &remarks) const
{
  std::vector<Hull> all;
  for (Loop &loop : read_loops(section_file, "z", keel_key(), setting.gravity, remarks))
    try
    {
      for (Hull &hull : hulls_of_outline(std::move(loop.points)))
        all.push_back(std::move(hull));
    }
    catch (const InputError &error)
    {
      throw InputError(keel_key(), fmt::format("{}:{}: {}", section_file.string(),
                                               loop.lines.front(), error.what()));
    }
  return all;
}

std::vector<Hull> BodyInput::hulls(const Setting &setting, Remarks &remarks) const
{
  if (std::optional<Hull> meshed = hull_file.build(setting, remarks))
    return {std::move(*meshed)};

  Hull hull;
  give_plan(setting, hull, remarks);
  if (!section_file.empty())
  {
    std::vector<Hull> all = read_hulls(setting, remarks);
    for (Hull &one : all)
      one.y = hull.y;
    return all;
  }

  hull.draft = draft.build({"x"}, hull.x, setting.gravity, remarks);
  if (section == Shape::ellipse || bilge_radius > 0)
    hull.section = rounded_section(hull, remarks);
  if (!hull.section.empty())
    measure_section(hull);
  return {hull};
}

std::optional<double> BodyInput::deck_height(const Body &body) const
{
  const Interval raised = raised_parts(body);
  const bool is_raised = body.hulls.front().immersion == Hull::Immersion::clear;
  if (!freeboard)
    return is_raised ? std::optional(raised.end) : std::nullopt;
  if (!body.hulls.front().pierces() && raised.end == 0)
    throw InputError(name + "/Freeboard",
                     "The body lies under water, and has no deck. Leave it out.");
  if (*freeboard <= raised.begin)
    throw InputError(name + "/Freeboard",
                     fmt::format("It counts from the still surface, and {:g} is below the raised "
                                 "underside at z = {:g}. The top is drawn at {:g}.",
                                 *freeboard, raised.begin, raised.end));
  return freeboard;
}

Body BodyInput::build(const Setting &setting, Remarks &remarks) const
{
  Body body;
  body.name = name;
  body.hulls = hulls(setting, remarks);
  enclose_hulls(body);
  body.freeboard = deck_height(body);
  body.may_run_dry = dry_keel == DryKeel::go_on;
  body.displaced_mass = setting.density * displaced_volume(body);
  motion.apply(setting, body, remarks);
  return body;
}

Interval BodyInput::sides(const Setting &setting, Remarks &remarks) const
{
  if (setting.dimension == 2)
  {
    for (const char *key : {"/Near side", "/Width"})
      remarks.ignored.push_back({name + key, "it needs Dimension = 3"});
    return {};
  }

  if (setting.basin.is_open_sea)
  {
    if (!width)
      throw InputError(name + "/Width",
                       "A body in the open sea needs it. Give a number above 0, or give the basin "
                       "a Length and a Width for the body to span.");
    const double near = near_side.value_or(-*width / 2);
    return {near, near + *width};
  }

  const Interval basin = setting.basin.y();
  const double rounding = 1e-9 * basin.length();
  if (near_side.value_or(basin.begin) != basin.begin && !width)
    throw InputError(name + "/Near side", "A body with no Width spans the basin. Give its Width "
                                          "too, or leave Near side out.");
  const double size = width.value_or(basin.length());
  const double near = near_side.value_or(basin.begin + (basin.length() - size) / 2);
  if (near < basin.begin - rounding || near + size > basin.end + rounding)
    throw InputError(name + (near < basin.begin && near_side ? "/Near side" : "/Width"),
                     fmt::format("The body reaches from y = {:g} to {:g}, outside the basin. Keep "
                                 "it between {:g} and {}{:g}.",
                                 near, near + size, basin.begin,
                                 setting.basin.outlines.empty() ? "Basin/Width = " : "",
                                 basin.end));
  return {near < basin.begin + rounding ? basin.begin : near,
          near + size > basin.end - rounding ? basin.end : near + size};
}
} // namespace pontoon
