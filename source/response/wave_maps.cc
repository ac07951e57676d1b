#include "response/wave_maps.h"

#include "base/constants.h"
#include "bodies/hull/hull.h"

namespace pontoon::response
{
namespace
{
constexpr double n_squares = 4000;

/// Of the largest body, the water that is shown round all.
constexpr double margin = 0.7;

/// More bodies than this get one map.
constexpr std::size_t few_bodies = 4;

Rectangle region_of(const Setting &setting)
{
  const Basin &basin = setting.basin;
  if (setting.bodies.empty() || basin.sides == End::wall || !basin.depth.is_constant() ||
      !basin.outlines.empty())
    return {basin.x(), basin.y()};
  Polyline corners;
  for (const Body &body : setting.bodies)
  {
    const Interval x = overall_length(body);
    const double room = margin * std::max(x.length(), body.y.length());
    corners.insert(corners.end(),
                   {{x.begin - room, body.y.begin - room}, {x.end + room, body.y.end + room}});
  }
  const auto [x, y] = bounds(corners);
  return {{std::max(x.begin, basin.x().begin), std::min(x.end, basin.x().end)},
          {std::max(y.begin, basin.y().begin), std::min(y.end, basin.y().end)}};
}

/// By frequency, the place of the heading. A map cannot show waves that are shorter than some
/// squares.
std::map<double, Eigen::Index> waves_to_show(const Scan &scan, double side)
{
  std::vector<double> periods;
  std::copy_if(scan.periods.begin(), scan.periods.end() - 1, std::back_inserter(periods),
               [&](double period)
               { return 2 * pi / wavenumber_in(scan.setting(), 2 * pi / period) > 6 * side; });
  periods.push_back(scan.periods.back());
  std::map<double, Eigen::Index> waves{{2 * pi / periods[periods.size() / 8], 0}};
  if (scan.setting().bodies.size() > few_bodies)
    return waves;
  waves.emplace(2 * pi / periods[periods.size() / 3], scan.headings.size() / 3);
  const auto highest =
      std::max_element(scan.resonances.begin(), scan.resonances.end(),
                       [](const Resonance &a, const Resonance &b) { return a.value < b.value; });
  if (highest != scan.resonances.end() && highest->period >= periods[0])
    waves[2 * pi / highest->period] =
        std::find(scan.headings.begin(), scan.headings.end(), highest->heading) -
        scan.headings.begin();
  return waves;
}
} // namespace

std::vector<WaveMap> wave_maps(Scan &scan, const std::function<void()> &after)
{
  if (scan.setting().dimension == 2)
    return {};
  const auto [x, y] = region_of(scan.setting());
  const double side = std::sqrt(x.length() * y.length() / n_squares);
  const std::size_t columns = std::clamp(x.length() / side, 10., n_squares / 10),
                    rows = n_squares / columns;
  Polyline points;
  for (std::size_t row = 0; row < rows; ++row)
    for (std::size_t column = 0; column < columns; ++column)
      points.push_back({x.begin + x.length() * (column + 0.5) / columns,
                        y.begin + y.length() * (row + 0.5) / rows});

  const std::map<double, Eigen::Index> waves = waves_to_show(scan, x.length() / columns);
  std::vector<double> frequencies;
  frequencies.reserve(waves.size());
  for (const auto &wave : waves)
    frequencies.push_back(wave.first);

  // The motions are the scan's own, since those of a sharp resonance differ on the coarse mesh.
  std::vector<WaveMap> maps;
  const Samples &fine = scan.samples();
  Solver &solver = scan.coarse_samples().solver();
  if (solver.layout().n_ports != fine.water().n_ports)
    return {};
  solver.solve(
      frequencies, points,
      [&, x = x, y = y](const Hydrodynamics::AtFrequency &at)
      {
        const Eigen::Index heading = waves.at(at.frequency);
        const Eigen::VectorXd amplitudes =
            at.levels.lazyProduct(fine.state(fine.at(at.frequency), heading).cases).cwiseAbs();
        maps.push_back({2 * pi / at.frequency,
                        scan.headings[heading],
                        x,
                        y,
                        columns,
                        {amplitudes.begin(), amplitudes.end()}});
        after();
      });
  return maps;
}
} // namespace pontoon::response
