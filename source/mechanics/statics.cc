#include "mechanics/statics.h"

#include "base/constants.h"
#include "mechanics/pose.h"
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

template <typename Forces>
SextetMatrix differentiate(const Statics &statics, const Sextet &displacement, const Forces &forces)
{
  SextetMatrix matrix;
  for (const std::size_t moved : rigid::motions_in(statics.setting.dimension))
  {
    const double step = statics.small(moved);
    const auto at = [&](double change)
    { return forces(Sextet::only(moved, change).add(1, displacement)); };
    const Sextet change = at(-step).add(-1, at(step));
    for (const std::size_t loaded : rigid::motions)
      matrix[loaded][moved] = change[loaded] / (2 * step);
  }
  return matrix;
}

void move_section(Body &body, const Sextet &displacement)
{
  const Pose pose(body, displacement);
  if (body.freeboard)
    body.freeboard = pose({body.centre.x, *body.freeboard}).y;
  if (body.section.empty() && displacement[rigid::pitch] == 0)
  {
    std::vector<double> x, drafts;
    for (const Position &point : displaced(trace(body.draft, body.x), pose))
    {
      x.push_back(point.x);
      drafts.push_back(-point.y);
    }
    body.draft = body.draft.is_constant() ? Profile(drafts[0]) : Profile::table(x, drafts);
    body.x = {body.x.begin + displacement[rigid::surge], body.x.end + displacement[rigid::surge]};
    return;
  }

  // A section is upright above its ends, so those are kept clear of the waves.
  Polyline section = body.section;
  if (displacement[rigid::heave] != 0 || displacement[rigid::pitch] != 0)
  {
    section = tall_outline(body);
    const double top = std::max({section[1].y, section.end()[-2].y, -displacement[rigid::heave]}) -
                       bounds(section).y.begin +
                       body.x.length() * std::abs(std::tan(displacement[rigid::pitch]));
    section.front().y = section.back().y = top;
  }
  body.section = displaced(section, pose);
  const Polyline wetted = wetted_part(body.section);
  body.x = {wetted.front().x, wetted.back().x};
  body.draft = nearest_keel(body.section);
}

/// Returns the yaw that it leaves out.
double move_plan(Body &body, const Sextet &displacement)
{
  const Position shift{displacement[rigid::surge], displacement[rigid::sway]};
  const double yaw = displacement[rigid::yaw];
  body.y = {body.y.begin + shift.y, body.y.end + shift.y};
  for (Position &point : body.outline)
    point = point + shift;
  if (std::abs(yaw) < least_yaw || !body.section.empty() || !body.draft.is_constant())
    return yaw;

  if (body.outline.empty())
    body.outline = polygon_of({body.x, body.y});
  const Frame turned{body.centre + shift, unit_vector(yaw)};
  for (Position &point : body.outline)
    point = turned.to_global(point - turned.origin);
  body.x = bounds(body.outline).x;
  body.y = bounds(body.outline).y;
  return 0;
}
} // namespace

Statics::Statics(const Setting &setting, std::size_t index)
    : setting(setting), body(setting.bodies[index]), solid(setting, body),
      restraints(setting, index), rest_buoyancy(buoyancy({}).forces)
{
}

Potential Statics::buoyancy(const Sextet &displacement) const
{
  Potential sum;
  sum.add(setting.density * setting.gravity, solid.hydrostatics(displacement));
  return sum;
}

Potential Statics::operator()(const Sextet &displacement) const
{
  Potential sum = restraints(displacement);
  sum.add(1, buoyancy(displacement));
  return sum;
}

double Statics::small(std::size_t motion) const
{
  return 1e-4 * body.draft(body.x.middle()) /
         (rigid::turns(motion) ? std::max(body.x.length(), body.y.length()) : 1);
}

SextetMatrix Statics::buoyant_stiffness() const
{
  return differentiate(*this, {}, [&](const Sextet &at) { return buoyancy(at).forces; });
}

SextetMatrix Statics::stiffness(const Sextet &displacement) const
{
  return differentiate(*this, displacement, [&](const Sextet &at) { return (*this)(at).forces; });
}

