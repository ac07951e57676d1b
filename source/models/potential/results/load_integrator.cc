#include "models/potential/results/load_integrator.h"

namespace pontoon::potential
{
namespace
{
/// T v = |u|^2 v / 2 - (u . v) u, given the flux u . v.
Vector3 kinetic_stress(const Vector3 &u, const Vector3 &v, double flux)
{
  const double head = dot(u, u) / 2;
  return {head * v[0] - flux * u[0], head * v[1] - flux * u[1], head * v[2] - flux * u[2]};
}
} // namespace

LoadIntegrator::LoadIntegrator(const Discretization &space)
    : space(space), mesh(*space.mesh), supports(space.setting.bodies.size()),
      still(per_body * supports.size() + 3)
{
  for (std::size_t b = 0; b < supports.size(); ++b)
  {
    const auto weights = [&](std::size_t index)
    {
      const Index3 &corner = mesh.cells[index].corner;
      const double edge = mesh.cells[index].edge;
      const auto at = [&](double x, double y) {
        return space.layout.attachment(b, {corner[0] + x, corner[1] + y, 0});
      };
      const double across = mesh.dimension == 3 ? edge : 0;
      return std::minmax({at(0, 0), at(edge, 0), at(0, across), at(edge, across)});
    };
    for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
      if (const auto [least, most] = weights(cell); least < most)
        supports[b].cells.push_back(cell);
    for (std::size_t face = 0; face < mesh.boundary_faces.size(); ++face)
      if (weights(mesh.boundary_faces[face].cell).second > 0)
        supports[b].faces.push_back(face);
  }

  const Vector no_heave(supports.size());
  add_pressure([&](std::size_t cell, unsigned int local, bool)
               { return -space.setting.gravity * space.heights.at(cell, local); },
               no_heave.data(), still);
}

void LoadIntegrator::add(std::size_t body, const Vector3 &point, const Vector3 &force,
                         double factor, Vector &sums) const
{
  double *own = &sums[per_body * body];
  for (unsigned int axis = 0; axis < 3; ++axis)
    own[axis] += factor * force[axis];
  const double arm = point[0] - space.setting.bodies[body].x.middle();
  own[3] += factor * (arm * force[2] - point[2] * force[0]);
}

template <typename Pressure>
void LoadIntegrator::add_pressure(const Pressure &pressure, const double *heaves,
                                  Vector &sums) const
{
  using Boundary = Mesh::Boundary;
  double *others = &sums[per_body * supports.size()];
  const bool has_slopes = !space.setting.basin.depth.is_constant();
  for (const Mesh::Face &face : mesh.boundary_faces)
  {
    const bool on_body = face.boundary == Boundary::body;
    double *target = face.boundary == Boundary::left_end              ? others
                     : face.boundary == Boundary::right_end           ? others + 1
                     : (face.boundary == Boundary::bed && has_slopes) ? others + 2
                                                                      : nullptr;
    if (!on_body && target == nullptr)
      continue;
    for (const unsigned int local : space.cells.nodes_on(face))
    {
      const Vector3 area = space.cells.area(face, local);
      const double value = pressure(face.cell, local, on_body);
      const unsigned int node = mesh.node(face.cell, local);
      if (on_body)
        add(face.body,
            {space.layout.position(mesh.points[node]).x, 0,
             space.heights.at(face.cell, local) - heaves[face.body]},
            area, value, sums);
      else
        *target += value * area[0];
    }
  }
}

Vector3 LoadIntegrator::weight_gradient(std::size_t body, std::size_t cell,
                                        const Index3 &point) const
{
  Vector3 gradient{};
  for (int axis = 0; axis < mesh.dimension - 1; ++axis)
  {
    Index3 from = point, to = point;
    from[axis] = mesh.cells[cell].corner[axis];
    to[axis] = from[axis] + mesh.cells[cell].edge;
    gradient[axis] = (space.layout.attachment(body, to) - space.layout.attachment(body, from)) /
                     mesh.cells[cell].size[axis];
  }
  return gradient;
}

void LoadIntegrator::add_kinetic_part(std::size_t body, const FlowSampler &flow, double heave,
                                      Vector &sums) const
{
  const auto add_at = [&](std::size_t cell, unsigned int local, const Vector3 &force, double factor)
  {
    Vector3 point = flow.point(cell, local);
    point[2] -= heave;
    add(body, point, force, factor, sums);
  };

  for (const std::size_t cell : supports[body].cells)
    for (unsigned int local = 0; local < mesh.nodes_per_cell; ++local)
    {
      const Vector3 u = flow.velocity(cell, local);
      const Vector3 gradient = weight_gradient(body, cell, mesh.points[mesh.node(cell, local)]);
      add_at(cell, local, kinetic_stress(u, gradient, dot(u, gradient)),
             -space.cells.volume(cell, local));
    }

  for (const std::size_t index : supports[body].faces)
  {
    const Mesh::Face &face = mesh.boundary_faces[index];
    const bool on_body = face.boundary == Mesh::Boundary::body && face.body == body;
    for (const unsigned int local : space.cells.nodes_on(face))
    {
      // Every boundary moves with its nodes, which gives the flux through it.
      const Vector3 area = space.cells.area(face, local);
      const double flux = flow.vertical_mesh_velocity(face.cell, local) * area[2];
      add_at(face.cell, local,
             kinetic_stress(flow.velocity(face.cell, local), on_body ? Vector3{} : area, flux),
             space.layout.attachment(body, mesh.points[mesh.node(face.cell, local)]));
    }
  }
}

void LoadIntegrator::add_springs(const FlowSampler &flow, const double *heaves, Vector &sums) const
{
  for (const Spring &spring : space.cells.springs)
  {
    Vector3 corner = flow.point(spring.cell, spring.nodes[0]);
    const Vector3 next = flow.point(spring.cell, spring.nodes[1]);
    const Vector3 span{next[0] - corner[0], next[1] - corner[1], spring.rise};
    corner[2] -= heaves[spring.body];
    add(spring.body, corner, span, -spring.stiffness * flow.stretch_rate(spring), sums);
  }
}

Loads LoadIntegrator::operator()(FlowSampler &flow, const double *heaves) const
{
  flow.update();
  Vector sums(still.size());
  add_pressure([&](std::size_t cell, unsigned int local, bool on_body)
               { return on_body ? flow.linear_pressure(cell, local) : flow.pressure(cell, local); },
               heaves, sums);
  for (std::size_t b = 0; b < supports.size(); ++b)
    add_kinetic_part(b, flow, heaves[b], sums);
  add_springs(flow, heaves, sums);

  const Setting &setting = space.setting;
  for (std::size_t i = 0; i < sums.size(); ++i)
    sums[i] = setting.density * (sums[i] - still[i]);
  mesh.communicator.sum(sums);

  Loads loads;
  const double *next = sums.data();
  for (; loads.bodies.size() < supports.size(); next += per_body)
    loads.bodies.push_back({{next[0], next[1], next[2]}, next[3]});
  loads.left_wall = setting.basin.left_end == End::wall ? next[0] : 0;
  loads.right_wall = setting.basin.right_end == End::wall ? next[1] : 0;
  loads.bed = next[2];
  return loads;
}
} // namespace pontoon::potential
