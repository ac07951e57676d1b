#include "setting/validation.h"

#include "base/constants.h"
#include "base/limits.h"
#include "bodies/forces/catenary.h"
#include "bodies/forces/hanging_line.h"
#include "bodies/hull/surface.h"
#include "bodies/hydrostatics/assembly.h"
#include "bodies/hydrostatics/equilibrium.h"
#include "input/text/text.h"
#include "setting/joint_input.h"
#include "setting/outlines.h"
#include "shapes/relief.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// Stretches of water thinner than this many depths are taken for contact.
constexpr double contact = 1e-6;

/// In three dimensions a hull is meshed upright. A tilt at rest of this many degrees is worth a
/// warning, and one of the second is refused.
constexpr double notable_tilt = 1;
constexpr double greatest_tilt = 10;

/// No line of fibre or steel is laid with more stretch than this.
constexpr double greatest_strain = 0.1;

/// Products of a few such magnitudes, as in an energy, still fit a double.
void check_magnitudes(const Setting &setting, const std::string &depth_key)
{
  for (const auto &[key, value] : {std::pair<std::string, double>{"Gravity", setting.gravity},
                                   {"Density", setting.density},
                                   {"End time", setting.end_time},
                                   {"Basin/Length", setting.basin.length},
                                   {depth_key, setting.depth_scale}})
    if (value < 1e-20 || value > 1e20)
      throw InputError(key, fmt::format("{:g} is out of range. Choose units in which it lies "
                                        "between 1e-20 and 1e20.",
                                        value));
}

void check_basin(const Setting &setting, const std::string &depth_key)
{
  const Basin &basin = setting.basin;
  if (setting.depth_scale <= 0)
    throw InputError(depth_key, "The depth is nowhere above 0, so the basin holds no water. Depth "
                                "counts downward from the still surface: change the sign of a "
                                "bed's elevation.");
  for (const auto &[key, end, x] : {std::tuple{"Basin/Left end", basin.left_end, basin.x().begin},
                                    std::tuple{"Basin/Right end", basin.right_end, basin.x().end}})
  {
    if (end == End::wall)
      continue;
    const Interval across = end_of(basin, x);
    if (setting.dimension == 3 && across.length() <= 0)
      throw InputError(key, fmt::format("An open end is a straight edge across the basin, and its "
                                        "outline has none at x = {:g}. Choose 'wall', or cut the "
                                        "plan off along y there.",
                                        x));
    if (const double depth = basin.depth.bounds({x, x}, across).begin;
        depth <= contact * setting.depth_scale)
      throw InputError(key, fmt::format("This end is on dry land: the depth at x = {:g} is {:g}. "
                                        "Choose 'wall', or end the basin in water.",
                                        x, depth));
  }
}

void check_sides(const Setting &setting)
{
  const Basin &basin = setting.basin;
  if (basin.sides == End::wall || basin.is_open_sea)
    return;
  if (!is_open_side(basin, 0) && !is_open_side(basin, 1))
    throw InputError("Basin/Sides",
                     "An open side is a straight edge along x, at the least or the greatest y, and "
                     "the basin's outline has none. Choose 'wall', or cut the plan off there.");
  for (const Body &body : setting.bodies)
    for (const unsigned int side : {0, 1})
      if (is_open_side(basin, side) &&
          (side == 0 ? body.y.begin - basin.y().begin : basin.y().end - body.y.end) <
              contact * setting.depth_scale)
        throw InputError(
            "Basin/Sides",
            fmt::format("{} reaches an open side: it lies from y = {:g} to {:g}. Give it a Width "
                        "and a place that leave water on both sides, or choose 'wall'.",
                        body.name, body.y.begin, body.y.end));
}

/// Where two shapes come within @p margin of each other, or one holds the other.
std::optional<Position> find_contact(const Polygon &one, const Polygon &other, double margin)
{
  if (const std::optional<Crossing> crossing = find_crossing(one, other))
    return crossing->place;
  for (const auto &[points, around] : {std::pair(&one, &other), {&other, &one}})
  {
    const Path border(closed(*around));
    if (encloses(*around, points->front()))
      return points->front();
    for (const Position &point : *points)
      if (border.distance_to(point) < margin)
        return point;
  }
  return {};
}

