#include "models/potential/mesh/resolution.h"

#include "models/potential/mesh/basis.h"
#include "waves/dispersion.h"
#include "waves/zones.h"

#include <pontoon/base/errors.h>

#include <fmt/format.h>

#include <algorithm>

namespace pontoon::potential
{
namespace
{
constexpr double pi = 3.14159265358979323846;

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

  const double distance =
      scales.period ? setting.basin.length : setting.end_time * std::sqrt(g * depth);
  const double steepening = std::min(1., 1.5 * height * own_wavenumber * distance);
  const double wavenumber = std::max(own_wavenumber, steepening * solitary_wavenumber);

  // High waves have sharper crests than their weakly nonlinear outline.
  const double slope = std::min(height * depth * wavenumber, 1.);
  return linear_frequency(wavenumber * (1 + 0.5 * slope * slope), depth, g);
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
  static constexpr Level plane[] = {{3, 4, 0.6, 0.3, 0.35, 1e-4, 1e-6},
                                    {4, 4, 0.5, 0.15, 0.25, 1e-5, 1e-8},
                                    {6, 4, 0.5, 0.04, 0.12, 1e-6, 1e-9}};
  static constexpr Level space[] = {{2, 6, 0.4, 0.6, 0.35, 1e-4, 1e-6},
                                    {3, 5, 0.35, 0.3, 0.25, 1e-5, 1e-7},
                                    {4, 5, 0.3, 0.15, 0.15, 1e-6, 1e-8}};
  Level l = (setting.dimension == 2 ? plane : space)[static_cast<int>(setting.accuracy)];
  return l;
}

Resolution::Resolution(const Setting &setting, const Wave &wave,
                       const ResolutionOverrides &overrides)
    : level(level_of(setting)), overrides(overrides), gravity(setting.gravity),
      refinement(setting.refinement)
{
  degree = overrides.degree.value_or(level.degree);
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

double Resolution::size_at_face(double depth) const
{
  return std::min(cell_size(depth), level.face_cell * active_depth(depth) / refinement);
}

double Resolution::size_at_wall(double depth) const
{
  // A high wave climbs a wall in a tongue that is narrower than itself.
  return cell_size(depth) / (1 + 2 * std::min(amplitude / depth, 0.6));
}

double Resolution::growth() const
{
  return 0.5 / refinement;
}

unsigned int Resolution::corner_levels(double size, double feature, double depth) const
{
  if (overrides.corner_levels)
    return *overrides.corner_levels + std::lround(std::log2(std::max(refinement, 1.)));

  // The corner's error falls only as size^(4/3), so refinement has to act twice to keep up.
  const double scale = active_depth(depth);
  const double target = level.corner_cell * std::sqrt(2 * std::min(feature, scale / 2) * scale) /
                        (refinement * refinement);
  return static_cast<unsigned int>(std::clamp(std::ceil(std::log2(size / target)), 0., 12.));
}
} // namespace pontoon::potential
