#include "bodies/forces/line_kernels.h"

#include "base/simd.h"
#include "bodies/forces/stretch_lag.h"

namespace pontoon::bundle
{
namespace
{
/// The bed pushes a node with the cube of its way into a layer, and bears its weight at this share
/// of the line's height. On a hard bed a line would stiffen by a tenth each time that a node
/// touches down. The layer is about as thick as a catenary rises over two elements, and so evens
/// that out.
constexpr double layer_share = 0.015;

/// With so much of it above the bed, what hangs is as it would be over a hard one.
constexpr double layer_lift = 0.75;

/// Up to this share of the layer the push is linear, so that a node that has yet to touch is
/// caught.
constexpr double layer_skin = 0.05;

/// Of critical, for a node that lies on the bed.
constexpr double bed_damping = 0.25;

/// Of the line's height: how far a node goes before it slides.
constexpr double bed_give = 5e-5;

std::vector<LineMesh> meshes_of(const Setting &setting, const std::vector<const Line *> &lines,
                                double fineness)
{
  std::vector<LineMesh> meshes;
  meshes.reserve(lines.size());
  for (const Line *line : lines)
    meshes.emplace_back(setting, *line, fineness);
  return meshes;
}

std::size_t most_nodes(const std::vector<LineMesh> &meshes)
{
  std::size_t most = 0;
  for (const LineMesh &mesh : meshes)
    most = std::max(most, mesh.nodes.size());
  return most;
}

void fill_lane(const LineMesh &mesh, std::size_t index, double gravity, double layer,
               std::size_t lane, NodeMake &make)
{
  const LineMesh::Node &own = mesh.nodes[index];
  const bool is_end = index == 0 || index + 1 == mesh.nodes.size();
  make.weight[lane] = own.weight;
  make.mass[lane] = own.mass;
  make.displaced_mass[lane] = own.displaced_mass;
  for (const std::size_t way : {0, 1})
  {
    make.added_mass[way][lane] = own.added_mass[way];
    make.drag[way][lane] = own.drag[way];
  }
  make.thickness[lane] = is_end ? 1e-9 * mesh.height : own.thickness;

  const double load = std::max(own.weight, own.mass * gravity / 10);
  make.bed_stiffness[lane] = load / layer;
  make.bed_lift[lane] = layer_lift * layer * std::cbrt(std::max(own.weight, 0.) / load);
  make.bed_lead[lane] = 2 * bed_damping * std::sqrt(own.mass * layer / (3 * load));

  const std::size_t element = std::min(index, mesh.stiffnesses.size() - 1);
  make.length[lane] = mesh.length(element);
  make.stiffness[lane] = mesh.stiffnesses[element];
  make.compliance[lane] = 1 / mesh.stiffnesses[element];
}

/// The force on a node from all but its elements and the bed, and how that falls with its way:
/// across the line, along it, and upward.
struct Loading
{
  /// Has its weight and its buoyancy, for this @p level of the water.
  Loading(const Workshop &shop, std::size_t index, const Lanes &level)
      : make(shop.makes[index]), per_layer(shop.per_layer)
  {
    const std::vector<LineSolver::Node> &nodes = shop.solver.nodes;
    const Triple &before = nodes[index - (index > 0 ? 1 : 0)].place,
                 &after = nodes[std::min(index + 1, nodes.size() - 1)].place;
    const Triple chord = after - before;
    tangent = 1 / larger(norm(chord), 1e-9 * shop.height) * chord;

    const Lanes &z = nodes[index].place.z;
    const Lanes low = (smaller(smaller(before.z, after.z), z) + z) / 2,
                high = (larger(larger(before.z, after.z), z) + z) / 2;
    const Lanes per_band = 1 / larger(high - low, make.thickness);
    const Lanes off_middle = (level - (low + high) / 2) * per_band;
    const Lanes buoyancy = make.displaced_mass * shop.setting.gravity;
    wet = smaller(positive(0.5 + off_middle), all(1));
    load.z = (wet - 1) * buoyancy - make.weight;
    upward = magnitude(off_middle) < 0.5 ? buoyancy * per_band : Lanes{};
  }