/// Where a body leaves the basin, or meets its border other than with a whole edge along a wall.
std::optional<Position> find_bad_contact(const Basin &basin, const Polygon &body, double margin)
{
  const Path border(closed(outline_of(basin))), own(closed(body));
  const auto is_on_wall = [&](Position point)
  {
    return border.distance_to(point) < margin &&
           (basin.left_end == End::wall || point.x > basin.x().begin + margin) &&
           (basin.right_end == End::wall || point.x < basin.x().end - margin);
  };

  // A curve that grazes the wall has only short edges there.
  const double shortest = std::max(0.01 * own.length(), margin);
  const auto lies_along_wall = [&](Position a, Position b)
  {
    return norm(b - a) > shortest && is_on_wall(a) && is_on_wall(between(a, b, 0.5)) &&
           is_on_wall(b);
  };
  for (std::size_t i = 0, n = body.size(); i < n; ++i)
  {
    const Position before = body[(i + n - 1) % n], here = body[i], after = body[(i + 1) % n];
    for (const Position point : {here, between(here, after, 0.5)})
      if (!is_in_basin(basin, point, margin))
        return point;
    if (border.distance_to(here) < margin && !lies_along_wall(here, before) &&
        !lies_along_wall(here, after))
      return here;
  }
  for (const Position &corner : border.points())
    if (encloses(body, corner) && own.distance_to(corner) > margin)
      return corner;
  return {};
}

void check_inside_outline(const Setting &setting, const Hull &hull, const std::string &key)
{
  const Basin &basin = setting.basin;
  const double margin = contact * setting.depth_scale;
  const Polygon outline =
      hull.outline.empty() ? polygon_of({overall_length(hull), hull.y}) : hull.outline;
  std::optional<Position> place = find_bad_contact(basin, outline, margin);
  for (std::size_t i = 1; i < basin.outlines.size() && !place; ++i)
    place = find_contact(outline, basin.outlines[i], margin);
  if (place)
    throw InputError(key, fmt::format("The body reaches the basin's wall, or lies beyond it, at "
                                      "({:g}, {:g}). Leave water all round it, or lay one whole "
                                      "straight edge along the wall.",
                                      place->x, place->y));
}

void check_place(const Setting &setting, const Body &body, const Hull &hull, const std::string &key)
{
  const double length = setting.basin.length, margin = contact * setting.depth_scale;
  const bool has_length = key == body.name + "/Left face";
  const std::string length_key = has_length ? body.name + "/Length" : key;
  const Interval x = overall_length(hull);
  if (hull.x.length() < margin)
    throw InputError(length_key,
                     fmt::format("The body is too thin. Give a length of at least {:g}.", margin));
  if (setting.basin.is_open_sea)
    return;
  if (hull.surface || !hull.outline.empty() || !setting.basin.outlines.empty())
    return check_inside_outline(setting, hull, key);

  if (x.length() >= length)
    throw InputError(length_key,
                     fmt::format("The body is {:g} long and does not fit inside the basin. Give a "
                                 "length above 0 and below Basin/Length = {:g}.",
                                 x.length(), length));
  if (x.begin < margin || x.end > length - margin)
    throw InputError(
        key, fmt::format("The body reaches from x = {:g} to {:g}, which is not inside the basin "
                         "with water on both sides. {}",
                         x.begin, x.end,
                         has_length ? fmt::format("Give a value above 0 and below {:g} "
                                                  "(Basin/Length less {}/Length).",
                                                  length - x.length(), body.name)
                                    : "The table's x is the basin's, from its left end."));
  if (hull.y.begin < 0 || hull.y.end > setting.basin.width)
    check_inside_outline(setting, hull, key);
}

/// A hull, and what messages call it.
struct NamedHull
{
  const Hull &hull;
  std::string name;
};

