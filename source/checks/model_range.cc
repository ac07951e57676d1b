#include "checks/model_range.h"

#include "base/constants.h"
#include "bodies/multibody/freedoms.h"
#include "checks/findings.h"
#include "checks/long_wave_errors.h"
#include "driver/case_contents.h"
#include "driver/forecast.h"
#include "signals/gauge_positions.h"
#include "waves/dispersion.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
using Errors = LongWaveErrors::Errors;

/// The estimate adds up its causes at their worst. A figure is doubted if it exceeds the first,
/// which is fitted to the jobs of tests/driver/jobs.cc up to seed 160. A case gets a warning before
/// it runs if that of the reflection exceeds the second.
constexpr double doubted_estimate = 0.11;
constexpr double warned_estimate = 0.25;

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

/// Where the wave is first sent back.
double mirror_in(const Setting &setting)
{
  return setting.bodies.empty() ? setting.basin.x().end : Course(setting, 0).all_bodies().begin;
}

LongWaveErrors::Effect effect_on_body(const Meaning &meaning)
{
  // What holds a body takes up the water's force along the bed, and its drift comes of that.
  if (meaning.quantity == Observable::impulse || meaning.quantity == Observable::added_mass ||
      meaning.place.kind != Place::body)
    return LongWaveErrors::thrust;
  return meaning.quantity != Observable::load ? LongWaveErrors::level
         : rigid::turns(meaning.motion)       ? LongWaveErrors::moment
         : meaning.motion == rigid::heave     ? LongWaveErrors::lift
                                              : LongWaveErrors::thrust;
}

Errors estimate_of(const Meaning &meaning, const LongWaveErrors &estimate, const Setting &setting,
                   const std::vector<Position> &gauges)
{
  const Interval basin = setting.basin.x();
  const double mirror = mirror_in(setting);
  const std::size_t index = meaning.place.index;
  const auto at_body = [&](std::size_t body)
  { return estimate.along({setting.bodies.at(body).x.begin}, effect_on_body(meaning)); };
  switch (meaning.place.kind)
  {
  case Place::gauge:
    return estimate.along({gauges.at(index).x}, LongWaveErrors::level);
  case Place::reflected_wave:
    return estimate.along(
        {mirror, meaning.quantity == Observable::ratio ? basin.begin : (basin.begin + mirror) / 2},
        LongWaveErrors::blockage);
  case Place::left_wall:
    return estimate.along({mirror, basin.begin}, LongWaveErrors::level);
  case Place::transmitted_wave:
  case Place::right_wall:
  case Place::side_wall:
  case Place::shore:
    return estimate.along({basin.end}, LongWaveErrors::level);
  case Place::body:
    return at_body(index);
  case Place::line:
    return at_body(setting.lines.at(index).body);
  case Place::joint:
    return at_body(setting.joints.at(index).body);
  case Place::fender:
    return at_body(setting.fenders.at(index).body);
  default:
    return {};
  }
}

std::ptrdiff_t chief_cause(const Errors &found)
{
  return std::max_element(found.shares.begin(), found.shares.end()) - found.shares.begin();
}

std::string explain(const Errors &found, const LongWaveErrors &estimate)
{
  if (found.total() == 0)
    return "The flow here is too short or steep for a model of long waves.";
  switch (chief_cause(found))
  {
  case LongWaveErrors::short_waves:
    return fmt::format("The waves start {:.3g} depths long, and here are too short or steep for a "
                       "model of long waves.",
                       estimate.relative_length());
  case LongWaveErrors::steepening:
    return "Without dispersion the wave steepens toward a bore, where a real one would keep its "
           "shape or split into higher crests.";
  default:
    return fmt::format(
        "{} is too short for a model of long waves, which lacks the flow round its corners.",
        found.body->name);
  }
}

std::string usual_cure(const Errors &found, const Setting &setting)
{
  return chief_cause(found) == LongWaveErrors::steepening ? "Use `Model = sgn`."
         : setting.depths().begin <= 0
             ? "Use `Model = pot`, with a wall or an open end in place of the beach."
             : "Use `Model = pot`.";
}

/// The best model that takes the case, with its cost.
std::string tried_cure(const Errors &found, const Case &simulation)
{
  for (const std::string model : {"pot", "sgn"})
    try
    {
      if (model == "pot" || chief_cause(found) == LongWaveErrors::steepening)
        return fmt::format(
            "Use `Model = {}`, which takes {}.", model,
            relative_cost(simulation.with({{"Model", model}, {"Time step", "auto"}}), simulation));
    }
    catch (const InputError &)
    {
      continue;
    }
  return simulation.setting().depths().begin <= 0
             ? usual_cure({}, simulation.setting())
             : "Pot does not take this case, so check with a model test.";
}

/// The drift force is of second order in the waves' height, and where little is reflected, what
/// linear theory leaves out of the third is as great. Over that on a wall it is up to this times
/// the steepness, as seed 1005 of tests/driver/jobs.cc has it.
constexpr double third_order_drift = 0.5;

