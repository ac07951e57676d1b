#include "response/site.h"

#include "base/constants.h"
#include "models/potential/geometry/columns.h"
#include "waves/dispersion.h"

namespace pontoon::response
{
namespace
{
/// One mesh serves wavelengths within the first factor. For waves that are longer than the basin
/// only its layers differ, and it serves the second.
constexpr double short_band = 1.4, long_band = 8;

/// Meshes are kept for further periods while they have no more unknowns than this together.
constexpr double most_kept = 3e5;

/// Beside the masses it holds the surface's potential at 0, in units of one over the depth.
constexpr double infinite_nu = 1e12;

/// A site meshes each band when it is asked for, and `linear` keeps it for further cases.
Meshing with_own_geometry(Meshing meshing)
{
  meshing.find_plugin = [columns = std::shared_ptr(potential::make_columns())](
                            const std::string &, const std::string &) -> Plugin &
  { return *columns; };
  return meshing;
}

double size_of(const Basin &basin)
{
  return std::max(basin.length, basin.width);
}
} // namespace

Site::Site(Setting its_setting, Meshing its_meshing, Solver::Request its_request,
           const std::deque<BerthedHulls> &hulls)
    : setting(std::move(its_setting)), meshing(with_own_geometry(std::move(its_meshing))),
      request(std::move(its_request)), hulls(hulls)
{
  for (const BerthedHulls &own : hulls)
    berths.push_back(own.berth);
  const Water water(setting, frequencies_in(band_of(request.frequencies.end)), meshing, berths);
  unknowns = water.estimated_unknowns;
  notes = water.notes;
}

int Site::band_of(double frequency) const
{
  const double waves = size_of(setting.basin) * wavenumber_in(setting, frequency) / (2 * pi);
  return std::ceil(std::log(waves) / std::log(waves > 1 ? short_band : long_band));
}

Interval Site::frequencies_in(int band) const
{
  const auto highest = [&](int own)
  {
    const double waves = std::pow(own > 0 ? short_band : long_band, own);
    return linear_frequency(2 * pi * waves / size_of(setting.basin), setting.depth_scale,
                            setting.gravity);
  };
  return {highest(band - 1), highest(band)};
}

const SiteMesh &Site::prepare(int band)
{
  if (factors && band == last_band)
    return *meshes.at(band);
  factors.reset();
  if (meshes.count(band) == 0)
  {
    double kept = 0;
    for (const auto &entry : meshes)
      kept += entry.second->system.size();
    if (kept > most_kept)
      meshes.clear();
    auto own = std::make_unique<SiteMesh>(setting, frequencies_in(band), meshing, berths, request);
    meshes.emplace(band, std::move(own));
  }
  factors = SparseFactors::create(meshes.at(band)->system.stiffness, 3);
  last_band = band;
  return *meshes.at(band);
}

Echoes Site::at(double frequency, Position origin)
{
  const bool has_waves = std::isfinite(frequency);
  const SiteMesh &mesh = prepare(has_waves ? band_of(frequency) : 0);
  const ComplexVector walls = has_waves ? mesh.walls.change(frequency) : ComplexVector();
  factors->factorize(mesh.system.change(has_waves ? frequency * frequency / setting.gravity
                                                  : -infinite_nu / setting.depth_scale,
                                        walls));

  return {mesh,
          *factors,
          hulls,
          {frequency, has_waves ? request.headings.size() : 0, origin, walls,
           has_waves && request.has_drift}};
}
} // namespace pontoon::response
