#include "shapes/surface/overlaps.h"

#include <functional>

namespace pontoon
{
namespace
{
/// The pieces into which the facets of a solid cut a facet.
std::vector<Corners> cut_by(const Facet &facet, const FacetTree &other, double margin,
                            std::vector<Corners> pieces)
{
  const auto spread = [](const auto &corners, const Plane &plane)
  {
    std::pair range{HUGE_VAL, -HUGE_VAL};
    for (const Vector3 &corner : corners)
      range = {std::min(range.first, plane.height_of(corner)),
               std::max(range.second, plane.height_of(corner))};
    return range;
  };
  const auto plane_of = [](const Facet &own) {
    return Plane{normalized(area_of(own)), dot(normalized(area_of(own)), own[0])};
  };

  for (const std::size_t index : other.meeting(Box::round(facet).widened(margin)))
  {
    const Facet &knife = other.facets()[index];
    if (const auto [low, high] = spread(knife, plane_of(facet)); low > margin || high < -margin)
      continue;
    const Plane blade = plane_of(knife);
    for (std::size_t i = 0, count = pieces.size(); i < count; ++i)
      if (const auto [low, high] = spread(pieces[i], blade);
          low < -margin && high > margin &&
          Box::round(pieces[i]).distance_to(Box::round(knife)) <= margin)
      {
        pieces.push_back(part_below(pieces[i], blade.turned_over()));
        pieces[i] = part_below(pieces[i], blade);
      }
  }
  return pieces;
}

} // namespace

bool add_uncovered(const Facet &facet, const std::vector<Cover> &covers, double margin,
                   Facets &facets, Facets *covered)
{
  std::vector<Corners> pieces{Corners(facet.begin(), facet.end())};
  for (const Cover &cover : covers)
    pieces = cut_by(facet, *cover.solid, margin, std::move(pieces));
  Facets outside;
  for (const Corners &piece : pieces)
    add_polygon(piece, outside);
  const auto is_covered = [&](const Facet &piece)
  {
    return norm(area_of(piece)) > 0 &&
           std::any_of(covers.begin(), covers.end(),
                       [&](const Cover &cover)
                       {
                         return cover.solid->encloses(beside(piece, margin)) ||
                                (cover.takes_flush &&
                                 cover.solid->encloses(beside(piece, -margin)));
                       });
  };
  const auto end = std::stable_partition(outside.begin(), outside.end(), std::not_fn(is_covered));
  if (covered != nullptr)
    covered->insert(covered->end(), end, outside.end());
  if (end == outside.end())
    facets.push_back(facet);
  else
    std::copy_if(outside.begin(), end, std::back_inserter(facets),
                 [](const Facet &piece) { return norm(area_of(piece)) > 0; });
  return end == outside.end();
}

Vector3 beside(const Facet &facet, double distance)
{
  return 0.3179 * facet[0] + 0.3511 * facet[1] + 0.331 * facet[2] +
         distance * normalized(area_of(facet));
}
} // namespace pontoon
