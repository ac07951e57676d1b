#include "models/potential/dynamics/bilges.h"

#include "base/vectors.h"

namespace pontoon::potential
{
namespace
{
/// Further than this many depths from a bilge the weights are taken as level. They come to that as
/// exp(-pi x / depth).
constexpr double reach = 2.5;

constexpr double tolerance = 1e-4;
constexpr int most_iterations = 1000;

/// The least of the lengths of water and hull beside a bilge, as the case has them at rest.
double radius_of(const Setting &setting, const Hull &hull, const Body &at_start, unsigned int side)
{
  const Position corner = hull.sides[side].anchor();
  double radius =
      std::min({hull.sides[side].wetted_length(), hull.body.x.length() / 2,
                setting.depth({corner.x - hull.body.x.begin + at_start.x.begin}) + corner.y});
  for (const Interval pool : setting.pools())
    if (pool.contains(side == 0 ? at_start.x.begin : at_start.x.end))
      radius = std::min(radius, pool.length());
  return radius;
}
} // namespace

Bilges::Bilges(const Discretization &space, const Keels &keels, HarmonicExtension &extension,
               const NarrowPools &pools)
    : space(space), keels(keels), mover_weights(space.plates.n_movers())
{
  for (std::size_t body = 0; body < space.hulls.size(); ++body)
    for (unsigned int side = 0; side < 2 && space.hulls[body].body.drag_coefficient > 0; ++side)
    {
      if (bilges.empty())
        extension.reshape(Vector(space.potentials).data());
      const Hull &hull = space.hulls[body];
      const Position corner = hull.sides[side].anchor();
      const double radius = radius_of(space.at_start, hull, space.at_start.bodies[body], side);
      Bilge bilge{body, hull.body.drag_coefficient * radius / 2, {}, CellField(space.batches), {}};
      find_weights(bilge, measure(bilge, corner, radius), corner, extension, pools);
      bilges.push_back(std::move(bilge));
    }
}

CellField Bilges::measure(Bilge &bilge, Position corner, double radius) const
{
  const Mesh &mesh = *space.mesh;
  const Basis &basis = mesh.basis;
  const Pose rest(space.setting.bodies[bilge.body], {});
  CellField sums(space.batches);
  double length = 0;
  for (const Mesh::Face &face : mesh.boundary_faces)
    for (unsigned int i = 0; i < basis.size && face.body() == bilge.body; ++i)
    {
      const std::vector<unsigned int> &locals = mesh.nodes_on(face);
      const Vector3 &point = mesh.points[mesh.node(face.cell, locals[i])];
      const Vector3 area = space.cells.area(face, locals[i]);
      const Position at{point[0], point[2]}, along{area[2], -area[0]};
      const double share =
          std::pow(std::max(1 - dot(at - corner, at - corner) / (radius * radius), 0.), 2);
      const double sign = face.upper == (face.axis == 2) ? 1 : -1;
      for (unsigned int j = 0; j < basis.size; ++j)
        sums[sums.place(face.cell, locals[j])] +=
            share * sign * basis.weights[i] * basis.derivative[i * basis.size + j];
      for (const std::size_t motion : rigid::in_plane)
        bilge.slips[motion] += share * rest.work(at, along)[motion];
      length += share * norm(along);
    }

  CellField mean(space.batches);
  add_multiple(1 / length, sums, mean);
  for (double &slip : bilge.slips)
    slip /= length;
  return mean;
}

void Bilges::find_weights(Bilge &bilge, const CellField &measure, Position corner,
                          HarmonicExtension &extension, const NarrowPools &pools) const
{
  const SurfaceSpace &surface = space.surface;
  const std::size_t n = surface.size();
  CellField source(space.batches), sums(space.batches);
  add_multiple(-1, measure, source);

  // The fluxes through the surface, for given values there.
  const auto fluxes = [&](const Vector &values, const CellField *with_source)
  {
    SolutionHistory history;
    Vector held(space.plates.n_movers()), result(n);
    extension.solve({values.data(), nullptr, with_source, 1e-5 * tolerance}, history, held,
                    bilge.weights);
    space.cells.stiffness(bilge.weights, sums);
    if (with_source != nullptr)
      add_multiple(1, *with_source, sums);
    space.trace.apply_transposed(sums.data(), result.data());
    return result;
  };

  // Fluxes to values, in the space of those that are level far out on each side.
  const Interval ends = space.hulls[bilge.body].ends;
  const double margin = reach * space.setting.depth({corner.x});
  const auto smooth = [&](Vector values)
  {
    std::array<double, 3> flux{}, area{};
    const auto part = [&](std::size_t node)
    {
      const double x = surface.positions[node].x;
      return x < ends.begin - margin ? 0 : x > ends.end + margin ? 1 : 2;
    };
    for (std::size_t node = 0; node < n; ++node)
    {
      flux[part(node)] += values[node];
      area[part(node)] += surface.areas[node];
    }
    for (std::size_t node = 0; node < n; ++node)
      values[node] = part(node) == 2 ? values[node] / surface.areas[node]
                                     : flux[part(node)] / area[part(node)];
    pools.project(values.data());
    return values;
  };

  // Conjugate gradients make those fluxes vanish.
  Vector &values = bilge.surface_weights = Vector(n);
  Vector residual = fluxes(values, &source), direction = smooth(residual);
  double square = dot(residual.data(), direction.data(), n);
  const double enough = tolerance * tolerance * square;
  for (int iteration = 0; iteration < most_iterations && square > enough; ++iteration)
  {
    const Vector change = fluxes(direction, nullptr);
    const double step = square / dot(change.data(), direction.data(), n);
    for (std::size_t node = 0; node < n; ++node)
    {
      values[node] -= step * direction[node];
      residual[node] -= step * change[node];
    }
    const Vector smoothed = smooth(residual);
    const double last = std::exchange(square, dot(residual.data(), smoothed.data(), n));
    for (std::size_t node = 0; node < n; ++node)
      direction[node] = smoothed[node] + square / last * direction[node];
  }
  fluxes(values, &source);
}

Sextet Bilges::turned_slips(const Bilge &bilge, const Pose &pose)
{
  const Position along = pose.turned({bilge.slips[rigid::surge], bilge.slips[rigid::heave]});
  return Sextet::in_plane(along.x, along.y, bilge.slips[rigid::pitch]);
}

void Bilges::add_rates(const Vector &state, const Vector &fluxes, const Vector &velocities,
                       const std::function<bool(std::size_t)> &is_held, Vector &rate)
{
  const std::size_t n = space.surface.size();
  for (Bilge &bilge : bilges)
  {
    for (std::size_t mover = 0; mover < velocities.size(); ++mover)
      mover_weights[mover] = keels.integral(mover, bilge.weights);
    space.plates.add(bilge.body, -1,
                     turned_slips(bilge, space.plates.pose(bilge.body, &state[space.heaves])),
                     mover_weights.data());
    const double slip = dot(bilge.surface_weights.data(), fluxes.data(), n) +
                        dot(mover_weights.data(), velocities.data(), velocities.size());

    bilge.drag = bilge.resistance * slip * std::abs(slip);
    rate[space.energy_damped] += bilge.drag * slip;
    for (std::size_t node = 0; node < n; ++node)
      rate[space.potentials + node] -= bilge.drag * bilge.surface_weights[node];
    for (std::size_t mover = 0; mover < velocities.size(); ++mover)
      if (is_held(mover))
        rate[space.energy_supplied] += bilge.drag * mover_weights[mover] * velocities[mover];
      else
        rate[space.body_momenta + mover] -= bilge.drag * mover_weights[mover];
  }
}

void Bilges::correct(Loads &loads, const double *shape) const
{
  for (const Bilge &bilge : bilges)
  {
    const Pose pose = space.plates.pose(bilge.body, shape + space.heaves);
    add_load(
        space.setting.bodies[bilge.body], space.plates.attitude(bilge.body, shape + space.heaves),
        space.setting.density * bilge.drag, turned_slips(bilge, pose), loads.bodies[bilge.body]);
  }
}
} // namespace pontoon::potential
