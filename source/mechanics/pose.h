#pragma once

#include "shapes/polygon.h"

#include <pontoon/models/flow.h>
#include <pontoon/setting/setting.h>

#include <algorithm>
#include <array>

namespace pontoon
{
/// The motions of a body in a section, as indices of a Triple.
namespace plane
{
constexpr std::size_t surge = 0, heave = 1, pitch = 2;
constexpr std::array<std::size_t, 3> motions{surge, heave, pitch};
constexpr std::array<const char *, 3> names{"surge", "heave", "pitch"};
} // namespace plane

/// A displacement, a velocity, or the forces and the moment that work on them.
using Triple = std::array<double, 3>;

inline const Freedom &freedom(const Body &body, std::size_t motion)
{
  return body.freedoms[2 * motion];
}

inline Freedom &freedom(Body &body, std::size_t motion)
{
  return body.freedoms[2 * motion];
}

/// Whether a body is free in a motion, or is forced in it, or is held away from its rest.
inline bool moves_in(const Body &body, std::size_t motion)
{
  const Freedom &own = freedom(body, motion);
  return own.is_free || !own.displacement.is_constant() || own.displacement(0) != 0;
}

/// Whether it is free in any motion.
inline bool floats(const Body &body)
{
  return body.motion == Motion::free || body.motion == Motion::free_heave;
}

/// Whether it is forced in any.
inline bool is_forced(const Body &body)
{
  return std::any_of(body.freedoms.begin(), body.freedoms.end(),
                     [](const Freedom &own) { return !own.displacement.is_constant(); });
}

/// Whether it does more than heave.
inline bool roams(const Body &body)
{
  return moves_in(body, plane::surge) || moves_in(body, plane::pitch);
}

/// The displacement that the case prescribes, which for a free motion is that at the start.
inline Triple prescribed(const Body &body, double time)
{
  return {freedom(body, plane::surge).displacement(time),
          freedom(body, plane::heave).displacement(time),
          freedom(body, plane::pitch).displacement(time)};
}

inline Triple displacement_of(const BodyState &state)
{
  return {state.surge, state.heave, state.pitch};
}

inline Triple velocity_of(const BodyState &state)
{
  return {state.surge_velocity, state.velocity, state.pitch_velocity};
}

/// Where a body of a section is. A Position's y stands for the height z, and a positive pitch
/// lowers the right end.
class Pose
{
public:
  Pose() = default;
  Pose(const Body &body, const Triple &displacement)
      : rest{body.centre.x, body.centre_height},
        centre(rest + Position{displacement[plane::surge], displacement[plane::heave]}),
        sine(std::sin(displacement[plane::pitch])), cosine(std::cos(displacement[plane::pitch]))
  {
  }

  Position turned(Position vector) const
  {
    return {cosine * vector.x + sine * vector.y, cosine * vector.y - sine * vector.x};
  }

  /// Takes a point of the body from its rest to its present place, and back.
  Position operator()(Position point) const { return centre + turned(point - rest); }
  Position at_rest(Position point) const
  {
    const Position arm = point - centre;
    return rest + Position{cosine * arm.x - sine * arm.y, cosine * arm.y + sine * arm.x};
  }

  /// The velocity that a unit rate of each motion gives to the body's point that is now here.
  Position mode(std::size_t motion, Position point) const
  {
    return motion == plane::surge   ? Position{1, 0}
           : motion == plane::heave ? Position{0, 1}
                                    : Position{point.y - centre.y, centre.x - point.x};
  }

  /// What a force at a point does to the three motions.
  Triple work(Position point, Position force) const
  {
    return {force.x, force.y, dot(mode(plane::pitch, point), force)};
  }

  /// The centre of gravity.
  Position rest, centre;

  double sine = 0, cosine = 1;
};

/// Adds @p factor times forces on a body's three motions to the load on it, whose moment has
/// another point and the other sign.
inline void add_load(const Body &body, const Pose &pose, double factor, const Triple &forces,
                     Loads::OnBody &load)
{
  const Position force{forces[plane::surge], forces[plane::heave]};
  load.force[0] += factor * force.x;
  load.force[2] += factor * force.y;
  load.moment +=
      factor * (cross(pose.centre - pose({body.x.middle(), 0}), force) - forces[plane::pitch]);
}

/// A potential energy, and minus its derivatives by the three motions.
struct Potential
{
  double energy = 0;
  Triple forces{};

  void add(double factor, const Potential &other)
  {
    energy += factor * other.energy;
    for (const std::size_t motion : plane::motions)
      forces[motion] += factor * other.forces[motion];
  }
};
} // namespace pontoon
