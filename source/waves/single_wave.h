#pragma once

#include <pontoon/waves/wave.h>

#include "input/parameters/declarations.h"
#include "input/parameters/remarks.h"
#include "waves/course.h"

namespace pontoon
{
/// One hump, or a hump and its opposite, that starts in one pool, with the depth under its crest,
/// and runs right or left. A derived class gives its shape as a function of the distance from the
/// crest.
class SingleWave : public Wave, public Remarking
{
public:
  void declare(Parameters &parameters) override;
  void prepare(const Setting &setting) final;
  WaveScales scales() const final;
  double level(Position position) const final;
  double velocity(Position position) const final;
  std::optional<double> heading() const final { return course->heading(); }

protected:
  /// Called once the members below are set. Throws InputError.
  virtual void prepare_shape() {}

  virtual double shape(double distance) const = 0;

  /// What the shape is multiplied by ahead of the middle, and behind it.
  virtual double sign_on(bool /*is_ahead*/) const { return 1; }

  /// The depth-averaged velocity under a level, for a wave that runs right.
  virtual double velocity_under(double level) const = 0;

  /// See WaveScales::shortest_length.
  virtual double shortest_length() const = 0;

  /// The distance from the crest to where the wave ends, if it does.
  virtual std::optional<double> half_length() const { return {}; }

  /// The distance from the crest, or nothing outside the wave's pool.
  std::optional<double> distance_from_crest(Position position) const;

  /// 1 for a wave that runs right, and -1 for one that runs left.
  double sign() const { return direction == Direction::right ? 1 : -1; }

  double amplitude = no_default;
  double depth = 0;
  double gravity = 0;

private:
  enum class Direction
  {
    right,
    left
  };

  void set_course(const Setting &setting);
  void find_pool(const Setting &setting);
  void check_tail(double edge, const std::string &obstacle);

  double crest = no_default;
  Direction direction = Direction::right;
  double degrees = 0;
  std::optional<Course> course;

  /// It has no bound at an open end.
  Interval pool;
};
} // namespace pontoon
