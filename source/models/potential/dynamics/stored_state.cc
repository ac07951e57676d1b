#include "models/potential/dynamics/stored_state.h"

#include <pontoon/base/errors.h>

namespace pontoon::potential
{
namespace
{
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

bool serialize_state(Archive &archive, const Discretization &space, Vector &state)
{
  const SurfaceSpace &surface = space.surface;
  const SurfaceMesh stored = serialize_mesh(archive, surface);
  const auto is_near = [&](Position a, Position b)
  { return norm(a - b) <= 1e-9 * space.setting.basin.length; };
  const bool is_same = stored.cell_nodes == surface.cell_nodes &&
                       std::equal(stored.positions.begin(), stored.positions.end(),
                                  surface.positions.begin(), surface.positions.end(), is_near);

  const auto exchange =
      [&](const char *name, std::size_t first, std::size_t size, std::size_t stored_size)
  {
    Vector part(&state[first], &state[first] + size);
    archive(name, part);
    require(part.size() == stored_size);
    return part;
  };
  for (const auto &[name, first] :
       {std::pair<const char *, std::size_t>("level", 0), {"potential", space.potentials}})
  {
    const Vector values = exchange(name, first, surface.size(), stored.size());
    for (std::size_t node = 0; node < surface.size(); ++node)
      state[first + node] =
          is_same ? values[node]
                  : stored.value(values.data(), stored.nearest(surface.positions[node]));
  }

  const std::size_t n_bodies = space.setting.bodies.size();
  for (const auto &[name, first] :
       {std::pair("heave", space.heaves), {"body momentum", space.body_momenta}})
    std::copy_n(exchange(name, first, n_bodies, n_bodies).begin(), n_bodies, &state[first]);

  // Plates are stored once a keel has run dry.
  if (archive.restoring() ? archive.contains("plate lift") : space.motion.has_lifts)
  {
    const std::size_t n_plates = space.plates.n_movers() - n_bodies;
    for (const auto &[name, first] : {std::pair("plate lift", space.heaves + n_bodies),
                                      {"plate momentum", space.body_momenta + n_bodies}})
      std::copy_n(exchange(name, first, n_plates, n_plates).begin(), n_plates, &state[first]);
  }
  archive("mass supplied", state[space.mass_supplied]);
  archive("energy supplied", state[space.energy_supplied]);
  archive("energy damped", state[space.energy_damped]);
  archive("energy spilled", state[space.energy_spilled]);
  return !is_same;
}
} // namespace pontoon::potential
