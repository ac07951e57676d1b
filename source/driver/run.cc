#include <pontoon/driver/run.h>

#include "driver/case_contents.h"
#include "driver/interrupt.h"
#include "driver/progress.h"
#include "driver/run_directory.h"
#include "driver/summary_file.h"
#include "signals/findings.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// Times that differ by this share are one time, computed in two ways.
constexpr double round_off = 1e-9;

/// A step this much shorter than the planned ones has collapsed.
constexpr double collapse = 1e-4;

constexpr double seconds_between_checkpoints = 30;

/// One run of one case, from its start or a checkpoint to its summary.
class Run
{
public:
  Run(Case::Contents &simulation, const RunOptions &options)
      : simulation(simulation), model(*simulation.model), end_time(simulation.setting.end_time),
        options(options), team(options.communicator)
  {
    summary.model = simulation.model_name;
    if (options.write_files)
      directory.emplace(simulation, options, team);
  }

  Summary operator()()
  {
    try
    {
      start();
      step_to_end();
    }
    catch (const RangeError &error)
    {
      stop(error);
    }
    finish();
    return summary;
  }

private:
  void start()
  {
    std::optional<Checkpoint> checkpoint;
    if (options.resume && directory)
      checkpoint = directory->find_checkpoint();

    // Until the model has started it may still refuse the case, and nothing is to be moved by then.
    solving.start();
    team.together([&] { model.start(options.communicator); });
    solving.stop();
    started = true;

    if (checkpoint)
      serialize(*checkpoint);
    else if (directory)
      directory->begin();
    for_observers([&](Observer &observer)
                  { observer.start(directory ? directory->path() : "", options.communicator); });
    if (checkpoint)
      directory->resume();
    else
    {
      observe();
      save_checkpoint();
    }
    checkpoint_time = model.time();
  }

  void step_to_end()
  {
    Progress progress(options.show_progress && team.is_leader(), model.time(), end_time);
    while (model.time() < end_time * (1 - round_off))
    {
      if (team.any(interrupt_requested()))
      {
        summary.status = Status::interrupted;
        summary.reason = fmt::format("A signal ended the run at t = {:.6g}.{}", model.time(),
                                     keeps_checkpoints() ? " Go on with --resume." : "");
        break;
      }
      if (keeps_checkpoints() && team.any(checkpoint_is_due()))
        save_checkpoint();

      const double landing = landing_time();
      solving.start();
      team.together([&] { model.advance(step_end(landing)); });
      solving.stop();
      ++steps;
      observe();
      progress.update(model.time(), steps);
    }
    if (model.time() > checkpoint_time)
      save_checkpoint();
  }

  /// The next time at which a step has to end. Of times that differ by round-off it is the last, so
  /// that every observer finds its own reached.
  double landing_time() const
  {
    double first = end_time;
    for (const auto &[name, observer] : simulation.observers)
      if (const double time = observer->next_time(); time > model.time() * (1 + round_off))
        first = std::min(first, time);
    if (first * (1 + round_off) >= end_time)
      return end_time;

    double last = first;
    for (const auto &[name, observer] : simulation.observers)
      if (const double time = observer->next_time(); time <= first * (1 + round_off))
        last = std::max(last, time);
    return last;
  }

  /// Equal steps to the landing time leave no short one, which would spoil interpolation.
  double step_end(double landing) const
  {
    const double now = model.time();
    const double longest = model.time_step();
    const double planned =
        simulation.setting.time_step.value_or(end_time / std::max(simulation.plan.steps, 1.));
    if (!(longest > (simulation.plan.steps > 0 ? collapse : 1e-12) * planned))
      throw RangeError(fmt::format(
          "The time step has collapsed to {:.3g} at t = {:.6g}: the flow has become too violent "
          "for the model. Lower the amplitude, or take a model that allows bores.",
          longest, now));
    const double n_steps = std::ceil((landing - now) / longest * (1 - round_off));
    return n_steps <= 1 ? landing : now + (landing - now) / n_steps;
  }

  template <typename Function>
  void for_observers(const Function &function)
  {
    for (const auto &entry : simulation.observers)
      team.together([&] { function(*entry.observer); });
  }

