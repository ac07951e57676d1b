#include "observers/gauge_positions.h"
#include "observers/long_wave_errors.h"
#include "signals/findings.h"
#include "signals/sampling.h"
#include "text/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

namespace pontoon
{
namespace
{
/// A figure is doubted if its estimated error exceeds the first, and a case gets a warning before
/// it runs if that of a main figure exceeds the second.
constexpr double doubted_error = 0.1;
constexpr double warned_error = 0.25;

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
    if (!errors || !errors->exist())
      return;
    LongWaveErrors informed = *errors;
    for (std::size_t body = 0; body < context->setting.bodies.size(); ++body)
      informed.set_runup(body, summary[body_key(body, "runup_front")].value_or(0));
    for (Figure &figure : summary.figures)
      if (figure.value.value_or(0) != 0 && !is_bookkeeping(figure.key))
        if (const LongWaveErrors::Errors found = of(figure.key, informed);
            found.total() > doubted_error)
          figure.doubt += (figure.doubt.empty() ? "" : " ") + explain(found);
  }

private:
  double first_face() const { return Course(context->setting, 0).all_bodies().begin; }

  LongWaveErrors::Errors of(const std::string &key, const LongWaveErrors &estimate) const
  {
    const auto has = [&](const char *part) { return text::contains(key, part); };
    const std::vector<Body> &bodies = context->setting.bodies;
    const Interval basin = context->setting.basin.x();
    const std::size_t index = std::strtoul(key.c_str() + (key.find('[') + 1), nullptr, 10);
    const double mirror = bodies.empty() ? basin.end : first_face();

    if (has("gauges[") && index < gauges.size())
      return estimate.along({gauges[index].x}, LongWaveErrors::level);
    if (has("incident") || has("_period"))
      return {};
    if (has("reflect") || has("left_wall"))
      return estimate.along({mirror, has("reflected") ? (basin.begin + mirror) / 2 : basin.begin},
                            has("reflect") ? LongWaveErrors::blockage : LongWaveErrors::level);
    if (has("transmi") || has("right_wall") || has("shoreline"))
      return estimate.along({basin.end}, LongWaveErrors::level);
    if ((!has("bodies[") && !has("harmonic.")) || index >= bodies.size())
      return {};
    return estimate.along({bodies[index].x.begin},
                          has("moment")    ? LongWaveErrors::moment
                          : has("force_z") ? LongWaveErrors::lift
                          : has("force_x") || has("drift") || has("added_mass") || has("impulse")
                              ? LongWaveErrors::thrust
                              : LongWaveErrors::level);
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
