#pragma once

#include "shapes/polygon.h"

#include <pontoon/setting/setting.h>

#include <array>

namespace pontoon
{
/// The basin as a plane wave meets it. Distances count along the wave's heading, from x = y = 0.
/// For the heading 0 they are x.
class Course
{
public:
  Course(const Setting &setting, std::optional<double> heading);

  double heading() const { return angle; }
  double distance(Position position) const { return dot(frame.x_axis, position); }

  /// On the line through the middle of the basin.
  Position at(double distance) const { return frame.to_global({distance, extent.y.middle()}); }

  Interval basin() const { return extent.x; }
  Interval body(std::size_t index) const { return bodies[index].x; }

  /// From the first body's front to the last one's back.
  Interval all_bodies() const;

  /// Where the line through the middle of a body enters it, and where it leaves it.
  std::array<Position, 2> faces(std::size_t index) const;

  /// See Setting::pools().
  std::vector<Interval> pools() const;

private:
  const Setting *setting;
  double angle;
  Frame frame;
  Rectangle extent;
  std::vector<Rectangle> bodies;
};
} // namespace pontoon
