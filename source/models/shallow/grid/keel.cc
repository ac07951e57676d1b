#include "models/shallow/grid/keel.h"

#include "models/shallow/grid/grid.h"

#include <cmath>

namespace pontoon::shallow
{
Keel::Keel(const Body &body)
    : body(body), pieces{{body.x, body.hulls.front().draft}}, x{pieces.front().x.begin,
                                                                pieces.back().x.end},
      lever(-(larger(draft(body.x.begin), 0) + larger(draft(body.x.end), 0)) / 4 -
            body.centre_height)
{
}

double Keel::draft(double at) const
{
  double deepest = -HUGE_VAL;
  for (const Piece &piece : pieces)
    if (piece.x.contains(std::clamp(at, x.begin, x.end)))
      deepest = larger(deepest, piece.draft(at));
  return deepest;
}

bool Keel::is_submerged() const
{
  return std::all_of(pieces.begin(), pieces.end(),
                     [](const Piece &piece) { return piece.draft.bounds(piece.x).begin > 0; });
}

std::vector<Keel::Slice> Keel::slices(const Setting &setting, double shift, double size) const
{
  const auto depth = [&](double at) { return setting.depth({at + shift}); };
  std::vector<Slice> result;
  for (Index p = 0; p < pieces.size(); ++p)
  {
    const Profile &own = pieces[p].draft;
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

Keel::Slice Keel::end(const Setting &setting, double shift, Index face, Slice next) const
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
} // namespace pontoon::shallow
