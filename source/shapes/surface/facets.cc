#include "shapes/surface/facets.h"

namespace pontoon
{
double Box::distance_to(const Box &other) const
{
  Vector3 gaps;
  for (std::size_t axis = 0; axis < 3; ++axis)
    gaps[axis] = std::max({low[axis] - other.high[axis], other.low[axis] - high[axis], 0.});
  return norm(gaps);
}

double area_in(const Facets &facets)
{
  double area = 0;
  for (const Facet &facet : facets)
    area += norm(area_of(facet));
  return area;
}

Box box_round(const Facets &facets)
{
  Box box;
  for (const Facet &facet : facets)
    for (const Vector3 &corner : facet)
      box.include(corner);
  return box;
}

Corners part_below(const Corners &corners, const Plane &plane)
{
  Corners part;
  part.reserve(corners.size() + 1);
  bool has_any = false;
  for (std::size_t i = 0; i < corners.size(); ++i)
  {
    const Vector3 &a = corners[i], &b = corners[(i + 1) % corners.size()];
    const double from = plane.height_of(a), to = plane.height_of(b);
    has_any = has_any || from < 0;
    if (from <= 0)
      part.push_back(a);

    // The same sum for either sense, so that two neighbours get the very same point.
    if (from * to < 0)
      part.push_back(from < 0 ? a + from / (from - to) * (b - a) : b + to / (to - from) * (a - b));
  }
  return has_any ? part : Corners();
}

Facets part_below(const Facets &facets, const Plane &plane)
{
  Facets parts;
  for (const Facet &facet : facets)
  {
    const Corners part = part_below(Corners(facet.begin(), facet.end()), plane);
    for (std::size_t i = 2; i < part.size(); ++i)
      parts.push_back({part[0], part[i - 1], part[i]});
  }
  return parts;
}

void add_polygon(const Corners &corners, Facets &facets)
{
  Corners left = corners;
  left.erase(std::unique(left.begin(), left.end()), left.end());
  Vector3 normal{};
  for (std::size_t i = 2; i < left.size(); ++i)
    normal = normal + area_of({left[0], left[i - 1], left[i]});

  const auto holds = [&](const Facet &ear, const Vector3 &point)
  {
    for (std::size_t i = 0; i < 3; ++i)
      if (point == ear[i] || dot(area_of({ear[i], ear[(i + 1) % 3], point}), normal) < 0)
        return false;
    return true;
  };

  // Ears are cut off. One that crosses itself has none in the end, and loses any corner.
  for (std::size_t i = 0, tries = 0; left.size() >= 3; i %= left.size())
  {
    const std::size_t tip = (i + 1) % left.size();
    const Facet ear{left[i], left[tip], left[(i + 2) % left.size()]};
    if (++tries > left.size() ||
        (dot(area_of(ear), normal) > 0 &&
         std::none_of(left.begin(), left.end(),
                      [&](const Vector3 &point) { return holds(ear, point); })))
    {
      facets.push_back(ear);
      left.erase(left.begin() + tip);
      tries = tries > left.size() + 1 ? tries : 0;
    }
    else
      ++i;
  }
}

Facets doubled(Facets facets, const Plane &plane)
{
  for (std::size_t i = 0, count = facets.size(); i < count; ++i)
    facets.push_back(
        {plane.mirrored(facets[i][0]), plane.mirrored(facets[i][2]), plane.mirrored(facets[i][1])});
  return facets;
}

Vector3 nearest_on(const Vector3 &from, const Vector3 &to, const Vector3 &point)
{
  const Vector3 run = to - from;
  const double along = dot(point - from, run), whole = dot(run, run);
  return along <= 0 ? from : along >= whole ? to : from + along / whole * run;
}

Vector3 nearest_on(const Facet &facet, const Vector3 &point)
{
  const Vector3 area = area_of(facet);
  bool is_over = dot(area, area) > 0;
  Vector3 best = facet[0];
  for (std::size_t i = 0; i < 3; ++i)
  {
    const Vector3 &from = facet[i], &to = facet[(i + 1) % 3];
    is_over = is_over && dot(cross(to - from, point - from), area) >= 0;
    if (const Vector3 own = nearest_on(from, to, point); norm(own - point) < norm(best - point))
      best = own;
  }
  return is_over ? point - dot(point - facet[0], area) / dot(area, area) * area : best;
}

double volume_in(const Facets &facets, std::size_t axis)
{
  const double start = axis == 2 ? 0 : box_round(facets).middle()[axis];
  double volume = 0;
  for (const Facet &facet : facets)
    volume += area_of(facet)[axis] * (middle_of(facet)[axis] - start);
  return volume;
}
} // namespace pontoon
