#include "bodies/hull/contacts.h"

#include "base/constants.h"
#include "base/limits.h"

#include <fmt/core.h>

namespace pontoon
{
namespace
{
/// A body has left by an open edge when this many times the share of its room is left. The cells
/// before it would otherwise shrink for nothing.
constexpr double open_edge_caution = 10;

/// A plan is felt at its outermost points in this many directions.
constexpr int n_directions = 16;

/// The widest gap that any direction leaves between two convex shapes; negative if they overlap.
double separation(const Polygon &one, const Polygon &other)
{
  double widest = -HUGE_VAL;
  const auto try_across = [&](Position direction)
  {
    if (norm(direction) == 0)
      return;
    const Frame frame{{}, 1 / norm(direction) * direction};
    const Interval a = bounds(one, frame).x, b = bounds(other, frame).x;
    widest = std::max({widest, a.begin - b.end, b.begin - a.end});
  };
  try_across({1, 0});
  for (const Polygon *shape : {&one, &other})
    for (std::size_t i = 0; i < shape->size(); ++i)
    {
      const Position edge = (*shape)[(i + 1) % shape->size()] - (*shape)[i];
      if (bounds(*shape).y.length() > 0)
        try_across({-edge.y, edge.x});
    }
  try_across({0, bounds(one).y.length()});
  return widest;
}

void add_deck_edge(const Body &body, const Hull &hull, std::vector<Vector3> &points)
{
  if (hull.section.empty())
    for (const Position &corner : outline_of(hull))
      points.push_back({corner.x, corner.y, body.freeboard.value_or(0)});
  else
    for (const double y : {hull.y.begin, hull.y.end})
      for (const Position &top : {hull.section.front(), hull.section.back()})
        points.push_back({top.x, y, body.freeboard.value_or(std::max(top.y, 0.))});
}
} // namespace

Contacts::Contacts(const Setting &setting, bool may_ground)
    : setting(setting), may_ground(may_ground)
{
  const auto moves = [](const Body &body) { return body.motion != Motion::fixed; };
  if (std::none_of(setting.bodies.begin(), setting.bodies.end(), moves))
    return;
  list_shores();
  for (const Body &body : setting.bodies)
  {
    Envelope &envelope = envelopes.emplace_back(Envelope{Solid(setting, body).keel, HUGE_VAL, {}});
    for (const auto &[x, y, z] : envelope.points)
      envelope.clearance = std::min(envelope.clearance, setting.depth({x, y}) + z);
    for (const Hull &hull : body.hulls)
      if (hull.pierces())
        add_deck_edge(body, hull, envelope.points);
      else if (hull.immersion == Hull::Immersion::clear)
        for (const double y : {hull.y.begin, hull.y.end})
          for (const Position &point : hull.section)
            envelope.points.push_back({point.x, y, point.y});
  }
  const std::vector<Polygon> plans = plans_at(std::vector<SixDof>(envelopes.size()));
  for (std::size_t body = 0; body < envelopes.size(); ++body)
    envelopes[body].rooms = rooms_of(body, plans);
}

void Contacts::list_shores()
{
  const Basin &basin = setting.basin;
  const Interval x = basin.x(), y = basin.y();
  std::vector<Polygon> outlines = basin.outlines;
  if (outlines.empty())
    outlines.push_back(polygon_of({x, y}));
  for (const Polygon &outline : outlines)
  {
    const Polyline border =
        setting.dimension == 2
            ? Polyline{{x.begin, 0}, {x.begin, 0}, {x.end, 0}, {x.end, 0}}
            : simplify(closed(outline), [&](Position) { return 1e-2 * setting.depth_scale; });
    for (std::size_t i = 1; i < border.size(); i += setting.dimension == 2 ? 2 : 1)
    {
      const Position a = border[i - 1], b = border[i];
      if (a.x == b.x && (a.x == x.begin || a.x == x.end))
        shores.push_back({a, b, a.x == x.begin ? "left" : "right",
                          (a.x == x.begin ? basin.left_end : basin.right_end) == End::open});
      else if (a.y == b.y && (a.y == y.begin || a.y == y.end))
        shores.push_back({a, b, a.y == y.begin ? "near" : "far", basin.sides == End::open});
      else
        shores.push_back({a, b, "basin's", false});
    }
  }
}

std::vector<Polygon> Contacts::plans_at(const std::vector<SixDof> &displacements) const
{
  std::vector<Polygon> plans(envelopes.size());
  for (std::size_t body = 0; body < envelopes.size(); ++body)
  {
    const Attitude attitude(setting.bodies[body], displacements[body]);
    Polyline points;
    for (const Vector3 &rest : envelopes[body].points)
      points.push_back({attitude(rest)[0], attitude(rest)[1]});
    const int count = setting.dimension == 3 ? n_directions : 2;
    for (int i = 0; i < count; ++i)
      plans[body].push_back(
          *std::max_element(points.begin(), points.end(),
                            [way = unit_vector(2 * pi * i / count)](Position a, Position b)
                            { return dot(way, a) < dot(way, b); }));
  }
  return plans;
}

std::vector<double> Contacts::rooms_of(std::size_t body, const std::vector<Polygon> &plans) const
{
  std::vector<double> rooms;
  if (!roams(setting.bodies[body]))
    return rooms;
  for (const Shore &shore : shores)
    rooms.push_back(separation(plans[body], {shore.from, shore.to}));
  for (const Polygon &other : plans)
    rooms.push_back(separation(plans[body], other));
  return rooms;
}

std::optional<Contacts::Contact> Contacts::find_bed(std::size_t index, const Attitude &attitude,
                                                    double share) const
{
  const Body &body = setting.bodies[index];
  if (may_ground && floats(body))
    return {};
  const double margin = share * envelopes[index].clearance;
  const bool feels_ahead = roams(body) && !setting.basin.depth.is_constant();
  for (const Vector3 &rest : envelopes[index].points)
  {
    const auto [x, y, z] = attitude(rest);
    const double depth =
        feels_ahead ? std::min(setting.depth({x - margin, y}), setting.depth({x + margin, y}))
                    : setting.depth({x, y});
    if (depth + z >= margin)
      continue;
    if (!roams(body))
      return Contact{fmt::format("The keel of {} (x = {:.5g} to {:.5g}) touches the bed", body.name,
                                 body.x.begin, body.x.end),
                     "Give it a smaller draft or a smaller motion."};
    return Contact{fmt::format("The keel of {} touches the bed at x = {:.5g}", body.name, x),
                   "Give it a smaller draft, or hold it in deeper water with lines or springs."};
  }
  return {};
}

std::optional<Contacts::Contact> Contacts::find(const std::vector<SixDof> &displacements,
                                                double share) const
{
  const bool any_roams = std::any_of(setting.bodies.begin(), setting.bodies.end(), roams);
  const std::vector<Polygon> plans = any_roams ? plans_at(displacements) : std::vector<Polygon>();
  for (std::size_t index = 0; index < envelopes.size(); ++index)
  {
    const Body &body = setting.bodies[index];
    if (body.motion == Motion::fixed)
      continue;
    const Attitude attitude(body, displacements[index]);
    if (auto contact = find_bed(index, attitude, share))
      return contact;
    if (attitude.rows[2][2] < std::cos(limits::tilt))
      return Contact{fmt::format("{} capsizes: it has turned by {:.0f} degrees", body.name,
                                 limits::tilt * 180 / pi),
                     "Lower its Centre height, or give it a Drag coefficient or a Pitch damper."};

    // What has no room at rest is a wall that it slides along, or lies in a bay of its plan.
    const std::vector<double> rooms = rooms_of(index, plans);
    const double depth = setting.depth({attitude.centre[0], attitude.centre[1]});
    for (std::size_t i = 0; i < rooms.size(); ++i)
    {
      const bool is_shore = i < shores.size(), is_open = is_shore && shores[i].is_open;
      const double room = std::min(envelopes[index].rooms[i], depth);
      if (room < 1e-7 * depth ||
          rooms[i] >= std::min(share * (is_open ? open_edge_caution : 1), 0.5) * room)
        continue;
      if (is_open)
        return Contact{
            fmt::format("{} drifts out of the basin at its {} edge", body.name, shores[i].name),
            "Enlarge the basin, or hold the body with lines or springs."};
      return Contact{fmt::format("{} hits {}, with its centre at x = {:.5g}", body.name,
                                 is_shore ? fmt::format("the {} wall", shores[i].name)
                                          : setting.bodies[i - shores.size()].name,
                                 attitude.centre[0]),
                     "Leave more room, or hold it with stiffer lines or springs."};
    }
  }
  return {};
}
} // namespace pontoon
