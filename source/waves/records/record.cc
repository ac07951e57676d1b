#include <pontoon/base/errors.h>

#include "base/constants.h"
#include "base/limits.h"
#include "input/parameters/remarks.h"
#include "waves/entering/entering_wave.h"
#include "waves/records/band.h"
#include "waves/records/tide.h"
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
                   "The table's column of times. By default the one named 'time', or that of dates "
                   "and times, or else the first.");
    parameters.add(request.start.key, request.start.text,
                   "The time in the record that becomes the run's time 0; by default its first. A "
                   "number, a date and time, or a time of day.");
    parameters.add(request.end.key, request.end.text,
                   "The time in the record after which nothing more enters; by default its last.");
    parameters.add_choice(
        "Wave/Tide", tide, {"keep", "remove"},
        "Whether the record's tide enters, or is taken out together with its mean.");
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
    request.length_unit = length_unit(setting.gravity);
    Table table = read_table(file, request, "Wave/File");
    remarks.add_table("Wave/File", table);

    const Interval window{table.start, table.end};
    find_still_water(table, window);
    const auto row_from = [&](double time)
    { return std::lower_bound(table.x.begin(), table.x.end(), time) - table.x.begin(); };
    const std::vector<double> levels(table.values.begin() + row_from(window.begin),
                                     table.values.begin() +
                                         row_from(std::nextafter(window.end, HUGE_VAL)));
    measure_height(levels);

    const GaugeSignal signal(std::move(table.x), std::move(table.values), window);
    check_length(signal.duration(), signal);
    const Band band(signal, measured.amplitude, inlet,
                    shortest_period ? std::optional(2 * pi / *shortest_period) : std::nullopt);
    check_offset(levels, band.bulk * signal.taper() < 1);
    decompose(signal, band);
  }

  std::string caveat(const std::string &model) const override
  {
    // A high long wave has such frequencies bound to it, and those do enter.
    const double bound = 0.7 * measured.amplitude / inlet.depth;
    if (model != "sgn" || beyond_serre < (noticeable_share + bound * bound) * measured.amplitude)
      return {};
    return fmt::format(
        "The record has waves up to {:.2g} high with periods below {:.3g}, which SGN "
        "does not have in this depth. Use Model = pot for them.",
        2 * beyond_serre, 2 * pi / serre_frequency());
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
  enum class Tide
  {
    keep,
    remove
  };

  /// Of the amplitude: a warning is given if more is left out.
  static constexpr double noticeable_share = 0.01;

  double serre_frequency() const { return std::sqrt(3 * inlet.gravity / inlet.depth); }

  void find_still_water(Table &table, Interval window)
  {
    if (tide == Tide::keep)
    {
      for (double &level : table.values)
        level -= offset;
      return;
    }
    if (!request.length_unit)
      throw InputError("Wave/Tide", "A tide is known by its periods in seconds, but Gravity shows "
                                    "that the case has another unit of time. Set Tide = keep.");
    const Interval range = remove_tide(table.x, table.values, window);
    remarks.ignored.push_back({"Wave/Offset", "the mean is taken out with the tide"});
    remarks.tables.push_back({"Wave/Tide", fmt::format("a tide from {:.7g} to {:.7g} is taken out",
                                                       range.begin, range.end)});
  }

  std::string offset_cure(double level) const
  {
    return fmt::format("Set Wave/Offset to the gauge's reading in still water, perhaps {:.7g}, or "
                       "Wave/Tide = remove.",
                       offset + level);
  }

  void measure_height(const std::vector<double> &levels)
  {
    const auto [least, most] = std::minmax_element(levels.begin(), levels.end());
    measured.amplitude = std::max(*most, -*least);
    measured.depth = inlet.depth;

    const std::string range =
        fmt::format("The levels lie between {:.7g} and {:.7g}", *least, *most);
    if (*most - *least < 1e-12 * inlet.depth)
      throw InputError("Wave/File", range + ": there is no wave. Check Wave/Column and the times.");
    if (*most - *least < measured.amplitude / 2)
      throw InputError("Wave/Offset",
                       range + ", and never near still water. " + offset_cure(levels[0]));
    if (measured.amplitude > inlet.depth)
      throw InputError("Wave/File", fmt::format("{}, which exceeds the depth, {:g}. Check the "
                                                "record's unit, Wave/Column and Wave/Offset.",
                                                range, inlet.depth));
  }

  /// @p starts_suddenly is whether the rise to the first level is quicker than the record's waves.
  void check_offset(std::vector<double> levels, bool starts_suddenly)
  {
    const auto [least, most] = std::minmax_element(levels.begin(), levels.end());
    const double noticeable = 0.1 * (*most - *least), first = levels.front();
    const double middle = (*most + *least) / 2;
    const auto median_of_first = [&](std::size_t count)
    {
      std::nth_element(levels.begin(), levels.begin() + count / 2, levels.begin() + count);
      return levels[count / 2];
    };
    const double early = median_of_first(levels.size() / 10 + 1),
                 median = median_of_first(levels.size());
    const bool is_shifted = std::min({early, median, middle}) > noticeable ||
                            std::max({early, median, middle}) < -noticeable;
    if (tide == Tide::keep && (is_shifted || (starts_suddenly && std::abs(first) > noticeable)))
      remarks.warnings.push_back(
          {"Wave/Offset",
           fmt::format(
               "The record begins at a level of {:.3g} and lies round {:.3g}. The basin starts "
               "still at 0, so the difference enters as a long wave. {}",
               first, median,
               offset_cure(starts_suddenly && std::abs(median - first) > noticeable ? first
                                                                                    : median))});
  }

  static void check_length(double span, const GaugeSignal &signal)
  {
    if (span / signal.finest_step() > limits::record_steps)
      throw InputError(
          "Wave/File",
          fmt::format("The record, with the time that it needs to enter, lasts {:.3g} of "
                      "its shortest steps, and the limit is {:g}. Take a part of it "
                      "with Wave/Start time and Wave/End time, or thin it.",
                      span / signal.finest_step(), limits::record_steps));
  }

  void decompose(const GaugeSignal &signal, const Band &band)
  {
    inlet.check_frequency(band.main.end, shortest_period ? "Wave/Shortest period" : "Wave/File");
    measured.shortest_length = inlet.wavelength(band.main.end);
    measured.longest_length = inlet.wavelength(band.main.begin);

    // The zone holds what is about to enter, so stillness has to follow for as long as the slowest
    // waves take to cross it.
    const double crossing = zone_length(measured) / inlet.group_velocity(band.main.end);
    const double end = signal.duration() + signal.taper();
    fade = {end, end + signal.taper()};
    check_length(fade.end + 2 * crossing, signal);
    for (const Harmonic &harmonic : signal.harmonics(fade.end + 2 * crossing))
      if (harmonic.frequency <= band.cutoff || components.empty())
        components.push_back(harmonic);
    sum.emplace(components);

    if (const double dropped = band.waves_above(band.cutoff);
        dropped > noticeable_share * measured.amplitude)
      remarks.warnings.push_back(
          {"Wave/File",
           fmt::format("Waves up to {:.2g} high, with periods below {:.3g}, are left "
                       "out{}. Wave/Shortest period moves that bound.",
                       2 * dropped, 2 * pi / band.cutoff, shortest_period ? "" : " as noise")});
    if (band.cutoff > serre_frequency())
      beyond_serre = band.waves_above(serre_frequency());
  }

  std::filesystem::path file;
  TableRequest request = record_request();
  Tide tide = Tide::keep;
  double offset = 0;
  std::optional<double> shortest_period;

  Inlet inlet;
  WaveScales measured;
  std::vector<Harmonic> components;
  std::optional<HarmonicSum> sum;
  Interval fade;

  /// The amplitude of the frequencies that SGN lacks.
  double beyond_serre = 0;
};
} // namespace

PONTOON_REGISTER(Record, "record", "A measured level that enters through the open left end.");
} // namespace pontoon
