#pragma once

#include "bodies/multibody/multibody.h"
#include "models/shallow/plan/bodies/afloat.h"
#include "models/shallow/plan/dynamics/pressure_solver.h"

#include <deque>

namespace pontoon::shallow::plan
{
/// All bodies, which step by leapfrog with the water: their places go with the levels, and their
/// rates with the velocities. They answer to the pressure within its own solve, so their added mass
/// is implicit. A step calls push(), respond() as often as it likes, take_pressure(), and move().
class Fleet
{
public:
  explicit Fleet(Mesh &mesh);

  /// The finest blocks, to so many of their cells round each body and, at time zero, its rest.
  std::vector<Demand> demands(double margin, bool with_rest = false) const;

  /// Measures the bodies at rest, lays them into the water, and gives them their rates over the
  /// first
  /// @p instant.
  void start(double instant);

  /// Finds what the bodies take of the cells at the present levels, and the forces of those.
  void press(bool is_new_grid);

  /// Finds Cover::dip, once the currents are known.
  void mark_dips();

  /// Gives the bodies all forces but the pressure's.
  void push(const Step &step, const Water &water);

  /// Gives the blocks what the present rates sweep in a step.
  void sweep(const Step &step);

  /// See PressureSolver::Bodies.
  double respond(PressureSolver::Vector vector, const Step &step) const;

  void take_pressure(const Step &step);
  void move(const Step &step);

  /// In which no part of a body crosses half a cell.
  double longest_step() const;

  /// By how much the step is to be shortened for a slam. The wetted part of a keel grows by a cell
  /// in a step at most, and water piles up at its edge if it would grow faster.
  double haste() const { return present_haste; }

  /// Over the density: what the water's budgets lack of being relative to rest, with the bodies'
  /// own and their decks'.
  double volume() const;
  double energy() const;
  double energy_supplied = 0;
  double energy_removed() const { return dissipated - system.stored_energy(at) / density; }

  const Afloat &operator[](std::size_t body) const { return bodies[body]; }
  BodyState state(std::size_t body) const;
  Loads::OnBody load(std::size_t body, double time) const
  {
    return bodies[body].load(at[body], time);
  }
  Connections connections() const { return system.connections(at, multipliers); }
  std::vector<Vector3> line_shape(std::size_t line) const { return system.line_shape(line, at); }
  const Kinematics &places() const { return at; }

  void serialize(Archive &archive);

  /// This rank's own that have a Cover.
  Blocks blocks;

private:
  void lay_covers();
  double find_haste() const;

  /// Of those with mass, at a share of the step.
  ForceSum of_lines(const Step &step, double share) const;

  /// The impulses of the Multibody over a kick.
  BodyVector held_impulses(const Step &step, const Water &water);
  BodyVector loose_response(const BodyVector &given) const;

  /// Adds to the bodies' rates what these impulses and the joints give them. The joints' gaps then
  /// grow at these rates.
  std::vector<double> add_response(BodyVector given, const std::vector<double> &wanted,
                                   BodyVector &sums) const;

  /// The generalized forces of a pressure, over the density.
  BodyVector forces_of(PressureSolver::Vector vector) const;

  Mesh &mesh;
  const Setting &setting;
  const double density;
  Multibody system;
  std::deque<Afloat> bodies;

  /// With the rates carried on to the present time.
  Kinematics at;

  /// At the middle of the last step, and of the one before.
  BodyVector rates, earlier_rates;

  /// Of this kick, and what lines with mass have left for the next.
  BodyVector impulses, carried;

  Constraints constraints;
  Reactions reactions;
  std::vector<double> multipliers;
  double dissipated = 0;
  double present_haste = 1, least_haste = 1;
};
} // namespace pontoon::shallow::plan
