#include "bodies/forces/stream_drag.h"

#include "base/constants.h"
#include "bodies/forces/vortex_drag.h"
#include "bodies/hull/surface.h"
#include "bodies/multibody/pose.h"

namespace pontoon
{
namespace
{
constexpr int strips_per_side = 8;

/// In deep water: of a barge, and of a hull without sharp edges.
constexpr double sharp_coefficient = 1;
constexpr double round_coefficient = 0.6;

/// Of the depth. With this a long hull near the bed has 2.8 times its drag in deep water.
constexpr double fullest_draft = 0.9;

/// The axes of the smallest rectangle round a plan. They turn with a body that has yawed to rest.
Frame axes_of(const Polygon &outline)
{
  Frame best;
  const auto area = [&](const Frame &frame)
  {
    const Rectangle box = bounds(outline, frame);
    return box.x.length() * box.y.length();
  };
  double least = area(best);
  const std::size_t stride = 1 + outline.size() / 200;
  for (std::size_t i = stride; i < outline.size(); i += stride)
    if (const Position way = outline[i] - outline[i - 1]; norm(way) > 0)
      if (const Frame frame{{}, 1 / norm(way) * way}; area(frame) < (1 - 1e-4) * least)
        least = area(best = frame);
  return best;
}
} // namespace

StreamDrag::StreamDrag(const Setting &setting, std::size_t body, Medium medium)
    : Element(body, {}), stream(medium == Medium::air ? setting.wind : setting.current),
      coefficient(medium == Medium::air ? setting.bodies[body].wind_coefficient
                                        : setting.bodies[body].current_coefficient)
{
  // The areas are those of the body as it is drawn, so that it still balances once laid to rest.
  const Body &own = setting.bodies[body];
  const double rise = own.freedoms[rigid::heave].settlement;
  if (medium == Medium::air)
  {
    Hull whole = own.hulls.front();
    whole.outline = own.hulls.size() == 1 ? whole.outline : outline_of(own);
    const double foot = std::max(-greatest_draft(own), 0.);
    add_slab(setting, whole, {rise + foot, rise + own.wind_height});
  }
  else
    for (const Hull &hull : own.hulls)
      if (hull.immersion != Hull::Immersion::clear)
      {
        const double trim = setting.dimension == 2 ? own.freedoms[rigid::pitch].settlement : 0;
        Polyline side = tall_outline(hull);
        std::transform(side.begin(), side.end(), side.begin(),
                       Pose(own, SixDof::only(rigid::pitch, -trim)));
        const Interval z = bounds(side).y;
        add_slab(setting, hull, {z.begin, hull.pierces() ? rise : z.end});
      }
  at_rest = load({Attitude(own, {}), {}, {}});
}

void StreamDrag::add_slab(const Setting &setting, const Hull &hull, Interval z)
{
  if (!(z.length() > 0))
    return;
  if (setting.dimension == 2)
  {
    strips.push_back({{hull.x.middle(), 0, z.middle()}, {1, 0, 0}, z.length()});
    return;
  }
  const Polygon outline = outline_of(hull);
  const Frame frame = axes_of(outline);
  const auto [x, y] = bounds(outline, frame);
  const Vector3 along{frame.x_axis.x, frame.x_axis.y, 0}, across{-along[1], along[0], 0};
  for (int i = 0; i < strips_per_side; ++i)
  {
    const double share = (i + 0.5) / strips_per_side, part = z.length() / strips_per_side;
    const Position side = frame.to_global({x.begin + share * x.length(), y.middle()}),
                   front = frame.to_global({x.middle(), y.begin + share * y.length()});
    strips.push_back({{side.x, side.y, z.middle()}, across, part * x.length()});
    strips.push_back({{front.x, front.y, z.middle()}, along, part * y.length()});
  }

  // A low wall has the added mass of a half disc on each unit of its length, and a tall one that of
  // a disc on each unit of its height.
  const double longer = std::max(x.length(), y.length());
  slants.emplace_back(along, pi / 2 * z.length() * (x.length() - y.length()) /
                                 (1 / z.length() + 2 / longer));
}

SixDof StreamDrag::load(const Kinematics::OfBody &at) const
{
  // The models have the drag of a body that moves through still water. This one is bounded, so
  // that it fades with the stream and does not count that twice.
  const double most = 2 * norm(stream.velocity);
  const auto level = [](const Vector3 &v) { return Vector3{v[0], v[1], 0}; };
  SixDof sum;
  for (const Strip &strip : strips)
  {
    const Vector3 point = at(strip.middle), normal = normalized(level(at.turned(strip.normal)));
    const Vector3 past = level(stream.velocity - at.velocity_at(point));
    const Vector3 force = stream.density * coefficient / 2 * strip.area *
                          std::min(norm(past), most) * dot(past, normal) * normal;
    sum.add(1, {force, cross(point - at.centre, force)});
  }
  for (const auto &[length, excess] : slants)
  {
    const Vector3 along = normalized(level(at.turned(length)));
    sum[rigid::yaw] -= (coefficient > 0 ? stream.density : 0) * excess *
                       dot(stream.velocity, along) * cross(along, stream.velocity)[2];
  }
  return sum;
}

void StreamDrag::add_forces(const Kinematics &at, const double * /*state*/, ForceSum &forces) const
{
  // The load at rest counts as a weight does, so that a body at rest has the least energy.
  const SixDof now = load(at[body]);
  forces.energy -= dot(at_rest, at[body].displacement);
  forces.add(body, 1, at_rest);
  forces.add_loss(at, body, 1, at[body].work_at_centre(now.along(), now.about()).add(-1, at_rest));
}

double current_coefficient_of(const Setting &setting, const Body &body)
{
  const auto is_sharp = [](double drag) { return drag > 0.35; };
  const double deep = is_sharp(drag_from_shape(body)) ? sharp_coefficient : round_coefficient;
  if (setting.basin.is_bottomless)
    return deep;

  // An estimate of the blockage. It counts as far as the way round the hull's straight part is
  // longer than that under it.
  const double draft = std::max(greatest_draft(body), 0.);
  double share = std::min(draft / setting.depth({body.x.middle(), body.y.middle()}), fullest_draft);
  if (const Hull &hull = body.hulls.front(); setting.dimension == 3 && !setting.spans_basin(hull))
  {
    const auto [length, width] = plan_size(body);
    const double straight =
        is_sharp(upright_edge_drag(hull)) ? std::max(length, width) : std::abs(length - width);
    share *= straight > 0 ? 1 / (1 + std::pow(2 * draft / straight, 2)) : 0;
  }
  return deep / std::pow(1 - share * share / 2, 2);
}
} // namespace pontoon
