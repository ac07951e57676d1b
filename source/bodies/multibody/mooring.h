#pragma once

#include "bodies/forces/cable.h"
#include "bodies/multibody/joints.h"

namespace pontoon
{
/// Gives the water at the lines' points, and leaves alone those that it does not reach.
struct Water
{
  using Sample = std::function<void(const std::vector<Vector3> &points, WaterSample *samples)>;

  Water() = default;
  template <typename Function>
  Water(Function sample, bool is_ahead = false) : sample(std::move(sample)), is_ahead(is_ahead)
  {
  }

  Sample sample;

  /// Whether it is that of the step's end, which needs no extrapolation, and not of its start.
  bool is_ahead = false;
};

/// The lines that have mass, which take steps of their own inside a model's.
///
/// Before each of the model's steps they go through it together with a stand-in for the bodies.
/// That has the bodies' mobility, and all other forces on it are extrapolated from what the bodies
/// did in the steps before. The bodies then get the lines' forces as a known polynomial in time,
/// with the same impulse and the same effect on their way. So no line is stiff to the model. What
/// the stand-in has missed is made up gently in the next steps.
class Mooring
{
public:
  /// The lines hang at rest, with the bodies as they are at time zero.
  Mooring(const Setting &setting, const Kinematics &start);
  Mooring(const Mooring &);
  Mooring &operator=(const Mooring &);
  ~Mooring();

  bool empty() const { return bundles.empty(); }

  /// A bound on the frequency at which a body swings on its lines, were they twice as taut as at
  /// the start of the last step.
  double swing_frequency() const { return last_swing_frequency; }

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
  struct Moving;
  struct StandIn;

  /// The acceleration of each stand-in beside the lines', and its rate.
  std::array<BodyVector, 2> catch_up(const Kinematics &at, double step);
  void feel(double time, double step, const Water &water);

  double find_swing_frequency(const Kinematics &at, const Mobility &mobility) const;
  void hang(const Kinematics &at);

  /// Tries to take the lines to a time. Returns their error over what is allowed.
  double try_lines(double time, double substep, const Kinematics &at);
  void accept_lines(double substep);

  /// Of one of `lines`, as the last step that was tried has left them.
  Ends forces_of(std::size_t line) const;
  const Cables &bundle_of(std::size_t line) const { return bundles[line / Cables::most]; }
  BodyVector line_forces(const Kinematics &at) const;
  void add_moments(Interval substep, const BodyVector &before, const BodyVector &after);

  const Setting *setting;
  std::vector<Moving> lines;
  std::vector<Cables> bundles;
  std::vector<StandIn> bodies;

  /// On the bodies: at rest, at the end of the last step, and Legendre's coefficients in a step.
  BodyVector rest_forces, last_forces;
  std::array<BodyVector, 3> moments;

  /// The last step; the length of the one before, of a usual one and of the next substep; and the
  /// time of the last sample of the water.
  Interval span;
  double earlier_step = 0;
  double usual_step = 0;
  double next_substep = 0;
  double sample_time = -1;
  double last_swing_frequency = 0;
  bool is_in_step = false;

  double fineness;
  double longest = HUGE_VAL;
};
} // namespace pontoon
