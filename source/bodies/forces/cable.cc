#include "bodies/forces/cable.h"

#include "bodies/forces/catenary.h"
#include "bodies/forces/stretch_lag.h"

#include <fmt/core.h>

#include <cstring>

namespace pontoon
{
namespace
{
/// Shares of the line's height: how far a node presses the bed, and how far it goes before it
/// slides.
constexpr double bed_sink = 3e-4;
constexpr double bed_give = 5e-5;

/// Of the tension, in a step and at rest.
constexpr double step_tolerance = 1e-3;
constexpr double rest_tolerance = 1e-9;

constexpr int most_iterations = 25;
constexpr int most_rest_iterations = 3000;

/// Its arrays are kept from one call to the next.
LineSolver &solver_for(const LineMesh &mesh)
{
  thread_local LineSolver solver;
  solver.nodes.resize(mesh.nodes.size());
  solver.elements.resize(mesh.stiffnesses.size());
  return solver;
}
} // namespace

Cable::Cable(const Setting &setting, const Line &line, double fineness)
    : setting(&setting), line(&line), shape(std::make_shared<LineMesh>(setting, line, fineness)),
      tolerance(step_tolerance / (fineness * fineness))
{
}

/// On the catenary of a plain line of the same length.
void Cable::lay_out(const Ends &ends)
{
  Line plain = *line;
  plain.anchor = in_plan(ends[0]);
  plain.anchor_height = ends[0][2];
  plain.weight = std::max(line->weight, 0.1 * shape->least_tension / shape->height);
  plain.bed = bed_under(*setting, plain, ends[1]);
  const Catenary catenary(plain, ends[1]);
  const std::vector<Vector3> curve = catenary.points(shape->nodes.size());

  nodes.assign(shape->nodes.size(), {});
  for (std::size_t i = 0; i < nodes.size(); ++i)
  {
    const double count = shape->nodes[i].distance / line->length * (curve.size() - 1);
    const std::size_t k = std::min(static_cast<std::size_t>(count), curve.size() - 2);
    nodes[i].places[0] = curve[k] + (count - k) * (curve[k + 1] - curve[k]);
    nodes[i].tension = std::max(catenary.tension(), shape->least_tension);
  }
}

void Cable::find_bed(std::size_t index, const Vector3 &place)
{
  Node &node = nodes[index];
  const double reach = shape->length(std::max<std::size_t>(index, 1) - 1) / 20;
  const Position here = in_plan(place), way = here - in_plan(node.bed);
  if (node.normal[2] > 0 && (dot(way, way) < reach * reach || setting->basin.depth.is_constant()))
    return;
  const auto slope = [&](Position step)
  { return (setting->depth(here + step) - setting->depth(here - step)) / (2 * reach); };
  const Vector3 normal{slope({reach, 0}), setting->dimension == 3 ? slope({0, reach}) : 0, 1};
  node.bed = {here.x, here.y, -setting->depth(here)};
  node.normal = 1 / norm(normal) * normal;
}

double Cable::set_up_at_rest(LineSolver &solver, std::size_t index, double level)
{
  const LineMesh::Node &own = shape->nodes[index];
  LineSolver::Node &node = solver.nodes[index];
  const Vector3 &before = solver.nodes[index - (index > 0 ? 1 : 0)].place,
                &after = solver.nodes[std::min(index + 1, nodes.size() - 1)].place;
  const Vector3 chord = after - before;
  node.guess = node.place;
  node.tangent = 1 / std::max(norm(chord), 1e-9 * shape->height) * chord;

  const double z = node.place[2];
  const auto [low, high] = std::minmax({(before[2] + z) / 2, z, (after[2] + z) / 2});
  const bool is_end = index == 0 || index + 1 == nodes.size();
  const double band = std::max(high - low, is_end ? 1e-9 * shape->height : own.thickness);
  const double wet = std::clamp(0.5 + (level - (low + high) / 2) / band, 0., 1.);
  const double buoyancy = own.displaced_mass * setting->gravity;
  node.load = {0, 0, -own.weight - (1 - wet) * buoyancy};
  node.upward = 0 < wet && wet < 1 ? buoyancy / band : 0;

  // The bed is raised by as much as the node's weight presses it.
  find_bed(index, node.place);
  const double sink = bed_sink * shape->height;
  node.normal = nodes[index].normal;
  node.bed_stiffness = std::max(own.weight, own.mass * setting->gravity / 10) / sink;
  node.floor = dot(node.normal, nodes[index].bed) +
               std::max(own.weight, 0.) * node.normal[2] / node.bed_stiffness;
  node.grip = 0;
  return wet;
}

/// For water that goes @p past the node, and does so less by @p per_way for a unit of its way.
void Cable::add_drag(std::size_t index, double wet, const Vector3 &past, double per_way,
                     LineSolver::Node &node) const
{
  const std::array<double, 2> &drag = shape->nodes[index].drag;
  const double axial = dot(past, node.tangent);
  const Vector3 normal = past - axial * node.tangent;
  const double across = wet * drag[0] * norm(normal), along = wet * drag[1] * std::abs(axial);
  node.load = node.load + across * normal + along * axial * node.tangent;
  node.across += 2 * across * per_way;
  node.along += 2 * along * per_way;
}

void Cable::take_forces(const LineSolver &solver)
{
  for (const std::size_t end : {0, 1})
  {
    const LineSolver::Node &node = end == 0 ? solver.nodes.front() : solver.nodes.back();
    const LineSolver::Element &element =
        end == 0 ? solver.elements.front() : solver.elements.back();
    const double tension = std::max(element.tension, 0.);
    pulls[end] = node.load + (end == 0 ? tension : -tension) * element.direction;

    // The bed carries the end of a line that lies on it.
    if (const double pressing = -dot(pulls[end], node.normal); node.push() > 0 && pressing > 0)
      pulls[end] = pulls[end] + pressing * node.normal;
  }
}

void Cable::hang(const Ends &ends)
{
  if (nodes.empty())
    lay_out(ends);
  LineSolver &solver = solver_for(*shape);
  const Ends shifts{ends[0] - nodes.front().places[0], ends[1] - nodes.back().places[0]};
  for (std::size_t i = 0; i < nodes.size(); ++i)
  {
    const double share = shape->nodes[i].distance / line->length;
    solver.nodes[i].place = nodes[i].places[0] + (1 - share) * shifts[0] + share * shifts[1];
    if (i < solver.elements.size())
      solver.elements[i] = {shape->length(i), shape->stiffnesses[i], nodes[i].tension};
  }
  solver.measure();

  // Levenberg's restraint holds the nodes that nothing else does, and fades as they come to rest.
  double way = 1e-3 * shape->height;
  for (int iteration = 0; iteration < most_rest_iterations; ++iteration)
  {
    const double restraint =
        std::clamp(100 * way / shape->height, 1e-4, 10.) * (1 + iteration / 20.);
    for (std::size_t i = 0; i < nodes.size(); ++i)
    {
      LineSolver::Node &node = solver.nodes[i];
      const LineMesh::Node &own = shape->nodes[i];
      add_drag(i, set_up_at_rest(solver, i, 0), setting->current.velocity, 0, node);
      node.across = node.along =
          restraint * std::max(norm(node.load), own.mass * setting->gravity / 10) / shape->height;
    }
    if (way < rest_tolerance * shape->height)
      break;
    way = solver.iterate(0.5);
    way = std::max(way, 1e-4 * shape->height * solver.imbalance() /
                            std::max(shape->least_tension, solver.elements.back().tension));
  }

  take_forces(solver);
  for (std::size_t i = 0; i < nodes.size(); ++i)
  {
    Node &node = nodes[i];
    node.places[0] = node.places[1] = node.stuck = solver.nodes[i].place;
    node.velocities = {};
    node.push = std::max(solver.nodes[i].push(), 0.);
    if (i < solver.elements.size())
    {
      node.lengths[0] = node.lengths[1] = solver.elements[i].length;
      node.tension = std::max(solver.elements[i].tension, 0.);
    }
  }
  times[1] = times[0] - std::sqrt(shape->height / setting->gravity);
}

void Cable::set_up_in_motion(LineSolver &solver, std::size_t index, double time,
                             const Differences &differences)
{
  const Node &state = nodes[index];
  const LineMesh::Node &own = shape->nodes[index];
  LineSolver::Node &node = solver.nodes[index];
  const double last = time - sample_times[0], earlier = time - sample_times[1];
  const auto &[values, slopes, bends] = state.water;
  const double wet =
      set_up_at_rest(solver, index, values[3] + last * (slopes[3] + earlier * bends[3]));
  Vector3 water, gain;
  for (std::size_t k = 0; k < 3; ++k)
  {
    water[k] = setting->current.velocity[k] + values[k] + last * (slopes[k] + earlier * bends[k]);
    gain[k] = slopes[k] + (last + earlier) * bends[k];
  }

  const double rate = 1 / differences.reach;
  const Vector3 past = differences.past(state.places), velocity = rate * (node.place - past);
  const Vector3 acceleration = rate * (velocity - differences.past(state.velocities));
  const double across = wet * own.added_mass[0], along = wet * own.added_mass[1];
  const Vector3 relative = gain - acceleration;
  node.load = node.load + wet * own.displaced_mass * gain - own.mass * acceleration +
              across * relative + (along - across) * dot(relative, node.tangent) * node.tangent;
  node.across = (own.mass + across) * rate * rate;
  node.along = (own.mass + along) * rate * rate;
  add_drag(index, wet, water - velocity, rate, node);

  // The bed is damped critically.
  const double damping = 2 * std::sqrt(own.mass / node.bed_stiffness) * rate;
  node.floor = (node.floor + damping * dot(node.normal, past)) / (1 + damping);
  node.bed_stiffness *= 1 + damping;
  node.stuck = state.stuck;
  node.grip = line->friction * state.push;
  node.give = bed_give * shape->height;
}

bool Cable::advance(double time, const Ends &ends)
{
  const double step = time - times[0], ratio = step / (times[0] - times[1]);
  const Differences differences{ratio * ratio / (1 + 2 * ratio),
                                step * (1 + ratio) / (1 + 2 * ratio)};
  LineSolver &solver = solver_for(*shape);
  double mass = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i)
  {
    const auto &[now, earlier] = nodes[i].velocities;
    solver.nodes[i].place = differences.past(nodes[i].places) +
                            differences.reach * (now + std::min(ratio, 1.) * (now - earlier));
    mass += shape->nodes[i].mass;
  }
  solver.nodes.front().place = ends[0];
  solver.nodes.back().place = ends[1];

