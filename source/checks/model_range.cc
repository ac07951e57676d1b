#include "bodies/multibody/freedoms.h"
#include "checks/findings.h"
#include "checks/long_wave_errors.h"
#include "signals/gauge_positions.h"
#include "signals/sampling.h"

#include <fmt/format.h>

#include <algorithm>

namespace pontoon
{
namespace
{
/// A figure is doubted if its estimated error exceeds the first, and a case gets a warning before
/// it runs if that of a main figure exceeds the second.
constexpr double doubted_error = 0.1;
constexpr double warned_error = 0.25;

/// A wave of so many depths and lengths of a body flows round it as a current does, unless the body
/// is about as wide as the wave is long.
constexpr double depths_of_long_wave = 30;
constexpr double lengths_of_long_wave = 10;

bool dams_long_wave(const Setting &setting, const Wave &wave)
{
  const double length = wave.scales().shortest_length;
  return setting.dimension == 2 && std::isfinite(length) &&
         std::any_of(setting.bodies.begin(), setting.bodies.end(),
                     [&](const Body &body)
                     {
                       return setting.spans_basin(body) &&
                              length > lengths_of_long_wave * body.x.length() &&
                              length > depths_of_long_wave * setting.depth({body.x.middle()});
                     });
}

/// Doubts the figures that a model of long waves cannot give for this case.
class ModelRange : public Observer, public Judging, public Remarking
{
public:
  void declare(Parameters &parameters) override { gauge_parameter.declare(parameters); }

  void prepare(const Context &run) override
  {
    context = &run;
    if (!errors.emplace(run).exist())
      return;
    gauges = gauge_parameter.resolve(run);
    const Interval basin = run.setting.basin.x();
    const LongWaveErrors::Errors first =
        run.setting.bodies.empty() ? errors->along({basin.middle()}, LongWaveErrors::blockage)
                                   : errors->along({first_face()}, LongWaveErrors::blockage);

    // That a single wave becomes a bore is among its own caveats.
    const bool is_single = run.wave.harmonics().empty();
    if (first.total() - (is_single ? first.shares[LongWaveErrors::steepening] : 0) > warned_error)
      remarks.warnings.push_back({"Model", explain(first)});
  }

  void observe(const Flow & /*flow*/) override {}

  void judge(Summary &summary) const override
  {
    if (dams_long_wave(context->setting, context->wave))
      summary.notes.emplace_back(
          "In two dimensions a body is endless, so all of this long wave has to pass under it. "
          "Round "
          "a real one most of the water flows aside, and its loads can be several times lower. Set "
          "Dimension = 3 with Model = sgn or sv, and give the body its Width.");
    if (!errors || !errors->exist())
      return;
    LongWaveErrors informed = *errors;
    for (std::size_t body = 0; body < context->setting.bodies.size(); ++body)
      informed.set_runup(body, summary[body_key(body, "runup_front")].value_or(0));
    for (Figure &figure : summary.figures)
      if (is_judged(figure))
        if (const LongWaveErrors::Errors found = of(figure.meaning, informed);
            found.total() > doubted_error)
          figure.add_doubt(explain(found));
  }

private:
  double first_face() const { return Course(context->setting, 0).all_bodies().begin; }

  static LongWaveErrors::Effect effect_on_body(const Meaning &meaning)
  {
    if (meaning.quantity == Observable::impulse || meaning.quantity == Observable::added_mass)
      return LongWaveErrors::thrust;
    return meaning.quantity != Observable::load ? LongWaveErrors::level
           : rigid::turns(meaning.motion)       ? LongWaveErrors::moment
           : meaning.motion == rigid::heave     ? LongWaveErrors::lift
                                                : LongWaveErrors::thrust;
  }

  LongWaveErrors::Errors of(const Meaning &meaning, const LongWaveErrors &estimate) const
  {
    const std::vector<Body> &bodies = context->setting.bodies;
    const Interval basin = context->setting.basin.x();
    const double mirror = bodies.empty() ? basin.end : first_face();
    switch (meaning.place.kind)
    {
    case Place::gauge:
      return estimate.along({gauges.at(meaning.place.index).x}, LongWaveErrors::level);
    case Place::reflected_wave:
      return estimate.along({mirror, meaning.quantity == Observable::ratio
                                         ? basin.begin
                                         : (basin.begin + mirror) / 2},
                            LongWaveErrors::blockage);
    case Place::left_wall:
      return estimate.along({mirror, basin.begin}, LongWaveErrors::level);
    case Place::transmitted_wave:
    case Place::right_wall:
    case Place::shore:
      return estimate.along({basin.end}, LongWaveErrors::level);
    case Place::body:
      return estimate.along({bodies.at(meaning.place.index).x.begin}, effect_on_body(meaning));
    default:
      return {};
    }
  }

  std::string explain(const LongWaveErrors::Errors &found) const
  {
    const auto &shares = found.shares;
    const auto cause = std::max_element(shares.begin(), shares.end()) - shares.begin();
    const std::string why =
        cause == LongWaveErrors::short_waves
            ? fmt::format(
                  "The waves start {:.3g} depths long, and here are too short or steep for a "
                  "model of long waves.",
                  errors->relative_length())
        : cause == LongWaveErrors::steep_bed
            ? "The bed has steps, and a model of long waves lacks the flow round their corners."
        : cause == LongWaveErrors::steepening
            ? "Without dispersion the wave steepens toward a bore, where a real one would keep its "
              "shape or split into higher crests."
            : fmt::format("{} is too short for a model of long waves, which lacks the flow round "
                          "its corners.",
                          found.body->name);
    const char *cure = cause == LongWaveErrors::steepening ? "Use `Model = sgn`."
                       : context->setting.depths().begin <= 0
                           ? "Use `Model = pot`, with a wall or an open end in place of the beach."
                           : "Use `Model = pot`.";
    return fmt::format("{} The error may {} a quarter. {}", why,
                       found.total() > warned_error ? "exceed" : "be up to", cure);
  }

  GaugePositions gauge_parameter;
  const Context *context = nullptr;
  std::optional<LongWaveErrors> errors;
  std::vector<Position> gauges;
};
} // namespace

PONTOON_REGISTER(
    ModelRange, "model range",
    "Doubts the figures for which waves or bodies are too short for a long-wave model.");
} // namespace pontoon
