#include "bodies/hydrostatics/solid.h"

#include "bodies/hull/surface.h"
#include "shapes/relief.h"
#include "shapes/section.h"

#include <boost/container/static_vector.hpp>

#include <map>

namespace pontoon
{
namespace
{
/// A keel is felt, and one that is a formula cut, at this many places along x.
constexpr int n_pieces = 64;

} // namespace

double heave_stiffness(const Setting &setting, const Body &body)
{
  return setting.density * setting.gravity * waterplane_area(body) +
         body.freedoms[rigid::heave].spring;
}

double resting_heave(const Setting &setting, const Body &body)
{
  return body.mass == body.displaced_mass
             ? 0
             : setting.gravity * (body.displaced_mass - body.mass) / heave_stiffness(setting, body);
}

Solid::Solid(const Setting &setting, const Body &body) : body(body)
{
  for (const Hull &hull : body.hulls)
    if (hull.surface)
      add_surface(hull);
    else if (hull.outline.empty())
      add_section(setting, hull);
    else
      add_plan(setting, hull);
}

void Solid::add_surface(const Hull &hull)
{
  facets.insert(facets.end(), hull.surface->facets().begin(), hull.surface->facets().end());

  // The lowest corner in each square of the plan.
  const double side = std::max(hull.x.length(), hull.y.length()) / n_pieces;
  std::map<std::pair<long, long>, Vector3> lowest;
  for (const Facet &facet : hull.surface->wetted())
    for (const Vector3 &corner : facet)
      if (corner[2] < 0)
      {
        Vector3 &own = lowest[{std::lround(corner[0] / side), std::lround(corner[1] / side)}];
        own = corner[2] < own[2] ? corner : own;
      }
  for (const auto &square : lowest)
    keel.push_back(square.second);
}

void Solid::add_plan(const Setting &setting, const Hull &hull)
{
  extrude(hull, tall_outline(hull).front().y);
  keel = rim;
  for (int i = 1; i < n_pieces / 4 && !setting.basin.depth.is_constant(); ++i)
    for (int j = 1; j < n_pieces / 4; ++j)
      if (const Position at{hull.x.begin + hull.x.length() * 4 * i / n_pieces,
                            hull.y.begin + hull.y.length() * 4 * j / n_pieces};
          encloses(hull.outline, at))
        keel.push_back({at.x, at.y, -hull.draft(at.x)});
}

void Solid::add_section(const Setting &setting, const Hull &hull)
{
  const Polyline outline = tall_outline(hull);
  const bool is_section = setting.dimension == 2, is_uneven = !setting.basin.depth.is_constant();
  draw_out(outline, is_section ? Interval{-0.5, 0.5} : hull.y, !is_section);
  if (hull.immersion == Hull::Immersion::clear)
    return;

  const Path wetted(hull.pierces() ? wetted_part(outline) : outline);
  Polyline points = simplify(wetted.points(), [&](Position) { return 1e-4 * wetted.length(); });
  for (int i = 0; i < n_pieces && is_uneven; ++i)
    points.push_back(wetted.at(wetted.length() * i / n_pieces));
  const int n_rows = is_section ? 0 : is_uneven ? n_pieces / 8 : 1;
  for (int row = 0; row <= n_rows; ++row)
  {
    const double y = hull.y.begin + hull.y.length() * row / std::max(n_rows, 1);
    for (const Position &point : points)
      keel.push_back({point.x, y, point.y});
    if (hull.section.empty())
      for (const Position &corner : {outline[1], outline.end()[-2]})
        rim.push_back({corner.x, y, corner.y});
  }
}

void Solid::add_quadrilateral(const Vector3 &a, const Vector3 &b, const Vector3 &c,
                              const Vector3 &d)
{
  facets.insert(facets.end(), {{a, b, c}, {a, c, d}});
}

void Solid::draw_out(const Polyline &outline, Interval y, bool has_ends)
{
  const auto near = [&](Position point) { return Vector3{point.x, y.begin, point.y}; };
  const auto far = [&](Position point) { return Vector3{point.x, y.end, point.y}; };
  for (std::size_t i = 1; i < outline.size(); ++i)
  {
    const Position a = outline[i - 1], b = outline[i];
    add_quadrilateral(near(a), far(a), far(b), near(b));
    if (has_ends)
      facets.insert(facets.end(),
                    {{near(outline[0]), near(a), near(b)}, {far(outline[0]), far(b), far(a)}});
  }
}

void Solid::extrude(const Hull &hull, double top)
{
  // The keel depends on x alone, so it is the sum of the strips between each edge and one line.
  const Polyline border = closed(hull.outline);
  const auto under = [&](Position at) { return Vector3{at.x, at.y, -hull.draft(at.x)}; };
  for (std::size_t i = 1; i < border.size(); ++i)
  {
    const double run = std::abs(border[i].x - border[i - 1].x) / hull.x.length();
    const int count = hull.draft.is_constant() ? 1 : 1 + static_cast<int>(4 * n_pieces * run);
    for (int piece = 0; piece < count; ++piece)
    {
      const Position a = between(border[i - 1], border[i], 1. * piece / count);
      const Position b = between(border[i - 1], border[i], (piece + 1.) / count);
      add_quadrilateral(under(a), under(b), {b.x, b.y, top}, {a.x, a.y, top});
      add_quadrilateral(under(b), under(a), under({a.x, hull.y.middle()}),
                        under({b.x, hull.y.middle()}));
      rim.push_back(under(a));
    }
  }
}

Hydrostatics Solid::wetted(const Attitude &attitude) const
{
  Hydrostatics sum;
  for (const Facet &facet : facets)
  {
    boost::container::static_vector<Vector3, 4> wet;
    for (std::size_t i = 0; i < 3; ++i)
    {
      Vector3 a = facet[i] - attitude.rest, b = facet[(i + 1) % 3] - attitude.rest;
      double low = attitude(facet[i])[2], high = attitude(facet[(i + 1) % 3])[2];
      if (low < 0)
        wet.push_back(a);
      else
      {
        std::swap(a, b);
        std::swap(low, high);
      }
      if (low < 0 && high >= 0)
        wet.push_back(a + low / (low - high) * (b - a));
    }
    for (std::size_t i = 2; i < wet.size(); ++i)
      sum.add_triangle(wet[0], wet[i - 1], wet[i]);
  }
  return sum;
}

PotentialEnergy Solid::hydrostatics(const SixDof &displacement) const
{
  const Attitude attitude(body, displacement);
  return wetted(attitude).energy(attitude);
}

double Solid::volume() const
{
  return hydrostatics({}).forces[rigid::heave];
}

Vector3 Solid::centre_of_buoyancy() const
{
  const auto [energy, forces] = hydrostatics({});
  const double volume = forces[rigid::heave];
  return {body.centre.x - forces[rigid::pitch] / volume,
          body.centre.y + forces[rigid::roll] / volume, -energy / volume};
}
} // namespace pontoon
