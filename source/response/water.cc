#include "response/water.h"

#include "base/constants.h"
#include "models/potential/geometry/hull.h"
#include "setting/outlines.h"
#include "waves/dispersion.h"

namespace pontoon::response
{
namespace
{
/// Fitted to the reference sections and to the barge and the cylinder of doc/response.md, which
/// they keep within 0.15% and 1% at `standard`.
struct Economy
{
  /// The longest wave is left with exp(-this) at the end of a layer, and the square of that comes
  /// back.
  double attenuation;

  /// The cells of a layer in which its stretch grows by the factor e.
  double cells_per_growth;

  /// Of a run's cells in each wavelength, and of the size of its cells at a corner.
  double cells, corner;

  /// The flow round a hull dies out within a depth, however long the wave. So waves that are longer
  /// than `short_wave` depths get up to this many times the cells.
  double long_wave_cells;
};
constexpr Economy in_section{4.5, 2, 1, 0.2, 2}, in_basin{3.5, 1.5, 0.85, 1, 1};
constexpr double short_wave = 2.7;

/// Between walls what a layer sends back returns to the bodies whole, so it has at least this many
/// nodes for each growth. Fitted to keep that under 1% at degree 2, where half as many leave 4%.
constexpr double nodes_per_growth = 8;

/// Between walls a layer has more cells from this smallness of a wave on.
constexpr double long_wave = 0.1;

/// The mesh resolves a hull's field from these many cells and drafts on. Beyond that it has room
/// for the cells that reach there and for their neighbours, and the cells grow by the last for each
/// unit of distance.
constexpr double standoff_in_cells = 0.7, standoff_in_drafts = 0.5, room_in_cells = 2.5,
                 growth_from_berth = 0.6;

double tail(double share)
{
  return std::expm1(share) - share - share * share / 2;
}

/// Tells Resolution of the shortest wave.
class SmallWave : public Wave
{
public:
  SmallWave(double depth, double length) : depth(depth), length(length) {}
  void prepare(const Setting & /*setting*/) override {}
  WaveScales scales() const override { return {1e-9 * depth, depth, length, length, {}, {}}; }

private:
  double depth, length;
};
} // namespace

double Water::smallness(double frequency) const
{
  const double depth = setting.depth_scale;
  return std::min(depth * linear_wavenumber(frequency, depth, setting.gravity), 1.);
}

ComplexMatrix Water::levels_at(const std::vector<Position> &points, double frequency,
                               const ComplexMatrix &solutions) const
{
  const potential::SurfaceSpace &surface = space.value().surface;
  ComplexMatrix potentials = ComplexMatrix::Zero(points.size(), solutions.cols());
  for (std::size_t point = 0; point < points.size(); ++point)
    if (const auto place = surface.find(points[point]))
      surface.interpolate(*place, [&](unsigned int node, double weight)
                          { potentials.row(point) += weight * solutions.row(node); });
    else
      potentials.row(point).setConstant(NAN);
  return imaginary * frequency / setting.gravity * potentials;
}

double Water::cell_at(const Berth &berth) const
{
  return std::min(berth.cell, sizes.value().cell_size(berth.depth));
}

double Water::standoff(const Berth &berth) const
{
  // The layers of cells grow with their depth.
  double distance = standoff_in_cells * cell_at(berth);
  for (const Berth::Prism &prism : berth.prisms)
    distance = std::max(distance, standoff_in_drafts * prism.draft);
  return distance;
}

double Water::limit(const Rectangle &part) const
{
  // A layer has the cells of its edge.
  const auto within = [](Interval own, Interval all) -> Interval {
    return {std::clamp(own.begin, all.begin, all.end), std::clamp(own.end, all.begin, all.end)};
  };
  const Interval x = within(part.x, inner.x), y = within(part.y, inner.y);
  double size = HUGE_VAL;
  for (const Berth &berth : berths)
    for (const Berth::Prism &prism : berth.prisms)
    {
      const Rectangle &box = prism.plan.box();
      const Position nearest{std::clamp(box.x.middle(), x.begin, x.end),
                             std::clamp(box.y.middle(), y.begin, y.end)};
      const double distance =
          x.length() + y.length() > 0 ? box.distance(nearest) : prism.plan.distance(nearest);
      size = std::min(size, berth.cell + growth_from_berth / setting.refinement *
                                             std::max(distance - 1.5 * berth.cell, 0.));
    }
  return size;
}

void Water::make_room_for_berths()
{
  const Basin &basin = setting.basin;
  for (const Berth &berth : berths)
    for (const Berth::Prism &prism : berth.prisms)
    {
      const auto [x, y] = prism.plan.box();
      const double room = standoff(berth) + room_in_cells * cell_at(berth);
      if (basin.left_end == End::open)
        inner.x.begin = std::min(inner.x.begin, x.begin - room);
      if (basin.right_end == End::open)
        inner.x.end = std::max(inner.x.end, x.end + room);
      if (is_open_side(basin, 0))
        inner.y.begin = std::min(inner.y.begin, y.begin - room);
      if (is_open_side(basin, 1))
        inner.y.end = std::max(inner.y.end, y.end + room);
    }
  sizes.value().covered = inner;
  if (!berths.empty())
    sizes.value().limit = [this](const Rectangle &part) { return limit(part); };
}

Water::Water(const Setting &given, Interval asked, const Meshing &meshing,
             std::vector<Berth> its_berths)
    : setting(given), berths(std::move(its_berths)), inner{given.basin.x(), given.basin.y()},
      frequencies(asked)
{
  if (!berths.empty())
    setting.bodies.clear();
  potential::require_meshable(setting);
  for (Body &body : setting.bodies)
  {
    body.motion = Motion::fixed;
    body.freedoms = {};
  }
  potential::outline_steep_bilges(setting);

  const Economy &economy = setting.dimension == 2 ? in_section : in_basin;
  const Basin &basin = setting.basin;
  const double depth = setting.depth_scale, g = setting.gravity;

  // The flow round a hull has the hull's scale, however long the wave. So the mesh is for waves no
  // longer than the basin, and its cells at a hull for water no deeper than that is wide.
  const double size = std::max(basin.length, setting.dimension == 3 ? basin.width : 0);
  const double shortest = std::min(2 * pi / linear_wavenumber(asked.end, depth, g), size);
  frequencies.end = linear_frequency(2 * pi / shortest, depth, g);
  sizes.emplace(setting, SmallWave(depth, shortest), inner, meshing.overrides);
  sizes->level.cells_per_wave *=
      economy.cells * std::clamp(shortest / (short_wave * depth), 1., economy.long_wave_cells);
  double nearness = 1;
  for (const Body &body : setting.bodies)
    if (setting.dimension == 3 && !setting.spans_basin(body))
      nearness = std::min(nearness,
                          std::min(body.x.length(), body.y.length()) / sizes->active_depth(depth));
  sizes->level.face_cell *= nearness;
  sizes->level.corner_cell *= economy.corner * std::pow(nearness, 0.25);
  make_room_for_berths();

  // Between walls the layers are those of a section. What they send back has to be small beside
  // the flow round the bodies, and goes with the cells' size to twice the degree.
  const bool is_channel = basin.sides == End::wall;
  const Economy &layers = is_channel ? in_section : in_basin;
  const double small = is_channel ? smallness(asked.begin) : 1;
  const double attenuation = layers.attenuation - std::log(small) / 2;
  const double cells_per_growth =
      std::max(layers.cells_per_growth, is_channel ? nodes_per_growth / sizes->degree() : 0) *
      std::pow(std::max(long_wave / small, 1.), 0.5 / sizes->degree());
  const auto lay = [&](unsigned int axis, unsigned int side, Interval depths)
  {
    Rectangle edge = inner;
    Interval &across = axis == 0 ? edge.x : edge.y;
    across.begin = across.end = side == 0 ? across.begin : across.end;
    const double length = lengths[axis][side] =
        cells_per_growth * std::min(sizes->cell_size(depths.begin), limit(edge)) *
        setting.refinement;
    const double needed =
        attenuation / linear_wavenumber(frequencies.begin, depths.end, g) / length;

    // Whole pairs of cells, so that the first cells are the same whatever the longest period.
    const double pair = 2 * (1 - 1e-6) / cells_per_growth;
    double growths = 2 * pair;
    while (tail(growths) < needed)
      growths += pair;
    Interval &covered = axis == 0 ? sizes->covered.x : sizes->covered.y;
    (side == 0 ? covered.begin : covered.end) += (side == 0 ? -growths : growths) * length;
  };
  for (const unsigned int side : {0, 1})
  {
    if (const double x = side == 0 ? basin.x().begin : basin.x().end;
        (side == 0 ? basin.left_end : basin.right_end) == End::open)
      lay(0, side, basin.depth.bounds({x, x}, end_of(basin, x)));
    if (is_open_side(basin, side))
      lay(1, side, setting.depths());
  }

  potential::Mesh::load_libraries();
  const auto [chosen, estimate] = potential::choose_geometry(setting, *sizes, meshing.find_plugin);
  geometry = chosen;
  estimated_unknowns = estimate.cells * std::pow(sizes->degree(), setting.dimension);
  notes = estimate.notes;
}

void Water::mesh()
{
  space.emplace(setting, setting, sizes.value(),
                potential::Mesh::create(setting, sizes.value(), *geometry, {}));
}

std::array<Water::Stretch, 2> Water::stretch(const Vector3 &point) const
{
  std::array<Stretch, 2> result{{{0, 1}, {0, 1}}};
  for (const unsigned int axis : {0, 1})
  {
    const Interval span = axis == 0 ? inner.x : inner.y;
    const double beyond = point[axis] - std::clamp(point[axis], span.begin, span.end);
    if (const double length = lengths[axis][beyond < 0 ? 0 : 1]; beyond != 0 && length > 0)
    {
      const double share = std::abs(beyond) / length, gain = std::expm1(share) - share;
      result[axis] = {Complex(1, 1) * std::copysign(length * tail(share), beyond),
                      1. + Complex(1, 1) * gain};
    }
  }
  return result;
}
} // namespace pontoon::response
