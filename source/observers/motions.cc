#include "signals/motions.h"

#include "bodies/forces/catenary.h"
#include "bodies/multibody/readings.h"
#include "signals/arrival.h"
#include "signals/sampling.h"

#include <fmt/core.h>

namespace pontoon
{
namespace
{
/// A line that has less than this share of its tension at rest is slack.
constexpr double slack_share = 0.02;

/// A motion that passes the check of resolution may be off by up to 3%. A line that magnifies that
/// by so much may be off by over a tenth.
constexpr double most_magnification = 4;

/// The last part of the time since the wave came, and the share of its amplitude below which a
/// motion counts as none.
constexpr double late_share = 1. / 3;
constexpr double least_motion = 1e-3;

/// Finds the extremes of the motions other than heave, and of the lines' tensions. A drift or a
/// swing on its lines has no time by which it must have peaked, so these are the extremes of the
/// run once the wave has come, and one that is still growing at the end is doubted.
class Motions : public Observer
{
public:
  void prepare(const Context &run) override
  {
    context = &run;
    signals = motion_signals(run.setting);
    for (std::size_t i = 0; i < signals.size(); ++i)
      peaks.push_back({Peak(i, Peak::value), Peak(i, Peak::negative)});
    history = History(signals.size(), run.model.smooth_in_time(),
                      [this](const Span &span)
                      {
                        for (auto &[highest, lowest] : peaks)
                        {
                          highest.add(span);
                          lowest.add(span);
                        }
                      });
    expect_kinks(signals, 0, history);
  }

  void observe(const Flow &flow) override
  {
    if (signals.empty())
      return;
    sample.clear();
    sample_signals(signals, context->setting, flow, sample);
    for (const double value : sample)
      require_finite(value, "A body's motion", flow.time());
    history.add(flow.time(), sample);
  }

  void finish(Summary &summary) override
  {
    history.finish();
    if (sample.empty())
      return;
    const Connections rest = connections_at_rest(context->setting),
                      last = connections_of(context->setting, context->model);
    for (std::size_t i = 0; i < signals.size(); ++i)
    {
      // A line with mass knows its own extremes, which it has between the model's steps.
      const Place place = signals[i].meaning.place;
      Interval range{-peaks[i][1].height(), peaks[i][0].height()};
      if (place.kind == Place::line && !context->setting.lines[place.index].segments.empty() &&
          !context->model.line_shape(place.index).empty())
        range = last.lines[place.index].tensions;
      if (signals[i].is_size)
        range.begin = std::max(range.begin, 0.);
      report(summary, i, range);
      if (place.kind == Place::line)
        report_line(summary, signals[i], range, rest.lines[place.index].tension);
    }
  }

  void serialize(Archive &archive) override
  {
    if (signals.empty())
      return;
    history.serialize(archive);
    archive("last sample", sample);
    for (std::size_t i = 0; i < signals.size(); ++i)
    {
      peaks[i][0].serialize(archive, signals[i].figure("max_").key);
      peaks[i][1].serialize(archive, signals[i].figure("min_").key);
    }
  }

private:
  /// Whether a late one of regular waves has gone clearly further than all before it. A swing on
  /// lines takes many periods, and its extremes need not come with each wave.
  bool builds_up(const MotionSignal &signal, const Peak &peak, double arrival) const
  {
    const WaveScales wave = context->wave.scales();
    const double lever = rigid::turns(signal.meaning.motion) ? context->setting.depth_scale : 1;
    return wave.period && !peak.repeats() &&
           lever * std::abs(peak.height()) > least_motion * wave.amplitude &&
           history.latest() - peak.time() < late_share * (history.latest() - arrival);
  }

  void report(Summary &summary, std::size_t index, Interval range) const
  {
    const Setting &setting = context->setting;
    const MotionSignal &signal = signals[index];
    const Body &body = setting.bodies[signal.body];

    if (signal.meaning.place.kind == Place::body && !moves_in(body, signal.meaning.motion))
      return;

    const Arrivals arrivals(*context);
    const Arrival bracket = arrivals.at(arrivals.course.body(signal.body).begin);
    const double arrival = std::min(bracket.earliest, bracket.latest);
    for (const auto &[figure, value, peak] :
         {std::tuple(signal.figure("max_", Statistic::extreme, Role::main), range.end,
                     peaks[index][0]),
          {signal.figure("min_", Statistic::extreme), range.begin, peaks[index][1]}})
    {
      set_if_reached(summary, figure, value, why_too_early(*context, signal.body, summary));
      if (body.motion == Motion::free && std::abs(value - sample[index]) < 1e-3 * range.length())
        summary.doubt(figure.key,
                      "It was still growing when the run ended, so it is a lower bound. Raise End "
                      "time; a body that nothing holds drifts on.");
      else if (body.motion == Motion::free && builds_up(signal, peak, arrival))
        summary.doubt(figure.key, "It was still growing from wave to wave when the run "
                                  "ended, so it is a lower bound. Raise End time.");
    }
  }

  void report_line(Summary &summary, const MotionSignal &signal, Interval range,
                   double pretension) const
  {
    const Line &line = context->setting.lines[signal.meaning.place.index];
    const Body &body = context->setting.bodies[signal.body];
    summary.set(signal.figure("pre"), pretension);
    if (!line.segments.empty())
      return;
    if (line.weight > 0 && range.begin < slack_share * pretension)
      summary.doubt(signal.figure("max_").key,
                    fmt::format("{} went slack. The jerk that follows depends on the line's own "
                                "mass and drag, which are left out. Leave its Mass at auto.",
                                line.name));
    else if (const double factor = magnification(line, range.end);
             body.motion == Motion::free && factor > most_magnification)
      summary.doubt(signal.figure("max_").key,
                    fmt::format("{} came taut: 1% more motion would add {:.0f}% to this peak. Run "
                                "a few higher waves and other periods too, or give the line more "
                                "length or stretch.",
                                line.name, factor));
  }

  const Context *context = nullptr;
  std::vector<MotionSignal> signals;
  std::vector<std::array<Peak, 2>> peaks;
  std::vector<double> sample;
  History history;
};
} // namespace

PONTOON_REGISTER(Motions, "motions",
                 "Finds the extremes of the bodies' motions and the lines' tensions.");
} // namespace pontoon
