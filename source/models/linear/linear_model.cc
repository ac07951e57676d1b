#include "base/constants.h"
#include "base/threads.h"
#include "checks/findings.h"
#include "models/linear/limits.h"
#include "models/linear/stations.h"
#include "models/linear/time_stepper.h"
#include "models/linear/undisturbed_sea.h"
#include "signals/gauge_positions.h"
#include "waves/course.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

namespace pontoon::linear
{
namespace
{
/// The fit of the radiation takes the cube of this many bodies' ports.
constexpr std::size_t most_bodies = 12;

void refuse_what_is_not_linear(const Setting &setting, const Wave &wave)
{
  if (setting.bodies.empty() || setting.bodies.size() > most_bodies)
    throw InputError("Model", fmt::format("The model 'linear' takes from 1 to {} bodies. Choose "
                                          "pot, sgn or sv.",
                                          most_bodies));
  if (wave.harmonics().empty() && wave.scales().amplitude != 0)
    throw InputError("Wave/Type",
                     "The model 'linear' takes waves that enter, or none: regular ones, a sea or a "
                     "record. For a wave that is there at the start choose pot, sgn or sv.");
  const Basin &basin = setting.basin;
  if (basin.left_end == End::wall && basin.sides == End::wall)
    throw InputError("Basin/Left end", "The model 'linear' needs an open edge, by which the waves "
                                       "that a body makes can leave. Set it to open.");
}

class LinearModel : public Model, public Judging
{
public:
  void declare(Parameters &parameters) override { gauges.declare(parameters); }
  void connect(const Lookup &its_lookup) override { lookup = its_lookup; }

  bool knows(Feature /*feature*/) const override { return true; }

  Plan prepare(const Setting &its_setting, const Wave &its_wave) override
  {
    setting = &its_setting;
    wave = &its_wave;
    refuse_what_is_not_linear(*setting, *wave);
    const Spectrum &own = spectrum.emplace(*setting, *wave);
    Plan plan;

    // The last is where the transmitted wave is read.
    Polyline places = gauges.resolve({*setting, *wave, *this, plan});
    const Course course(*setting, wave->heading());
    places.push_back(course.at((course.all_bodies().end + course.basin().end) / 2));
    const Stations &points = stations.emplace(
        *setting, places, 2 * pi / response::wavenumber_in(*setting, own.band.end));
    run.reset();
    samples = std::make_unique<Samples>(*setting, own, points.points, lookup);
    find_deck_edges(points.points);
    knows_levels = std::none_of(setting->bodies.begin(), setting->bodies.end(),
                                [](const Body &body)
                                { return is_forced(body) || !prescribed(body, 0).is_zero(); });

    plan.unknowns = samples->solver().unknowns;
    plan.steps = std::ceil(setting->end_time * std::max(own.mean_frequency, own.range.end / 2) /
                           TimeStepper::radians_per_step(*setting));
    plan.bytes = samples->solver().bytes;

    // Panels have a dense matrix, and finite elements a sparse one.
    const bool has_panels = setting->dimension == 3 && samples->solver().is_in_level_sea;
    plan.seconds =
        (has_panels ? 1.5e-6 * plan.unknowns : 100e-6) * plan.unknowns + 30e-6 * plan.steps;
    plan.field_points = UndisturbedSea::count_field_points(*setting);
    plan.description = fmt::format("{} harmonics, with coefficients for periods from {:.3g} to "
                                   "{:.3g} by {}",
                                   own.harmonics.size(), 2 * pi / own.range.end,
                                   2 * pi / own.range.begin, samples->solver().description);
    return plan;
  }

  void start(const Communicator & /*communicator*/) override
  {
    const auto turn = take_turn_at_libraries();
    run = std::make_unique<Run>(*setting, *wave, spectrum.value(), *samples);
  }

  std::size_t unknowns() const override { return samples->solver().unknowns; }
  double time() const override { return run->stepper.time(); }
  double time_step() const override { return run->stepper.longest_step(); }

  void advance(double time) override
  {
    const auto turn = take_turn_at_libraries();
    run->stepper.advance(time);
    levels.reset();
    std::vector<Immersion::Result> immersed = run->equations.immersed;
    for (const auto &[index, point] : deck_edges)
      if (const std::optional<double> water = level(point))
        immersed[index].green_water = std::max(
            immersed[index].green_water,
            *water - run->equations.bodies[index](
                         {point.x, point.y, setting->bodies[index].freeboard.value_or(0)})[2]);
    run->limits.observe(time, immersed, run->stepper.slow_poses(time),
                        setting->lines.empty() ? Connections() : connections());
  }

