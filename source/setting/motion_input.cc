#include "setting/motion_input.h"

#include "mechanics/statics.h"
#include "shapes/section.h"
#include "text/text.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace pontoon
{
std::string MotionInput::key(std::size_t index, const std::string &part) const
{
  constexpr const char *titles[] = {"Surge", "Heave", "Pitch"};
  if (index == plane::heave && !part.empty())
    return name + (part == "spring" ? "/Spring" : "/Damper");
  return fmt::format("{}/{}{}{}", name, titles[index], part.empty() ? "" : " ", part);
}

void MotionInput::declare(Parameters &parameters)
{
  parameters.add_choice(
      name + "/Motion", motion, {"fixed", "free heave", "forced heave", "free", "forced"},
      "Whether the body is held, floats up and down, is moved as Heave says, floats "
      "in the motions of Freedom, or is moved as Surge, Heave and Pitch say.");
  parameters.add(name + "/Freedom", freedoms,
                 "The motions in which a body with Motion = free floats. The others are held, or "
                 "follow their formulas.");
  parameters.add(key(plane::surge), keys[plane::surge].displacement,
                 "The displacement along x: a formula in t if it is forced, and if it is free the "
                 "value at which the body is let go.");
  parameters.add(key(plane::heave), keys[plane::heave].displacement,
                 "The upward displacement, likewise.");
  parameters.add(key(plane::pitch), keys[plane::pitch].displacement,
                 "The turn about the centre of gravity, likewise, in radians. A positive one "
                 "lowers the right end.");
  parameters.add(name + "/Mass", mass,
                 "The mass of a free body, per unit width; by default that of the water it "
                 "displaces.",
                 Range::positive());
  parameters.add(name + "/Centre position", centre_position,
                 "The x of the centre of gravity; by default that of the displaced water.");
  parameters.add(name + "/Centre height", centre_height,
                 "The height of the centre of gravity above the still surface.");
  parameters.add(name + "/Gyration radius", gyration_radii,
                 "The radius of gyration about that centre; by default that of a solid box of the "
                 "body's length and twice its draft.",
                 Range::positive());
  for (const std::size_t index : {plane::heave, plane::surge, plane::pitch})
  {
    const char *load = index == plane::pitch ? "moment" : "force";
    parameters.add(key(index, "spring"), keys[index].spring,
                   fmt::format("The {} on a free body per unit of {}, and per unit width.", load,
                               plane::names[index]),
                   Range::at_least(0));
    parameters.add(key(index, "damper"), keys[index].damper,
                   fmt::format("The {} on a free body per unit of its velocity in {}, and per unit "
                               "width.",
                               load, plane::names[index]),
                   Range::at_least(0));
  }
  parameters.add(name + "/Drag coefficient", drag_coefficient,
                 "The loss to vortices at the bilges, for any Motion.", {0, 100});
}

std::array<bool, 3> MotionInput::free_motions() const
{
  std::array<bool, 3> is_free{false, motion == Motion::free_heave, false};
  if (motion != Motion::free)
    return is_free;
  for (const std::string_view word : text::split(freedoms, ",; "))
  {
    const auto *found = std::find(plane::names.begin(), plane::names.end(), text::lower(word));
    if (found != plane::names.end())
      is_free[found - plane::names.begin()] = true;
    else if (text::lower(word) == "all")
      is_free.fill(true);
    else if (!word.empty())
      throw InputError(
          name + "/Freedom",
          fmt::format("{} is no motion of a section. Choose from surge (along x), heave "
                      "and pitch; a ship's sway and roll in a beam sea are the first "
                      "and the last.",
                      text::cite(word)));
  }
  if (is_free == std::array<bool, 3>{})
    throw InputError(name + "/Freedom",
                     "It is empty. Name some of surge, heave and pitch, or choose "
                     "Motion = fixed.");
  return is_free;
}

Freedom MotionInput::freedom_of(std::size_t index, bool is_free, Remarks &remarks) const
{
  const bool is_heave = index == plane::heave;
  Freedom result;
  if (motion == Motion::free || motion == Motion::forced || (is_heave && motion != Motion::fixed))
    result.displacement = Profile::formula(keys[index].displacement, {"t"}, key(index));
  else
    remarks.ignored.push_back({key(index), is_heave ? "it needs a Motion other than fixed"
                                                    : "it needs Motion = free or forced"});

  if (!is_free)
  {
    for (const char *part : {"spring", "damper"})
      remarks.ignored.push_back(
          {key(index, part), is_heave && motion != Motion::free
                                 ? "it needs Motion = free heave"
                                 : fmt::format("it needs Motion = free, with {} in its Freedom",
                                               plane::names[index])});
    return result;
  }
  if (!result.displacement.is_constant())
    throw InputError(key(index),
                     fmt::format("A free body takes a number, the {} at which it is let go. For a "
                                 "formula in t {}.",
                                 plane::names[index],
                                 motion == Motion::free ? "leave it out of Freedom"
                                                        : "choose Motion = forced heave"));
  result.is_free = true;
  result.spring = keys[index].spring;
  result.damper = keys[index].damper;
  return result;
}

void MotionInput::give_mass(Body &body, Remarks &remarks) const
{
  body.mass = body.displaced_mass;
  if (motion == Motion::free_heave || motion == Motion::free)
    body.mass = mass.value_or(body.displaced_mass);
  else
    remarks.ignored.push_back({name + "/Mass", "it needs Motion = free heave or free"});

  body.centre = {body.x.middle(), body.y.middle()};
  if (motion != Motion::free && motion != Motion::forced)
  {
    for (const char *unused : {"/Centre position", "/Centre height", "/Gyration radius"})
      remarks.ignored.push_back({name + unused, "it needs Motion = free or forced"});
    return;
  }

  // What is wrong with a keel that is out of the water is said when it is checked.
  const Polyline outline = tall_outline(body);
  const double draft = -bounds(outline).y.begin;
  if (draft <= 0)
    return;
  const Arc wetted(wetted_part(outline));
  body.centre.x = centre_position.value_or(wetted.from.x + wetted.moments.x / wetted.area);
  body.centre_height = centre_height;
  if (!body.x.contains(body.centre.x) && centre_position)
    throw InputError(name + "/Centre position",
                     fmt::format("{:g} lies outside the body. It is the basin's x: give a value "
                                 "between {:g} and {:g}.",
                                 body.centre.x, body.x.begin, body.x.end));
  if (gyration_radii.size() > 1)
    throw InputError(name + "/Gyration radius", "In two dimensions it is one number.");
  body.gyration_radii[1] = gyration_radii.empty()
                               ? std::hypot(body.x.length(), 2 * draft) / std::sqrt(12.)
                               : gyration_radii[0];
}

void MotionInput::apply(const Setting &setting, Body &body, Remarks &remarks) const
{
  if (setting.dimension == 3 && motion != Motion::fixed)
    throw InputError(name + "/Motion", "Bodies in three dimensions are fixed. Choose 'fixed', or "
                                       "set Dimension = 2.");
  if (setting.dimension == 3 && drag_coefficient > 0)
    throw InputError(name + "/Drag coefficient",
                     "Only a section has a loss to vortices. Leave it out, or set Dimension = 2.");
  if (motion != Motion::free)
    remarks.ignored.push_back({name + "/Freedom", "it needs Motion = free"});

  body.motion = motion;
  body.drag_coefficient = drag_coefficient;
  const std::array<bool, 3> is_free = free_motions();
  bool varies = false;
  for (const std::size_t index : plane::motions)
  {
    freedom(body, index) = freedom_of(index, is_free[index], remarks);
    varies = varies || !freedom(body, index).displacement.is_constant();
  }
  if ((motion == Motion::forced_heave || motion == Motion::forced) && !varies)
    remarks.warnings.push_back(
        {name + "/Motion",
         fmt::format("The body does not move, since {} depend on t. Give one like 0.01*sin(2*t).",
                     motion == Motion::forced ? "Surge, Heave and Pitch do not"
                                              : "Heave does not")});

  const Freedom &heave = freedom(body, plane::heave);
  body.heave = heave.displacement;
  body.spring = heave.spring;
  body.damper = heave.damper;
  give_mass(body, remarks);
}
} // namespace pontoon