  const double damping = stretch_lag(*line, mass) / differences.reach;
  for (std::size_t i = 0; i < nodes.size(); ++i)
  {
    set_up_in_motion(solver, i, time, differences);
    if (i < solver.elements.size())
    {
      const double own = shape->length(i), past = std::max(differences.past(nodes[i].lengths), 0.);
      solver.elements[i] = {(own + damping * past) / (1 + damping),
                            (1 + damping) * shape->stiffnesses[i], nodes[i].tension};
    }
  }
  solver.measure();

  bool is_balanced = false;
  for (int iteration = 0; iteration < most_iterations && !is_balanced; ++iteration)
  {
    solver.iterate(HUGE_VAL);
    is_balanced = solver.imbalance() <=
                  tolerance * std::max(shape->least_tension, solver.elements.back().tension);
  }
  take_forces(solver);

  // After a very short step the earlier state stays, since differences over that would be noise.
  const bool shifts = ratio > 0.1;
  const auto renew = [&](auto &values, const auto &value) {
    values = {value, values[shifts ? 0 : 1]};
  };
  for (std::size_t i = 0; i < nodes.size(); ++i)
  {
    Node &node = nodes[i];
    const LineSolver::Node &found = solver.nodes[i];
    renew(node.velocities, 1 / differences.reach * (found.place - differences.past(node.places)));
    renew(node.places, found.place);
    node.push = std::max(found.push(), 0.);
    node.stuck = found.place;
    if (found.grip > 0)
      node.stuck =
          node.stuck - found.give / std::max(norm(found.slip()), found.give) * found.slip();
    if (i < solver.elements.size())
    {
      renew(node.lengths, solver.elements[i].length);
      node.tension = std::max(solver.elements[i].tension, 0.);
    }
  }
  renew(times, time);
  return is_balanced;
}

