#include "models/potential/mesh/slides.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

namespace pontoon::potential
{
unsigned int Slides::waterline_node(std::size_t index, unsigned int side, double y)
{
  const Hull &shape = hulls.at(index).shape;
  const Rectangle line{{hulls[index].sides.at(side).x(0), hulls[index].sides[side].x(0)}, shape.y};
  std::map<double, unsigned int> &nodes = waterlines[{index, side}];
  if (nodes.empty())
    for (unsigned int node = 0; node < surface.size(); ++node)
      if (line.distance(surface.positions[node]) < 1e-7 * shape.x.length())
        nodes[surface.positions[node].y] = node;
  if (nodes.empty())
    throw InputError("Geometry",
                     fmt::format("The mesh has no node on the waterline of {} at x = {:.8g}.",
                                 hulls[index].body.name, line.x.begin));

  const auto next = nodes.lower_bound(y);
  if (next == nodes.begin() ||
      (next != nodes.end() && next->first - y < y - std::prev(next)->first))
    return next->second;
  return std::prev(next)->second;
}

void Slides::add(std::size_t place, const Following::Slide &slide, double y)
{
  const unsigned int node = waterline_node(slide.body, slide.side, y);
  const Side &side = hulls[slide.body].sides[slide.side];
  if (!hulls[slide.body].slides(slide.side))
    return;

  // Points on one plane of the mesh share a guide, whatever the round-off.
  const auto rounded = [](double value) { return std::round(1e12 * value); };
  const auto [entry, is_new] = numbers.try_emplace(
      {node, rounded(slide.height / side.anchor().y), rounded(slide.per_level)}, guides.size());
  if (is_new)
    guides.push_back(
        {&side,
         slide.body,
         node,
         static_cast<unsigned int>(surface.size() + plates.at_side(slide.body, slide.side)),
         slide.per_level,
         {side.x(slide.height), slide.height},
         side.x(slide.height) - side.track(slide.height).x});
  shares.add(place, first_guide() + entry->second, slide.share);
}

void Slides::add(std::size_t place, bool is_x, std::size_t body, const Roamer::Shares &own)
{
  has_roamers = true;
  const Body &moving = hulls[body].body;
  const Position arm = own.lever - Position{moving.centre.x, moving.centre_height};
  shares.add(place, per_body * body, is_x ? own.surge : 0);
  shares.add(place, per_body * body + 1, is_x ? own.turn.x * arm.y : -own.turn.y * arm.x);
  shares.add(place, per_body * body + 2, is_x ? own.turn.x * arm.x : own.turn.y * arm.y);
}

Pose Slides::pose_of(const Guide &guide, const double *shape) const
{
  Pose pose = poses[guide.body];
  pose.centre.y += shape[guide.lift];
  return pose;
}

std::optional<double> Slides::follow(Guide &guide, const double *shape) const
{
  // Its z is that of a node on the hull, which has the rest of its motion from the body.
  const Pose pose = pose_of(guide, shape);
  const Interval ends = hulls[guide.body].ends;
  const Position lever = hulls[guide.body].lever(guide.rest, guide.per_level > 0);
  const Position arm = pose.turned(lever - pose.rest), turn = arm - (lever - pose.rest);
  const double rise = pose.centre.y - pose.rest.y, held = 1 - guide.per_level;
  const double gain = guide.per_level * (shape[guide.level] - rise) + held * turn.y;

  // Newton's method, which has nothing to do without a pitch.
  guide.height = guide.rest.y + gain;
  for (int iteration = 0; iteration < 20; ++iteration)
  {
    const Side::Track track = guide.side->track(guide.height);
    const Position point = pose.turned(Position{track.x + guide.offset, guide.height} - pose.rest);
    const Position tangent = pose.turned({track.slope, 1});
    const double excess = pose.rest.y + point.y - guide.rest.y - gain;
    if (!(tangent.y > 0))
      break;
    guide.slope = tangent.x / tangent.y;
    if (std::abs(excess) < 1e-12 * ends.length())
    {
      guide.per_pitch = point.y - held * arm.y + guide.slope * (point.x - held * arm.x);
      return point.x - guide.slope * excess - (guide.rest.x - pose.rest.x) - held * turn.x;
    }
    guide.height -= excess / tangent.y;
  }
  return {};
}

bool Slides::update(const double *shape)
{
  if (empty())
    return true;
  amounts.clear();
  for (std::size_t body = 0; body < hulls.size(); ++body)
  {
    const double *movers = shape + surface.size();
    const Pose &pose = poses[body] = plates.pose(body, movers);
    amounts.insert(amounts.end(), {plates.gather(body, movers)[rigid::surge], pose.sine,
                                   -pose.sine * pose.sine / (1 + pose.cosine)});
  }
  bool is_found = true;
  for (Guide &guide : guides)
  {
    const std::optional<double> shift = follow(guide, shape);
    amounts.push_back(shift.value_or(0));
    is_found = is_found && shift;
  }
  return is_found;
}

void Slides::add_shifts(double *values) const
{
  shares.apply(amounts.data(), values);
}

void Slides::add_leans(double *values) const
{
  work.assign(first_guide(), 0.);
  for (const Guide &guide : guides)
  {
    // A line of the mesh that is lower on the side takes less of the surface's slope.
    const double anchor = guide.side->anchor().y;
    double lean = 0;
    for (const double share : {0.25, 0.5, 0.75, 1.})
    {
      const Position tangent = poses[guide.body].turned(
          {guide.side->track(anchor + share * (guide.height - anchor)).slope, 1});
      if (const double own = share * tangent.x / tangent.y; std::abs(own) > std::abs(lean))
        lean = own;
    }
    work.push_back(lean);
  }
  shares.apply(work.data(), values);
}

void Slides::add_velocities(const double *shape_rates, double *values) const
{
  if (empty())
    return;
  const double *movers = shape_rates + surface.size();
  work.clear();
  for (std::size_t body = 0; body < hulls.size(); ++body)
  {
    const Sextet rates = plates.gather(body, movers);
    const double surge = rates[rigid::surge], pitch = rates[rigid::pitch];
    work.insert(work.end(), {surge, poses[body].cosine * pitch, -poses[body].sine * pitch});
  }
  for (const Guide &guide : guides)
  {
    const Sextet rates = plates.gather(guide.body, movers);
    work.push_back(guide.slope * guide.per_level *
                       (shape_rates[guide.level] - rates[rigid::heave] - shape_rates[guide.lift]) +
                   guide.per_pitch * rates[rigid::pitch]);
  }
  shares.apply(work.data(), values);
}

void Slides::add_shape_forces(const double *forces, double *result) const
{
  if (empty())
    return;
  work.assign(amounts.size(), 0.);
  shares.apply_transposed(forces, work.data());
  double *movers = result + surface.size();
  for (std::size_t body = 0; body < hulls.size(); ++body)
  {
    const double *own = &work[per_body * body];
    plates.add(body, 1,
               Sextet::in_plane(own[0], 0, poses[body].cosine * own[1] - poses[body].sine * own[2]),
               movers);
  }
  for (std::size_t i = 0; i < guides.size(); ++i)
  {
    const Guide &guide = guides[i];
    const double force = work[first_guide() + i], lifting = guide.slope * guide.per_level;
    result[guide.level] += force * lifting;
    result[guide.lift] -= force * lifting;
    plates.add(guide.body, force, Sextet::in_plane(0, -lifting, guide.per_pitch), movers);
  }
}
} // namespace pontoon::potential
