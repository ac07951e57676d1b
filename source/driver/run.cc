#include <pontoon/driver/run.h>

#include "checks/findings.h"
#include "checks/judgement.h"
#include "checks/model_range.h"
#include "driver/interrupt.h"
#include "driver/memory_need.h"
#include "driver/run_directory.h"
#include "driver/summary_file.h"

#include <fmt/format.h>

#include <cmath>

namespace pontoon
{
namespace
{
constexpr double seconds_between_checkpoints = 30;

/// Between checkpoints the state is kept in memory this often, unless that would take more than
/// the second share of the time. After a slower step than that it always is.
constexpr double seconds_between_snapshots = 0.5;
constexpr double snapshots_share = 0.02;

/// The coarse-grid run catches up after this many steps, so that the two seldom displace each other
/// from the processor's cache, or wake each other.
constexpr int steps_between_turns = 16;

/// One run of one case, from its start or a checkpoint to its summary.
class Run
{
public:
  Run(Case &given, const RunOptions &options)
      : given(given), simulation(given.contents()), model(*simulation.model), options(options),
        team(options.communicator), loop(simulation, team, options.communicator)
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
      stop(summary, error);
    }
    finish();
    return summary;
  }

private:
  bool shows_progress() const { return options.show_progress && team.is_leader(); }

  void start()
  {
    const Progress progress(shows_progress(), "Setting up");
    std::optional<Checkpoint> checkpoint;
    if (options.resume && directory)
      checkpoint = directory->find_checkpoint();

    // Until the model has started it may still refuse the case, and nothing is to be moved by then.
    loop.start_model();
    started = true;
    if (simulation.checks_resolution)
      judgement.emplace(given, team, options.communicator);

    if (checkpoint)
      serialize(*checkpoint);
    else if (directory)
      directory->begin();
    loop.start_observers(directory ? directory->path() : "");
    if (checkpoint)
      directory->resume();
    else
    {
      loop.observe();
      save_checkpoint();
    }
    checkpoint_time = model.time();
  }

  void step_to_end()
  {
    const double end_time = simulation.setting.end_time;
    Progress progress(shows_progress(), model.time(), end_time,
                      [end_time](double time, std::int64_t step)
                      { return fmt::format("t = {:.4g} of {:g}, step {}", time, end_time, step); });
    progress.update(model.time(), loop.steps());
    while (!loop.has_ended() && !team.any(interrupt_requested()))
    {
      if (keeps_checkpoints() && team.any(checkpoint_is_due()))
        save_checkpoint();
      else if (keeps_checkpoints() && team.any(snapshot_is_due()))
        directory->remember(snapshot());

      if (judgement && loop.steps() % steps_between_turns == 0)
        judgement->follow(model.time());
      since_step.start();
      loop.step();
      progress.update(model.time(), loop.steps());
    }
    if (!loop.has_ended() || (judgement && !judgement->catch_up()))
    {
      summary.status = Status::interrupted;
      summary.reason = fmt::format("A signal ended the run at t = {:.6g}.{}", model.time(),
                                   keeps_checkpoints() ? " Go on with --resume." : "");
    }
    if (model.time() > checkpoint_time)
      save_checkpoint();
  }

  bool keeps_checkpoints() const { return directory && simulation.checkpoint_interval != 0.; }

  bool checkpoint_is_due() const
  {
    const std::optional<double> interval = simulation.checkpoint_interval;
    if (!interval)
      return since_checkpoint.running() > seconds_between_checkpoints;
    const auto count = [&](double time)
    { return std::floor(time / *interval * (1 + time_round_off)); };
    return count(model.time()) > count(checkpoint_time);
  }

  bool snapshot_is_due() const
  {
    return since_snapshot.running() > snapshot_interval ||
           std::min(since_snapshot.running(), since_step.running()) > seconds_between_snapshots;
  }

  void save_checkpoint()
  {
    if (!keeps_checkpoints())
      return;
    directory->save(snapshot());
    checkpoint_time = model.time();
    since_checkpoint.start();
  }

