#include "response/bilges.h"

#include "base/constants.h"
#include "bodies/forces/vortex_drag.h"
#include "bodies/hull/hull.h"
#include "bodies/hull/spine.h"
#include "models/potential/terms/slip.h"
#include "panels/patches.h"

namespace pontoon::response
{
namespace
{
/// As in Pot, round a keel; and along all the edges of a hull file.
constexpr double pieces_round_keel = 12, pieces_of_edges = 16;

/// Lesser edges of a hull file are left out, by their share of the loss of the greatest.
constexpr double least_share = 0.02;
constexpr std::size_t most_lines = 48;

/// Two edges are one line if they turn by less than this.
constexpr double greatest_turn = 0.6;

using Line = std::vector<Vector3>;

double length_of(const Line &line)
{
  double length = 0;
  for (std::size_t i = 1; i < line.size(); ++i)
    length += norm(line[i] - line[i - 1]);
  return length;
}

void add_line(Line line, double radius, int family, double coefficient,
              std::vector<SheddingLine> &all)
{
  if (const double resistance = coefficient * radius / 2 * length_of(line); resistance > 0)
    all.push_back({{0, std::move(line), radius, family}, resistance});
}

/// The rectangle between the two points of a section that lie furthest toward its lower corners.
Polygon footprint_of(const Hull &hull)
{
  if (hull.section.empty())
    return outline_of(hull);
  const Polyline wetted = wetted_outline(hull);
  const Rectangle box = bounds(wetted);
  const auto furthest = [&](double side)
  {
    const Position toward{side * box.y.length(), -box.x.length() / 2};
    return std::max_element(wetted.begin(), wetted.end(),
                            [&](Position a, Position b) { return dot(a, toward) < dot(b, toward); })
        ->x;
  };
  return polygon_of({{furthest(-1), furthest(1)}, hull.y});
}

void add_upright_edges(const Setting &setting, const Hull &hull, double scale,
                       std::vector<SheddingLine> &all)
{
  const double half_breadth = std::min(hull.x.length(), hull.y.length()) / 2;
  for (const Position &corner :
       upright_edge_drag(hull) > 0 ? potential::corners_of(outline_of(hull)) : Polyline())
  {
    const double draft = std::min(hull.draft(corner.x), setting.depth_scale);
    add_line({{corner.x, corner.y, -draft}, {corner.x, corner.y, 0}}, std::min(draft, half_breadth),
             1, scale * upright_edge_drag(hull), all);
  }
}

void add_keyed(const Setting &setting, const Hull &hull, double scale,
               std::vector<SheddingLine> &all)
{
  const double half_breadth = std::min(hull.x.length(), hull.y.length()) / 2;
  const auto draft_at = [&](Position at)
  {
    return -underside(hull, between(at, {hull.x.middle(), hull.y.middle()}, 1e-6))
                .value_or(-hull.draft(at.x));
  };
  const Polygon footprint = footprint_of(hull);
  const double longest = Path(closed(footprint)).length() / pieces_round_keel;
  for (const Path &side : bilge_drag(hull) > 0 && signed_area(footprint) > 0
                              ? split_at_corners(footprint)
                              : std::vector<Path>())
    for (long i = 0, count = std::max(std::lround(side.length() / longest), 1L); i < count; ++i)
    {
      const Path piece(side.part(side.length() * i / count, side.length() * (i + 1) / count));
      Line line;
      for (int j = 0; j <= 4; ++j)
      {
        const Position at = piece.at(piece.length() * j / 4);
        line.push_back({at.x, at.y, -draft_at(at)});
      }
      const double draft = -line[2][2];
      add_line(line,
               std::min({draft, half_breadth,
                         hull.stands_on_bed ? HUGE_VAL : setting.depth_scale - draft}),
               0, scale * bilge_drag(hull), all);
    }
  add_upright_edges(setting, hull, scale, all);
}

/// Edges that follow each other.
struct Chain
{
  Line line;
  double radius, angle;

