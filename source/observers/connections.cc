#include "base/constants.h"
#include "bodies/forces/fender.h"
#include "bodies/multibody/readings.h"
#include "signals/arrival.h"
#include "signals/motions.h"
#include "signals/sampling.h"

namespace pontoon
{
namespace
{
/// Regular waves are analysed over two windows of whole periods, each about this share of the run.
constexpr double window_share = 0.1;

/// Amplitudes that differ by more than this share between the two are not steady.
constexpr double most_change = 0.03;

/// Finds the greatest loads of anchors, joints and fenders, and the power that joints take.
class ConnectionLoads : public Observer
{
public:
  void prepare(const Context &run) override
  {
    context = &run;
    const Setting &setting = run.setting;
    for (const MotionSignal &signal : connection_signals(setting))
      if (signal.meaning.place.kind != Place::line)
      {
        peaks.emplace_back(signals.size(), Peak::magnitude);
        signals.push_back(signal);
      }
    anchor_tensions.assign(setting.lines.size(), 0);
    sums.assign(n_sums * signals.size(), 0);
    if (const std::optional<double> period = run.wave.scales().period)
    {
      frequency = 2 * pi / *period;
      window = *period * std::max(std::floor(window_share * setting.end_time / *period), 1.);
    }
    history = History(signals.size(), run.model.smooth_in_time(),
                      [this](const Span &span) { add(span); });
    expect_kinks(signals, 0, history);
  }

  void observe(const Flow &flow) override
  {
    if (signals.empty() && anchor_tensions.empty())
      return;
    const Connections now = connections_of(context->setting, flow);
    for (std::size_t line = 0; line < now.lines.size(); ++line)
      anchor_tensions[line] = std::max(anchor_tensions[line], now.lines[line].anchor_tensions.end);
    std::vector<double> sample;
    for (const MotionSignal &signal : signals)
      sample.push_back(require_finite(signal.read(flow, now), "A joint's load", flow.time()));
    if (!sample.empty())
      history.add(flow.time(), sample);
  }

  void finish(Summary &summary) override
  {
    history.finish();
    const Setting &setting = context->setting;
    for (std::size_t line = 0; line < anchor_tensions.size(); ++line)
    {
      const Figure figure =
          Figure::named("max_anchor_tension", "N",
                        {Observable::tension, {Place::line, line}, Statistic::extreme});
      if (std::isnan(anchor_tensions[line]))
        summary.set_missing(figure, "The run was resumed from a version that did not measure it.");
      else
        set_extreme(summary, figure, setting.lines[line].body, anchor_tensions[line]);
    }
    for (std::size_t i = 0; i < signals.size(); ++i)
      if (peaks[i].exists())
        report(summary, i);
    for (std::size_t fender = 0; fender < setting.fenders.size(); ++fender)
      judge_fender(setting.fenders[fender], {Place::fender, fender}, "max_", summary);
  }

  void serialize(Archive &archive) override
  {
    if (archive.restoring() && !archive.contains("anchor tensions"))
      return std::fill(anchor_tensions.begin(), anchor_tensions.end(), no_value);
    archive("anchor tensions", anchor_tensions);
    if (signals.empty())
      return;
    history.serialize(archive);
    archive("sums", sums);

    // A run that is resumed to a later end has other windows.
    double end = context->setting.end_time;
    archive("end", end);
    for (std::size_t k = 0; k < sums.size() && end != context->setting.end_time; ++k)
      sums[k] = k % n_sums == 0                                             ? sums[k]
                : history.latest() > context->setting.end_time - 2 * window ? no_value
                                                                            : 0;
    for (std::size_t i = 0; i < signals.size(); ++i)
      peaks[i].serialize(archive, signals[i].column());
  }

private:
  /// By signal: its integral, and for each window that and the integrals of its products with a
  /// cosine and a sine.
  static constexpr std::size_t n_sums = 7;

  void add(const Span &span)
  {
    const double end = context->setting.end_time;
    for (std::size_t i = 0; i < signals.size(); ++i)
    {
      peaks[i].add(span);
      const Curve curve = span.curve(i);
      double *own = &sums[n_sums * i];
      Span::quadrature(span.begin(), span.end(),
                       [&](double time, double weight) { own[0] += weight * curve(time); });
      for (const int age : {0, 1})
      {
        const double from = std::max(span.begin(), end - (age + 1) * window),
                     to = std::min(span.end(), end - age * window);
        if (from < to)
          Span::quadrature(from, to,
                           [&](double time, double weight)
                           {
                             own[1 + 3 * age] += weight * curve(time);
                             own[2 + 3 * age] += weight * curve(time) * std::cos(frequency * time);
                             own[3 + 3 * age] += weight * curve(time) * std::sin(frequency * time);
                           });
      }
    }
  }

  void set_extreme(Summary &summary, const Figure &figure, std::size_t body, double value) const
  {
    set_if_reached(summary, figure, value, why_too_early(*context, body, summary));
  }

  /// Of the last window, if the one before had nearly the same.
  void set_steady(Summary &summary, const Figure &figure, std::array<double, 2> values,
                  double least) const
  {
    const bool is_steady =
        summary.status == Status::finished && 2 * window < context->setting.end_time &&
        std::abs(values[0] - values[1]) <= most_change * std::max(values[0], least);
    set_if_reached(summary, figure, values[0],
                   is_steady ? "" : "It is not yet steady. Raise End time.");
  }

  /// A fender has had each force of its curve up to its greatest compression, though a hump of
  /// that curve may lie between two samples.
  double greatest(std::size_t index) const
  {
    const MotionSignal &signal = signals[index];
    const Place place = signal.meaning.place;
    if (place.kind != Place::fender || signal.meaning.quantity != Observable::load ||
        !signal.is_size)
      return peaks[index].height();
    std::size_t compression = index;
    while (signals[compression].meaning.quantity != Observable::displacement)
      ++compression;
    return std::max(peaks[index].height(), greatest_reaction(context->setting.fenders[place.index],
                                                             peaks[compression].height()));
  }

  void report(Summary &summary, std::size_t index) const
  {
    const MotionSignal &signal = signals[index];
    const auto &[quantity, place, statistic, role, motion] = signal.meaning;
    const double *own = &sums[n_sums * index];
    if (quantity == Observable::energy)
    {
      summary.set(Figure::named("energy", "J", {quantity, place, Statistic::extreme}), own[0]);
      const Figure mean = signal.figure("mean_", Statistic::mean, Role::main);
      if (window > 0)
        set_steady(summary, mean, {own[1] / window, own[4] / window}, 0);
      else if (history.latest() > 0 && !summary[mean.key])
        summary.set(mean, own[0] / history.latest());
      return;
    }

    set_extreme(summary, signal.figure("max_", Statistic::extreme, role), signal.body,
                greatest(index));
    if (window > 0 && place.kind == Place::joint && !signal.is_size)
      set_steady(summary,
                 Figure::named(signal.name + "_amplitude", signal.unit,
                               {quantity, place, Statistic::harmonic,
                                role == Role::detail ? Role::lesser : role, motion}),
                 {2 * std::hypot(own[2], own[3]) / window, 2 * std::hypot(own[5], own[6]) / window},
                 peaks[index].height() / 100);
  }

  const Context *context = nullptr;
  MotionSignals signals;
  std::vector<Peak> peaks;
  std::vector<double> anchor_tensions, sums;
  double frequency = 0, window = 0;
  History history;
};
} // namespace

PONTOON_REGISTER(ConnectionLoads, "connections",
                 "Finds the greatest loads of anchors, joints and fenders, and the power that "
                 "joints take.");
} // namespace pontoon
