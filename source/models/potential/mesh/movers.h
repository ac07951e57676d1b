#pragma once

#include "mechanics/pose.h"

#include <numeric>

namespace pontoon::potential
{
/// The coordinates of the solids, in the order of the state: each body's heave, then the surge and
/// the pitch of each body that roams, and then any plates.
class Movers
{
public:
  explicit Movers(const Setting &setting) : bodies(setting.bodies), owners(bodies.size())
  {
    std::iota(owners.begin(), owners.end(), 0);
    for (std::size_t body = 0; body < bodies.size(); ++body)
    {
      surges.push_back(roams(bodies[body]) ? owners.size() : 0);
      owners.resize(owners.size() + (roams(bodies[body]) ? 2 : 0), body);
    }
    rigid_count = owners.size();
  }

  std::size_t n_movers() const { return owners.size(); }
  std::size_t n_rigid() const { return rigid_count; }
  std::size_t body_of(std::size_t mover) const { return owners[mover]; }

  /// One of plane::motions. A plate heaves.
  std::size_t motion_of(std::size_t mover) const
  {
    return mover < bodies.size() || mover >= rigid_count ? plane::heave
           : mover == surges[owners[mover]]              ? plane::surge
                                                         : plane::pitch;
  }

  bool has(std::size_t body, std::size_t motion) const
  {
    return motion == plane::heave || surges[body] != 0;
  }

  /// The mover of a motion that a body has.
  std::size_t of(std::size_t body, std::size_t motion) const
  {
    return motion == plane::heave ? body : surges[body] + (motion == plane::pitch ? 1 : 0);
  }

  /// A body's three from @p values, which are by mover.
  Triple gather(std::size_t body, const double *values) const
  {
    Triple result{};
    for (const std::size_t motion : plane::motions)
      result[motion] = has(body, motion) ? values[of(body, motion)] : 0;
    return result;
  }

  /// The transpose.
  void add(std::size_t body, double factor, const Triple &forces, double *values) const
  {
    for (const std::size_t motion : plane::motions)
      if (has(body, motion))
        values[of(body, motion)] += factor * forces[motion];
  }

  Pose pose(std::size_t body, const double *values) const
  {
    return {bodies[body], gather(body, values)};
  }

protected:
  const std::vector<Body> &bodies;
  std::vector<std::size_t> owners;

private:
  /// By body; 0 for one that does not roam.
  std::vector<std::size_t> surges;
  std::size_t rigid_count = 0;
};
} // namespace pontoon::potential
