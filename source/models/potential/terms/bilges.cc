#include "models/potential/terms/bilges.h"

#include "base/vectors.h"
#include "models/potential/terms/long_wave_preconditioner.h"

namespace pontoon::potential
{
namespace
{
constexpr double tolerance = 1e-3;
constexpr int most_iterations = 1000;

/// Of the solves within the search, beside the size of their data.
constexpr double inner_tolerance = 1e-5;

/// What a hull's bilges keep of their search for each other.
constexpr std::size_t most_directions = 300;

} // namespace

Bilges::Bilges(const Discretization &space, const GeneralizedNormals &normals,
               HarmonicExtension &extension, const NarrowPools &pools)
    : space(space), normals(normals), mover_weights(space.plates.n_movers())
{
  std::vector<Slip> slips = slips_of(space);
  if (slips.empty())
    return;
  extension.reshape(Vector(space.potentials).data());
  const LongWavePreconditioner guess(space);
  const auto smooth = [&](Vector fluxes)
  {
    // A narrow pool leaves the fluxes of its short modes as they are, so those must not count.
    const Vector &areas = space.surface.areas;
    std::transform(fluxes.begin(), fluxes.end(), areas.begin(), fluxes.begin(), std::divides());
    pools.project(fluxes.data());
    std::transform(fluxes.begin(), fluxes.end(), areas.begin(), fluxes.begin(), std::multiplies());
    Vector values = guess(fluxes);
    pools.project(values.data());
    return values;
  };
  std::vector<Direction> directions;
  for (Slip &slip : slips)
  {
    if (!bilges.empty() && slip.body != bilges.back().slip.body)
      directions.clear();
    bilges.push_back({std::move(slip), CellField(space.batches), {}});
    find_weights(bilges.back(), extension, smooth, directions);
  }
}

void Bilges::find_weights(Bilge &bilge, HarmonicExtension &extension, const Preconditioner &smooth,
                          std::vector<Direction> &directions) const
{
  const SurfaceSpace &surface = space.surface;
  const std::size_t n = surface.size();
  CellField source(space.batches), sums(space.batches);
  for (const auto &[cell, local, weight] : bilge.slip.terms)
    source[source.place(cell, local)] -= weight;

  const double source_size = std::sqrt(space.mesh->communicator.sum(dot(source, source)));
  const double stiffness =
      space.setting.dimension == 2
          ? 1
          : std::sqrt(surface.part.sum(surface.areas.data()) / surface.whole().size());

  // The fluxes through the surface, for given values there.
  const auto fluxes = [&](const Vector &values, const CellField *with_source)
  {
    SolutionHistory history;
    Vector held(space.plates.n_movers()), result(n);
    const double size = with_source != nullptr
                            ? source_size
                            : stiffness * std::sqrt(surface.part.dot(values.data(), values.data()));
    extension.solve({values.data(), nullptr, with_source, inner_tolerance * size}, history, held,
                    bilge.weights);
    space.cells.stiffness(bilge.weights, sums);
    if (with_source != nullptr)
      add_multiple(1, *with_source, sums);
    space.trace.apply_transposed(sums.data(), result.data());
    surface.part.share(result.data());
    return result;
  };

  // Conjugate gradients make those fluxes vanish. The matrix is the same for all
  // bilges, so each starts from the directions that the others of its hull have found.
  const auto product = [&](const Vector &a, const Vector &b)
  { return surface.part.dot(a.data(), b.data()); };
  Vector &values = bilge.surface_weights = Vector(n);
  Vector residual = fluxes(values, &source);
  const double enough = tolerance * tolerance * product(residual, smooth(residual));
  const auto go_along = [&](const Direction &direction)
  {
    const double step = -product(residual, direction.values) / direction.energy;
    add_multiple(step, direction.values, values);
    add_multiple(step, direction.fluxes, residual);
  };
  std::for_each(directions.begin(), directions.end(), go_along);
  for (int iteration = 0; iteration < most_iterations; ++iteration)
  {
    Direction next{smooth(residual), {}};
    if (!(product(residual, next.values) > enough))
      break;
    for (const Direction &earlier : directions)
      add_multiple(-product(next.values, earlier.fluxes) / earlier.energy, earlier.values,
                   next.values);
    next.fluxes = fluxes(next.values, nullptr);
    next.energy = product(next.values, next.fluxes);
    go_along(next);
    if (directions.size() == most_directions)
      directions.pop_back();
    directions.push_back(std::move(next));
  }
  fluxes(values, &source);
}

SixDof Bilges::turned(const Slip &slip, const Attitude &attitude)
{
  return {attitude.turned(slip.motions.along()), attitude.turned(slip.motions.about())};
}

void Bilges::add_rates(const Stage &stage, Vector &rate)
{
  const auto &[time, state, fluxes, velocities, is_held] = stage;
  const std::size_t n = space.surface.size();
  std::size_t place = space.state_size;
  for (Bilge &bilge : bilges)
  {
    for (std::size_t mover = 0; mover < velocities.size(); ++mover)
      mover_weights[mover] = normals.integral(mover, bilge.weights);
    space.mesh->communicator.sum(mover_weights);
    const Attitude attitude = space.plates.attitude(bilge.slip.body, &state[space.heaves]);
    const SixDof own = turned(bilge.slip, attitude);
    space.plates.add(bilge.slip.body, -1, attitude.work_at_centre(own.along(), own.about()),
                     mover_weights.data());
    const double slip = space.surface.part.dot(bilge.surface_weights.data(), fluxes.data()) +
                        dot(mover_weights.data(), velocities.data(), velocities.size());

    const double wake = std::clamp(state[place], -1., 1.);
    rate[place++] = (slip - std::abs(slip) * wake) / bilge.slip.wake_length;
    bilge.drag = bilge.slip.resistance * (1 - (1 - bilge.slip.steady_share) * wake * wake) * slip *
                 std::abs(slip);
    rate[space.energy_damped] += bilge.drag * slip;
    for (std::size_t node = 0; node < n; ++node)
      rate[space.potentials + node] -= bilge.drag * bilge.surface_weights[node];
    for (std::size_t mover = 0; mover < velocities.size(); ++mover)
      if (is_held[mover])
        rate[space.energy_supplied] += bilge.drag * mover_weights[mover] * velocities[mover];
      else
        rate[space.body_momenta + mover] -= bilge.drag * mover_weights[mover];
  }
}

void Bilges::add_pressure(CellField &potential_rates) const
{
  for (const Bilge &bilge : bilges)
    add_multiple(bilge.drag, bilge.weights, potential_rates);
}

void Bilges::add_loads(Loads &loads, const double *shape) const
{
  for (const Bilge &bilge : bilges)
  {
    const std::size_t body = bilge.slip.body;
    const Attitude attitude = space.plates.attitude(body, shape + space.heaves);
    add_load(space.hulls[body].body, attitude, space.setting.density * bilge.drag,
             turned(bilge.slip, attitude), loads.bodies[body]);
  }
}
} // namespace pontoon::potential
