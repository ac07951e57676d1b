#include "setting/fender_input.h"

#include "bodies/forces/fender.h"
#include "input/text/text.h"

#include <pontoon/base/errors.h>

#include <fmt/format.h>

namespace pontoon
{
namespace
{
/// The cosine of the greatest angle between a fender and the normal of a hull that it meets.
constexpr double least_squareness = 0.6;

double size_of(const Body &body)
{
  return std::max(body.x.length(), body.y.length());
}

/// In newtons, if a heading names one. Makers mean the weight of a tonne by t.
std::optional<double> force_unit(const std::string &heading)
{
  for (const auto &[words, unit] : {std::pair(" kn kilonewton kilonewtons ", 1e3),
                                    {" mn meganewton meganewtons ", 1e6},
                                    {" t tf tonf tonne tonnes ", 9806.65},
                                    {" kgf kg ", 9.80665},
                                    {" kip kips ", 4448.2216},
                                    {" lbf lb lbs ", 4.4482216}})
    if (has_any(words_of(heading), words))
      return unit;
  return {};
}
} // namespace

void FenderInput::declare(Parameters &parameters)
{
  parameters.add(name + "/Body", body,
                 "The body that the fender pushes. Further fenders have the subsections Fender 2, "
                 "Fender 3, and so on.");
  parameters.add(name + "/Anchor body", base,
                 "The body that carries it, or 'ground'. By default one that lies close behind "
                 "it, or else the ground.");
  parameters.add(name + "/Position", position,
                 "The x, in 3D the y, and the z of its face without a load.");
  parameters.add(name + "/Direction", direction,
                 "The direction in which it pushes the body, as '-1, 0'.");
  parameters.add(name + "/Stiffness", stiffness, "Its force per unit of compression.",
                 Range::positive());
  parameters.add(
      name + "/File", file,
      "A table of compression and force, such as a maker's curve, in place of Stiffness.");
  parameters.add(name + "/Friction", friction, "The coefficient of friction of its face.", {0, 10});
  parameters.add(name + "/Spacing", spacing,
                 "In 2D, the width of body that each such fender holds. Forces are those of one.",
                 Range::positive());
}

std::vector<std::string> FenderInput::defining_keys() const
{
  return {name + "/Position", name + "/Direction", name + "/Stiffness", name + "/File"};
}

std::vector<Position> FenderInput::read_curve(const Setting &setting, Remarks &remarks) const
{
  const std::string key = name + "/File";
  TableRequest request{{key, {}, {"compression", "deflection", "displacement", "deformation", "x"}},
                       {key, {}, {"force", "reaction", "reaction force", "load"}, Quantity::other}};
  request.length_unit = length_unit(setting.gravity);
  const Table table = read_table(file, request, key);
  remarks.add_table(key, table);
  const auto refuse = [&](std::size_t row, const std::string &fault)
  { throw InputError(key, fmt::format("{}:{}: {}", file.string(), table.lines[row], fault)); };
  for (const std::string &heading : {table.x_heading, table.value_heading})
    if (text::contains(heading, "%") || has_any(words_of(heading), " percent pct "))
      throw InputError(key, fmt::format("{}: The column {} is in percent. Multiply it by the "
                                        "fender's height or its rated reaction.",
                                        file.string(), text::cite(heading)));
  const std::optional<double> unit = force_unit(table.value_heading);
  if (const std::string other =
          text::fold(Heading(table.value_heading, Quantity::other).unknown_unit);
      !unit && !other.empty() && other != "n" && !text::starts_with(other, "newton"))
    throw InputError(key, fmt::format("{}: The unit of {} is not known. Use N, kN, MN, t, kip or "
                                      "lbf, or none for the case's own.",
                                      file.string(), text::cite(table.value_heading)));
  if (unit && request.length_unit != 1.)
    throw InputError(key, fmt::format("{}: The unit of {} can be converted only in a case in SI "
                                      "units. Give the forces in the case's own, without a unit.",
                                      file.string(), text::cite(table.value_heading)));

  std::vector<Position> curve{{0, 0}};
  for (std::size_t row = 0; row < table.x.size(); ++row)
    if (table.x[row] < 0 || table.values[row] < 0)
      refuse(row, "A compression and its force cannot be negative. Count both from 0 upward.");
    else if (table.x[row] > 0)
      curve.push_back({table.x[row], unit.value_or(1) * table.values[row]});
    else if (table.values[row] > 0)
      refuse(row, "A fender has no force without compression. Start the curve at 0, 0.");
  if (bounds(curve).y.end == 0)
    refuse(0, "All forces are 0. Give the compression first, and then the force.");
  return curve;
}

void FenderInput::check_place(const Setting &setting, const Fender &fender) const
{
  const Body &pushed = setting.bodies[fender.body];
  require_near(setting, pushed, fender.position, name + "/Position", 5);
  const auto [depth, inward] =
      HullSide(setting, pushed, fender.position, fender.direction)(fender.position);

  // One that is clear of a corner may yet be met.
  if (dot(inward, fender.direction) < (depth > 0 ? least_squareness : 1e-6) ||
      depth > std::min(pushed.x.length(), size_of(pushed)) / 2)
    throw InputError(
        name + "/Direction",
        fmt::format("The fender does not face {}. Put its Position at or before the "
                    "hull's side, and let its Direction point from there into the hull.",
                    pushed.name));
  if (fender.is_rated && fender.curve.back().x > 2 * size_of(pushed))
    throw InputError(name + "/File",
                     fmt::format("{}: Its compression goes up to {:g}, far more than the size of "
                                 "{}. Name its unit in the header, as in 'compression (mm)'.",
                                 file.string(), fender.curve.back().x, pushed.name));
}

Carrier FenderInput::find_base(const Setting &setting, const Fender &fender) const
{
  if (text::fold(base) == "ground")
    return {};
  if (text::fold(base) != "auto")
    return find_body(setting, base, name + "/Anchor body");

  Carrier nearest;
  double least = size_of(setting.bodies[fender.body]) / 2;
  for (std::size_t index = 0; index < setting.bodies.size(); ++index)
  {
    const auto [depth, inward] = HullSide(setting, setting.bodies[index], fender.position,
                                          -1 * fender.direction)(fender.position);
    if (index != fender.body && dot(inward, fender.direction) < -least_squareness &&
        std::abs(depth) < least && depth < setting.bodies[index].x.length() / 10)
    {
      least = std::abs(depth);
      nearest = index;
    }
  }
  return nearest;
}

Fender FenderInput::build(const Setting &setting, Remarks &remarks) const
{
  Fender fender;
  fender.name = name;
  fender.body = find_body(setting, body, name + "/Body");
  fender.position = vector_of(setting, position, name + "/Position");
  fender.direction = direction_of(setting, direction, name + "/Direction");
  fender.friction = friction;
  fender.spacing = spacing_of(setting, spacing, name, remarks);
  fender.is_rated = !file.empty();
  if (!fender.is_rated && !stiffness)
    throw InputError(name + "/Stiffness", "It is not set. Give a number above 0, or a table of "
                                          "compression and force as File.");
  fender.curve = fender.is_rated ? read_curve(setting, remarks)
                                 : std::vector<Position>{{0, 0}, {1, stiffness.value_or(0)}};
  check_place(setting, fender);

  fender.base = find_base(setting, fender);
  if (fender.base == fender.body)
    throw InputError(name + "/Anchor body", "A fender cannot push the body that carries it. Name "
                                            "another, or 'ground'.");
  if (fender.base)
    require_motions(setting.bodies[*fender.base], name, true);
  require_motions(setting.bodies[fender.body], name,
                  fender.base && setting.bodies[*fender.base].motion != Motion::fixed);
  return fender;
}
} // namespace pontoon
