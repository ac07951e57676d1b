#include "base/constants.h"
#include "bodies/forces/fender.h"
#include "checks/findings.h"
#include "output/files.h"
#include "signals/arrival.h"
#include "signals/gauge_array.h"
#include "signals/gauge_positions.h"
#include "signals/motions.h"
#include "signals/sampling.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
constexpr double samples_per_period = 24;

/// Of all channels together. A longer run is sampled more coarsely, down to a sixth of that rate.
constexpr double most_samples = 2e7;

/// With fewer waves there are no statistics, and with fewer than the second they get a note.
constexpr int fewest_waves = 20;
constexpr int enough_waves = 100;

/// A record with a greater kurtosis is an event, such as a tsunami, and no sea.
constexpr double greatest_kurtosis = 6;

/// The standard error of a significant value, times the root of the number of waves, in a spectrum
/// as wide as JONSWAP's: half the root of its mean frequency over its effective bandwidth.
constexpr double sampling_error = 0.65;

constexpr const char *no_way_out = "No wave leaves by the right end.";

Figure spectral(const std::string &name, const std::string &unit, Observable quantity, Place place,
                Role role = Role::main)
{
  return Figure::named(name, unit, {quantity, place, Statistic::spectral, role});
}

const Figure incident_height =
    spectral("sea.incident_height", "m", Observable::level, {Place::incident_wave}, Role::lesser);
const Figure reflection =
    spectral("sea.reflection", "", Observable::ratio, {Place::reflected_wave});
const Figure transmission =
    spectral("sea.transmission", "", Observable::ratio, {Place::transmitted_wave});

/// The statistics of an irregular sea, from the time at which it has reached each place.
class SeaStatistics : public Observer
{
public:
  void declare(Parameters &parameters) override { gauge_parameter.declare(parameters); }

  void prepare(const Context &run) override
  {
    const std::vector<Harmonic> harmonics = run.wave.harmonics();
    if (harmonics.empty() || run.wave.scales().period)
      return;
    double variance = 0, moment = 0;
    for (const Harmonic &harmonic : harmonics)
    {
      variance += harmonic.amplitude * harmonic.amplitude;
      moment += harmonic.amplitude * harmonic.amplitude * harmonic.frequency;
    }
    period = 2 * pi * variance / moment;
    if (!std::isfinite(period))
      return;

    const Setting &setting = run.setting;
    gauges = gauge_parameter.resolve(run);
    std::size_t n_channels = body_channel(setting.bodies.size(), 0);
    const Interval basin = course.emplace(setting, run.wave.heading()).basin();
    bodies = setting.bodies.empty() ? Interval{basin.end, basin.begin} : course->all_bodies();
    is_open = is_open_water(run);

    // A row for somewhat longer waves than the mean one serves from half to twice its frequency.
    if (!is_open &&
        (before = GaugeArray::place(run, basin.begin, bodies.begin, 1.5 * period, n_channels)))
      n_channels += before->size();
    if (!is_open && setting.basin.right_end == End::open &&
        (behind = GaugeArray::place(run, basin.end, bodies.end, 1.5 * period, n_channels)))
      n_channels += behind->size();

    for (const MotionSignal &signal : recorded_signals(setting))
      if (signal.meaning.role != Role::detail || signal.meaning.place.kind == Place::joint)
        motions.push_back(signal);
    for (const MotionSignal &signal : load_signals(setting))
      motions.push_back(signal);
    n_channels += motions.size();

    interval = std::max(period / samples_per_period, setting.end_time * n_channels / most_samples);
    if ((!before && !is_open) || interval > 6 * period / samples_per_period)
      return;
    context = &run;
    for (std::size_t body = 0; body < setting.bodies.size(); ++body)
      faces.push_back(course->faces(body));
    records.resize(n_channels);
    pace = Pace(run);
    history =
        History(n_channels, run.model.smooth_in_time(), [this](const Span &span) { add(span); });
    expect_kinks(motions, n_channels - motions.size(), history);
  }

  void start(const std::filesystem::path &output, const Communicator &communicator) override
  {
    directory = communicator.rank() == 0 ? output : std::filesystem::path();
  }

