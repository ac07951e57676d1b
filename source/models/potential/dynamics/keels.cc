#include "models/potential/dynamics/keels.h"

namespace pontoon::potential
{
Keels::Keels(const Discretization &space, const CellField &any_field)
    : corner_masses(space.hulls.size()), space(space), widenings(space.hulls.size())
{
  for (std::size_t body = 0; body < space.hulls.size(); ++body, at_rest.close_row())
  {
    if (space.setting.bodies[body].motion == Motion::fixed)
      continue;
    for (const Mesh::Face &face : space.mesh->boundary_faces)
      if (face.body() == body)
        add_face(face, any_field, widenings[body]);

    for (const CornerTerm &term : space.cells.corners)
      if (const double rise = term.span[2]; term.body == body)
      {
        for (const unsigned int end : {0, 1})
          at_rest.terms.push_back(
              {static_cast<unsigned int>(any_field.place(term.cell, term.nodes[end])),
               (end == 0 ? -rise : rise) * term.stiffness});
        corner_masses[body] -= term.stiffness * rise * rise;
      }
  }
}

void Keels::add_face(const Mesh::Face &face, const CellField &field,
                     std::vector<Widening> &widening)
{
  // Bodies move in two dimensions only. There a face's plan is the derivative of x along it.
  const Mesh &mesh = *space.mesh;
  const std::vector<unsigned int> &locals = mesh.nodes_on(face);
  const double sign = face.upper == (face.axis == 2) ? 1 : -1;
  for (unsigned int i = 0; i < locals.size(); ++i)
  {
    const unsigned int entry = field.place(face.cell, locals[i]);
    if (const double plan = space.cells.area(face, locals[i])[2]; plan != 0)
      at_rest.terms.push_back({entry, plan});
    for (unsigned int j = 0; j < locals.size(); ++j)
      if (!mesh.followings[mesh.node(face.cell, locals[j])].slides.empty())
        widening.push_back(
            {entry, space.placement.place(space.batches.slots[face.cell], locals[j], 0).value(),
             sign * mesh.basis.weights[i] * mesh.basis.derivative[i * locals.size() + j]});
  }
}

double Keels::integral(std::size_t body, const CellField &values) const
{
  double sum = 0;
  for (const auto &[entry, weight] : at_rest[body])
    sum += weight * values[entry];
  return sum + (integral_rate(body, space.placement, values) -
                integral_rate(body, space.motion.still_placement(), values));
}

void Keels::add(std::size_t body, double factor, CellField &sums) const
{
  if (factor == 0)
    return;
  for (const auto &[entry, weight] : at_rest[body])
    sums[entry] += factor * weight;
  add_rate(body, factor, space.placement, sums);
  add_rate(body, -factor, space.motion.still_placement(), sums);
}

double Keels::integral_rate(std::size_t body, const Placement &velocities,
                            const CellField &values) const
{
  double sum = 0;
  for (const auto &[entry, x, factor] : widenings[body])
    sum += factor * velocities[x] * values[entry];
  return sum;
}

void Keels::add_rate(std::size_t body, double weight, const Placement &velocities,
                     CellField &sums) const
{
  for (const auto &[entry, x, factor] : widenings[body])
    sums[entry] += weight * factor * velocities[x];
}

void Keels::add_forces(std::size_t body, double weight, const CellField &values,
                       Placement &forces) const
{
  for (const auto &[entry, x, factor] : widenings[body])
    forces[x] += weight * factor * values[entry];
}
} // namespace pontoon::potential
