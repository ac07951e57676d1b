#include "models/potential/dynamics/initial_surface.h"

#include "waves/course.h"

#include <cmath>
#include <map>
#include <numeric>

namespace pontoon::potential
{
namespace
{
/// The surface's nodes along and across the wave's heading.
class Sampler
{
public:
  Sampler(const Setting &setting, const Wave &wave, const SurfaceMesh &surface)
      : setting(setting), wave(wave), surface(surface),
        course(setting, wave.heading()), frame{{}, unit_vector(course.heading())},
        pools(course.pools())
  {
    for (const Position &position : surface.positions)
      places.push_back(frame.to_local(position));
    extent = bounds(places).x;
  }

  void integrate(double *potentials) const
  {
    std::map<double, std::vector<unsigned int>> lines;
    for (unsigned int node = 0; node < places.size(); ++node)
      lines[std::round(places[node].y / (1e-7 * setting.depth_scale))].push_back(node);

    // Off a grid nearly every node has a line of its own, and a plane wave needs only one.
    std::optional<double> middle;
    if (wave.heading() && lines.size() * lines.size() > 4 * places.size())
    {
      middle = frame.to_local(course.at(0)).y;
      std::vector<unsigned int> all(places.size());
      std::iota(all.begin(), all.end(), 0);
      lines = {{0, all}};
    }
    else if (std::all_of(places.begin(), places.end(),
                         [&](Position at) { return velocity(at) == 0; }))
      return;

    for (auto &[key, nodes] : lines)
    {
      std::sort(nodes.begin(), nodes.end(),
                [&](unsigned int a, unsigned int b) { return places[a].x > places[b].x; });
      double potential = 0, last = extent.end;
      for (const unsigned int node : nodes)
      {
        potential -= rise({places[node].x, last}, middle.value_or(places[node].y));
        potentials[node] = potential;
        last = places[node].x;
      }
    }
  }

  /// A wave's tail flows into the wall or face at the end of its pool, so the potential has a kink
  /// there. The kink's shortest waves, which no mesh can carry away, would ring at the wall for the
  /// whole run. This rounds it off within a cell, by a term of zero mean that leaves longer waves
  /// alone.
  void round_off_kinks(double *potentials) const
  {
    for (const Interval pool : pools)
    {
      if (pool.begin > course.basin().begin || setting.basin.left_end == End::wall)
        round_off_kink(pool, 1, potentials);
      if (pool.end < course.basin().end || setting.basin.right_end == End::wall)
        round_off_kink(pool, -1, potentials);
    }
  }

private:
  double velocity(Position place) const
  {
    return wave.surface_velocity(setting, frame.to_global(place));
  }

  /// By Gauss's rule of three points, on pieces well below the wave's length.
  double rise(Interval way, double across) const
  {
    const double offset = std::sqrt(0.15),
                 longest = std::min(wave.scales().shortest_length, extent.length()) / 4;
    double sum = 0;
    for (std::size_t p = 0; p < pools.size(); ++p)
    {
      const Interval wet{p == 0 ? way.begin : std::max(way.begin, pools[p].begin),
                         p + 1 == pools.size() ? way.end : std::min(way.end, pools[p].end)};
      const int n = std::ceil(wet.length() / longest - 1e-9);
      for (int i = 0; i < n; ++i)
      {
        const auto at = [&](double share) {
          return velocity({wet.begin + (i + 0.5 + share) * wet.length() / n, across});
        };
        sum += wet.length() / n * (5 * at(-offset) + 8 * at(0) + 5 * at(offset)) / 18;
      }
    }
    return sum;
  }

  void round_off_kink(Interval pool, int inward, double *potentials) const
  {
    const double wall = inward > 0 ? pool.begin : pool.end;
    const auto distance = [&](unsigned int node) { return inward * (places[node].x - wall); };
    const double slack = 1e-7 * pool.length();
    const auto is_inside = [&](unsigned int node)
    { return distance(node) > -slack && distance(node) < pool.length() + slack; };

    double cell = pool.length();
    for (std::size_t index = 0; index < surface.n_cells(); ++index)
      if (const unsigned int *nodes = surface.nodes_of(index),
          *end = nodes + surface.nodes_per_cell;
          std::all_of(nodes, end, is_inside))
        cell = std::min(cell, distance(*std::max_element(nodes, end,
                                                         [&](unsigned int a, unsigned int b)
                                                         { return distance(a) < distance(b); })));

    const double width = std::min(0.3 * cell, pool.length() / 10);
    for (unsigned int node = 0; node < places.size(); ++node)
      if (const double s = distance(node) / width; is_inside(node) && s < 40)
        potentials[node] +=
            inward * velocity({wall, places[node].y}) * width * (1 - s) * std::exp(-s) / 2;
  }

  const Setting &setting;
  const Wave &wave;
  const SurfaceMesh &surface;
  const Course course;
  const Frame frame;
  const std::vector<Interval> pools;
  Polyline places;
  Interval extent;
};
} // namespace

void sample_initial_surface(const Setting &setting, const Wave &wave, const SurfaceSpace &surface,
                            double *levels, double *potentials)
{
  for (std::size_t node = 0; node < surface.size(); ++node)
    levels[node] = wave.level(surface.positions[node]);
  const Sampler sampler(setting, wave, surface.whole());
  Vector all(surface.whole().size());
  sampler.integrate(all.data());
  sampler.round_off_kinks(all.data());
  surface.part.take(all, potentials);
}
} // namespace pontoon::potential
