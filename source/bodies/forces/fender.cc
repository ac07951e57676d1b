#include "bodies/forces/fender.h"

#include "bodies/hull/hull.h"
#include "bodies/multibody/inertia.h"

namespace pontoon
{
namespace
{
/// An edge faces a fender if its normal has at least this share of the fender's direction.
constexpr double least_facing = 0.3;

/// The force has a kink where the hull touches or leaves. The step across it has this share of the
/// one in which a swing keeps its energy, and steps grow by the second share of the time from
/// there. So they change gently, as the records' interpolation needs.
constexpr double kink_share = 0.06;
constexpr double step_growth = 0.25;

/// Of gravity: the acceleration that is allowed for in the time to close a gap. Steps that have so
/// small a share of that time are safe at thirty times as much.
constexpr double closing_acceleration = 0.05;

/// Of the depth: a hull that moves less than this against a fender rests on it.
constexpr double least_motion = 1e-9;

using Edge = std::array<Position, 2>;

Position inward_of(const Edge &edge)
{
  const Position way = edge[1] - edge[0];
  return 1 / norm(way) * Position{-way.y, way.x};
}

struct Nearest
{
  double distance = HUGE_VAL, depth = HUGE_VAL;
  Position inward;
};

/// Beyond the ends of an open chain the depth is that under the last edge's line.
Nearest nearest_of(const std::vector<Edge> &edges, Position point, bool is_open)
{
  Nearest best;
  for (const Edge &edge : edges)
  {
    const double share = nearest_share(edge[0], edge[1], point);
    const Position offset = point - between(edge[0], edge[1], share);
    if (dot(offset, offset) >= best.distance * best.distance)
      continue;
    const Position inward = inward_of(edge);
    best = {norm(offset), dot(offset, inward), inward};
    const bool is_end = is_open && ((share == 0 && &edge == &edges.front()) ||
                                    (share == 1 && &edge == &edges.back()));
    if ((share == 0 || share == 1) && !is_end && best.distance > 0)
    {
      best.depth = best.depth > 0 ? best.distance : -best.distance;
      best.inward = 1 / best.depth * offset;
    }
  }
  return best;
}

std::vector<Edge> edges_of(const Polyline &points, std::optional<Position> facing)
{
  std::vector<Edge> edges;
  for (std::size_t i = 1; i < points.size(); ++i)
    if (const Edge edge{points[i - 1], points[i]};
        norm(edge[1] - edge[0]) > 0 && (!facing || dot(inward_of(edge), *facing) > least_facing))
      edges.push_back(edge);
  return edges;
}

double steepest_slope(const Fender &fender)
{
  double steepest = 0;
  for (std::size_t i = 1; i < fender.curve.size(); ++i)
  {
    const Position rise = fender.curve[i] - fender.curve[i - 1];
    steepest = std::max(steepest, std::abs(rise.y / rise.x));
  }
  return steepest;
}

struct Pressed
{
  double reaction = 0, energy = 0;
};

/// Past the end of its curve a fender is as stiff as it ever was.
Pressed press(const Polyline &curve, double steepest, double depth)
{
  Pressed result;
  for (std::size_t i = 0; i < curve.size() && depth > curve[i].x; ++i)
  {
    const bool is_last = i + 1 == curve.size();
    const Position rise = is_last ? Position{1, steepest} : curve[i + 1] - curve[i];
    const double way = is_last ? depth - curve[i].x : std::min(depth - curve[i].x, rise.x);
    result.reaction = curve[i].y + rise.y / rise.x * way;
    result.energy += (curve[i].y + result.reaction) / 2 * way;
  }
  return result;
}
} // namespace

HullSide::HullSide(const Setting &setting, const Body &body, const Vector3 &point,
                   const Vector3 &direction)
{
  double least = HUGE_VAL;
  for (const Hull &hull : body.hulls)
  {
    // The plan has all of a hull with upright sides, but for its keel.
    const bool is_solid = setting.dimension == 3;
    const Position facing{is_solid && hull.section.empty() ? 0 : direction[0], direction[2]};
    Edges own_section = edges_of(tall_outline(hull), facing), own_plan;
    if (is_solid)
      own_plan = edges_of(closed(hull.section.empty() ? outline_of(hull)
                                                      : polygon_of({overall_length(hull), hull.y})),
                          {});
    const double distance = std::min(nearest_of(own_section, {point[0], point[2]}, true).distance,
                                     nearest_of(own_plan, in_plan(point), false).distance);
    if (distance < least)
    {
      least = distance;
      section = std::move(own_section);
      plan = std::move(own_plan);
    }
  }
}

HullSide::Depth HullSide::operator()(const Vector3 &point) const
{
  const Nearest side = nearest_of(section, {point[0], point[2]}, true),
                top = nearest_of(plan, in_plan(point), false);
  return side.depth < top.depth ? Depth{side.depth, {side.inward.x, 0, side.inward.y}}
                                : Depth{top.depth, {top.inward.x, top.inward.y, 0}};
}

double greatest_reaction(const Fender &fender, double compression)
{
  double greatest = press(fender.curve, steepest_slope(fender), compression).reaction;
  for (const Position &point : fender.curve)
    greatest = std::max(greatest, point.x < compression ? point.y : 0);
  return greatest;
}

FenderElement::FenderElement(const Setting &setting, std::size_t index)
    : Element(setting.fenders[index].body, setting.fenders[index].base), setting(setting),
      fender(setting.fenders[index]), index(index),
      side(setting, setting.bodies[body], fender.position, fender.direction),
      steepest(steepest_slope(fender))
{
  // The water's inertia would only slow it.
  const Kinematics rest(setting);
  const Contact touch = contact(rest, nullptr);
  double mobility = 0;
  for (const Carrier on : {Carrier(body), base})
    if (on)
    {
      const SixDof work = rest[on].work(touch.point, touch.inward),
                   masses = Inertia(setting.bodies[*on]).diagonal();
      for (const std::size_t k : rigid::motions)
        mobility += setting.bodies[*on].freedoms[k].is_free ? work[k] * work[k] / masses[k] : 0;
    }
  frequency = std::sqrt(mobility * steepest / fender.spacing);
}

FenderElement::Contact FenderElement::contact(const Kinematics &at, const double *state) const
{
  const Vector3 point = at[base](fender.position);
  const Vector3 on_hull = at[body].rest + at[body].turned_back(point - at[body].centre);
  const auto [depth, inward] = side(on_hull);
  const auto [reaction, energy] = press(fender.curve, steepest, depth);
  Contact result{point, on_hull, depth, reaction, energy, inward, {}};
  if (state == nullptr || fender.friction == 0)
    return result;
  const Vector3 shift = on_hull - Vector3{state[0], state[1], state[2]};
  const Vector3 shear = shift - dot(shift, inward) * inward;
  if (const double size = norm(shear); size > 0)
    result.friction = std::min(steepest, fender.friction * result.reaction / size) * shear;
  return result;
}

void FenderElement::add_forces(const Kinematics &at, const double *state, ForceSum &forces) const
{
  const Contact now = contact(at, state);
  forces.energy += now.energy / fender.spacing;
  for (const auto &[on, sign] : {std::pair(Carrier(body), 1), {base, -1}})
  {
    forces.add(on, sign * now.reaction / fender.spacing,
               at[on].work(now.point, at[body].turned(now.inward)));
    forces.add_loss(at, on, sign / fender.spacing,
                    at[on].work(now.point, at[body].turned(now.friction)));
  }
}

void FenderElement::add_bounds(const Kinematics &at, Bounds &bounds) const
{
  if (const Contact now = contact(at, nullptr); now.compression >= 0)
    bounds.add_spring(at, body, base, now.point, steepest / fender.spacing);
}

double FenderElement::longest_step(const Kinematics &at, double radians) const
{
  if (frequency == 0)
    return HUGE_VAL;
  const Contact now = contact(at, nullptr);
  const double way = std::abs(now.compression), pressed = radians / frequency;
  const double speed =
      std::abs(dot(at[body].turned(now.inward),
                   at[base].velocity_at(now.point) - at[body].velocity_at(now.point)));
  const double steady = (way + least_motion * setting.depth_scale) / speed;
  const double near = std::min(pressed, kink_share * pressed + step_growth * steady);
  if (now.compression >= 0)
    return near;
  const double closing =
      way / std::sqrt(speed * speed + closing_acceleration * setting.gravity * way);
  return std::max(near, kink_share * pressed + step_growth * closing);
}

void FenderElement::report(const Kinematics &at, const double *state,
                           Connections &connections) const
{
  const Contact now = contact(at, state);
  connections.fenders[index] = {at[body].turned(now.reaction * now.inward + now.friction),
                                now.reaction, now.compression};
}

std::vector<double> FenderElement::first_state(const Kinematics &at) const
{
  const Vector3 point = contact(at, nullptr).on_hull;
  return {point.begin(), point.end()};
}

void FenderElement::end_step(const Kinematics &at, double *state) const
{
  const Contact now = contact(at, state);
  const Vector3 stuck = now.on_hull - 1 / steepest * now.friction;
  std::copy(stuck.begin(), stuck.end(), state);
}
} // namespace pontoon
