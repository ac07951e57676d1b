#include "panels/cutting.h"

#include "base/constants.h"

#include <pontoon/base/geometry.h>

#include <complex>
#include <optional>

namespace pontoon::panels
{
namespace
{
/// These are fitted together to the hulls of doc/response.md, for errors of about half a per cent.
/// Panels in a wavelength, along a hull, and in a radian of its curvature.
constexpr double per_wave = 10, per_hull = 10, per_radian = 3;

/// A panel at a right-angled edge, at a hollow one, and at the waterline, in the edge's scale; and
/// the last in the size that the wave asks for.
constexpr double at_edge = 0.04, in_hollow = 0.25, at_waterline = 0.2, under_wave = 0.4;

/// How fast panels grow away from an edge, and with their depth.
constexpr double growth = 0.6, growth_with_depth = 0.25;

/// A part that asks for less than this many panels is one.
constexpr double slack = 1.25;

/// Of the hull's size: no part is cut for its shape's sake below this.
constexpr double least_size = 2e-3;

/// An edge with the size of the panels at it.
struct Border
{
  Vector3 from, to;
  double size;

  /// Whether the cuts are to follow it.
  bool is_sharp;
};

/// The pieces of one patch.
struct Face
{
  std::size_t patch;
  std::vector<Piece> pieces;
};

struct Part
{
  std::vector<Face> faces;
  std::vector<Border> borders;
};

double gap_between(Interval one, Interval other)
{
  return std::max({one.begin - other.end, other.begin - one.end, 0.});
}

Interval span_of(const Border &border, const Vector3 &axis)
{
  const double from = dot(border.from, axis), to = dot(border.to, axis);
  return {std::min(from, to), std::max(from, to)};
}

Interval span_of(const std::vector<Piece> &pieces, const Vector3 &axis)
{
  Interval span{HUGE_VAL, -HUGE_VAL};
  for (const Piece &piece : pieces)
    for (const Vector3 &corner : piece.corners)
      span = {std::min(span.begin, dot(corner, axis)), std::max(span.end, dot(corner, axis))};
  return span;
}

std::vector<Piece> pieces_below(const std::vector<Piece> &pieces, const Plane &plane)
{
  std::vector<Piece> below;
  for (const Piece &piece : pieces)
    if (const double height = plane.height_of(piece.middle); height < -piece.radius)
      below.push_back(piece);
    else if (height < piece.radius)
      if (Corners corners = part_below(piece.corners, plane); corners.size() > 2)
        if (Piece own(std::move(corners), piece.normal); own.area > 1e-7 * piece.area)
          below.push_back(std::move(own));
  return below;
}

/// Looks for the cut that a part needs most.
class Survey
{
public:
  Survey(const std::vector<Piece> &pieces, std::vector<Border> &borders, const Vector3 &x_axis,
         const Fineness &fineness)
      : pieces(pieces), borders(borders), x_axis(x_axis), fineness(fineness), moments(pieces),
        top(span_of(pieces, along_axis(2)).end)
  {
  }

  std::optional<Plane> cut()
  {
    if (norm(moments.normal) < 0.85)
      return cut_round_part();
    const bool is_aligned = find_axes();
    const double longest = std::max(spans[0].length(), spans[1].length());
    borders.erase(std::remove_if(borders.begin(), borders.end(),
                                 [&](const Border &border)
                                 { return size_by(border, 0, spans[0]) > longest; }),
                  borders.end());

    const std::size_t longer = spans[1].length() > (1 + 1e-6) * spans[0].length() ? 1 : 0;
    const bool may_be_cut = longest > least_size * fineness.hull_size / fineness.refinement;
    if (may_be_cut && spans[2].length() > 0.7 * longest)
      return halving(2);
    for (const std::size_t axis : {longer, 1 - longer})
      if (const std::optional<double> place = place_of_cut(axis, may_be_cut))
        return is_aligned ? Plane{axes[axis], *place}
                          : halving(is_along_arc && spans[0].length() > longest / 2 ? 0 : axis);

    // A ring or a fork has its middle outside itself.
    if (may_be_cut && moments.area < 0.35 * spans[0].length() * spans[1].length())
      return halving(longer);
    return {};
  }

private:
  Plane halving(std::size_t axis) const { return {axes[axis], spans[axis].middle()}; }

  /// Across the direction along which the normal changes most surely.
  std::optional<Plane> cut_round_part() const
  {
    std::optional<Plane> best;
    double greatest = 0;
    for (const Vector3 &axis : {x_axis, cross(along_axis(2), x_axis), along_axis(2)})
      if (const double span = std::sqrt(moments.spread(axis, axis));
          span > 0.1 * least_size * fineness.hull_size)
        if (const double change = norm(moments.bend(axis)) / span + 0.1 * span / fineness.hull_size;
            change > (1 + 1e-3) * greatest)
        {
          greatest = change;
          best = {axis, dot(axis, moments.middle)};
        }
    return best;
  }

