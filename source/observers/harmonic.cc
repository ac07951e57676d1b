#include "base/constants.h"
#include "bodies/hydrostatics/statics.h"
#include "checks/findings.h"
#include "signals/arrival.h"
#include "signals/gauge_array.h"
#include "signals/gauge_positions.h"
#include "signals/sampling.h"
#include "waves/dispersion.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// A figure is steady if it varies by less than this share over the last three periods.
constexpr double steady_variation = 0.01;
constexpr int steady_periods = 3;

/// Below this nonlinearity the first harmonics carry all but 0.2% of the waves' momentum.
constexpr double low_wave = 0.03;

/// A wave's second harmonic over its first, by Stokes' theory. In a partly standing wave the first
/// harmonic varies from place to place by about twice the square of this.
double nonlinearity(const Context &context, double period)
{
  const WaveScales wave = context.wave.scales();
  const double k = linear_wavenumber(2 * pi / period, wave.depth, context.setting.gravity);
  const double coth = 1 / std::tanh(k * wave.depth);
  return k * wave.amplitude / 4 * coth * (3 * coth * coth - 1);
}

double range_of(const Series &values)
{
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  return *most - *least;
}

Figure steady_figure(const std::string &name, const std::string &unit, Observable quantity,
                     Place place, Role role, std::size_t motion = 0)
{
  return Figure::named(name, unit, {quantity, place, Statistic::harmonic, role, motion});
}

/// The motion in which a body is forced, if it has no other.
std::optional<std::size_t> lone_motion(const Body &body)
{
  const auto moves = [&](std::size_t motion) { return moves_in(body, motion); };
  if (!is_forced(body) || std::count_if(rigid::motions.begin(), rigid::motions.end(), moves) > 1)
    return {};
  return *std::find_if(rigid::motions.begin(), rigid::motions.end(), moves);
}

/// Analyses the last three whole periods of a run with regular waves or a periodically forced body.
class HarmonicAnalysis : public Observer
{
public:
  void declare(Parameters &parameters) override { gauge_parameter.declare(parameters); }

  void prepare(const Context &run) override
  {
    context = &run;
    const Setting &setting = run.setting;
    period = run.wave.scales().period;
    for (const Body &body : setting.bodies)
      for (const Freedom &own : body.freedoms)
        if (!own.displacement.is_constant() && run.wave.scales().amplitude == 0)
        {
          forced = true;
          if (!period)
            period = period_of(own.displacement, setting.end_time, time_scale(run));
        }
    if (!period)
      return;

    gauges = gauge_parameter.resolve(run);
    std::size_t n_channels = body_channel(setting.bodies.size(), 0);
    const double length = setting.basin.length;
    const Interval bodies =
        setting.bodies.empty() ? Interval{length, 0} : Course(setting, 0).all_bodies();
    is_open = is_open_water(run);
    if (!forced && !is_open &&
        (before = GaugeArray::place(run, 0, bodies.begin, *period, n_channels)))
      n_channels += before->size();
    if (!forced && !is_open &&
        (behind = GaugeArray::place(run, length, bodies.end, *period, n_channels)))
      n_channels += behind->size();

    first_moment = std::exchange(n_channels, n_channels + setting.bodies.size());

    // Low waves are the same everywhere to 0.05%, and save the cost of the long rows.
    if (before && nonlinearity(run, *period) > 0.015)
    {
      const Interval limits = setting.bodies.empty() ? Interval{length / 2, length / 2} : bodies;
      if ((long_before = before->lengthened(limits.begin, n_channels)))
        n_channels += long_before->size();
      if (behind && (long_behind = behind->lengthened(limits.end, n_channels)))
        n_channels += long_behind->size();
    }

    for (std::size_t index = 0; index < setting.bodies.size(); ++index)
    {
      const bool has_channels = roams(setting.bodies[index]) || setting.dimension == 3;
      statics.emplace_back(setting, index);
      motion_channels.push_back(
          std::exchange(n_channels, n_channels + (has_channels ? n_motion_channels : 0)));
    }

    pace = Pace(run);
    spectrum = Spectrum(n_channels, *period);
    history = History(n_channels, run.model.smooth_in_time(),
                      [this](const Span &span) { spectrum.add(span); });
  }