/// Of the linear model, as a share of the figure.
double estimated_drift_error(const Figure &figure, const Context &context)
{
  const Setting &setting = context.setting;
  const WaveScales wave = context.wave.scales();
  const bool is_section = setting.dimension == 2;
  if (!wave.period || figure.unit != (is_section ? "N/m^3" : "N/m^2") ||
      figure.meaning.place.kind != Place::body)
    return 0;
  const double steepness =
      wave.amplitude * linear_wavenumber(2 * pi / *wave.period, wave.depth, setting.gravity);
  const double on_wall =
      setting.density * setting.gravity *
      (is_section ? 1 : setting.bodies.at(figure.meaning.place.index).y.length());
  return third_order_drift * steepness * on_wall / std::abs(figure.value.value_or(1));
}

/// Warns of a case that is far outside the range of its model.
class ModelRange : public Observer, public Remarking
{
public:
  void prepare(const Context &run) override
  {
    context = &run;
    const LongWaveErrors estimate(run);
    if (!estimate.exist())
      return;
    const Setting &setting = run.setting;
    const Errors first =
        estimate.along({setting.bodies.empty() ? setting.basin.x().middle() : mirror_in(setting)},
                       LongWaveErrors::blockage);

    // That a single wave becomes a bore is among its own caveats.
    const bool is_single = run.wave.harmonics().empty();
    if (first.total() - (is_single ? first.shares[LongWaveErrors::steepening] : 0) >
        warned_estimate)
      remarks.warnings.push_back(
          {"Model", fmt::format("{} The error may exceed a quarter. {}", explain(first, estimate),
                                usual_cure(first, setting))});
  }

  void observe(const Flow & /*flow*/) override {}

  void finish(Summary &summary) override
  {
    if (dams_long_wave(context->setting, context->wave))
      summary.notes.emplace_back(
          "In two dimensions a body is endless, so all of this long wave has to pass under it. "
          "Round a real one most of the water flows aside, and its loads can be several times "
          "lower. Set Dimension = 3 with Model = sgn or sv, and give the body its Width.");
  }

private:
  const Context *context = nullptr;
};

/// Figures that share a doubt, and the greatest error among the main ones, or else among all.
struct Doubted
{
  void add(Figure &figure, double error, const Errors &estimate)
  {
    figures.push_back(&figure);
    if (const std::pair rank(figure.meaning.role == Role::main, error); rank > worst)
    {
      worst = rank;
      causes = estimate;
    }
  }

  std::vector<Figure *> figures;
  std::pair<bool, double> worst;
  Errors causes;
};
} // namespace

void doubt_beyond_range(Summary &summary, const Case &simulation, const PilotRuns *pilots)
{
  const Context &context = simulation.contents().context.value();
  const bool has_long_waves = is_long_wave_model(context);
  if (!has_long_waves && (pilots == nullptr || simulation.contents().model_name != "linear"))
    return;
  const LongWaveErrors estimate(context);
  const std::vector<Position> gauges =
      GaugePositions(simulation.value("Gauges/Positions")).resolve(context);
  Doubted measured, estimated;
  for (Figure &figure : summary.figures)
  {
    if (!is_judged(figure) || figure.meaning.statistic == Statistic::none)
      continue;
    const double difference =
        pilots != nullptr ? pilots->difference(figure, summary).value_or(NAN) : NAN;
    const Errors found = estimate.exist()
                             ? estimate_of(figure.meaning, estimate, context.setting, gauges)
                             : Errors();
    if (difference > doubted_error)
      measured.add(figure, difference, found);
    else if (const double guess =
                 has_long_waves ? found.total() : estimated_drift_error(figure, context);
             std::isnan(difference) && guess > doubted_estimate)
      estimated.add(figure, guess, found);
  }

  std::string cure;
  for (const Doubted *doubted : {&measured, &estimated})
  {
    if (doubted->figures.empty())
      continue;
    if (cure.empty())
      cure = pilots != nullptr ? tried_cure(doubted->causes, simulation)
                               : usual_cure(doubted->causes, context.setting);
    const double worst = doubted->worst.second;
    const std::string size =
        doubted == &measured ? fmt::format("Potential flow differs by up to {:.0f}%.", 100 * worst)
                             : fmt::format("The error may {} a quarter.",
                                           worst > warned_estimate ? "exceed" : "be up to");
    const std::string why = has_long_waves
                                ? explain(doubted->causes, estimate)
                                : "The waves are too high for linear theory to give this.";
    for (Figure *figure : doubted->figures)
      figure->add_doubt(fmt::format("{} {} {}", why, size, cure));
  }
}

PONTOON_REGISTER(ModelRange, "model range",
                 "Warns of waves or bodies that are too short for a long-wave model.");
} // namespace pontoon
