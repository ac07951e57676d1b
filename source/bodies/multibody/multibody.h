#pragma once

#include "bodies/multibody/inertia.h"
#include "bodies/multibody/mooring.h"

namespace pontoon
{
/// All that acts on the bodies but the water. In statics every line hangs at rest, and otherwise
/// those with mass are left out. A new kind of force is a class in bodies/forces, and a line here.
/// With @p is_wanted, it leaves out what acts on no such body.
std::vector<std::unique_ptr<const Element>>
elements_of(const Setting &setting, bool is_static,
            const std::function<bool(Carrier)> &is_wanted = {});

/// The bodies in motion, with their inertia, springs, lines, joints and fenders, in a current and a
/// wind. It is the same for all models, and has the case's units: in a section, per unit width.
///
/// A model keeps the displacements and their rates. For each step, of any method, it calls
///
///     begin_step(at, {t0, t1}, mobility, water);
///     forces(t, at), or accelerations(t, at, ...), as often as it likes;
///     end_step(at);
///
/// and to take a step again it puts back a copy of `state`. It calls no BLAS.
class Multibody
{
public:
  /// At time zero, with the bodies where the case lets them go.
  explicit Multibody(const Setting &setting);

  const Inertia &inertia(std::size_t body) const { return inertias[body]; }

  /// Of all but the water and the joints' constraints. The energy is 0 at rest.
  ForceSum forces(double time, const Kinematics &at) const;

  /// For the time step. Lines with mass are not in them, since those never limit it.
  Bounds bounds(const Kinematics &at) const;

  /// A bounce on a fender keeps its energy only in steps that are much shorter than stable ones.
  /// @p radians is the step, in a swing's phase, at which the model's method keeps a swing's. The
  /// default is for Runge and Kutta's of fourth order.
  double longest_step(const Kinematics &at, double radians = 0.35) const;

  /// Whether begin_step() has anything to do. It changes the forces at the step's start.
  bool has_substeps() const { return !state.mooring.empty(); }

  /// The @p mobility has the added mass, is 0 for motions that are not free, and knows no joints.
  /// A few tenths too much do no harm. Without @p water the lines are in the current alone.
  void begin_step(const Kinematics &at, Interval step, const Mobility &mobility,
                  const Water &water = {});
  void end_step(const Kinematics &at);

  /// What the joints' multipliers have to add to the gaps' accelerations, if the bodies have these
  /// without them. A gap that has opened closes within a few of the @p settling_time, which is to
  /// be a few steps.
  std::vector<double> lacks(const Kinematics &at, const Constraints &constraints,
                            const BodyVector &accelerations, double settling_time) const;

  /// All in one, for a model that has its added mass as a matrix. @p forced has the accelerations
  /// of the motions that are not free, with what those give the others through the added mass.
  struct Accelerations
  {
    BodyVector of;
    std::vector<double> multipliers;
    ForceSum forces;
  };
  Accelerations accelerations(double time, const Kinematics &at, const BodyVector &water_forces,
                              const Mobility &mobility, const BodyVector &forced,
                              double settling_time) const;

  /// For Flow. The @p multipliers are by Constraint.
  Connections connections(const Kinematics &at, const std::vector<double> &multipliers) const;
  std::vector<Vector3> line_shape(std::size_t line, const Kinematics &at) const;

  /// Of the ForceSum::dissipation so far, what lines with mass still hold. Budgets count that as
  /// energy, and not as removed.
  double stored_energy(const Kinematics &at) const { return state.mooring.stored_energy(at); }

  void serialize(Archive &archive);

  struct State
  {
    /// By element.
    std::vector<std::vector<double>> elements;
    Mooring mooring;
  };

  const Setting &setting;
  State state;

private:
  std::vector<Inertia> inertias;
  std::vector<std::unique_ptr<const Element>> elements;
  double rest_energy = 0;

  /// It is taken off the forces, so that bodies at rest stay there.
  BodyVector imbalance;
};

/// Where the case has the bodies at time zero.
Kinematics starting_places(const Setting &setting);

/// With an entry of zeros for each line, joint and fender.
Connections no_loads(const Setting &setting);
} // namespace pontoon