  void observe(const Flow &flow) override
  {
    if (period && pace.due(flow.time(), history.latest()))
      take_sample(flow);
  }

  void finish(Summary &summary) override
  {
    if (!period)
    {
      if (forced)
        for (const auto &[key, quantity] :
             {std::pair("harmonic.added_mass", Observable::added_mass),
              {"harmonic.damping", Observable::damping}})
          summary.set_missing(steady_figure(key, "", quantity, {}, Role::main),
                              "The forced motion is not periodic.");
      return;
    }
    if (pace.due_at_end(context->model.time(), history.latest(), summary))
      take_sample(context->model);
    history.finish();

    const Arrivals arrivals(*context);
    summary.set(steady_figure("harmonic.period", "s", Observable::period, {Place::incident_wave},
                              Role::bookkeeping),
                *period);
    if (!forced)
      report_waves(summary, arrivals);
    for (std::size_t body = 0; body < context->setting.bodies.size(); ++body)
      report_body(summary, body, arrivals.at(arrivals.course.body(body).end));
    for (std::size_t gauge = 0; gauge < gauges.size(); ++gauge)
      report_gauge(summary, gauge, arrivals.at(arrivals.course.distance(gauges[gauge])));
    if (unsteady)
      summary.notes.emplace_back(
          "The run is not yet steady, so some harmonic figures are missing.");
  }

  void serialize(Archive &archive) override
  {
    if (!period || (archive.restoring() && !archive.contains("period")))
      return;
    history.serialize(archive);
    spectrum.serialize(archive);
  }

private:
  enum BodyChannel
  {
    force_x,
    force_y,
    force_z,
    heave,
    n_body_channels
  };

  /// A body that roams, and any in three dimensions, has its six velocities and then its three
  /// moments about its centre. Velocities stand for the motions, since a drift leaves them
  /// periodic.
  static constexpr std::size_t first_turning_load = 6, n_motion_channels = 9;

  /// A figure as a function of the period's age.
  using Formula = std::function<double(int)>;

  /// The channels are the gauges, then each body's, the arrays', the moments, the long arrays' and
  /// the motions'. New ones go last, so that older checkpoints fit.
  std::size_t body_channel(std::size_t body, int which) const
  {
    return gauges.size() + body * n_body_channels + which;
  }

  void take_sample(const Flow &flow)
  {
    sample.clear();
    for (const Position &gauge : gauges)
      sample.push_back(level_at(flow, gauge));
    const Loads loads = context->setting.bodies.empty() ? Loads{} : flow.loads();
    for (std::size_t body = 0; body < context->setting.bodies.size(); ++body)
    {
      const Vector3 &force = loads.bodies.at(body).force;
      sample.insert(sample.end(),
                    {force[0], force[1], force[2], flow.body(body).displacement[rigid::heave]});
    }
    for (const std::optional<GaugeArray> *array : {&before, &behind})
      if (*array)
        (*array)->sample(flow, sample);
    for (const auto &body : loads.bodies)
      sample.push_back(body.moment);
    for (const std::optional<GaugeArray> *array : {&long_before, &long_behind})
      if (*array)
        (*array)->sample(flow, sample);
    for (std::size_t index = 0; index < loads.bodies.size(); ++index)
      if (roams(context->setting.bodies[index]) || context->setting.dimension == 3)
      {
        const BodyState state = flow.body(index);
        const SixDof velocity = state.velocity;
        const Vector3 moments =
            statics[index].whole_load(state.displacement, loads.bodies[index]).about();
        sample.insert(sample.end(), velocity.begin(), velocity.end());
        sample.insert(sample.end(), moments.begin(), moments.end());
      }
    history.add(flow.time(), sample);
  }

