#pragma once

#include "models/linear/coefficients.h"
#include "models/linear/slow_sum.h"

namespace pontoon::linear
{
/// The long wave that two waves of unit amplitude bind, in a level sea (Dalzell 1999). Its phase is
/// the difference of theirs.
struct BoundLongWave
{
  struct Parent
  {
    Parent(double frequency, double heading, double depth, double gravity);

    double frequency;
    Position wavenumber;

    /// The level velocity at the surface, over the upright one.
    Position orbit;
  };
  BoundLongWave(const Parent &higher, const Parent &lower, double depth, double gravity);

  /// Its own wavenumber, and the frequency of a free wave as long.
  Position wavenumber;
  double free_frequency;

  /// Its level, and the pressure of its potential at the surface, as a height of water.
  double level, head;
};

/// The long waves that the groups of a sea bind: the set-down under high waves. They are those of
/// the entering waves, in the depth at the first body.
///
/// Their load is Pinkster's (1980): that of a free wave with the same length and the same pressure.
/// That sweeps a body along with the water's mean flow. A body that rides the waves also has their
/// Stokes drift, which runs against that, and so gets the force that it takes to change this drift.
class BoundWaves
{
public:
  /// The @p responses are by harmonic: the displacements of the ports' motions at a unit amplitude.
  BoundWaves(const Spectrum &spectrum, const Coefficients &coefficients,
             const std::vector<IncidentWave> &waves, const std::vector<ComplexVector> &responses,
             const Setting &setting, double inlet_depth, const Polyline &points);

  /// Adds @p factor times the loads on the motions' ports, for a body in this pose.
  void add_loads(double factor, double time, const SlowPose &pose, std::vector<float> &loads);

  /// The same for the levels at the points.
  void add_levels(double factor, double time, std::vector<float> &levels);

private:
  /// Calls @p visit with the indices of each pair of harmonics, its wave, and its complex amplitude
  /// at the origin of the phases.
  template <typename Visit>
  void for_each_pair(const Visit &visit) const;

  /// By harmonic, the factor that it gains from that origin to each of the places.
  std::vector<SlowSum::Coefficients> phases_at(const Polyline &places) const;

  /// A body's motion in one harmonic, and the gradient of the water's velocity over that velocity.
  struct Orbit
  {
    Eigen::Vector3cd displacement, gradient;
  };

  /// Of a body in a pair of harmonics, in the basin's axes.
  Eigen::Vector2cd stokes_drift(std::size_t body, std::size_t higher, std::size_t lower) const;

  void add_load_terms(double yaw, const SlowSum::Add &add) const;
  void add_level_terms(const SlowSum::Add &add) const;

  /// What a wave's amplitude gains on its way from the inlet.
  double shoaling(double frequency) const;

  const Spectrum &spectrum;
  const Coefficients &coefficients;
  const std::vector<IncidentWave> &waves;
  const Setting &setting;
  const Polyline &points;
  const double depth, inlet_depth, highest_frequency;

  /// By harmonic.
  std::vector<BoundLongWave::Parent> parents;
  std::vector<Complex> amplitudes;

  /// By body: its orbit in each harmonic; and per unit density its loads for a slow acceleration
  /// along x and y.
  std::vector<std::vector<Orbit>> orbits;
  std::vector<Eigen::MatrixX2d> inertias;

  /// Of the level; and the time that the groups take for a unit of way.
  double deviation = 0;
  Position slowness;

  /// By steps of yaw.
  std::map<int, SlowSum> load_sums;
  SlowSum level_sum;
};
} // namespace pontoon::linear
