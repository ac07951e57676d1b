#include "models/potential/dynamics/keels.h"

namespace pontoon::potential
{
Keels::Keels(const Discretization &space, const CellField &any_field)
    : corner_masses(space.hulls.size()), plan_areas(space.plates.n_movers()), space(space),
      at_rest(plan_areas.size()), widenings(plan_areas.size())
{
  for (const Mesh::Face &face : space.mesh->boundary_faces)
    if (face.body())
      add_face(face, any_field);
  if (!plan_areas.empty())
    space.mesh->communicator.sum(plan_areas);

  for (const CornerTerm &term : space.cells.corners)
    if (const double rise = term.span[2]; term.body)
    {
      for (const unsigned int end : {0, 1})
        at_rest[*term.body].push_back(
            {static_cast<unsigned int>(any_field.place(term.cell, term.nodes[end])),
             (end == 0 ? -rise : rise) * term.stiffness});
      corner_masses[*term.body] -= term.stiffness * rise * rise;
    }
}

void Keels::add_face(const Mesh::Face &face, const CellField &field)
{
  // Sloped sides move in two dimensions only. There a face's plan is the derivative of x along it.
  const Mesh &mesh = *space.mesh;
  const std::vector<unsigned int> &locals = mesh.nodes_on(face);
  const double sign = face.upper == (face.axis == 2) ? 1 : -1;
  for (unsigned int i = 0; i < locals.size(); ++i)
  {
    const unsigned int entry = field.place(face.cell, locals[i]);
    const double plan = space.cells.area(face, locals[i])[2];
    const auto add_to = [&](std::size_t mover, double weight)
    {
      plan_areas[mover] += weight * plan;
      if (plan != 0)
        at_rest[mover].push_back({entry, weight * plan});
      for (unsigned int j = 0; j < locals.size() && mesh.dimension == 2; ++j)
        if (!mesh.followings[mesh.node(face.cell, locals[j])].slides.empty())
          widenings[mover].push_back(
              {entry, space.placement.place(space.batches.slots[face.cell], locals[j], 0).value(),
               weight * sign * mesh.basis.weights[i] *
                   mesh.basis.derivative[i * locals.size() + j]});
    };
    const std::size_t body = face.body().value(), node = mesh.node(face.cell, locals[i]);
    add_to(body, 1);
    space.plates.visit(body, mesh.points[node], mesh.followings[node], add_to);
  }
}

double Keels::integral(std::size_t mover, const CellField &values) const
{
  double sum = 0;
  for (const auto &[entry, weight] : at_rest[mover])
    sum += weight * values[entry];
  return sum + (integral_rate(mover, space.placement, values) -
                integral_rate(mover, space.motion.still_placement(), values));
}

void Keels::add(std::size_t mover, double factor, CellField &sums) const
{
  if (factor == 0)
    return;
  for (const auto &[entry, weight] : at_rest[mover])
    sums[entry] += factor * weight;
  add_rate(mover, factor, space.placement, sums);
  add_rate(mover, -factor, space.motion.still_placement(), sums);
}

double Keels::integral_rate(std::size_t mover, const Placement &velocities,
                            const CellField &values) const
{
  double sum = 0;
  for (const auto &[entry, x, factor] : widenings[mover])
    sum += factor * velocities[x] * values[entry];
  return sum;
}

void Keels::add_rate(std::size_t mover, double weight, const Placement &velocities,
                     CellField &sums) const
{
  for (const auto &[entry, x, factor] : widenings[mover])
    sums[entry] += weight * factor * velocities[x];
}

void Keels::add_forces(std::size_t mover, double weight, const CellField &values,
                       Placement &forces) const
{
  for (const auto &[entry, x, factor] : widenings[mover])
    forces[x] += weight * factor * values[entry];
}
} // namespace pontoon::potential
