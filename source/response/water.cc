#include "response/water.h"

#include "base/constants.h"
#include "setting/outlines.h"
#include "waves/dispersion.h"

namespace pontoon::response
{
namespace
{
/// The longest wave is left with exp(-this) at the end of a layer, and the square of that comes
/// back.
constexpr double attenuation = 4;

/// The cells of a layer in which its stretch grows by the factor e, in a section and in a basin.
/// With these a layer sends back under 0.02% and 0.5%.
constexpr std::array<double, 2> cells_per_growth{2, 1.5};

/// Without the harmonics of high waves, this share of a run's cells in each wavelength keeps the
/// error of a wave's speed under 0.05%.
constexpr double linear_share = 0.7;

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

Water::Water(const Setting &given, Interval frequencies,
             const potential::ResolutionOverrides &overrides, const Model::Lookup &find_plugin)
    : setting(given)
{
  potential::require_wet_bed(setting);
  for (Body &body : setting.bodies)
  {
    body.motion = Motion::fixed;
    body.freedoms = {};
    body.heave = 0;
  }

  // A section costs next to nothing, so it is a level finer than in a run.
  const bool is_section = setting.dimension == 2;
  if (is_section)
  {
    setting.refinement *= setting.accuracy == Accuracy::fine ? 1.5 : 1;
    setting.accuracy = setting.accuracy == Accuracy::draft ? Accuracy::standard : Accuracy::fine;
  }

  const Basin &basin = setting.basin;
  const double depth = setting.depth_scale, g = setting.gravity;
  sizes.emplace(setting, SmallWave(depth, 2 * pi / linear_wavenumber(frequencies.end, depth, g)),
                Rectangle{basin.x(), basin.y()}, overrides);
  sizes->level.cells_per_wave *= linear_share;

  const auto lay = [&](unsigned int axis, unsigned int side, Interval depths)
  {
    const double length = lengths[axis][side] =
        cells_per_growth[is_section ? 0 : 1] * sizes->cell_size(depths.begin) * setting.refinement;
    const double needed =
        attenuation / linear_wavenumber(frequencies.begin, depths.end, g) / length;
    double growths = 2;
    while (std::exp(growths) - 1 - growths < needed)
      growths += 0.25;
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
      const double share = std::abs(beyond) / length, gain = std::expm1(share);
      result[axis] = {Complex(1, 1) * std::copysign(length * (gain - share), beyond),
                      1. + Complex(1, 1) * gain};
    }
  }
  return result;
}
} // namespace pontoon::response