  /// Along and across the nearest edges. Returns whether those agree, as they do round a rectangle.
  bool find_axes()
  {
    const Vector3 normal = normalized(moments.normal);
    const auto [first, second] = tangents_of(normal, x_axis);
    const double size =
        std::sqrt(12 * (moments.spread(first, first) + moments.spread(second, second)));
    std::complex<double> twice = 0, four_times = 0;
    double total = 0;
    for (const Border &border : borders)
    {
      if (!border.is_sharp)
        continue;
      const std::complex<double> run(dot(border.to - border.from, first),
                                     dot(border.to - border.from, second));
      const double distance =
          norm(nearest_on(border.from, border.to, moments.middle) - moments.middle);
      const double weight =
          std::min(std::abs(run), size) / std::pow(std::max(distance, size / 2), 4);
      const std::complex<double> doubled = run * run / (std::norm(run) + 1e-300);
      twice += weight * doubled;
      four_times += weight * doubled * doubled;
      total += weight;
    }
    const bool is_aligned = std::abs(four_times) >= 0.4 * total;
    is_along_arc = !is_aligned && std::abs(twice) > 0.4 * total;
    const double angle = is_aligned     ? std::arg(four_times) / 4
                         : is_along_arc ? std::arg(twice) / 2
                                        : 0;
    axes = {std::cos(angle) * first + std::sin(angle) * second,
            std::cos(angle) * second - std::sin(angle) * first, normal};
    for (std::size_t axis = 0; axis < 3; ++axis)
      spans[axis] = span_of(pieces, axes[axis]);
    return is_aligned;
  }

  /// The size that an edge asks for across itself, within a stretch of an axis.
  double size_by(const Border &border, std::size_t axis, Interval stretch) const
  {
    Vector3 gaps;
    for (std::size_t other = 0; other < 3; ++other)
      gaps[other] =
          gap_between(span_of(border, axes[other]), other == axis ? stretch : spans[other]);
    return border.size + growth / fineness.refinement * norm(gaps);
  }

  /// Panels in a unit of length, at a place of an axis.
  double density(std::size_t axis, double place, double least) const
  {
    const double rise = axes[axis][2];
    const double depth =
        std::abs(rise * (place - (rise > 0 ? spans[axis].end : spans[axis].begin))) - top;
    double most = std::max(least, fineness.refinement / std::max(fineness.wavelength / per_wave,
                                                                 growth_with_depth * depth));
    for (const Border &border : borders)
    {
      const Vector3 run = border.to - border.from;
      const double across = std::abs(dot(run, axes[1 - axis])) / norm(run);
      if (across > most * border.size)
        most = std::max(most, across / size_by(border, axis, {place, place}));
    }
    return most;
  }

  /// Where half of the panels that it needs along an axis lie on either side, if it needs several.
  std::optional<double> place_of_cut(std::size_t axis, bool heeds_curvature) const
  {
    const Interval span = spans[axis];
    if (span.length() < 0.01 * least_size * fineness.hull_size)
      return {};
    const double curvature = heeds_curvature ? norm(moments.bend(axes[axis])) /
                                                   (moments.spread(axes[axis], axes[axis]) + 1e-300)
                                             : 0;
    const double least =
        fineness.refinement * std::max(per_hull / fineness.hull_size, per_radian * curvature);
    std::vector<double> places{span.begin}, counts{0};
    while (places.back() < span.end)
    {
      const double from = places.back();
      const double step = std::max(0.2 / density(axis, from, least), 1e-4 * span.length());
      places.push_back(std::min(from + step, span.end));
      counts.push_back(counts.back() +
                       (places.back() - from) * density(axis, (from + places.back()) / 2, least));
    }
    if (counts.back() < slack)
      return {};
    const double whole = std::max(std::round(counts.back() + 0.2), 2.);
    const double wanted = counts.back() * std::floor(whole / 2) / whole;
    const std::size_t next =
        std::upper_bound(counts.begin(), counts.end(), wanted) - counts.begin();
    return places[next] - (places[next] - places[next - 1]) * (counts[next] - wanted) /
                              (counts[next] - counts[next - 1]);
  }

  const std::vector<Piece> &pieces;
  std::vector<Border> &borders;
  const Vector3 &x_axis;
  const Fineness &fineness;
  const Moments moments;
  const double top;

  /// Two along it and its normal, and its extent along each.
  std::array<Vector3, 3> axes{};
  std::array<Interval, 3> spans{};

