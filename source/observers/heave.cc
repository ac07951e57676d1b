#include "mechanics/pose.h"
#include "signals/arrival.h"
#include "signals/sampling.h"

#include <cmath>

namespace pontoon
{
namespace
{
/// Finds how far each moving body heaves, and the energy that its dampers take: the integral of
/// damper * velocity^2 over its motions.
class Heave : public Observer
{
public:
  void prepare(const Context &run) override
  {
    context = &run;
    const Arrivals arrivals(run);
    for (std::size_t i = 0; i < run.setting.bodies.size(); ++i)
      if (const Body &body = run.setting.bodies[i]; body.motion != Motion::fixed)
      {
        const std::size_t channel = 2 * movers.size();
        movers.push_back({i, Peak(channel, Peak::value), Peak(channel, Peak::negative),
                          arrivals.at(body.x.begin), 0});
      }
    sample.resize(2 * movers.size());
    for (Mover &mover : movers)
      for (const std::size_t motion : rigid::motions)
        if (const double damper = run.setting.bodies[mover.body].freedoms[motion].damper;
            damper > 0)
        {
          const std::size_t own = 2 * (&mover - movers.data()) + 1;
          mover.dampers.push_back({motion, motion == rigid::heave ? own : sample.size(), damper});
          sample.resize(std::max(sample.size(), mover.dampers.back().channel + 1));
        }
    history =
        History(sample.size(), run.model.smooth_in_time(), [this](const Span &span) { add(span); });
  }

  void observe(const Flow &flow) override
  {
    if (movers.empty())
      return;
    for (std::size_t i = 0; i < movers.size(); ++i)
    {
      const BodyState state = flow.body(movers[i].body);
      sample[2 * i] =
          require_finite(state.displacement[rigid::heave], "A body's heave", flow.time());
      sample[2 * i + 1] = state.velocity[rigid::heave];
      for (const Damper &damper : movers[i].dampers)
        sample[damper.channel] = state.velocity[damper.motion];
    }
    history.add(flow.time(), sample);
  }

  void finish(Summary &summary) override
  {
    history.finish();
    const Setting &setting = context->setting;
    for (const Mover &mover : movers)
    {
      set_unless(summary, doubt(mover, mover.rise), body_key(mover.body, "max_heave"),
                 mover.rise.height(), "m");
      set_unless(summary, doubt(mover, mover.fall), body_key(mover.body, "min_heave"),
                 -mover.fall.height(), "m");
      if (!floats(setting.bodies[mover.body]))
        continue;
      summary.set(body_key(mover.body, "absorbed_energy"), mover.absorbed, per_width(setting, "J"));

      // In regular waves the steady power is what matters, and the harmonic analysis has it.
      if (!context->wave.scales().period)
        summary.set(body_key(mover.body, "absorbed_power"), mover.absorbed / history.latest(),
                    per_width(setting, "W"));
    }
  }

  void serialize(Archive &archive) override
  {
    history.serialize(archive);
    for (Mover &mover : movers)
    {
      mover.rise.serialize(archive, body_key(mover.body, "max_heave"));
      mover.fall.serialize(archive, body_key(mover.body, "min_heave"));
      archive(body_key(mover.body, "absorbed_energy"), mover.absorbed);
    }
  }

private:
  struct Damper
  {
    std::size_t motion, channel;
    double coefficient;
  };

  struct Mover
  {
    std::size_t body;
    Peak rise;
    Peak fall;
    Arrival arrival;
    double absorbed;
    std::vector<Damper> dampers{};
  };

  void add(const Span &span)
  {
    for (Mover &mover : movers)
    {
      mover.rise.add(span);
      mover.fall.add(span);
      for (const Damper &damper : mover.dampers)
      {
        const Curve velocity = span.curve(damper.channel);
        Span::quadrature(span.begin(), span.end(),
                         [&](double time, double weight) {
                           mover.absorbed +=
                               weight * damper.coefficient * std::pow(velocity(time), 2);
                         });
      }
    }
  }

  std::string doubt(const Mover &mover, const Peak &peak) const
  {
    if (!context->setting.bodies[mover.body].freedoms[rigid::heave].is_free && peak.exists())
      return {};
    return mover.arrival.doubt(peak, history.latest(), 0.5);
  }

  const Context *context = nullptr;
  std::vector<Mover> movers;

  /// Heave and velocity of each mover, and then the other velocities that have dampers.
  std::vector<double> sample;

  History history;
};
} // namespace

PONTOON_REGISTER(Heave, "heave", "Finds the extremes of heave, and the power that dampers absorb.");
} // namespace pontoon
