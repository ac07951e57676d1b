#include "models/potential/mesh/resolution.h"

#include "base/constants.h"
#include "models/potential/mesh/basis.h"
#include "waves/dispersion.h"
#include "waves/zones.h"

#include <pontoon/base/errors.h>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pontoon::potential
{
namespace
{

constexpr double fewest_nodes_per_wave = 6;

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
  const double steepening = std::min(1., 1.5 * height * own_wavenumber * setting.basin.length);
  const double wavenumber = std::max(own_wavenumber, steepening * solitary_wavenumber);

  // High waves have sharper crests than their weakly nonlinear outline.
  const double slope = std::min(height * depth * wavenumber, 1.);
  return linear_frequency(wavenumber * (1 + 0.35 * std::pow(slope, 4)), depth, g);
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
                 "How often the cells at the corners of a keel are halved.", {0, 12});
}

Resolution::Level Resolution::level_of(const Setting &setting)
{
  // By Accuracy: draft, standard, fine.
  static constexpr Level plane[] = {{3, 4, 0.4, 0.7, 1, 0.6, 1e-4, 1e-6},
                                    {4, 4, 0.5, 0.25, 0.9, 0.5, 1e-5, 1e-8},
                                    {6, 3.7, 0.5, 0.25, 0.05, 0.2, 1e-6, 1e-9}};
  static constexpr Level space[] = {{2, 6, 0.4, 0.7, 1, 0.6, 1e-4, 1e-6},
                                    {3, 4.5, 0.4, 0.7, 0.6, 0.45, 1e-5, 1e-7},
                                    {4, 4.5, 0.3, 0.5, 0.25, 0.3, 1e-6, 1e-8}};
  return (setting.dimension == 2 ? plane : space)[static_cast<int>(setting.accuracy)];
}

Resolution::Resolution(const Setting &setting, const Wave &wave,
                       const ResolutionOverrides &overrides)
    : level(level_of(setting)), overrides(overrides), gravity(setting.gravity),
      refinement(setting.refinement), is_section(setting.dimension == 2)
{
  // Without corners the waves make all of the error, and a higher degree is the cheapest cure.
  const bool is_bare = is_section && setting.bodies.empty();
  degree = overrides.degree.value_or(level.degree + (is_bare ? 1 : 0));
  sheltering = setting.bodies.empty() ? 1 : 0.7;
  if (setting.dimension == 3 && degree > Basis::highest_degree_3d)
    throw InputError("Potential/Degree",
                     fmt::format("In three dimensions the degree is {} to {}. For more accuracy "
                                 "raise Refinement.",
                                 Basis::lowest_degree, Basis::highest_degree_3d));

  const WaveScales scales = resolved_scales(setting, wave);
  amplitude = scales.amplitude;
  const Interval depths =
      setting.basin.depth.bounds({0, setting.basin.length}, {0, setting.basin.width});
  frequency = std::max(frequency_at(depths.begin, scales, setting),
                       frequency_at(scales.depth, scales, setting));

  const double wavelength = 2 * pi / linear_wavenumber(frequency, depths.begin, gravity);
  const double longest_cell = wavelength * degree / fewest_nodes_per_wave;
  if (amplitude > 0 && cell_size(depths.begin) > longest_cell)
    throw InputError(
        overrides.cell_size ? "Potential/Cell size" : "Refinement",
        fmt::format(
            "The mesh is too coarse for the wave: its cells are {:.3g} long, and at degree {} "
            "may be at most {:.3g}. Shorten them, or raise the degree.",
            cell_size(depths.begin), degree, longest_cell));

  time_step = level.radians_per_step / frequency / refinement;
  energy_tolerance = level.energy_tolerance;
  solver_tolerance = level.solver_tolerance;
  if (setting.dimension == 3)
    global_refinements = 1 + static_cast<unsigned int>(std::log2(std::max(refinement, 1.)));
}

double Resolution::active_depth(double depth) const
{
  return std::min(depth, 2.5 / linear_wavenumber(frequency, depth, gravity));
}

double Resolution::cell_size(double depth) const
{
  const double wavelength = 2 * pi / linear_wavenumber(frequency, depth, gravity);
  return overrides.cell_size.value_or(wavelength / level.cells_per_wave) / refinement;
}

double Resolution::narrowing(double depth) const
{
  return is_section ? std::pow(std::clamp(amplitude / depth / 0.42, 1., 1.35), 4) : 1;
}

double Resolution::size_at_face(double depth) const
{
  return std::min(cell_size(depth),
                  level.face_cell * active_depth(depth) / (narrowing(depth) * refinement));
}

double Resolution::size_at_wall(double depth) const
{
  // A high wave climbs a wall in a tongue that is narrower than itself.
  return cell_size(depth) / (1 + 8 * std::min(sheltering * amplitude / depth, 0.6));
}

double Resolution::growth() const
{
  return 1 / refinement;
}

double Resolution::growth_from_face(double depth) const
{
  // A high wave leaves short ones behind at a face. Cells that grew quickly would send them back.
  return growth() * std::clamp(0.05 * active_depth(depth) / amplitude, level.least_growth, 1.);
}

unsigned int Resolution::corner_levels(double size, double feature, double depth) const
{
  if (overrides.corner_levels)
    return *overrides.corner_levels + std::lround(std::log2(std::max(refinement, 1.)));

  // The corner's error falls only as size^(4/3), and its share in the level at a face grows as the
  // surface's cells shrink. So refinement has to act more than once to keep up; less so in three
  // dimensions, where each level doubles the cells along an edge.
  const double scale = active_depth(depth);
  const double target = level.corner_cell * scale *
                        std::pow(std::min(2 * feature / scale, 1.), 0.75) /
                        std::pow(refinement, is_section ? 3 : 2) / std::pow(narrowing(depth), 2);
  const auto levels =
      static_cast<unsigned int>(std::clamp(std::ceil(std::log2(size / target)), 0., 12.));

  // In a section the first level may halve the surface's cell too, and then gains nothing.
  return is_section && levels == 1 ? 2 : levels;
}
} // namespace pontoon::potential
