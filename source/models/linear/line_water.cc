#include "models/linear/line_water.h"

#include "response/solver.h"

namespace pontoon::linear
{
namespace
{
/// Of the mean wave's phase: the most between two stations.
constexpr double station_radians = 0.6;

/// Of the depth: a node that is nearer to the bed lies on it.
constexpr double lying_share = 0.02;

/// The velocity and the level.
constexpr std::size_t n_signals = 4;
} // namespace

LineWater::LineWater(const Setting &setting, const Spectrum &spectrum, const Excitation &excitation,
                     const Mooring &mooring)
    : excitation(excitation)
{
  const double wavenumber = response::wavenumber_in(setting, spectrum.mean_frequency);
  const auto is_stirred = [&](const Vector3 &point)
  {
    return -point[2] < std::min((1 - lying_share) * setting.depth(in_plan(point)), pi / wavenumber);
  };
  for (std::size_t line = 0, first_node = 0; line < setting.lines.size(); ++line)
  {
    const std::vector<Vector3> points = mooring.points(line);
    const auto first = std::find_if(points.begin(), points.end(), is_stirred);
    add_stations({first, points.end()}, first_node + (first - points.begin()),
                 station_radians / wavenumber);
    first_node += points.size();
  }

  for (std::size_t i = 0; i < excitation.waves.size() && !stations.empty(); ++i)
  {
    const Complex rate = -imaginary * spectrum.harmonics[i].frequency;
    HarmonicSum::Values values;
    for (const Vector3 &station : stations)
    {
      const auto [shift, level] =
          excitation.waves[i].motion(station, setting.depth(in_plan(station)));
      values.insert(values.end(), {rate * shift[0], rate * shift[1], rate * shift[2], level});
    }
    sum.add_harmonic(values);
  }
}

void LineWater::add_stations(const std::vector<Vector3> &points, std::size_t first_node,
                             double spacing)
{
  for (std::size_t from = 0, to = 0; from < points.size(); from = to)
  {
    std::vector<double> ways{0};
    for (to = from + 1; to < points.size(); ++to)
    {
      ways.push_back(ways.back() + norm(points[to] - points[to - 1]));
      if (to + 1 == points.size() || ways.back() + norm(points[to + 1] - points[to]) > spacing)
        break;
    }
    for (std::size_t i = from; i < to; ++i)
      nodes.push_back(
          {first_node + i, stations.size(), i > from ? ways[i - from] / ways.back() : 0});
    stations.push_back(points[from]);
  }
}

Water LineWater::at(double time) const
{
  if (nodes.empty() || excitation.waves.empty())
    return {};
  const auto sample = [this, time](const std::vector<Vector3> & /*points*/, WaterSample *samples)
  {
    std::vector<float> signals(n_signals * (stations.size() + 1));
    sum.add_to(1, excitation.phasors(time), signals);
    for (const auto &[node, station, share] : nodes)
    {
      const auto value = [share = share, own = &signals[n_signals * station]](std::size_t k)
      { return (1 - share) * own[k] + share * own[n_signals + k]; };
      samples[node] = {{value(0), value(1), value(2)}, value(3)};
    }
  };
  return {sample, true};
}
} // namespace pontoon::linear