  /// Then the first axis is the chord of a curved edge.
  bool is_along_arc = false;
};

Part part_below(const Part &part, const Plane &plane)
{
  Part below{{}, part.borders};
  for (const Face &face : part.faces)
    if (std::vector<Piece> pieces = pieces_below(face.pieces, plane); !pieces.empty())
      below.faces.push_back({face.patch, std::move(pieces)});
  return below;
}

std::optional<Plane> cut_of(Part &part, const Vector3 &x_axis, const Fineness &fineness)
{
  if (part.faces.size() == 1)
    return Survey(part.faces[0].pieces, part.borders, x_axis, fineness).cut();

  // A plate's faces are laid on the first.
  std::vector<Piece> flat;
  const Piece &first = part.faces[0].pieces[0];
  for (const Face &face : part.faces)
    for (Piece piece : face.pieces)
    {
      const Vector3 shift = dot(first.middle - piece.middle, first.normal) * first.normal;
      for (Vector3 &corner : piece.corners)
        corner = corner + shift;
      piece.middle = piece.middle + shift;
      piece.normal = first.normal;
      flat.push_back(std::move(piece));
    }
  return Survey(flat, part.borders, x_axis, fineness).cut();
}

double size_at(const Edge &edge, const Fineness &fineness)
{
  if (edge.kind == Edge::Kind::rounded)
    return edge.scale / (per_radian * fineness.refinement);
  if (edge.kind == Edge::Kind::waterline)
    return std::min(at_waterline * edge.scale, under_wave * fineness.wavelength / per_wave) /
           fineness.refinement;

  // The error at an edge falls more slowly with the panels' size than it does elsewhere.
  const double bluntness = std::max(pi / 2 / edge.angle, 1.);
  return edge.kind == Edge::Kind::concave
             ? in_hollow * edge.scale / fineness.refinement
             : at_edge * edge.scale * std::pow(bluntness / fineness.refinement, 1.5);
}

void add_face(const Facets &facets, const Patch &patch, std::size_t index,
              const std::vector<Plane> &planes, Part &part)
{
  std::vector<Piece> pieces;
  for (const Facet &facet : facets)
    if (norm(area_of(facet)) > 0)
      pieces.emplace_back(Corners(facet.begin(), facet.end()), normalized(area_of(facet)));
  for (const Plane &plane : planes)
    pieces = pieces_below(pieces, plane);

  // What a plane of symmetry leaves of a patch that ends on it is rounding.
  if (!pieces.empty() && Moments(pieces).area > 1e-3 * std::pow(patch.width, 2))
    part.faces.push_back({index, std::move(pieces)});
}

std::vector<Part> parts_of(const std::vector<Patch> &patches, const std::vector<Plane> &planes,
                           const Fineness &fineness)
{
  // First come the plates, with the borders of all their faces. Those count as patches of their
  // own, so that both have the same stencils.
  std::vector<Part> parts(patches.size());
  for (std::size_t index = 0; index < patches.size(); ++index)
  {
    const Patch &patch = patches[index];
    add_face(patch.opposed, patch, patches.size() + index, planes, parts[patch.plate]);
    for (const Edge &edge : patch.edges)
      parts[patch.plate].borders.push_back(
          {edge.from, edge.to, size_at(edge, fineness), edge.kind != Edge::Kind::rounded});
  }
  for (std::size_t index = 0; index < patches.size(); ++index)
  {
    Part own{{}, parts[patches[index].plate].borders};
    add_face(patches[index].facets, patches[index], index, planes, own);
    parts.push_back(std::move(own));
  }
  parts.erase(std::remove_if(parts.begin(), parts.end(),
                             [](const Part &part) { return part.faces.empty(); }),
              parts.end());
  return parts;
}
} // namespace

void cut_into_panels(const std::vector<Patch> &patches, const std::vector<Plane> &planes,
                     const Vector3 &x_axis, const Fineness &fineness,
                     const std::function<void(std::vector<Piece>, std::size_t)> &take)
{
  for (std::vector<Part> left = parts_of(patches, planes, fineness); !left.empty();)
  {
    Part part = std::move(left.back());
    left.pop_back();
    if (const std::optional<Plane> plane = cut_of(part, x_axis, fineness))
    {
      Part below = part_below(part, *plane), above = part_below(part, plane->turned_over());
      if (!below.faces.empty() && !above.faces.empty())
      {
        left.push_back(std::move(below));
        left.push_back(std::move(above));
        continue;
      }
    }
    for (Face &face : part.faces)
      take(std::move(face.pieces), face.patch);
  }
}
} // namespace pontoon::panels