  void observe(const Flow &flow) override
  {
    if (context == nullptr || !pace.due(flow.time(), history.latest()))
      return;
    if (!std::isfinite(history.latest()))
      first_time = flow.time();

    std::vector<double> sample;
    for (const Position &gauge : gauges)
      sample.push_back(level_at(flow, gauge));
    const Loads loads = context->setting.bodies.empty() ? Loads{} : flow.loads();
    for (std::size_t body = 0; body < loads.bodies.size(); ++body)
    {
      const auto &[force, moment, moments] = Loads::OnHull(loads.bodies[body]);
      const auto [front, back] = faces[body];
      sample.insert(sample.end(),
                    {force[0], force[2], moment, flow.body(body).displacement[rigid::heave],
                     level_at(flow, front), level_at(flow, back)});
    }
    for (const std::optional<GaugeArray> *array : {&before, &behind})
      if (*array)
        (*array)->sample(flow, sample);
    sample_signals(motions, context->setting, flow, sample);
    history.add(flow.time(), sample);
  }

  void finish(Summary &summary) override;

  void serialize(Archive &archive) override
  {
    if (context == nullptr || (archive.restoring() && !archive.contains("interval")))
      return;
    archive("interval", interval);
    archive("first time", first_time);
    history.serialize(archive);
    for (std::size_t channel = 0; channel < records.size(); ++channel)
      archive(fmt::format("record {}", channel), records[channel]);
  }

private:
  struct BodySignal
  {
    const char *name, *unit;
    Observable quantity;
    std::size_t motion;
  };
  static constexpr std::array<BodySignal, 6> body_signals{
      {{"force_x", "N", Observable::load, rigid::surge},
       {"force_z", "N", Observable::load, rigid::heave},
       {"moment", "N m", Observable::load, rigid::pitch},
       {"heave", "m", Observable::displacement, rigid::heave},
       {"runup_front", "m", Observable::level, 0},
       {"runup_back", "m", Observable::level, 0}}};

  /// The channels are the gauges, then each body's signals, the arrays' points, and the motions.
  std::size_t body_channel(std::size_t body, std::size_t signal) const
  {
    return gauges.size() + body * body_signals.size() + signal;
  }

  void add(const Span &span)
  {
    for (double time = 0; (time = first_time + records[0].size() * interval) <= span.end();)
      for (std::size_t channel = 0; channel < records.size(); ++channel)
        records[channel].push_back(span.curve(channel)(time));
  }

  /// The time that the mean wave's energy takes to come this far along its course.
  double delay(double x) const;

  /// The part of a record that the same waves pass, for a place that they reach after @p lag.
  Series window(const Series &record, double lag) const
  {
    const std::size_t first =
        std::min<std::size_t>(skipped + std::lround(lag / interval), record.size() - length);
    return {record.begin() + first, record.begin() + first + length};
  }

  /// The case's own sea, as it would pass x = y = 0.
  Series given_levels() const;

  void set(Summary &summary, const Figure &figure, double value) const;
  void rule_out(Summary &summary) const;
  void judge_short_rows(Summary &summary) const;
  void report_too_few(Summary &summary, double end_time) const;
  void report_gauges(Summary &summary) const;
  void report_body(Summary &summary, std::size_t index);

  Series window_of_motion(std::size_t index) const
  {
    return window(records[records.size() - motions.size() + index],
                  delay(course.value().body(motions[index].body).begin));
  }
  void report_motion(Summary &summary, std::size_t index);

  /// Of a record, whose figures have the name and the meaning of the @p signal. The deviation and
  /// the extreme are its own unless they are given.
  void report_signal(Summary &summary, Series values, const std::string &name,
                     const std::string &unit, Meaning signal, std::optional<double> deviation = {},
                     std::optional<Extreme> extreme = {});

  void write_spectra() const;

  GaugePositions gauge_parameter;
  const Context *context = nullptr;
  std::filesystem::path directory;
  std::vector<Position> gauges;
  std::vector<std::array<Position, 2>> faces;
  std::vector<MotionSignal> motions;
  std::optional<Course> course;
  Interval bodies;
  bool is_open = false;
  std::optional<GaugeArray> before, behind;

