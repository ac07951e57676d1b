#include "models/potential/dynamics/waterlines.h"

#include "base/vectors.h"

namespace pontoon::potential
{
Waterlines::Waterlines(const Discretization &space, const Vector &plan_areas)
    : areas(space.surface.areas), shifts(areas.size()), leans(areas.size()), space(space),
      plan_areas(plan_areas), slides(space.hulls, space.plates, space.surface),
      is_sliding(areas.size()), widths(areas.size())
{
  const Mesh &mesh = *space.mesh;
  const SurfaceSpace &surface = space.surface;
  for (const double area : areas)
    inverse_areas.push_back(1 / area);

  for (std::size_t body = 0; body < space.hulls.size(); ++body)
    for (const unsigned int side : {0, 1})
    {
      if (space.hulls[body].sides[side].is_upright())
        continue;
      Vector shares(surface.size());
      for (unsigned int node = 0; node < mesh.n_owned; ++node)
        for (const Following::Slide &slide : mesh.followings[node].slides)
          if (mesh.roles[node] == Mesh::Role::surface && slide.body == body && slide.side == side)
            shares[surface.node_of(node)] = slide.share;
      mesh.communicator.sum(shares);
      for (unsigned int node = 0; node < surface.size(); ++node)
        if (shares[node] > 1e-12)
        {
          slides.add(node, {body, side, shares[node], 0, 1}, surface.positions[node].y);
          is_sliding[node] = true;
        }
    }

  for (std::size_t cell = 0; cell < surface.n_cells(); ++cell)
    if (const unsigned int *nodes = surface.nodes_of(cell), *end = nodes + surface.nodes_per_cell;
        std::any_of(nodes, end, [&](unsigned int node) { return is_sliding[node]; }))
    {
      surface.add_x_derivative(cell, derivative);
      for (; nodes != end; ++nodes)
        reach = {std::min(reach.begin, surface.positions[*nodes].x),
                 std::max(reach.end, surface.positions[*nodes].x)};
    }
  derivative.apply_transposed(Vector(areas.size(), 1.).data(), widths.data());
}

bool Waterlines::update(const double *shape)
{
  if (empty())
    return true;
  slides.update(shape);
  std::fill(shifts.begin(), shifts.end(), 0.);
  slides.add_shifts(shifts.data());
  std::fill(leans.begin(), leans.end(), 0.);
  slides.add_leans(leans.data());
  areas = space.surface.areas;
  derivative.apply(shifts.data(), areas.data());

  normals.assign(areas.size(), 0.);
  derivative.apply(shape, normals.data());
  for (std::size_t node = 0; node < areas.size(); ++node)
  {
    normals[node] = -normals[node];
    inverse_areas[node] = 1 / areas[node];
  }
  return std::all_of(slides.guides.begin(), slides.guides.end(),
                     [&](const Slides::Guide &guide) { return pivot(guide) > 0; });
}

std::optional<SurfaceMesh::Place> Waterlines::locate(Position position) const
{
  const SurfaceSpace &surface = space.surface;
  const double tolerance = 1e-9 * space.setting.depth_scale;
  const auto is_on = [&](const Body &body)
  {
    return body.y.contains(position.y) && std::min(std::abs(position.x - body.x.begin),
                                                   std::abs(position.x - body.x.end)) < tolerance;
  };
  if (!reach.contains(position.x) ||
      std::any_of(space.setting.bodies.begin(), space.setting.bodies.end(), is_on))
    return surface.find(position);

  // The shift changes by less than a half over a unit of x, unless a gap has all but closed.
  Position rest = position;
  for (int iteration = 0; iteration < 200; ++iteration)
  {
    const SurfaceMesh::Place place = surface.nearest(rest);
    const double next = position.x - surface.value(shifts.data(), place);
    if (std::abs(next - std::exchange(rest.x, (next + rest.x) / 2)) < tolerance)
      break;
  }
  return surface.find(rest);
}

double Waterlines::volume(const double *shape) const
{
  double sum = dot(areas.data(), shape, areas.size());
  for (std::size_t mover = 0; mover < plan_areas.size(); ++mover)
    sum += plan_areas[mover] * shape[space.heaves + mover];
  for (const Slides::Guide &guide : slides.guides)
  {
    const auto [run, first, second] = guide.side->moments(guide.height);
    sum -= widths[guide.level] * (guide.rise(shape) * run + first);
  }
  return sum;
}

double Waterlines::added_energy(const double *shape) const
{
  double sum = 0;
  for (const Slides::Guide &guide : slides.guides)
  {
    const auto [run, first, second] = guide.side->moments(guide.height);
    const double heave = guide.rise(shape);
    sum -= widths[guide.level] * (heave * heave * run + 2 * heave * first + second);
  }
  return space.setting.gravity * sum / 2;
}

std::vector<Waterlines::Strip> Waterlines::strips(const double *shape) const
{
  constexpr unsigned int panels = 8;
  const Basis &basis = space.surface.basis;
  std::vector<Strip> result;
  for (const Slides::Guide &guide : slides.guides)
    for (unsigned int panel = 0; panel < panels; ++panel)
      for (unsigned int q = 0; q < basis.size; ++q)
      {
        const std::size_t body = guide.heave - space.heaves;
        const double step = guide.height / panels, z = (panel + basis.points[q]) * step;
        const Side::Track track = guide.side->track(z);
        const double push = -space.setting.gravity * (z + guide.rise(shape)) * widths[guide.level] *
                            basis.weights[q] * step;
        result.push_back(
            {body, {track.x, 0, z + shape[guide.lift]}, {push, 0, -push * track.slope}});
      }
  return result;
}

double Waterlines::breadth(std::size_t mover) const
{
  double sum = plan_areas[mover];
  for (const Slides::Guide &guide : slides.guides)
    if (guide.heave == space.heaves + mover || guide.lift == space.heaves + mover)
      sum -= widths[guide.level] * shifts[guide.level];
  return sum;
}

void Waterlines::correct_rates(double *shape_rates)
{
  if (empty())
    return;
  work.assign(shape_rates, shape_rates + space.potentials);
  for (const Slides::Guide &guide : slides.guides)
    work[guide.level] = (areas[guide.level] * shape_rates[guide.level] +
                         normals[guide.level] * guide.slope * guide.rise(shape_rates)) /
                        pivot(guide);
  speeds.assign(areas.size(), 0.);
  slides.add_velocities(work.data(), speeds.data());
  for (std::size_t node = 0; node < areas.size(); ++node)
    shape_rates[node] -= normals[node] * speeds[node] * inverse_areas[node];
}

void Waterlines::correct_forces(const double *shape, const double *potentials,
                                const double *shape_rates, double *forces)
{
  if (empty())
    return;
  const std::size_t n = areas.size();
  const double g = space.setting.gravity;
  carried.assign(n, 0.);
  derivative.apply_transposed(potentials, carried.data());

  // The weight of the water pushes along x too, but for what rests on the hull.
  work.resize(n);
  for (std::size_t node = 0; node < n; ++node)
    work[node] = -g * shape[node] * shape[node] / 2;
  pushes.assign(n, 0.);
  derivative.apply_transposed(work.data(), pushes.data());
  for (std::size_t node = 0; node < n; ++node)
  {
    forces[node] -= carried[node] * speeds[node];
    pushes[node] += carried[node] * shape_rates[node] - widths[node] * work[node] -
                    normals[node] * forces[node] * inverse_areas[node];
  }

  work.assign(space.potentials, 0.);
  slides.add_shape_forces(pushes.data(), work.data());
  for (const Slides::Guide &guide : slides.guides)
  {
    const double force = work[guide.level] * areas[guide.level] / pivot(guide);
    const auto [run, first, second] = guide.side->moments(guide.height);
    forces[guide.level] += force;
    guide.push(g * widths[guide.level] * (guide.rise(shape) * run + first) - force, forces);
  }
}
} // namespace pontoon::potential
