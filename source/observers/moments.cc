#include "signals/arrival.h"
#include "signals/motions.h"
#include "signals/sampling.h"

namespace pontoon
{
namespace
{
/// In three dimensions, writes moments.csv and finds the greatest moments about each body's centre.
class Moments : public Observer
{
public:
  void declare(Parameters &parameters) override { record.declare(parameters); }

  void prepare(const Context &run) override
  {
    context = &run;
    for (const MotionSignal &signal : load_signals(run.setting))
      if (rigid::turns(signal.meaning.motion))
      {
        peaks.emplace_back(signals.size(), Peak::magnitude);
        signals.push_back(signal);
      }
    pace = Pace(run);
    record.prepare(run, signals.size());
    history = History(signals.size(), run.model.smooth_in_time(),
                      [this](const Span &span)
                      {
                        record.add(span);
                        for (Peak &peak : peaks)
                          peak.add(span);
                      });
  }

  void start(const std::filesystem::path &directory, const Communicator &communicator) override
  {
    std::vector<std::string> columns(signals.size());
    std::transform(signals.begin(), signals.end(), columns.begin(),
                   std::mem_fn(&MotionSignal::column));
    if (!signals.empty())
      record.open(directory, "moments.csv", communicator, columns);
  }

  void observe(const Flow &flow) override
  {
    if (!signals.empty() && pace.due(flow.time(), history.latest()))
      take_sample(flow);
  }

  void finish(Summary &summary) override
  {
    if (signals.empty())
      return;
    if (pace.due_at_end(context->model.time(), history.latest(), summary))
      take_sample(context->model);
    history.finish();
    record.close();

    // A wave presses on at least a tenth of the depth, with a lever of about the depth.
    const Setting &setting = context->setting;
    const Arrivals arrivals(*context);
    for (std::size_t i = 0; i < signals.size(); ++i)
    {
      const Arrival arrival = arrivals.at(arrivals.course.body(signals[i].body).begin);
      const double gain = 0.1 * setting.density * setting.gravity * std::pow(arrival.depth, 3);
      const bool is_nothing = history.latest() >= arrival.latest &&
                              peaks[i].height() < negligible * gain * arrival.amplitude;
      set_if_reached(summary, signals[i].figure("max_", Statistic::extreme), peaks[i].height(),
                     is_nothing ? "" : arrival.doubt(peaks[i], history.latest(), gain));
    }
  }

  void serialize(Archive &archive) override
  {
    if (signals.empty())
      return;
    if (archive.restoring() && !archive.contains("signals"))
      return signals.clear();
    auto count = static_cast<std::int64_t>(signals.size());
    archive("signals", count);
    history.serialize(archive);
    record.serialize(archive);
    for (std::size_t i = 0; i < signals.size(); ++i)
      peaks[i].serialize(archive, signals[i].figure("max_").key);
  }

private:
  /// A moment that symmetry rules out stays below this share of a wave's.
  static constexpr double negligible = 0.01;

  void take_sample(const Flow &flow)
  {
    std::vector<double> sample;
    sample.reserve(signals.size());
    for (const MotionSignal &signal : signals)
      sample.push_back(require_finite(signal.read(flow, {}), "A load", flow.time()));
    history.add(flow.time(), sample);
  }

  const Context *context = nullptr;

  /// None if the run goes on from a version that did not measure them.
  std::vector<MotionSignal> signals;
  std::vector<Peak> peaks;
  Pace pace;
  History history;
  Record record;
};
} // namespace

PONTOON_REGISTER(
    Moments, "moments",
    "In 3D, records the moments about each body's centre in moments.csv, and finds the greatest.");
} // namespace pontoon
