#include "checks/findings.h"
#include "signals/abruptness.h"
#include "signals/arrival.h"
#include "signals/motions.h"
#include "signals/sampling.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// The lag by which a shock is told, in time scales, and the lead that tells it. The shortest
/// smooth waves have half that lead.
constexpr double shock_lag = 0.1;
constexpr double shock_lead = 0.13;

/// Writes forces.csv, finds the greatest loads, and in a closed basin checks them by the budget
///
///     momentum(t) - momentum(0) + integral of (the water's force along x on all solids) dt = 0.
class Forces : public Observer, public Judging
{
public:
  void declare(Parameters &parameters) override { record.declare(parameters); }

  void prepare(const Context &run) override
  {
    context = &run;
    const Setting &setting = run.setting;
    const Arrivals arrivals(run);
    for (std::size_t body = 0; body < setting.bodies.size(); ++body)
      add_body(body, arrivals.at(arrivals.course.body(body).begin));
    add_wall("left_wall", Place::left_wall, setting.basin.left_end, setting.basin.x().begin,
             arrivals.at(arrivals.course.basin().begin));
    add_wall("right_wall", Place::right_wall, setting.basin.right_end, setting.basin.x().end,
             arrivals.at(arrivals.course.basin().end));
    along_x.push_back(columns.size());
    columns.emplace_back("bed");
    motions = recorded_signals(setting);
    const std::size_t first_motion = columns.size();
    for (const MotionSignal &signal : motions)
    {
      if (signal.is_size)
        record.keep_positive(columns.size());
      columns.push_back(signal.column());
    }
    for (std::size_t body = 0; body < setting.bodies.size(); ++body)
      add_hulls(body, arrivals.at(arrivals.course.body(body).begin));

    closed = setting.basin.left_end == End::wall && setting.basin.right_end == End::wall &&
             setting.basin.sides == End::wall;
    pace = Pace(run);
    record.prepare(run, columns.size());
    history = History(columns.size() + 1, run.model.smooth_in_time(),
                      [this](const Span &span) { add(span); });
    expect_kinks(motions, first_motion, history);
  }

  void start(const std::filesystem::path &directory, const Communicator &communicator) override
  {
    record.open(directory, "forces.csv", communicator, columns);
  }

  void observe(const Flow &flow) override
  {
    if (pace.due(flow.time(), history.latest()))
      take_sample(flow);
  }

  void finish(Summary &summary) override
  {
    if (pace.due_at_end(context->model.time(), history.latest(), summary))
      take_sample(context->model);
    history.finish();
    record.close();

    for (const Maximum &maximum : maxima)
      set_if_reached(summary, maximum.figure, maximum.peak.height(), why_missing(maximum));
    for (const Impulse &impulse : impulses)
      if (std::isnan(impulse.total))
        summary.set_missing(impulse.figure,
                            "The run was resumed from a version that did not measure it.");
      else
        set_if_reached(summary, impulse.figure, impulse.most - impulse.least,
                       why_missing(maxima[impulse.maximum]));
    const Figure drift = Figure::named("momentum_drift", "",
                                       {Observable::drift, {}, Statistic::none, Role::bookkeeping});
    if (closed)
      summary.set(drift, momentum_error / momentum_scale);
    else
      summary.set_inapplicable(drift, "Momentum passes through the open end.");
  }

  void judge(Summary &summary) const override
  {
    const bool is_train = has_train_of_waves(summary);
    for (const Maximum &maximum : maxima)
      if (maximum.abruptness.share() > shock_lead &&
          maximum.peak.height() >
              std::max(0.01 * maximum.gain *
                           (maximum.arrival.amplitude + 1e-4 * maximum.arrival.depth),
                       0.1 * figure_scale(maximum.figure, summary)))
        doubt_impact(summary, maximum.figure.key, "It is the peak of a shock.",
                     "Design to the impulse, which forces.csv gives.");
    for (const Impulse &impulse : impulses)
      if (is_train)
        summary.set_inapplicable(impulse.figure,
                                 "In a train of waves the mean force adds up without end.");
  }

