#pragma once

#include <pontoon/models/flow.h>
#include <pontoon/setting/setting.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace pontoon
{
/// The motions of a body, as indices of Body::freedoms and of a Sextet.
namespace rigid
{
constexpr std::size_t surge = 0, sway = 1, heave = 2, roll = 3, pitch = 4, yaw = 5;
constexpr std::array<std::size_t, 6> motions{surge, sway, heave, roll, pitch, yaw};
constexpr std::array<const char *, 6> names{"surge", "sway", "heave", "roll", "pitch", "yaw"};
constexpr std::array<const char *, 6> titles{"Surge", "Sway", "Heave", "Roll", "Pitch", "Yaw"};

/// Those of a section.
constexpr std::array<std::size_t, 3> in_plane{surge, heave, pitch};

/// Those that keep a body level and at its height.
constexpr std::array<std::size_t, 3> level{surge, sway, yaw};

constexpr bool turns(std::size_t motion)
{
  return motion >= roll;
}

inline std::vector<std::size_t> motions_in(int dimension)
{
  return dimension == 3 ? std::vector(motions.begin(), motions.end())
                        : std::vector(in_plane.begin(), in_plane.end());
}
} // namespace rigid

/// A displacement, a velocity, or the forces and moments that work on them.
struct Sextet : std::array<double, 6>
{
  Sextet() : array{} {}
  Sextet(const Vector3 &along, const Vector3 &about)
      : array{along[0], along[1], along[2], about[0], about[1], about[2]}
  {
  }

  static Sextet in_plane(double surge, double heave, double pitch)
  {
    return {{surge, 0, heave}, {0, pitch, 0}};
  }

  static Sextet only(std::size_t motion, double value)
  {
    Sextet result;
    result[motion] = value;
    return result;
  }

  Vector3 along() const { return {(*this)[0], (*this)[1], (*this)[2]}; }
  Vector3 about() const { return {(*this)[3], (*this)[4], (*this)[5]}; }

  bool is_zero() const { return along() == Vector3{} && about() == Vector3{}; }

  Sextet &add(double factor, const Sextet &other)
  {
    for (const std::size_t motion : rigid::motions)
      (*this)[motion] += factor * other[motion];
    return *this;
  }
};

inline double dot(const Sextet &a, const Sextet &b)
{
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.);
}

/// By row.
using SextetMatrix = std::array<Sextet, 6>;

/// A potential energy, and minus its derivatives by the motions.
struct Potential
{
  double energy = 0;
  Sextet forces;

  void add(double factor, const Potential &other)
  {
    energy += factor * other.energy;
    forces.add(factor, other.forces);
  }
};

/// Whether a body is free in a motion, or is forced in it, or is held away from its rest.
inline bool moves_in(const Body &body, std::size_t motion)
{
  const Freedom &own = body.freedoms[motion];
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
  return std::any_of(rigid::motions.begin(), rigid::motions.end(),
                     [&](std::size_t motion)
                     { return motion != rigid::heave && moves_in(body, motion); });
}

/// Whether it leaves the plane of x and z.
inline bool swerves(const Body &body)
{
  return moves_in(body, rigid::sway) || moves_in(body, rigid::roll) || moves_in(body, rigid::yaw);
}

/// The displacement that the case prescribes, which for a free motion is that at the start.
inline Sextet prescribed(const Body &body, double time)
{
  Sextet result;
  for (const std::size_t motion : rigid::motions)
    result[motion] = body.freedoms[motion].displacement(time);
  return result;
}

inline Sextet displacement_of(const BodyState &state)
{
  return {{state.surge, state.sway, state.heave}, {state.roll, state.pitch, state.yaw}};
}

inline Sextet velocity_of(const BodyState &state)
{
  return {{state.surge_velocity, state.sway_velocity, state.velocity},
          {state.roll_velocity, state.pitch_velocity, state.yaw_velocity}};
}

inline BodyState state_of(const Sextet &place, const Sextet &velocity, double air,
                          double overtopped)
{
  using namespace rigid;
  return {place[heave],    velocity[heave], air,         overtopped,  place[surge], place[pitch],
          velocity[surge], velocity[pitch], place[sway], place[roll], place[yaw],   velocity[sway],
          velocity[roll],  velocity[yaw]};
}
} // namespace pontoon