/// Meshed hulls may touch, as a float does the spar that it slides on, or lie one inside the ring
/// of another.
void check_surfaces_apart(const NamedHull &first, const NamedHull &second, const std::string &key)
{
  const std::array trees{FacetTree(wetted_facets(first.hull)),
                         FacetTree(wetted_facets(second.hull))};
  const double slack = 1e-3 * std::min(trees[0].box().size(), trees[1].box().size());
  for (const std::size_t own : {0, 1})
    for (const Facet &facet : trees[own].facets())
      for (const Vector3 &corner : facet)
        if (const Vector3 point =
                0.7 * corner + 0.3 * middle_of(facet) - 2 * slack * normalized(area_of(facet));
            trees[1 - own].encloses(point) && !trees[1 - own].nearest(point, slack) &&
            trees[own].encloses(point))
          throw InputError(
              key,
              fmt::format(
                  "{} runs into {} at ({:g}, {:g}, {:g}). Move them apart, or make them one hull.",
                  second.name, first.name, point[0], point[1], point[2]));
}

void check_apart(const Setting &setting, const NamedHull &first, const NamedHull &second,
                 const std::string &key)
{
  const Hull &one = first.hull, &other = second.hull;
  const auto distance = [](Interval a, Interval b)
  { return std::max(a.begin - b.end, b.begin - a.end); };
  const double margin = contact * setting.depth_scale;
  const Interval x = overall_length(one), other_x = overall_length(other);
  double gap = distance(x, other_x);
  if (setting.dimension == 3)
    gap = std::max(gap, distance(one.y, other.y));

  // What is above the water may rest on anything.
  if (gap >= margin || one.immersion == Hull::Immersion::clear ||
      other.immersion == Hull::Immersion::clear)
    return;

  if (one.surface || other.surface)
    return check_surfaces_apart(first, second, key);

  const bool has_plan = !one.outline.empty() || !other.outline.empty();
  if (!has_plan && one.pierces() && other.pierces())
    throw InputError(key, fmt::format("{} (x from {:g} to {:g}) {} {} (x from {:g} to {:g}). Leave "
                                      "a gap of water between them, or make them one hull with an "
                                      "uneven keel.",
                                      second.name, other_x.begin, other_x.end,
                                      gap < -margin ? "overlaps" : "touches", first.name, x.begin,
                                      x.end));
  if (const auto place = has_plan ? find_contact(outline_of(one), outline_of(other), margin)
                                  : find_contact(tall_outline(one), tall_outline(other), margin))
    throw InputError(key, fmt::format("{} meets {} at ({:g}, {:g}). Leave a gap of water between "
                                      "them, or make them one hull.",
                                      second.name, first.name, place->x, place->y));
}

/// Where the keel comes closest to the bed, at zero heave.
struct Narrows
{
  double x = 0;
  double depth = HUGE_VAL;
  double draft = 0;

  double clearance() const { return depth - draft; }
};

Narrows find_narrows(const Setting &setting, const Hull &hull)
{
  const Profile &bed = setting.basin.depth;
  const int rows = bed.is_constant() || setting.dimension == 2 ? 1 : 50;
  Narrows narrows;
  if (hull.surface && !bed.is_constant())
  {
    const auto include = [&](Position at, double z)
    {
      if (setting.depth(at) + z < narrows.clearance())
        narrows = {at.x, setting.depth(at), -z};
    };
    for (const Facet &facet : hull.surface->wetted())
      for (const Vector3 &corner : facet)
        include(in_plan(corner), corner[2]);
    for (int i = 0; i <= rows; ++i)
      for (int j = 0; j <= rows; ++j)
      {
        const Position at{hull.x.begin + hull.x.length() * i / rows,
                          hull.y.begin + hull.y.length() * j / rows};
        if (const double z = underside(hull, at).value_or(0); z < 0)
          include(at, z);
      }
    return narrows;
  }

  const Polyline points = hull.section.empty() ? trace(hull.draft, hull.x) : hull.section;
  const auto include = [&](Position point)
  {
    for (int row = 0; row <= rows; ++row)
      if (const Position at{point.x, hull.y.begin + hull.y.length() * row / rows};
          setting.depth(at) + point.y < narrows.clearance() &&
          (hull.outline.empty() || bed.is_constant() || encloses(hull.outline, at)))
        narrows = {point.x, setting.depth(at), -point.y};
  };

  // Both are straight between the points of their traces.
  const Polyline floor = trace(bed, overall_length(hull), hull.y.middle());
  const auto is_left = [](Position point, double x) { return point.x < x; };
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    include(points[i]);
    const Position a = points[i], b = points[std::min(i + 1, points.size() - 1)];
    for (auto under = std::lower_bound(floor.begin(), floor.end(), a.x, is_left);
         under != floor.end() && under->x < b.x; ++under)
      include(between(a, b, (under->x - a.x) / (b.x - a.x)));
  }
  return narrows;
}