Sextet Statics::whole_load(const Sextet &displacement, const Loads::OnBody &load) const
{
  if (setting.dimension == 3)
    return Sextet(load.force, load.moments).add(1, rest_buoyancy);

  // A section's only moment is the one about the middle of its waterline.
  Loads::OnBody whole = load;
  add_load(body, Attitude(body, {}), 1, rest_buoyancy, whole);
  const Pose pose(body, displacement);
  Sextet forces = pose.work(pose({body.x.middle(), 0}), {whole.force[0], whole.force[2]});
  forces[rigid::pitch] -= whole.moment;
  return forces;
}

double Statics::metacentric_height(std::size_t motion) const
{
  // The body is free to heave, so it turns about the middle of its waterplane.
  const SextetMatrix matrix = buoyant_stiffness();
  const double coupling = matrix[motion][rigid::heave];
  return (matrix[motion][motion] - coupling * coupling / matrix[rigid::heave][rigid::heave]) /
         rest_buoyancy[rigid::heave];
}

Sextet Statics::guess_added_mass() const
{
  // A half disc or so, and the water that is squeezed out from under the keel. The numbers are
  // fitted to linear theory in long waves: for boxes of 2 by 0.5 and 0.6 by 0.2 depths, and in
  // three dimensions for a barge of 3 by 1.5 by 0.4 depths.
  const double length = body.x.length(), width = body.y.length();
  const double draft = body.draft(body.x.middle()), density = setting.density;
  const double depth = setting.depth({body.x.middle(), body.y.middle()}), gap = depth - draft;
  const double sideways = density * pi / 2 * draft * draft * std::sqrt(depth / gap);
  const auto upward = [&](double span) { return density * span * (0.3 + span / (12 * gap)); };
  if (setting.dimension == 2)
    return Sextet::in_plane(sideways, length * upward(length),
                            density * std::pow(length, 4) * (0.0125 + length / (720 * gap)));

  const double heave = rest_buoyancy[rigid::heave] / (density * setting.gravity * draft) *
                       upward(std::min(length, width)) * std::max(length, width) /
                       std::hypot(length, width);
  const auto tilting = [&](double span)
  { return heave * span * span / 12 * (0.14 + 0.85 * span / (length + width)); };
  return {{sideways * width, sideways * length, heave},
          {tilting(width), tilting(length),
           sideways * (std::pow(length, 3) + std::pow(width, 3)) / 15}};
}

Sextet Statics::natural_frequencies() const
{
  const SextetMatrix matrix = stiffness();
  const Sextet own = restraints.inertia(), added = guess_added_mass();
  Sextet frequencies;
  for (const std::size_t motion : rigid::motions)
    if (const double square = matrix[motion][motion] / (own[motion] + added[motion]);
        body.freedoms[motion].is_free && square > 1e-8 * setting.gravity / setting.depth_scale)
      frequencies[motion] = std::sqrt(square);
  return frequencies;
}

double move_rest(Setting &setting, std::size_t index, const Sextet &displacement)
{
  Body &body = setting.bodies[index];
  if (displacement.is_zero())
    return 0;
  const Attitude attitude(body, displacement);
  for (Line &line : setting.lines)
    if (line.body == index)
    {
      const auto [x, y, z] = attitude({line.fairlead.x, line.fairlead.y, line.fairlead_height});
      line.fairlead = {x, y};
      line.fairlead_height = z;
    }

  const bool is_section = setting.dimension == 2;
  const double pitch = displacement[rigid::pitch];
  move_section(body, Sextet::in_plane(displacement[rigid::surge], displacement[rigid::heave],
                                      is_section ? pitch : 0));
  const double lacking = is_section ? 0
                                    : std::max(std::abs(move_plan(body, displacement)),
                                               std::hypot(displacement[rigid::roll], pitch));

  body.centre = {attitude.centre[0], attitude.centre[1]};
  body.centre_height = attitude.centre[2];
  if (displacement[rigid::heave] != 0 || pitch != 0)
    body.displaced_mass = setting.density * Solid(setting, body).volume();
  for (const std::size_t motion : rigid::motions)
    body.freedoms[motion].settlement += displacement[motion];
  return lacking;
}
} // namespace pontoon
