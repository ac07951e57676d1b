#include "models/potential/dynamics/keels.h"

namespace pontoon::potential
{
Keels::Keels(const Discretization &space, const CellField &any_field)
    : corner_masses(space.hulls.size()), plan_areas(space.plates.n_movers()),
      rises(plan_areas.size()), space(space), basis(space.mesh->basis), rows(plan_areas.size()),
      faces(plan_areas.size()), fixed_breadths(plan_areas.size()), centres(space.hulls.size())
{
  for (std::size_t body = 0; body < space.hulls.size(); ++body)
    patches.emplace_back(space, body);
  for (const Mesh::Face &face : space.mesh->boundary_faces)
    if (face.hull())
      add_face(face, any_field);
  for (Vector *sums : {&plan_areas, &rises, &fixed_breadths})
    if (!sums->empty())
      space.mesh->communicator.sum(*sums);

  for (const CornerTerm &term : space.cells.corners)
    if (term.hull)
      add_corner(term, any_field);
  for (SextetMatrix &matrix : corner_masses)
    for (Sextet &row : matrix)
      for (double &mass : row)
        mass = space.mesh->communicator.sum(mass);
  for (const Row &row : rows)
    n_fixed.push_back(row.size());
  update(Vector(space.potentials).data());
}

void Keels::add_face(const Mesh::Face &face, const CellField &field)
{
  const Mesh &mesh = *space.mesh;
  const Plates &plates = space.plates;
  const std::vector<unsigned int> &locals = mesh.nodes_on(face);
  const std::size_t body = face.hull().value(), owner = plates.owner(body),
                    slot = space.batches.slots[face.cell];
  const auto slides = [&](unsigned int local)
  { return !mesh.followings[mesh.node(face.cell, local)].slides.empty(); };
  const bool shifts =
      plates.has(body, rigid::surge) || std::any_of(locals.begin(), locals.end(), slides);
  const bool moves = shifts && mesh.dimension == 2;
  const bool is_patch = shifts && !moves && space.hulls[body].body.motion != Motion::fixed;
  if (is_patch)
    patches[owner].add(face, field);

  Face blank{};
  for (const unsigned int local : locals)
  {
    blank.entries.push_back(field.place(face.cell, local));
    if (!moves)
      continue;
    blank.x.push_back(space.placement.place(slot, local, 0).value());
    blank.z.push_back(space.placement.place(slot, local, 2).value());
  }

  // The weights run counterclockwise round the hull.
  const double sign = face.upper == (face.axis == 2) ? 1 : -1;
  for (unsigned int i = 0; i < locals.size(); ++i)
  {
    const Vector3 area = space.cells.area(face, locals[i]);
    const auto add_to = [&](std::size_t mover, double weight)
    {
      plan_areas[mover] += weight * area[2];
      rises[mover] -= weight * area[0];
      if (moves)
      {
        if (faces[mover].empty() || faces[mover].back().entries != blank.entries)
          faces[mover].push_back(blank);
        faces[mover].back().weights[i] = weight * sign * basis.weights[i];
      }
      else if (area[2] != 0 && !is_patch)
      {
        rows[mover].push_back({blank.entries[i], weight * area[2]});
        fixed_breadths[mover] += weight * area[2];
      }
    };
    for (const std::size_t motion : rigid::motions)
      if (plates.has(body, motion))
        add_to(plates.of(body, motion), 1);
    const std::size_t node = mesh.node(face.cell, locals[i]);
    plates.visit(body, mesh.points[node], mesh.followings[node], add_to);
  }
}

Sextet corner_spans(const Discretization &space, const CornerTerm &term)
{
  // The terms are weak, so they may keep the directions that they have at rest.
  const Vector3 &corner = space.mesh->points[space.mesh->node(term.cell, term.nodes[0])];
  return space.plates.attitude(term.hull.value(), Sextet()).work(corner, term.span);
}

void Keels::add_corner(const CornerTerm &term, const CellField &field)
{
  const std::size_t body = space.plates.owner(term.hull.value());
  const Sextet spans = corner_spans(space, term);
  for (const std::size_t motion : rigid::motions)
  {
    if (!space.plates.has(body, motion))
      continue;
    for (const unsigned int end : {0, 1})
      rows[space.plates.of(body, motion)].push_back(
          {static_cast<unsigned int>(field.place(term.cell, term.nodes[end])),
           (end == 0 ? -spans[motion] : spans[motion]) * term.stiffness});
    for (const std::size_t other : rigid::motions)
      corner_masses[body][motion][other] -= term.stiffness * spans[motion] * spans[other];
  }
}

Position Keels::stream_gradient(std::size_t mover, const Face &face, unsigned int node) const
{
  const std::size_t motion = space.plates.motion_of(mover);
  if (motion != rigid::pitch)
    return motion == rigid::heave ? Position{1, 0} : Position{0, -1};
  return centres[space.plates.body_of(mover)] -
         Position{space.placement[face.x[node]], space.placement[face.z[node]]};
}

void Keels::update(const double *shape)
{
  for (std::size_t body = 0; body < centres.size(); ++body)
  {
    centres[body] = space.plates.pose(body, shape + space.heaves).centre;
    patches[body].update(shape + space.heaves);
  }

  breadths.assign(rows.size(), 0.);
  for (std::size_t mover = 0; mover < rows.size(); ++mover)
  {
    rows[mover].resize(n_fixed[mover]);
    const bool turns = space.plates.motion_of(mover) == rigid::pitch;
    for (const Face &face : faces[mover])
    {
      // The stream functions are x, -z, and minus half the square of the distance from the centre.
      Basis::Values stream{};
      for (unsigned int i = 0; i < basis.size; ++i)
      {
        const Position gradient = stream_gradient(mover, face, i);
        const Position from_first{space.placement[face.x[i]] - space.placement[face.x[0]],
                                  space.placement[face.z[i]] - space.placement[face.z[0]]};
        stream[i] = turns ? -dot(gradient, gradient) / 2 : dot(gradient, from_first);
      }
      for (unsigned int i = 0; i < basis.size; ++i)
      {
        rows[mover].push_back(
            {face.entries[i], face.weights[i] * basis.slope_at(i, stream.data())});
        breadths[mover] += rows[mover].back().weight;
      }
    }

    const HullPatches &own = patches[space.plates.body_of(mover)];
    for (std::size_t node = 0; node < own.entries.size() && mover < space.plates.n_rigid(); ++node)
    {
      rows[mover].push_back({own.entries[node], own.weight(node, space.plates.motion_of(mover))});
      breadths[mover] += rows[mover].back().weight;
    }
  }
  if (!breadths.empty())
    space.mesh->communicator.sum(breadths);
  add_multiple(1, fixed_breadths, breadths);
}

double Keels::integral(std::size_t mover, const CellField &values) const
{
  double sum = 0;
  for (const auto &[entry, weight] : rows[mover])
    sum += weight * values[entry];
  return sum;
}

void Keels::add(std::size_t mover, double factor, CellField &sums) const
{
  if (factor != 0)
    for (const auto &[entry, weight] : rows[mover])
      sums[entry] += factor * weight;
}

template <typename Visit>
void Keels::visit_rates(std::size_t mover, const Velocities &velocities, const Visit &visit) const
{
  if (const HullPatches &own = patches[space.plates.body_of(mover)]; mover < space.plates.n_rigid())
  {
    const Vector rates =
        own.rates(space.plates.motion_of(mover), velocities.nodes, velocities.movers);
    for (std::size_t node = 0; node < rates.size(); ++node)
      visit(own.entries[node], rates[node]);
  }

  Position centre;
  if (space.plates.motion_of(mover) == rigid::pitch)
  {
    const Sextet own = space.plates.gather(space.plates.body_of(mover), velocities.movers);
    centre = {own[rigid::surge], own[rigid::heave]};
  }
  for (const Face &face : faces[mover])
  {
    Basis::Values rates{};
    for (unsigned int i = 0; i < basis.size; ++i)
      rates[i] = dot(stream_gradient(mover, face, i),
                     Position{velocities.nodes[face.x[i]], velocities.nodes[face.z[i]]} - centre);
    for (unsigned int i = 0; i < basis.size; ++i)
      visit(face.entries[i], face.weights[i] * basis.slope_at(i, rates.data()));
  }
}

double Keels::integral_rate(std::size_t mover, const Velocities &velocities,
                            const CellField &values) const
{
  double sum = 0;
  visit_rates(mover, velocities,
              [&](unsigned int entry, double rate) { sum += rate * values[entry]; });
  return sum;
}

void Keels::add_rate(std::size_t mover, double weight, const Velocities &velocities,
                     CellField &sums) const
{
  visit_rates(mover, velocities,
              [&](unsigned int entry, double rate) { sums[entry] += weight * rate; });
}

void Keels::add_forces(std::size_t mover, double weight, const CellField &values, Placement &forces,
                       double *mover_forces) const
{
  if (weight == 0)
    return;
  if (mover < space.plates.n_rigid())
    patches[space.plates.body_of(mover)].add_forces(space.plates.motion_of(mover), weight, values,
                                                    forces, mover_forces);

  Position total;
  for (const Face &face : faces[mover])
    for (unsigned int j = 0; j < basis.size; ++j)
    {
      double per_stream = 0;
      for (unsigned int i = 0; i < basis.size; ++i)
        per_stream +=
            face.weights[i] * values[face.entries[i]] * basis.derivative[i * basis.size + j];
      const Position force = weight * per_stream * stream_gradient(mover, face, j);
      forces[face.x[j]] += force.x;
      forces[face.z[j]] += force.y;
      total = total + force;
    }
  if (space.plates.motion_of(mover) == rigid::pitch)
    space.plates.add(space.plates.body_of(mover), -1, Sextet::in_plane(total.x, total.y, 0),
                     mover_forces);
}
} // namespace pontoon::potential
