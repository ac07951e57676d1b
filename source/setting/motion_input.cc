#include "setting/motion_input.h"

#include "bodies/hull/surface.h"
#include "bodies/hydrostatics/statics.h"

#include "input/text/text.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace pontoon
{
std::string MotionInput::key(std::size_t index, const std::string &part) const
{
  if (index == rigid::heave && !part.empty())
    return name + (part == "spring" ? "/Spring" : "/Damper");
  return fmt::format("{}/{}{}{}", name, rigid::titles[index], part.empty() ? "" : " ", part);
}

void MotionInput::declare(Parameters &parameters)
{
  parameters.add_choice(
      name + "/Motion", motion, {"fixed", "free heave", "forced heave", "free", "forced"},
      "Whether the body is held, floats up and down, is moved as Heave says, floats "
      "in the motions of Freedom, or is moved as Surge, Heave, Pitch and so on say.");
  parameters.add(
      name + "/Freedom", freedoms,
      "The motions in which a body with Motion = free floats: all, or a list of surge, heave and "
      "pitch, and in 3D of sway, roll and yaw too. The others are held, or follow their formulas.");
  parameters.add(key(rigid::surge), keys[rigid::surge].displacement,
                 "The displacement along x: a formula in t if it is forced, and if it is free the "
                 "value at which the body is let go.");
  parameters.add(key(rigid::heave), keys[rigid::heave].displacement,
                 "The upward displacement, likewise.");
  parameters.add(key(rigid::pitch), keys[rigid::pitch].displacement,
                 "The turn about the centre of gravity, likewise, in radians. A positive one "
                 "lowers the right end.");
  parameters.add(key(rigid::sway), keys[rigid::sway].displacement,
                 "In 3D, the displacement along y, likewise.");
  parameters.add(key(rigid::roll), keys[rigid::roll].displacement,
                 "In 3D, the turn about x, likewise. A positive one lowers the near side.");
  parameters.add(key(rigid::yaw), keys[rigid::yaw].displacement,
                 "In 3D, the turn about z, likewise, from x toward y.");
  parameters.add(
      name + "/Mass", mass,
      "The mass of a free body, in 2D per unit width; by default that of the water it displaces.",
      Range::positive());
  parameters.add(
      name + "/Centre position", centre_position,
      "The x of the centre of gravity, and in 3D its y; by default that of the displaced water.");
  parameters.add(name + "/Centre height", centre_height,
                 "The height of the centre of gravity above the still surface. Moments in 3D, and "
                 "those of `response`, are about that centre.");
  parameters.add(name + "/Gyration radius", gyration_radii,
                 "The radius of gyration about that centre, and in 3D those about x, y and z; by "
                 "default those of a solid box of the body's plan and twice its draft.",
                 Range::positive());
  for (const std::size_t index :
       {rigid::heave, rigid::surge, rigid::pitch, rigid::sway, rigid::roll, rigid::yaw})
  {
    const char *load = rigid::turns(index) ? "moment" : "force";
    const bool is_in_plane = std::count(rigid::in_plane.begin(), rigid::in_plane.end(), index) > 0;
    const char *end = is_in_plane ? ", and in 2D per unit width." : ".";
    parameters.add(
        key(index, "spring"), keys[index].spring,
        fmt::format("The {} on a free body per unit of {}{}", load, rigid::names[index], end),
        Range::at_least(0));
    parameters.add(key(index, "damper"), keys[index].damper,
                   fmt::format("The {} on a free body per unit of its velocity in {}{}", load,
                               rigid::names[index], end),
                   Range::at_least(0));
  }
  matrices.declare(parameters);
  parameters.add(name + "/Drag coefficient", drag_coefficient,
                 "The loss to vortices at the hull's edges, for any Motion. By default it follows "
                 "from the hull's shape, but is 0 for a fixed body in a solitary or cosine wave.",
                 {0, 100});
}

std::array<bool, 6> MotionInput::free_motions(int dimension) const
{
  std::array<bool, 6> is_free{};
  is_free[rigid::heave] = motion == Choice::free_heave;
  if (motion != Choice::free)
    return is_free;
  const char *choice = dimension == 3 ? "surge, sway, heave, roll, pitch and yaw"
                                      : "surge (along x), heave and pitch";
  for (const std::string_view word : text::split(freedoms, ",; "))
  {
    bool is_known = word.empty();
    for (const std::size_t index : rigid::motions_in(dimension))
      if (text::lower(word) == rigid::names[index] || text::lower(word) == "all")
        is_known = is_free[index] = true;
    if (!is_known)
      throw InputError(
          name + "/Freedom",
          fmt::format("{} is no motion of a {}. Choose from {}{}.", text::cite(word),
                      dimension == 3 ? "body" : "section", choice,
                      dimension == 3
                          ? ""
                          : "; a ship's sway and roll in a beam sea are the first and the last"));
  }
  if (is_free == std::array<bool, 6>{})
    throw InputError(
        name + "/Freedom",
        fmt::format("It is empty. Name some of {}, or choose Motion = fixed.", choice));
  return is_free;
}

Freedom MotionInput::freedom_of(std::size_t index, bool is_free, Remarks &remarks) const
{
  const bool is_heave = index == rigid::heave;
  Freedom result;
  result.is_admitted =
      motion == Choice::free || motion == Choice::forced || (is_heave && motion != Choice::fixed);
  if (result.is_admitted)
    result.displacement = Profile::formula(keys[index].displacement, {"t"}, key(index));
  else
    remarks.ignored.push_back({key(index), is_heave ? "it needs a Motion other than fixed"
                                                    : "it needs Motion = free or forced"});

  if (!is_free)
  {
    for (const char *part : {"spring", "damper"})
      remarks.ignored.push_back(
          {key(index, part), is_heave && motion != Choice::free
                                 ? "it needs Motion = free heave"
                                 : fmt::format("it needs Motion = free, with {} in its Freedom",
                                               rigid::names[index])});
    return result;
  }
  if (!result.displacement.is_constant())
    throw InputError(key(index),
                     fmt::format("A free body takes a number, the {} at which it is let go. For a "
                                 "formula in t {}.",
                                 rigid::names[index],
                                 motion == Choice::free ? "leave it out of Freedom"
                                                        : "choose Motion = forced heave"));
  result.is_free = true;
  result.spring = keys[index].spring;
  result.damper = keys[index].damper;
  return result;
}

void MotionInput::give_mass(const Setting &setting, Body &body, Remarks &remarks) const
{
  body.mass = body.displaced_mass;
  if (motion == Choice::free)
    body.mass = matrices.mass(setting.dimension).value_or(body.mass);
  if (motion == Choice::free_heave || motion == Choice::free)
    body.mass = mass.value_or(body.mass);
  else
    remarks.ignored.push_back({name + "/Mass", "it needs Motion = free heave or free"});

  body.centre = {body.x.middle(), body.y.middle()};
  if (motion != Choice::free && motion != Choice::forced)
  {
    remarks.ignored.push_back({name + "/Gyration radius", "it needs Motion = free or forced"});
    if (centre_position.empty() && centre_height == 0)
      return;
  }

  // What is wrong with a keel that is out of the water is said when it is checked.
  if (greatest_draft(body) > 0)
    give_centre(setting, body);
}

void MotionInput::give_centre(const Setting &setting, Body &body) const
{
  const bool is_section = setting.dimension == 2;
  const Vector3 buoyancy = Solid(setting, body).centre_of_buoyancy();
  if (centre_position.size() > (is_section ? 1U : 2U))
    throw InputError(name + "/Centre position",
                     fmt::format("Give its x{}. The height is Centre height.",
                                 is_section ? " alone" : ", or its x and y"));
  for (const unsigned int axis : {0, 1})
  {
    double &own = axis == 0 ? body.centre.x : body.centre.y;
    const Interval span = axis == 0 ? overall_length(body) : body.y;
    if (axis < centre_position.size())
      own = centre_position[axis];
    else if (span.length() > 0 && std::abs(buoyancy[axis] - own) > 1e-10 * span.length())
      own = buoyancy[axis];
    if (axis < centre_position.size() && !span.contains(own))
      throw InputError(name + "/Centre position",
                       fmt::format("{:g} lies outside the body. It is the basin's {}: give a value "
                                   "between {:g} and {:g}.",
                                   own, "xy"[axis], span.begin, span.end));
  }
  body.centre_height = centre_height;

  const double height = 2 * greatest_draft(body);
  const auto [length, width] = plan_size(body);
  if (gyration_radii.empty())
    body.gyration_radii =
        1 / std::sqrt(12.) *
        Vector3{std::hypot(width, height), std::hypot(length, height), std::hypot(length, width)};
  else if (gyration_radii.size() == (is_section ? 1U : 3U))
    std::copy(gyration_radii.begin(), gyration_radii.end(),
              body.gyration_radii.begin() + (is_section ? 1 : 0));
  else
    throw InputError(name + "/Gyration radius",
                     is_section ? "In two dimensions it is one number."
                                : "In three dimensions give three: about x, y and z.");
}

void MotionInput::apply(const Setting &setting, Body &body, Remarks &remarks) const
{
  if (motion != Choice::free)
    remarks.ignored.push_back({name + "/Freedom", "it needs Motion = free"});

  body.motion = motion == Choice::fixed                                  ? Motion::fixed
                : motion == Choice::free || motion == Choice::free_heave ? Motion::free
                                                                         : Motion::forced;
  body.drag_coefficient = drag_coefficient.value_or(0);
  const std::array<bool, 6> is_free = free_motions(setting.dimension);
  bool varies = false;
  if (setting.dimension == 2)
    for (const std::size_t index : {rigid::sway, rigid::roll, rigid::yaw})
      for (const char *part : {"", "spring", "damper"})
        remarks.ignored.push_back({key(index, part), "it needs Dimension = 3"});
  for (const std::size_t index : rigid::motions_in(setting.dimension))
  {
    body.freedoms[index] = freedom_of(index, is_free[index], remarks);
    varies = varies || !body.freedoms[index].displacement.is_constant();
  }
  if ((motion == Choice::forced_heave || motion == Choice::forced) && !varies)
    remarks.warnings.push_back(
        {name + "/Motion",
         fmt::format("The body does not move, since {} depend on t. Give one like 0.01*sin(2*t).",
                     motion == Choice::forced ? "its motions do not" : "Heave does not")});

  give_mass(setting, body, remarks);
  matrices.apply(setting, body, remarks);
}
} // namespace pontoon