  /// A harmonic of a body's displacement, and of the water's force on that motion.
  std::complex<double> motion_of(std::size_t body, std::size_t motion, int age,
                                 int harmonic = 1) const
  {
    if (motion == rigid::heave)
      return spectrum.amplitude(age, body_channel(body, heave), harmonic);
    return spectrum.amplitude(age, motion_channels[body] + motion, harmonic) /
           std::complex<double>(0, harmonic * 2 * pi / *period);
  }
  std::complex<double> force_of(std::size_t body, std::size_t motion, int age) const
  {
    return spectrum.amplitude(age, rigid::turns(motion)
                                       ? motion_channels[body] + first_turning_load + motion -
                                             rigid::roll
                                       : body_channel(body, motion));
  }

  /// The amplitudes of one wave along a long row, or at the basin's end if that has no record.
  Series along(const std::optional<GaugeArray> &long_row, const std::optional<GaugeArray> &row,
               double GaugeArray::Waves<double>::*wave, int age) const
  {
    for (const std::optional<GaugeArray> *array : {&long_row, &row})
      if (*array && std::isfinite((*array)->separate(spectrum, steady_periods - 1)[0].*wave))
      {
        Series amplitudes;
        for (const GaugeArray::Waves<double> &stretch : (*array)->separate(spectrum, age))
          amplitudes.push_back(stretch.*wave);
        return amplitudes;
      }
    return {no_value};
  }

  double incident(int age) const
  {
    return is_open
               ? context->wave.scales().amplitude
               : mean_of(along(long_before, before, &GaugeArray::Waves<double>::rightward, age));
  }
  Series reflected(int age) const
  {
    return along(long_before, before, &GaugeArray::Waves<double>::leftward, age);
  }
  Series transmitted(int age) const
  {
    return along(long_behind, behind, &GaugeArray::Waves<double>::rightward, age);
  }

  /// Sets a figure if it is steady. One below @p small need only be as steady as one of that size.
  void report(Summary &summary, const Figure &figure, const Arrival &arrival, double small,
              const Formula &formula)
  {
    // The estimate of the arrival already leaves a period for the wave to pass.
    const double needed = std::max(std::ceil(arrival.latest / *period - 1), 0.) + steady_periods;
    if (spectrum.completed() < needed)
    {
      unsteady = true;
      return set_if_reached(
          summary, figure, no_value,
          fmt::format("The run is not yet steady: it needs an End time of at least "
                      "{:.4g}, and often twice that.",
                      1.001 * needed * *period));
    }

    Series values{formula(0), formula(1), formula(2)};
    const double value = (values[0] + 2 * values[1] + values[2]) / 4;
    const double scale = std::max(std::abs(value), small), variation = range_of(values) / scale;
    if (!std::isfinite(value))
      return summary.set_missing(
          figure,
          "The place where it is measured was dry or inside a body, or no wave came, or the "
          "run was resumed in these periods from a version that did not measure it.");
    if (variation > steady_variation)
    {
      unsteady = true;
      return set_if_reached(
          summary, figure, no_value,
          fmt::format("The run is not yet steady: over the last three periods this was about "
                      "{:.3g}, and varied by {:.1f}%. Raise End time.",
                      value, 100 * variation));
    }
    summary.set(figure, value);

    // The first half of the time since the wave came is left to the start's transient.
    const int settled =
        std::min<int>(Spectrum::n_periods, steady_periods + (spectrum.completed() - needed) / 2);
    for (int age = steady_periods; age < settled && std::isfinite(formula(age)); ++age)
      values.push_back(formula(age));
    add_error(summary, figure.key, range_of(values), small / 3,
              fmt::format("It is not steady: it has varied by {:.0f}% over the last {} periods. "
                          "Double End time, which takes twice as long.",
                          100 * range_of(values) / std::max(std::abs(value), small / 3),
                          values.size()));
  }

