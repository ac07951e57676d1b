#include "models/potential/dynamics/generalized_normals.h"

namespace pontoon::potential
{
GeneralizedNormals::GeneralizedNormals(const Discretization &space, const CellField &any_field)
    : corner_masses(space.hulls.size()), plan_areas(space.plates.n_movers()), space(space),
      rows(plan_areas.size()), fixed_breadths(plan_areas.size())
{
  for (std::size_t body = 0; body < space.hulls.size(); ++body)
    patches.emplace_back(space, body);
  for (const Mesh::Face &face : space.mesh->boundary_faces)
    if (face.hull())
      add_face(face, any_field);
  for (Vector *sums : {&plan_areas, &fixed_breadths})
    if (!sums->empty())
      space.mesh->communicator.sum(*sums);

  for (const CornerTerm &term : space.cells.corners)
    if (term.hull)
      add_corner(term, any_field);
  for (SixDofMatrix &matrix : corner_masses)
    for (SixDof &row : matrix)
      for (double &mass : row)
        mass = space.mesh->communicator.sum(mass);
  for (const Row &row : rows)
    n_fixed.push_back(row.size());
  update(Vector(space.potentials).data());
}

void GeneralizedNormals::add_face(const Mesh::Face &face, const CellField &field)
{
  const Mesh &mesh = *space.mesh;
  const Plates &plates = space.plates;
  const std::vector<unsigned int> &locals = mesh.nodes_on(face);
  const std::size_t hull = face.hull().value();
  const auto slides = [&](unsigned int local)
  { return !mesh.followings[mesh.node(face.cell, local)].slides.empty(); };
  const bool is_patch =
      (plates.has(hull, rigid::surge) || std::any_of(locals.begin(), locals.end(), slides)) &&
      (space.hulls[hull].body.motion != Motion::fixed || plates.may_part(hull));
  if (is_patch)
    patches[hull].add(face, field);

  for (const unsigned int local : locals)
  {
    const double area = space.cells.area(face, local)[2];
    const auto add_to = [&](std::size_t mover, double weight)
    {
      plan_areas[mover] += weight * area;
      if (area == 0 || is_patch)
        return;
      rows[mover].push_back(
          {static_cast<unsigned int>(field.place(face.cell, local)), weight * area});
      fixed_breadths[mover] += weight * area;
    };
    add_to(plates.of(hull, rigid::heave), 1);
    const std::size_t node = mesh.node(face.cell, local);
    plates.visit(hull, mesh.points[node], mesh.followings[node], add_to);
  }
}

SixDof corner_spans(const Discretization &space, const CornerTerm &term)
{
  // The terms are weak, so they may keep the directions that they have at rest.
  const Vector3 &corner = space.mesh->points[space.mesh->node(term.cell, term.nodes[0])];
  return space.plates.attitude(term.hull.value(), SixDof()).work(corner, term.span);
}

void GeneralizedNormals::add_corner(const CornerTerm &term, const CellField &field)
{
  const std::size_t body = space.plates.owner(term.hull.value());
  const SixDof spans = corner_spans(space, term);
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

void GeneralizedNormals::update(const double *shape)
{
  for (std::size_t mover = 0; mover < rows.size(); ++mover)
    rows[mover].resize(n_fixed[mover]);
  for (HullPatches &own : patches)
    own.update(shape + space.heaves, rows);

  breadths.assign(rows.size(), 0.);
  for (std::size_t mover = 0; mover < rows.size(); ++mover)
    for (std::size_t term = n_fixed[mover]; term < rows[mover].size(); ++term)
      breadths[mover] += rows[mover][term].weight;
  if (!breadths.empty())
    space.mesh->communicator.sum(breadths);
  add_multiple(1, fixed_breadths, breadths);
}

double GeneralizedNormals::integral(std::size_t mover, const CellField &values) const
{
  double sum = 0;
  for (const auto &[entry, weight] : rows[mover])
    sum += weight * values[entry];
  return sum;
}

void GeneralizedNormals::add(std::size_t mover, double factor, CellField &sums) const
{
  if (factor != 0)
    for (const auto &[entry, weight] : rows[mover])
      sums[entry] += factor * weight;
}

Vector GeneralizedNormals::add_rates(const Placement &node_velocities, const Vector &velocities,
                                     const CellField &values, CellField &sources) const
{
  Vector rates(velocities.size());
  for (const HullPatches &own : patches)
    own.add_rates(node_velocities, velocities, values, sources, rates);
  return rates;
}

void GeneralizedNormals::add_forces(const Vector &velocities, const CellField &values,
                                    Placement &forces, double *mover_forces) const
{
  for (const HullPatches &own : patches)
    own.add_forces(velocities, values, forces, mover_forces);
}
} // namespace pontoon::potential