  void serialize(Archive &archive) override
  {
    const auto turn = take_turn_at_libraries();
    run->radiation.serialize(archive);
    if (archive.restoring())
    {
      run->excitation.forget();
      run->equations.forget();
    }
    run->stepper.serialize(archive);
    run->limits.serialize(archive);
    levels.reset();
  }

  std::vector<std::string> notes() const override
  {
    std::vector<std::string> all = samples->solver().notes;
    if (!knows_levels)
      all.emplace_back(
          "The model 'linear' gives no levels beside a body that is forced or let go.");
    return all;
  }

  void judge(Summary &summary) const override
  {
    if (run)
      run->limits.judge(summary);
  }

  std::optional<double> level(Position position) const override
  {
    if (!knows_levels)
      return {};
    const Stencil &stencil = stations.value().at(position);
    if (stencil.empty())
      return run->undisturbed.level(time(), position);
    if (!levels)
      levels = run->excitation.levels(time());
    double sum = 0;
    for (const auto &[station, weight] : stencil)
      sum += weight * (*levels)[station];
    return std::isnan(sum) ? std::nullopt : std::optional(sum);
  }

  BodyState body(std::size_t index) const override
  {
    const Kinematics::OfBody &own = run->equations.bodies[index];
    return {own.displacement, own.rates, run->equations.immersed[index].air};
  }

  Connections connections() const override
  {
    return run->equations.multibody.connections(run->equations.bodies, run->equations.multipliers);
  }

  std::vector<Vector3> line_shape(std::size_t index) const override
  {
    return run->equations.multibody.line_shape(index, run->equations.bodies);
  }

  Loads loads() const override { return run->equations.loads(); }
  Budgets budgets() const override { return run->equations.budgets(run->stepper.state); }

  Fields fields() const override { return run->undisturbed.fields(time()); }

private:
  struct Run
  {
    Run(const Setting &setting, const Wave &wave, const Spectrum &spectrum, Samples &samples)
        : coefficients(samples, spectrum), radiation(Radiation::of(coefficients)),
          immersions(immersions_of(setting)),
          excitation(setting, wave, spectrum, coefficients, radiation, immersions, samples.points),
          equations(setting, coefficients.layout, radiation, immersions),
          stepper(setting, spectrum, equations, excitation,
                  radiation.size() > 0 ? radiation.frequencies.maxCoeff() : spectrum.range.end),
          limits(setting, wave, spectrum), undisturbed(setting, spectrum, excitation)
    {
    }

    const Coefficients coefficients;
    Radiation radiation;
    const std::vector<Immersion> immersions;
    Excitation excitation;
    Equations equations;
    TimeStepper stepper;
    Limits limits;
    UndisturbedSea undisturbed;
  };

  static std::vector<Immersion> immersions_of(const Setting &setting)
  {
    std::vector<Immersion> all;
    all.reserve(setting.bodies.size());
    for (const Body &body : setting.bodies)
      all.emplace_back(setting, body);
    return all;
  }

  void find_deck_edges(const Polyline &points)
  {
    deck_edges.clear();
    const double reach = 1e-6 * setting->basin.length;
    for (std::size_t index = 0; index < setting->bodies.size(); ++index)
      for (const Position &point : points)
        for (const Position shift : {Position{reach, 0}, {-reach, 0}, {0, reach}, {0, -reach}})
          if (const Body &body = setting->bodies[index];
              body.freeboard && body.covers(point + shift))
          {
            deck_edges.emplace_back(index, point);
            break;
          }
  }

  GaugePositions gauges;
  Lookup lookup;
  const Setting *setting = nullptr;
  const Wave *wave = nullptr;
  std::optional<Spectrum> spectrum;
  std::optional<Stations> stations;
  std::unique_ptr<Samples> samples;

  /// The stations on the waterline of each body that has a deck.
  std::vector<std::pair<std::size_t, Position>> deck_edges;

  /// The levels are those of the linear response, which has no other motion than the waves'.
  bool knows_levels = true;

  std::unique_ptr<Run> run;
  mutable std::optional<std::vector<float>> levels;
};
} // namespace

PONTOON_REGISTER(LinearModel, "linear",
                 "Linear radiation and diffraction in time, with slow drift, and with nonlinear "
                 "buoyancy, drag and moorings; for hours of sea.");
} // namespace pontoon::linear