void check_heave(const Setting &setting, const Body &body, double least_draft, double clearance)
{
  const std::string key = body.name + "/Heave";
  const Interval heave = body.freedoms[rigid::heave].displacement.bounds({0, setting.end_time});
  const std::string cure =
      fmt::format("Keep the heave above {:g} and below {:g}.", -clearance, least_draft);
  if (heave.begin <= -clearance + contact * setting.depth_scale)
    throw InputError(
        key, fmt::format("A heave of {:g} takes the keel to the bed. {}", heave.begin, cure));
  if (heave.end >= least_draft)
    throw InputError(
        key, fmt::format("A heave of {:g} lifts the keel out of still water. {}", heave.end, cure));
}

/// A body that is heavier or lighter than the water it displaces comes to rest at another heave.
void check_buoyancy(const Setting &setting, const Body &body, double least_draft, double clearance,
                    Remarks &remarks)
{
  const std::string key = body.name + "/Mass";
  const double mass_per_heave = heave_stiffness(setting, body) / setting.gravity;
  const double at_rest = resting_heave(setting, body);
  if (!(-clearance < at_rest && at_rest < least_draft))
    throw InputError(
        key, fmt::format("With this mass the keel {}. Give one between {:g} and {:g}; the "
                         "displaced water has {:g}.",
                         at_rest < 0 ? "sinks to the bed" : "rises out of the water",
                         std::max(0.0, body.displaced_mass - least_draft * mass_per_heave),
                         body.displaced_mass + clearance * mass_per_heave, body.displaced_mass));
  if (std::abs(at_rest) > 1e-6 * least_draft)
    remarks.warnings.push_back(
        {key, fmt::format("It is not that of the displaced water, {:g}, so the body starts to {} "
                          "and comes to rest at a heave of {:.3g}.",
                          body.displaced_mass, at_rest < 0 ? "sink" : "rise", at_rest)});
}

/// Returns the least water under it.
double check_keel(const Setting &setting, const Body &body, const Hull &hull,
                  const ShapeKeys::OfBody &keys)
{
  const std::string &key = keys.keel;
  const Interval draft = hull.draft.bounds(hull.x);
  const Narrows narrows = find_narrows(setting, hull);
  if (narrows.depth <= 0)
    throw InputError(
        keys.place,
        fmt::format("The body stands on dry land at x = {:g}. Move it into water.", narrows.x));

  if (hull.surface && !hull.stands_on_bed &&
      volume_in(hull.surface->wetted()) < 0.9 * volume_in(hull.surface->wetted(), 0))
    throw InputError(key, fmt::format("The hull is open at its lowest level, z = {:g}. Close it "
                                      "there, or let it stand fixed on the bed.",
                                      -draft.end));

  const std::string cure =
      hull.surface ? fmt::format("Check its Position and its Hull scale against the depth, {:g}.",
                                 narrows.depth)
                   : fmt::format("Give a draft above 0 and below the depth, {:g}.", narrows.depth);
  if (hull.pierces() && draft.end < 0)
    throw InputError(key, fmt::format("The draft is negative. It counts downward from the still "
                                      "surface, so it is positive: the paper's d0 = {:g} is "
                                      "Draft = {:g}. {}",
                                      draft.begin, -draft.begin, cure));
  if (hull.pierces() && draft.begin < contact * setting.depth_scale)
    throw InputError(key, fmt::format("A draft of {:g} leaves the keel out of the water. {}",
                                      draft.begin, cure));
  if (hull.stands_on_bed || !(narrows.clearance() < contact * setting.depth_scale))
    return narrows.clearance();
  const std::string footing =
      body.motion == Motion::fixed
          ? fmt::format("A fixed body stands on the bed if steep sides take it down to the "
                        "greatest depth under it, {:g}.",
                        setting.basin.depth.bounds(overall_length(hull), hull.y).end)
          : "Only with Motion = fixed may it stand there.";
  throw InputError(key,
                   fmt::format("The keel reaches the bed: the draft is {:g} at x = {:g}. {} {}",
                               narrows.draft, narrows.x, cure, footing));
}

