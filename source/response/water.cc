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

Water::Water(const Setting &given, Interval asked, const potential::ResolutionOverrides &overrides,
             const Model::Lookup &find_plugin)
    : setting(given), frequencies(asked)
{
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
  sizes.emplace(setting, SmallWave(depth, shortest), Rectangle{basin.x(), basin.y()}, overrides);
  sizes->level.cells_per_wave *=
      economy.cells * std::clamp(shortest / (short_wave * depth), 1., economy.long_wave_cells);
  double nearness = 1;
  for (const Body &body : setting.bodies)
    if (setting.dimension == 3 && !setting.spans_basin(body))
      nearness = std::min(nearness,
                          std::min(body.x.length(), body.y.length()) / sizes->active_depth(depth));
  sizes->level.face_cell *= nearness;
  sizes->level.corner_cell *= economy.corner * std::pow(nearness, 0.25);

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
    const double length = lengths[axis][side] =
        cells_per_growth * sizes->cell_size(depths.begin) * setting.refinement;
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
  const auto [chosen, estimate] = potential::choose_geometry(setting, *sizes, find_plugin);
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
    const Interval basin = axis == 0 ? setting.basin.x() : setting.basin.y();
    const double beyond = point[axis] - std::clamp(point[axis], basin.begin, basin.end);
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
