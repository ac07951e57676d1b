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

/// A wave over the bed along an open edge, with what that bed and a wall at its end send back. It
/// solves the mild-slope equation (p u')' + p (k^2 - lateral^2) u = 0 with p = c cg, exactly on
/// short level steps. The part that comes in is 1 at the start.
class EdgeWave
{
public:
  EdgeWave(const Setting &setting, double frequency, double lateral, Position from, Position to,
           bool ends_at_wall)
      : step(norm(to - from) / n_steps), stations(n_steps + 1)
  {
    for (int i = n_steps; i >= 0; --i)
    {
      const double depth = setting.depth(between(from, to, 1. * i / n_steps));
      const double k = linear_wavenumber(frequency, depth, setting.gravity);
      Station &own = stations[i];
      own.along = std::sqrt(Complex(k * k * (1 + 1e-12) - lateral * lateral));
      own.weight = linear_group_velocity(k, depth, setting.gravity) / k;
      if (i == n_steps)
        own.state = {1, imaginary * own.weight *
                            (ends_at_wall ? k * PartialWalls::admittance(setting, to) : own.along)};
      else
        own.state = own.carry(stations[i + 1].carry(stations[i + 1].state, -step / 2), -step / 2);
    }
    const Station &first = stations[0];
    incoming = (first.state[0] + first.state[1] / (imaginary * first.weight * first.along)) / 2.;
  }

  /// At a distance from the start, which in a layer is complex.
  Complex operator()(Complex distance) const
  {
    const long index = std::clamp<long>(std::lround(distance.real() / step), 0, n_steps);
    return stations[index].carry(stations[index].state, distance - index * step)[0] / incoming;
  }

private:
  static constexpr int n_steps = 400;

  /// u and p u'.
  using State = std::array<Complex, 2>;
  struct Station
  {
    State carry(const State &from, Complex distance) const
    {
      const Complex cosine = std::cos(along * distance), sine = std::sin(along * distance);
      return {cosine * from[0] + sine / (weight * along) * from[1],
              cosine * from[1] - sine * weight * along * from[0]};
    }

    Complex along;
    double weight = 0;
    State state;
  };

  double step;
  std::vector<Station> stations;
  Complex incoming;
};

/// In an open rectangle over an uneven bed, the factor of a wave's profile at any point of the
/// edges. A PlaneWave alone lacks what the bed reflects.
std::function<Complex(const Vector3 &)> wave_over_bed(const Water &water, const PlaneWave &wave,
                                                      double frequency, double heading,
                                                      Position origin)
{
  // As in PlaneWave::Approach, it comes in by an end if it can.
  const Setting &setting = water.setting;
  const Basin &basin = setting.basin;
  const Position way = unit_vector(heading);
  const double entry = way.x > 0 ? basin.x().begin : basin.x().end;
  const Interval there = basin.depth.bounds({entry, entry}, basin.y());
  const bool by_end = std::abs(way.x) > 1e-9 && there.length() <= 0.01 * there.end &&
                      (way.x > 0 ? basin.left_end : basin.right_end) == End::open;
  const Position inward =
      by_end ? Position{std::copysign(1, way.x), 0} : Position{0, std::copysign(1, way.y)};
  const Frame frame{{}, inward};
  const Rectangle box = bounds(outline_of(basin), frame);
  const double lateral =
      cross(inward, wave(frame.to_global({box.x.begin, box.y.begin}))[0].wavenumber);
  const auto edge = [&](double side)
  {
    return EdgeWave(setting, frequency, lateral, frame.to_global({box.x.begin, side}),
                    frame.to_global({box.x.end, side}),
                    by_end && (way.x > 0 ? basin.right_end : basin.left_end) == End::wall);
  };
  const double start =
      wave(frame.to_global({box.x.begin, box.y.begin}))[0].phase - wave(origin)[0].phase;
  return [=, &water, first = edge(box.y.begin), last = edge(box.y.end)](const Vector3 &point)
  {
    const auto [x, y] = water.stretch(point);
    const Position local = frame.to_local(in_plan(point));
    const Complex along = local.x - box.x.begin + inward.x * x.shift + inward.y * y.shift,
                  across = local.y - box.y.begin + inward.x * y.shift - inward.y * x.shift;
    const double share = std::clamp((local.y - box.y.begin) / box.y.length(), 0., 1.);
    return ((1 - share) * first(along) + share * last(along)) *
           std::exp(imaginary * (start + lateral * across));
  };
}

double profile_of(double wavenumber, double depth, double z)
{
  return (std::exp(wavenumber * z) + std::exp(-wavenumber * (z + 2 * depth))) /
         (1 + std::exp(-2 * wavenumber * depth));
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
    const double profile = profile_of(k, depth, point[2]);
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
    const PlaneWave plane(approaches[heading], frequency, headings[heading]);
    ComplexVector wave(unknowns.size());
    if (const Basin &basin = setting.basin;
        basin.sides == End::wall || basin.depth.is_constant() || !basin.outlines.empty())
      wave = potential_of(plane, frequency, origin);
    else
    {
      const auto factor = wave_over_bed(system.water, plane, frequency, headings[heading], origin);
      for (std::size_t place = 0; place < unknowns.size(); ++place)
      {
        const Vector3 &point = system.points[unknowns[place]];
        const double k = linear_wavenumber(frequency, depths[place], setting.gravity);
        wave[place] = -imaginary * setting.gravity / frequency * factor(point) *
                      profile_of(k, depths[place], point[2]);
      }
    }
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
