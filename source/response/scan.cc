#include "response/scan.h"

#include "base/constants.h"
#include "driver/case_contents.h"
#include "models/potential/potential_model.h"
#include "observers/gauge_positions.h"
#include "waves/dispersion.h"
#include "waves/entering/entering_wave.h"
#include "waves/entering/plane_wave.h"

#include <fmt/core.h>

#include <unistd.h>

#include <map>

namespace pontoon::response
{
namespace
{
/// A sea's energy is shared out to this many frequencies in a section and in a basin, and to
/// headings this far apart. That changes the significant values of a damped body by under 1%.
constexpr std::array<int, 2> sea_frequencies{200, 48};
constexpr double heading_step = 15 * pi / 180;

/// Of the factors and the basis, measured on barges in open water.
constexpr std::array<double, 2> bytes_per_unknown{5e3, 6e3};

/// Adds a value unless the list has it, and returns its place.
std::size_t place_in(std::vector<double> &list, double value)
{
  const auto found = std::find_if(
      list.begin(), list.end(),
      [&](double own) { return std::abs(own - value) <= 1e-12 * (1 + std::abs(value)); });
  return found != list.end() ? found - list.begin() : (list.push_back(value), list.size() - 1);
}
} // namespace

Scan::Scan(const Case &simulation, std::vector<double> its_periods,
           std::vector<double> its_headings)
    : periods(std::move(its_periods)), headings(std::move(its_headings)), simulation(simulation),
      setting(simulation.setting()), heading_key(headings.empty() ? "Wave/Heading" : "--headings")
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

  std::sort(periods.begin(), periods.end());
  for (const double period : periods)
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
    place_in(frequencies, harmonic.frequency);
    place_in(directions, harmonic.heading);
  }
  std::sort(frequencies.begin(), frequencies.end());
  for (const double direction : directions)
    PlaneWave::Approach(setting, direction, heading_key);

  check_size();
  water.emplace(setting, resolved,
                dynamic_cast<const potential::PotentialModel &>(*contents.model).overrides,
                [&](const std::string &kind, const std::string &name) -> Plugin &
                { return contents.plugin(kind, name); });
  summary.notes.insert(summary.notes.end(), water->notes.begin(), water->notes.end());
  check_size();
}

void Scan::check_size() const
{
  for (const double period : {periods.front(), periods.back()})
    if (const double depths =
            2 * pi / linear_wavenumber(2 * pi / period, setting.depth_scale, setting.gravity) /
            setting.depth_scale;
        !(depths > 1e-3 && depths < 1e5))
      throw InputError(fmt::format("--periods: {:g} gives waves outside the range of 1e-3 to 1e5 "
                                   "depths in length. Check its unit, and Gravity.",
                                   period));

  const double memory = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  if (const double bytes =
          water ? water->estimated_unknowns * bytes_per_unknown[setting.dimension - 2] : 0;
      bytes > memory)
    throw InputError(
        fmt::format("--periods: The shortest period needs about {:.2g} unknowns and {:.0f} GB, and "
                    "this machine has {:.0f}. Leave out the shortest, draw the basin's edges "
                    "closer to the bodies, or set Accuracy = draft.",
                    water->estimated_unknowns, bytes / 1e9, memory / 1e9));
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

void Scan::solve(const std::function<void(double)> &progress)
{
  water.value().mesh();
  const Hydrodynamics hydrodynamics(water.value(), frequencies, directions, heading_key, gauges,
                                    progress);
  const Floating floating(setting, hydrodynamics);
  summary.set("unknowns", hydrodynamics.n_unknowns);
  const auto component = [&](double frequency, double direction,
                             double amplitude) -> Floating::Component
  {
    return {&hydrodynamics.at[place_in(frequencies, frequency)],
            static_cast<Eigen::Index>(place_in(directions, direction)), amplitude};
  };

  std::optional<Eigen::VectorXd> sea_resistances;
  if (!sea.empty())
  {
    std::vector<Floating::Component> components;
    for (const Harmonic &harmonic : sea)
      components.push_back(component(harmonic.frequency, harmonic.heading, harmonic.amplitude));
    add_sea(hydrodynamics, floating, components,
            sea_resistances.emplace(floating.linearize(components)));
  }

  const double amplitude = simulation.wave().scales().amplitude;
  if (!hydrodynamics.bilges.empty())
    summary.notes.push_back(
        !sea.empty() ? "The loss to vortices is that of the file's sea, at all periods."
        : amplitude > 0
            ? fmt::format("The loss to vortices is that of waves with the file's amplitude, {:g}.",
                          amplitude)
            : "The loss to vortices is left out, since it depends on the waves' height. Give the "
              "file a regular wave or a sea.");

  std::vector<const Hydrodynamics::AtFrequency *> asked;
  for (const double heading : headings)
  {
    readings.emplace_back();
    asked.clear();
    for (const double period : periods)
    {
      const Floating::Component wave = component(2 * pi / period, heading * pi / 180, amplitude);
      const Floating::State state =
          floating(wave, sea_resistances ? *sea_resistances : floating.linearize({wave}));
      if (!state.cases.allFinite())
        throw RangeError(fmt::format(
            "The bodies' motion has no bound at the period {:g}. Give them a damper.", period));
      readings.back().push_back(
          readings_of(setting, hydrodynamics, wave, heading * pi / 180, state));
      asked.insert(asked.begin(), wave.at);
    }
  }
  if (!setting.bodies.empty())
    wamit.emplace(setting, hydrodynamics, floating, asked, headings);
}

void Scan::add_sea(const Hydrodynamics &hydrodynamics, const Floating &floating,
                   const std::vector<Floating::Component> &components,
                   const Eigen::VectorXd &resistances)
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
  summary.set("sea.incident_height", std::sqrt(8 * squares), "m");
  for (std::size_t i = 0; i < each.size(); ++i)
  {
    const Reading &reading = each[i];
    const std::map<std::string, std::string> times_length{{"", "m"},        {"rad/m", "rad"},
                                                          {"N", "N m"},     {"N/m", "N"},
                                                          {"N/m^2", "N/m"}, {"N/m^3", "N/m^2"}};
    if (reading.sea_key.empty())
      continue;
    const std::string &unit = times_length.at(reading.unit);
    if (reading.kind == Reading::Kind::mean)
      summary.set(reading.sea_key, sums[i], times_length.at(unit));
    else if (reading.group == "waves")
      summary.set(reading.sea_key, std::sqrt(sums[i] / squares));
    else
      summary.set(reading.sea_key, std::sqrt((reading.group == "gauges" ? 8 : 2) * sums[i]), unit);
  }
  if (!setting.lines.empty())
    summary.notes.emplace_back("The sea's figures leave out the slow drift of a moored body, which "
                               "often sets the lines' greatest tension. A run in time has it.");
}
} // namespace pontoon::response
