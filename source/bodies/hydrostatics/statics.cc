#include "bodies/hydrostatics/statics.h"

#include "base/constants.h"
#include "bodies/hull/surface.h"
#include "bodies/multibody/pose.h"
#include "shapes/relief.h"
#include "shapes/section.h"

namespace pontoon
{
namespace
{
/// A smaller yaw is not worth the grid that a box would lose by it.
constexpr double least_yaw = 0.5 * pi / 180;

Polyline displaced(Polyline points, const Pose &pose)
{
  std::transform(points.begin(), points.end(), points.begin(), pose);
  return points;
}

void move_section(Hull &hull, const Pose &pose, const SixDof &displacement)
{
  if (hull.section.empty() && displacement[rigid::pitch] == 0)
  {
    std::vector<double> x, drafts;
    for (const Position &point : displaced(trace(hull.draft, hull.x), pose))
    {
      x.push_back(point.x);
      drafts.push_back(-point.y);
    }
    hull.draft = hull.draft.is_constant() ? Profile(drafts[0]) : Profile::table(x, drafts);
    hull.x = {hull.x.begin + displacement[rigid::surge], hull.x.end + displacement[rigid::surge]};
    return;
  }

  // A section is upright above its ends, so those are kept clear of the waves.
  Polyline section = hull.section;
  if (hull.pierces() && (displacement[rigid::heave] != 0 || displacement[rigid::pitch] != 0))
  {
    section = tall_outline(hull);
    const double arm = hull.x.length() + std::abs(hull.x.middle() - pose.rest.x);
    const double top = std::max({section[1].y, section.end()[-2].y, -displacement[rigid::heave]}) -
                       bounds(section).y.begin +
                       arm * std::abs(std::tan(displacement[rigid::pitch]));
    section.front().y = section.back().y = top;
  }
  hull.section = displaced(section, pose);
  measure_section(hull);
}

/// Returns the yaw that it leaves out.
double move_plan(Hull &hull, Position centre, const SixDof &displacement)
{
  const Position shift{displacement[rigid::surge], displacement[rigid::sway]};
  const double yaw = displacement[rigid::yaw];
  hull.y = {hull.y.begin + shift.y, hull.y.end + shift.y};
  for (Position &point : hull.outline)
    point = point + shift;
  if (std::abs(yaw) < least_yaw || !hull.section.empty() || !hull.draft.is_constant())
    return yaw;

  hull.outline = outline_of(hull);
  const Frame turned{centre + shift, unit_vector(yaw)};
  for (Position &point : hull.outline)
    point = turned.to_global(point - turned.origin);
  hull.x = bounds(hull.outline).x;
  hull.y = bounds(hull.outline).y;
  return 0;
}

/// About its own middle.
SixDof added_mass_of(const Setting &setting, const Hull &hull)
{
  // A half disc or so, and the water that is squeezed out from under the keel. The numbers are
  // fitted to linear theory in long waves: for boxes of 2 by 0.5 and 0.6 by 0.2 depths, and in
  // three dimensions for a barge of 3 by 1.5 by 0.4 depths.
  const double length = hull.x.length(), width = hull.y.length();
  const double draft = hull.draft(hull.x.middle()), density = setting.density;
  const double depth = setting.depth({hull.x.middle(), hull.y.middle()}),
               gap = std::max(depth - draft, 1e-6 * depth);
  const double height = hull.pierces() ? draft : bounds(hull.section).y.length() / std::sqrt(2.);
  const double sideways = density * pi / 2 * height * height * std::sqrt(depth / gap);
  const auto upward = [&](double span) { return density * span * (0.3 + span / (12 * gap)); };
  if (setting.dimension == 2)
    return SixDof::in_plane(sideways, length * upward(length),
                            density * std::pow(length, 4) * (0.0125 + length / (720 * gap)));

  // Several waterlines, as a catamaran's, count as one rectangle of their area and length.
  double area = signed_area(outline_of(hull)), narrow = std::min(length, width),
         wide = std::max(length, width);
  if (hull.surface && hull.pierces() && hull.outline.empty())
  {
    double mean = 0;
    for (const auto &[from, to] : hull.surface->waterline())
      mean += norm(to - from) / 4;
    area = hull.surface->waterplane_area();
    wide = mean + std::sqrt(std::max(mean * mean - area, 0.));
    narrow = area / wide;
  }
  const double heave = area * upward(narrow) * wide / std::hypot(narrow, wide);
  const auto tilting = [&](double span)
  { return heave * span * span / 12 * (0.14 + 0.85 * span / (length + width)); };
  return {{sideways * width, sideways * length, heave},
          {tilting(width), tilting(length),
           sideways * (std::pow(length, 3) + std::pow(width, 3)) / 15}};
}
} // namespace

Statics::Statics(const Setting &setting, std::size_t index)
    : setting(setting), body(setting.bodies[index]), solid(setting, body),
      rest_buoyancy(buoyancy({}).forces)
{
}

PotentialEnergy Statics::buoyancy(const SixDof &displacement) const
{
  PotentialEnergy sum;
  sum.add(setting.density * setting.gravity, solid.hydrostatics(displacement));
  return sum;
}

double Statics::small(std::size_t motion) const
{
  return 1e-4 * typical_draft(body) /
         (rigid::turns(motion) ? std::max(body.x.length(), body.y.length()) : 1);
}

SixDofMatrix Statics::buoyant_stiffness() const
{
  SixDofMatrix matrix;
  for (const std::size_t moved : rigid::motions_in(setting.dimension))
  {
    const double step = small(moved);
    const SixDof change = buoyancy(SixDof::only(moved, -step))
                              .forces.add(-1, buoyancy(SixDof::only(moved, step)).forces);
    for (const std::size_t loaded : rigid::motions)
      matrix[loaded][moved] = change[loaded] / (2 * step);
  }
  return matrix;
}

SixDof Statics::whole_load(const SixDof &displacement, const Loads::OnHull &load) const
{
  if (setting.dimension == 3)
    return SixDof(load.force, load.moments).add(1, rest_buoyancy);

  // A section's only moment is the one about the middle of its waterline.
  Loads::OnHull whole = load;
  add_load(body, Attitude(body, {}), 1, rest_buoyancy, whole);
  const Pose pose(body, displacement);
  SixDof forces = pose.work(pose({body.x.middle(), 0}), {whole.force[0], whole.force[2]});
  forces[rigid::pitch] -= whole.moment;
  return forces;
}

double Statics::metacentric_height(std::size_t motion) const
{
  // The body is free to heave, so it turns about the middle of its waterplane.
  const SixDofMatrix matrix = buoyant_stiffness();
  const auto height = [&](std::size_t one, std::size_t other)
  {
    const double relief = body.hulls.front().pierces()
                              ? matrix[one][rigid::heave] * matrix[other][rigid::heave] /
                                    matrix[rigid::heave][rigid::heave]
                              : 0;
    return (matrix[one][other] - relief) / rest_buoyancy[rigid::heave];
  };
  if (setting.dimension == 2)
    return height(motion, motion);

  // About the principal axis of the waterplane that is nearest to the body's own.
  const double roll = height(rigid::roll, rigid::roll), pitch = height(rigid::pitch, rigid::pitch);
  const Position skew{(roll - pitch) / 2, height(rigid::roll, rigid::pitch)};
  const double excess = std::copysign(norm(skew), dot(skew, unit_vector(2 * heading_of(body))));
  return (roll + pitch) / 2 + (motion == rigid::roll ? excess : -excess);
}

SixDof Statics::guess_added_mass() const
{
  SixDof sum;
  for (const Hull &hull : body.hulls)
    if (hull.immersion != Hull::Immersion::clear)
    {
      const SixDof own = added_mass_of(setting, hull);
      const double arm = hull.x.middle() - body.x.middle();
      sum.add(1, own).add(arm * arm, {{}, {0, own[rigid::heave], own[rigid::sway]}});
    }
  return sum;
}

double move_rest(Setting &setting, std::size_t index, const SixDof &displacement)
{
  Body &body = setting.bodies[index];
  if (displacement.is_zero())
    return 0;
  const Attitude attitude(body, displacement);
  const bool is_section = setting.dimension == 2;
  const double pitch = displacement[rigid::pitch];
  const SixDof in_plane = SixDof::in_plane(displacement[rigid::surge], displacement[rigid::heave],
                                           is_section ? pitch : 0);
  const Pose pose(body, in_plane);
  double lacking = is_section ? 0 : std::hypot(displacement[rigid::roll], pitch);
  for (Hull &hull : body.hulls)
  {
    if (hull.surface)
    {
      set_surface(hull, hull.surface->moved(attitude, displacement[rigid::yaw]));
      lacking = 0;
      continue;
    }
    move_section(hull, pose, in_plane);
    if (!is_section)
      lacking = std::max(lacking, std::abs(move_plan(hull, body.centre, displacement)));
  }
  enclose_hulls(body);
  if (body.freeboard)
    body.freeboard = pose({body.centre.x, *body.freeboard}).y;

  body.centre = {attitude.centre[0], attitude.centre[1]};
  body.centre_height = attitude.centre[2];
  if (displacement[rigid::heave] != 0 || pitch != 0 || body.hulls.front().surface)
    body.displaced_mass = setting.density * Solid(setting, body).volume();
  for (const std::size_t motion : rigid::motions)
    body.freedoms[motion].settlement += displacement[motion];
  return lacking;
}
} // namespace pontoon