  /// The entering waves' mean period.
  double period = 0;

  Pace pace;
  History history;
  double interval = 0, first_time = 0;
  std::vector<Series> records;

  /// The samples before the windows at the left end, and in each window.
  std::size_t skipped = 0, length = 0;
  int n_waves = 0;
  std::vector<std::pair<std::string, Series>> analysed;
};

double SeaStatistics::delay(double x) const
{
  constexpr int n = 200;
  const Setting &setting = context->setting;
  const double frequency = 2 * pi / period, step = (x - course.value().basin().begin) / n;
  double time = 0;
  for (int i = 0; i < n; ++i)
  {
    const double depth = setting.depth(course.value().at(x - (i + 0.5) * step));
    const auto k = [&](double factor)
    {
      return context->model.wavenumber(
          factor * frequency, std::max(depth, 0.02 * setting.depth_scale), setting.gravity);
    };
    if (const auto lower = k(0.99), upper = k(1.01); lower && upper)
      time += step * (*upper - *lower) / (0.02 * frequency);
  }
  return time;
}

void SeaStatistics::set(Summary &summary, const Figure &figure, double value) const
{
  if (!std::isfinite(value))
    return summary.set_missing(
        figure, "The place where it is measured was dry at times, or inside a body.");
  summary.set(figure, value);
}

void SeaStatistics::report_too_few(Summary &summary, double end_time) const
{
  const std::string hint =
      fmt::format("There are too few waves. Raise End time to about {:.3g}.", end_time);
  for (const Figure &figure : {incident_height, reflection, transmission})
    set_if_reached(summary, figure, no_value, hint);
  rule_out(summary);
}

void SeaStatistics::rule_out(Summary &summary) const
{
  if (!before)
    summary.set_inapplicable(reflection, no_channel);
  if (!behind)
    summary.set_inapplicable(transmission, before ? no_way_out : no_channel);
}

void SeaStatistics::judge_short_rows(Summary &summary) const
{
  const auto judge = [&](const std::optional<GaugeArray> &array, const char *end,
                         std::initializer_list<const char *> keys)
  {
    // A height lacks half the share of the variance that is left out.
    const double share = array ? array->share_left_out(records, interval) : 0;
    for (const char *key : keys)
      add_error(summary, key, share / 2 * summary[key].value_or(0), 0,
                fmt::format("It leaves out the longest waves, which have {:.0f}% of the energy at "
                            "the {} end. Give that end a longer stretch of open water with a mild "
                            "bed.",
                            100 * share, end));
  };
  judge(before, "left", {"sea.incident_height", "sea.reflection", "sea.transmission"});
  judge(behind, "right", {"sea.transmission"});
}

Series SeaStatistics::given_levels() const
{
  Series levels(records[0].size());
  for (const Harmonic &harmonic : context->wave.harmonics())
    for (std::size_t i = 0; i < levels.size(); ++i)
      levels[i] += harmonic.amplitude *
                   std::cos(harmonic.phase - harmonic.frequency * (first_time + i * interval));
  return levels;
}

