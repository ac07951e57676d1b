#include "shapes/polygon.h"
#include "signals/gauge_positions.h"
#include "signals/peak.h"
#include "signals/sampling.h"

#include <fmt/format.h>

namespace pontoon
{
namespace
{
/// Gives the greatest speed at each gauge, and in three dimensions writes currents.csv.
class Currents : public Observer
{
public:
  void declare(Parameters &parameters) override
  {
    parameter.declare(parameters);
    record.declare(parameters);
  }

  void prepare(const Context &context) override
  {
    positions = parameter.resolve(context);
    n_axes = context.setting.dimension == 3 ? 2 : 0;
    record.prepare(context, n_axes * positions.size());
    for (std::size_t i = 0; i < positions.size(); ++i)
      peaks.emplace_back(n_axes * positions.size() + i);
    sample.resize((n_axes + 1) * positions.size());
    history = History(sample.size(), context.model.smooth_in_time(),
                      [this](const Span &span) { add(span); });
  }

  void start(const std::filesystem::path &directory, const Communicator &communicator) override
  {
    if (n_axes == 0)
      return;
    std::vector<std::string> columns;
    for (std::size_t i = 0; i < n_axes * positions.size(); ++i)
      columns.push_back(fmt::format("G{}_{}", i / 2 + 1, i % 2 == 0 ? 'u' : 'v'));
    record.open(directory, "currents.csv", communicator, columns);
  }

  void observe(const Flow &flow) override
  {
    // A run that an earlier version began has no record of its start.
    if (flow.time() > 0 && history.latest() < 0)
      return;
    const std::vector<std::optional<Position>> currents = flow.currents(positions);
    for (std::size_t i = 0; i < positions.size(); ++i)
    {
      const Position current = currents[i].value_or(Position{no_value, no_value});
      if (n_axes > 0)
        std::tie(sample[2 * i], sample[2 * i + 1]) = std::pair(current.x, current.y);
      sample[n_axes * positions.size() + i] = norm(current);
    }
    history.add(flow.time(), sample);
  }

  void finish(Summary &summary) override
  {
    history.finish();
    record.close();
    for (std::size_t i = 0; i < positions.size(); ++i)
      if (const Figure figure = Figure::named(
              "max_speed", "m/s",
              {Observable::speed, {Place::gauge, i}, Statistic::extreme, Role::detail});
          peaks[i].exists())
        summary.set(figure, peaks[i].height());
      else
        summary.set_inapplicable(figure,
                                 fmt::format("Gauge G{} has no record of the current.", i + 1));
  }

  void serialize(Archive &archive) override
  {
    history.serialize(archive);
    record.serialize(archive);
    for (std::size_t i = 0; i < positions.size(); ++i)
      peaks[i].serialize(archive, key_at({Place::gauge, i}, "max_speed"));
  }

private:
  void add(const Span &span)
  {
    record.add(span);
    for (Peak &peak : peaks)
      peak.add(span);
  }

  GaugePositions parameter;
  std::vector<Position> positions;

  /// Those that are recorded.
  std::size_t n_axes = 0;

  /// The components at each gauge, and then the speeds.
  std::vector<double> sample;
  History history;
  Record record;
  std::vector<Peak> peaks;
};
} // namespace

PONTOON_REGISTER(Currents, "currents", "Follows the depth-averaged current at Gauges/Positions.");
} // namespace pontoon
