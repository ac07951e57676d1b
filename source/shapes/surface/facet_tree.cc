#include "shapes/surface/facet_tree.h"

// Boost 1.74 includes headers that it has itself deprecated.
#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>

namespace pontoon
{
namespace
{
namespace geometry = boost::geometry;
using Point = geometry::model::point<double, 3, geometry::cs::cartesian>;
using Entry = std::pair<geometry::model::box<Point>, std::size_t>;

Entry::first_type converted(const Box &box)
{
  return {{box.low[0], box.low[1], box.low[2]}, {box.high[0], box.high[1], box.high[2]}};
}

std::vector<Box> boxes_of(const Facets &facets)
{
  std::vector<Box> boxes(facets.size());
  std::transform(facets.begin(), facets.end(), boxes.begin(), Box::round<Facet>);
  return boxes;
}
} // namespace

struct BoxTree::Implementation
{
  geometry::index::rtree<Entry, geometry::index::linear<16>> tree;
};

BoxTree::BoxTree(const std::vector<Box> &boxes)
{
  std::vector<Entry> entries;
  entries.reserve(boxes.size());
  for (const Box &box : boxes)
    entries.emplace_back(converted(box), entries.size());
  implementation =
      std::make_shared<Implementation>(Implementation{{entries.begin(), entries.end()}});
}

std::vector<std::size_t> BoxTree::meeting(const Box &box) const
{
  std::vector<Entry> entries;
  implementation->tree.query(geometry::index::intersects(converted(box)),
                             std::back_inserter(entries));
  std::vector<std::size_t> indices(entries.size());
  std::transform(entries.begin(), entries.end(), indices.begin(),
                 [](const Entry &entry) { return entry.second; });
  std::sort(indices.begin(), indices.end());
  return indices;
}

FacetTree::FacetTree(Facets facets)
    : all(std::move(facets)), extent(box_round(all)), tree(boxes_of(all))
{
}

std::vector<FacetTree::Crossing> FacetTree::crossings(const Vector3 &point, std::size_t axis) const
{
  Box line{point, point};
  line.low[axis] = extent.low[axis];
  line.high[axis] = extent.high[axis];
  std::vector<Crossing> found;
  for (const std::size_t index : tree.meeting(line))
  {
    const Facet &facet = all[index];
    Vector3 shares;
    for (std::size_t i = 0; i < 3; ++i)
      shares[i] = cross(facet[(i + 1) % 3] - point, facet[(i + 2) % 3] - point)[axis];
    const auto [least, most] = std::minmax({shares[0], shares[1], shares[2]});
    const double sum = shares[0] + shares[1] + shares[2];
    if (least * most >= 0 && std::abs(sum) > 1e-12 * norm(area_of(facet)))
      found.push_back({index,
                       dot(shares, Vector3{facet[0][axis], facet[1][axis], facet[2][axis]}) / sum,
                       sum > 0});
  }
  std::sort(found.begin(), found.end(),
            [](const Crossing &a, const Crossing &b) { return a.place < b.place; });
  return found;
}

bool FacetTree::encloses(const Vector3 &point) const
{
  // Round numbers would put the rays through edges.
  const Vector3 aside = point + 1e-9 * extent.size() * Vector3{0.377, 0.613, -0.829};
  int votes = 0;
  for (const std::size_t axis : {0, 1})
  {
    int before = 0, after = 0;
    for (const Crossing &crossing : crossings(aside, axis))
      (crossing.place < aside[axis] ? before : after) += crossing.leaves ? 1 : -1;
    votes += (before < 0 ? 1 : 0) + (after > 0 ? 1 : 0);
  }
  return votes > 2;
}

std::optional<std::size_t> FacetTree::nearest(const Vector3 &point, double reach) const
{
  std::optional<std::size_t> best;
  for (const std::size_t index : tree.meeting(Box{point, point}.widened(reach)))
    if (const double distance = norm(nearest_on(all[index], point) - point); distance <= reach)
    {
      reach = distance;
      best = index;
    }
  return best;
}
} // namespace pontoon
