#include "mechanics/contacts.h"

#include "base/constants.h"
#include "base/limits.h"
#include "mechanics/statics.h"
#include "shapes/section.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace pontoon
{
namespace
{
/// Over an uneven bed a hull is felt at this many points.
constexpr int n_pieces = 64;

/// A body has left by an open end when this many times the share of its room is left. The cells
/// before it would otherwise shrink for nothing.
constexpr double open_end_caution = 10;

Interval span(const Polyline &points, const Pose &pose)
{
  Interval x{HUGE_VAL, -HUGE_VAL};
  for (const Position &point : points)
    x = {std::min(x.begin, pose(point).x), std::max(x.end, pose(point).x)};
  return x;
}
} // namespace

Contacts::Contacts(const Setting &setting) : setting(setting)
{
  const auto moves = [](const Body &body) { return body.motion != Motion::fixed; };
  if (std::none_of(setting.bodies.begin(), setting.bodies.end(), moves))
    return;
  for (const Body &body : setting.bodies)
  {
    const Polyline tall = tall_outline(body);
    const Path wetted(wetted_part(tall));
    Outline outline{
        simplify(wetted.points(), [&](Position) { return 1e-4 * wetted.length(); }), HUGE_VAL, {}};
    for (int i = 0; i < n_pieces && !setting.basin.depth.is_constant(); ++i)
      outline.points.push_back(wetted.at(wetted.length() * i / n_pieces));
    for (const Position &point : outline.points)
      outline.clearance = std::min(outline.clearance, setting.depth({point.x}) + point.y);
    for (const Position &top : {tall[1], tall.end()[-2]})
      outline.points.push_back({top.x, body.freeboard.value_or(std::max(top.y, 0.))});
    outline.x = bounds(outline.points).x;
    outlines.push_back(std::move(outline));
  }
  order.resize(outlines.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](std::size_t a, std::size_t b)
            { return outlines[a].x.begin < outlines[b].x.begin; });
}

std::optional<Contacts::Contact> Contacts::find_bed(std::size_t index, const Pose &pose,
                                                    double share) const
{
  const Body &body = setting.bodies[index];
  const double margin = share * outlines[index].clearance;
  const bool feels_ahead = roams(body) && !setting.basin.depth.is_constant();
  for (const Position &rest : outlines[index].points)
  {
    const Position point = pose(rest);
    const double depth =
        feels_ahead ? std::min(setting.depth({point.x - margin}), setting.depth({point.x + margin}))
                    : setting.depth({point.x});
    if (depth + point.y >= margin)
      continue;
    if (!roams(body))
      return Contact{fmt::format("The keel of {} (x = {:.5g} to {:.5g}) touches the bed", body.name,
                                 body.x.begin, body.x.end),
                     "Give it a smaller draft or a smaller motion."};
    return Contact{fmt::format("The keel of {} touches the bed at x = {:.5g}", body.name, point.x),
                   "Give it a smaller draft, or hold it in deeper water with lines or springs."};
  }
  return {};
}

std::optional<Contacts::Contact> Contacts::find(const std::vector<Triple> &displacements,
                                                double share) const
{
  // The basin's ends count as the first and the last neighbour.
  const Basin &basin = setting.basin;
  const Body *before = nullptr;
  double edge = basin.x().begin, rest_edge = edge;
  const auto meets = [&](const Body *next, double now, double at_rest) -> std::optional<Contact>
  {
    const Body *body = before != nullptr && (next == nullptr || roams(*before)) ? before : next;
    const Body *other = body == before ? next : before;
    const bool is_open =
        other == nullptr && (before == nullptr ? basin.left_end : basin.right_end) == End::open;
    if (body == nullptr || !roams(*body) ||
        now - edge >= std::min(share * (is_open ? open_end_caution : 1), 0.5) *
                          std::min(at_rest - rest_edge, setting.depth({now})))
      return {};
    const char *end = before == nullptr ? "left" : "right";
    if (is_open)
      return Contact{fmt::format("{} drifts out of the basin at its {} end", body->name, end),
                     "Lengthen the basin, or hold the body with lines or a Surge spring."};
    return Contact{fmt::format("{} hits {} at x = {:.5g}", body->name,
                               other != nullptr ? other->name : fmt::format("the {} wall", end),
                               now),
                   "Leave more room, or hold it with stiffer lines or a Surge spring."};
  };

  for (const std::size_t index : order)
  {
    const Body &body = setting.bodies[index];
    const Pose pose(body, displacements[index]);
    if (auto contact = body.motion == Motion::fixed ? std::nullopt : find_bed(index, pose, share))
      return contact;
    if (std::abs(displacements[index][plane::pitch]) > limits::pitch)
      return Contact{fmt::format("{} capsizes: it has turned by {:.0f} degrees", body.name,
                                 limits::pitch * 180 / pi),
                     "Lower its Centre height, or give it a Drag coefficient or a Pitch damper."};
    const Interval x = roams(body) ? span(outlines[index].points, pose) : outlines[index].x;
    if (auto contact = meets(&body, x.begin, outlines[index].x.begin))
      return contact;
    before = &body;
    edge = x.end;
    rest_edge = outlines[index].x.end;
  }
  return meets(nullptr, basin.x().end, basin.x().end);
}
} // namespace pontoon
