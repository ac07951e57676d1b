#include <pontoon/base/errors.h>

#include "base/constants.h"
#include "parameters/remarks.h"
#include "waves/entering/entering_wave.h"
#include "waves/gauge_signal.h"
#include "waves/inlet.h"
#include "waves/zones.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// A gauge's record, as the level of the wave that enters at x = 0. Nothing here depends on the
/// run's end time, so that a run may be extended.
class Record : public Wave, public Measured, public Remarking
{
public:
  void declare(Parameters &parameters) override
  {
    parameters.add("Wave/File", file, "A table of time and the level that enters at x = 0.");
    parameters.add(request.value.key, request.value.choice,
                   "The table's column of levels: a name in its header, or a number from 1. By "
                   "default the one named 'level' or 'eta', or else the second.");
    parameters.add(request.x.key, request.x.choice,
                   "The table's column of times. By default the one named 'time', or else the "
                   "first.");
    parameters.add("Wave/Start time", start_time,
                   "The time in the record that becomes the run's time 0; by default its first.");
    parameters.add("Wave/End time", end_time,
                   "The time in the record after which nothing more enters; by default its last.");
    parameters.add("Wave/Offset", offset,
                   "The record's reading in still water, which is subtracted from it.");
    parameters.add("Wave/Shortest period", shortest_period,
                   "Shorter waves in the record are left out as noise; by default found from its "
                   "spectrum.",
                   Range::positive());
  }

  void prepare(const Setting &setting) override
  {
    inlet = Inlet(setting);
    if (file.empty())
      throw InputError("Wave/File", "It is not set. Name a table of time and level.");
    request.is_metric = is_metric(setting.gravity);
    Table table = read_table(file, request, "Wave/File");
    remarks.add_table("Wave/File", table);

    const Interval window = choose_window(table.x);
    for (double &level : table.values)
      level -= offset;
    measure_height(table, window);
    decompose({std::move(table.x), std::move(table.values), window});
  }

  WaveScales scales() const override { return measured; }
  std::vector<Harmonic> harmonics() const override { return components; }

  double level_at_inlet(double time) const override { return (*sum)(time); }

  /// The sum of the harmonics would repeat, so it is switched off once the record has entered.
  double ramp(double time) const override
  {
    return 1 - smooth_start(time - fade.begin, fade.length());
  }

private:
  static constexpr std::size_t most_components = 8000;

  Interval choose_window(const std::vector<double> &times) const
  {
    const Interval window{start_time.value_or(times.front()),
                          std::min(end_time.value_or(times.back()), times.back())};
    const auto first = std::lower_bound(times.begin(), times.end(), window.begin);
    const bool is_early = window.begin < times.front() - 2 * (times[1] - times[0]);
    if (is_early || times.end() - first < 2 || first[1] > window.end)
      throw InputError(is_early || window.begin >= times.back() || !end_time ? "Wave/Start time"
                                                                             : "Wave/End time",
                       fmt::format("The record runs from {:g} to {:g}, and the part from {:g} to "
                                   "{:g} is asked for. Give times on the record's own clock that "
                                   "enclose two rows or more.",
                                   times.front(), times.back(), window.begin,
                                   end_time.value_or(times.back())));
    return window;
  }

  void measure_height(const Table &table, Interval window)
  {
    Interval range{HUGE_VAL, -HUGE_VAL};
    for (std::size_t row = 0; row < table.x.size(); ++row)
      if (window.contains(table.x[row]))
        range = {std::min(range.begin, table.values[row]), std::max(range.end, table.values[row])};
    measured.amplitude = std::max(range.end, -range.begin);
    measured.depth = inlet.depth;

    const std::string levels =
        fmt::format("The levels lie between {:g} and {:g}", range.begin, range.end);
    if (range.length() == 0)
      throw InputError("Wave/File",
                       levels + ": there is no wave. Check Wave/Column and the times.");
    if (range.length() < measured.amplitude / 2)
      throw InputError("Wave/Offset",
                       levels + ", and never near still water. Set this to the gauge's reading in "
                                "still water.");
    if (measured.amplitude > inlet.depth)
      throw InputError("Wave/File", fmt::format("{}, which exceeds the depth, {:g}. Check the "
                                                "record's unit, Wave/Column and Wave/Offset.",
                                                levels, inlet.depth));
  }

  void decompose(const GaugeSignal &signal)
  {
    // Noise may hold a thousandth of the energy, so the bulk of the spectrum bounds each quantile.
    const std::vector<Harmonic> survey = signal.harmonics(2 * signal.duration());
    const double bulk = energy_quantile(survey, 0.9);
    const double cutoff = shortest_period ? 2 * pi / *shortest_period
                                          : std::min(energy_quantile(survey, 0.999999), 4 * bulk);
    const double highest = std::min({energy_quantile(survey, 0.998), 2.5 * bulk, cutoff});
    inlet.check_frequency(highest, shortest_period ? "Wave/Shortest period" : "Wave/File");
    measured.shortest_length = inlet.wavelength(highest);
    measured.longest_length = inlet.wavelength(std::min(energy_quantile(survey, 0.1), highest));

    // The zone holds what is about to enter, so stillness has to follow for as long as the slowest
    // waves take to cross it.
    const double crossing = zone_length(measured) / inlet.group_velocity(highest);
    const double end = signal.duration() + signal.taper();
    fade = {end, end + signal.taper()};
    keep_components(signal.harmonics(fade.end + 2 * crossing), cutoff);
    sum.emplace(components);
  }

  void keep_components(const std::vector<Harmonic> &all, double cutoff)
  {
    double energy = 0, kept_energy = 0;
    for (const Harmonic &harmonic : all)
    {
      energy += harmonic.amplitude * harmonic.amplitude;
      if (harmonic.frequency > cutoff && !components.empty())
        continue;
      kept_energy += harmonic.amplitude * harmonic.amplitude;
      components.push_back(harmonic);
    }
    if (components.size() > most_components)
      throw InputError(
          "Wave/File",
          fmt::format("The record needs {} harmonics, and the limit is {}. Take a part "
                      "of it with Wave/Start time and Wave/End time, or raise "
                      "Wave/Shortest period from {:.3g}.",
                      components.size(), most_components, 2 * pi / cutoff));
    if (kept_energy < 0.99 * energy && !shortest_period)
      remarks.warnings.push_back(
          {"Wave/File",
           fmt::format("Periods below {:.3g}, with {:.1f}% of the record's energy, are "
                       "left out as noise. Wave/Shortest period moves that bound.",
                       2 * pi / cutoff, 100 * (1 - kept_energy / energy))});
  }

  std::filesystem::path file;
  TableRequest request{{"Wave/Time column", {}, {"time", "t"}, true},
                       {"Wave/Column", {}, {"level", "eta", "elevation"}}};
  std::optional<double> start_time;
  std::optional<double> end_time;
  double offset = 0;
  std::optional<double> shortest_period;

  Inlet inlet;
  WaveScales measured;
  std::vector<Harmonic> components;
  std::optional<HarmonicSum> sum;
  Interval fade;
};
} // namespace

PONTOON_REGISTER(Record, "record", "A measured level that enters through the open left end.");
} // namespace pontoon