  void report_waves(Summary &summary, const Arrivals &arrivals)
  {
    const Figure amplitude = steady_figure("harmonic.incident_amplitude", "m", Observable::level,
                                           {Place::incident_wave}, Role::lesser);
    const Figure reflection = steady_figure("harmonic.reflection", "", Observable::ratio,
                                            {Place::reflected_wave}, Role::main);
    const Figure transmission = steady_figure("harmonic.transmission", "", Observable::ratio,
                                              {Place::transmitted_wave}, Role::main);
    if (is_open)
    {
      summary.set(amplitude, incident(0));
      summary.set_inapplicable(reflection, no_channel);
      return summary.set_inapplicable(transmission, no_channel);
    }
    const Setting &setting = context->setting;
    const double length = setting.basin.length;
    const Arrival echo = arrivals.reflected(
        setting.bodies.empty() ? (setting.basin.right_end == End::wall ? length : length / 2)
                               : arrivals.course.all_bodies().begin,
        0);
    report(summary, amplitude, arrivals.at(long_before ? long_before->tip() : 0), 0,
           [&](int age) { return incident(age); });
    report(summary, reflection, echo, 0.3,
           [&](int age) { return mean_of(reflected(age)) / incident(age); });
    add_spread(summary, reflection.key, reflected(0));
    if (setting.basin.right_end == End::wall)
      return summary.set_inapplicable(transmission, "No wave leaves by the right end.");
    report(summary, transmission, arrivals.at(length), 0.3,
           [&](int age) { return mean_of(transmitted(age)) / incident(age); });
    add_spread(summary, transmission.key, transmitted(0));
  }

  /// The error of a mean along a row is measured, and that of a single stretch estimated.
  void add_spread(Summary &summary, const std::string &key, const Series &amplitudes) const
  {
    const auto error = [&](const Series &row)
    {
      const double quarters = 1 + (row.size() - 1.) / GaugeArray::points_per_quarter;
      return row.size() > 1 ? deviation_of(row) / std::sqrt(quarters)
                            : std::min(2 * std::pow(nonlinearity(*context, *period), 2), 0.05) *
                                  row[0] * summary["harmonic.reflection"].value_or(0);
    };
    const Series entering = along(long_before, before, &GaugeArray::Waves<double>::rightward, 0);
    const double spread =
        std::hypot(error(amplitudes), summary[key].value_or(0) * error(entering)) / incident(0);
    add_error(summary, key, spread, 0.1,
              fmt::format("It depends on where it is measured, by about {:.2f}: waves this high "
                          "trade energy with their harmonics as they go. Leave two wavelengths of "
                          "level bed at each end, or lower the wave.",
                          spread));
  }

  /// The mean force along x, which is small beside the last of the start's transient. If that hides
  /// it, the steadiest measure serves: a mean over three periods, or for a lone body on a level bed
  /// the momentum that low waves lose (Longuet-Higgins 1977).
  Formula mean_force(std::size_t index) const
  {
    const auto direct = [this, index](int age)
    { return spectrum.mean(std::min(age, Spectrum::n_periods - 1), body_channel(index, force_x)); };
    const auto variation = [](const Formula &formula) {
      return range_of({formula(0), formula(1), formula(2)});
    };
    std::vector<Formula> measures{direct};
    if (variation(direct) < steady_variation / 5 * std::abs(direct(0)))
      return direct;
    measures.emplace_back([direct](int age)
                          { return (direct(age) + 2 * direct(age + 1) + direct(age + 2)) / 4; });

    const Setting &setting = context->setting;
    if (setting.dimension == 2 && setting.bodies.size() == 1 && setting.depths().length() == 0 &&
        setting.basin.right_end == End::open && nonlinearity(*context, *period) < low_wave)
    {
      const auto k = [&](double factor)
      {
        return context->model
            .wavenumber(factor * 2 * pi / *period, setting.depth_scale, setting.gravity)
            .value_or(no_value);
      };
      const double group_share = 0.002 * k(1) / (k(1.001) - k(0.999));
      measures.emplace_back(
          [this, factor = setting.density * setting.gravity * group_share / 2](int age)
          {
            return factor * (std::pow(incident(age), 2) + std::pow(mean_of(reflected(age)), 2) -
                             std::pow(mean_of(transmitted(age)), 2));
          });
    }
    return *std::min_element(measures.begin(), measures.end(),
                             [&](const Formula &a, const Formula &b)
                             { return variation(a) < variation(b); });
  }

