#pragma once

#include <array>
#include <cstddef>

namespace pontoon
{
/// Components along x, y and z. In two dimensions y is 0.
using Vector3 = std::array<double, 3>;

/// A rigid body's six degrees of freedom: along x, y and z, and then about them through the centre
/// of gravity, right-handed and in radians. The body is turned by its roll, then its pitch, and
/// then its yaw, each about the basin's axis.
namespace rigid
{
constexpr std::size_t surge = 0, sway = 1, heave = 2, roll = 3, pitch = 4, yaw = 5;
constexpr std::array<std::size_t, 6> motions{surge, sway, heave, roll, pitch, yaw};
} // namespace rigid

/// By degree of freedom: a displacement, a velocity, or the forces and moments that work on them.
struct SixDof : std::array<double, 6>
{
  SixDof() : array{} {}
  SixDof(const Vector3 &along, const Vector3 &about)
      : array{along[0], along[1], along[2], about[0], about[1], about[2]}
  {
  }

  static SixDof in_plane(double surge, double heave, double pitch)
  {
    return {{surge, 0, heave}, {0, pitch, 0}};
  }

  static SixDof only(std::size_t motion, double value)
  {
    SixDof result;
    result[motion] = value;
    return result;
  }

  Vector3 along() const { return {(*this)[0], (*this)[1], (*this)[2]}; }
  Vector3 about() const { return {(*this)[3], (*this)[4], (*this)[5]}; }

  bool is_zero() const { return along() == Vector3{} && about() == Vector3{}; }

  SixDof &add(double factor, const SixDof &other)
  {
    for (const std::size_t motion : rigid::motions)
      (*this)[motion] += factor * other[motion];
    return *this;
  }
};

/// By row.
using SixDofMatrix = std::array<SixDof, 6>;
} // namespace pontoon
