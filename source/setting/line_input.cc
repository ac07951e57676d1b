#include "setting/line_input.h"

#include "base/constants.h"
#include "bodies/forces/catenary.h"
#include "bodies/forces/line_mesh.h"
#include "input/text/text.h"

#include <pontoon/base/errors.h>

#include <fmt/format.h>

namespace pontoon
{
namespace
{
/// Over the water's.
constexpr double steel_density = 7.7;
constexpr double buoy_density = 0.2;

/// A chain displaces as much as a rod this many times as thick as its links' bar.
constexpr double chain_bulk = 1.8;

/// Across and along, on the diameter: of a chain, and of a rope.
constexpr std::array<double, 2> chain_drag{2.4, 1.15}, rope_drag{1.2, 0.02};

double steel_mass(const Setting &setting, double weight)
{
  return weight / setting.gravity * steel_density / (steel_density - 1);
}
} // namespace

void SegmentInput::declare(Parameters &parameters)
{
  const bool is_first = !text::contains(name, "/");
  parameters.add(name + "/Length", length,
                 is_first ? "The length without tension. In a line of several segments, this and "
                            "the keys of its make are those of the one at the anchor."
                          : "The length of the next segment toward the fairlead. Further ones have "
                            "the subsections Segment 3, and so on.",
                 Range::positive());
  parameters.add(name + "/Weight", weight,
                 "The weight in water of a unit length, which is a force.", Range::at_least(0));
  parameters.add(name + "/Stiffness", stiffness, "The tension per unit of strain, EA.",
                 Range::positive());
  parameters.add(name + "/Mass", mass,
                 "The mass of a unit length in air; by default a steel chain's of that Weight. A "
                 "line without any has no drag either, and follows its ends at once.",
                 Range::at_least(0));
  parameters.add(name + "/Diameter", diameter,
                 "That of a rope, or of the bar of a chain's links. By default that of a chain, or "
                 "if it is lighter than one a rope, that displaces what Mass and Weight imply.",
                 Range::positive());
  parameters.add(name + "/Drag coefficient", drag,
                 "Across the line, on its Diameter: by default 2.4 for a chain and 1.2 for a rope.",
                 {0, 100});
  parameters.add(name + "/Axial drag coefficient", axial_drag,
                 "Along the line, likewise: by default 1.15 and 0.02.", {0, 100});
  parameters.add(name + "/Added mass coefficient", added_mass,
                 "Across the line, on the water that it displaces.", {0, 100});
}

std::vector<std::string> SegmentInput::defining_keys() const
{
  return {name + "/Length", name + "/Weight", name + "/Stiffness"};
}

Line::Segment SegmentInput::build(const Setting &setting) const
{
  const double own_mass = mass.value_or(steel_mass(setting, weight));
  if (own_mass > 0 && own_mass * setting.gravity < 0.98 * weight)
    throw InputError(name + "/Mass",
                     fmt::format("A line cannot weigh more in water than in air. Give at least "
                                 "{:.4g}, which is its Weight over gravity, or leave it out.",
                                 weight / setting.gravity));

  const double displaced = displaced_mass(setting, own_mass, weight);
  const double rod = std::sqrt(4 / pi * displaced / setting.density);
  const bool is_chain = diameter ? *diameter < 0.75 * rod : own_mass > 4 * displaced;
  const std::array<double, 2> &usual = is_chain ? chain_drag : rope_drag;
  return {length,
          weight,
          stiffness,
          own_mass,
          diameter.value_or(is_chain ? rod / chain_bulk : rod),
          drag.value_or(usual[0]),
          axial_drag.value_or(usual[1]),
          added_mass};
}

void LineInput::declare(Parameters &parameters)
{
  parameters.add(name + "/Body", body,
                 "The body that the line holds. Further lines have the subsections Line 2, Line 3, "
                 "and so on.");
  parameters.add(name + "/Anchor", anchor,
                 "The x of the other end, in 3D its y too, and then its height z above still water "
                 "unless it lies on the bed.");
  parameters.add(name + "/Anchor body", anchor_body,
                 "The body that carries that end, for a line between two bodies.");
  parameters.add(name + "/Fairlead", fairlead,
                 "The x, in 3D the y, and the z of the end on the body, as that is drawn.");
  first.declare(parameters);
  parameters.add(name + "/Friction", friction, "The coefficient of friction on the bed.", {0, 10});
  parameters.add(name + "/Buoy positions", buoy_positions,
                 "The distances along the line from the anchor at which it has buoys.",
                 Range::positive());
  parameters.add(name + "/Buoyancy", buoyancies,
                 "The net upward force of each buoy under water, or one for all.",
                 Range::positive());
  parameters.add(name + "/Clump positions", clump_positions, "The same for clump weights.",
                 Range::positive());
  parameters.add(name + "/Clump weight", clump_weights,
                 "The weight in water of each clump, or one for all.", Range::positive());
  parameters.add(
      name + "/Spacing", spacing,
      "In 2D, the width of body that each such line holds. Tensions are those of one line.",
      Range::positive());
}

std::vector<std::string> LineInput::defining_keys() const
{
  return {name + "/Anchor", name + "/Fairlead", name + "/Length"};
}

void LineInput::give_ends(const Setting &setting, Line &line) const
{
  const bool is_section = setting.dimension == 2;
  const std::size_t n_in_plan = is_section ? 1 : 2;
  if (anchor.size() != n_in_plan && anchor.size() != n_in_plan + 1)
    throw InputError(name + "/Anchor",
                     is_section
                         ? "Give the anchor's x, or its x and z, as in '12, -6'."
                         : "Give the anchor's x and y, or its x, y and z, as in '12, 30, -6'.");
  const Vector3 end = vector_of(setting, fairlead, name + "/Fairlead");

  line.anchor = {anchor[0], is_section ? 0 : anchor[1]};
  const double bed = -setting.depth(line.anchor);
  line.anchor_height = anchor.size() > n_in_plan ? anchor.back() : bed;
  if (line.anchor_height < bed - 1e-3 * setting.depth_scale)
    throw InputError(name + "/Anchor",
                     fmt::format("The anchor lies under the bed, which is at z = {:g} there. Leave "
                                 "out its z to put it on the bed.",
                                 bed));
  if (line.anchor_body)
    require_near(setting, setting.bodies[*line.anchor_body],
                 vector_of(setting, anchor, name + "/Anchor"), name + "/Anchor", 0.5);
  require_near(setting, setting.bodies[line.body], end, name + "/Fairlead", 0.5);
  if (end == Vector3{line.anchor.x, line.anchor.y, line.anchor_height})
    throw InputError(name + "/Anchor", "The anchor is at the fairlead. Move it to the line's end.");

  line.fairlead = in_plan(end);
  line.fairlead_height = end[2];
  line.drop = end[2] + setting.depth(line.fairlead);
  line.bed = bed_under(setting, line, end);
}

void LineInput::give_attachments(const Setting &setting, Line &line) const
{
  for (const bool is_buoy : {true, false})
  {
    const std::vector<double> &places = is_buoy ? buoy_positions : clump_positions,
                              &forces = is_buoy ? buoyancies : clump_weights;
    const std::string key = name + (is_buoy ? "/Buoy positions" : "/Clump positions");
    if (forces.size() != places.size() && (forces.size() != 1 || places.empty()))
      throw InputError(name + (is_buoy ? "/Buoyancy" : "/Clump weight"),
                       fmt::format("It has {} values, and {} has {}. Give one for each place, or "
                                   "one for all.",
                                   forces.size(), key, places.size()));
    for (std::size_t i = 0; i < places.size(); ++i)
    {
      if (places[i] >= line.length)
        throw InputError(key, fmt::format("{:g} is not on the line, which is {:g} long. Measure "
                                          "along it, from the anchor.",
                                          places[i], line.length));
      const double force = forces[i % forces.size()];
      line.attachments.push_back({places[i], is_buoy ? -force : force,
                                  is_buoy
                                      ? force / setting.gravity * buoy_density / (1 - buoy_density)
                                      : steel_mass(setting, force)});
    }
  }
}

void LineInput::give_mass(Line &line) const
{
  const auto light = std::find_if(line.segments.begin(), line.segments.end(),
                                  [](const Line::Segment &segment) { return segment.mass == 0; });
  if (light == line.segments.end())
    return;
  if (line.segments.size() > 1 || !line.attachments.empty() ||
      (line.anchor_body && line.weight > 0))
    throw InputError(
        light == line.segments.begin()
            ? name + "/Mass"
            : fmt::format("{}/Segment {}/Mass", name, light - line.segments.begin() + 1),
        "A line with several segments, buoys or clumps, or one that hangs between two bodies, "
        "needs a mass all along. Give that of a unit length in air.");
  line.segments.clear();
}

Line LineInput::build(const Setting &setting, const std::vector<Line::Segment> &further_segments,
                      Remarks &remarks) const
{
  Line line;
  line.name = name;
  line.body = find_body(setting, body, name + "/Body");
  if (!anchor_body.empty())
  {
    line.anchor_body = find_body(setting, anchor_body, name + "/Anchor body");
    if (line.anchor_body == line.body)
      throw InputError(name + "/Anchor body", "Both ends are on one body. Name another here.");
    require_motions(setting.bodies[*line.anchor_body], name, true);
  }
  require_motions(setting.bodies[line.body], name, line.anchor_body.has_value());
  line.friction = friction;
  line.spacing = spacing_of(setting, spacing, name, remarks);

  line.segments = further_segments;
  line.segments.insert(line.segments.begin(), first.build(setting));
  for (const Line::Segment &segment : line.segments)
    line.length += segment.length;
  double compliance = 0;
  for (const Line::Segment &segment : line.segments)
  {
    line.weight += segment.length / line.length * segment.weight;
    compliance += segment.length / line.length / segment.stiffness;
  }
  line.stiffness = further_segments.empty() ? line.segments[0].stiffness : 1 / compliance;

  give_ends(setting, line);
  give_attachments(setting, line);
  give_mass(line);
  return line;
}
} // namespace pontoon