  void report_body(Summary &summary, std::size_t index, const Arrival &arrival)
  {
    const Setting &setting = context->setting;
    const Body &body = setting.bodies[index];
    const double breadth = setting.dimension == 3 ? body.y.length() : 1;
    const double frequency = 2 * pi / *period;
    const auto amplitude = [&](int age, int which)
    { return spectrum.amplitude(age, body_channel(index, which)); };
    const Place place{Place::body, index};

    // The first body's figures have a second key, under which they may be main ones.
    const auto add = [&](const std::string &name, const std::string &unit, Observable quantity,
                         std::size_t motion, double small, const Formula &formula,
                         Role role = Role::main)
    {
      Figure figure = steady_figure("harmonic." + name, unit, quantity, place,
                                    index == 0 ? Role::copy : Role::lesser, motion);
      report(summary, figure, arrival, small, formula);
      figure.key = "harmonic." + name;
      figure.meaning.role = role;
      if (index == 0)
        report(summary, figure, arrival, small, formula);
    };

    if (!forced)
    {
      const auto response = [&](int which) -> Formula
      { return [&, which](int age) { return std::abs(amplitude(age, which)) / incident(age); }; };
      const std::string unit = setting.dimension == 3 ? "N/m" : "N/m^2";
      const double small = 0.3 * setting.density * setting.gravity * breadth *
                           std::min(body.x.length(), setting.depth_scale);
      add("force_x", unit, Observable::load, rigid::surge, small, response(force_x));
      if (setting.dimension == 3)
        add("force_y", unit, Observable::load, rigid::sway, small, response(force_y));
      add("force_z", unit, Observable::load, rigid::heave, small, response(force_z));
      add("heave", "", Observable::displacement, rigid::heave, 0.3, response(heave));
      for (const std::size_t motion : rigid::motions_in(setting.dimension))
        if (roams(body) && motion != rigid::heave)
          add(rigid::names[motion], rigid::turns(motion) ? "rad/m" : "", Observable::displacement,
              motion, rigid::turns(motion) ? 0.3 / body.x.length() : 0.3,
              [&](int age) { return std::abs(motion_of(index, motion, age)) / incident(age); });

      // These settle later, and a run that lacks only them counts as steady.
      const bool was_unsteady = unsteady;
      add(
          "moment", setting.dimension == 3 ? "N" : "N/m", Observable::load, rigid::pitch,
          small * body.x.length(),
          [&](int age)
          { return std::abs(spectrum.amplitude(age, first_moment + index)) / incident(age); },
          Role::lesser);
      for (std::size_t axis = 0; axis < 3 && setting.dimension == 3; ++axis)
        add(fmt::format("moment_{}", "xyz"[axis]), "N", Observable::load, rigid::roll + axis,
            small * body.x.length(),
            [&](int age)
            { return std::abs(force_of(index, rigid::roll + axis, age)) / incident(age); });
      const Formula mean = mean_force(index);
      const double small_drift = 0.3 * setting.density * setting.gravity * breadth;
      add("drift_force", setting.dimension == 3 ? "N/m^2" : "N/m^3", Observable::load, rigid::surge,
          small_drift, [&](int age) { return mean(age) / std::pow(incident(age), 2); });
      report(summary,
             Figure::named("mean_force_x", per_width(setting, "N"),
                           {Observable::load, place, Statistic::mean}),
             arrival, small_drift * std::pow(context->wave.scales().amplitude, 2), mean);
      unsteady = was_unsteady;
    }
    else if (const std::optional<std::size_t> lone = lone_motion(body))
    {
      // force = -added_mass q'' - damping q' - stiffness q, where the last is still water's.
      const std::size_t moved = *lone;
      const SixDofMatrix stiffness = statics[index].buoyant_stiffness();
      const auto add_pair = [&](const std::string &prefix, std::size_t loaded)
      {
        const auto radiation = [&](int age) {
          return force_of(index, loaded, age) / motion_of(index, moved, age) +
                 stiffness[loaded][moved];
        };
        const int arms = (rigid::turns(moved) ? 1 : 0) + (rigid::turns(loaded) ? 1 : 0);
        const std::string unit = arms == 0 ? "kg" : arms == 1 ? "kg m" : "kg m^2";
        const double small = 0.1 * body.displaced_mass * std::pow(body.x.length() / 4, arms);
        add(prefix + "added_mass", per_width(setting, unit), Observable::added_mass, loaded, small,
            [&](int age) { return radiation(age).real() / (frequency * frequency); });
        add(prefix + "damping", per_width(setting, unit + "/s"), Observable::damping, loaded,
            small * frequency, [&](int age) { return -radiation(age).imag() / frequency; });
      };
      add_pair("", moved);
      // Surge is coupled to pitch, and sway to roll.
      if (moved != rigid::heave && moved != rigid::yaw)
        add_pair("cross_", rigid::pitch - moved);
    }

    if (floats(body) && !forced)
      report(summary,
             Figure::named("absorbed_power", per_width(setting, "W"),
                           {Observable::energy, place, Statistic::mean, Role::main}),
             arrival, 0,
             [&](int age)
             {
               double power = 0;
               for (int n = 1; n <= Spectrum::n_harmonics; ++n)
                 for (const std::size_t motion : rigid::motions)
                   if (const double damper = body.freedoms[motion].damper;
                       damper > 0 && moves_in(body, motion))
                     power +=
                         damper * std::norm(n * frequency * motion_of(index, motion, age, n)) / 2;
               return power;
             });
  }

