#include "signals/motions.h"

#include "mechanics/restraints.h"
#include "signals/arrival.h"
#include "signals/sampling.h"

#include <fmt/core.h>

namespace pontoon
{
namespace
{
/// A line that has less than this share of its tension at rest is slack.
constexpr double slack_share = 0.02;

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
  }

  void observe(const Flow &flow) override
  {
    if (signals.empty())
      return;
    sample.clear();
    for (const MotionSignal &signal : signals)
      sample.push_back(
          require_finite(signal.value(context->setting, flow), "A body's motion", flow.time()));
    history.add(flow.time(), sample);
  }

  void finish(Summary &summary) override
  {
    history.finish();
    for (std::size_t i = 0; i < signals.size() && !sample.empty(); ++i)
      report(summary, i);
  }

  void serialize(Archive &archive) override
  {
    if (signals.empty())
      return;
    history.serialize(archive);
    archive("last sample", sample);
    for (std::size_t i = 0; i < signals.size(); ++i)
    {
      peaks[i][0].serialize(archive, signals[i].key("max_"));
      peaks[i][1].serialize(archive, signals[i].key("min_"));
    }
  }

private:
  void report(Summary &summary, std::size_t index) const
  {
    const Setting &setting = context->setting;
    const MotionSignal &signal = signals[index];
    const Body &body = setting.bodies[signal.body];

    if (!signal.line && !moves_in(body, signal.motion))
      return;

    const Interval range{-peaks[index][1].height(), peaks[index][0].height()};
    const Arrivals arrivals(*context);
    const Arrival bracket = arrivals.at(arrivals.course.body(signal.body).begin);
    const double arrival = std::min(bracket.earliest, bracket.latest);
    const bool is_early = summary.status == Status::finished && history.latest() < arrival &&
                          context->wave.scales().amplitude > 0;
    for (const auto &[prefix, value] : {std::pair("max_", range.end), {"min_", range.begin}})
    {
      set_unless(summary,
                 is_early
                     ? fmt::format("The wave has not come yet. Raise End time to well over {:.3g}.",
                                   arrival)
                     : "",
                 signal.key(prefix), value, signal.unit);
      if (body.motion == Motion::free && std::abs(value - sample[index]) < 1e-3 * range.length())
        summary.doubt(signal.key(prefix),
                      "It was still growing when the run ended, so it is a lower bound. Raise End "
                      "time; a body that nothing holds drifts on.");
    }

    if (!signal.line)
      return;
    const Line &line = setting.lines[*signal.line];
    const double pretension = catenary_of(setting, line, {}).tension();
    summary.set(fmt::format("lines[{}].pretension", *signal.line), pretension, "N");
    if (range.begin < slack_share * pretension)
      summary.doubt(signal.key("max_"),
                    fmt::format("{} went slack. The jerk that follows depends on the line's own "
                                "mass and drag, which are left out. Give it more pretension.",
                                line.name));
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
