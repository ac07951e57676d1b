#include "bodies/multibody/mooring.h"

#include "bodies/forces/hanging_line.h"
#include "bodies/forces/line_mesh.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <cstring>

namespace pontoon
{
namespace
{
/// A substep is at most this share of a line's time scale, and need not be less than the second
/// share of that.
constexpr double longest_share = 0.05;
constexpr double shortest_share = 1. / 48;

/// A line that has less than this share of the weight of what hangs is falling. How it then lies
/// sets the snap to come, and its tension tells nothing of that, so its substeps are shorter.
constexpr double falling_tension = 0.8;
constexpr double falling_share = 0.28;

/// In a substep a tension may leave its trend by this share of the greatest so far, and a body may
/// swing on its lines by this angle.
constexpr double tension_tolerance = 0.02;
constexpr double most_radians = 0.5;

/// The stand-in catches up within so many steps. Doing so at once would need an exact mobility.
constexpr double catching_steps = 1.5;

/// The lines sit out a step below this share of the usual one.
constexpr double least_step = 1e-3;

double fineness_of(const Setting &setting)
{
  constexpr double by_accuracy[] = {0.7, 1, 1.5};
  return std::clamp(setting.refinement * by_accuracy[static_cast<int>(setting.accuracy)], 0.4, 8.);
}

template <typename Plain>
void exchange_numbers(Archive &archive, const std::string &name, Plain *data, std::size_t count)
{
  std::vector<double> values(count * sizeof(Plain) / sizeof(double));
  std::memcpy(values.data(), data, count * sizeof(Plain));
  archive(name, values);
  if (values.size() * sizeof(double) == count * sizeof(Plain))
    std::memcpy(static_cast<void *>(data), values.data(), count * sizeof(Plain));
}
} // namespace

struct Mooring::Moving
{
  /// In the Setting, and in its bundle.
  std::size_t index, lane;

  /// What the cable's forces at rest lack of those that the equilibrium was found with.
  Ends offsets{};
  double rest_energy = 0;

  /// At the anchor and at the fairlead: the tension, its rate, and its extremes.
  std::array<double, 2> tensions{}, rates{};
  std::array<Interval, 2> ranges{};
};

struct Mooring::StandIn
{
  SixDof place, rates;

  /// The acceleration by all but the lines at the start of the step, and its rate.
  SixDof other{}, other_rate{};

  /// How far the body is expected to be ahead of it at the end of the step.
  SixDof lead{}, lead_rate{};

  /// The mean of that acceleration in the step before.
  SixDof earlier_mean{};

  struct Steps
  {
    double earlier, last, next, usual;
  };

