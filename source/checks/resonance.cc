#include "base/constants.h"
#include "bodies/forces/vortex_drag.h"
#include "bodies/multibody/pose.h"
#include "checks/findings.h"
#include "signals/sampling.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// A wall doubles a wave, and a steep standing wave has crests of up to 2.6 amplitudes.
constexpr double most_level = 3;

/// Of the heave over the wave that lifts the body, which a wall behind it doubles.
constexpr double most_heave = 2;

/// The same of a body's edges in pitch and roll. One that lies along the wave's slope stays
/// under 1.3.
constexpr double most_rocking = 2;

/// A user's drag speaks for the eddies if it is this share of what the hull's shape suggests, and
/// a damper if it is this share of the critical one at the waves' period.
constexpr double least_drag = 0.25;
constexpr double least_damping = 0.02;

bool is_shared(const Meaning &meaning)
{
  const Place::Kind place = meaning.place.kind;
  return meaning.quantity == Observable::ratio || place == Place::line || place == Place::joint ||
         place == Place::fender || place == Place::gauge || place == Place::right_wall;
}

/// Doubts what waves that keep coming have built up beyond what reflection explains. Only the waves
/// that it sends out hold such a motion in these models, where in nature eddies take much more.
class Resonance : public Observer, public Judging
{
public:
  void prepare(const Context &run) override { context = &run; }
  void observe(const Flow & /*flow*/) override {}

  void judge(Summary &summary) const override
  {
    const Setting &setting = context->setting;
    const bool is_sea = summary["sea.waves"].has_value();
    if (!is_sea && !context->wave.scales().period)
      return;
    const std::string kind = is_sea ? "significant_" : "";
    const double standing = setting.basin.right_end == End::wall ? 2 : 1;
    bool is_first = true;
    for (std::size_t index = 0; index < setting.bodies.size(); ++index)
    {
      const Body &body = setting.bodies[index];
      const auto gain = [&](const std::string &name)
      { return summary[body_key(index, name)].value_or(0) / amplitude_at(body); };
      const double level = std::max(gain(kind + "runup_front"), gain(kind + "runup_back"));
      const double heave = gain(is_sea ? "significant_heave" : "max_heave");

      // What the bodies share is doubted once.
      const auto doubt = [&](const std::string &why)
      {
        doubt_all(
            summary, why,
            [&](const Meaning &meaning) {
              return meaning.place == Place{Place::body, index} || (is_first && is_shared(meaning));
            });
        is_first = false;
      };

      const double usual_drag = drag_from_shape(body);
      if (!body.has_guessed_drag && body.drag_coefficient >= least_drag * usual_drag)
        continue;
      const char *eddies = body.has_guessed_drag       ? "only a guess at"
                           : body.drag_coefficient > 0 ? "far too little for"
                                                       : "nothing for";
      const double period =
          context->wave.scales().period.value_or(summary["sea.zero_crossing_period"].value_or(0));
      const auto is_undamped = [&](std::size_t motion, double inertia)
      {
        const Freedom &own = body.freedoms[motion];
        return own.is_free && own.damper * period < least_damping * 4 * pi * inertia;
      };
      if (level > most_level && is_enclosed())
        doubt(fmt::format("The water beside {} resonates, at {:.2g} times the wave. The model "
                          "has {} the eddies at the keel that limit this in nature. Give the "
                          "bodies the Drag coefficient of a model test, or about {:.2g}.",
                          body.name, level, eddies, usual_drag));
      else if (is_undamped(rigid::heave, body.mass) && heave > most_heave * standing)
        doubt(fmt::format("{0} resonates in heave, at {1:.2g} times the wave, with {2} the eddies "
                          "that limit this in nature. Give {0}/Damper, or {0}/Drag coefficient.",
                          body.name, heave, eddies));
      else
        for (const auto &[motion, span] :
             {std::pair(rigid::pitch, body.x.length()), {rigid::roll, body.y.length()}})
        {
          const std::string name(rigid::names[motion]);
          const double rocking = gain((is_sea ? "significant_" : "max_") + name) * span / 2;
          if (is_undamped(motion, body.mass * span * span / 12) &&
              rocking > most_rocking * (motion == rigid::pitch ? standing : 1))
            doubt(fmt::format("{0} resonates in {1}: its edges move by {2:.2g} times the wave, "
                              "with {3} the eddies that limit this in nature. Give "
                              "{0}/Drag coefficient.",
                              body.name, name, rocking, eddies));
        }
    }
  }

private:
  /// Whether there is water between two reflectors.
  bool is_enclosed() const
  {
    const Setting &setting = context->setting;
    return setting.bodies.size() > 1 || setting.basin.right_end == End::wall ||
           setting.dimension == 3;
  }

  /// By Green's law, which no wave exceeds as it shoals.
  double amplitude_at(const Body &body) const
  {
    const WaveScales wave = context->wave.scales();
    const double depth = context->setting.depth({body.x.begin, body.y.middle()});
    return wave.amplitude * std::pow(std::max(wave.depth / depth, 1.), 0.25);
  }

  const Context *context = nullptr;
};
} // namespace

PONTOON_REGISTER(Resonance, "resonance", "Doubts the figures of a resonance that nothing damps.");
} // namespace pontoon
