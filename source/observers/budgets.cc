#include "bodies/multibody/pose.h"
#include <pontoon/base/errors.h>

#include "bodies/hull/hull.h"
#include "checks/findings.h"
#include "signals/arrival.h"
#include "signals/sampling.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// Past these shares of the wave's mass and energy, results are nonsense and the run stops. They
/// leave room for schemes that conserve neither, such as finite differences.
constexpr double most_mass_error = 0.05;
constexpr double most_energy_gain = 0.1;
constexpr double most_energy_loss = 0.15;

/// The same loss for a model with bores, if it counts what they take. One that does not is exempt.
constexpr double most_loss_beside_bores = 0.5;

/// Past this share the summary has a note, and the figures have it among their errors.
constexpr double notable_error = 0.02;

constexpr double most_rows = 1e5;

/// The error of one budget, and what it is measured against.
struct Balance
{
  double initial = 0;
  double error = 0;
  double greatest_error = 0;
  double greatest_content = 0;

  /// The part of the error that has not yet left by an open end, and its greatest magnitude.
  double present_error = 0;
  double greatest_present_error = 0;

  /// A low estimate of the content that waves which are yet to enter will bring.
  double expected_content = 0;

  /// The scale for water that stays at rest.
  double still_content = 0;

  /// @p staying is the share of the water's motion that has stayed since the last update.
  void update(double balance, double content, double staying, bool first)
  {
    if (first)
      initial = balance;
    present_error = staying * present_error + (balance - initial - error);
    greatest_present_error = std::max(greatest_present_error, std::abs(present_error));
    error = balance - initial;
    greatest_error = std::max(greatest_error, std::abs(error));
    greatest_content = std::max(greatest_content, std::abs(content));
  }

  double scale() const
  {
    const double content = std::max(greatest_content, expected_content);
    return content > 1e-14 * still_content ? content : still_content;
  }

  void serialize(Archive &archive, const std::string &name)
  {
    archive(name + "/initial", initial);
    archive(name + "/error", error);
    archive(name + "/greatest error", greatest_error);
    archive(name + "/greatest content", greatest_content);
    if (archive.restoring() && !archive.contains(name + "/present error"))
      return;
    archive(name + "/present error", present_error);
    archive(name + "/greatest present error", greatest_present_error);
  }
};

/// Writes diagnostics.csv, and stops a run whose budgets of mass or energy are far from closing.
class BudgetWatch : public Observer, public Judging
{
public:
  void prepare(const Context &run) override
  {
    context = &run;
    const Setting &setting = run.setting;
    interval = std::max(time_scale(run) / 10, setting.end_time / most_rows);

    // An open basin is filled anew in the time that its waves take to cross it.
    if (setting.basin.left_end == End::open || setting.basin.right_end == End::open ||
        setting.basin.sides == End::open)
      filling_time = Arrivals(run).crossing_time();

    const WaveScales wave = run.wave.scales();
    if (!run.wave.harmonics().empty())
      expect(wave.amplitude, std::min(wave.shortest_length, setting.basin.length) / 4);
    for (const Body &body : setting.bodies)
      for (const std::size_t motion : rigid::motions)
        if (const Profile &forced = body.freedoms[motion].displacement; !forced.is_constant())
        {
          const double lever = rigid::turns(motion) ? body.x.length() / 4 : 1;
          expect(lever *
                     forced.bounds({0, std::min(setting.end_time, 50 * time_scale(run))}).length() /
                     2,
                 (motion == rigid::surge ? typical_draft(body) : body.x.length()) / 4);
        }

    mass.still_content = line_density() * setting.depth_scale * setting.basin.length;
    energy.still_content = mass.still_content * setting.gravity * setting.depth_scale;
  }

  void start(const std::filesystem::path &directory, const Communicator &communicator) override
  {
    file.open(directory, "diagnostics.csv", communicator,
              {"step", "time_step", "mass", "energy", "momentum", "mass_supplied",
               "energy_supplied", "energy_removed", "mass_error", "energy_error"});
  }

  void observe(const Flow &flow) override
  {
    ++step;
    step_length = flow.time() - last_step_end;
    last_step_end = flow.time();
    if (step == 0 || flow.time() - last_row >= interval)
    {
      add_row(flow);
      guard(flow.time());
    }
  }

