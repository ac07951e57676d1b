#include "models/potential/geometry/resolution.h"

#include "base/coarse_mesh_permit.h"
#include "base/constants.h"
#include "models/potential/geometry/basis.h"
#include "waves/dispersion.h"
#include "waves/resolved_scales.h"
#include "waves/sea.h"

#include <pontoon/base/errors.h>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pontoon::potential
{
namespace
{
// Unless a comment says otherwise, a number here was chosen by comparing runs with finer ones: the
// paper's four cases with converged values, and some hundred seeded random ones.

/// The cheapest that keep the paper's peaks within 1%, 0.3% and 0.05%.
Resolution::Level section_level(Accuracy accuracy)
{
  Resolution::Level level;
  switch (accuracy)
  {
  case Accuracy::draft:
    level.degree = 3;
    level.cells_per_wave = 4;
    level.face_cell = 0.4;
    level.least_growth = 0.7;
    level.corner_cell = 1;
    level.radians_per_step = 0.6;
    level.energy_tolerance = 1e-4;
    level.solver_tolerance = 1e-6;
    break;
  case Accuracy::standard:
    level.degree = 4;
    level.cells_per_wave = 4;
    level.face_cell = 0.5;
    level.least_growth = 0.25;
    level.corner_cell = 0.9;
    level.radians_per_step = 0.5;
    level.energy_tolerance = 1e-5;
    level.solver_tolerance = 1e-8;
    break;
  case Accuracy::fine:
    level.degree = 6;
    level.cells_per_wave = 3.7;
    level.face_cell = 0.5;
    level.least_growth = 0.25;
    level.corner_cell = 0.05;
    level.mat = 0.5;
    level.radians_per_step = 0.2;
    level.energy_tolerance = 1e-6;
    level.solver_tolerance = 1e-9;
    break;
  }
  return level;
}

/// At `standard` a body across the basin then gives the section's figures within 0.3%.
Resolution::Level basin_level(Accuracy accuracy)
{
  Resolution::Level level;
  switch (accuracy)
  {
  case Accuracy::draft:
    level.degree = 2;
    level.cells_per_wave = 6;
    level.face_cell = 0.4;
    level.least_growth = 0.7;
    level.corner_cell = 1;
    level.radians_per_step = 0.6;
    level.energy_tolerance = 1e-4;
    level.solver_tolerance = 1e-6;
    break;
  case Accuracy::standard:
    level.degree = 3;
    level.cells_per_wave = 4.5;
    level.face_cell = 0.4;
    level.least_growth = 0.7;
    level.corner_cell = 0.6;
    level.radians_per_step = 0.45;
    level.energy_tolerance = 1e-5;
    level.solver_tolerance = 1e-7;
    break;
  case Accuracy::fine:
    level.degree = 4;
    level.cells_per_wave = 4.5;
    level.face_cell = 0.3;
    level.least_growth = 0.5;
    level.corner_cell = 0.25;
    level.radians_per_step = 0.3;
    level.energy_tolerance = 1e-6;
    level.solver_tolerance = 1e-8;
    break;
  }
  return level;
}

/// With fewer, a wave's speed is off by per cents, and the case is refused.
constexpr double fewest_nodes_per_wave = 6;

/// Not fitted: a long wave of height a and wavenumber k steepens within 1 / (1.5 k a / depth).
constexpr double steepening_rate = 1.5;

/// What a wave of slope 1 adds to its wavenumber by the sharpness of its crest. Fitted to the
/// run-up of solitary waves of 0.4 and 0.5 depths on a wall.
constexpr double crest_sharpening = 0.35;

/// Not fitted: at this many times 1 / wavenumber, under 1% of a wave's energy lies deeper.
constexpr double decay_lengths = 2.5;

/// From the first of these heights over the depth, a wave climbs a face or wall in a tongue that
/// quickly gets narrow and tall, and from the second it breaks there. Between them the cells shrink
/// with this power of the height. Fitted to the run-up on a face, from 0.4 to 0.6 depths.
constexpr Interval tongue_heights{0.42, 0.567};
constexpr double tongue_power = 4;

/// The cells at a wall are smaller by 1 + this times the wave's height over the depth, up to the
/// second. Fitted to the run-up on a bare wall, from 0.2 to 0.5 depths.
constexpr double wall_crowding = 8;
constexpr double highest_at_wall = 0.6;

/// A wave higher than this share of the active depth leaves short ones behind at a face, which
/// cells that grew quickly would send back. Fitted to the paper's records at the front face.
constexpr double gentle_height = 0.05;

/// Not fitted: a corner's error falls as size^(4/3).
constexpr double feature_power = 0.75;

/// The shortest waves of a sea have a twentieth of its energy, and away from faces they are smooth.
/// So its cells there, and its steps, are those of waves this much longer. At `standard` that
/// leaves their speed right to 3e-4, by the elements' own dispersion relation.
constexpr double sea_leeway = 1.5;

/// While a sea's significant amplitude times their wavenumber is under the first of these, a
/// section takes this share of the refinement at its faces too, and from the second all. Fitted to
/// the benchmark's marina, whose levels and forces stay within 1.2% and their significant values
/// within 0.1%.
constexpr Interval gentle_seas{0.22, 0.32};
constexpr double gentle_sea_refinement = 0.8;

constexpr double most_corner_levels = 12;

/// A long wave that runs far enough steepens, and then splits into solitary waves of about its own
/// height. This gives the highest frequency that results where the water is @p depth deep.
double frequency_at(double depth, const WaveScales &scales, const Setting &setting)
{
  const double g = setting.gravity;
  const double own_frequency = linear_frequency(2 * pi / scales.shortest_length, scales.depth, g);
  const double own_wavenumber = linear_wavenumber(own_frequency, depth, g);

  // Green's law, as long as the wave is one that the depth can carry.
  const double height =
      std::min(scales.amplitude * std::pow(scales.depth / depth, 0.25) / depth, 1.);
  const double solitary_wavenumber = pi * std::sqrt(0.75 * height / (1 + height)) / depth;

  // The end time has no say, so that a resumed run can go on for longer on the same mesh.
  const double steepening =
      std::min(1., steepening_rate * height * own_wavenumber * setting.basin.length);
  const double wavenumber = std::max(own_wavenumber, steepening * solitary_wavenumber);

  // High waves have sharper crests than their weakly nonlinear outline.
  const double slope = std::min(height * depth * wavenumber, 1.);
  return linear_frequency(wavenumber * (1 + crest_sharpening * std::pow(slope, 4)), depth, g);
}
} // namespace

void ResolutionOverrides::declare(Parameters &parameters)
{
  parameters.add("Potential/Degree", degree,
                 "The polynomial degree of the finite elements; at most 4 in three dimensions.",
                 {Basis::lowest_degree, Basis::highest_degree});
  parameters.add("Potential/Cell size", cell_size,
                 "The length of the cells in open water. They are smaller near bodies.",
                 Range::positive());
  parameters.add("Potential/Corner levels", corner_levels,
                 "How often the cells at the corners of a keel are halved.",
                 {0, most_corner_levels});
}

Resolution::Resolution(const Setting &setting, const Wave &wave, const Rectangle &covered,
                       const ResolutionOverrides &overrides)
    : covered(covered), level(setting.dimension == 2 ? section_level(setting.accuracy)
                                                     : basin_level(setting.accuracy)),
      overrides(overrides), gravity(setting.gravity), least_depth(setting.depths().begin),
      refinement(setting.refinement), is_section(setting.dimension == 2)
{
  // Without a keel's corners the waves make all of the error, and a higher degree is the cheapest
  // cure.
  const bool is_bare = is_section && setting.bodies.empty();
  const unsigned int degree = level.degree =
      overrides.degree.value_or(level.degree + (is_bare ? 1 : 0));
  if (setting.dimension == 3 && degree > Basis::highest_degree_3d)
    throw InputError("Potential/Degree",
                     fmt::format("In three dimensions the degree is {} to {}. For more accuracy "
                                 "raise Refinement.",
                                 Basis::lowest_degree, Basis::highest_degree_3d));

  const WaveScales scales = resolved_scales(setting, wave);
  amplitude = scales.amplitude;
  const auto frequency_for = [&](const WaveScales &own)
  {
    return std::max(frequency_at(least_depth, own, setting), frequency_at(own.depth, own, setting));
  };
  const auto length_at = [&](double own)
  { return 2 * pi / linear_wavenumber(own, least_depth, gravity); };
  frequency = frequency_for(scales);
  const double wavelength = length_at(frequency);
  const double longest_cell = wavelength * degree / CoarseMeshPermit::fewest(fewest_nodes_per_wave);
  if (dynamic_cast<const Sea *>(&wave) != nullptr)
  {
    // Less is gained where the waves that matter are those into which long ones split.
    WaveScales longer = scales;
    longer.shortest_length *= sea_leeway;
    const double leeway = std::min(length_at(frequency_for(longer)) / wavelength, sea_leeway);
    const double steepness = 2 * pi * amplitude / scales.shortest_length;
    const double share =
        is_section ? std::clamp((steepness - gentle_seas.begin) / gentle_seas.length(), 0., 1.) : 1;
    const double ease = gentle_sea_refinement + share * (1 - gentle_sea_refinement);
    refinement *= ease;
    const double room = (1 - 1e-9) * longest_cell / cell_size(least_depth);
    level.cells_per_wave /= std::max(std::min(leeway * ease, room), 1.);
    level.radians_per_step *= std::max(frequency / frequency_for(longer) * ease, 1.);
  }

  if (amplitude > 0 && cell_size(least_depth) > longest_cell)
    throw InputError(
        overrides.cell_size ? "Potential/Cell size" : "Refinement",
        fmt::format(
            "The mesh is too coarse for the wave: its cells are {:.3g} long, and at degree {} "
            "may be at most {:.3g}. Shorten them, or raise the degree.",
            cell_size(least_depth), degree, longest_cell));
}

Resolution Resolution::shortened(double factor) const
{
  Resolution finer = *this;
  if (factor != 1)
    finer.frequency = linear_frequency(factor * linear_wavenumber(frequency, least_depth, gravity),
                                       least_depth, gravity);
  return finer;
}

double Resolution::active_depth(double depth) const
{
  return std::min(depth, decay_lengths / linear_wavenumber(frequency, depth, gravity));
}

double Resolution::cell_size(double depth) const
{
  const double wavelength = 2 * pi / linear_wavenumber(frequency, depth, gravity);
  return overrides.cell_size.value_or(wavelength / level.cells_per_wave) / refinement;
}

double Resolution::narrowing(double depth) const
{
  return is_section
             ? std::pow(std::clamp(amplitude / depth, tongue_heights.begin, tongue_heights.end) /
                            tongue_heights.begin,
                        tongue_power)
             : 1;
}

double Resolution::size_at_face(double depth) const
{
  return std::min(cell_size(depth),
                  level.face_cell * active_depth(depth) / (narrowing(depth) * refinement));
}

double Resolution::size_at_wall(double depth) const
{
  return cell_size(depth) / (1 + wall_crowding * std::min(amplitude / depth, highest_at_wall));
}

double Resolution::growth_from_face(double depth) const
{
  return growth() *
         std::clamp(gentle_height * active_depth(depth) / amplitude, level.least_growth, 1.);
}

unsigned int Resolution::corner_levels(double size, double feature, double depth) const
{
  if (overrides.corner_levels)
    return *overrides.corner_levels + std::lround(std::log2(std::max(refinement, 1.)));

  // The corner's share in the error of the level at a face grows as the
  // surface's cells shrink. So refinement has to act more than once to keep up; less so in three
  // dimensions, where each level doubles the cells along an edge.
  const double scale = active_depth(depth);
  const double target = level.corner_cell * scale *
                        std::pow(std::min(2 * feature / scale, 1.), feature_power) /
                        std::pow(refinement, is_section ? 3 : 2) / std::pow(narrowing(depth), 2);
  const auto levels = static_cast<unsigned int>(
      std::clamp(std::ceil(std::log2(size / target)), 0., most_corner_levels));

  // In a section the first level may halve the surface's cell too, and then gains nothing.
  return is_section && levels == 1 ? 2 : levels;
}
} // namespace pontoon::potential
