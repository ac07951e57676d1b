#include "models/potential/terms/relaxation_zones.h"

#include "base/vectors.h"

#include <pontoon/base/errors.h>

#include <map>

namespace pontoon::potential
{
namespace
{
constexpr const char *straighten = "Make it a rectangle along x and y.";
} // namespace

RelaxationZones::RelaxationZones(const Discretization &space, const Wave &wave, const Zones &zones)
    : pin_potential(zones.are_oblique), space(space), surface(space.surface),
      is_open(zones.left || zones.right || zones.near || zones.far), powers(surface.size())
{
  const Setting &setting = space.setting;
  const auto add = [&](const std::optional<Zone> &zone)
  {
    if (zone && !zone->is_direct)
      add_end(*zone, return_flow_factor(wave, Theory::potential, zone->depth, setting));
  };
  add(zones.left);
  if (!places.empty() && !wave.harmonics().empty())
  {
    entering.emplace(wave, Theory::potential, zones.left->depth, setting, zones.extent.begin);
    entering->place(places);
  }
  add(zones.right);
  const Vector zeros(places.size());
  target = {zeros, zeros, zeros, zeros, zeros};
  add_direct_zones(wave, zones);
}

void RelaxationZones::add_end(const Zone &zone, double return_flow)
{
  const double length = zone.outer - zone.inner;
  const auto depth_in = [&](const SurfaceSpace::Line &line, unsigned int i)
  { return (surface.positions[line.node(i)].x - zone.inner) / length; };
  const unsigned int degree = surface.basis.degree;

  std::map<double, unsigned int> stations;
  std::multimap<double, Piece> outward;
  std::optional<Vector3> astray;
  for (std::size_t index = 0; index < surface.lines.size(); ++index)
  {
    const SurfaceSpace::Line &line = surface.lines[index];
    const double farthest = std::max(depth_in(line, 0), depth_in(line, degree));
    if (index % surface.lines_per_cell() >= surface.basis.size || farthest < 1e-7)
      continue;
    const Position first = surface.positions[line.node(0)];
    if (norm(surface.positions[line.node(degree)] - first - Position{line.length, 0}) >
        1e-4 * line.length)
      astray = Vector3{first.x, first.y, 0};

    Piece piece{line, length < 0, {}};
    for (unsigned int i = 0; i <= degree; ++i)
    {
      const auto [entry, is_new] =
          stations.try_emplace(std::round(1e10 * depth_in(line, i)), places.size());
      piece.stations[i] = entry->second;
      if (is_new)
      {
        places.push_back(surface.positions[line.node(i)].x);
        rates.push_back(zone.rate(places.back()));
        return_flows.push_back(return_flow);
      }
    }
    outward.emplace(farthest, piece);
  }
  space.mesh->refuse(astray, "The zone of an open end has a skewed cell", straighten);
  for (const auto &[depth, piece] : outward)
    pieces.push_back(piece);
}

void RelaxationZones::add_direct_zones(const Wave &wave, const Zones &zones)
{
  const Setting &setting = space.setting;
  const double slack = 1e-7 * setting.basin.length;
  std::array<std::map<double, unsigned int>, 2> walls;
  for (unsigned int node = 0; node < surface.size(); ++node)
    for (const unsigned int side : {0, 1})
      if (const Position at = surface.positions[node];
          std::abs(at.y - (side == 0 ? zones.breadth.begin : zones.breadth.end)) < slack)
        walls[side][at.x] = node;

  const auto rate_of = [](const std::optional<Zone> &zone, double place)
  { return zone && zone->is_direct ? zone->rate(place) : 0; };
  Polyline positions;
  std::optional<Vector3> astray;
  for (unsigned int node = 0; node < surface.size(); ++node)
  {
    const Position at = surface.positions[node];
    const double rate = rate_of(zones.left, at.x) + rate_of(zones.right, at.x) +
                        rate_of(zones.near, at.y) + rate_of(zones.far, at.y);
    if (rate < 1e-12 * std::sqrt(setting.gravity / setting.depth_scale))
      continue;
    positions.push_back(at);
    const std::map<double, unsigned int> &wall =
        walls[zones.near && at.y < zones.near->inner ? 0 : 1];
    const auto leader = wall.lower_bound(at.x - slack);
    const bool is_led = leader != wall.end() && leader->first <= at.x + slack;
    followers.push_back({node, is_led ? leader->second : node, rate});
    if (!is_led && !zones.are_oblique)
      astray = Vector3{at.x, at.y, 0};
  }
  space.mesh->refuse(astray, "The zone of an open side has a skewed cell", straighten);
  const auto lacks_wall = [&](unsigned int side)
  { return space.mesh->communicator.sum(walls[side].size()) == 0; };
  if ((zones.near && lacks_wall(0)) || (zones.far && lacks_wall(1)))
    throw InputError(
        "Geometry",
        "The mesh has no zone beyond an open side. It has to cover MeshSizes::breadth().");
  if (zones.are_oblique)
    oblique.emplace(setting, wave, positions);
}

double RelaxationZones::greatest_rate() const
{
  double direct = 0;
  for (const Follower &follower : followers)
    direct = std::max(direct, follower.rate);
  return direct + (rates.empty() ? 0 : *std::max_element(rates.begin(), rates.end())) +
         (entering ? entering->greatest_rate() : 0);
}

void RelaxationZones::aim(double time)
{
  if (oblique)
    oblique->go_to(time);
  if (!entering)
    return;
  const ZoneFlow &flow = entering->at(time);
  for (const auto part : {&ZoneFlow::level, &ZoneFlow::velocity, &ZoneFlow::level_source,
                          &ZoneFlow::velocity_source, &ZoneFlow::rate})
    std::copy((flow.*part).begin(), (flow.*part).end(), (target.*part).begin());

  // Half of the water of the nodes at x = 0 is in the basin.
  target.level_source[pieces.front().stations[surface.basis.degree]] /= 2;
}

template <typename Slopes>
void RelaxationZones::integrate(const Slopes &slopes, Vector &result) const
{
  const Basis &basis = surface.basis;
  result.assign(surface.size(), 0.);
  for (const Piece &piece : pieces)
  {
    const SurfaceSpace::Line &line = piece.line;
    const Basis::Values own = slopes(piece);
    const double start = piece.leads_left
                             ? result[line.node(basis.degree)] -
                                   line.length * basis.integral_to(basis.degree, own.data())
                             : result[line.node(0)];
    result[line.node(0)] = start;
    for (unsigned int i = 1; i < (piece.leads_left ? basis.degree : basis.size); ++i)
      result[line.node(i)] = start + line.length * basis.integral_to(i, own.data());
  }
}

void RelaxationZones::pull(const double *levels, const double *potentials)
{
  level_pull.assign(surface.size(), 0.);
  integrate(
      [&](const Piece &piece)
      {
        const Basis::Values own = surface.gather(piece.line, potentials);
        Basis::Values slopes;
        for (unsigned int i = 0; i < surface.basis.size; ++i)
        {
          const unsigned int node = piece.line.node(i), station = piece.stations[i];
          const double velocity = surface.basis.slope_at(i, own.data()) / piece.line.length;
          const double excess = levels[node] - target.level[station];
          const double rate = rates[station] + target.rate[station];
          level_pull[node] = target.level_source[station] - rate * excess;
          slopes[i] = target.velocity_source[station] +
                      rate * (target.velocity[station] - velocity) *
                          std::clamp(1 + return_flows[station] * excess, 0., 2.);
        }
        return slopes;
      },
      potential_pull);

  for (std::size_t i = 0; i < followers.size(); ++i)
  {
    const auto &[node, leader, rate] = followers[i];
    level_pull[node] += rate * ((oblique ? oblique->levels[i] : levels[leader]) - levels[node]);
    potential_pull[node] +=
        rate * ((oblique ? oblique->potentials[i] : potentials[leader]) - potentials[node]);
  }
}

void RelaxationZones::add_entering_wave(double *levels, double *potentials)
{
  if (!entering)
    return;
  aim(0);
  level_pull.assign(surface.size(), 0.);
  integrate(
      [&](const Piece &piece)
      {
        Basis::Values slopes;
        for (unsigned int i = 0; i < surface.basis.size; ++i)
        {
          level_pull[piece.line.node(i)] = target.level[piece.stations[i]];
          slopes[i] = target.velocity[piece.stations[i]];
        }
        return slopes;
      },
      potential_pull);
  add_multiple(1, level_pull.data(), levels, surface.size());
  add_multiple(1, potential_pull.data(), potentials, surface.size());
}

void RelaxationZones::add_rates(const Stage &stage, Vector &rate)
{
  if (!is_open)
    return;
  aim(stage.time);
  pull(stage.state.data(), &stage.state[space.potentials]);

  double *potential_rates = &rate[space.potentials];
  for (std::size_t node = 0; node < surface.size(); ++node)
  {
    powers[node] = rate[node] * potential_pull[node] - potential_rates[node] * level_pull[node];
    rate[node] += level_pull[node];
    potential_rates[node] += potential_pull[node];
  }
  rate[space.mass_supplied] += surface.part.dot(surface.areas.data(), level_pull.data());
  rate[space.energy_supplied] += surface.part.dot(surface.areas.data(), powers.data());
}
} // namespace pontoon::potential
