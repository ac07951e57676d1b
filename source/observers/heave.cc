#include "bodies/multibody/pose.h"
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
        const std::size_t channel = 2 * bodies.size();
        bodies.push_back({i, Peak(channel, Peak::value), Peak(channel, Peak::negative),
                          arrivals.at(body.x.begin), 0});
      }
    sample.resize(2 * bodies.size());
    for (MovingBody &moving : bodies)
      for (const std::size_t motion : rigid::motions)
        if (const double damper = run.setting.bodies[moving.body].freedoms[motion].damper;
            damper > 0)
        {
          const std::size_t own = 2 * (&moving - bodies.data()) + 1;
          moving.dampers.push_back({motion, motion == rigid::heave ? own : sample.size(), damper});
          sample.resize(std::max(sample.size(), moving.dampers.back().channel + 1));
        }
    history =
        History(sample.size(), run.model.smooth_in_time(), [this](const Span &span) { add(span); });
  }

  void observe(const Flow &flow) override
  {
    if (bodies.empty())
      return;
    for (std::size_t i = 0; i < bodies.size(); ++i)
    {
      const BodyState state = flow.body(bodies[i].body);
      sample[2 * i] =
          require_finite(state.displacement[rigid::heave], "A body's heave", flow.time());
      sample[2 * i + 1] = state.velocity[rigid::heave];
      for (const Damper &damper : bodies[i].dampers)
        sample[damper.channel] = state.velocity[damper.motion];
    }
    history.add(flow.time(), sample);
  }

  void finish(Summary &summary) override
  {
    history.finish();
    const Setting &setting = context->setting;
    for (const MovingBody &moving : bodies)
    {
      const Place place{Place::body, moving.body};
      const auto extreme = [&](const char *name, Role role)
      {
        return Figure::named(
            name, "m", {Observable::displacement, place, Statistic::extreme, role, rigid::heave});
      };
      set_if_reached(summary, extreme("max_heave", Role::main), moving.rise.height(),
                     doubt(moving, moving.rise));
      set_if_reached(summary, extreme("min_heave", Role::lesser), -moving.fall.height(),
                     doubt(moving, moving.fall));
      if (!floats(setting.bodies[moving.body]))
        continue;
      summary.set(Figure::named("absorbed_energy", per_width(setting, "J"),
                                {Observable::energy, place, Statistic::extreme}),
                  moving.absorbed);

      // In regular waves the steady power is what matters, and the harmonic analysis has it.
      if (!context->wave.scales().period)
        summary.set(Figure::named("absorbed_power", per_width(setting, "W"),
                                  {Observable::energy, place, Statistic::mean, Role::main}),
                    moving.absorbed / history.latest());
    }
  }

  void serialize(Archive &archive) override
  {
    history.serialize(archive);
    for (MovingBody &moving : bodies)
    {
      moving.rise.serialize(archive, body_key(moving.body, "max_heave"));
      moving.fall.serialize(archive, body_key(moving.body, "min_heave"));
      archive(body_key(moving.body, "absorbed_energy"), moving.absorbed);
    }
  }

private:
  struct Damper
  {
    std::size_t motion, channel;
    double coefficient;
  };

  struct MovingBody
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
    for (MovingBody &moving : bodies)
    {
      moving.rise.add(span);
      moving.fall.add(span);
      for (const Damper &damper : moving.dampers)
      {
        const Curve velocity = span.curve(damper.channel);
        Span::quadrature(span.begin(), span.end(),
                         [&](double time, double weight) {
                           moving.absorbed +=
                               weight * damper.coefficient * std::pow(velocity(time), 2);
                         });
      }
    }
  }

  std::string doubt(const MovingBody &moving, const Peak &peak) const
  {
    if (!context->setting.bodies[moving.body].freedoms[rigid::heave].is_free && peak.exists())
      return {};
    return moving.arrival.doubt(peak, history.latest(), 0.5);
  }

  const Context *context = nullptr;
  std::vector<MovingBody> bodies;

  /// Heave and velocity of each body, and then the other velocities that have dampers.
  std::vector<double> sample;

  History history;
};
} // namespace

PONTOON_REGISTER(Heave, "heave", "Finds the extremes of heave, and the power that dampers absorb.");
} // namespace pontoon
