#include "panels/patches.h"

#include "base/constants.h"
#include "shapes/surface/seams.h"

#include <map>

namespace pontoon::panels
{
namespace
{
/// A lesser turn between two facets is part of a curve, as on a column of ten sides.
constexpr double sharp_angle = 37 * pi / 180;

constexpr double straight_angle = 3 * pi / 180;

/// Of the hull's size, the widest gap that two patches are joined across.
constexpr double widest_gap = 0.01;

/// A patch with less than this share of the area is a sliver, whose edges mean nothing.
constexpr double least_share = 1e-6;

/// The flow round the rim of a thin plate has this share of the plate's width as its scale.
constexpr double plate_scale = 0.125;

/// A curve is tight if its radius is under this share of its patch's thickness.
constexpr double tight_radius = 0.7;

using Key = std::array<long, 3>;

std::vector<Edge> straightened(const std::vector<Edge> &edges, double rounding)
{
  const auto key_of = [&](const Vector3 &point)
  {
    return Key{std::lround(point[0] / rounding), std::lround(point[1] / rounding),
               std::lround(point[2] / rounding)};
  };
  std::map<Key, std::size_t> starts, ends;
  for (std::size_t i = 0; i < edges.size(); ++i)
  {
    starts[key_of(edges[i].from)] = i;
    ends[key_of(edges[i].to)] = i;
  }

  std::vector<bool> is_taken(edges.size());
  std::vector<Edge> joined;
  for (std::size_t i = 0; i < edges.size(); ++i)
  {
    if (is_taken[i])
      continue;
    is_taken[i] = true;
    Edge &own = joined.emplace_back(edges[i]);
    const Vector3 direction = normalized(own.to - own.from);
    const auto extend = [&](const std::map<Key, std::size_t> &candidates, Vector3 Edge::*end)
    {
      for (auto next = candidates.find(key_of(own.*end)); next != candidates.end();
           next = candidates.find(key_of(own.*end)))
      {
        const Edge &other = edges[next->second];
        if (is_taken[next->second] || other.kind != own.kind || other.neighbour != own.neighbour ||
            dot(normalized(other.to - other.from), direction) < std::cos(straight_angle))
          break;
        is_taken[next->second] = true;
        own.*end = other.*end;
      }
    };
    extend(starts, &Edge::to);
    extend(ends, &Edge::from);
  }
  return joined;
}

double width_of(const Patch &patch)
{
  double border = 0;
  for (const Edge &edge : patch.edges)
    border += norm(edge.to - edge.from);

  // A tube has little border, and is as wide as its girth says.
  const Box box = box_round(patch.facets);
  const Vector3 sides = box.high - box.low;
  const double area = area_in(patch.facets);
  return std::min(2 * area / border, area / std::max({sides[0], sides[1], sides[2]}));
}

double thickness_of(const Patch &patch)
{
  const Box box = box_round(patch.facets);
  const Vector3 sides = box.high - box.low;
  return std::max(std::min({sides[0], sides[1], box.high[2] == 0 ? 2 * sides[2] : sides[2]}) / 2,
                  plate_scale * patch.width);
}

/// A fine mesh has very many seams on a tight curve, and one within each radius will do.
class TightCurves
{
public:
  void add(const Seam &seam, double radius, std::size_t patch)
  {
    const double side = std::exp2(std::floor(std::log2(radius)));
    const Vector3 middle = 1 / side * seam.middle();
    Edge &own = edges[{
        patch, side, {std::lround(middle[0]), std::lround(middle[1]), std::lround(middle[2])}}];
    if (norm(own.to - own.from) < seam.length())
      own = {seam.from, seam.to, Edge::Kind::rounded, 0, radius, patch};
  }

  void hand_to(std::vector<Patch> &patches) const
  {
    for (const auto &entry : edges)
      patches[entry.second.neighbour].edges.push_back(entry.second);
  }

private:
  std::map<std::tuple<std::size_t, double, Key>, Edge> edges;
};

/// The facets of a wetted hull, and how they meet.
class Joints
{
public:
  explicit Joints(const Facets &facets)
      : facets(facets), size(box_round(facets).size()), seams(seams_of(facets)),
        patch_of(facets.size())
  {
    for (Seam &seam : seams)
      if (is_waterline(seam))
        seam.neighbour = seam.facet;
    bridge_gaps(seams, widest_gap * size);
  }

