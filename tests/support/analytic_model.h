#pragma once

#include <pontoon/base/errors.h>
#include <pontoon/driver/run.h>

#include "driver/interrupt.h"

#include <cmath>

namespace pontoon::testing
{
/// A model whose flow is a formula, so that what observers make of it can be checked exactly. It is
/// meant for depth, gravity and density 1, and one body.
///
/// A solitary wave becomes a sech^2 pulse of speed 1, which the body splits into an echo and a
/// transmitted pulse. A regular wave is split likewise. Without a wave, the body feels a fixed
/// added mass and damping. `Analytic/Fault` makes it fail in one of the ways that real models can.
class AnalyticModel : public Model
{
public:
  static constexpr double reflection = 0.6;
  static constexpr double transmission = 0.4;
  static constexpr double second_harmonic = 0.1;
  static constexpr double added_mass = 7;
  static constexpr double damping = 3;

  void declare(Parameters &parameters) override
  {
    parameters.add("Analytic/Step", step, "The longest step.", Range::positive());
    parameters.add("Analytic/Smooth", smooth, "Whether records are smooth.");
    parameters.add("Analytic/Growth", growth, "The regular wave's rate of growth.");
    parameters.add("Analytic/Error", error,
                   "The share by which waves are too high, at a Refinement of 1. Without one the "
                   "model has no mesh to refine.");
    parameters.add("Analytic/Removed", removed, "The energy that it counts as removed.");
    parameters.add("Analytic/Fault", fault, "What goes wrong.");
    parameters.add("Analytic/Fault time", fault_time, "When it does.");
  }

  Plan prepare(const Setting &given, const Wave &wave) override
  {
    setting = &given;
    scales = wave.scales();
    face = given.bodies.at(0).x;
    if (error != 0)
    {
      scales.amplitude *= 1 + error / given.refinement;
      step /= given.refinement;
    }
    return {error != 0 ? 100 * given.refinement : 1, given.end_time / step, 1, 4, "formulas"};
  }

  void start(const Communicator & /*communicator*/) override
  {
    if (fault == "refusal")
      throw InputError("Analytic/Step", "It is refused.");
  }

  std::size_t unknowns() const override { return 1; }
  double time_step() const override { return suffers("collapse") ? 1e-9 : step; }
  bool smooth_in_time() const override { return smooth; }
  double time() const override { return now; }

  void advance(double time) override
  {
    if (suffers("range"))
      throw RangeError("The keel is dry.");
    if (interrupt_time && now < *interrupt_time && time >= *interrupt_time)
      request_interrupt();
    if (crash_time && time >= *crash_time)
      throw std::runtime_error("The power failed.");
    step_ends.push_back(time);
    memory += (time - now) * (time - now);
    now = time;
  }

  void serialize(Archive &archive) override
  {
    archive("time", now);
    archive("memory", memory);
  }

  std::optional<double> level(Position position) const override
  {
    if (position.x > face.begin && position.x < face.end)
      return {};
    return suffers("nan") ? std::nan("") : exact_level(position.x, now) * across(position.y);
  }

  double exact_level(double x, double time) const
  {
    if (x >= face.end)
      return transmission * signal(x - face.length(), time);
    return signal(x, time) + reflection * signal(2 * face.begin - x, time);
  }

  BodyState body(std::size_t index) const override
  {
    const Body &moving = setting->bodies[index];
    const auto heave = [&](double time)
    {
      return moving.motion == Motion::free ? signal(face.begin, time) / 2
                                           : moving.freedoms[rigid::heave].displacement(time);
    };
    return {SixDof::only(rigid::heave, heave(now)),
            SixDof::only(rigid::heave, (heave(now + delta) - heave(now - delta)) / (2 * delta))};
  }

  Loads loads() const override
  {
    const Profile &heave = setting->bodies[0].freedoms[rigid::heave].displacement;
    const double acceleration =
        (heave(now + delta) - 2 * heave(now) + heave(now - delta)) / (delta * delta);
    const double radiation = -added_mass * acceleration - damping * body(0).velocity[rigid::heave] -
                             face.length() * heave(now);
    const double wave = signal(face.begin, now);
    return {{{{{2 * wave, 0, scales.amplitude > 0 ? -3 * wave : radiation}, wave}}}, 0, 0, 0};
  }

  Budgets budgets() const override
  {
    Budgets budgets;
    budgets.wave_mass = 1;
    budgets.mass = 1 + (suffers("leak") ? 0.02 * (now - fault_time) : 0);
    budgets.energy = 1 + 1e-9 * memory + (suffers("gain") ? 0.02 * (now - fault_time) : 0) -
                     (suffers("loss") ? 0.02 * (now - fault_time) : 0);
    budgets.energy_removed = removed;
    if (scales.position)
      budgets.momentum =
          -4 * scales.amplitude * std::tanh((now + *scales.position - face.begin) / 2);
    return budgets;
  }

  Fields fields() const override
  {
    Fields fields;
    for (const double z : {-1., 0.})
      for (int side = 0; side < setting->dimension - 1; ++side)
        for (const double x : {0., face.begin})
        {
          fields.points.push_back({x, side * setting->basin.width, z});
          fields.potential.push_back(now);
          fields.velocity.push_back({1, 0, 2});
          fields.pressure.push_back(-z);
        }
    return fields;
  }

  /// For a test to set or read. They are no part of the case.
  std::optional<double> interrupt_time;
  std::optional<double> crash_time;
  std::vector<double> step_ends;

private:
  static constexpr double delta = 1e-3;

  bool suffers(const char *name) const { return fault == name && now >= fault_time; }

  /// Highest at the far wall.
  double across(double y) const { return setting->dimension == 3 ? 1 + y / 10 : 1; }

  /// The incident wave.
  double signal(double x, double time) const
  {
    if (scales.period)
    {
      const double frequency = 2 * M_PI / *scales.period;
      const double phase = *wavenumber(frequency, 1, 1) * x - frequency * time;
      return scales.amplitude * std::exp(growth * time) *
             (std::cos(phase) + second_harmonic * std::cos(2 * phase));
    }
    return scales.amplitude / std::pow(std::cosh((x - scales.position.value_or(0) - time) / 2), 2);
  }

  double step = 0.19;
  bool smooth = true;
  double growth = 0;
  double error = 0;
  double removed = 0;
  std::string fault = "none";
  double fault_time = 5;

  const Setting *setting = nullptr;
  WaveScales scales;
  Interval face;
  double now = 0;

  /// Depends on every step taken, as a real model's state does.
  double memory = 0;
};

/// The paper's case, in the model that the test program has registered as "analytic".
inline Case analytic_case(const std::vector<Override> &overrides = {})
{
  return Case::from_text(R"(
set Model = analytic
set End time = 25
set Gravity = 1
set Density = 1
subsection Basin
  set Length = 45
  set Depth = 1
end
subsection Body
  set Left face = 20
  set Length = 5
  set Draft = 0.5
end
subsection Wave
  set Type = solitary
  set Amplitude = 0.4
  set Position = 10.03
end)",
                         overrides);
}

inline AnalyticModel &analytic_model(Case &simulation)
{
  return dynamic_cast<AnalyticModel &>(simulation.model());
}

inline Summary run_without_files(Case simulation)
{
  RunOptions options;
  options.write_files = false;
  return run(simulation, options);
}
} // namespace pontoon::testing