  void finish(Summary &summary) override
  {
    if (summary.status != Status::stopped && last_step_end > last_row)
      add_row(context->model);
    file.close();

    const Meaning drift{Observable::drift, {}, Statistic::none, Role::bookkeeping};
    summary.set(Figure::named("mass_drift", "", drift), mass.greatest_error / mass.scale());
    summary.set(Figure::named("energy_drift", "", drift), energy.greatest_error / energy.scale());
    if (summary.status == Status::finished)
      guard(last_step_end);
  }

  void judge(Summary &summary) const override
  {
    // Energy goes with the square of a height.
    for (const auto &[balance, name, share] :
         {std::tuple(&mass, "mass", 1.), {&energy, "energy", 0.5}})
    {
      const double error = balance->greatest_present_error / balance->scale();
      if (error <= notable_error)
        continue;
      const std::string finding =
          fmt::format("The budget of {} is off by {:.1f}% of the wave's. See whether the figures "
                      "change with Accuracy.",
                      name, 100 * error);
      summary.notes.push_back(finding);
      for (const Figure &figure : summary.figures)
        if (is_judged(figure))
          add_error(summary, figure.key, share * error * std::abs(figure.value.value_or(0)), 0,
                    finding);
    }
  }

  void serialize(Archive &archive) override
  {
    file.serialize(archive);
    mass.serialize(archive, "mass");
    energy.serialize(archive, "energy");
    archive("step", step);
    archive("step length", step_length);
    archive("last step end", last_step_end);
    archive("last row", last_row);
  }

private:
  /// The density, times the width in three dimensions.
  double line_density() const
  {
    const Setting &setting = context->setting;
    return setting.density * (setting.dimension == 3 ? setting.basin.width : 1);
  }

  void expect(double amplitude, double length)
  {
    const double content = line_density() * amplitude * length;
    mass.expected_content += content;
    energy.expected_content += content * context->setting.gravity * amplitude;
  }

  void add_row(const Flow &flow)
  {
    const Budgets now = flow.budgets();
    const double staying = std::exp((last_row - flow.time()) / filling_time);
    last_row = flow.time();
    const double mass_balance = require_finite(now.mass - now.mass_supplied, "The mass", last_row);
    const double energy_balance = require_finite(
        now.energy - now.energy_supplied + now.energy_removed, "The energy", last_row);
    counts_losses = now.energy_removed != 0;
    mass.update(mass_balance, now.wave_mass, staying, step == 0);
    energy.update(energy_balance, now.energy, staying, step == 0);
    file.add_row(last_row,
                 {static_cast<double>(step), step_length, now.mass, now.energy, now.momentum,
                  now.mass_supplied, now.energy_supplied, now.energy_removed,
                  mass.error / mass.scale(), energy.error / energy.scale()},
                 12);
  }

  void guard(double time) const
  {
    const double mass_error = mass.present_error / mass.scale();
    const double energy_error = energy.present_error / energy.scale();
    if (std::abs(mass_error) > most_mass_error)
      stop(mass_error, "mass", time);
    const double most_loss = context->model.smooth_in_time() ? most_energy_loss
                             : counts_losses                 ? most_loss_beside_bores
                                                             : HUGE_VAL;
    if (energy_error > most_energy_gain || energy_error < -most_loss)
      stop(energy_error, "energy", time);
  }

  [[noreturn]] void stop(double error, const char *what, double time) const
  {
    throw RangeError(fmt::format(
        "By t = {:.6g} the flow has {} {:.0f}% of the wave's {} with no cause. {}", time,
        error > 0 ? "gained" : "lost", 100 * std::abs(error), what,
        context->setting.time_step
            ? "The time step is probably too long: shorten Time step, or leave it at auto."
            : "The mesh is too coarse for this wave, or the wave too steep for the model: raise "
              "Accuracy, or lower the amplitude."));
  }

  const Context *context = nullptr;
  double interval = 0;
  double filling_time = HUGE_VAL;
  CsvFile file;
  Balance mass;
  Balance energy;
  bool counts_losses = false;
  std::int64_t step = -1;
  double step_length = 0;
  double last_step_end = 0;
  double last_row = 0;
};
} // namespace

PONTOON_REGISTER(BudgetWatch, "budgets",
                 "Records mass and energy in diagnostics.csv, and stops a run that does not keep "
                 "them.");
} // namespace pontoon
