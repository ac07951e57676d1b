#pragma once

#include "bodies/multibody/inertia.h"
#include "models/deck.h"
#include "models/shallow/bodies/keel_water.h"

namespace pontoon::shallow
{
/// The heave at which a free body floats. It is 0 for one that has been laid to rest.
double rest_heave(const Setting &setting, const Body &body);

inline SixDof six_dof_of(const Three &motions)
{
  return SixDof::in_plane(motions[0], motions[1], motions[2]);
}

inline Three three_of(const SixDof &motions)
{
  return {motions[rigid::surge], motions[rigid::heave], motions[rigid::pitch]};
}

/// A body's own side of its equations, over the density: its inertia, what holds or drives it, and
/// the righting moment of a hull with straight sides, as far as a tilted keel lacks that.
class Mount
{
public:
  /// The water is at rest, and has been described.
  Mount(const Problem &problem, const Body &body, const KeelWater &water, double typical_step);

  /// Where the case puts the body at a time, and the first two derivatives of that.
  struct Path
  {
    double time = 0;
    Three place = Three::Zero(), velocity = Three::Zero();
    Three acceleration = Three::Zero(), jerk = Three::Zero();
  };
  Path prescribed(double time) const;

  /// Makes the forced motions follow their formulas at one time, or reach them at the end of a
  /// step. In a step they go along a cubic, which the time stepping integrates exactly: so no water
  /// is lost.
  void steer(double time);
  void steer(double time, double next_time);

  KeelSystem::Rigid equations(double time, const Deck *deck) const;

  /// Adds the power of the forced motions, once the water's system is complete.
  void add_power(Array &totals) const;

  /// A bound on the square of the body's frequencies.
  double squared_frequency() const;

  double energy() const;

  /// The sea's load, less that at rest.
  Loads::OnHull load() const;

  /// That at rest.
  SixDof rest_load;

  /// What the Linkage has for it: the forces, and bounds on their stiffness and damping.
  Three held = Three::Zero(), stiffness = Three::Zero(), damping = Three::Zero();

private:
  PotentialEnergy righting() const;

  /// Of still water, as far as the keel's water lacks that.
  PotentialEnergy holding() const;

  const Setting &setting;
  const Body &body;
  const KeelWater &water;
  double typical_step;
  bool is_moving;
  Three masses, is_free;
  Path path;

  /// The stiffness in pitch from the height of the centre of buoyancy, and the least of the energy.
  double pendulum = 0;
  double rest_energy = 0;
};
} // namespace pontoon::shallow
