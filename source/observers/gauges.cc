#include "signals/gauge_positions.h"
#include "signals/peak.h"
#include "signals/sampling.h"

#include <fmt/format.h>

namespace pontoon
{
namespace
{
/// Writes gauges.csv, and gives the extremes of each record.
class Gauges : public Observer, public Remarking
{
public:
  void declare(Parameters &parameters) override
  {
    parameter.declare(parameters);
    record.declare(parameters);
  }

  void prepare(const Context &context) override
  {
    positions = parameter.resolve(context, &remarks);
    record.prepare(context, positions.size());
    levels.resize(positions.size());
    for (std::size_t i = 0; i < positions.size(); ++i)
    {
      crests.emplace_back(i, Peak::value);
      troughs.emplace_back(i, Peak::negative);
    }
    history = History(positions.size(), context.model.smooth_in_time(),
                      [this](const Span &span) { add(span); });
  }

  void start(const std::filesystem::path &directory, const Communicator &communicator) override
  {
    std::vector<std::string> columns;
    for (std::size_t i = 0; i < positions.size(); ++i)
      columns.push_back(fmt::format("G{}", i + 1));
    record.open(directory, "gauges.csv", communicator, columns);
  }

  void observe(const Flow &flow) override
  {
    for (std::size_t i = 0; i < positions.size(); ++i)
      levels[i] = level_at(flow, positions[i]);
    history.add(flow.time(), levels);
  }

  void finish(Summary &summary) override
  {
    history.finish();
    record.close();
    for (std::size_t i = 0; i < positions.size(); ++i)
      for (const auto &[name, role, level] :
           {std::tuple("max_level", Role::lesser, crests[i].height()),
            {"min_level", Role::detail, -troughs[i].height()}})
        if (const Figure figure = Figure::named(
                name, "m", {Observable::level, {Place::gauge, i}, Statistic::extreme, role});
            crests[i].exists())
          summary.set(figure, level);
        else
          summary.set_missing(
              figure,
              fmt::format("Gauge G{} has no record: it is inside a body or on dry land.", i + 1));
  }

  void serialize(Archive &archive) override
  {
    history.serialize(archive);
    record.serialize(archive);
    for (std::size_t i = 0; i < positions.size(); ++i)
    {
      crests[i].serialize(archive, key_at({Place::gauge, i}, "max_level"));
      troughs[i].serialize(archive, key_at({Place::gauge, i}, "min_level"));
    }
  }

private:
  void add(const Span &span)
  {
    record.add(span);
    for (std::size_t i = 0; i < positions.size(); ++i)
    {
      crests[i].add(span);
      troughs[i].add(span);
    }
  }

  GaugePositions parameter;
  std::vector<Position> positions;
  std::vector<double> levels;
  History history;
  Record record;
  std::vector<Peak> crests;
  std::vector<Peak> troughs;
};
} // namespace

PONTOON_REGISTER(Gauges, "gauges", "Records the level at Gauges/Positions in gauges.csv.");
} // namespace pontoon
