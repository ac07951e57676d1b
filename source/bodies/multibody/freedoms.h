#pragma once

#include <pontoon/models/flow.h>
#include <pontoon/setting/setting.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace pontoon
{

namespace rigid
{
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

inline double dot(const SixDof &a, const SixDof &b)
{
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.);
}

/// A potential energy, and minus its derivatives by the motions.
struct PotentialEnergy
{
  double energy = 0;
  SixDof forces;

  void add(double factor, const PotentialEnergy &other)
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
  return body.motion == Motion::free;
}

/// Whether its `Motion` admits all motions, whichever of them it makes.
inline bool admits_all_motions(const Body &body)
{
  return body.freedoms[rigid::surge].is_admitted;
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
inline SixDof prescribed(const Body &body, double time)
{
  SixDof result;
  for (const std::size_t motion : rigid::motions)
    result[motion] = body.freedoms[motion].displacement(time);
  return result;
}

} // namespace pontoon
