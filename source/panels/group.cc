#include "panels/group.h"

#include "panels/plates.h"
#include "shapes/surface/overlaps.h"

namespace pontoon::panels
{
namespace
{
/// Of a hull's breadth: how far it may be from its mirror image, and from a hull that it touches.
constexpr double tolerance = 5e-4;

/// A hull that comes within this share of the depth stands on the bed.
constexpr double footing = 2e-4;

/// The facets of a hull that are compared with its mirror image.
constexpr std::size_t most_samples = 4000;

/// A lid's points in a wavelength. The sloshing inside a hull is never shorter than the waves
/// outside.
constexpr double lid_points = 4;

struct TooMany
{
};

double breadth_of(const FacetTree &hull)
{
  const Vector3 sides = hull.box().high - hull.box().low;
  return std::min(sides[0], sides[1]);
}

bool is_image(const FacetTree &one, const FacetTree &other, const Plane &plane)
{
  const Facets &facets = one.facets();
  const double reach = tolerance * breadth_of(one);
  for (std::size_t i = 0; i < facets.size(); i += 1 + facets.size() / most_samples)
    for (const Vector3 &corner : facets[i])
      if (!other.nearest(plane.mirrored(0.6 * corner + 0.4 * middle_of(facets[i])), reach))
        return false;
  return true;
}

void move(WettedBody &body, Position shift)
{
  const Vector3 offset{shift.x, shift.y, 0};
  body.centre = body.centre + offset;
  for (Facet &facet : body.facets)
    for (Vector3 &corner : facet)
      corner = corner + offset;
  for (Bilge &bilge : body.bilges)
    for (Vector3 &point : bilge.line)
      point = point + offset;
}
} // namespace

Position Group::middle_of(const std::vector<WettedBody> &bodies)
{
  Polyline points;
  for (const WettedBody &body : bodies)
    for (const Facet &facet : body.facets)
      for (const Vector3 &corner : facet)
        points.push_back(in_plan(corner));
  const Frame frame{{}, unit_vector(bodies[0].heading)};
  const auto [x, y] = bounds(points, frame);
  return frame.to_global({x.middle(), y.middle()});
}

Group::Group(std::vector<WettedBody> bodies, double depth)
    : depth(depth), x_axis{std::cos(bodies[0].heading), std::sin(bodies[0].heading), 0}
{
  const Position middle = middle_of(bodies);
  for (WettedBody &body : bodies)
  {
    move(body, -1 * middle);
    for (Bilge &bilge : body.bilges)
      ports.bilges.emplace_back(std::move(bilge)).body = hulls.size();
    ports.centres.push_back(body.centre);

    const Box own = hulls.emplace_back(body.facets).box();
    box.include(own.low);
    box.include(own.high);
    hull_size = std::max(hull_size, own.size());
  }
  for (const FacetTree &hull : hulls)
    pair_plates(patches.emplace_back(patches_of(reached_by_water(hull))));
  stands_on_bed = box.low[2] < -(1 - footing) * depth;
  box.low[2] = std::max(box.low[2], -depth);

  for (const Plane &plane : {Plane{x_axis}, Plane{cross(along_axis(2), x_axis)}})
    if (std::optional<std::vector<std::size_t>> own = images_in(plane))
    {
      mirrors.push_back(plane);
      images.push_back(std::move(*own));
    }
}

Facets Group::reached_by_water(const FacetTree &hull) const
{
  const double margin = tolerance * breadth_of(hull), foot = (1 - footing) * depth;
  Facets facets;
  for (const Facet &facet : hull.facets())
  {
    std::vector<Cover> covers;
    for (const FacetTree &other : hulls)
      if (&other != &hull && other.box().distance_to(Box::round(facet)) < margin)
        covers.push_back({&other, false});
    add_uncovered(facet, covers, margin, facets);
  }
  if (hull.box().low[2] >= -foot)
    return facets;
  facets = part_below(facets, {{0, 0, -1}, foot});
  for (Facet &facet : facets)
    for (Vector3 &corner : facet)
      corner[2] = corner[2] < -(1 - 1e-9) * foot ? -depth : corner[2];
  return facets;
}

bool Group::is_made_by(const std::vector<WettedBody> &bodies) const
{
  if (bodies.size() != hulls.size())
    return false;
  const Position middle = middle_of(bodies);
  const auto is_same = [&](const Vector3 &given, const Vector3 &own) {
    return norm(given - Vector3{middle.x, middle.y, 0} - own) < 1e-7 * hull_size;
  };
  const auto are_same = [&](const auto &given, const auto &own)
  { return std::equal(given.begin(), given.end(), own.begin(), own.end(), is_same); };

  auto bilge = ports.bilges.begin();
  for (std::size_t i = 0; i < bodies.size(); ++i)
  {
    if (!is_same(bodies[i].centre, ports.centres[i]) ||
        bodies[i].facets.size() != hulls[i].facets().size() ||
        !std::equal(bodies[i].facets.begin(), bodies[i].facets.end(), hulls[i].facets().begin(),
                    are_same))
      return false;
    for (const Bilge &given : bodies[i].bilges)
      if (bilge == ports.bilges.end() || bilge->body != i || !are_same(given.line, (bilge++)->line))
        return false;
  }
  return bilge == ports.bilges.end();
}

std::optional<std::vector<std::size_t>> Group::images_in(const Plane &plane) const
{
  std::vector<std::size_t> found;
  for (const FacetTree &hull : hulls)
  {
    const auto other = std::find_if(hulls.begin(), hulls.end(),
                                    [&](const FacetTree &own) {
                                      return is_image(hull, own, plane) &&
                                             (&own == &hull || is_image(own, hull, plane));
                                    });
    if (other == hulls.end())
      return {};
    found.push_back(other - hulls.begin());
  }
  return found;
}

std::optional<std::vector<Panel>> Group::panels(double wavelength, double refinement,
                                                std::size_t most) const
try
{
  std::vector<Panel> all;
  for (std::size_t body = 0; body < hulls.size(); ++body)
  {
    const auto take = [&](std::vector<Piece> pieces, std::size_t patch)
    {
      all.emplace_back(std::move(pieces), body, patch);
      if (all.size() > most)
        throw TooMany();
    };
    cut_into_panels(patches[body], mirrors, x_axis,
                    {refinement, wavelength, hulls[body].box().size()}, take);
  }
  add_lid(wavelength, all);
  return all;
}
catch (const TooMany &)
{
  return {};
}

void Group::add_lid(double wavelength, std::vector<Panel> &panels) const
{
  const double spacing = wavelength / lid_points;
  const Frame frame{{}, in_plan(x_axis)};
  const auto [x, y] =
      bounds(polygon_of({{box.low[0], box.high[0]}, {box.low[1], box.high[1]}}), frame);
  for (long i = std::floor(x.begin / spacing); i * spacing < x.end; ++i)
    for (long j = std::floor(y.begin / spacing); j * spacing < y.end; ++j)
    {
      const Position place = frame.to_global(spacing * Position{i + 0.5, j + 0.5});
      const Vector3 point{place.x, place.y, -1e-6 * spacing};
      if (std::all_of(mirrors.begin(), mirrors.end(),
                      [&](const Plane &own) { return own.height_of(point) < 0; }) &&
          std::any_of(hulls.begin(), hulls.end(),
                      [&](const FacetTree &hull)
                      { return hull.encloses(point) && !hull.nearest(point, spacing / 4); }))
        panels.emplace_back(point, spacing * spacing);
    }
}

std::vector<Panel> Group::with_images(std::vector<Panel> panels) const
{
  for (std::size_t mirror = 0; mirror < mirrors.size(); ++mirror)
    for (std::size_t i = 0, count = panels.size(); i < count; ++i)
    {
      panels.push_back(panels[i].mirrored(mirrors[mirror]));
      panels.back().body = images[mirror][panels[i].body];
    }
  return panels;
}

std::optional<Vector3> Group::in_water(const Vector3 &point) const
{
  for (const FacetTree &hull : hulls)
  {
    const double reach = 2 * tolerance * breadth_of(hull);
    const Vector3 under = point - 1e-3 * reach * along_axis(2);
    if (const std::optional<std::size_t> index = hull.nearest(under, reach))
    {
      const Facet &facet = hull.facets()[*index];
      const Vector3 off = nearest_on(facet, under) + reach * normalized(area_of(facet));
      return Vector3{off[0], off[1], point[2]};
    }
    if (hull.encloses(under))
      return {};
  }
  return point;
}
} // namespace pontoon::panels
