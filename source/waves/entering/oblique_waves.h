#pragma once

#include "shapes/polygon.h"

#include <pontoon/waves/wave.h>

#include <complex>

namespace pontoon
{
/// Whether any entering wave has a heading.
bool is_oblique(const Wave &wave);

/// The surface of entering waves with headings, at places along the edges of a basin. A regular
/// wave has its steady_share() in potential flow, and a sea is linear. Each part goes as a
/// PlaneWave does, and the start reaches each place at the speed of the waves' energy.
class ObliqueWaves
{
public:
  ObliqueWaves(const Setting &setting, const Wave &wave, const Polyline &places);

  void go_to(double time);

  /// By place.
  std::vector<double> levels, potentials;

private:
  /// The level is the real part of its amplitude times exp(-i frequency t), and the potential the
  /// imaginary part times per_level.
  struct Mode
  {
    double frequency, per_level;

    /// Whether it grows as the square of the first harmonic.
    bool is_bound;
    std::vector<float> real, imaginary;
  };

  void add_regular(const Harmonic &sine);

  /// Harmonic @p order of a wave whose phases grow faster than a small one's by @p shortening.
  void add_mode(const Harmonic &sine, int order, double amplitude, double per_level,
                double shortening);

  const Setting &setting;
  const Wave &wave;
  Polyline places;
  std::vector<Mode> modes;

  /// By place: when the start comes, and the level and the potential of a steady wave's mean flow.
  std::vector<double> delays, mean_levels, mean_potentials;
};
} // namespace pontoon