  /// Those of slivers are empty.
  std::vector<Patch> smooth_patches()
  {
    Sets sets(facets.size());
    for (const Seam &seam : seams)
      if (seam.neighbour && angle_at(seam) < sharp_angle)
        sets.join(seam.facet, *seam.neighbour);
    std::vector<Patch> patches;
    const double area = area_in(facets);
    for (const std::vector<std::size_t> &members : sets.members())
    {
      Facets &own = patches.emplace_back().facets;
      for (const std::size_t facet : members)
      {
        own.push_back(facets[facet]);
        patch_of[facet] = patches.size() - 1;
      }
      if (area_in(own) < least_share * area)
        own.clear();
    }
    return patches;
  }

  void add_borders(std::vector<Patch> &patches) const
  {
    for (const Seam &seam : seams)
    {
      // An edge that is open lies against another body or on the bed.
      const std::size_t beyond = patch_of[seam.neighbour.value_or(seam.facet)];
      if (seam.length() > 0 && !patches[beyond].facets.empty() &&
          (!seam.neighbour || is_waterline(seam) || angle_at(seam) >= sharp_angle))
        patches[patch_of[seam.facet]].edges.push_back({seam.from, seam.to,
                                                       is_waterline(seam) ? Edge::Kind::waterline
                                                       : is_convex(seam)  ? Edge::Kind::convex
                                                                          : Edge::Kind::concave,
                                                       angle_at(seam), 0, beyond});
    }
    for (Patch &patch : patches)
    {
      patch.width = patch.facets.empty() ? 0 : width_of(patch);
      patch.thickness = patch.facets.empty() ? 0 : thickness_of(patch);
      patch.edges = straightened(patch.edges, 1e-6 * size);
    }
  }

  void add_tight_curves(std::vector<Patch> &patches) const
  {
    TightCurves curves;
    for (const Seam &seam : seams)
      if (const double angle = angle_at(seam);
          seam.neighbour > seam.facet && angle > 1e-3 && angle < sharp_angle && is_convex(seam))
      {
        const Patch &patch = patches[patch_of[seam.facet]];
        const double breadth = (norm(area_of(facets[seam.facet])) +
                                norm(area_of(facets[seam.neighbour.value_or(0)]))) /
                               seam.length();
        if (breadth / angle < tight_radius * patch.thickness)
          curves.add(seam, std::max(breadth / angle, plate_scale * patch.thickness),
                     patch_of[seam.facet]);
      }
    curves.hand_to(patches);
  }

private:
  static bool is_waterline(const Seam &seam) { return seam.from[2] == 0 && seam.to[2] == 0; }

  Vector3 turn_at(const Seam &seam) const
  {
    return cross(area_of(facets[seam.facet]), area_of(facets[seam.neighbour.value_or(seam.facet)]));
  }
  bool is_convex(const Seam &seam) const
  {
    return seam.neighbour && dot(turn_at(seam), seam.to - seam.from) >= 0;
  }

  double angle_at(const Seam &seam) const
  {
    return std::atan2(
        norm(turn_at(seam)),
        dot(area_of(facets[seam.facet]), area_of(facets[seam.neighbour.value_or(seam.facet)])));
  }

  const Facets &facets;
  const double size;
  std::vector<Seam> seams;
  std::vector<std::size_t> patch_of;
};
} // namespace

std::vector<Patch> patches_of(const Facets &wetted)
{
  Joints joints(wetted);
  std::vector<Patch> patches = joints.smooth_patches();
  joints.add_borders(patches);
  const double draft = -box_round(wetted).low[2];
  for (Patch &patch : patches)
    for (Edge &edge : patch.edges)
    {
      const auto [narrow, wide] = std::minmax(patch.width, patches[edge.neighbour].width);
      edge.scale = std::max(narrow, plate_scale * wide);
      if (edge.kind == Edge::Kind::waterline)
        edge.scale = std::min(edge.scale, draft);
    }
  joints.add_tight_curves(patches);
  return patches;
}
} // namespace pontoon::panels