  void serialize(Archive &archive) override
  {
    history.serialize(archive);
    record.serialize(archive);
    for (Maximum &maximum : maxima)
    {
      maximum.peak.serialize(archive, maximum.figure.key);
      maximum.abruptness.serialize(archive, maximum.figure.key);
    }
    for (Impulse &impulse : impulses)
      impulse.serialize(archive);
    archive("expected momentum", expected_momentum);
    archive("momentum error", momentum_error);
    archive("momentum scale", momentum_scale);
  }

private:
  struct Maximum
  {
    Figure figure;
    Peak peak;
    Arrival arrival;
    double gain;
    Abruptness abruptness;
  };

  /// The integral of a body's force along x. Its range is the greatest impulse between any two
  /// times.
  struct Impulse
  {
    Figure figure;
    std::size_t channel;

    /// That of the force, among the maxima.
    std::size_t maximum;

    double total = 0, least = 0, most = 0;

    void add(const Span &span)
    {
      const Curve force = span.curve(channel);
      const auto add_part = [&](double begin, double end)
      {
        Span::quadrature(begin, end,
                         [&](double time, double weight) { total += weight * force(time); });
        least = std::min(least, total);
        most = std::max(most, total);
      };

      // The integral turns where the force changes its sign.
      const double first = span.sample(channel, 0), last = span.sample(channel, 1);
      double turn = span.begin();
      if (first * last < 0)
        add_part(span.begin(), turn += (span.end() - span.begin()) * first / (first - last));
      add_part(turn, span.end());
    }

    void serialize(Archive &archive)
    {
      if (archive.restoring() && !archive.contains(figure.key + "/total"))
      {
        total = no_value;
        return;
      }
      archive(figure.key + "/total", total);
      archive(figure.key + "/least", least);
      archive(figure.key + "/most", most);
    }
  };

  std::string why_missing(const Maximum &maximum) const
  {
    return maximum.arrival.doubt(maximum.peak, history.latest(), maximum.gain);
  }

  /// Of the load on a motion, which is a moment if that turns.
  void add_load(const std::string &column, const std::string &name, Place place, std::size_t motion,
                Role role, double x, const Arrival &arrival)
  {
    // A wave presses on at least a tenth of the depth, with a lever of about the depth.
    const Setting &setting = context->setting;
    const double gain = 0.1 * setting.density * setting.gravity *
                        std::pow(arrival.depth, setting.dimension - (rigid::turns(motion) ? 0 : 1));
    const double scale = std::min(
        time_scale(*context),
        std::sqrt(std::max(setting.depth({x, setting.basin.y().middle()}), 0.01 * arrival.depth) /
                  setting.gravity));
    maxima.push_back({Figure::named(name, per_width(setting, rigid::turns(motion) ? "N m" : "N"),
                                    {Observable::load, place, Statistic::extreme, role, motion}),
                      Peak(columns.size(), Peak::magnitude), arrival, gain,
                      Abruptness(columns.size(), shock_lag * scale)});
    columns.push_back(column);
  }

  void add_body(std::size_t body, const Arrival &arrival)
  {
    const std::string prefix = fmt::format("body{}_", body + 1);
    const auto add_part = [&](const std::string &name, std::size_t motion)
    {
      add_load(prefix + name, "max_" + name, {Place::body, body}, motion,
               rigid::turns(motion) ? Role::lesser : Role::main,
               context->setting.bodies[body].x.middle(), arrival);
    };

    along_x.push_back(columns.size());
    impulses.push_back(
        {Figure::named("max_impulse_x", per_width(context->setting, "N s"),
                       {Observable::impulse, {Place::body, body}, Statistic::extreme, Role::main}),
         columns.size(), maxima.size()});
    add_part("force_x", rigid::surge);
    if (context->setting.dimension == 3)
      add_part("force_y", rigid::sway);
    add_part("force_z", rigid::heave);
    add_part("moment", rigid::pitch);
    columns.push_back(prefix + "heave");
  }

