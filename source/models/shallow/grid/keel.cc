#include "models/shallow/grid/keel.h"

#include "models/shallow/grid/grid.h"

#include "bodies/hull/hull.h"
#include "shapes/section.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <cmath>
#include <set>
#include <utility>

namespace pontoon::shallow
{
namespace
{
/// A side that is steeper than 35 degrees counts as a face. Pot's waterline slides as far down, so
/// both models find a keel dry at about the same level.
constexpr double face_lean = 1.43;

/// In depths: the height of the keel over open water, and the gap under one that stands on the bed.
constexpr double out_of_reach = 10;
constexpr double closed_gap = 1e-10;

/// A piece above the water that is shorter than this share of the body would only shorten the step.
constexpr double shortest_piece = 0.02;

Profile draft_of(const Hull &hull)
{
  return !hull.pierces() || hull.section.empty() || has_faces(hull.section)
             ? hull.draft
             : nearest_keel(hull.section, face_lean);
}

/// The hull with the lowest underside at x, if any is there.
std::optional<Index> lowest_hull(const Body &body, double x)
{
  std::optional<Index> lowest;
  for (Index k = 0; k < body.hulls.size(); ++k)
    if (body.hulls[k].x.contains(x) &&
        (!lowest || body.hulls[k].draft(x) > body.hulls[*lowest].draft(x)))
      lowest = k;
  return lowest;
}

/// Gives each short piece above the water to a neighbour of that kind, or drops it at an end.
void merge_short_pieces(std::vector<Keel::Piece> &pieces)
{
  const double least = shortest_piece * (pieces.back().x.end - pieces.front().x.begin);
  const auto is_clear = [&](Index k)
  { return k < pieces.size() && pieces[k].draft(pieces[k].x.middle()) < 0; };
  for (Index k = pieces.size(); k-- > 0;)
  {
    if (!is_clear(k) || pieces[k].x.length() >= least)
      continue;
    if (is_clear(k - 1))
      pieces[k - 1].x.end = pieces[k].x.end;
    else if (is_clear(k + 1))
      pieces[k + 1].x.begin = pieces[k].x.begin;
    else if (k > 0 && k + 1 < pieces.size())
      continue;
    pieces.erase(pieces.begin() + k);
  }
}

std::vector<Keel::Piece> pieces_of(const Setting &setting, const Body &body)
{
  std::set<double> ends;
  for (const Hull &hull : body.hulls)
    ends.insert({hull.x.begin, hull.x.end});
  std::vector<Keel::Piece> pieces;
  std::optional<Index> last;
  for (auto end = std::next(ends.begin()); end != ends.end(); ++end)
  {
    const Interval x{*std::prev(end), *end};
    const std::optional<Index> hull = lowest_hull(body, x.middle());
    if (!hull)
      pieces.push_back({x, -out_of_reach * setting.depth_scale});
    else if (hull == last)
      pieces.back().x.end = x.end;
    else
      pieces.push_back({x, draft_of(body.hulls[*hull]), *hull, body.hulls[*hull].stands_on_bed});
    last = hull;
  }
  merge_short_pieces(pieces);
  return pieces;
}
} // namespace

Keel::Keel(const Setting &setting, const Body &body)
    : setting(setting), body(body),
      pieces(pieces_of(setting, body)), x{pieces.front().x.begin, pieces.back().x.end},
      lever(-(larger(draft(body.x.begin), 0) + larger(draft(body.x.end), 0)) / 4 -
            body.centre_height)
{
}

double Keel::draft(const Piece &piece, double at) const
{
  return piece.stands_on_bed ? (1 - closed_gap) * setting.depth({at}) : piece.draft(at);
}

double Keel::draft(double at) const
{
  double deepest = -HUGE_VAL;
  for (const Piece &piece : pieces)
    if (piece.x.contains(std::clamp(at, x.begin, x.end)))
      deepest = larger(deepest, draft(piece, at));
  return deepest;
}

bool Keel::is_submerged() const
{
  return std::all_of(pieces.begin(), pieces.end(),
                     [](const Piece &piece) { return piece.draft.bounds(piece.x).begin > 0; });
}

std::vector<Keel::Slice> Keel::slices(double shift, double size) const
{
  const auto depth = [&](double at) { return setting.depth({at + shift}); };
  std::vector<Slice> result;
  for (Index p = 0; p < pieces.size(); ++p)
  {
    const auto own = [&](double at) { return draft(pieces[p], at); };
    const auto n = static_cast<Index>(larger(std::round(pieces[p].x.length() / size), 1));
    const double width = pieces[p].x.length() / n;
    for (Index i = 0; i < n; ++i)
    {
      const Interval cell{pieces[p].x.begin + i * width, pieces[p].x.begin + (i + 1) * width};
      result.push_back({cell.middle() - body.x.middle(), width, gauss_average(cell, depth),
                        gauss_average(cell, own), (depth(cell.end) - depth(cell.begin)) / width,
                        (own(cell.end) - own(cell.begin)) / width, p});
    }
  }
  return result;
}

Keel::Slice Keel::end(double shift, Index face, Slice next) const
{
  const double at = face == 0 ? x.begin : x.end;
  next.offset = at - body.x.middle();
  next.width = 0;
  next.depth = setting.depth({at + shift});
  next.draft = draft(at);
  return next;
}

std::vector<const Body *> bodies_in_order(const Setting &setting)
{
  std::vector<const Body *> bodies;
  bodies.reserve(setting.bodies.size());
  for (const Body &body : setting.bodies)
    bodies.push_back(&body);
  std::sort(bodies.begin(), bodies.end(),
            [](const Body *a, const Body *b) { return a->x.begin < b->x.begin; });
  return bodies;
}

std::vector<Interval> pools_between_keels(const Setting &setting)
{
  std::vector<Interval> pools{setting.basin.x()};
  for (const Body *body : bodies_in_order(setting))
  {
    const Interval x = Keel(setting, *body).x;
    pools.push_back({x.end, std::exchange(pools.back().end, x.begin)});
  }
  return pools;
}

void check_keels(const Setting &setting)
{
  const std::vector<Interval> pools = pools_between_keels(setting);
  const std::vector<const Body *> bodies = bodies_in_order(setting);
  for (Index b = 0; b < bodies.size(); ++b)
  {
    const Body &body = *bodies[b];
    const std::string key = body.name + "/Section file";
    for (Index k = 0; k < body.hulls.size(); ++k)
      if (body.hulls[k].immersion == Hull::Immersion::submerged)
        throw InputError(key, fmt::format("SGN and SV have no water over a hull, and {} is "
                                          "submerged. Make it a part of Basin/Depth, or choose "
                                          "Model = pot.",
                                          hull_name(body, k)));
    if (b > 0 && pools[b].length() <= 0)
      throw InputError(key, fmt::format("SGN and SV need open water between {} and {}, but one "
                                        "reaches over the other at x = {:g}. Move them apart.",
                                        bodies[b - 1]->name, body.name, pools[b].end));
    const Interval x{pools[b].end, pools[b + 1].begin};
    if (!Keel(setting, body).is_submerged() && setting.basin.depth.bounds(x).begin <= 0)
      throw InputError(key,
                       fmt::format("SGN and SV need water under all of {}, but it reaches over "
                                   "dry land. Let it end where the water stays.",
                                   body.name));
  }
}
} // namespace pontoon::shallow