void SeaStatistics::finish(Summary &summary)
{
  if (context == nullptr)
    return;
  history.finish();
  const Setting &setting = context->setting;
  const double basin_end = course.value().basin().end;
  const double echo =
      is_open ? 0 : 2 * delay(setting.bodies.empty() && behind ? basin_end / 2 : bodies.begin);
  const double passage = delay(basin_end);

  // The windows take the waves that enter at full height, and have come back and through in time.
  // Two periods are left at each end, over which the separation fades.
  const double latest = first_time + records[0].size() * interval;
  const auto is_full = [&](double time) { return context->wave.ramp(time) >= 0.995; };
  double start = std::max(3 * period, first_time);
  while (!is_full(start) && start < latest)
    start += period;
  double end = start;
  while (is_full(end) && end < latest)
    end += period;
  start += 2 * period;
  const double duration = std::min(end, latest - std::max(echo, passage)) - 2 * period - start;
  if (duration < fewest_waves * period)
  {
    // One long wave from a record is no sea, however long the run.
    if (is_full(1e6 * period))
      report_too_few(summary, latest - duration + 1.1 * enough_waves * period);
    return;
  }
  skipped = (start - first_time) / interval;
  length = duration / interval;

  const auto [entering, leaving] =
      before ? before->separate(records, interval) : GaugeArray::Waves<Series>{given_levels(), {}};
  const Series incident = window(entering, 0);
  if (kurtosis_of(incident) > greatest_kurtosis)
    return;
  n_waves = count_waves(incident);
  if (n_waves < enough_waves)
    summary.notes.push_back(fmt::format(
        "The statistics are from only {} waves, and others would change a significant value by "
        "about {:.0f}%.{}",
        n_waves, 100 * sampling_error / std::sqrt(std::max(n_waves, 1)),
        summary.status == Status::finished ? " Raise End time, for 100 to 1,000 of them." : ""));
  analysed = {{"incident", incident}};
  if (before)
    analysed.emplace_back("reflected", window(leaving, echo));
  if (behind)
    analysed.emplace_back("transmitted",
                          window(behind->separate(records, interval).rightward, passage));

  const double deviation = deviation_of(incident);
  set(summary, incident_height, 4 * deviation);
  if (before)
    set(summary, reflection, deviation_of(analysed[1].second) / deviation);
  if (behind)
    set(summary, transmission, deviation_of(analysed[2].second) / deviation);
  rule_out(summary);
  judge_short_rows(summary);
  set(summary,
      spectral("sea.zero_crossing_period", "s", Observable::period, {Place::incident_wave},
               Role::detail),
      duration / n_waves);
  summary.set(
      spectral("sea.waves", "", Observable::event, {Place::incident_wave}, Role::bookkeeping),
      n_waves);

  report_gauges(summary);
  for (std::size_t body = 0; body < setting.bodies.size(); ++body)
    report_body(summary, body);
  for (std::size_t i = 0; i < motions.size(); ++i)
    if (motions[i].whole.empty())
      report_motion(summary, i);
  for (std::size_t fender = 0; fender < setting.fenders.size(); ++fender)
    judge_fender(setting.fenders[fender], {Place::fender, fender}, "extreme_", summary);
  if (!directory.empty())
    write_spectra();
}

/// The greatest power of two with which four segments or more fit a series, of up to 32 periods.
std::size_t segment_for(std::size_t length, double samples_in_period)
{
  return std::exp2(std::floor(std::log2(std::min(length / 4., 32 * samples_in_period))));
}

void SeaStatistics::report_gauges(Summary &summary) const
{
  const std::size_t segment = segment_for(length, period / interval);
  for (std::size_t gauge = 0; gauge < gauges.size(); ++gauge)
  {
    const Series levels = window(records[gauge], delay(course.value().distance(gauges[gauge])));
    const Series spectrum = spectrum_of(levels, segment, interval);
    const auto peak = std::max_element(spectrum.begin() + 1, spectrum.end());
    const double height = 4 * deviation_of(levels), wet = std::isnan(height) ? no_value : 1;
    const Place place{Place::gauge, gauge};
    set(summary, spectral("significant_height", "m", Observable::level, place), height);
    set(summary, spectral("peak_period", "s", Observable::period, place, Role::detail),
        wet * segment * interval / (peak - spectrum.begin()));
    set(summary, spectral("zero_crossing_period", "s", Observable::period, place, Role::detail),
        wet * length * interval / count_waves(levels));
  }
}

void SeaStatistics::report_body(Summary &summary, std::size_t index)
{
  const Setting &setting = context->setting;
  for (std::size_t signal = 0; signal < body_signals.size(); ++signal)
    if (const auto &[name, unit, quantity, motion] = body_signals[signal];
        quantity != Observable::displacement || setting.bodies[index].motion != Motion::fixed)
      report_signal(
          summary,
          window(records[body_channel(index, signal)], delay(course.value().body(index).begin)),
          name, quantity == Observable::load ? per_width(setting, unit) : unit,
          {quantity, {Place::body, index}, Statistic::none, Role::lesser, motion});
}

