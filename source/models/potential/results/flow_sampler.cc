#include "models/potential/results/flow_sampler.h"

#include "base/vectors.h"

namespace pontoon::potential
{
void FlowSampler::update()
{
  if (std::exchange(is_current, true))
    return;
  space.cells.gradient(equations.potential, velocities);
  equations.potential_rate(potential_rates, mesh_velocities);
}

double FlowSampler::linear_pressure(std::size_t cell, unsigned int local) const
{
  return dot(mesh_velocity(cell, local), velocity(cell, local)) - potential_rates(cell, local) -
         space.setting.gravity * space.point(cell, local)[2];
}

double FlowSampler::pressure(std::size_t cell, unsigned int local) const
{
  const Vector3 u = velocity(cell, local);
  return linear_pressure(cell, local) - dot(u, u) / 2;
}

double FlowSampler::stretch(const CornerTerm &term, const CellField &values,
                            const Vector &mover_rates) const
{
  const double difference = values(term.cell, term.nodes[1]) - values(term.cell, term.nodes[0]);
  if (!term.hull)
    return difference;
  const SixDof spans = corner_spans(space, term),
               own = space.plates.gather(*term.hull, mover_rates.data());
  return difference - std::inner_product(spans.begin(), spans.end(), own.begin(), 0.);
}

double FlowSampler::stretch_rate(const CornerTerm &term) const
{
  return stretch(term, potential_rates, equations.body_accelerations);
}

double FlowSampler::momentum()
{
  // By Gauss's theorem, which is exact for the discrete potential and needs the boundary alone.
  double sum = 0;
  for (const Mesh::Face &face : space.mesh->boundary_faces)
    for (const unsigned int local : space.mesh->nodes_on(face))
      sum += equations.potential(face.cell, local) * space.cells.area(face, local)[0];

  // The corners' part, whose rate is in the loads.
  for (const CornerTerm &term : space.cells.corners)
    sum += term.stiffness * term.span[0] *
           stretch(term, equations.potential, equations.body_velocities);
  return space.mesh->communicator.sum(sum);
}

Fields FlowSampler::fields()
{
  update();
  const Mesh &mesh = *space.mesh;
  Fields fields;
  fields.subdivisions = mesh.basis.degree;
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (unsigned int local = 0; local < mesh.nodes_per_cell; ++local)
    {
      fields.points.push_back(space.point(cell, local));
      fields.potential.push_back(equations.potential(cell, local));
      fields.velocity.push_back(velocity(cell, local));
      fields.pressure.push_back(space.setting.density * pressure(cell, local));
    }
  return fields;
}
} // namespace pontoon::potential
