#pragma once

#include "bodies/multibody/multibody.h"
#include "models/shallow/bodies/passage.h"

namespace pontoon::shallow
{
/// Joins the bodies of the passages to the Multibody.
class Linkage
{
public:
  Linkage(const Setting &setting, std::deque<Passage> &passages);

  /// For a state that a step starts from, before it is evaluated.
  void forget(double its_settling_time);

  /// Gives the mounts their forces for the state that the passages have read, and then its bounds.
  void evaluate(double time);
  void find_bounds();

  /// Adds the joints' forces to the passages. Those reach all other bodies through SGN's pressure,
  /// so it finds their effect by trial: once a step, or @p afresh. It calls @p solve after each
  /// change, and then asks for the @p pressures.
  template <typename Solve, typename Pressures>
  void hold_joints(bool afresh, const Solve &solve, const Pressures &pressures)
  {
    if (!system.setting.joints.empty())
      hold(afresh, solve, pressures);
  }

  void begin_step(Interval step, const Water &water);
  void end_step();

  Multibody system;

  /// As last evaluated. Only the dissipation is over the density.
  Kinematics at;
  std::vector<double> multipliers;
  double energy = 0;
  double dissipation = 0;

private:
  void hold(bool afresh, const std::function<void()> &solve,
            const std::function<Pair(const Passage &)> &pressures);
  void locate();
  void push(const BodyVector &forces);
  std::size_t body_of(const Passage &passage) const
  {
    return &passage.body - system.setting.bodies.data();
  }

  std::deque<Passage> &passages;
  bool has_motion;
  std::optional<Reactions> reactions;
  double settling_time = 0;
};
} // namespace pontoon::shallow
