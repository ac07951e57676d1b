#include "driver/trial.h"

#include "base/coarse_mesh_permit.h"
#include "base/memory.h"
#include "checks/variants.h"
#include "driver/forecast.h"
#include "driver/memory_need.h"
#include "driver/time_loop.h"

#include <fmt/core.h>

#include <sys/resource.h>

#include <cmath>
#include <ctime>

namespace pontoon
{
namespace
{
/// A model with so many bytes starts within a second or two. A trial is made no coarser than the
/// second number for that.
constexpr double most_bytes = 40e6;
constexpr double least_factor = 0.4;

constexpr double seconds_of_trial = 0.6;
constexpr int fewest_steps = 3;

/// Steps are cheap until the waves have come, so a trial lowers the foreseen time by no more.
constexpr double least_share_of_foreseen = 0.7;

/// The seconds to load the program and write the files, and to draw a report; and the share of the
/// run's time that finds its errors.
constexpr double of_process = 0.4, of_report = 0.3;
constexpr double of_checks = 0.25;

/// The libraries' code that only a run touches.
constexpr double bytes_of_code = 20e6;

double processor_seconds()
{
  return 1. * std::clock() / CLOCKS_PER_SEC;
}

Effort foreseen(const Case &simulation)
{
  return {foreseen_steps(simulation), foreseen_seconds(simulation)};
}

Effort effort_of(Case &trial)
{
  const Communicator alone;
  const Team team(alone);
  dismiss_foreign_observers(trial);
  TimeLoop loop(trial.contents(), team, alone);
  const double begin = processor_seconds();
  loop.start_model();
  loop.start_observers({});
  loop.observe();
  const double started = processor_seconds();
  while (!loop.has_ended() &&
         (loop.steps() < fewest_steps || processor_seconds() < started + seconds_of_trial))
    loop.step();
  const double stepping = processor_seconds() - started;
  if (loop.has_ended())
    return {1. * loop.steps(), started - begin + stepping};

  // Waves only shorten the steps.
  const Effort plan = foreseen(trial);
  const double steps =
      std::max(plan.steps, loop.steps() * trial.setting().end_time / trial.model().time());
  return {steps, std::max(least_share_of_foreseen * plan.seconds,
                          started - begin + stepping * steps / loop.steps())};
}

/// To the two digits that a forecast deserves.
double roughly(double value)
{
  const double unit = std::pow(10, std::floor(std::log10(std::max(value, 1e-9))) - 1);
  return std::round(value / unit) * unit;
}

std::string time_text(double seconds)
{
  return seconds < 100    ? fmt::format("{:g} s", roughly(seconds))
         : seconds < 6000 ? fmt::format("{:g} minutes", roughly(seconds / 60))
                          : fmt::format("{:g} hours", roughly(seconds / 3600));
}

double bytes_of_process()
{
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return 1024. * usage.ru_maxrss;
}
} // namespace

Effort try_out(const Case &simulation)
{
  const Effort whole = foreseen(simulation);
  const double factor = std::min(
      std::pow(most_bytes / simulation.plan().bytes, 1. / simulation.setting().dimension), 1.);
  try
  {
    const CoarseMeshPermit permit;
    Case trial = simulation.with(refined_by(simulation, std::max(factor, least_factor)));
    if (trial.plan().bytes > 3 * most_bytes)
      return whole;
    const Effort planned = foreseen(trial), found = effort_of(trial);
    return {whole.steps * found.steps / planned.steps,
            whole.seconds * found.seconds / planned.seconds};
  }
  catch (const std::exception &)
  {
    // The run itself will tell of that.
    return whole;
  }
}

std::string describe_forecast(const Case &simulation)
{
  const Case::Contents &contents = simulation.contents();
  const std::string memory =
      bytes_text(bytes_of_process() + bytes_of_code + memory_need(simulation));

  // A plugin's model that gives no time may not be made for a trial.
  if (contents.plan.seconds == 0)
    return fmt::format("About {:.0f} unknowns, {:.0f} steps and {} of memory.",
                       contents.plan.unknowns, foreseen_steps(simulation), memory);
  const auto [steps, seconds] =
      Communicator::world().size() == 1 ? try_out(simulation) : foreseen(simulation);
  return fmt::format("About {:.0f} unknowns, {:.0f} steps, {} on one core and {} of memory.",
                     contents.plan.unknowns, steps,
                     time_text(seconds * (contents.checks_resolution ? 1 + of_checks : 1) +
                               of_process + (contents.report ? of_report : 0)),
                     memory);
}
} // namespace pontoon
