#include "response/open_edges.h"

#include "base/constants.h"
#include "response/partial_walls.h"
#include "setting/outlines.h"
#include "waves/dispersion.h"

#include <map>

namespace pontoon::response
{
namespace
{
/// Of the wall at an end, at some @p y, for a wave that leaves it with this @p wavenumber.
double reflection(const Setting &setting, double frequency, double y, Position wavenumber)
{
  const Position wall{wavenumber.x < 0 ? setting.basin.x().end : setting.basin.x().begin, y};
  const double admittance = PartialWalls::admittance(setting, wall);
  if (admittance == 0)
    return 1;
  const double k = linear_wavenumber(
      frequency, std::max(setting.depth(wall), 1e-3 * setting.depth_scale), setting.gravity);
  const double cosine = std::sqrt(std::max(1 - std::pow(wavenumber.y / k, 2), 0.));
  return (cosine - admittance) / (cosine + admittance);
}
} // namespace

OpenEdges::OpenEdges(const LinearSystem &system, const std::vector<double> &headings,
                     const std::string &key)
    : system(system), setting(system.water.setting), headings(headings)
{
  for (const double heading : headings)
    approaches.emplace_back(setting, heading, key);

  std::map<Eigen::Index, unsigned int> places;
  const auto place_of = [&](Eigen::Index unknown)
  {
    const auto [entry, is_new] = places.try_emplace(unknown, unknowns.size());
    if (is_new)
    {
      unknowns.push_back(unknown);
      depths.push_back(setting.depth({system.points[unknown][0], system.points[unknown][1]}));
    }
    return entry->second;
  };
  std::vector<bool> is_inside;
  for (const Vector3 &point : system.points)
    is_inside.push_back(system.beyond(point) == std::array{0, 0});
  for (Eigen::Index column = 0; column < system.size(); ++column)
    for (SparseMatrix::InnerIterator entry(system.stiffness, column); entry; ++entry)
      if (is_inside[column] != is_inside[entry.row()])
      {
        const auto [inner, outer] =
            is_inside[column] ? std::pair(column, entry.row()) : std::pair(entry.row(), column);
        links.push_back({place_of(inner), place_of(outer), entry.value(),
                         system.beyond(system.points[outer])[0]});
      }
}

bool OpenEdges::lets_in(const Link &link, std::size_t heading) const
{
  return setting.basin.sides == End::open || link.end * std::cos(headings[heading]) < 0;
}

ComplexVector OpenEdges::potential_of(const PlaneWave &wave, double frequency,
                                      Position origin) const
{
  const double datum = wave(origin)[0].phase;
  ComplexVector values = ComplexVector::Zero(unknowns.size());
  double depth = 0, k = 0;
  for (std::size_t place = 0; place < unknowns.size(); ++place)
  {
    const Vector3 &point = system.points[unknowns[place]];
    if (std::exchange(depth, depths[place]) != depths[place])
      k = linear_wavenumber(frequency, depth, setting.gravity);
    const double profile = (std::exp(k * point[2]) + std::exp(-k * (point[2] + 2 * depth))) /
                           (1 + std::exp(-2 * k * depth));
    const auto [x, y] = system.water.stretch(point);
    const std::array parts = wave({point[0], point[1]});
    for (std::size_t part = 0; part < parts.size(); ++part)
      if (const auto &[amplitude, phase, wavenumber] = parts[part]; amplitude > 0)
        values[place] +=
            (part == 0 ? 1 : reflection(setting, frequency, point[1], wavenumber)) * amplitude *
            profile *
            std::exp(imaginary * (phase - datum + wavenumber.x * x.shift + wavenumber.y * y.shift));
  }
  return -imaginary * setting.gravity / frequency * values;
}

void OpenEdges::add_sources(double frequency, Position origin, Eigen::Index first,
                            std::vector<Eigen::Triplet<Complex>> &sources) const
{
  for (std::size_t heading = 0; heading < headings.size(); ++heading)
  {
    const ComplexVector wave =
        potential_of({approaches[heading], frequency, headings[heading]}, frequency, origin);
    ComplexVector sums = ComplexVector::Zero(wave.size());
    for (const Link &link : links)
      if (lets_in(link, heading))
      {
        sums[link.inner] -= link.stiffness * wave[link.outer];
        sums[link.outer] += link.stiffness * wave[link.inner];
      }
    for (Eigen::Index place = 0; place < sums.size(); ++place)
      sources.emplace_back(unknowns[place], first + heading, sums[place]);
  }
}

ComplexMatrix OpenEdges::leaving(double frequency, Position origin,
                                 const ComplexMatrix &solutions) const
{
  ComplexMatrix amplitudes = ComplexMatrix::Constant(2, solutions.cols(), NAN);
  if (setting.basin.sides == End::open)
    return amplitudes;

  const ComplexMatrix at_links = solutions(unknowns, Eigen::all);
  for (const int end : {-1, 1})
  {
    const double x = end < 0 ? setting.basin.x().begin : setting.basin.x().end;
    if ((end < 0 ? setting.basin.left_end : setting.basin.right_end) == End::wall)
      continue;
    const Interval depths_there = setting.basin.depth.bounds({x, x}, end_of(setting.basin, x));
    if (depths_there.length() > 0.01 * depths_there.end)
      continue;

    // The Wronskian with the wave that comes in picks out the one that leaves.
    const auto running = [&](int way)
    {
      return potential_of({{depths_there.middle(), setting.gravity}, frequency, way > 0 ? 0 : pi},
                          frequency, origin);
    };
    const ComplexVector inward = running(-end);
    ComplexVector on_inner = ComplexVector::Zero(inward.size()), on_outer = on_inner;
    for (const Link &link : links)
      if (link.end == end)
      {
        on_outer[link.outer] += link.stiffness * inward[link.inner];
        on_inner[link.inner] -= link.stiffness * inward[link.outer];
      }
    auto row = amplitudes.row(end < 0 ? 0 : 1);
    row = (on_inner + on_outer).transpose() * at_links;
    for (std::size_t heading = 0; heading < headings.size(); ++heading)
      if (end * std::cos(headings[heading]) < 0)
        row[solutions.cols() - headings.size() + heading] += on_outer.cwiseProduct(inward).sum();
    row /= (on_inner + on_outer).cwiseProduct(running(end)).sum();
  }
  return amplitudes;
}
} // namespace pontoon::response