  /// Each hull's share, if the body has several.
  void add_hulls(std::size_t body, const Arrival &arrival)
  {
    const std::vector<Hull> &hulls = context->setting.bodies[body].hulls;
    for (std::size_t hull = 0; hull < hulls.size() && hulls.size() > 1; ++hull)
      for (const auto &[name, motion] : {std::pair("force_x", rigid::surge),
                                         {"force_z", rigid::heave},
                                         {"moment", rigid::pitch}})
        add_load(fmt::format("body{}_hull{}_{}", body + 1, hull + 1, name),
                 fmt::format("hulls[{}].max_{}", hull, name), {Place::body, body}, motion,
                 rigid::turns(motion) ? Role::lesser : Role::main, hulls[hull].x.middle(), arrival);
  }

  void add_wall(const std::string &name, Place::Kind wall, End end, double x,
                const Arrival &arrival)
  {
    along_x.push_back(columns.size());
    if (end == End::wall)
      add_load(name, "max_force_" + name, {wall}, rigid::surge, Role::lesser, x, arrival);
    else
      columns.push_back(name);
  }

  /// The columns, and then the momentum.
  void take_sample(const Flow &flow)
  {
    const Setting &setting = context->setting;
    const Loads loads = flow.loads();
    sample.clear();
    for (std::size_t body = 0; body < setting.bodies.size(); ++body)
    {
      const Loads::OnBody &load = loads.bodies.at(body);
      sample.push_back(load.force[0]);
      if (setting.dimension == 3)
        sample.push_back(load.force[1]);
      sample.insert(sample.end(),
                    {load.force[2], load.moment, flow.body(body).displacement[rigid::heave]});
    }
    const Budgets budgets = closed ? flow.budgets() : Budgets{};
    sample.insert(sample.end(), {loads.left_wall, loads.right_wall, loads.bed});
    sample_signals(motions, setting, flow, sample);
    for (const double value : sample)
      require_finite(value, "A load", flow.time());

    // A model may not know the hulls' shares.
    for (std::size_t body = 0; body < setting.bodies.size(); ++body)
      for (std::size_t hull = 0, n = setting.bodies[body].hulls.size(); hull < n && n > 1; ++hull)
        if (const std::vector<Loads::OnHull> &shares = loads.bodies[body].hulls; shares.empty())
          sample.insert(sample.end(), 3, no_value);
        else
          sample.insert(sample.end(),
                        {shares.at(hull).force[0], shares[hull].force[2], shares[hull].moment});
    sample.push_back(require_finite(budgets.momentum, "A load", flow.time()));

    // Waves that run both ways have no net momentum, and still water has only round-off.
    const double still_mass = setting.density * setting.depth_scale * setting.basin.length *
                              (setting.dimension == 3 ? setting.basin.width : 1);
    momentum_scale = std::max({momentum_scale, std::abs(budgets.momentum),
                               std::max(budgets.wave_mass, 1e-9 * still_mass) *
                                   std::sqrt(setting.gravity * setting.depth_scale)});
    if (history.latest() < 0)
      expected_momentum = budgets.momentum;
    history.add(flow.time(), sample);
  }

  void add(const Span &span)
  {
    record.add(span);
    for (Maximum &maximum : maxima)
    {
      maximum.peak.add(span);
      maximum.abruptness.add(span);
    }
    for (Impulse &impulse : impulses)
      impulse.add(span);
    if (!closed)
      return;

    for (const std::size_t channel : along_x)
    {
      const Curve force = span.curve(channel);
      Span::quadrature(span.begin(), span.end(),
                       [&](double time, double weight)
                       { expected_momentum -= weight * force(time); });
    }
    momentum_error =
        std::max(momentum_error, std::abs(span.sample(columns.size(), 1) - expected_momentum));
  }

  const Context *context = nullptr;
  Pace pace;
  std::vector<std::string> columns;
  std::vector<double> sample;
  History history;
  Record record;
  std::vector<Maximum> maxima;
  std::vector<Impulse> impulses;
  std::vector<MotionSignal> motions;

  bool closed = false;

  /// The channels of forces along x.
  std::vector<std::size_t> along_x;

  double expected_momentum = 0;
  double momentum_error = 0;
  double momentum_scale = 0;
};
} // namespace

PONTOON_REGISTER(Forces, "forces",
                 "Records the loads in forces.csv, finds the greatest, and checks them by the "
                 "budget of momentum.");
} // namespace pontoon