  /// One observer's finding that the run has to stop does not keep the step from the others.
  void observe()
  {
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

  bool keeps_checkpoints() const { return directory && simulation.checkpoint_interval != 0.; }

  bool checkpoint_is_due() const
  {
    const std::optional<double> interval = simulation.checkpoint_interval;
    if (!interval)
      return since_checkpoint.running() > seconds_between_checkpoints;
    const auto count = [&](double time) { return std::floor(time / *interval * (1 + round_off)); };
    return count(model.time()) > count(checkpoint_time);
  }

  void save_checkpoint()
  {
    if (!keeps_checkpoints())
      return;
    Checkpoint checkpoint;
    serialize(checkpoint);
    directory->save(checkpoint);
    checkpoint_time = model.time();
    since_checkpoint.start();
  }

  void serialize(Checkpoint &checkpoint)
  {
    checkpoint.section("run")("steps", steps);
    double seconds = earlier_solve_seconds + solving.total;
    checkpoint("solve seconds", seconds);
    if (checkpoint.restoring())
      earlier_solve_seconds = seconds;

    team.together([&] { model.serialize(checkpoint.section("model")); });
    for (const auto &entry : simulation.observers)
      if (const std::string section = "observer " + entry.name;
          !checkpoint.restoring() || checkpoint.has_section(section))
        team.together([&] { entry.observer->serialize(checkpoint.section(section)); });
  }

  void stop(const RangeError &error)
  {
    if (summary.status == Status::stopped)
      return;
    summary.status = Status::stopped;
    summary.reason = error.what();
  }

  void judge()
  {
    for (const Figure &figure : summary.figures)
      if (summary.status != Status::finished && is_extreme(figure.key))
        summary.doubt(figure.key, "The run ended early, so this is the extreme so far: a lower "
                                  "bound of its size.");
    for (const auto &entry : simulation.observers)
      if (const auto *judging = dynamic_cast<const Judging *>(entry.observer))
        judging->judge(summary);
  }

  void finish()
  {
    if (!started && directory)
      directory->begin();
    summary.set("wave_amplitude", simulation.wave->scales().amplitude, "m");
    if (std::string caveat = simulation.wave->caveat(simulation.model_name); !caveat.empty())
      summary.notes.push_back(std::move(caveat));
    if (started)
      for (std::string &note : model.notes())
        summary.notes.push_back(std::move(note));
    for (const auto &entry : simulation.observers)
      try
      {
        if (started)
          team.together([&] { entry.observer->finish(summary); });
      }
      catch (const RangeError &error)
      {
        stop(error);
      }
    if (started)
      judge();

    if (summary.status == Status::finished)
      summary.reason = "The run reached its end time.";
    summary.set("time", started ? model.time() : 0, "s");
    summary.set("end_time", end_time, "s");
    summary.set("unknowns", started ? model.unknowns() : 0);
    summary.set("steps", steps);
    if (started)
      for (const auto &[key, value] : model.statistics())
        summary.set(key, value);
    summary.set("solve_seconds", earlier_solve_seconds + solving.total, "s");
    summary.set("output_seconds", whole.running() - solving.total, "s");
    sort_figures(summary);
    if (directory)
      directory->write_summary(summary);
  }

  Case::Contents &simulation;
  Model &model;
  const double end_time;
  const RunOptions &options;
  const Team team;
  std::optional<RunDirectory> directory;

  Summary summary;
  bool started = false;
  std::int64_t steps = 0;
  double checkpoint_time = 0;

  Stopwatch whole;
  Stopwatch solving;
  Stopwatch since_checkpoint;
  double earlier_solve_seconds = 0;
};
} // namespace

Summary run(Case &simulation, const RunOptions &options)
{
  Case::Contents &contents = simulation.contents();
  try
  {
    if (options.communicator.size() > 1 && contents.setting.dimension == 2)
      throw InputError("A two-dimensional case runs on one rank.");
    return Run(contents, options)();
  }
  catch (const InputError &error)
  {
    throw contents.locate(error);
  }
}
} // namespace pontoon
