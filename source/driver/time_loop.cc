#include "driver/time_loop.h"

#include "base/threads.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// A step this much shorter than the planned ones has collapsed.
constexpr double collapse = 1e-4;
} // namespace

TimeLoop::TimeLoop(Case::Contents &simulation, const Team &team, const Communicator &communicator)
    : simulation(simulation), model(*simulation.model), team(team), communicator(communicator)
{
}

void TimeLoop::start_model()
{
  const auto turn = take_turn_at_libraries();
  solving.start();
  team.together([&] { model.start(communicator); });
  solving.stop();
}

void TimeLoop::start_observers(const std::filesystem::path &directory)
{
  for (const auto &entry : simulation.observers)
    team.together([&] { entry.observer->start(directory, communicator); });
}

void TimeLoop::observe()
{
  // One observer's finding that the run has to stop does not keep the step from the others.
  std::exception_ptr out_of_range;
  for (const auto &entry : simulation.observers)
    try
    {
      team.together([&] { entry.observer->observe(model); });
    }
    catch (const RangeError &)
    {
      if (!out_of_range)
        out_of_range = std::current_exception();
    }
  if (out_of_range)
    std::rethrow_exception(out_of_range);
}

void TimeLoop::step()
{
  const double landing = landing_time();
  solving.start();
  team.together([&] { model.advance(step_end(landing)); });
  solving.stop();
  ++n_steps;
  observe();
}

bool TimeLoop::has_ended() const
{
  return model.time() >= simulation.setting.end_time * (1 - time_round_off);
}

/// The next time at which a step has to end. Of times that differ by round-off it is the last, so
/// that every observer finds its own reached.
double TimeLoop::landing_time() const
{
  const double end_time = simulation.setting.end_time;
  double first = end_time;
  for (const auto &[name, observer] : simulation.observers)
    if (const double time = observer->next_time(); time > model.time() * (1 + time_round_off))
      first = std::min(first, time);
  if (first * (1 + time_round_off) >= end_time)
    return end_time;

  double last = first;
  for (const auto &[name, observer] : simulation.observers)
    if (const double time = observer->next_time(); time <= first * (1 + time_round_off))
      last = std::max(last, time);
  return last;
}

/// Equal steps to the landing time leave no short one, which would spoil interpolation.
double TimeLoop::step_end(double landing) const
{
  const Setting &setting = simulation.setting;
  const double now = model.time();
  const double longest = model.time_step();
  const double planned =
      setting.time_step.value_or(setting.end_time / std::max(simulation.plan.steps, 1.));
  if (!(longest > (simulation.plan.steps > 0 ? collapse : 1e-12) * planned))
    throw RangeError(fmt::format(
        "The time step has collapsed to {:.3g} at t = {:.6g}: the flow has become too violent "
        "for the model. Lower the amplitude, or take a model that allows bores.",
        longest, now));
  const double count = std::ceil((landing - now) / longest * (1 - time_round_off));
  return count <= 1 ? landing : now + (landing - now) / count;
}

void TimeLoop::serialize(Checkpoint &checkpoint, const std::string &prefix)
{
  checkpoint.section(prefix + "run")("steps", n_steps);
  team.together([&] { model.serialize(checkpoint.section(prefix + "model")); });
  for (const auto &entry : simulation.observers)
    if (const std::string section = prefix + "observer " + entry.name;
        !checkpoint.restoring() || checkpoint.has_section(section))
      team.together([&] { entry.observer->serialize(checkpoint.section(section)); });
}

void TimeLoop::finish(Summary &summary)
{
  for (const auto &entry : simulation.observers)
    try
    {
      team.together([&] { entry.observer->finish(summary); });
    }
    catch (const RangeError &error)
    {
      stop(summary, error);
    }
}

void stop(Summary &summary, const RangeError &error)
{
  if (summary.status == Status::stopped)
    return;
  summary.status = Status::stopped;
  summary.reason = error.what();
}
} // namespace pontoon
