#pragma once

#include "bodies/multibody/attitude.h"
#include "bodies/multibody/pose.h"
#include "models/potential/geometry/hull.h"

namespace pontoon::potential
{
/// The coordinates of the solids, in the order of the state: each body's heave, then the other
/// motions of each body that roams, and then any plates.
///
/// Where it takes a body, any of that body's hulls will do: the first has the body's own index.
class GeneralizedCoordinates
{
public:
  /// The coordinates count from where @p setting has the bodies at rest.
  GeneralizedCoordinates(const Setting &setting, const Setting &at_start)
      : bodies(setting.bodies), originals(at_start.bodies), places(bodies.size())
  {
    const auto give = [&](std::size_t body, std::size_t motion)
    {
      places[body][motion] = owners.size();
      owners.push_back(body);
      motions.push_back(motion);
    };
    for (std::size_t body = 0; body < bodies.size(); ++body)
      give(body, rigid::heave);
    for (std::size_t body = 0; body < bodies.size(); ++body)
      for (const std::size_t motion : rigid::motions_in(setting.dimension))
        if (motion != rigid::heave && roams(bodies[body]))
          give(body, motion);
    for (std::size_t hull = bodies.size(); hull < count_hulls(setting); ++hull)
      places.push_back(places[owner_of(setting, hull)]);
  }

  std::size_t n_movers() const { return owners.size(); }
  std::size_t n_rigid() const { return motions.size(); }
  /// For a plate, its hull.
  std::size_t body_of(std::size_t mover) const { return owners[mover]; }

  /// The index of a hull's body, which is also the mover of its heave.
  std::size_t owner(std::size_t hull) const { return places[hull][rigid::heave]; }

  /// A plate heaves.
  std::size_t motion_of(std::size_t mover) const
  {
    return mover < n_rigid() ? motions[mover] : rigid::heave;
  }

  bool has(std::size_t body, std::size_t motion) const
  {
    return motion == rigid::heave || places[body][motion] != 0;
  }

  /// The mover of a motion that a body has.
  std::size_t of(std::size_t body, std::size_t motion) const { return places[body][motion]; }

  /// A body's own from @p values, which are by mover.
  SixDof gather(std::size_t body, const double *values) const
  {
    SixDof result;
    for (const std::size_t motion : rigid::motions)
      result[motion] = has(body, motion) ? values[of(body, motion)] : 0;
    return result;
  }

  /// The transpose.
  void add(std::size_t body, double factor, const SixDof &forces, double *values) const
  {
    for (const std::size_t motion : rigid::motions)
      if (has(body, motion))
        values[of(body, motion)] += factor * forces[motion];
  }

  Pose pose(std::size_t body, const double *values) const
  {
    return {bodies[owner(body)], gather(body, values)};
  }
  Attitude attitude(std::size_t body, const double *values) const
  {
    return attitude(body, gather(body, values));
  }
  Attitude attitude(std::size_t body, const SixDof &displacement) const
  {
    return {bodies[owner(body)], displacement, drift(body)[rigid::yaw]};
  }

  /// From where the case has a body at rest to where the mesh has.
  SixDof drift(std::size_t body) const
  {
    SixDof result;
    for (const std::size_t motion : rigid::level)
      result[motion] = bodies[owner(body)].freedoms[motion].settlement -
                       originals[owner(body)].freedoms[motion].settlement;
    return result;
  }

protected:
  const std::vector<Body> &bodies;
  std::vector<std::size_t> owners;

private:
  const std::vector<Body> &originals;

  /// By body and motion, and by rigid mover.
  std::vector<std::array<std::size_t, 6>> places;
  std::vector<std::size_t> motions;
};
} // namespace pontoon::potential
