#include "models/potential/terms/open_ends.h"

#include <map>

namespace pontoon::potential
{
OpenEnds::OpenEnds(const Setting &setting, const Wave &wave, const Zones &zones, const Mesh &mesh,
                   const SurfaceSpace &surface)
    : surface(surface)
{
  if (zones.are_oblique)
    return;
  const auto add = [&](const Zone &zone)
  {
    mesh.refuse(add_zone(zone, return_flow_factor(wave, Theory::potential, zone.depth, setting)),
                "The zone of an open end has a skewed cell", "Make it a rectangle along x and y.");
  };
  if (zones.left)
    add(*zones.left);
  if (!places.empty() && !wave.harmonics().empty())
  {
    entering.emplace(wave, Theory::potential, zones.left->depth, setting, zones.extent.begin);
    entering->place(places);
  }
  if (zones.right)
    add(*zones.right);
  const Vector zeros(places.size());
  target = {zeros, zeros, zeros, zeros, zeros};
}

void OpenEnds::aim(double time)
{
  if (!entering)
    return;
  const ZoneFlow &flow = entering->at(time);
  for (const auto part : {&ZoneFlow::level, &ZoneFlow::velocity, &ZoneFlow::level_source,
                          &ZoneFlow::velocity_source, &ZoneFlow::rate})
    std::copy((flow.*part).begin(), (flow.*part).end(), (target.*part).begin());

  // Half of the water of the nodes at x = 0 is in the basin.
  const Piece &first = pieces.front();
  target.level_source[first.stations[surface.basis.degree]] /= 2;
}

std::optional<Vector3> OpenEnds::add_zone(const Zone &zone, double return_flow)
{
  const double length = zone.outer - zone.inner;
  const auto depth_in = [&](const SurfaceSpace::Line &line, unsigned int i)
  { return (surface.positions[line.node(i)].x - zone.inner) / length; };
  const unsigned int degree = surface.basis.degree;

  std::map<double, unsigned int> stations;
  std::multimap<double, Piece> outward;
  for (std::size_t index = 0; index < surface.lines.size(); ++index)
  {
    const SurfaceSpace::Line &line = surface.lines[index];
    const double farthest = std::max(depth_in(line, 0), depth_in(line, degree));
    if (index % surface.lines_per_cell() >= surface.basis.size || farthest < 1e-7)
      continue;
    const Position first = surface.positions[line.node(0)];
    if (norm(surface.positions[line.node(degree)] - first - Position{line.length, 0}) >
        1e-4 * line.length)
      return Vector3{first.x, first.y, 0};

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
  for (const auto &[depth, piece] : outward)
    pieces.push_back(piece);
  return {};
}

template <typename Slope>
void OpenEnds::integrate(const Slope &slope, double *result) const
{
  const Basis &basis = surface.basis;
  for (const Piece &piece : pieces)
  {
    const SurfaceSpace::Line &line = piece.line;
    const Basis::Values slopes = slope(piece);
    const double start = piece.leads_left
                             ? result[line.node(basis.degree)] -
                                   line.length * basis.integral_to(basis.degree, slopes.data())
                             : result[line.node(0)];
    result[line.node(0)] = start;
    for (unsigned int i = 1; i < (piece.leads_left ? basis.degree : basis.size); ++i)
      result[line.node(i)] = start + line.length * basis.integral_to(i, slopes.data());
  }
}

void OpenEnds::pull(double time, const double *levels, const double *potentials,
                    double *level_rates, double *potential_rates)
{
  aim(time);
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
          level_rates[node] = target.level_source[station] - rate * excess;
          slopes[i] = target.velocity_source[station] +
                      rate * (target.velocity[station] - velocity) *
                          std::clamp(1 + return_flows[station] * excess, 0., 2.);
        }
        return slopes;
      },
      potential_rates);
}

void OpenEnds::add_entering_wave(double *levels, double *potentials)
{
  if (!entering)
    return;
  aim(0);
  Vector level(surface.size()), potential(surface.size());
  integrate(
      [&](const Piece &piece)
      {
        Basis::Values slopes;
        for (unsigned int i = 0; i < surface.basis.size; ++i)
        {
          level[piece.line.node(i)] = target.level[piece.stations[i]];
          slopes[i] = target.velocity[piece.stations[i]];
        }
        return slopes;
      },
      potential.data());
  for (std::size_t node = 0; node < surface.size(); ++node)
  {
    levels[node] += level[node];
    potentials[node] += potential[node];
  }
}
} // namespace pontoon::potential
