#include "panels/plates.h"

#include "shapes/surface/overlaps.h"
#include "shapes/surface/seams.h"

namespace pontoon::panels
{
namespace
{
/// Two faces are a plate's if they are nearer than this share of the narrower one's width.
constexpr double thin = 0.2;

/// The mean normal of a flat patch is at least this long.
constexpr double flat = 0.999;

/// A lesser share of a face is rounding.
constexpr double least_share = 2e-3;

Plane plane_of(const Facets &facets)
{
  Vector3 normal{}, middle{};
  for (const Facet &facet : facets)
  {
    normal = normal + area_of(facet);
    middle = middle + norm(area_of(facet)) * middle_of(facet);
  }
  const double area = area_in(facets);
  return {1 / area * normal, dot(normal, middle) / (area * area)};
}

/// Returns whether any of it lies over the other.
bool oppose(Patch &patch, const Facets &other, double reach)
{
  const FacetTree prism(thickened(other, 2 * reach));
  Facets apart, opposed;
  for (const Facet &facet : patch.facets)
    add_uncovered(facet, {{&prism, false}}, 1e-4 * reach, apart, &opposed);
  if (area_in(opposed) <= least_share * area_in(patch.facets))
    return false;
  if (area_in(apart) < least_share * area_in(opposed))
  {
    opposed = patch.facets;
    apart.clear();
  }
  patch.facets = std::move(apart);
  patch.opposed.insert(patch.opposed.end(), opposed.begin(), opposed.end());
  return true;
}
} // namespace

void pair_plates(std::vector<Patch> &patches)
{
  const std::vector<Patch> whole = patches;
  std::vector<Plane> planes;
  std::vector<Box> boxes;
  for (const Patch &patch : whole)
  {
    planes.push_back(patch.facets.empty() ? Plane{} : plane_of(patch.facets));
    boxes.push_back(box_round(patch.facets));
  }

  Sets plates(patches.size());
  for (std::size_t i = 0; i < patches.size(); ++i)
    for (std::size_t j = 0; j < patches.size(); ++j)
      if (const double reach = thin * std::min(whole[i].width, whole[j].width);
          dot(planes[i].normal, planes[j].normal) < -flat &&
          std::abs(planes[i].offset + planes[j].offset) < reach &&
          boxes[i].distance_to(boxes[j]) < reach &&
          oppose(patches[i], whole[j].facets, 1.5 * reach))
        plates.join(i, j);
  for (const std::vector<std::size_t> &members : plates.members())
    for (const std::size_t member : members)
      patches[member].plate = members[0];
}
} // namespace pontoon::panels
