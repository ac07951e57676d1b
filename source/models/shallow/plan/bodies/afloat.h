#pragma once

#include "models/shallow/plan/bodies/footprint.h"
#include "models/shallow/plan/bodies/green_water.h"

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

  /// Records the loads of a step whose pressure has been found. Each cell that a slam wets gives a
  /// blow, so the loads of a step that has only a @p share of the usual length count by that.
  void record(const Kinematics::OfBody &at, const SixDof &acceleration, const Step &step,
              double share);

  /// Those are known a step late, so this extrapolates them.
  Loads::OnBody load(const Attitude &attitude, double time) const;

  /// Of the water that it displaces, and of that on its deck.
  double energy(const Kinematics::OfBody &at) const;

  void serialize(Archive &archive, const std::string &name);

  const Body &body;
  Footprint footprint;
  std::optional<GreenWater> green_water;

  /// Generalized: of the levels, the drag and the bed.
  SixDof forces;

  /// SGN's, of the water that rises and falls with the keel.
  SixDofMatrix added_mass{};

  /// By how much the bed's forces fall with the rates, and those forces.
  SixDofMatrix resistance{};
  SixDof bed_forces;

  /// That of the drag on the water and the body together, and that on the deck.
  double dissipation = 0;

  /// Of a step: the matrix that takes an impulse to a change of rates, and its inverse.
  SixDofMatrix mass{}, mobility{};

  /// A rough guess at all that water adds to its mass.
  SixDof usual_added_mass;

  double rest_volume = 0;

  /// Under the keel, and under hulls above the still surface while water hits those.
  double air = 0, deck_air = 0;
  bool is_aground = false;

private:
  /// Slows the water in a contact's cell, and gives the hull its momentum.
  void hold_back(const Footprint::Contact &contact, const Attitude &attitude, Position deceleration,
                 double depth);

  /// Whether water may be wetting a keel or a deck.
  bool is_slammed() const { return air > 0 || deck_air > 0; }

  void stop_rising_water(const Kinematics::OfBody &at);
  void feel_drag(const Kinematics::OfBody &at, const Step &step);
  void feel_vertical_head(const Kinematics::OfBody &at);
  void feel_bed(const Kinematics::OfBody &at, const SixDof &rates, const Step &step);

  const Mesh &mesh;
  const std::size_t index;

  /// By hull, at the centre: the loads of the levels now and at rest, and this rank's of the drag.
  std::vector<SixDof> pressing, rest_loads, drags;

  /// By hull, at the centre: the impulses of the water that the last step has wetted it with. The
  /// entry after those has the energy that this took.
  std::vector<SixDof> blows;

  /// What the columns lack of the body's exact buoyancy at rest.
  SixDof offset;
  double pressing_energy = 0, rest_energy = 0;

  /// The last three steps' times, each followed by the hulls' loads.
  std::vector<double> history;
};

/// Replaces each value by its sum over the ranks.
void sum_over_ranks(const Communicator &ranks, std::vector<SixDof> &values);

void serialize_vector(Archive &archive, const std::string &name, std::vector<SixDof> &values);

SixDof product(const SixDofMatrix &matrix, const SixDof &vector);
} // namespace pontoon::shallow::plan