  /// Sets `other` and its rate for one motion in the next step, from how much further and faster
  /// than expected the body has gone in the last.
  void extrapolate(std::size_t k, double missed_way, double missed_rate, const Steps &steps);
};

Mooring::Mooring(const Setting &setting, const Kinematics &start)
    : setting(&setting), fineness(fineness_of(setting))
{
  std::vector<std::vector<const Line *>> groups;
  for (std::size_t index = 0; index < setting.lines.size(); ++index)
    if (!setting.lines[index].segments.empty())
    {
      if (lines.size() % Cables::most == 0)
        groups.emplace_back();
      lines.push_back({index, groups.back().size()});
      groups.back().push_back(&setting.lines[index]);
    }
  bundles.reserve(groups.size());
  for (const std::vector<const Line *> &group : groups)
    bundles.emplace_back(setting, group, fineness);
  if (empty())
    return;

  const Kinematics rest(setting);
  hang(rest);
  for (std::size_t k = 0; k < lines.size(); ++k)
  {
    Moving &own = lines[k];
    const Ends exact =
        HangingLine(setting, own.index)(ends_of(setting.lines[own.index], rest)).forces;
    const Ends rough = forces_of(k);
    own.offsets = {exact[0] - rough[0], exact[1] - rough[1]};
    own.rest_energy = bundle_of(k).energy(own.lane);
    longest = std::min(longest, longest_share / fineness * bundle_of(k).mesh(own.lane).time_scale);
  }
  next_substep = longest;
  rest_forces = line_forces(rest);

  hang(start);
  for (std::size_t k = 0; k < lines.size(); ++k)
    for (const std::size_t end : {0, 1})
    {
      const double tension = lines[k].tensions[end] = norm(forces_of(k)[end]);
      lines[k].ranges[end] = {tension, tension};
    }
  last_forces = line_forces(start);
  for (std::size_t body = 0; body < start.size(); ++body)
    bodies.push_back({start[body].displacement, start[body].rates});
}

Mooring::Mooring(const Mooring &) = default;
Mooring &Mooring::operator=(const Mooring &) = default;
Mooring::~Mooring() = default;

void Mooring::hang(const Kinematics &at)
{
  std::vector<Ends> ends;
  ends.reserve(lines.size());
  for (const Moving &own : lines)
    ends.push_back(ends_of(setting->lines[own.index], at));
  for (std::size_t k = 0; k < bundles.size(); ++k)
    bundles[k].hang(&ends[k * Cables::most]);
}

Ends Mooring::forces_of(std::size_t line) const
{
  const Moving &own = lines[line];
  const Ends &pulls = bundle_of(line).forces(own.lane);
  return {pulls[0] + own.offsets[0], pulls[1] + own.offsets[1]};
}

BodyVector Mooring::line_forces(const Kinematics &at) const
{
  BodyVector forces(at.size());
  for (std::size_t k = 0; k < lines.size(); ++k)
    add_line_forces(setting->lines[lines[k].index], at, forces_of(k), forces);
  return forces;
}

void Mooring::StandIn::extrapolate(std::size_t k, double missed_way, double missed_rate,
                                   const Steps &steps)
{
  // What was not expected tells the mean and the slope of a missing acceleration.
  const auto [earlier, last, next, usual] = steps;
  const double trust = std::min(3 * last / usual, 1.), missed = missed_rate / last;
  const double mean = other[k] + other_rate[k] * last / 2 + trust * missed;
  const double slope =
      other_rate[k] + trust * trust * (6 * missed - 12 * missed_way / (last * last)) / last;

  // The step before tells the bend, unless it or the last was short. The next step gets the
  // straight line that fits that parabola best.
  const double back = (earlier + last) / 2, ahead = (last + next) / 2;
  const double bend = std::pow(std::min({earlier, last, next}) / next, 2) * 2 *
                      (earlier_mean[k] - mean + slope * back) / (back * back);
  earlier_mean[k] = mean;
  other_rate[k] = slope + bend * ahead;
  other[k] = mean + (slope + bend * ahead / 2) * ahead - other_rate[k] * next / 2;
}

std::array<BodyVector, 2> Mooring::catch_up(const Kinematics &at, double step)
{
  const double last = span.length(), horizon = catching_steps * usual_step;
  std::array<BodyVector, 2> result{BodyVector(bodies.size()), BodyVector(bodies.size())};
  for (std::size_t body = 0; body < bodies.size(); ++body)
    for (const std::size_t k : rigid::motions)
    {
      StandIn &own = bodies[body];
      if (!setting->bodies[body].freedoms[k].is_free)
        continue;
      const double lead = at[body].displacement[k] - own.place[k],
                   rate = at[body].rates[k] - own.rates[k];
      if (last > 0)
        own.extrapolate(k, lead - own.lead[k], rate - own.lead_rate[k],
                        {earlier_step, last, step, usual_step});

      const double gain = (6 * lead / horizon + 4 * rate) / horizon;
      const double jerk = -(12 * lead / horizon + 6 * rate) / (horizon * horizon);
      own.lead[k] = lead + step * (rate - step * (gain / 2 + step * jerk / 6));
      own.lead_rate[k] = rate - step * (gain + step * jerk / 2);
      result[0][body][k] = own.other[k] + gain;
      result[1][body][k] = own.other_rate[k] + jerk;
    }
  earlier_step = last;
  return result;
}

void Mooring::feel(double time, double step, const Water &water)
{
  if (!water.sample || (sample_time >= 0 && time - sample_time < std::max(step / 3, longest)))
    return;
  sample_time = time;
  std::vector<Vector3> all;
  for (std::size_t k = 0; k < lines.size(); ++k)
    for (const Vector3 &point : bundle_of(k).points(lines[k].lane))
      all.push_back(point);
  std::vector<WaterSample> samples(all.size());
  water.sample(all, samples.data());
  const WaterSample *next = samples.data();
  for (Cables &bundle : bundles)
    next = bundle.feel(time, next);
}

double Mooring::find_swing_frequency(const Kinematics &at, const Mobility &mobility) const
{
  // A line gives by its stretch, and by the sag of what hangs.
  std::vector<double> sums(at.size());
  for (std::size_t k = 0; k < lines.size(); ++k)
  {
    const Line &line = setting->lines[lines[k].index];
    const LineMesh &mesh = bundle_of(k).mesh(lines[k].lane);
    const double tension = 2 * std::max(lines[k].tensions[1], mesh.least_tension);
    const double weight = std::max(line.weight, 0.);
    const double hanging = std::min(line.length, std::sqrt(2 * mesh.height * tension / weight));
    const double compliance =
        line.length / line.stiffness + weight * weight * std::pow(hanging / tension, 3) / 12;

    const Ends ends = ends_of(line, at);
    const Vector3 way = normalized(ends[1] - ends[0]);
    BodyVector forces(at.size());
    add_line_forces(line, at, {-1 * way, way}, forces);
    const BodyVector gains = mobility(forces);
    for (std::size_t body = 0; body < at.size(); ++body)
      sums[body] += line.spacing * dot(gains[body], forces[body]) / compliance;
  }
  return std::sqrt(std::max(*std::max_element(sums.begin(), sums.end()), 0.));
}

double Mooring::try_lines(double time, double substep, const Kinematics &at)
{
  double worst = 0;
  std::array<Ends, Cables::most> ends{};
  for (std::size_t k = 0; k < lines.size(); ++k)
  {
    ends[lines[k].lane] = ends_of(setting->lines[lines[k].index], at);
    const bool is_complete = lines[k].lane + 1 == Cables::most || k + 1 == lines.size();
    if (is_complete && !bundles[k / Cables::most].try_step(time, ends.data()))
      worst = 4;
  }

  for (std::size_t k = 0; k < lines.size(); ++k)
  {
    const Moving &own = lines[k];
    const double least_tension = bundle_of(k).mesh(own.lane).least_tension;
    if (own.tensions[1] < falling_tension * least_tension)
      worst = std::max(worst, std::pow(0.8 * substep / (falling_share * longest), 2));
    const double allowed =
        tension_tolerance / (fineness * fineness) * std::max(own.ranges[1].end, least_tension);
    const Ends forces = forces_of(k);
    for (const std::size_t end : {0, 1})
    {
      const double error =
          std::abs(norm(forces[end]) - own.tensions[end] - own.rates[end] * substep) / allowed;
      worst = std::isfinite(error) ? std::max(worst, error) : HUGE_VAL;
    }
  }
  return worst;
}

void Mooring::accept_lines(double substep)
{
  for (Cables &bundle : bundles)
    bundle.accept_step();
  for (std::size_t k = 0; k < lines.size(); ++k)
  {
    Moving &own = lines[k];
    const Ends forces = forces_of(k);
    for (const std::size_t end : {0, 1})
    {
      const double tension = norm(forces[end]);
      own.rates[end] = (tension - own.tensions[end]) / substep;
      own.tensions[end] = tension;
      own.ranges[end] = {std::min(own.ranges[end].begin, tension),
                         std::max(own.ranges[end].end, tension)};
    }
  }
}

void Mooring::add_moments(Interval substep, const BodyVector &before, const BodyVector &after)
{
  // Simpson's rule is exact for forces that are linear in a substep.
  for (const double share : {0., 0.5, 1.})
  {
    const double x =
        2 * (substep.begin - span.begin + share * substep.length()) / span.length() - 1;
    const double weight = (share == 0.5 ? 4 : 1) * substep.length() / (6 * span.length());
    const double factors[] = {weight, 3 * x * weight, 2.5 * (3 * x * x - 1) * weight};
    for (std::size_t n = 0; n < 3; ++n)
      for (std::size_t body = 0; body < before.size(); ++body)
        moments[n][body]
            .add(factors[n] * (1 - share), before[body])
            .add(factors[n] * share, after[body]);
  }
}

void Mooring::begin_step(const Kinematics &at, Interval step, const Mobility &mobility,
                         const Water &water)
{
  if (step.end - span.end < least_step * usual_step)
    return;
  usual_step = std::max(step.length(), usual_step / 2);
  feel(water.is_ahead ? step.end : step.begin, step.length(), water);

  // The stand-in goes on from the end of its last step, also across one that the lines sat out.
  step.begin = span.end;
  const auto [other, other_rate] = catch_up(at, step.length());
  span = step;
  is_in_step = true;
  moments.fill(BodyVector(bodies.size()));

  // It is moved by the lines' forces beyond those at rest, which all others balance.
  const auto gain_by = [&](BodyVector forces)
  {
    for (std::size_t body = 0; body < forces.size(); ++body)
      forces[body].add(-1, rest_forces[body]);
    return mobility(forces);
  };
  last_swing_frequency = find_swing_frequency(at, mobility);
  const double most = std::min(longest, most_radians / fineness / last_swing_frequency);
  const double least = std::min(shortest_share * longest, most / 4);
  BodyVector gains = gain_by(last_forces);
  Kinematics moved = at;
  for (double now = step.begin; now < step.end;)
  {
    const double count = std::ceil((step.end - now) / std::clamp(next_substep, least, most) - 1e-6);
    const double time = count > 1 ? now + (step.end - now) / count : step.end, h = time - now;
    const auto other_at = [&, &other = other, &other_rate = other_rate](std::size_t body)
    { return SixDof(other[body]).add(now - step.begin, other_rate[body]).add(1, gains[body]); };
    for (std::size_t body = 0; body < bodies.size(); ++body)
    {
      const Body &own = setting->bodies[body];
      SixDof place = bodies[body].place;
      place.add(h, bodies[body].rates).add(h * h / 2, other_at(body));
      place.add(h * h * h / 6, other_rate[body]);
      for (const std::size_t k : rigid::motions)
        place[k] = own.freedoms[k].is_free ? place[k] : own.freedoms[k].displacement(time);
      moved.set(body, place);
    }

    const double error = try_lines(time, h, moved);
    const bool may_shorten = h > 1.01 * least;
    next_substep = h * std::clamp(0.8 / std::sqrt(error), 0.25, 1.5);
    if (error > 1.5 && may_shorten)
      continue;
    if (error == HUGE_VAL)
      throw RangeError(fmt::format("The lines find no balance at time {:.5g}. Check their "
                                   "Stiffness and Mass, or raise Refinement.",
                                   time));
    accept_lines(h);

    const BodyVector forces = line_forces(moved), next_gains = gain_by(forces);
    for (std::size_t body = 0; body < bodies.size(); ++body)
    {
      const SixDof change = SixDof(next_gains[body]).add(-1, gains[body]);
      bodies[body].place = SixDof(moved[body].displacement).add(h * h / 6, change);
      bodies[body].rates.add(h, other_at(body)).add(h * h / 2, other_rate[body]).add(h / 2, change);
    }
    add_moments({now, time}, last_forces, forces);
    last_forces = forces;
    gains = next_gains;
    now = time;
  }
}

void Mooring::add_forces(double time, const Kinematics &at, ForceSum &forces) const
{
  const double x = is_in_step ? 2 * (time - span.begin) / span.length() - 1 : 1;
  for (std::size_t body = 0; body < bodies.size(); ++body)
  {
    SixDof own = last_forces[body];
    if (is_in_step)
      own = SixDof(moments[0][body])
                .add(x, moments[1][body])
                .add(1.5 * x * x - 0.5, moments[2][body]);
    forces.energy -= dot(rest_forces[body], at[body].displacement);
    forces.add(body, 1, rest_forces[body]);
    forces.add_loss(at, body, 1, own.add(-1, rest_forces[body]));
  }
}

double Mooring::stored_energy(const Kinematics &at) const
{
  double sum = 0;
  for (std::size_t k = 0; k < lines.size(); ++k)
  {
    const Moving &own = lines[k];
    const Line &line = setting->lines[own.index];
    const Ends ends = ends_of(line, at);
    const Vector3 way = ends[1] - Vector3{line.fairlead.x, line.fairlead.y, line.fairlead_height};
    sum +=
        (bundle_of(k).energy(own.lane) - own.rest_energy - dot(own.offsets[1], way)) / line.spacing;
  }
  for (std::size_t body = 0; body < bodies.size(); ++body)
    sum += dot(rest_forces[body], at[body].displacement);
  return sum;
}

void Mooring::report(Connections &connections) const
{
  for (std::size_t k = 0; k < lines.size(); ++k)
  {
    const Moving &own = lines[k];
    connections.lines[own.index] = {forces_of(k)[1], own.tensions[1], own.tensions[0],
                                    own.ranges[1], own.ranges[0]};
  }
}

std::vector<Vector3> Mooring::points(std::size_t line) const
{
  for (std::size_t k = 0; k < lines.size(); ++k)
    if (lines[k].index == line)
      return bundle_of(k).points(lines[k].lane);
  return {};
}

void Mooring::serialize(Archive &archive)
{
  if (empty())
    return;
  for (std::size_t k = 0; k < lines.size(); ++k)
  {
    Moving &own = lines[k];
    const std::string &name = setting->lines[own.index].name;
    if (!bundles[k / Cables::most].serialize(archive, own.lane))
      throw InputError(fmt::format("The checkpoint has {} with other elements than this case has "
                                   "now. Run the case again without --resume.",
                                   name));
    exchange_numbers(archive, name + "/tensions", own.tensions.data(), 2);
    exchange_numbers(archive, name + "/rates", own.rates.data(), 2);
    exchange_numbers(archive, name + "/extremes", own.ranges.data(), 2);
  }
  std::vector<std::array<SixDof, 6>> courses;
  BodyVector means;
  for (const StandIn &own : bodies)
  {
    courses.push_back({own.place, own.rates, own.other, own.other_rate, own.lead, own.lead_rate});
    means.push_back(own.earlier_mean);
  }
  exchange_numbers(archive, "mooring/stand-ins", courses.data(), courses.size());
  if (!archive.restoring() || archive.contains("mooring/earlier step"))
  {
    exchange_numbers(archive, "mooring/earlier means", means.data(), means.size());
    archive("mooring/earlier step", earlier_step);
    archive("mooring/swing frequency", last_swing_frequency);
  }
  for (std::size_t body = 0; body < bodies.size(); ++body)
  {
    const auto &[place, rates, other, other_rate, lead, lead_rate] = courses[body];
    bodies[body] = {place, rates, other, other_rate, lead, lead_rate, means[body]};
  }
  exchange_numbers(archive, "mooring/forces", last_forces.data(), last_forces.size());
  exchange_numbers(archive, "mooring/last step", &span, 1);
  archive("mooring/usual step", usual_step);
  archive("mooring/next substep", next_substep);
  archive("mooring/sample time", sample_time);
}
} // namespace pontoon