void Cable::feel(double time, const WaterSample *samples)
{
  const bool has_one = time > sample_times[0], has_two = sample_times[0] > sample_times[1];
  sample_times = {time, sample_times[0], sample_times[1]};
  for (std::size_t i = 0; i < nodes.size(); ++i)
    for (std::size_t k = 0; k < 4; ++k)
    {
      auto &[values, slopes, bends] = nodes[i].water;
      const double value = k < 3 ? samples[i].velocity[k] : samples[i].level;
      const double slope = has_one ? (value - values[k]) / (time - sample_times[1]) : 0;
      bends[k] = has_one && has_two ? (slope - slopes[k]) / (time - sample_times[2]) : 0;
      slopes[k] = slope;
      values[k] = value;
    }
}

std::vector<Vector3> Cable::points() const
{
  std::vector<Vector3> result;
  result.reserve(nodes.size());
  for (const Node &node : nodes)
    result.push_back(node.places[0]);
  return result;
}

double Cable::energy() const
{
  double sum = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i)
  {
    const Node &node = nodes[i];
    const LineMesh::Node &own = shape->nodes[i];
    const double z = node.places[0][2];
    sum += own.mass * dot(node.velocities[0], node.velocities[0]) / 2 + own.weight * z +
           own.displaced_mass * setting->gravity * std::max(z, 0.);
    if (i < shape->stiffnesses.size())
      sum += node.tension * node.tension / (2 * shape->stiffnesses[i]);
  }
  return sum;
}

double Cable::lying_length() const
{
  double sum = 0;
  for (std::size_t i = 1; i + 1 < nodes.size(); ++i)
    if (const double weight = shape->nodes[i].weight; nodes[i].push > 0 && weight > 0)
      sum += std::min(nodes[i].push / (weight * nodes[i].normal[2]), 1.) *
             ((i == 1 ? 2 : 1) * shape->length(i - 1) + shape->length(i)) / 2;
  return sum;
}

bool Cable::serialize(Archive &archive, const std::string &name)
{
  if (archive.restoring() && !archive.contains(name + "/nodes"))
    return false;
  const std::size_t bytes = nodes.size() * sizeof(Node);
  std::vector<double> values(bytes / sizeof(double));
  std::memcpy(values.data(), nodes.data(), bytes);
  archive(name + "/nodes", values);
  if (values.size() * sizeof(double) != bytes)
    return false;
  std::memcpy(nodes.data(), values.data(), bytes);
  for (std::size_t k = 0; k < 3; ++k)
  {
    archive(fmt::format("{}/sample time {}", name, k), sample_times[k]);
    archive(fmt::format("{}/anchor force {}", name, k), pulls[0][k]);
    archive(fmt::format("{}/fairlead force {}", name, k), pulls[1][k]);
  }
  archive(name + "/time", times[0]);
  archive(name + "/earlier time", times[1]);
  return true;
}
} // namespace pontoon
