#include "setting/body_input.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// The area between the keel and the still surface, by two-point Gauss rules between the kinks.
double section_area(const Profile &draft, Interval x)
{
  if (draft.is_constant())
    return draft(x.begin) * x.length();
  constexpr int pieces = 1000;
  std::vector<double> edges = draft.kinks(x);
  for (int i = 0; i <= pieces; ++i)
    edges.push_back(x.begin + x.length() * i / pieces);
  std::sort(edges.begin(), edges.end());

  double area = 0;
  for (std::size_t i = 1; i < edges.size(); ++i)
  {
    const Interval piece{edges[i - 1], edges[i]};
    const double offset = piece.length() / std::sqrt(12.0);
    area += piece.length() * (draft(piece.middle() - offset) + draft(piece.middle() + offset)) / 2;
  }
  return area;
}
} // namespace

BodyInput::BodyInput(const std::string &section)
    : name(section), draft(section, "Draft", {"draft", "draught"})
{
}

void BodyInput::declare(Parameters &parameters)
{
  parameters.add(name + "/Left face", left_face,
                 "The x of the body's left (front) face. Further bodies have the subsections "
                 "Body 2, Body 3, and so on.");
  parameters.add(name + "/Length", length, "The body's length along x.", Range::positive());
  draft.declare(parameters, "How far the keel lies below the still surface: a positive number, or "
                            "a formula in the basin's x.");
  parameters.add(name + "/Near side", near_side,
                 "In 3D, the least y of the body. By default the body is centred.",
                 Range::at_least(0));
  parameters.add(name + "/Width", width,
                 "In 3D, the body's size along y. By default it spans the basin.",
                 Range::positive());
  parameters.add_choice(name + "/Motion", motion, {"fixed", "free heave", "forced heave"},
                        "Whether the body is held, floats up and down, or is moved as Heave says.");
  parameters.add(name + "/Heave", heave,
                 "The upward displacement: a formula in t for forced heave, and for free heave the "
                 "value at which the body is let go.");
  parameters.add(name + "/Mass", mass,
                 "The mass of a free body, per unit width; by default that of the water it "
                 "displaces.",
                 Range::positive());
  parameters.add(name + "/Spring", spring,
                 "The force on a free body per unit of heave, and per unit width.",
                 Range::at_least(0));
  parameters.add(name + "/Damper", damper,
                 "The force on a free body per unit of its velocity, and per unit width.",
                 Range::at_least(0));
}

std::vector<std::string> BodyInput::defining_keys() const
{
  return {name + "/Left face", name + "/Length", draft.formula_key(), draft.file_key()};
}

Body BodyInput::build(const Setting &setting, Remarks &remarks) const
{
  Body body;
  body.name = name;
  body.x = {left_face, left_face + length};
  body.y = sides(setting, remarks);
  body.draft = draft.build({"x"}, body.x, setting.gravity, remarks);
  body.motion = motion;
  body.heave = displacement(setting, remarks);

  body.displaced_mass = setting.density * section_area(body.draft, body.x) *
                        (setting.dimension == 3 ? body.y.length() : 1);
  body.mass = body.displaced_mass;
  if (motion == Motion::free_heave)
  {
    body.mass = mass.value_or(body.displaced_mass);
    body.spring = spring;
    body.damper = damper;
  }
  else
    for (const char *key : {"/Mass", "/Spring", "/Damper"})
      remarks.ignored.push_back({name + key, "it needs Motion = free heave"});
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

  const double basin = setting.basin.width, rounding = 1e-9 * basin;
  if (near_side.value_or(0) > 0 && !width)
    throw InputError(name + "/Near side", "A body with no Width spans the basin. Give its Width "
                                          "too, or leave Near side out.");
  const double size = width.value_or(basin);
  const double near = near_side.value_or((basin - size) / 2);
  if (near < -rounding || near + size > basin + rounding)
    throw InputError(name + "/Width",
                     fmt::format("The body reaches from y = {:g} to {:g}, outside the basin. Keep "
                                 "it between 0 and Basin/Width = {:g}.",
                                 near, near + size, basin));
  return {near < rounding ? 0 : near, near + size > basin - rounding ? basin : near + size};
}

Profile BodyInput::displacement(const Setting &setting, Remarks &remarks) const
{
  const std::string key = name + "/Heave";
  if (motion == Motion::fixed)
  {
    remarks.ignored.push_back({key, "it needs Motion = free heave or forced heave"});
    return 0;
  }
  if (setting.dimension == 3)
    throw InputError(name + "/Motion", "Bodies in three dimensions are fixed. Choose 'fixed', or "
                                       "set Dimension = 2.");

  Profile profile = Profile::formula(heave, {"t"}, key);
  if (motion == Motion::free_heave && !profile.is_constant())
    throw InputError(key, "A free body takes a number, the heave at which it is let go. For a "
                          "formula in t choose Motion = forced heave.");
  if (motion == Motion::forced_heave && profile.is_constant())
    remarks.warnings.push_back({name + "/Motion", "The body does not move, since Heave does not "
                                                  "depend on t. Give one like 0.01*sin(2*t)."});
  return profile;
}
} // namespace pontoon
