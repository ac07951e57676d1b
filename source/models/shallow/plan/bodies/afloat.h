#pragma once

#include "models/shallow/plan/bodies/footprint.h"

#include <pontoon/base/archive.h>

namespace pontoon::shallow::plan
{
/// What the water and the bed do to one body, over the density. Unlike its Footprint, it has the
/// sums over all ranks.
class Afloat
{
public:
  Afloat(const Mesh &mesh, std::size_t index);

  /// The blocks round its rest have to be of the finest size.
  void measure_rest();

  void press(const Kinematics::OfBody &at, bool is_new_grid);

  /// Finds `forces`, `added_mass` and `resistance`, and adds its drag to the blocks.
  void feel(const Kinematics::OfBody &at, const SixDof &rates, const Step &step);

  /// Records the loads of a step whose pressure has been found.
  void record(const Kinematics::OfBody &at, const SixDof &acceleration, const Step &step);

  /// Those are known a step late, so this extrapolates them.
  Loads::OnBody load(const Attitude &attitude, double time) const;

  /// Of the water that it displaces.
  double energy(const SixDof &displacement) const;

  void serialize(Archive &archive, const std::string &name);

  const Body &body;
  Footprint footprint;

  /// Generalized: of the levels, the drag and the bed.
  SixDof forces;

  /// SGN's, of the water that rises and falls with the keel.
  SixDofMatrix added_mass{};

  /// By how much the bed's forces fall with the rates, and those forces.
  SixDofMatrix resistance{};
  SixDof bed_forces;

  /// That of the drag on the water and the body together.
  double dissipation = 0;

  /// Of a step: the matrix that takes an impulse to a change of rates, and its inverse.
  SixDofMatrix mass{}, mobility{};

  /// A rough guess at all that water adds to its mass.
  SixDof usual_added_mass;

  double rest_volume = 0, air = 0;

private:
  void feel_drag(const Kinematics::OfBody &at, const Step &step);
  void feel_bed(const Kinematics::OfBody &at, const SixDof &rates, const Step &step);

  const Mesh &mesh;
  const std::size_t index;

  /// By hull, at the centre: the loads of the levels now and at rest, and this rank's of the drag.
  std::vector<SixDof> pressing, rest_loads, drags;

  /// What the columns lack of the body's exact buoyancy at rest.
  SixDof offset;
  double pressing_energy = 0, rest_energy = 0;

  /// The last three steps' times, each followed by the hulls' loads.
  std::vector<double> history;
};

/// Replaces each value by its sum over the ranks.
void sum_over_ranks(const Communicator &ranks, std::vector<SixDof> &values);

SixDof product(const SixDofMatrix &matrix, const SixDof &vector);
} // namespace pontoon::shallow::plan
