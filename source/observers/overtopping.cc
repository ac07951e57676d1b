#include "signals/arrival.h"
#include "signals/sampling.h"

#include <fmt/format.h>

namespace pontoon
{
namespace
{
/// Gives the volume that has passed onto each deck, and its mean discharge. In a train of waves the
/// mean is over the time since they arrived at their full height.
class Overtopping : public Observer
{
public:
  void prepare(const Context &run) override
  {
    context = &run;
    const Arrivals arrivals(run);
    for (std::size_t i = 0; i < run.setting.bodies.size(); ++i)
      if (run.setting.bodies[i].freeboard)
      {
        // A record or a single wave has an end, and a train has none.
        const Arrival arrival = arrivals.at(arrivals.course.body(i).begin);
        const bool train = arrivals.waves_enter() && run.wave.ramp(1e6 * arrival.duration) > 0;
        counts.push_back({i, train ? arrival.latest : 0});
      }
  }

  void observe(const Flow &flow) override
  {
    now = flow.time();
    for (Count &count : counts)
    {
      count.volume = require_finite(flow.body(count.body).overtopped, "The overtopping", now);
      if (now <= count.arrival)
      {
        count.first_time = now;
        count.first_volume = count.volume;
      }
    }
  }

  void finish(Summary &summary) override
  {
    const Setting &setting = context->setting;
    for (const Count &count : counts)
    {
      const std::string doubt =
          now > count.arrival
              ? ""
              : fmt::format("The waves had not yet arrived. Raise End time well past {:.3g}.",
                            count.arrival);
      const Place place{Place::body, count.body};
      set_if_reached(summary,
                     Figure::named("overtopping", per_width(setting, "m^3/s"),
                                   {Observable::overtopping, place, Statistic::mean, Role::main}),
                     now > count.arrival ? std::max(count.volume - count.first_volume, 0.) /
                                               (now - count.first_time)
                                         : no_value,
                     doubt);
      summary.set(Figure::named("overtopped_volume", per_width(setting, "m^3"),
                                {Observable::overtopping, place, Statistic::extreme}),
                  count.volume);
    }
  }

  void serialize(Archive &archive) override
  {
    if (counts.empty() || (archive.restoring() && !archive.contains("time")))
      return;
    archive("time", now);
    for (Count &count : counts)
    {
      archive(body_key(count.body, "first time"), count.first_time);
      archive(body_key(count.body, "first volume"), count.first_volume);
      archive(body_key(count.body, "volume"), count.volume);
    }
  }

private:
  struct Count
  {
    std::size_t body;
    double arrival;

    /// At the last step before the arrival.
    double first_time = 0;
    double first_volume = 0;

    double volume = 0;
  };

  const Context *context = nullptr;
  std::vector<Count> counts;
  double now = 0;
};
} // namespace

PONTOON_REGISTER(Overtopping, "overtopping", "Gives the discharge of water over decks.");
} // namespace pontoon