void check_keels(const Setting &setting, const Body &body, const ShapeKeys::OfBody &keys,
                 Remarks &remarks)
{
  double least_draft = HUGE_VAL, clearance = HUGE_VAL;
  for (const Hull &hull : body.hulls)
    if (hull.immersion != Hull::Immersion::clear)
    {
      clearance = std::min(clearance, check_keel(setting, body, hull, keys));
      least_draft = std::min(least_draft, hull.pierces() ? hull.draft.bounds(hull.x).begin
                                                         : -bounds(hull.section).y.end);
    }
  if (body.motion == Motion::fixed)
    return;
  if (greatest_draft(body) <= 0)
    throw InputError(body.name + "/Motion", "The body is clear of the water, so it has to be "
                                            "fixed. The heights z of a keel are negative.");
  if (!admits_all_motions(body))
    check_heave(setting, body, least_draft, clearance);
  if (floats(body) && !keys.is_balanced_first)
    check_buoyancy(setting, body, least_draft, clearance, remarks);
}

/// A body starts, and is forced, only where its keel is wet and clear of the bed and the ends.
void check_course(const Setting &setting, const Body &body)
{
  const Solid solid(setting, body);
  const int samples = is_forced(body) ? 2000 : 0;
  for (int i = 0; i <= samples; ++i)
  {
    const double time = i == 0 ? 0 : setting.end_time * i / samples;
    const SixDof displacement = prescribed(body, time);

    // The fault is laid on the one of these motions that moves the hull most.
    const auto refuse = [&](const std::vector<std::size_t> &motions, const std::string &fault)
    {
      const auto travel = [&](std::size_t motion)
      { return std::abs(displacement[motion]) * (rigid::turns(motion) ? body.x.length() / 2 : 1); };
      const std::size_t most =
          *std::max_element(motions.begin(), motions.end(),
                            [&](std::size_t a, std::size_t b) { return travel(a) < travel(b); });
      if (floats(body) && displacement.is_zero())
        throw InputError(
            body.name + "/Motion",
            fmt::format("The forces on it at rest {}. Check that its lines and fenders "
                        "hold it, and leave room for a fender's compression.",
                        fault));
      std::vector<std::string> parts;
      for (const std::size_t motion : rigid::motions_in(setting.dimension))
        parts.push_back(fmt::format("a {} of {:.4g}", rigid::names[motion], displacement[motion]));
      throw InputError(body.name + "/" + rigid::titles[most],
                       fmt::format("At time {:.4g} these {}: {} radians. Give a smaller motion.",
                                   time, fault, text::join(parts)));
    };
    const std::vector<std::size_t> level{rigid::surge, rigid::sway, rigid::yaw},
        upright{rigid::heave, rigid::pitch, rigid::roll};
    const double tilt = std::hypot(displacement[rigid::roll], displacement[rigid::pitch]);
    if (tilt > limits::tilt)
      refuse({rigid::pitch, rigid::roll},
             fmt::format("turn the body by over {:.3g} radians", limits::tilt));

    const Attitude attitude(body, displacement);
    double lowest = HUGE_VAL;
    for (const Vector3 &rest : solid.keel)
    {
      const auto [x, y, z] = attitude(rest);
      lowest = std::min(lowest, z);
      if (!setting.basin.is_open_sea &&
          (!setting.basin.x().contains(x) || (swerves(body) && !setting.basin.y().contains(y))))
        refuse(level, "take the body out of the basin");
      if (z <= (contact * setting.depth_scale) - setting.depth({x, y}))
        refuse(displacement[rigid::heave] == 0 && tilt == 0 ? level : upright,
               "take the keel to the bed");
    }
    if (lowest >= 0 || std::any_of(solid.rim.begin(), solid.rim.end(),
                                   [&](const Vector3 &rest) { return attitude(rest)[2] >= 0; }))
      refuse(upright, "lift the keel out of still water");
  }
}

