#include "shapes/surface/seams.h"

#include "shapes/surface/facet_tree.h"

#include <cstdint>
#include <map>
#include <numeric>

namespace pontoon
{
std::vector<Seam> seams_of(const Facets &facets)
{
  const Box box = box_round(facets);
  const double per_length = 1e6 / box.size();
  const auto key_of = [&](const Vector3 &point)
  {
    std::uint64_t key = 0;
    for (std::size_t axis = 0; axis < 3; ++axis)
      key = key << 21U | std::uint64_t((point[axis] - box.low[axis]) * per_length + 0.371);
    return key;
  };

  struct Key
  {
    std::pair<std::uint64_t, std::uint64_t> ends;
    bool ascends;
    std::size_t seam;
  };
  std::vector<Seam> seams;
  std::vector<Key> keys;
  for (std::size_t facet = 0; facet < facets.size(); ++facet)
    for (std::size_t i = 0; i < 3; ++i)
    {
      seams.push_back({facets[facet][i], facets[facet][(i + 1) % 3], facet});
      const std::uint64_t from = key_of(seams.back().from), to = key_of(seams.back().to);
      keys.push_back({std::minmax(from, to), from < to, keys.size()});
    }
  std::sort(keys.begin(), keys.end(), [](const Key &a, const Key &b) { return a.ends < b.ends; });

  for (auto first = keys.begin(), end = first; first != keys.end(); first = end)
  {
    end = std::find_if(first, keys.end(), [&](const Key &key) { return key.ends != first->ends; });
    if (end - first != 2 || first->ends.first == first->ends.second)
      continue;
    Seam &one = seams[first[0].seam], &other = seams[first[1].seam];
    if (one.facet == other.facet)
      continue;
    one.neighbour = other.facet;
    other.neighbour = one.facet;
    one.agrees = other.agrees = first[0].ascends != first[1].ascends;
  }
  return seams;
}

void bridge_gaps(std::vector<Seam> &seams, double reach)
{
  std::vector<Seam *> open;
  std::vector<Box> boxes;
  for (Seam &seam : seams)
    if (!seam.neighbour)
    {
      open.push_back(&seam);
      boxes.push_back(Box::round(std::array{seam.from, seam.to}));
    }
  const BoxTree tree(boxes);
  for (Seam *seam : open)
    for (const double share : {1e-4, 1e-3, 1e-2, 0.1, 1.})
    {
      const Vector3 middle = seam->middle();
      seam->gap = share * reach;
      for (const std::size_t index : tree.meeting(Box{middle, middle}.widened(seam->gap)))
        if (const Seam &other = *open[index];
            other.facet != seam->facet &&
            dot(other.to - other.from, seam->from - seam->to) > other.length() * seam->length() / 2)
          if (const double gap = norm(nearest_on(other.from, other.to, middle) - middle);
              gap < seam->gap)
          {
            seam->gap = gap;
            seam->neighbour = other.facet;
          }
      if (seam->neighbour)
        break;
    }
}

Facets thickened(const Facets &sheet, double thickness)
{
  std::map<Vector3, Vector3> normals;
  for (const Facet &facet : sheet)
    for (const Vector3 &corner : facet)
      normals[corner] = normals[corner] + area_of(facet);
  const auto off = [&](const Vector3 &corner, double side)
  {
    const Vector3 &normal = normals[corner];
    return corner + side * thickness / (2 * norm(normal) + 1e-300) * normal;
  };
  Facets plate;
  for (const Facet &facet : sheet)
    plate.insert(plate.end(), {{off(facet[0], 1), off(facet[1], 1), off(facet[2], 1)},
                               {off(facet[0], -1), off(facet[2], -1), off(facet[1], -1)}});
  for (const Seam &seam : seams_of(sheet))
    if (!seam.neighbour)
      add_polygon({off(seam.to, 1), off(seam.from, 1), off(seam.from, -1), off(seam.to, -1)},
                  plate);
  return plate;
}

Sets::Sets(std::size_t count) : earlier(count)
{
  std::iota(earlier.begin(), earlier.end(), 0);
}

std::size_t Sets::first_of(std::size_t member)
{
  while (earlier[member] != member)
    member = earlier[member] = earlier[earlier[member]];
  return member;
}

void Sets::join(std::size_t one, std::size_t other)
{
  const std::size_t a = first_of(one), b = first_of(other);
  earlier[std::max(a, b)] = std::min(a, b);
}

std::vector<std::vector<std::size_t>> Sets::members()
{
  std::vector<std::vector<std::size_t>> sets;
  std::vector<std::size_t> places(earlier.size());
  for (std::size_t member = 0; member < earlier.size(); ++member)
  {
    if (first_of(member) == member)
    {
      places[member] = sets.size();
      sets.emplace_back();
    }
    sets[places[first_of(member)]].push_back(member);
  }
  return sets;
}
} // namespace pontoon
