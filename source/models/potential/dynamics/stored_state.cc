#include "models/potential/dynamics/stored_state.h"

#include <pontoon/base/errors.h>

namespace pontoon::potential
{
namespace
{
constexpr int sliding_passes = 8;

void require(bool holds)
{
  if (!holds)
    throw InputError(
        "The checkpoint's state does not fit its mesh. Run without --resume to start again.");
}

/// The mesh that the archive holds afterward.
SurfaceMesh serialize_mesh(Archive &archive, const SurfaceMesh &present)
{
  std::int64_t degree = present.basis.degree;
  Vector x, y, nodes(present.cell_nodes.begin(), present.cell_nodes.end());
  for (const Position &position : present.positions)
  {
    x.push_back(position.x);
    y.push_back(position.y);
  }
  archive("mesh/degree", degree);
  archive("mesh/x", x);
  archive("mesh/y", y);
  archive("mesh/cells", nodes);

  const auto is_node = [&](double node) { return node >= 0 && node < x.size(); };
  require(degree >= Basis::lowest_degree && degree <= Basis::highest_degree &&
          x.size() == y.size() && nodes.size() >= std::pow(degree + 1, present.dimension - 1) &&
          std::all_of(nodes.begin(), nodes.end(), is_node));
  Polyline positions(x.size());
  for (std::size_t node = 0; node < x.size(); ++node)
    positions[node] = {x[node], y[node]};
  return {present.dimension,
          static_cast<unsigned int>(degree),
          std::move(positions),
          {nodes.begin(), nodes.end()}};
}
} // namespace

bool serialize_state(Archive &archive, const Discretization &space, Waterlines &waterlines,
                     Vector &state)
{
  const auto exchange = [&](const char *name, Vector part, std::size_t stored_size)
  {
    archive(name, part);
    require(part.size() == stored_size);
    return part;
  };
  const auto exchange_movers =
      [&](const char *name, const char *momentum_name, std::size_t first, std::size_t end)
  {
    for (const auto &[own, values] : {std::pair(name, &state[space.heaves + first]),
                                      {momentum_name, &state[space.body_momenta + first]}})
      std::copy_n(exchange(own, {values, values + end - first}, end - first).begin(), end - first,
                  values);
  };

  const Plates &movers = space.plates;
  const std::size_t n_bodies = space.setting.bodies.size();
  exchange_movers("heave", "body momentum", 0, n_bodies);

  // Plates are stored once a keel has run dry.
  // Those of a hull at another yaw are as many only by chance, but then they lie on their keel.
  Vector lifts;
  if (archive.restoring() && archive.contains("plate lift"))
    archive("plate lift", lifts);
  if (archive.restoring() ? !lifts.empty() && lifts.size() == movers.n_movers() - movers.n_rigid()
                          : space.motion.has_lifts)
    exchange_movers("plate lift", "plate momentum", movers.n_rigid(), movers.n_movers());

  const SurfaceSpace &surface = space.surface;
  const SurfaceMesh &whole = surface.whole(), stored = serialize_mesh(archive, whole);
  const auto exchange_field = [&](const char *name, const double *values)
  { return exchange(name, surface.part.gather(values), stored.size()); };
  Vector stored_shifts;
  Polyline shifted = stored.positions;
  if (movers.n_rigid() > n_bodies)
  {
    exchange_movers("other motions", "their momenta", n_bodies, movers.n_rigid());
    stored_shifts = exchange_field("mesh/shifts", waterlines.shifts.data());
    const Vector aside = exchange_field("mesh/side shifts", waterlines.side_shifts.data());
    for (std::size_t node = 0; node < shifted.size(); ++node)
      shifted[node] = shifted[node] + Position{stored_shifts[node], aside[node]};

    // A motion counts from the rest of its own mesh.
    Vector drifts(movers.n_rigid());
    for (std::size_t body = 0; body < n_bodies; ++body)
      movers.add(body, 1, movers.drift(body), drifts.data());
    const Vector stored_drifts = exchange("mesh/drifts", drifts, drifts.size());
    for (std::size_t mover = 0; mover < drifts.size(); ++mover)
      state[space.heaves + mover] += stored_drifts[mover] - drifts[mover];
  }

  const auto is_near = [&](Position a, Position b)
  { return norm(a - b) <= 1e-9 * space.setting.basin.length; };
  bool is_same = stored.cell_nodes == whole.cell_nodes &&
                 std::equal(stored.positions.begin(), stored.positions.end(),
                            whole.positions.begin(), whole.positions.end(), is_near);
  const Vector levels = exchange_field("level", state.data());
  const Vector potentials = exchange_field("potential", &state[space.potentials]);
  if (is_same)
  {
    surface.part.take(levels, state.data());
    surface.part.take(potentials, &state[space.potentials]);

    // Another release may have shifted the same nodes otherwise.
    if (archive.restoring() && !stored_shifts.empty() && waterlines.update(state.data()))
    {
      const Vector shifts = surface.part.gather(waterlines.shifts.data());
      is_same = std::equal(shifts.begin(), shifts.end(), stored_shifts.begin(),
                           [&](double a, double b) { return is_near({a}, {b}); });
    }
  }

  std::optional<SurfaceMesh> moved;
  if (!is_same && surface.dimension == 3 && !stored_shifts.empty())
    moved.emplace(3, stored.basis.degree, shifted, stored.cell_nodes);

  // Where a node is depends on the waterlines' levels, so those are found by iteration.
  for (int pass = 0; !is_same && pass < (stored_shifts.empty() ? 1 : sliding_passes); ++pass)
  {
    waterlines.update(state.data());
    for (std::size_t node = 0; node < surface.size(); ++node)
    {
      const Position rest = surface.positions[node];
      const SurfaceMesh::Place place =
          moved                   ? moved->nearest(rest +
                                                   Position{waterlines.shifts[node], waterlines.side_shifts[node]})
          : stored_shifts.empty() ? stored.nearest(rest)
                                  : stored.nearest(rest.x + waterlines.shifts[node], stored_shifts);
      state[node] = stored.value(levels.data(), place);
      state[space.potentials + node] = stored.value(potentials.data(), place);
    }
  }

  archive("mass supplied", state[space.mass_supplied]);
  archive("energy supplied", state[space.energy_supplied]);
  archive("energy damped", state[space.energy_damped]);
  archive("energy spilled", state[space.energy_spilled]);

  // The rest is the edges' wakes, which start afresh if another mesh has other edges.
  Vector wakes(state.begin() + space.state_size, state.end());
  if (archive.restoring() ? archive.contains("wakes") : !wakes.empty())
    archive("wakes", wakes);
  if (space.state_size + wakes.size() == state.size())
    std::copy(wakes.begin(), wakes.end(), state.begin() + space.state_size);
  return !is_same;
}
} // namespace pontoon::potential
