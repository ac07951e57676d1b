#include "models/potential/terms/dry_keels.h"

#include "setting/outlines.h"

#include <cmath>
#include <map>

namespace pontoon::potential
{
namespace
{
/// The mat's thickness is the lesser of these shares of the wave's amplitude and of the draft.
/// Halving them changes the transmitted wave of the tests' dry keels by under 1%.
constexpr double mat_per_amplitude = 0.15;
constexpr double mat_per_draft = 0.25;

/// A tie acts once the surface is this many of the mat's thicknesses above its plate, and is this
/// many times as stiff as the plate's buoyancy.
constexpr double tie_slack = 1.5;
constexpr double tie_stiffness = 8;

/// Plates are fixed again when they are within this share of the mat's thickness from the keel, and
/// the surface is this many thicknesses above it.
constexpr double closed_gap = 1e-5;
constexpr double sealing_depth = 2;

/// Filling bends the surface sharply, and its polynomial then dips between the nodes, where the
/// small cells at a corner have theirs. There it is kept above this share of the mat.
constexpr double share_between_nodes = 0.5;

/// The point of a keel's plan whose plates a point of the surface goes with.
Vector3 point_beside(const MeshedHull &hull, Position at)
{
  if (hull.loft)
    return hull.loft->keel_point(at);
  const Interval waterline = hull.shape.x, keel = hull.keel_x();
  const double margin = 1e-9 * waterline.length();
  return {at.x < waterline.begin + margin ? keel.begin
          : at.x > waterline.end - margin ? keel.end
                                          : at.x,
          at.y, 0};
}

/// How far its roll and pitch have lifted a point of a body.
double tilt(const Attitude &attitude, const Vector3 &point)
{
  return dot(attitude.rows[2] - Vector3{0, 0, 1}, point - attitude.rest);
}

/// What an upward force on that point does to those two.
SixDof tilting(const Attitude &attitude, const Vector3 &point)
{
  return attitude.work_at_centre({},
                                 cross(attitude.turned(point - attitude.rest), Vector3{0, 0, 1}));
}

/// Over all ranks.
template <typename Vectors>
void add_up(const Communicator &ranks, Vectors &vectors)
{
  if (ranks.size() == 1 || vectors.empty())
    return;
  Vector values(vectors[0].data(), vectors[0].data() + 3 * vectors.size());
  ranks.sum(values);
  std::copy(values.begin(), values.end(), vectors[0].data());
}
} // namespace

DryKeels::DryKeels(const Discretization &space, const GeneralizedNormals &normals,
                   const Resolution &resolution)
    : looseness(space.hulls.size()), masses(space.plates.n_movers()),
      cushion_time(std::max(resolution.time_step(), space.setting.time_step.value_or(0)) / 2),
      space(space), plates(space.plates), areas(normals.plan_areas), mats(looseness.size()),
      pieces(masses.size()), overlaps(masses.size())
{
  for (std::size_t body = 0; body < mats.size(); ++body)
  {
    if (!plates.may_part(body))
      continue;
    const MeshedHull &hull = space.hulls[body];
    Mat &mat = mats[body];
    mat.draft = HUGE_VAL;
    for (unsigned int side = 0; side < hull.n_sides(); ++side)
      mat.draft = std::min(mat.draft, -hull.side(side).anchor().y);
    mat.thickness = std::min(mat_per_amplitude * resolution.amplitude, mat_per_draft * mat.draft) *
                    resolution.level.mat / space.setting.refinement;
    mat.least_share = mat.thickness / mat.draft;
    for (std::size_t plate = plates.first(body); plate < plates.last(body); ++plate)
    {
      masses[plate] = mat.thickness * std::max(areas[plate], 0.);
      overlaps[plate].resize(plates.last(body) - plates.first(body));
    }
    find_columns(body);
    find_probes(body);
    find_ties(body);
  }
  weigh_plates();
}

void DryKeels::weigh_plates()
{
  const Mesh &mesh = *space.mesh;
  for (const Mesh::Face &face : mesh.boundary_faces)
    if (const std::optional<std::size_t> body = face.hull(); body && plates.may_part(*body))
      for (const unsigned int local : mesh.nodes_on(face))
      {
        const unsigned int node = mesh.node(face.cell, local);
        const auto for_each_plate = [&](const auto &visit)
        { plates.visit(*body, mesh.points[node], mesh.followings[node], visit); };
        const Vector3 area = space.cells.area(face, local);
        const Vector3 arm = mesh.points[node] - Attitude(space.hulls[*body].body, {}).rest;
        for_each_plate(
            [&](std::size_t plate, double weight)
            {
              pieces[plate].add(arm, weight * area);
              for_each_plate(
                  [&](std::size_t other, double its_weight)
                  {
                    Vector3 &sum = overlaps[plate][other - plates.first(*body)];
                    sum = sum + weight * its_weight * area;
                  });
            });
      }
  for (std::size_t plate = plates.n_rigid(); plate < pieces.size(); ++plate)
  {
    add_up(mesh.communicator, pieces[plate].moments);
    add_up(mesh.communicator, overlaps[plate]);
  }
}

void DryKeels::find_columns(std::size_t body)
{
  // By node, summed over its cells: their number, and the stretch per level and per heave.
  const Mesh &mesh = *space.mesh;
  const SurfaceSpace &surface = space.surface;
  const std::size_t n = surface.size();
  Vector counts(n), per_level(n), per_heave(n);
  for (const Mesh::Face &face : mesh.boundary_faces)
    if (face.name == boundary::surface)
      for (const unsigned int local : mesh.nodes_on(face))
      {
        const unsigned int down = mesh.basis.degree * mesh.stride(face.axis);
        const unsigned int top = mesh.node(face.cell, local);
        const unsigned int floor = mesh.node(face.cell, face.upper ? local - down : local + down);
        const Following &following = mesh.followings[floor];
        const double height = -mesh.points[floor][2];
        const unsigned int node = surface.node_of(top);
        counts[node] += 1;
        per_level[node] += (1 - following.per_level) / height;
        for (const Following::Heave &heave : following.heaves)
          per_heave[node] -= heave.body == body ? heave.share / height : 0;
      }
  for (Vector *sums : {&counts, &per_level, &per_heave})
    surface.part.share(sums->data());

  for (unsigned int node = 0; node < n; ++node)
    if (per_heave[node] != 0)
    {
      const auto term = [&](std::size_t index, double sum) -> SparseRows::Term {
        return {static_cast<unsigned int>(index), sum / counts[node]};
      };
      const MeshedHull &hull = space.hulls[body];
      Column column{
          node,
          {term(node, per_level[node]), term(space.heaves + plates.owner(body), per_heave[node])},
          hull.lever(point_beside(hull, surface.positions[node])),
          per_heave[node] / counts[node]};
      plates.visit(body, point_beside(hull, surface.positions[node]), {},
                   [&](std::size_t plate, double weight) {
                     column.stretch.push_back(term(space.heaves + plate, weight * per_heave[node]));
                   });
      mats[body].columns.push_back(std::move(column));
    }
}

void DryKeels::find_probes(std::size_t body)
{
  Mat &mat = mats[body];
  std::map<unsigned int, unsigned int> numbers;
  for (unsigned int i = 0; i < mat.columns.size(); ++i)
  {
    numbers[mat.columns[i].node] = i;
    mat.probes.push_back({{{i, 1}}, {mat.columns[i].node}, 1, mat.columns[i].stretch[0].weight});
  }

  const Basis &basis = space.surface.basis;
  const Region waterline(outline_of(space.hulls[body].shape));
  for (const SurfaceSpace::Line &line : space.surface.lines)
  {
    std::vector<unsigned int> columns;
    bool touches = false;
    for (unsigned int i = 0; i < basis.size && numbers.count(line.node(i)) > 0; ++i)
    {
      columns.push_back(numbers[line.node(i)]);
      touches = touches || waterline.distance(space.surface.positions[line.node(i)], line.length) <
                               0.01 * line.length;
    }
    for (unsigned int i = 0; i < basis.degree && touches && columns.size() == basis.size; ++i)
    {
      Probe probe{{}, {line.node(i), line.node(i + 1)}, share_between_nodes};
      const Basis::Values weights = basis.values((basis.points[i] + basis.points[i + 1]) / 2);
      for (unsigned int j = 0; j < basis.size; ++j)
        probe.columns.push_back({columns[j], weights[j]});
      for (const unsigned int j : {i, i + 1})
        probe.per_level += weights[j] * mat.columns[columns[j]].stretch[0].weight;
      mat.probes.push_back(std::move(probe));
    }
  }
}

void DryKeels::find_ties(std::size_t body)
{
  const MeshedHull &hull = space.hulls[body];
  const Region waterline(outline_of(hull.shape));
  const double reach =
      space.sizes.size_at_face(space.setting.depth({hull.shape.x.middle(), hull.shape.y.middle()}));
  std::map<std::size_t, Tie> ties;
  for (const Column &column : mats[body].columns)
  {
    const Position at = space.surface.positions[column.node];
    const double nearness = 1 - waterline.distance(at, reach) / reach;
    if (nearness > 0)
      plates.visit(
          body, point_beside(hull, at), {},
          [&](std::size_t plate, double weight)
          {
            if (nearness > 1 - 1e-6 && weight >= 0.5)
              ties[plate].waterline.push_back(column.node);
            ties[plate].levels.push_back(
                {column.node, weight * nearness * nearness * space.surface.areas[column.node]});
          });
  }
  for (auto &[plate, tie] : ties)
  {
    for (const SparseRows::Term &term : tie.levels)
      tie.area += term.weight;
    tie.plate = plate;
    tie.draft = -plates.peak(plate)[2];
    mats[body].ties.push_back(std::move(tie));
  }
}

std::vector<std::size_t> DryKeels::loose_plates() const
{
  std::vector<std::size_t> loose;
  for (std::size_t plate = plates.n_rigid(); plate < masses.size(); ++plate)
    if (const std::size_t body = plates.body_of(plate);
        is_loose(body) && areas[plate] > 1e-6 * areas[plates.owner(body)])
      loose.push_back(plate);
  return loose;
}

double DryKeels::share_of(const Column &column, const Attitude &attitude, const double *shape)
{
  double share = 1 + column.per_rise * tilt(attitude, column.keel);
  for (const auto &[index, weight] : column.stretch)
    share += weight * shape[index];
  return share;
}

double DryKeels::lowest_share(std::size_t body, const double *shape) const
{
  const Attitude attitude = plates.attitude(body, shape + space.heaves);
  double lowest = HUGE_VAL;
  for (const Column &column : mats[body].columns)
    lowest = std::min(lowest, share_of(column, attitude, shape));
  return lowest;
}

std::optional<std::size_t> DryKeels::newly_vented(const double *shape) const
{
  for (std::size_t body = 0; body < mats.size(); ++body)
    if (!is_loose(body) && lowest_share(body, shape) < mats[body].least_share)
      return body;
  return {};
}

bool DryKeels::is_sealed(std::size_t body, const double *shape) const
{
  const Mat &mat = mats[body];
  const double *lifts = shape + space.heaves;
  return lowest_share(body, shape) > sealing_depth * mat.least_share &&
         std::all_of(lifts + plates.first(body), lifts + plates.last(body),
                     [&](double lift) { return std::abs(lift) < closed_gap * mat.thickness; });
}

const double *DryKeels::fill(const double *shape)
{
  fillings.clear();
  for (std::size_t body = 0; body < mats.size(); ++body)
  {
    if (!is_loose(body))
      continue;
    const Mat &mat = mats[body];
    const Attitude attitude = plates.attitude(body, shape + space.heaves);
    for (const Probe &probe : mat.probes)
    {
      const double least = probe.share_of_mat * mat.least_share;
      double share = 0;
      for (const auto &[column, weight] : probe.columns)
        share += weight *
                 share_of(mat.columns[column], attitude, fillings.empty() ? shape : work.data());
      if (share >= least)
        continue;
      if (fillings.empty())
        work.assign(shape, shape + space.potentials);

      // The share falls to half the least, with a continuous slope.
      const double slope = std::exp(2 * (share / least - 1));
      for (const unsigned int node : probe.nodes)
        work[node] += (least * (1 + slope) / 2 - share) / probe.per_level;
      std::vector<SparseRows::Term> &terms = fillings.emplace_back(Filling{&probe, {}}).terms;
      for (const auto &[number, own_weight] : probe.columns)
      {
        const Column &column = mat.columns[number];
        const double factor = (slope - 1) * own_weight / probe.per_level;
        for (const auto &[index, weight] : column.stretch)
          terms.push_back({index, factor * weight});
        const SixDof per_turn = tilting(attitude, column.keel);
        for (const std::size_t turn : {rigid::roll, rigid::pitch})
          if (plates.has(body, turn))
            terms.push_back({static_cast<unsigned int>(space.heaves + plates.of(body, turn)),
                             factor * column.per_rise * per_turn[turn]});
      }
    }
  }
  return fillings.empty() ? shape : work.data();
}

const double *DryKeels::fill_rates(const double *shape_rates)
{
  work.assign(shape_rates, shape_rates + space.potentials);
  for (const auto &[probe, terms] : fillings)
  {
    double rate = 0;
    for (const auto &[index, weight] : terms)
      rate += weight * work[index];
    for (const unsigned int node : probe->nodes)
      work[node] += rate;
  }
  return work.data();
}

void DryKeels::fill_forces(double *forces) const
{
  for (auto filling = fillings.rbegin(); filling != fillings.rend(); ++filling)
  {
    double force = 0;
    for (const unsigned int node : filling->probe->nodes)
      force += forces[node];
    for (const auto &[index, weight] : filling->terms)
      forces[index] += weight * force;
  }
}

double DryKeels::add_forces(const double *shape, double *forces) const
{
  double energy = 0;
  for (std::size_t body = 0; body < mats.size(); ++body)
    if (is_loose(body))
      energy += add_weight(body, shape, forces) + add_ties(body, shape, forces);
  return energy;
}

double DryKeels::add_weight(std::size_t body, const double *shape, double *forces) const
{
  const double g = space.setting.gravity, *lifts = shape + space.heaves;
  const Attitude attitude = plates.attitude(body, lifts);
  const Vector3 &up = attitude.rows[2];
  PotentialEnergy sum;
  for (std::size_t plate = plates.first(body); plate < plates.last(body); ++plate)
  {
    Vector3 spread{};
    for (std::size_t other = 0; other < overlaps[plate].size(); ++other)
      spread = spread + lifts[plates.first(body) + other] * overlaps[plate][other];
    PotentialEnergy head = pieces[plate].volume(attitude);
    head.energy += areas[plate] * mats[body].thickness;
    forces[space.heaves + plate] -= g * (head.energy + dot(up, spread));
    head.add(0.5, potential_of(attitude, dot(up, spread), 0, spread));
    sum.add(g * lifts[plate], head);
  }
  plates.add(body, 1, sum.forces, forces + space.heaves);
  return sum.energy;
}

double DryKeels::add_ties(std::size_t body, const double *shape, double *forces) const
{
  // A tie's stretch is a smooth minimum of the plate's gap and of the surface's height above it.
  const Attitude attitude = plates.attitude(body, shape + space.heaves);
  double energy = 0;
  for (const Tie &tie : mats[body].ties)
  {
    const double gap = -shape[space.heaves + tie.plate];
    double height = gap + tie.draft - shape[space.heaves + plates.owner(body)] -
                    tilt(attitude, plates.peak(tie.plate)) - tie_slack * mats[body].thickness;
    for (const auto &[node, weight] : tie.levels)
      height += weight / tie.area * shape[node];
    if (gap <= 0 || height <= 0)
      continue;

    const double length = std::hypot(gap, height), stretch = gap * height / length;
    const double pull =
        tie_stiffness * space.setting.gravity * std::min(tie.area, areas[tie.plate]) * stretch;
    const double on_gap = pull * std::pow(height / length, 3);
    const double on_height = pull * std::pow(gap / length, 3);
    energy += pull * stretch / 2;
    forces[space.heaves + tie.plate] += on_gap + on_height;
    forces[space.heaves + plates.owner(body)] += on_height;
    plates.add(body, on_height, tilting(attitude, plates.peak(tie.plate)), forces + space.heaves);
    for (const auto &[node, weight] : tie.levels)
      forces[node] -= weight / tie.area * on_height;
  }
  return energy;
}

double DryKeels::volume(const double *shape) const
{
  double sum = 0;
  for (std::size_t body = 0; body < mats.size() && space.motion.has_lifts; ++body)
  {
    const Attitude attitude = plates.attitude(body, shape + space.heaves);
    for (std::size_t plate = plates.first(body); plate < plates.last(body); ++plate)
      sum += pieces[plate].plan_area(attitude).energy * shape[space.heaves + plate];
  }
  return sum;
}

double DryKeels::air(std::size_t body, const double *shape) const
{
  if (!is_loose(body))
    return 0;
  const double *lifts = shape + space.heaves;
  const Attitude attitude = plates.attitude(body, lifts);
  Vector gaps(masses.size());
  for (std::size_t plate = plates.first(body); plate < plates.last(body); ++plate)
    gaps[plate] = -lifts[plate] - mats[body].thickness;
  for (const Tie &tie : mats[body].ties)
    for (const unsigned int node : tie.waterline)
      gaps[tie.plate] = std::max(gaps[tie.plate], lifts[plates.owner(body)] +
                                                      tilt(attitude, plates.peak(tie.plate)) -
                                                      tie.draft - shape[node]);

  // Under a round hull the plates begin to sink while its lowest part is still wet.
  const MeshedHull &hull = space.hulls[body];
  double volume = 0;
  for (std::size_t plate = plates.first(body); plate < plates.last(body); ++plate)
  {
    const double rise = hull.shape.section.empty() && !hull.loft
                            ? 0
                            : hull.greatest_draft() + plates.peak(plate)[2];
    volume += areas[plate] * std::max(gaps[plate] - rise, 0.);
  }
  return volume;
}

void DryKeels::add_loads(Loads &loads, const double *shape) const
{
  const Setting &setting = space.setting;
  for (std::size_t plate = plates.n_rigid(); plate < masses.size(); ++plate)
    if (const std::size_t body = plates.body_of(plate);
        is_loose(body) && !space.hulls[body].body.freedoms[rigid::heave].is_free)
    {
      const double weight = setting.density * setting.gravity * areas[plate] *
                            std::clamp(-shape[space.heaves + plate], 0., mats[body].thickness);
      loads.bodies[body].force[2] -= weight;
      loads.bodies[body].moment -=
          weight * (plates.peak(plate)[0] - space.hulls[body].body.x.middle());
    }
}
} // namespace pontoon::potential
