#include "bodies/multibody/freedoms.h"
#include "checks/findings.h"
#include "signals/arrival.h"
#include "signals/sampling.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// A re-entry lasts for this share of the flow's time scale after the last air has gone. A keel
/// that is dry again by then has not left the water anew.
constexpr double settling = 0.25;

/// A peak counts as a slam's if the load came this near to it during a re-entry. The two are not
/// sampled alike.
constexpr double near_peak = 0.9;

/// Finds when and how often each keel leaves the water, and the impulse with which it comes back:
/// the integral of the upward force above its last low, while the air goes and until the re-entry
/// has settled.
class Slamming : public Observer
{
public:
  void prepare(const Context &run) override
  {
    context = &run;
    keels.resize(run.setting.bodies.size());
    settling_time = settling * time_scale(run);
  }

  void observe(const Flow &flow) override
  {
    std::optional<Loads> loads;
    for (std::size_t body = 0; body < keels.size(); ++body)
    {
      Keel &keel = keels[body];
      const double air = require_finite(flow.body(body).air, "The air under a keel", flow.time());
      if (air <= 0 && keel.most_air == 0)
        continue;
      if (!loads)
        loads = flow.loads();
      follow_deck(keel, flow.time(), context->setting.bodies[body], loads->bodies.at(body));
      follow(keel, flow.time(), air, loads->bodies.at(body));
    }
  }

  void finish(Summary &summary) override
  {
    for (std::size_t body = 0; body < keels.size(); ++body)
      report(summary, body);
  }

  void serialize(Archive &archive) override
  {
    for (std::size_t body = 0; body < keels.size(); ++body)
      for (const auto &[name, member] : {std::pair("first time", &Keel::first_time),
                                         {"count", &Keel::count},
                                         {"worst impulse", &Keel::worst_impulse},
                                         {"peak force", &Keel::peak_force},
                                         {"peak moment", &Keel::peak_moment},
                                         {"most air", &Keel::most_air},
                                         {"last dry", &Keel::last_dry},
                                         {"base", &Keel::base},
                                         {"impulse", &Keel::impulse},
                                         {"spell impulse", &Keel::spell_impulse},
                                         {"deck impulse", &Keel::deck_impulse},
                                         {"time", &Keel::time},
                                         {"force", &Keel::force}})
        if (!archive.restoring() || archive.contains(body_key(body, name)))
          archive(body_key(body, name), keels[body].*member);
  }

private:
  struct Keel
  {
    double first_time = 0;
    double count = 0;
    double worst_impulse = no_value;

    /// The greatest magnitudes during re-entries.
    double peak_force = 0;
    double peak_moment = 0;

    // Of the present spell out of the water. Between spells the most air is 0.
    double most_air = 0;
    double last_dry = 0;
    double base = 0;
    double impulse = 0;
    double spell_impulse = 0;
    double deck_impulse = 0;

    // The last sample.
    double time = 0;
    double force = 0;
  };

  /// Air comes and goes under a hull above the water, so all that lifts it in a spell counts.
  static void follow_deck(Keel &keel, double time, const Body &body, const Loads::OnBody &load)
  {
    double lift = 0;
    for (std::size_t hull = 0; hull < body.hulls.size(); ++hull)
      if (body.hulls[hull].immersion == Hull::Immersion::clear)
        lift += hull < load.hulls.size() ? load.hulls[hull].force[2] : load.force[2];
    keel.deck_impulse =
        keel.most_air > 0 ? keel.deck_impulse + (time - keel.time) * std::max(lift, 0.) : 0;
    keel.spell_impulse = std::max(keel.spell_impulse, keel.deck_impulse);
  }

  void follow(Keel &keel, double time, double air, const Loads::OnBody &load) const
  {
    const double force = require_finite(load.force[2], "A load", time);
    if (keel.most_air == 0 && keel.count++ == 0)
      keel.first_time = time;
    const bool returning = air <= keel.most_air;
    if (returning)
    {
      const double end = air > 0 ? time : std::min(time, keel.last_dry + settling_time);
      keel.impulse += (end - keel.time) * ((keel.force + force) / 2 - keel.base);
      keel.spell_impulse = std::max(keel.spell_impulse, keel.impulse);
      keel.peak_force = std::max(keel.peak_force, std::abs(force));
      keel.peak_moment = std::max(keel.peak_moment, std::abs(load.moment));
    }

    // The force of a slam flickers, so a dip is a new low only once it has undone the rise.
    if (!returning || (force < keel.base && keel.impulse <= 0))
    {
      keel.base = force;
      keel.impulse = 0;
    }
    keel.most_air = std::max(keel.most_air, air);
    keel.time = time;
    keel.force = force;

    if (air > 0)
      keel.last_dry = time;
    else if (time >= keel.last_dry + settling_time)
    {
      keel.worst_impulse = std::fmax(keel.worst_impulse, keel.spell_impulse);
      keel.most_air = keel.spell_impulse = 0;
    }
  }

  void report(Summary &summary, std::size_t body) const
  {
    const Keel &keel = keels[body];
    const Place place{Place::body, body};
    const Figure first = Figure::named("first_dry_time", "s",
                                       {Observable::event, place, Statistic::none, Role::detail});
    if (keel.count == 0)
      return summary.set_missing(
          first, context->setting.bodies[body].may_run_dry
                     ? "The keel stayed in the water."
                     : "With Dry keel = stop, the run ends before the keel is dry.");
    summary.set(first, keel.first_time);
    summary.set(Figure::named("dry_count", "",
                              {Observable::event, place, Statistic::extreme, Role::detail}),
                keel.count);
    set_if_reached(
        summary,
        Figure::named("slam_impulse", per_width(context->setting, "N s"),
                      {Observable::impulse, place, Statistic::extreme, Role::lesser, rigid::heave}),
        keel.worst_impulse,
        std::isnan(keel.worst_impulse) ? "The keel had not come back. Raise End time." : "");

    for (const auto &[name, peak] :
         {std::pair("force_z", keel.peak_force), {"moment", keel.peak_moment}})
      for (const std::string figure : {"max_", "extreme_"})
        if (const std::string key = body_key(body, figure + name);
            peak >= near_peak * summary[key].value_or(HUGE_VAL))
          doubt_impact(summary, key, "Water that hit the dry keel may have set it.",
                       "Design to slam_impulse, or deepen the draft.");
  }

  const Context *context = nullptr;
  std::vector<Keel> keels;
  double settling_time = 0;
};
} // namespace

// Observers finish in the order of their names, so the loads have their figures by then.
PONTOON_REGISTER(Slamming, "slamming",
                 "Finds when keels leave the water, and the impulse with which they come back.");
} // namespace pontoon
