#include "models/potential/results/load_integrator.h"

#include "base/vectors.h"

namespace pontoon::potential
{
namespace
{
/// T v = |u|^2 v / 2 - (u . v) u, given the flux u . v.
Vector3 kinetic_stress(const Vector3 &u, const Vector3 &v, double flux)
{
  return dot(u, u) / 2 * v - flux * u;
}

} // namespace

LoadIntegrator::LoadIntegrator(const Discretization &space)
    : space(space), mesh(*space.mesh), supports(supports_of(space))
{
  for (const Mesh::Face &face : mesh.boundary_faces)
  {
    const auto faces_x = [&](unsigned int local)
    {
      const Vector3 area = space.cells.area(face, local);
      return std::abs(area[0]) > 1e-12 * norm(area);
    };
    if (face.hull() ||
        (face.name != boundary::surface &&
         std::any_of(mesh.nodes_on(face).begin(), mesh.nodes_on(face).end(), faces_x)))
      solids.push_back({face, slides(face)});
    if (slides(face))
      for (const unsigned int local : mesh.nodes_on(face))
      {
        const std::size_t hull = face.hull().value(), node = mesh.node(face.cell, local);
        space.plates.visit(hull, mesh.points[node], mesh.followings[node],
                           [&](std::size_t plate, double weight)
                           { lifts.add(pieces.size(), space.heaves + plate, weight); });
        pieces.push_back({hull, space.point(face.cell, local), space.cells.area(face, local)});
      }
  }

  const Vector rest(space.potentials);
  Sums sums(space, rest.data());
  add_pressure([&](std::size_t cell, unsigned int local, bool)
               { return -space.setting.gravity * space.point(cell, local)[2]; },
               sums);
  add_sides(rest.data(), sums);
  still = sums.values;
  mesh.communicator.sum(still);
}

bool LoadIntegrator::slides(const Mesh::Face &face) const
{
  const std::optional<std::size_t> hull = face.hull();
  return hull && space.hulls[*hull].is_sloped();
}

LoadIntegrator::Sums::Sums(const Discretization &space, const double *shape)
    : values(per_body * space.hulls.size() + 3)
{
  for (std::size_t body = 0; body < space.hulls.size(); ++body)
    attitudes.push_back(space.plates.attitude(body, shape + space.heaves));
}

void LoadIntegrator::Sums::add(std::size_t body, const Vector3 &point, const Vector3 &force,
                               double factor)
{
  const SixDof load(force, cross(point - attitudes[body].centre, force));
  for (const std::size_t motion : rigid::motions)
    values[per_body * body + motion] += factor * load[motion];
}

template <typename Pressure>
void LoadIntegrator::add_pressure(const Pressure &pressure, Sums &sums) const
{
  double *others = &sums.values[per_body * supports.size()];
  for (const auto &[face, is_sliding] : solids)
    for (const unsigned int local : mesh.nodes_on(face))
    {
      const std::optional<std::size_t> body = face.hull();
      const Vector3 area = space.cells.area(face, local);
      const double value =
          pressure(face.cell, local, body.has_value()) +
          (is_sliding ? space.setting.gravity * space.point(face.cell, local)[2] : 0);
      if (body)
        sums.add(*body, space.point(face.cell, local), area, value);
      else
        others[face.name == boundary::left_end    ? 0
               : face.name == boundary::right_end ? 1
                                                  : 2] += value * area[0];
    }
}

void LoadIntegrator::add_kinetic_part(std::size_t body, const FlowSampler &flow, Sums &sums) const
{
  const Support &support = supports[body];
  const auto add_at = [&](std::size_t cell, unsigned int local, const Vector3 &force, double factor)
  { sums.add(body, space.point(cell, local), force, factor); };

  support.for_each_gradient(
      space.cells,
      [&](std::size_t cell, unsigned int local, const Vector3 &gradient, double volume)
      {
        const Vector3 u = flow.velocity(cell, local);
        add_at(cell, local, kinetic_stress(u, gradient, dot(u, gradient)), -volume);
      });

  for (const std::size_t index : support.faces)
  {
    const Mesh::Face &face = mesh.boundary_faces[index];
    for (const unsigned int local : mesh.nodes_on(face))
    {
      // Every boundary moves with its nodes, which gives the flux through it.
      const Vector3 area = space.cells.area(face, local);
      const double flux = dot(flow.mesh_velocity(face.cell, local), area);
      add_at(face.cell, local,
             kinetic_stress(flow.velocity(face.cell, local), face.hull() == body ? Vector3{} : area,
                            flux),
             support.weights[mesh.node(face.cell, local)]);
    }
  }
}

void LoadIntegrator::add_corners(const FlowSampler &flow, Sums &sums) const
{
  for (const CornerTerm &term : space.cells.corners)
  {
    const double factor = -term.stiffness * flow.stretch_rate(term);
    if (term.hull)
      sums.add(*term.hull, space.point(term.cell, term.nodes[0]), term.span, factor);
    else
      sums.values.back() += factor * term.span[0];
  }
}

void LoadIntegrator::add_sides(const double *shape, Sums &sums) const
{
  Vector sunk(pieces.size());
  lifts.apply(shape, sunk.data());
  for (std::size_t piece = 0; piece < pieces.size(); ++piece)
  {
    const auto &[body, point, area] = pieces[piece];
    const Vector3 at = sums.attitudes[body](point) + Vector3{0, 0, sunk[piece]};
    sums.add(body, at, sums.attitudes[body].turned(area), -space.setting.gravity * at[2]);
  }
}

Loads LoadIntegrator::operator()(FlowSampler &flow, const double *shape) const
{
  flow.update();
  Sums own(space, shape);
  add_pressure([&](std::size_t cell, unsigned int local, bool on_body)
               { return on_body ? flow.linear_pressure(cell, local) : flow.pressure(cell, local); },
               own);
  for (std::size_t b = 0; b < supports.size(); ++b)
    add_kinetic_part(b, flow, own);
  add_corners(flow, own);
  add_sides(shape, own);

  const Setting &setting = space.setting;
  Vector &sums = own.values;
  mesh.communicator.sum(sums);
  for (double &sum : sums)
    sum *= setting.density;

  Loads loads;
  loads.bodies.resize(supports.size());
  const auto sextet = [](const double *six) {
    return SixDof({six[0], six[1], six[2]}, {six[3], six[4], six[5]});
  };
  for (std::size_t b = 0; b < supports.size(); ++b)
  {
    const Body &body = space.hulls[b].body;
    add_load(body, own.attitudes[b], 1, sextet(&sums[per_body * b]), loads.bodies[b]);
    add_load(body, Attitude(body, {}), -setting.density, sextet(&still[per_body * b]),
             loads.bodies[b]);
  }
  double *next = &sums[per_body * supports.size()];
  add_multiple(-setting.density, &still[per_body * supports.size()], next, 3);
  loads.left_wall = setting.basin.left_end == End::wall ? next[0] : 0;
  loads.right_wall = setting.basin.right_end == End::wall ? next[1] : 0;
  loads.bed = next[2];
  return loads;
}

Loads gather_by_body(const Discretization &space, const Loads &by_hull)
{
  Loads loads = by_hull;
  loads.bodies.assign(space.setting.bodies.size(), {});
  for (std::size_t index = 0; index < space.hulls.size(); ++index)
  {
    const MeshedHull &hull = space.hulls[index];
    const Loads::OnHull &own = by_hull.bodies[index];
    Loads::OnBody &sum = loads.bodies[hull.owner];
    sum.hulls.resize(hull.body.hulls.size());
    sum.hulls[hull.part] = own;
    sum.force = sum.force + own.force;
    sum.moment += own.moment;
    sum.moments = sum.moments + own.moments;
  }
  return loads;
}
} // namespace pontoon::potential
