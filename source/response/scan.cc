#include "response/scan.h"

#include "base/constants.h"
#include "base/memory.h"
#include "driver/case_contents.h"
#include "response/errors.h"
#include "response/sea_figures.h"
#include "response/sparse_factors.h"
#include "signals/gauge_positions.h"
#include "waves/dispersion.h"

#include <fmt/core.h>

namespace pontoon::response
{
namespace
{
/// In response.csv and response.1 together.
constexpr double most_values = 2e7;

/// The periods at which the errors are estimated.
constexpr std::size_t most_checked = 50;

/// Of the time, roughly, when the periods are solved, and when the tops are found.
constexpr double periods_share = 0.7, tops_share = 0.8;

void add_once(std::vector<double> &list, double value)
{
  if (std::none_of(list.begin(), list.end(), [&](double own) { return is_same(own, value); }))
    list.push_back(value);
}

std::vector<std::string> notes_on_bodies(const Setting &setting, const Wave &wave, bool is_sea)
{
  std::vector<std::string> notes;
  if (setting.current.flows())
    notes.emplace_back(
        "In a current the periods of the scan are those at which the waves meet the bodies. The "
        "file's own sea has been shifted to such periods.");
  bool has_drag = false;
  for (const Body &body : setting.bodies)
  {
    has_drag = has_drag || body.drag_coefficient > 0;
    if (is_forced(body))
      notes.push_back(fmt::format(
          "{} is held in its forced motions. Their added mass and damping are among the results.",
          body.name));
  }
  if (const double amplitude = wave.scales().amplitude; has_drag)
    notes.push_back(
        is_sea ? "The loss to vortices is that of the file's sea, at all periods."
        : amplitude > 0
            ? fmt::format("The loss to vortices is that of waves with the file's amplitude, {:g}.",
                          amplitude)
            : "The loss to vortices is left out, since it depends on the waves' height. Give the "
              "file a regular wave or a sea.");
  return notes;
}
} // namespace

Scan::Scan(const Case &simulation, std::vector<double> its_periods,
           std::vector<double> its_headings, unsigned int threads)
    : headings(std::move(its_headings)), simulation(simulation), own_setting(simulation.setting()),
      sea(gathered_sea(simulation.wave(), own_setting.dimension)), pending(std::move(its_periods))
{
  const Case::Contents &contents = simulation.contents();
  const Wave &wave = simulation.wave();
  const WaveScales scales = wave.scales();
  Solver::Request request;
  request.threads = threads;
  request.has_bilges = scales.amplitude > 0;
  if (headings.empty())
  {
    headings = {wave.heading().value_or(0) * 180 / pi};
    request.heading_key = "Wave/Heading";
  }
  open_left_end();
  gauges = GaugePositions(simulation.value("Gauges/Positions"))
               .resolve({own_setting, wave, *contents.model, contents.plan});
  readings.resize(headings.size());
  if (n_values() > most_values)
    throw InputError(fmt::format("--periods: The results would have about {:.2g} values, and the "
                                 "limit is {:g}. Take fewer periods, headings or gauges.",
                                 n_values(), most_values));

  std::sort(pending.begin(), pending.end());
  for (const double period : pending)
    frequencies.push_back(2 * pi / period);
  for (const double heading : headings)
    request.headings.push_back(heading * pi / 180);
  request.frequencies = {frequencies.back(), frequencies.front()};
  if (!sea.empty())
    request.frequencies = {
        std::min(request.frequencies.begin, sea.front().frequency),
        std::max(request.frequencies.end, linear_frequency(2 * pi / scales.shortest_length,
                                                           scales.depth, own_setting.gravity))};
  for (const Harmonic &harmonic : sea)
  {
    add_once(frequencies, harmonic.frequency);
    add_once(request.headings, harmonic.heading);
  }

  fine.emplace(simulation, own_setting, request, gauges, scales.amplitude);
  for (const std::vector<std::string> &notes :
       {fine->solver().notes, notes_on_bodies(own_setting, wave, !sea.empty())})
    summary.notes.insert(summary.notes.end(), notes.begin(), notes.end());
  require_memory(bytes(), smaller_scan);
}

void Scan::open_left_end()
{
  Basin &basin = own_setting.basin;
  if (basin.left_end == End::open || basin.sides == End::open ||
      std::count(headings.begin(), headings.end(), 0) == 0)
    return;
  basin.left_end = End::open;
  summary.notes.emplace_back(
      "The left end is a wall in the file, and is open here to let the waves in.");
}

double Scan::n_values() const
{
  // A body has some seven columns for each motion.
  const double motions =
      own_setting.bodies.size() * rigid::motions_in(own_setting.dimension).size();
  const double columns = 2 + 7 * motions + own_setting.lines.size() + own_setting.fenders.size() +
                         7 * own_setting.joints.size() + gauges.size();
  return (pending.size() + periods.size()) * (headings.size() * columns + motions * motions);
}

double Scan::bytes() const
{
  // A body has about as many ports for its bilges as for its motions.
  const double n_bodies = own_setting.bodies.size();
  const double cases = 2 * n_bodies * rigid::motions_in(own_setting.dimension).size() +
                       samples().request.headings.size();
  const double kept =
      cases * (cases + gauges.size()) * sizeof(Complex) + samples().solver().drift_bytes(cases);
  return samples().solver().bytes + frequencies.size() * kept + n_values() * sizeof(Reading);
}

Samples &Scan::coarse_samples()
{
  Solver::Request request = samples().request;
  request.refinement = 1 / coarsening;
  return coarse ? *coarse
                : coarse.emplace(simulation, own_setting, request, gauges,
                                 simulation.wave().scales().amplitude);
}

void Scan::solve(const Progress &progress, const Hold &hold)
{
  double count = 0;
  samples().solve(frequencies,
                  [&](double frequency)
                  {
                    add_period(frequency, hold);
                    progress(periods_share * ++count / frequencies.size());
                  });
  if (!sea.empty())
    add_sea(hold);

  std::vector<Resonance> found =
      find_resonances(*this, simulation.wave(), [&] { progress(periods_share); });
  {
    const auto lock = hold();
    resonances = std::move(found);
  }
  if (simulation.contents().checks_resolution)
    add_errors(progress, hold);
}

void Scan::add_period(double frequency, const Hold &hold)
{
  if (pending.empty() || !is_same(2 * pi / pending.back(), frequency))
    return;
  std::vector<std::vector<Reading>> rows;
  for (std::size_t heading = 0; heading < headings.size(); ++heading)
    rows.push_back(samples().read(samples().at(frequency), heading));

  const auto lock = hold();
  summary.set("unknowns", samples().solver().unknowns);

  // Two periods may differ by round-off alone.
  while (!pending.empty() && is_same(2 * pi / pending.back(), frequency))
  {
    periods.push_front(pending.back());
    pending.pop_back();
    for (std::size_t heading = 0; heading < headings.size(); ++heading)
      readings[heading].push_front(rows[heading]);
  }
}

void Scan::add_sea(const Hold &hold)
{
  sea = resolve_sea(samples(), simulation.wave(), sea);
  Summary figures = summary;
  auto rows = readings;
  for (std::size_t heading = 0; heading < headings.size() && samples().has_sea_losses(); ++heading)
    for (std::size_t period = 0; period < periods.size(); ++period)
      rows[heading][period] = samples().read(samples().at(2 * pi / periods[period]), heading);
  add_sea_figures(samples(), sea, figures);

  const auto lock = hold();
  summary = std::move(figures);
  readings = std::move(rows);
}

void Scan::add_errors(const Progress &progress, const Hold &hold)
try
{
  std::vector<std::size_t> checked;
  std::vector<double> own;
  for (std::size_t period = 0; period < periods.size();
       period += 1 + periods.size() / (most_checked + 1))
  {
    checked.push_back(period);
    own.push_back(2 * pi / periods[period]);
  }
  const bool has_sea_losses = samples().has_sea_losses();
  for (const Harmonic &harmonic : has_sea_losses ? sea : std::vector<Harmonic>())
    add_once(own, harmonic.frequency);

  double count = 0;
  Samples &other = coarse_samples();
  other.solve(own, [&](double) { progress(tops_share + (1 - tops_share) * count++ / own.size()); });
  if (has_sea_losses)
    other.put_in(sea);
  auto found = estimate_errors(*this, other, checked);
  const auto lock = hold();
  errors = std::move(found);
}
catch (const InputError &error)
{
  const auto lock = hold();
  summary.notes.push_back(fmt::format(
      "The errors are not estimated, since a coarser mesh is refused: {}", error.what()));
}
} // namespace pontoon::response
