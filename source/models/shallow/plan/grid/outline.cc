#include "models/shallow/plan/grid/outline.h"

#include "setting/outlines.h"

namespace pontoon::shallow::plan
{
namespace
{
/// In cells: what is closer to a wall than this lies on it.
constexpr double slack = 1e-6;

/// Lines along each axis that measure a cell's area.
constexpr int n_lines = 4;

/// A sliver of a cell holds at least the sum of its apertures over this, and then does not shorten
/// the time step.
constexpr double apertures_per_porosity = 6;

double along(Position point, int axis)
{
  return axis == 0 ? point.x : point.y;
}

double snapped(double share)
{
  return share < 10 * slack ? 0 : share > 1 - 10 * slack ? 1 : share;
}

/// How far an edge of the outer border moves, which is 0 for a wall.
Position outward_shift(const Basin &basin, const Rectangle &extent, Position a, Position b)
{
  const double tolerance = 1e-9 * (basin.length + basin.width);
  const auto lie_at = [&](double one, double other, double place)
  { return std::abs(one - place) < tolerance && std::abs(other - place) < tolerance; };
  for (const auto &[inner, outer] :
       {std::pair(basin.x().begin, extent.x.begin), {basin.x().end, extent.x.end}})
    if (lie_at(a.x, b.x, inner) && std::abs(outer - inner) > tolerance)
      return {outer - inner, 0};
  for (const auto &[inner, outer] :
       {std::pair(basin.y().begin, extent.y.begin), {basin.y().end, extent.y.end}})
    if (lie_at(a.y, b.y, inner) && std::abs(outer - inner) > tolerance)
      return {0, outer - inner};
  return {};
}

Polygon outer_border(const Basin &basin, const Rectangle &extent)
{
  const Polygon border = outline_of(basin);
  Polygon wide;
  for (std::size_t k = 0, n = border.size(); k < n; ++k)
  {
    const Position before = outward_shift(basin, extent, border[(k + n - 1) % n], border[k]),
                   after = outward_shift(basin, extent, border[k], border[(k + 1) % n]);
    if (cross(before, after) != 0)
      wide.push_back(border[k] + before + after);
    else
      wide.insert(wide.end(), {border[k] + before, border[k] + after});
  }
  return wide;
}
} // namespace

Outline::Outline(const Basin &basin, const Rectangle &extent) : extent(extent)
{
  std::vector<Polygon> loops{outer_border(basin, extent)};
  for (std::size_t island = 1; island < basin.outlines.size(); ++island)
    loops.push_back(basin.outlines[island]);
  for (const Polygon &loop : loops)
    for (std::size_t k = 0; k < loop.size(); ++k)
      if (const Position next = loop[(k + 1) % loop.size()]; norm(next - loop[k]) > 0)
        edges.push_back({loop[k], next});

  const auto open = std::make_shared<Openings>();
  for (Field *field :
       {&open->porosity, &open->per_porosity, &open->aperture[0], &open->aperture[1]})
    field->fill(1);
  all_open = open;
}

bool Outline::Edge::meets(const Rectangle &area) const
{
  if (larger(from.x, to.x) < area.x.begin || smaller(from.x, to.x) > area.x.end ||
      larger(from.y, to.y) < area.y.begin || smaller(from.y, to.y) > area.y.end)
    return false;
  const Position way = to - from, middle{area.x.middle(), area.y.middle()};
  return 2 * std::abs(cross(way, middle - from)) <=
         std::abs(way.x) * area.y.length() + std::abs(way.y) * area.x.length();
}

bool Outline::encloses(Position point) const
{
  bool is_inside = false;
  for (const auto &[a, b] : edges)
    if ((a.x > point.x) != (b.x > point.x) &&
        a.y + (b.y - a.y) * (point.x - a.x) / (b.x - a.x) > point.y)
      is_inside = !is_inside;
  return is_inside;
}

bool Outline::meets(const Rectangle &area) const
{
  const double margin = slack * area.x.length() / side;
  const Rectangle inner{{area.x.begin + margin, area.x.end - margin},
                        {area.y.begin + margin, area.y.end - margin}};
  return encloses({area.x.middle(), area.y.middle()}) ||
         std::any_of(edges.begin(), edges.end(), [&](const Edge &own) { return own.meets(inner); });
}

bool Outline::has_shore_in(const Rectangle &area) const
{
  const double tolerance = slack * area.x.length();
  const auto is_border = [&](double a, double b, Interval range)
  { return larger(a, b) < range.begin + tolerance || smaller(a, b) > range.end - tolerance; };
  return std::any_of(edges.begin(), edges.end(),
                     [&](const Edge &own)
                     {
                       return own.meets(area) && !is_border(own.from.x, own.to.x, extent.x) &&
                              !is_border(own.from.y, own.to.y, extent.y);
                     });
}

std::array<double, pitch> Outline::shares(int axis, double place, double start, double piece) const
{
  std::vector<double> crossings;
  for (const auto &[a, b] : edges)
    if (const double from = along(a, axis), to = along(b, axis); (from > place) != (to > place))
      crossings.push_back((along(between(a, b, (place - from) / (to - from)), 1 - axis) - start) /
                          piece);
  std::sort(crossings.begin(), crossings.end());
  std::array<double, pitch> inside{};
  for (std::size_t k = 0; k + 1 < crossings.size(); k += 2)
    for (int n = 0; n < pitch; ++n)
      inside[n] += larger(smaller(crossings[k + 1], n + 1) - larger(crossings[k], n), 0);
  return inside;
}

/// A mole that is thinner than a cell takes little of any face. So a face is closed if it lies
/// across such a wall from the face before it.
void Outline::close_thin_walls(int axis, Position first, std::array<double, 2> width,
                               Openings &cut) const
{
  for (int row = 0; row < pitch; ++row)
  {
    const std::array<double, pitch> inside =
        shares(1 - axis, along(first, 1 - axis) + (row + 0.5) * width[1 - axis], along(first, axis),
               width[axis]);
    for (int n = pitch - 1; n > 0; --n)
      if (const Index face = n * strides[axis] + row * strides[1 - axis];
          snapped(inside[n - 1]) < 1 && cut.aperture[axis][face - strides[axis]] > 0.5 &&
          cut.aperture[axis][face] > 0.5)
        cut.aperture[axis][face] = 0;
  }
}

std::shared_ptr<const Openings> Outline::openings(Position corner,
                                                  std::array<double, 2> width) const
{
  const Position first = corner - rim * Position{width[0], width[1]};
  const Rectangle area{{first.x, first.x + pitch * width[0]},
                       {first.y, first.y + pitch * width[1]}};
  if (encloses({area.x.middle(), area.y.middle()}) &&
      std::none_of(edges.begin(), edges.end(), [&](const Edge &own) { return own.meets(area); }))
    return all_open;

  const auto cut = std::make_shared<Openings>();
  for (const int axis : {0, 1})
  {
    for (int n = 0; n < pitch; ++n)
    {
      const auto line = [&](double offset)
      {
        return shares(axis, along(first, axis) + (n + offset) * width[axis], along(first, 1 - axis),
                      width[1 - axis]);
      };
      const auto at = [&](int row) { return n * strides[axis] + row * strides[1 - axis]; };
      const auto before = line(-slack), after = line(slack);
      for (int row = 0; row < pitch; ++row)
        cut->aperture[axis][at(row)] = snapped(smaller(before[row], after[row]));
      for (int part = 0; part < n_lines; ++part)
      {
        const auto inside = line((part + 0.5) / n_lines);
        for (int row = 0; row < pitch; ++row)
          cut->porosity[at(row)] += inside[row] / (2 * n_lines);
      }
    }
    close_thin_walls(axis, first, width, *cut);
  }

  const auto &[across_x, across_y] = cut->aperture;
  for (Index k = 0; k < all_slots.end; ++k)
  {
    const double open = across_x[k] + across_y[k] + (k % pitch + 1 < pitch ? across_x[k + 1] : 0) +
                        (k + pitch < all_slots.end ? across_y[k + pitch] : 0);
    cut->porosity[k] = larger(snapped(cut->porosity[k]), open / apertures_per_porosity);
    cut->per_porosity[k] = cut->porosity[k] > 0 ? 1 / cut->porosity[k] : 0;
  }
  return cut;
}
} // namespace pontoon::shallow::plan