void check_reach(const Line &line)
{
  const double distance =
      std::hypot(norm(line.fairlead - line.anchor), line.fairlead_height - line.anchor_height);
  if (distance > (1 + greatest_strain) * line.length)
    throw InputError(
        line.name + "/Length",
        fmt::format("The line cannot reach: it is {:g} long, and its fairlead rests {:.5g} "
                    "from its anchor. Lengthen it, or move the anchor in.",
                    line.length, distance));
}

/// A group's equilibrium. If it has none, a line that is far too short is the likeliest cause.
Kinematics balance(Setting &setting, const std::vector<std::size_t> &group)
{
  const auto holds = [&](const Line &line)
  { return std::count(group.begin(), group.end(), line.body) > 0; };
  try
  {
    // A body that moves sideways takes its lines over another part of the bed.
    for (int round = 0; round < 2 && setting.dimension == 3 && !setting.basin.depth.is_constant();
         ++round)
    {
      const Kinematics at = find_equilibrium(setting, group);
      for (Line &line : setting.lines)
        if (holds(line))
          line.bed = bed_under(setting, line, ends_of(line, at)[1]);
    }
    return find_equilibrium(setting, group);
  }
  catch (const InputError &)
  {
    for (const Line &line : setting.lines)
      if (holds(line))
        check_reach(line);
    throw;
  }
}

void judge_tilt(const Body &body, double degrees, Remarks &remarks)
{
  const std::string fault = fmt::format(
      "The body rests turned by {:.3g} degrees, but in three dimensions its hull is taken as it is "
      "drawn. Move its centre of gravity over that of its buoyancy, or balance its lines.",
      degrees);
  if (degrees > greatest_tilt)
    throw InputError(body.name + "/Centre position", fault);
  if (degrees > notable_tilt)
    remarks.warnings.push_back({body.name + "/Centre position", fault});
}
} // namespace

void validate(const Setting &setting, const ShapeKeys &keys, Remarks &remarks)
{
  check_basin(setting, keys.depth);
  check_magnitudes(setting, keys.depth);
  check_sides(setting);
  std::vector<NamedHull> earlier;
  for (std::size_t index = 0; index < setting.bodies.size(); ++index)
  {
    const Body &body = setting.bodies[index];
    for (std::size_t part = 0; part < body.hulls.size(); ++part)
    {
      const NamedHull named{body.hulls[part], hull_name(body, part)};
      check_place(setting, body, named.hull, keys.bodies[index].place);
      for (const NamedHull &other : earlier)
        check_apart(setting, other, named, keys.bodies[index].place);
      earlier.push_back(named);
    }
    check_keels(setting, body, keys.bodies[index], remarks);
  }
}

void settle_bodies(Setting &setting, const ShapeKeys &keys, Remarks &remarks)
{
  check_joints(setting);
  bool has_moved = false;
  Kinematics settled(setting);
  for (const std::vector<std::size_t> &group : groups_of(setting))
  {
    const Kinematics found = balance(setting, group);
    for (const std::size_t body : group)
    {
      settled.set(body, found[body].displacement);
      has_moved = has_moved || !found[body].displacement.is_zero();
    }
  }
  const std::vector<double> lacking =
      has_moved ? lay_to_rest(setting, settled) : std::vector<double>();
  for (std::size_t body = 0; body < lacking.size(); ++body)
    judge_tilt(setting.bodies[body], lacking[body] * 180 / pi, remarks);
  fit_motions_to_joints(setting, remarks);
  for (const Body &body : setting.bodies)
    if (admits_all_motions(body))
      check_course(setting, body);
  for (Line &line : setting.lines)
  {
    check_reach(line);
    line.bed = bed_under(setting, line, {line.fairlead.x, line.fairlead.y, line.fairlead_height});
  }
  if (!has_moved)
    return;
  try
  {
    Remarks repeated;
    validate(setting, keys, repeated);
  }
  catch (const InputError &error)
  {
    throw InputError(error.parameter(),
                     fmt::format("With the free bodies in equilibrium: {}", error.what()));
  }
}
} // namespace pontoon
