#include "models/potential/dynamics/sliding_waterlines.h"

namespace pontoon::potential
{
SlidingWaterlines::SlidingWaterlines(const Discretization &space)
    : Waterlines(space), slides(space.hulls, space.plates, space.surface), widths(areas.size())
{
  const Mesh &mesh = *space.mesh;
  const SurfaceSpace &surface = space.surface;
  for (std::size_t body = 0; body < space.hulls.size(); ++body)
    for (const unsigned int side : {0, 1})
    {
      if (!space.hulls[body].slides(side))
        continue;
      Vector shares(surface.size());
      for (unsigned int node = 0; node < mesh.n_owned; ++node)
        for (const Following::Slide &slide : mesh.followings[node].slides)
          if (mesh.roles[node] == Mesh::Role::surface && slide.body == body && slide.side == side)
            shares[surface.node_of(node)] = slide.share;
      surface.part.share(shares.data());
      for (unsigned int node = 0; node < surface.size(); ++node)
        if (shares[node] > 1e-12)
        {
          slides.add(node, {body, side, shares[node], 0, 1}, surface.positions[node].y);
          is_sliding[node] = true;
        }
    }

  for (const Roamer &roamer : mesh.roamers)
    for (unsigned int node = 0; node < surface.size(); ++node)
      if (const double carry = roamer.carry(surface.positions[node]); carry > 0)
      {
        slides.add(node, true, roamer.body, {carry, {}, {}});
        is_sliding[node] = true;
      }

  for (const std::size_t cell : find_sliding_cells())
    surface.add_x_derivative(cell, derivative);
  derivative.apply_transposed(Vector(areas.size(), 1.).data(), widths.data());
}

bool SlidingWaterlines::update(const double *shape)
{
  if (empty())
    return true;
  if (!slides.update(shape))
    return false;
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
  return std::all_of(areas.begin(), areas.end(), [](double area) { return area > 0; }) &&
         std::all_of(slides.guides.begin(), slides.guides.end(),
                     [&](const Slides::Guide &guide) { return pivot(guide) > 0; });
}

Arc SlidingWaterlines::strip(const Slides::Guide &guide)
{
  const Side &side = *guide.side;
  Arc arc({side.track(0).x, 0}, {side.track(guide.height).x, guide.height},
          side.moments(guide.height));
  arc.from.x += guide.offset;
  arc.to.x += guide.offset;
  return arc;
}

double SlidingWaterlines::volume(const double *shape) const
{
  double sum = space.surface.part.dot(areas.data(), shape);
  for (const Slides::Guide &guide : slides.guides)
    sum -= widths[guide.level] * strip(guide).volume(slides.pose_of(guide, shape));
  return sum;
}

double SlidingWaterlines::added_energy(const double *shape) const
{
  double sum = 0;
  for (const Slides::Guide &guide : slides.guides)
    sum -= widths[guide.level] * strip(guide).hydrostatics(slides.pose_of(guide, shape)).energy;
  return space.setting.gravity * sum;
}

void SlidingWaterlines::correct(Loads &loads, const double *shape) const
{
  const Setting &setting = space.setting;
  for (const Slides::Guide &guide : slides.guides)
  {
    Sextet forces = strip(guide).hydrostatics(slides.pose_of(guide, shape)).forces;
    forces[rigid::pitch] += shape[guide.lift] * forces[rigid::surge];
    add_load(space.hulls[guide.body].body, space.plates.attitude(guide.body, shape + space.heaves),
             -setting.density * setting.gravity * widths[guide.level], forces,
             loads.bodies[guide.body]);
  }
}

void SlidingWaterlines::correct_rates(double *shape_rates)
{
  if (empty())
    return;

  // First the speeds that the solids alone give, and then those with the waterlines' own rates.
  work.assign(shape_rates, shape_rates + space.potentials);
  for (const Slides::Guide &guide : slides.guides)
    work[guide.level] = 0;
  speeds.assign(areas.size(), 0.);
  slides.add_velocities(work.data(), speeds.data());
  for (const Slides::Guide &guide : slides.guides)
    work[guide.level] = (areas[guide.level] * shape_rates[guide.level] -
                         normals[guide.level] * speeds[guide.level]) /
                        pivot(guide);
  speeds.assign(areas.size(), 0.);
  slides.add_velocities(work.data(), speeds.data());
  for (std::size_t node = 0; node < areas.size(); ++node)
    shape_rates[node] -= normals[node] * speeds[node] * inverse_areas[node];
}

void SlidingWaterlines::correct_forces(const double *shape, const double *potentials,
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
    // What the waterline's own level gets changes its push in turn.
    pushes[guide.level] -= normals[guide.level] * work[guide.level] / pivot(guide);

    const double weight = -g * widths[guide.level];
    const Sextet still = strip(guide).hydrostatics(slides.pose_of(guide, shape)).forces;
    space.plates.add(guide.body, weight, still, forces + space.heaves);
    forces[guide.lift] += weight * still[rigid::heave];
  }
  slides.add_shape_forces(pushes.data(), forces);
}
} // namespace pontoon::potential