  Checkpoint snapshot()
  {
    const Stopwatch cost;
    Checkpoint checkpoint;
    serialize(checkpoint);
    directory->complete(checkpoint);
    snapshot_interval = std::max(seconds_between_snapshots, cost.running() / snapshots_share);
    since_snapshot.start();
    return checkpoint;
  }

  void serialize(Checkpoint &checkpoint)
  {
    double seconds = earlier_solve_seconds + loop.seconds();
    checkpoint.section("run")("solve seconds", seconds);
    if (checkpoint.restoring())
      earlier_solve_seconds = seconds;
    loop.serialize(checkpoint);
    if (judgement)
      judgement->serialize(checkpoint);
  }

  void judge()
  {
    if (summary.status != Status::finished)
      doubt_early_end(summary);
    for (const auto &entry : simulation.observers)
      if (const auto *judging = dynamic_cast<const Judging *>(entry.observer))
        judging->judge(summary);
    if (const auto *judging = dynamic_cast<const Judging *>(simulation.model))
      judging->judge(summary);
    const bool is_measured = judgement && summary.status == Status::finished;
    doubt_beyond_range(summary, given, is_measured ? &judgement->pilots : nullptr);
    if (is_measured)
      judgement->coarse_grid.judge(summary);
    else
      forget_errors(summary);
    inherit_doubts(summary);
  }

  void finish()
  {
    const Progress progress(shows_progress(), "Gathering the figures");
    if (judgement)
      judgement->stop();
    if (!started && directory)
      directory->begin();
    summary.set(
        Figure::named(
            "wave_amplitude", "m",
            {Observable::level, {Place::incident_wave}, Statistic::none, Role::bookkeeping}),
        simulation.wave->scales().amplitude);
    if (std::string caveat = simulation.wave->caveat(simulation.model_name); !caveat.empty())
      summary.notes.push_back(std::move(caveat));
    if (started)
    {
      for (std::string &note : model.notes())
        summary.notes.push_back(std::move(note));
      loop.finish(summary);
      judge();
    }

    if (summary.status == Status::finished)
      summary.reason = "The run reached its end time.";
    const auto set = [&](const std::string &key, double value, const char *unit = "")
    {
      summary.set(
          Figure::named(key, unit, {Observable::cost, {}, Statistic::none, Role::bookkeeping}),
          value);
    };
    set("time", started ? model.time() : 0, "s");
    set("end_time", simulation.setting.end_time, "s");
    set("unknowns", started ? model.unknowns() : 0);
    set("steps", loop.steps());
    if (started)
      for (const auto &[key, value] : model.statistics())
        set(key, value);
    const double waited = judgement ? judgement->waiting.total : 0;
    set("solve_seconds", earlier_solve_seconds + loop.seconds(), "s");
    set("output_seconds", whole.running() - loop.seconds() - waited, "s");
    set("check_seconds", judgement ? judgement->working.total : 0, "s");
    sort_figures(summary);
    if (directory)
      directory->write_summary(summary);
  }

  const Case &given;
  Case::Contents &simulation;
  Model &model;
  const RunOptions &options;
  const Team team;
  TimeLoop loop;
  std::optional<Judgement> judgement;
  std::optional<RunDirectory> directory;

  Summary summary;
  bool started = false;
  double checkpoint_time = 0;

  Stopwatch whole;
  Stopwatch since_checkpoint;
  Stopwatch since_snapshot;
  Stopwatch since_step;
  double snapshot_interval = seconds_between_snapshots;
  double earlier_solve_seconds = 0;
};
} // namespace

Summary run(Case &simulation, const RunOptions &options)
{
  try
  {
    if (options.communicator.size() > 1 && simulation.setting().dimension == 2)
      throw InputError("A two-dimensional case runs on one rank.");
    if (options.resume && options.write_files)
      Team(options.communicator).together([&] { keep_stored_defaults(simulation); });
    require_memory_for(simulation, options.communicator);
    return Run(simulation, options)();
  }
  catch (const InputError &error)
  {
    throw simulation.contents().locate(error);
  }
}
} // namespace pontoon
