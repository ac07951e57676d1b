#include "checks/coarse_grid_run.h"

#include "checks/resolution_doubts.h"
#include "driver/case_internals.h"
#include "driver/interrupt.h"
#include "driver/summary_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// Of the run's unknowns times its steps. Set-up and observers shrink by less, and with them the
/// coarse-grid run is to take under half of the run's time.
constexpr double most_work = 0.4;

/// Meshes gain and lose whole cells, so the search for a cheaper one aims a little lower, and
/// takes a few tries. A far coarser one would say nothing about the run's.
constexpr double aimed_work = 0.36;
constexpr int most_tries = 4;
constexpr double least_factor = 0.4;

/// Of its sections in a checkpoint.
constexpr const char *prefix = "companion ";

double work_of(const Case &simulation)
{
  const Setting &setting = simulation.setting();
  return simulation.plan().unknowns *
         (setting.time_step ? setting.end_time / *setting.time_step : simulation.plan().steps);
}

/// The case at the next lower Accuracy, if there is one, and with as much less Refinement as it
/// takes to be cheap. Throws an InputError if the model refuses so coarse a mesh.
std::optional<Case> coarsened(const Case &original)
{
  const Setting &setting = original.setting();
  const auto factor_for = [&](double work)
  { return std::pow(aimed_work / work, 1. / setting.dimension); };
  const bool is_draft = setting.accuracy == Accuracy::draft;
  double factor = is_draft ? factor_for(1) : 1;
  for (int tries = 0; tries < most_tries && factor >= least_factor; ++tries)
  {
    std::vector<Override> overrides = refined_by(original, factor);
    overrides.push_back({"Accuracy", setting.accuracy == Accuracy::fine ? "standard" : "draft"});
    Case candidate = original.with(overrides);
    const double work = work_of(candidate) / work_of(original);
    if (work <= most_work)
      return candidate;
    factor *= factor_for(work);
  }
  return {};
}

/// A user's observer may print, or write where it likes, and so sees the run alone.
void dismiss_foreign_observers(Case::Contents &contents)
{
  const auto is_foreign = [&](const Case::Contents::NamedObserver &entry)
  {
    return contents.internals->registry.find(Observer::kind, entry.name).origin !=
           Case::Contents::Internals::own_origin;
  };
  auto &observers = contents.observers;
  observers.erase(std::remove_if(observers.begin(), observers.end(), is_foreign), observers.end());
}
} // namespace

std::vector<Override> without_catalyst(const Case &simulation)
{
  const std::string key = "Catalyst/Scripts";
  if (simulation.contents().fingerprint.count(key) != 0 && !simulation.value(key).empty())
    return {{key, ""}};
  return {};
}

std::vector<Override> refined_by(const Case &simulation, double factor)
{
  const Setting &setting = simulation.setting();
  std::vector<Override> overrides = without_catalyst(simulation);
  overrides.push_back({"Refinement", fmt::to_string(setting.refinement * factor)});
  overrides.push_back({"Output/Field interval", "0"});

  // `Refinement` leaves a step of the user's alone, and its error would then go unseen.
  if (setting.time_step)
    overrides.push_back({"Time step", fmt::to_string(*setting.time_step / factor)});
  return overrides;
}

template <typename Work>
void CoarseGridRun::attempt(const Work &work)
{
  working.start();
  try
  {
    try
    {
      work();
    }
    catch (const RangeError &error)
    {
      stop(findings, error);
      finish();
    }
  }
  catch (const std::exception &error)
  {
    excuse = fmt::format("a coarser mesh fails: \"{}\"", error.what());
    loop.reset();
    simulation.reset();
  }
  working.stop();
}

CoarseGridRun::CoarseGridRun(const Case &original, const Team &team,
                             const Communicator &communicator)
    : setting(original.setting()), team(team), communicator(communicator)
{
  attempt([&] { team.together([&] { simulation = coarsened(original); }); });
  if (simulation)
    dismiss_foreign_observers(simulation->contents());
  else if (excuse.empty())
    excuse = "the model has no much cheaper mesh for this case.";
}

void CoarseGridRun::start(Checkpoint *checkpoint)
{
  TimeLoop started(simulation->contents(), team, communicator);
  started.start_model();
  if (checkpoint != nullptr)
    started.serialize(*checkpoint, prefix);
  started.start_observers({});
  loop.emplace(started);
  if (checkpoint == nullptr)
    loop->observe();
}

void CoarseGridRun::follow(double time)
{
  if (!simulation)
    return;
  attempt(
      [&]
      {
        if (!loop)
          start(nullptr);
        while (simulation->model().time() < time && !loop->has_ended() &&
               !team.any(interrupt_requested()))
          loop->step();
      });
}

void CoarseGridRun::finish()
{
  if (loop)
    loop->finish(findings);
  loop.reset();
  simulation.reset();
}

void CoarseGridRun::serialize(Checkpoint &checkpoint)
{
  checkpoint.section("companion");
  if (!checkpoint.restoring())
  {
    if (findings.status == Status::stopped)
    {
      std::string text = summary_to_json(findings);
      checkpoint("findings", text);
    }
    else if (loop)
    {
      double refinement = simulation->setting().refinement;
      checkpoint("refinement", refinement);
      attempt([&] { loop->serialize(checkpoint, prefix); });
    }
    return;
  }

  if (checkpoint.contains("findings"))
  {
    std::string text;
    checkpoint("findings", text);
    findings = summary_from_json(text);
    simulation.reset();
  }
  else if (simulation && checkpoint.contains("refinement"))
  {
    double refinement = 0;
    checkpoint("refinement", refinement);
    if (refinement == simulation->setting().refinement)
      attempt([&] { start(&checkpoint); });
  }
}

void CoarseGridRun::judge(Summary &summary)
{
  attempt([&] { finish(); });
  if (excuse.empty())
    doubt_unresolved(summary, findings, setting);
  else
    summary.notes.push_back(fmt::format(
        "Let `pontoon converge` check the resolution. The run could not, since {}", excuse));
}
} // namespace pontoon