  /// For water that goes @p past the node, and does so less by @p per_way for a unit of its way.
  void add_drag(const Triple &past, double per_way)
  {
    const Lanes axial_speed = dot(past, tangent);
    const Triple normal = past - axial_speed * tangent;
    const Lanes by_normal = wet * make.drag[0] * norm(normal),
                by_axial = wet * make.drag[1] * magnitude(axial_speed);
    load = load + by_normal * normal + by_axial * axial_speed * tangent;
    across += 2 * per_way * by_normal;
    along += 2 * per_way * by_axial;
  }

  /// Likewise for its @p acceleration, in water whose velocity has this @p gain.
  void add_inertia(const Triple &acceleration, const Triple &gain, double per_way)
  {
    const Lanes by_normal = wet * make.added_mass[0], by_axial = wet * make.added_mass[1];
    const Triple relative = gain - acceleration;
    load = load + wet * make.displaced_mass * gain - make.mass * acceleration +
           by_normal * relative + (by_axial - by_normal) * dot(relative, tangent) * tangent;
    across += per_way * (make.mass + by_normal);
    along += per_way * (make.mass + by_axial);
  }

  /// With a bed that has neither damping nor friction.
  void give_to(const NodeState &state, LineSolver::Node &node) const
  {
    node.guess = node.place;
    node.load = load;
    node.resistance = axial(across, along, tangent);
    node.resistance.zz += upward;
    node.along = along;
    node.normal = state.normal;

    // The tangent of the bed's push.
    const Lanes top = dot(state.normal, state.bed) + make.bed_lift;
    const Lanes way = top - dot(state.normal, node.place), share = way * per_layer;
    node.bed_stiffness = make.bed_stiffness *
                         (share > layer_skin ? 3 * share * share : all(layer_skin * layer_skin));
    node.floor = top - (share > layer_skin ? 2. / 3 * way : Lanes{});
    node.stuck = state.stuck;
    node.grip = Lanes{};
  }

