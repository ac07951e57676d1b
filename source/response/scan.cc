#include "response/scan.h"

#include "base/constants.h"
#include "base/memory.h"
#include "driver/case_contents.h"
#include "models/potential/potential_model.h"
#include "response/sparse_factors.h"
#include "signals/gauge_positions.h"
#include "waves/dispersion.h"
#include "waves/entering/entering_wave.h"
#include "waves/entering/plane_wave.h"

#include <fmt/core.h>

#include <map>

namespace pontoon::response
{
namespace
{
/// A sea's energy is shared out to this many frequencies in a section and in a basin, and to
/// headings this far apart. That changes the significant values of a damped body by under 1%.
constexpr std::array<int, 2> sea_frequencies{200, 48};
constexpr double heading_step = 15 * pi / 180;

/// Of the factors and the basis, measured on barges in open water. In a section Eigen fills a third
/// of that, but crashes if it cannot have it all.
constexpr std::array<double, 2> bytes_per_unknown{11e3, 6e3};

/// In response.csv and response.1 together.
constexpr double most_values = 2e7;

bool is_same(double one, double other)
{
  return std::abs(one - other) <= 1e-12 * std::max(std::abs(one), std::abs(other)) + 1e-15;
}

/// Or the list's size.
std::size_t place_in(const std::vector<double> &list, double value)
{
  return std::find_if(list.begin(), list.end(), [&](double own) { return is_same(own, value); }) -
         list.begin();
}

void add_once(std::vector<double> &list, double value)
{
  if (place_in(list, value) == list.size())
    list.push_back(value);
}
} // namespace

Scan::Scan(const Case &simulation, std::vector<double> its_periods,
           std::vector<double> its_headings)
    : headings(std::move(its_headings)), simulation(simulation), setting(simulation.setting()),
      heading_key(headings.empty() ? "Wave/Heading" : "--headings"), pending(std::move(its_periods))
{
  const Case::Contents &contents = simulation.contents();
  const Wave &wave = simulation.wave();
  if (headings.empty())
    headings = {wave.heading().value_or(0) * 180 / pi};
  if (setting.basin.left_end == End::wall && setting.basin.sides == End::wall &&
      std::count(headings.begin(), headings.end(), 0) > 0)
  {
    setting.basin.left_end = End::open;
    summary.notes.emplace_back(
        "The left end is a wall in the file, and is open here to let the waves in.");
  }
  for (const Body &body : setting.bodies)
    if (is_forced(body))
      summary.notes.push_back(fmt::format(
          "{} is held in its forced motions. Their added mass and damping are among the results.",
          body.name));
  gauges = GaugePositions(simulation.value("Gauges/Positions"))
               .resolve({setting, wave, *contents.model, contents.plan});

  std::sort(pending.begin(), pending.end());
  check_periods();
  readings.resize(headings.size());
  for (const double period : pending)
    frequencies.push_back(2 * pi / period);
  for (const double heading : headings)
    directions.push_back(heading * pi / 180);
  Interval resolved{frequencies.back(), frequencies.front()};

  const WaveScales scales = wave.scales();
  if (!scales.period && !is_long_record(wave) && wave.harmonics().size() > 1)
  {
    gather_sea();
    resolved = {std::min(resolved.begin, sea.front().frequency),
                std::max(resolved.end, linear_frequency(2 * pi / scales.shortest_length,
                                                        scales.depth, setting.gravity))};
  }
  for (const Harmonic &harmonic : sea)
  {
    add_once(frequencies, harmonic.frequency);
    add_once(directions, harmonic.heading);
  }
  std::sort(frequencies.begin(), frequencies.end());
  for (const double direction : directions)
    PlaneWave::Approach(setting, direction, heading_key);

  for (const Body &body : setting.bodies)
    if (body.hulls.front().surface || setting.basin.is_open_sea || setting.basin.is_bottomless)
      throw InputError(body.hulls.front().surface ? body.name + "/Hull file" : "Basin/Depth",
                       "`response` needs a basin with a Length, a Width and a finite Depth, and "
                       "hulls that are given by their keys.");
  water.emplace(setting, resolved,
                dynamic_cast<const potential::PotentialModel &>(*contents.model).overrides,
                [&](const std::string &kind, const std::string &name) -> Plugin &
                { return contents.plugin(kind, name); });
  summary.notes.insert(summary.notes.end(), water->notes.begin(), water->notes.end());
  check_size();
}

void Scan::check_periods() const
{
  for (const double period : {pending.front(), pending.back()})
    if (const double depths =
            2 * pi / linear_wavenumber(2 * pi / period, setting.depth_scale, setting.gravity) /
            setting.depth_scale;
        !(depths > 1e-3 && depths < 2e5))
      throw InputError(fmt::format("--periods: {:g} gives waves outside the range of 1e-3 to 2e5 "
                                   "depths in length. Check its unit, and Gravity.",
                                   period));
}

void Scan::check_size() const
{
  // A body has some seven columns for each motion, and as many ports again for its bilges.
  const double n_bodies = setting.bodies.size();
  const double motions = n_bodies * rigid::motions_in(setting.dimension).size();
  const double columns = 2 + 7 * motions + setting.lines.size() + setting.fenders.size() +
                         7 * setting.joints.size() + gauges.size();
  const double values = pending.size() * (headings.size() * columns + motions * motions);
  if (values > most_values)
    throw InputError(fmt::format("--periods: The results would have about {:.2g} values, and the "
                                 "limit is {:g}. Take fewer periods, headings or gauges.",
                                 values, most_values));

  const double cases = 2 * motions + directions.size();
  const double kept = cases * (cases * (1 + 2 * n_bodies) + gauges.size()) * sizeof(Complex);
  require_memory(water.value().estimated_unknowns * bytes_per_unknown[setting.dimension - 2] +
                     frequencies.size() * kept + values * sizeof(Reading),
                 smaller_scan);
}

void Scan::gather_sea()
{
  const std::vector<Harmonic> harmonics = simulation.wave().harmonics();
  const auto [lowest, highest] = std::minmax_element(harmonics.begin(), harmonics.end(),
                                                     [](const Harmonic &a, const Harmonic &b)
                                                     { return a.frequency < b.frequency; });
  const double step =
      (highest->frequency - lowest->frequency) / (sea_frequencies[setting.dimension - 2] - 1);
  const double mean = simulation.wave().heading().value_or(0);

  std::map<std::pair<long, long>, double> squares;
  for (const Harmonic &harmonic : harmonics)
  {
    const double place = (harmonic.frequency - lowest->frequency) / step,
                 share = place - std::floor(place);
    const long aside = std::lround((harmonic.heading - mean) / heading_step);
    for (const long next : {0, 1})
      squares[{std::lround(std::floor(place)) + next, aside}] +=
          (next == 1 ? share : 1 - share) * harmonic.amplitude * harmonic.amplitude;
  }
  for (const auto &[bin, square] : squares)
    if (const double frequency = lowest->frequency + bin.first * step; square > 0 && frequency > 0)
      sea.push_back({std::sqrt(square), frequency, 0, mean + bin.second * heading_step});
}

void Scan::solve(const std::function<void(double)> &progress, const Hold &hold)
{
  water.value().mesh();
  std::optional<Floating> floating;
  const auto on_solved = [&](const Hydrodynamics &so_far)
  {
    if (!floating)
    {
      floating.emplace(setting, so_far);
      const double amplitude = simulation.wave().scales().amplitude;
      const auto lock = hold();
      summary.set("unknowns", so_far.n_unknowns);
      if (!so_far.bilges.empty())
        summary.notes.push_back(
            amplitude > 0
                ? fmt::format(
                      "The loss to vortices is that of waves with the file's amplitude, {:g}.",
                      amplitude)
                : "The loss to vortices is left out, since it depends on the waves' height. Give "
                  "the "
                  "file a regular wave or a sea.");
    }
    add_period(so_far, *floating, hold);
    progress(1. * so_far.at.size() / frequencies.size());
  };
  const Hydrodynamics hydrodynamics(water.value(), frequencies, directions, heading_key, gauges,
                                    on_solved);
  if (!sea.empty())
    add_sea(hydrodynamics, floating.value(), hold);
}

Floating::Component Scan::component(const Hydrodynamics &hydrodynamics, double frequency,
                                    double direction, double amplitude) const
{
  return {&hydrodynamics.at[place_in(frequencies, frequency)],
          static_cast<Eigen::Index>(place_in(directions, direction)), amplitude};
}

std::vector<Reading> Scan::read(const Hydrodynamics &hydrodynamics, const Floating &floating,
                                double period, double heading,
                                const std::optional<Eigen::VectorXd> &resistances) const
{
  const Floating::Component wave = component(hydrodynamics, 2 * pi / period, heading * pi / 180,
                                             simulation.wave().scales().amplitude);
  const Floating::State state =
      floating(wave, resistances ? *resistances : floating.linearize({wave}));
  if (!state.cases.allFinite())
    throw RangeError(fmt::format(
        "The bodies' motion has no bound at the period {:g}. Give them a damper.", period));
  return readings_of(setting, hydrodynamics, wave, heading * pi / 180, state);
}

void Scan::add_period(const Hydrodynamics &hydrodynamics, const Floating &floating,
                      const Hold &hold)
{
  if (pending.empty() || 2 * pi / pending.back() != hydrodynamics.at.back().frequency)
    return;
  std::vector<std::vector<Reading>> rows;
  rows.reserve(headings.size());
  for (const double heading : headings)
    rows.push_back(read(hydrodynamics, floating, pending.back(), heading, {}));

  const auto lock = hold();
  periods.push_front(pending.back());
  pending.pop_back();
  for (std::size_t heading = 0; heading < headings.size(); ++heading)
    readings[heading].push_front(std::move(rows[heading]));
  if (!setting.bodies.empty())
    (wamit ? *wamit : wamit.emplace()).add(setting, hydrodynamics, floating, headings);
}

void Scan::add_sea(const Hydrodynamics &hydrodynamics, const Floating &floating, const Hold &hold)
{
  std::vector<Floating::Component> components;
  components.reserve(sea.size());
  for (const Harmonic &harmonic : sea)
    components.push_back(
        component(hydrodynamics, harmonic.frequency, harmonic.heading, harmonic.amplitude));
  const Eigen::VectorXd resistances = floating.linearize(components);

  Summary figures = summary;
  auto rows = readings;
  if (!hydrodynamics.bilges.empty())
  {
    figures.notes.back() = "The loss to vortices is that of the file's sea, at all periods.";
    for (std::size_t heading = 0; heading < headings.size(); ++heading)
      for (std::size_t period = 0; period < periods.size(); ++period)
        rows[heading][period] =
            read(hydrodynamics, floating, periods[period], headings[heading], resistances);
  }
  add_significant_values(hydrodynamics, floating, components, resistances, figures);

  const auto lock = hold();
  summary = std::move(figures);
  readings = std::move(rows);
}

void Scan::add_significant_values(const Hydrodynamics &hydrodynamics, const Floating &floating,
                                  const std::vector<Floating::Component> &components,
                                  const Eigen::VectorXd &resistances, Summary &figures) const
{
  std::vector<Reading> each;
  std::vector<double> sums;
  double squares = 0;
  for (const Floating::Component &wave : components)
  {
    each = readings_of(setting, hydrodynamics, wave, directions[wave.heading],
                       floating(wave, resistances));
    sums.resize(each.size());
    squares += wave.amplitude * wave.amplitude;
    for (std::size_t i = 0; i < each.size(); ++i)
      sums[i] +=
          wave.amplitude * wave.amplitude *
          (each[i].kind == Reading::Kind::mean ? each[i].value.real() : std::norm(each[i].value));
  }

  // A significant amplitude is two standard deviations, and a height four.
  figures.set("sea.incident_height", std::sqrt(8 * squares), "m");
  for (std::size_t i = 0; i < each.size(); ++i)
  {
    const Reading &reading = each[i];
    const std::map<std::string, std::string> times_length{
        {"", "m"},        {"rad/m", "rad"},   {"N", "N m"},     {"N/m", "N"},
        {"N/m^2", "N/m"}, {"N/m^3", "N/m^2"}, {"W/m^2", "W/m"}, {"W/m", "W"}};
    if (reading.sea_name.empty())
      continue;
    const std::string &unit = times_length.at(reading.unit);
    const auto set = [&](double value, const std::string &its_unit)
    { figures.set(Figure::named(reading.sea_name, its_unit, reading.meaning), value); };
    if (reading.kind == Reading::Kind::mean)
      set(sums[i], times_length.at(unit));
    else if (reading.meaning.quantity == Observable::ratio)
      set(std::sqrt(sums[i] / squares), "");
    else
      set(std::sqrt((reading.meaning.quantity == Observable::level ? 8 : 2) * sums[i]), unit);
  }
  if (!setting.lines.empty())
    figures.notes.emplace_back("The sea's figures leave out the slow drift of a moored body, which "
                               "often sets the lines' greatest tension. A run in time has it.");
}
} // namespace pontoon::response
