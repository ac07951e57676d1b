#pragma once

#include "bodies/forces/cable.h"
#include "bodies/multibody/joints.h"

namespace pontoon
{
/// Gives the water at points, at the start of a step. It leaves alone those that it does not reach.
using Water = std::function<void(const std::vector<Vector3> &points, WaterSample *samples)>;

/// The lines that have mass, which take steps of their own inside a model's.
///
/// Before each of the model's steps they go through it together with a stand-in for the bodies.
/// That has the bodies' mobility, and all other forces on it are extrapolated from what the bodies
/// did in the step before. The bodies then get the lines' forces as a known polynomial in time,
/// with the same impulse and the same effect on their way. So no line is stiff to the model. What
/// the stand-in has missed is made up gently in the next steps.
class Mooring
{
public:
  /// The lines hang at rest, with the bodies as they are at time zero.
  Mooring(const Setting &setting, const Kinematics &start);

  bool empty() const { return lines.empty(); }

  /// A bound on the frequency at which a body swings on its lines, were they twice as taut.
  double swing_frequency(const Kinematics &at, const Mobility &mobility) const;

  void begin_step(const Kinematics &at, Interval step, const Mobility &mobility,
                  const Water &water);
  void end_step() { is_in_step = false; }

  void add_forces(double time, const Kinematics &at, ForceSum &forces) const;

  /// What the lines now hold of the work that add_forces() counts as lost.
  double stored_energy(const Kinematics &at) const;

  void report(Connections &connections) const;

  /// Empty for a line without mass.
  std::vector<Vector3> points(std::size_t line) const;

  void serialize(Archive &archive);

private:
  struct Moving
  {
    std::size_t index;
    Cable cable;

    /// What the cable's forces at rest lack of those that the equilibrium was found with.
    Ends offsets{};
    double rest_energy = 0;

    /// At the anchor and at the fairlead: the tension, its rate, and its extremes.
    std::array<double, 2> tensions{}, rates{};
    std::array<Interval, 2> ranges{};

    Ends forces() const { return {cable.forces()[0] + offsets[0], cable.forces()[1] + offsets[1]}; }
  };

  /// Plain numbers, as they are stored.
  struct StandIn
  {
    SixDof place, rates;

    /// The acceleration by all but the lines at the start of the step, and its rate.
    SixDof other, other_rate;

    /// How far the body is expected to be ahead of it at the end of the step.
    SixDof lead, lead_rate;
  };

  /// The acceleration of each stand-in beside the lines', and its rate.
  std::array<BodyVector, 2> catch_up(const Kinematics &at, double step);
  void feel(double time, double step, const Water &water);

  /// Takes the lines to a time. Returns their error over what is allowed.
  double advance_lines(double time, double substep, const Kinematics &at);
  BodyVector line_forces(const Kinematics &at) const;
  void add_moments(Interval substep, const BodyVector &before, const BodyVector &after);

  const Setting *setting;
  std::vector<Moving> lines;
  std::vector<StandIn> bodies;

  /// On the bodies: at rest, at the end of the last step, and Legendre's coefficients in a step.
  BodyVector rest_forces, last_forces;
  std::array<BodyVector, 3> moments;

  /// The last step, the length of a usual one and of the next substep, and the time of the last
  /// sample of the water.
  Interval span;
  double usual_step = 0;
  double next_substep = 0;
  double sample_time = -1;
  bool is_in_step = false;

  double fineness;
  double longest = HUGE_VAL;
};
} // namespace pontoon
