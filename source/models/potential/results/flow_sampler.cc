#include "models/potential/results/flow_sampler.h"

namespace pontoon::potential
{
void FlowSampler::update()
{
  if (std::exchange(is_current, true))
    return;
  space.cells.gradient(equations.potential, velocities);
  equations.potential_rate(potential_rates, mesh_velocities);
}

Vector3 FlowSampler::point(std::size_t cell, unsigned int local) const
{
  const Mesh &mesh = *space.mesh;
  const Position position = space.layout.position(mesh.points[mesh.node(cell, local)]);
  return {position.x, position.y, space.heights.at(cell, local)};
}

double FlowSampler::linear_pressure(std::size_t cell, unsigned int local) const
{
  return -(potential_rates(cell, local) -
           mesh_velocities.at(cell, local) * velocity(cell, local)[2]) -
         space.setting.gravity * space.heights.at(cell, local);
}

double FlowSampler::pressure(std::size_t cell, unsigned int local) const
{
  const Vector3 u = velocity(cell, local);
  return linear_pressure(cell, local) - dot(u, u) / 2;
}

double FlowSampler::stretch_rate(const Spring &spring) const
{
  return potential_rates(spring.cell, spring.nodes[1]) -
         potential_rates(spring.cell, spring.nodes[0]) -
         equations.body_accelerations[spring.body] * spring.rise;
}

double FlowSampler::momentum()
{
  // By Gauss's theorem, which is exact for the discrete potential and needs the boundary alone.
  double sum = 0;
  for (const Mesh::Face &face : space.mesh->boundary_faces)
    for (const unsigned int local : space.cells.nodes_on(face))
      sum += equations.potential(face.cell, local) * space.cells.area(face, local)[0];

  // The springs' part, whose rate is in the loads.
  for (const auto &[cell, nodes, stiffness, body, rise] : space.cells.springs)
    sum += stiffness * (point(cell, nodes[1])[0] - point(cell, nodes[0])[0]) *
           (equations.potential(cell, nodes[1]) - equations.potential(cell, nodes[0]));
  return space.mesh->communicator.sum(sum);
}

Fields FlowSampler::fields()
{
  update();
  const Mesh &mesh = *space.mesh;
  Fields fields;
  fields.subdivisions = space.layout.basis.degree;
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (unsigned int local = 0; local < mesh.nodes_per_cell; ++local)
    {
      fields.points.push_back(point(cell, local));
      fields.potential.push_back(equations.potential(cell, local));
      fields.velocity.push_back(velocity(cell, local));
      fields.pressure.push_back(space.setting.density * pressure(cell, local));
    }
  return fields;
}
} // namespace pontoon::potential