  const NodeMake &make;
  const Lanes &per_layer;
  Triple tangent, load;
  Lanes wet{}, across{}, along{}, upward{};
};

inline Triple current_of(const Setting &setting)
{
  const Vector3 &velocity = setting.current.velocity;
  return {all(velocity[0]), all(velocity[1]), all(velocity[2])};
}
} // namespace

Workshop::Workshop(const Setting &setting, const std::vector<const Line *> &lines, double fineness)
    : setting(setting), lines(lines), meshes(meshes_of(setting, lines, fineness)),
      makes(most_nodes(meshes)), solver(makes.size()), fineness(fineness)
{
  for (std::size_t lane = 0; lane < size; ++lane)
  {
    const LineMesh &mesh = meshes[line_in(lane)];
    const Line &line = *lines[line_in(lane)];
    const std::size_t anchor = anchor_of(lane);
    const double layer = layer_share * mesh.height / std::pow(std::max(fineness, 1.), 2);
    for (std::size_t i = 0; i < makes.size(); ++i)
    {
      fill_lane(mesh, std::max(i, anchor) - anchor, setting.gravity, layer, lane, makes[i]);
      solver.nodes[i].freedom[lane] = anchor < i && i + 1 < makes.size() ? 1 : 0;
    }
    per_layer[lane] = 1 / layer;
    height[lane] = mesh.height;
    least_tension[lane] = mesh.least_tension;
    friction[lane] = line.friction;
    stretch_lag[lane] = pontoon::stretch_lag(line);
  }
  solver.give = bed_give * height;
}

PONTOON_VECTORIZED void set_up_at_rest(Workshop &shop, const NodeState *nodes,
                                       const Lanes &restraint)
{
  for (std::size_t i = 0; i < shop.makes.size(); ++i)
  {
    const NodeMake &make = shop.makes[i];
    Loading loading(shop, i, Lanes{});
    loading.add_drag(current_of(shop.setting), 0);
    loading.across = loading.along =
        restraint * larger(norm(loading.load), make.mass * shop.setting.gravity / 10) / shop.height;
    loading.give_to(nodes[i], shop.solver.nodes[i]);
    if (i < shop.solver.elements.size())
    {
      LineSolver::Element &element = shop.solver.elements[i];
      element.slack_length = make.length;
      element.stiffness = make.stiffness;
      element.compliance = make.compliance;
    }
  }
}

PONTOON_VECTORIZED void predict(Workshop &shop, const NodeState *nodes)
{
  const Differences differences = shop.differences;
  const double trend = std::min(differences.ratio, 1.);
  for (std::size_t i = 0; i < shop.solver.elements.size(); ++i)
  {
    LineSolver::Node &node = shop.solver.nodes[i];
    const auto &[now, earlier] = nodes[i].velocities;
    node.place = node.freedom * (differences.past(nodes[i].places) +
                                 differences.reach * (now + trend * (now - earlier))) +
                 (1 - node.freedom) * shop.ends[0];
  }
  shop.solver.nodes.back().place = shop.ends[1];
}

PONTOON_VECTORIZED void set_up_in_motion(Workshop &shop, const NodeState *nodes,
                                         std::array<double, 2> ages)
{
  const Differences differences = shop.differences;
  const double rate = 1 / differences.reach;
  const auto [last, earlier] = ages;
  const Triple current = current_of(shop.setting);
  const Lanes stiffening = 1 + rate * shop.stretch_lag, softening = 1 / stiffening;
  for (std::size_t i = 0; i < shop.makes.size(); ++i)
  {
    const NodeState &state = nodes[i];
    const NodeMake &make = shop.makes[i];
    LineSolver::Node &node = shop.solver.nodes[i];
    const auto &[water, slope, bend] = state.water;
    const Triple past = differences.past(state.places), velocity = rate * (node.place - past);
    Loading loading(shop, i, water.level + last * (slope.level + earlier * bend.level));
    loading.add_inertia(rate * (velocity - differences.past(state.velocities)),
                        slope.velocity + (last + earlier) * bend.velocity, rate * rate);
    loading.add_drag(current + water.velocity + last * (slope.velocity + earlier * bend.velocity) -
                         velocity,
                     rate);
    loading.give_to(state, node);

    const Lanes damping = rate * make.bed_lead;
    node.floor = (node.floor + damping * dot(state.normal, past)) / (1 + damping);
    node.bed_stiffness *= 1 + damping;
    node.grip = shop.friction * state.push;
    if (i == shop.solver.elements.size())
      break;

    const auto &[length, earlier_length] = state.lengths;
    const Lanes past_length = positive(length + differences.lead * (length - earlier_length));
    LineSolver::Element &element = shop.solver.elements[i];
    element.slack_length = past_length + softening * (make.length - past_length);
    element.stiffness = stiffening * make.stiffness;
    element.compliance = softening * make.compliance;
    element.tension = state.tension;
  }
}

PONTOON_VECTORIZED void take_step(const Workshop &shop, bool shifts, NodeState *nodes)
{
  const Differences differences = shop.differences;
  const double rate = 1 / differences.reach;
  const auto renew = [&](auto &values, const auto &value)
  {
    if (shifts)
      values[1] = values[0];
    values[0] = value;
  };
  for (std::size_t i = 0; i < shop.makes.size(); ++i)
  {
    NodeState &node = nodes[i];
    const LineSolver::Node &found = shop.solver.nodes[i];
    renew(node.velocities, rate * (found.place - differences.past(node.places)));
    renew(node.places, found.place);
    node.push = positive(found.push);
    node.stuck = found.place -
                 (found.grip > 0 ? shop.solver.give / found.slip_length : Lanes{}) * found.slip;
    if (i == shop.solver.elements.size())
      break;
    if (shifts)
      node.lengths[1] = node.lengths[0];
    node.lengths[0] = shop.solver.elements[i].length;
    node.tension = positive(shop.solver.elements[i].tension);
  }
}
} // namespace pontoon::bundle
