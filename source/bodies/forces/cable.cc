#include "bodies/forces/cable.h"

#include "base/vectors.h"
#include "bodies/forces/catenary.h"
#include "bodies/forces/line_kernels.h"

#include <fmt/core.h>

#include <cstring>
#include <utility>

namespace pontoon
{
using bundle::Lanes;
using bundle::LineSolver;
using bundle::NodeState;
static_assert(Cables::most == bundle::size);

namespace
{
/// Of the tension, in a step and at rest.
constexpr double step_tolerance = 1e-3;
constexpr double rest_tolerance = 1e-9;

constexpr int most_iterations = 25;
constexpr int most_rest_iterations = 3000;

bool are_within(const Lanes &values, const Lanes &limits)
{
  for (std::size_t lane = 0; lane < bundle::size; ++lane)
    if (!(values[lane] <= limits[lane]))
      return false;
  return true;
}

Lanes tension_scale(const bundle::Workshop &shop)
{
  return bundle::larger(shop.least_tension, shop.solver.elements.back().tension);
}
} // namespace

Cables::Cables(const Setting &setting, const std::vector<const Line *> &lines, double fineness)
    : shop(std::make_shared<bundle::Workshop>(setting, lines, fineness))
{
}

Cables::Cables(const Cables &) = default;
Cables &Cables::operator=(const Cables &) = default;
Cables::~Cables() = default;

const LineMesh &Cables::mesh(std::size_t line) const
{
  return shop->meshes[line];
}

/// On the catenaries of plain lines of the same lengths.
void Cables::lay_out(const Ends *ends)
{
  nodes.resize(shop->makes.size());
  for (std::size_t lane = 0; lane < bundle::size; ++lane)
  {
    const std::size_t line = shop->line_in(lane), first = shop->anchor_of(lane);
    const LineMesh &own = mesh(line);
    const auto &[anchor, fairlead] = ends[line];
    Line plain = *shop->lines[line];
    plain.anchor = in_plan(anchor);
    plain.anchor_height = anchor[2];
    plain.weight = std::max(plain.weight, 0.1 * own.least_tension / own.height);
    plain.bed = bed_under(shop->setting, plain, fairlead);
    const Catenary catenary(plain, fairlead);
    const std::vector<Vector3> curve = catenary.points(own.nodes.size());
    for (std::size_t i = first; i < nodes.size(); ++i)
    {
      const double count = own.nodes[i - first].distance / plain.length * (curve.size() - 1);
      const std::size_t k = std::min(static_cast<std::size_t>(count), curve.size() - 2);
      nodes[i].places[0].set(lane, curve[k] + (count - k) * (curve[k + 1] - curve[k]));
      nodes[i].tension[lane] = std::max(catenary.tension(), own.least_tension);
    }
  }
}

/// Under those of the solver's nodes that have gone some way since they last looked.
void Cables::find_beds()
{
  const Setting &setting = shop->setting;
  if (nodes[0].normal.z[0] > 0 && setting.basin.depth.is_constant())
    return;
  for (std::size_t i = 0; i < nodes.size(); ++i)
    for (std::size_t lane = 0; lane < bundle::size; ++lane)
    {
      NodeState &node = nodes[i];
      const double reach = shop->makes[std::max<std::size_t>(i, 1) - 1].length[lane] / 20;
      const Position here = in_plan(shop->solver.nodes[i].place[lane]),
                     way = here - in_plan(node.bed[lane]);
      if (node.normal.z[lane] > 0 && !(dot(way, way) >= reach * reach))
        continue;
      if (shop->line_in(lane) != lane)
      {
        node.bed.set(lane, node.bed[0]);
        node.normal.set(lane, node.normal[0]);
        continue;
      }
      const auto slope = [&](Position step)
      { return (setting.depth(here + step) - setting.depth(here - step)) / (2 * reach); };
      const Vector3 normal{slope({reach, 0}), setting.dimension == 3 ? slope({0, reach}) : 0, 1};
      node.bed.set(lane, {here.x, here.y, -setting.depth(here)});
      node.normal.set(lane, 1 / norm(normal) * normal);
    }
}

void Cables::take_forces()
{
  const LineSolver &solver = shop->solver;
  for (std::size_t line = 0; line < shop->lines.size(); ++line)
    for (const std::size_t end : {0, 1})
    {
      const std::size_t index = end == 0 ? shop->anchor_of(line) : nodes.size() - 1;
      const LineSolver::Node &node = solver.nodes[index];
      const LineSolver::Element &element = solver.elements[index - end];
      const double tension = std::max(element.tension[line], 0.);
      Vector3 &pull = pulls[line][end];
      pull = node.load[line] + (end == 0 ? tension : -tension) * element.direction[line];

      // The bed carries the end of a line that lies on it.
      if (const double pressing = -dot(pull, node.normal[line]);
          node.push[line] > 0 && pressing > 0)
        pull = pull + pressing * node.normal[line];
    }
}

void Cables::hang(const Ends *ends)
{
  if (nodes.empty())
    lay_out(ends);
  LineSolver &solver = shop->solver;
  for (std::size_t lane = 0; lane < bundle::size; ++lane)
  {
    const std::size_t line = shop->line_in(lane), first = shop->anchor_of(lane);
    const Ends shifts{ends[line][0] - nodes[first].places[0][lane],
                      ends[line][1] - nodes.back().places[0][lane]};
    for (std::size_t i = 0; i < nodes.size(); ++i)
    {
      const double share =
          mesh(line).nodes[std::max(i, first) - first].distance / shop->lines[line]->length;
      solver.nodes[i].place.set(lane, i <= first ? ends[line][0]
                                                 : nodes[i].places[0][lane] +
                                                       (1 - share) * shifts[0] + share * shifts[1]);
    }
  }
  for (std::size_t i = 0; i < solver.elements.size(); ++i)
    solver.elements[i].tension = nodes[i].tension;

  // Levenberg's restraint holds the nodes that nothing else does, and fades as they come to rest.
  Lanes way = bundle::all(1e-3);
  for (int iteration = 0; iteration < most_rest_iterations; ++iteration)
  {
    find_beds();
    set_up_at_rest(*shop, nodes.data(),
                   bundle::smaller(bundle::larger(100 * way, bundle::all(1e-4)), bundle::all(10)) *
                       (1 + iteration / 20.));
    solver.measure();
    if (are_within(way, bundle::all(rest_tolerance)))
      break;
    solver.iterate(0.5, false);
    way = bundle::larger(solver.furthest / shop->height,
                         1e-4 * solver.imbalance / tension_scale(*shop));
  }

  take_forces();
  for (std::size_t i = 0; i < nodes.size(); ++i)
  {
    NodeState &node = nodes[i];
    node.places[0] = node.places[1] = node.stuck = solver.nodes[i].place;
    node.velocities[0] = node.velocities[1] = {};
    node.push = bundle::positive(solver.nodes[i].push);
    if (i < solver.elements.size())
    {
      node.lengths[0] = node.lengths[1] = solver.elements[i].length;
      node.tension = bundle::positive(solver.elements[i].tension);
    }
  }
  times[1] = times[0] - std::sqrt(mesh(0).height / shop->setting.gravity);
}

bool Cables::try_step(double time, const Ends *ends)
{
  const double step = time - times[0];
  shop->time = time;
  shop->differences = {step, step / (times[0] - times[1])};
  for (std::size_t lane = 0; lane < bundle::size; ++lane)
    for (const std::size_t end : {0, 1})
      shop->ends[end].set(lane, ends[shop->line_in(lane)][end]);
  predict(*shop, nodes.data());
  find_beds();
  set_up_in_motion(*shop, nodes.data(), {time - sample_times[0], time - sample_times[1]});
  shop->solver.measure();

  const double tolerance = step_tolerance / (shop->fineness * shop->fineness);
  bool is_balanced = false;
  for (int iteration = 0; iteration < most_iterations && !is_balanced; ++iteration)
  {
    shop->solver.iterate(HUGE_VAL, iteration == 0);
    is_balanced = are_within(shop->solver.imbalance, tolerance * tension_scale(*shop));
  }
  take_forces();
  return is_balanced;
}

void Cables::accept_step()
{
  // After a very short step the earlier state stays, since differences over that would be noise.
  const bool shifts = shop->differences.ratio > 0.1;
  take_step(*shop, shifts, nodes.data());
  times = {shop->time, times[shifts ? 0 : 1]};
}

const WaterSample *Cables::feel(double time, const WaterSample *samples)
{
  const bool has_one = time > sample_times[0], has_two = sample_times[0] > sample_times[1];
  const double per_last = has_one ? 1 / (time - sample_times[0]) : 0,
               per_both = has_one && has_two ? 1 / (time - sample_times[1]) : 0;
  sample_times = {time, sample_times[0], sample_times[1]};

  std::array<const WaterSample *, bundle::size> starts{};
  for (std::size_t line = 0; line < shop->lines.size(); ++line)
    starts[line] = std::exchange(samples, samples + mesh(line).nodes.size());
  const auto change = [](const NodeState::Water &from, const NodeState::Water &to, double factor)
  {
    return NodeState::Water{factor * (to.velocity - from.velocity),
                            factor * (to.level - from.level)};
  };
  for (std::size_t i = 0; i < nodes.size(); ++i)
  {
    NodeState::Water now;
    for (std::size_t lane = 0; lane < bundle::size; ++lane)
    {
      const std::size_t first = shop->anchor_of(lane);
      const WaterSample &sample = starts[shop->line_in(lane)][std::max(i, first) - first];
      now.velocity.set(lane, sample.velocity);
      now.level[lane] = sample.level;
    }
    auto &[water, slope, bend] = nodes[i].water;
    const NodeState::Water new_slope = change(water, now, per_last);
    bend = change(slope, new_slope, per_both);
    slope = new_slope;
    water = now;
  }
  return samples;
}

std::vector<Vector3> Cables::points(std::size_t line) const
{
  std::vector<Vector3> result;
  result.reserve(nodes.size());
  for (std::size_t i = shop->anchor_of(line); i < nodes.size(); ++i)
    result.push_back(nodes[i].places[0][line]);
  return result;
}

double Cables::energy(std::size_t line) const
{
  double sum = 0;
  for (std::size_t i = shop->anchor_of(line); i < nodes.size(); ++i)
  {
    const bundle::NodeMake &make = shop->makes[i];
    const Vector3 velocity = nodes[i].velocities[0][line];
    const double z = nodes[i].places[0].z[line], tension = nodes[i].tension[line];
    sum += make.mass[line] * dot(velocity, velocity) / 2 + make.weight[line] * z +
           make.displaced_mass[line] * shop->setting.gravity * std::max(z, 0.);
    if (i + 1 < nodes.size())
      sum += tension * tension * make.compliance[line] / 2;
  }
  return sum;
}

double Cables::lying_length(std::size_t line) const
{
  const LineMesh &own = mesh(line);
  double sum = 0;
  for (std::size_t i = 1; i + 1 < own.nodes.size(); ++i)
  {
    const NodeState &node = nodes[shop->anchor_of(line) + i];
    if (const double weight = own.nodes[i].weight; node.push[line] > 0 && weight > 0)
      sum += std::min(node.push[line] / (weight * node.normal.z[line]), 1.) *
             ((i == 1 ? 2 : 1) * own.length(i - 1) + own.length(i)) / 2;
  }
  return sum;
}

Cables::BedSpring Cables::bed_spring(std::size_t line, std::size_t node) const
{
  const std::size_t index = shop->anchor_of(line) + node;
  const LineSolver::Node &own = shop->solver.nodes[index];
  return {own.normal[line], own.push[line] > 0 ? own.bed_stiffness[line] : 0,
          shop->makes[index].bed_lead[line]};
}

bool Cables::serialize(Archive &archive, std::size_t line)
{
  const std::string &name = shop->lines[line]->name;
  if (archive.restoring() && !archive.contains(name + "/nodes"))
    return false;
  constexpr std::size_t per_node = sizeof(NodeState) / sizeof(Lanes);
  std::vector<double> all(nodes.size() * per_node * bundle::size), own;
  std::memcpy(all.data(), nodes.data(), all.size() * sizeof(double));
  const std::size_t skipped = shop->anchor_of(line) * per_node, count = nodes.size() * per_node;
  for (std::size_t k = skipped; k < count; ++k)
    own.push_back(all[k * bundle::size + line]);
  archive(name + "/nodes", own);
  if (own.size() != count - skipped)
    return false;
  for (std::size_t lane = 0; lane < bundle::size && archive.restoring(); ++lane)
    for (std::size_t k = skipped; k < count && shop->line_in(lane) == line; ++k)
      all[k * bundle::size + lane] = own[k - skipped];
  std::memcpy(static_cast<void *>(nodes.data()), all.data(), all.size() * sizeof(double));

  for (std::size_t k = 0; k < 3; ++k)
  {
    archive(fmt::format("{}/sample time {}", name, k), sample_times[k]);
    archive(fmt::format("{}/anchor force {}", name, k), pulls[line][0][k]);
    archive(fmt::format("{}/fairlead force {}", name, k), pulls[line][1][k]);
  }
  archive(name + "/time", times[0]);
  archive(name + "/earlier time", times[1]);
  return true;
}
} // namespace pontoon