  void report_gauge(Summary &summary, std::size_t gauge, const Arrival &arrival)
  {
    // Free higher harmonics are slow and settle last, so they are held to a share of the whole
    // wave.
    const double whole =
        std::max(context->wave.scales().amplitude, std::abs(spectrum.amplitude(0, gauge)));
    for (int n = 1; n <= Spectrum::n_harmonics; ++n)
      report(summary,
             steady_figure(fmt::format("harmonic_{}", n), "m", Observable::level,
                           {Place::gauge, gauge}, n == 1 ? Role::main : Role::detail),
             arrival, 3 * whole,
             [&](int age) { return std::abs(spectrum.amplitude(age, gauge, n)); });
  }

  GaugePositions gauge_parameter;
  const Context *context = nullptr;
  std::optional<double> period;

  /// Whether bodies make the waves.
  bool forced = false;
  bool is_open = false;

  std::vector<Position> gauges;
  std::optional<GaugeArray> before;
  std::optional<GaugeArray> behind;
  std::optional<GaugeArray> long_before;
  std::optional<GaugeArray> long_behind;
  std::size_t first_moment = 0;
  std::vector<std::size_t> motion_channels;
  std::vector<Statics> statics;

  Pace pace;
  std::vector<double> sample;
  History history;
  Spectrum spectrum;
  bool unsteady = false;
};
} // namespace

PONTOON_REGISTER(
    HarmonicAnalysis, "harmonic",
    "Gives reflection, transmission, loads and motions in regular waves, and added mass "
    "and damping in a forced motion.");
} // namespace pontoon