  /// Its loss at a given speed of the water, but for a factor.
  double loss() const { return angle * radius * length_of(line); }
};

std::vector<Chain> chains_of(const std::vector<panels::Patch> &patches, double gap)
{
  std::vector<Chain> chains;
  for (std::size_t index = 0; index < patches.size(); ++index)
  {
    // Each edge is one of both its patches.
    std::vector<panels::Edge> left;
    std::copy_if(patches[index].edges.begin(), patches[index].edges.end(), std::back_inserter(left),
                 [&](const panels::Edge &edge)
                 { return edge.kind == panels::Edge::Kind::convex && edge.neighbour > index; });
    while (!left.empty())
    {
      Chain &chain = chains.emplace_back(
          Chain{{left.back().from, left.back().to}, left.back().scale, left.back().angle});
      left.pop_back();
      for (const bool is_forward : {true, false})
      {
        const auto follows = [&](const panels::Edge &edge)
        {
          const Vector3 &start = is_forward ? edge.from : edge.to,
                        &end = is_forward ? edge.to : edge.from;
          return norm(start - chain.line.back()) < gap &&
                 dot(normalized(end - start),
                     normalized(chain.line.back() - chain.line.end()[-2])) >
                     std::cos(greatest_turn);
        };
        for (auto next = left.begin();
             (next = std::find_if(left.begin(), left.end(), follows)) != left.end();
             left.erase(next))
          chain.line.push_back(is_forward ? next->to : next->from);
        std::reverse(chain.line.begin(), chain.line.end());
      }
    }
  }
  return chains;
}

/// Into pieces of one length.
std::vector<Line> divided(const Line &line, long count)
{
  const double length = length_of(line) / count;
  std::vector<Line> pieces{{line[0]}};
  double room = length;
  for (std::size_t i = 1; i < line.size(); ++i)
  {
    while (norm(line[i] - pieces.back().back()) > room + 1e-6 * length)
    {
      const Vector3 cut = pieces.back().back() + room * normalized(line[i] - pieces.back().back());
      if (room > 1e-6 * length)
        pieces.back().push_back(cut);
      pieces.push_back({cut});
      room = length;
    }
    room -= norm(line[i] - pieces.back().back());
    pieces.back().push_back(line[i]);
  }
  return pieces;
}

/// For a hull with one waterline, as in Pot: round it, where its ribs reach furthest out and down.
bool add_turn_of_bilge(const Setting &setting, const Hull &hull, double scale,
                       std::vector<SheddingLine> &all)
{
  constexpr int n_ribs = 48;
  const Spine spine(*hull.surface);
  Line line;
  double radius = HUGE_VAL;
  for (int rib = 0; rib <= n_ribs; ++rib)
  {
    const double station = (rib % n_ribs + 1e-3) / n_ribs;
    const Polyline profile = spine.profile(station);
    if (profile.empty())
      return false;
    const Position toward{-profile.front().y, -bounds(profile).x.end};
    const Position corner =
        *std::max_element(profile.begin(), profile.end(),
                          [&](Position a, Position b) { return dot(a, toward) < dot(b, toward); });
    const Position place = spine.ray(station).to_global({corner.x, 0});
    if (const Vector3 point{place.x, place.y, corner.y};
        line.empty() || norm(point - line.back()) > 1e-6 * toward.x)
      line.push_back(point);
    if (rib == n_ribs / 4)
      radius = std::min({toward.x, -toward.y, setting.depth_scale - toward.x});
  }
  for (Line &piece : line.size() > 1 && !hull.stands_on_bed ? divided(line, pieces_round_keel)
                                                            : std::vector<Line>())
    add_line(std::move(piece), radius, 0, scale * bilge_drag(hull), all);
  add_upright_edges(setting, hull, scale, all);
  return true;
}

/// The body's coefficient is that of a right angle. The rim of a thin plate has two of them.
void add_meshed(const Hull &hull, double coefficient, std::vector<SheddingLine> &all)
{
  std::vector<Chain> chains = chains_of(panels::patches_of(hull.surface->wetted()),
                                        1e-3 * hull.surface->wetted_box().size());
  std::stable_sort(chains.begin(), chains.end(),
                   [](const Chain &a, const Chain &b) { return a.loss() > b.loss(); });
  while (chains.size() > most_lines ||
         (!chains.empty() && chains.back().loss() < least_share * chains[0].loss()))
    chains.pop_back();
  double length = 0;
  for (const Chain &chain : chains)
    length += length_of(chain.line);
  for (const Chain &chain : chains)
  {
    // The water goes round a ring in opposite senses on its opposite sides.
    const double bending = length_of(chain.line) / norm(chain.line.back() - chain.line.front());
    const long count = std::max(std::lround(pieces_of_edges * length_of(chain.line) / length),
                                bending > 3     ? 4L
                                : bending > 1.2 ? 2L
                                                : 1L);
    for (Line &piece : divided(chain.line, count))
    {
      const Vector3 run = piece.back() - piece.front();
      add_line(std::move(piece), chain.radius, std::abs(run[2]) > 0.7 * norm(run) ? 1 : 0,
               coefficient * chain.angle / (pi / 2), all);
    }
  }
}
} // namespace

std::vector<SheddingLine> shedding_lines(const Setting &setting, const Body &body)
{
  std::vector<SheddingLine> all;
  for (const Hull &hull : body.hulls)
  {
    if (body.drag_coefficient == 0 || hull.immersion == Hull::Immersion::clear)
      continue;
    const double scale = body.drag_coefficient / drag_from_shape(body);
    if (!hull.surface)
      add_keyed(setting, hull, scale, all);
    else if (hull.outline.empty() || !add_turn_of_bilge(setting, hull, scale, all))
      add_meshed(hull, body.drag_coefficient, all);
  }
  return all;
}
} // namespace pontoon::response
