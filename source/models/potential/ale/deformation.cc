#include "models/potential/ale/deformation.h"

namespace pontoon::potential
{
namespace
{
/// A line of a hull lies flat once it rises by less than this over a unit of its upright height.
constexpr double least_rise = 0.05;

constexpr Vector3 upward{0, 0, 1};

/// A height that comes no lower than twice a draft, so that deep water does not swing far.
double eased(double z, double draft)
{
  return z >= -draft ? z : draft * (std::tanh(z / draft + 1) - 1);
}
} // namespace

Deformation::Deformation(const std::vector<MeshedHull> &hulls, const Plates &plates,
                         const std::vector<DeformationZone> &zones, std::size_t n_levels)
    : hulls(hulls), plates(plates), zones(zones), n_levels(n_levels), trains(hulls.size())
{
  for (std::size_t hull = 0; hull < hulls.size(); ++hull)
    trains[hull].attitude = plates.attitude(hull, SixDof());
}

void Deformation::add(const Vector3 &rest, const Following &following, const Places &places,
                      bool is_own_lever)
{
  for (const Following::Heave &heave : following.heaves)
  {
    const MeshedHull &hull = hulls.at(heave.body);
    if (hull.body.motion != Motion::fixed)
      rises.add(places.z, n_levels + hull.owner, heave.share);
    plates.visit(heave.body, rest, following,
                 [&](std::size_t plate, double weight)
                 { lifts.add(places.z, n_levels + plate, weight * heave.share); });
    if (!plates.has(heave.body, rigid::pitch))
      continue;
    const Position upright = plates.upright(heave.body, in_plan(rest), following);
    const Vector3 lever = is_own_lever ? rest : hull.lever({upright.x, upright.y, rest[2]});
    Train &train = trains[heave.body];
    train.risers.push_back(
        {static_cast<unsigned int>(places.z), heave.share * (lever - train.attitude.rest)});
  }
  if (!places.x)
    return;

  for (const DeformationZone &zone : zones)
    add_rider(zone.hull_index, rest, following, places, zone.share(following),
              {rest[0], rest[1], eased(rest[2], hulls[zone.hull_index].depth_reached)}, {});

  // A sloped side adds what its rider does beyond one on an upright line.
  for (const auto &[index, side, share, height, per_level] : following.slides)
    if (const MeshedHull &hull = hulls.at(index); hull.slides(side))
    {
      const Frame ray = hull.ray(side, in_plan(rest));
      const Position foot = ray.to_global({hull.side(side).x(height), 0});
      const Vector3 start{foot.x, foot.y, height};
      const double own =
          share * (per_level < following.per_level ? per_level / following.per_level : 1);
      add_rider(index, rest, following, places, own, start, {&hull.side(side), ray.x_axis});
      if (roams(hull.body))
        add_rider(index, rest, following, places, -own, start, {});
    }
}

void Deformation::add_rider(std::size_t hull, const Vector3 &rest, const Following &following,
                            const Places &places, double share, const Vector3 &start,
                            const Track &track)
{
  if (share == 0)
    return;
  Train &train = trains[hull];
  if (plates.may_part(hull))
    plates.visit(hull, rest, following,
                 [&](std::size_t plate, double weight)
                 { train.lifts.add(train.riders.size(), n_levels + plate, weight); });
  const auto narrow = [](std::size_t place) { return static_cast<unsigned int>(place); };
  const std::size_t x = places.x.value();
  train.riders.push_back({narrow(x), narrow(places.y.value_or(x)), narrow(places.z), share,
                          start - train.attitude.rest, rest[2], track});
}

bool Deformation::ride(Rider &rider, const Attitude &attitude, double rise)
{
  const Vector3 &up = attitude.rows[2];
  const double lack = rise - dot(up - upward, rider.rest);
  Vector3 way{0, 0, lack / up[2]}, tangent = upward;
  if (const auto [side, outward] = rider.track; side != nullptr)
  {
    // Newton's method, which has nothing to do without a pitch.
    const double height = attitude.rest[2] + rider.rest[2], start = side->track(height).x;
    for (int iteration = 0;; ++iteration)
    {
      const auto [x, slope] = side->track(height + way[2]);
      way = {(x - start) * outward.x, (x - start) * outward.y, way[2]};
      tangent = {slope * outward.x, slope * outward.y, 1};
      if (iteration == 20 || !(dot(up, tangent) > least_rise))
        return false;
      const double step = (lack - dot(up, way)) / dot(up, tangent);
      way = way + step * tangent;
      if (std::abs(step) <= -1e-7 * side->anchor().y)
        break;
    }
  }
  rider.arm = attitude.turned(rider.rest + way);
  rider.lean = 1 / dot(up, tangent) * in_plan(attitude.turned(tangent));
  return true;
}

const Vector &Deformation::lifts_of(const Train &train, const double *shape) const
{
  work.assign(train.riders.size(), 0.);
  if (has_lifts)
    train.lifts.apply(shape, work.data());
  return work;
}

bool Deformation::place(const double *shape, double *values)
{
  rises.apply(shape, values);
  if (has_lifts)
    lifts.apply(shape, values);
  for (std::size_t hull = 0; hull < trains.size(); ++hull)
    if (Train &train = trains[hull]; !train.risers.empty() || !train.riders.empty())
    {
      train.attitude = plates.attitude(hull, shape + n_levels);
      const Vector3 tilt = train.attitude.rows[2] - upward;
      if (!(1 + tilt[2] > least_rise))
        return false;
      for (const Riser &riser : train.risers)
        values[riser.z] += dot(tilt, riser.lever);
    }

  for (Train &train : trains)
  {
    const Vector3 way = train.attitude.centre - train.attitude.rest;
    const double *lift = lifts_of(train, shape).data();
    for (Rider &rider : train.riders)
    {
      if (!ride(rider, train.attitude, values[rider.z] - rider.rest_z - *lift++ - way[2]))
        return false;
      const Vector3 shift = rider.share * (way + (rider.arm - rider.rest));
      values[rider.x] += shift[0];
      values[rider.y] += shift[1];
    }
  }
  return true;
}

void Deformation::add_velocities(const double *shape_rates, double *values) const
{
  rises.apply(shape_rates, values);
  if (has_lifts)
    lifts.apply(shape_rates, values);
  for (std::size_t hull = 0; hull < trains.size(); ++hull)
    if (const Train &train = trains[hull]; !train.risers.empty())
    {
      const Vector3 spin = train.attitude.spin(plates.gather(hull, shape_rates + n_levels));
      const Vector3 tilting = train.attitude.turned_back(cross(upward, spin));
      for (const Riser &riser : train.risers)
        values[riser.z] += dot(tilting, riser.lever);
    }

  for (std::size_t hull = 0; hull < trains.size(); ++hull)
  {
    const Train &train = trains[hull];
    const SixDof rates = plates.gather(hull, shape_rates + n_levels);
    const Vector3 spin = train.attitude.spin(rates);
    const double *lift = lifts_of(train, shape_rates).data();
    for (const Rider &rider : train.riders)
    {
      const Vector3 carried = rates.along() + cross(spin, rider.arm);
      const Position own =
          rider.share * (in_plan(carried) + (values[rider.z] - *lift++ - carried[2]) * rider.lean);
      values[rider.x] += own.x;
      values[rider.y] += own.y;
    }
  }
}

void Deformation::add_shape_forces(double *forces, double *result) const
{
  for (std::size_t hull = 0; hull < trains.size(); ++hull)
    if (const Train &train = trains[hull]; !train.riders.empty())
    {
      Vector3 force{}, moment{};
      work.clear();
      for (const Rider &rider : train.riders)
      {
        const Position push =
            rider.share * Position{forces[rider.x], rider.y == rider.x ? 0 : forces[rider.y]};
        const Vector3 own{push.x, push.y, -dot(push, rider.lean)};
        forces[rider.z] -= work.emplace_back(own[2]);
        force = force + own;
        moment = moment + cross(rider.arm, own);
      }
      plates.add(hull, 1, train.attitude.work_at_centre(force, moment), result + n_levels);
      if (has_lifts)
        train.lifts.apply_transposed(work.data(), result);
    }

  for (std::size_t hull = 0; hull < trains.size(); ++hull)
    if (const Train &train = trains[hull]; !train.risers.empty())
    {
      Vector3 levers{};
      for (const Riser &riser : train.risers)
        levers = levers + forces[riser.z] * riser.lever;
      plates.add(hull, 1,
                 train.attitude.work_at_centre({}, cross(train.attitude.turned(levers), upward)),
                 result + n_levels);
    }
  rises.apply_transposed(forces, result);
  if (has_lifts)
    lifts.apply_transposed(forces, result);
}
} // namespace pontoon::potential