void SeaStatistics::report_motion(Summary &summary, std::size_t index)
{
  const MotionSignal &signal = motions[index];
  const Place place = signal.meaning.place;
  const Series values = window_of_motion(index);
  if (signal.meaning.quantity == Observable::energy)
    return set(summary, signal.figure("mean_", Statistic::mean, Role::main),
               faded_mean(values, 5 * period / interval));

  // A vector that swings to and fro varies by more than its length does.
  std::optional<double> deviation;
  for (std::size_t part = index + 1; part < motions.size() && motions[part].is_part_of(signal);
       ++part)
    deviation = std::hypot(deviation.value_or(0), deviation_of(window_of_motion(part)));

  // The peaks of a fender that buckles all have one force, and only its compression tells how near
  // the next is to the curve's end.
  std::optional<Extreme> extreme;
  if (place.kind == Place::fender && signal.meaning.quantity == Observable::load &&
      context->setting.fenders[place.index].is_rated)
  {
    const Fender &fender = context->setting.fenders[place.index];
    std::size_t compression = index;
    while (motions[compression].meaning.quantity != Observable::displacement)
      ++compression;
    const auto [way, error] = extreme_of(window_of_motion(compression));
    const double factor = signal.name == "force" ? std::hypot(1, fender.friction) : 1;
    const auto force = [&](double its_way) { return factor * greatest_reaction(fender, its_way); };
    extreme = {force(way), (force(way + error) - force(way - error)) / 2};
  }
  report_signal(summary, values, signal.name, signal.unit, signal.figure().meaning, deviation,
                extreme);
}

void SeaStatistics::report_signal(Summary &summary, Series values, const std::string &name,
                                  const std::string &unit, Meaning signal,
                                  std::optional<double> deviation, std::optional<Extreme> extreme)
{
  const auto add = [&](const std::string &full_name, Statistic statistic, Role role, double value)
  {
    signal.statistic = statistic;
    signal.role = role;
    set(summary, Figure::named(full_name, unit, signal), value);
  };
  const bool is_load = signal.quantity == Observable::load;
  analysed.emplace_back(column_prefix(signal.place) + name, values);
  add("mean_" + name, Statistic::mean,
      is_load && signal.motion == rigid::surge ? Role::lesser : Role::detail,
      faded_mean(values, 5 * period / interval));
  add("significant_" + name, Statistic::spectral,
      is_load && rigid::turns(signal.motion) ? Role::lesser : Role::main,
      2 * deviation.value_or(deviation_of(values)));

  if (signal.quantity != Observable::level)
    for (double &value : values)
      value = std::abs(value);
  const auto [expected, error] = extreme ? *extreme : extreme_of(values);
  add("extreme_" + name, Statistic::expected_extreme, Role::lesser, expected);
  add("extreme_" + name + "_error", Statistic::standard_error, Role::detail, error);
}

void SeaStatistics::write_spectra() const
{
  const std::size_t segment = segment_for(length, period / interval);
  std::string table = "frequency";
  std::vector<Series> spectra;
  for (const auto &[name, series] : analysed)
  {
    spectra.push_back(spectrum_of(series, segment, interval));
    table += "," + name + (spectra.size() > 1 ? "," + name + "_transfer" : "");
  }

  // A ratio means nothing where hardly any wave comes in.
  const Series &incident = spectra[0];
  const double least = 0.01 * *std::max_element(incident.begin(), incident.end());
  const auto cell = [](double value)
  { return std::isfinite(value) ? fmt::format(",{:.6g}", value) : ","; };
  for (std::size_t k = 1; k < incident.size() && k * period < 4 * segment * interval; ++k)
  {
    table += fmt::format("\n{:.6g}", k / (segment * interval)) + cell(incident[k]);
    for (auto spectrum = spectra.begin() + 1; spectrum != spectra.end(); ++spectrum)
      table += cell((*spectrum)[k]) +
               cell(incident[k] > least ? std::sqrt((*spectrum)[k] / incident[k]) : no_value);
  }
  write_atomically(directory / "spectra.csv", table + '\n');
}
} // namespace

PONTOON_REGISTER(
    SeaStatistics, "sea",
    "Gives reflection, transmission, spectra and the statistics of loads in irregular waves.");
} // namespace pontoon
