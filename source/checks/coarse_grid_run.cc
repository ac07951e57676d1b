#include "checks/coarse_grid_run.h"

#include "base/coarse_mesh_permit.h"
#include "checks/error_bounds.h"
#include "checks/findings.h"
#include "checks/variants.h"
#include "driver/forecast.h"
#include "driver/summary_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace pontoon
{
namespace
{
/// Of the run's unknowns times its steps.
constexpr double most_work = 0.25;

/// What bodies and observers take in a step does not shrink with the mesh. So where they count, it
/// is made coarser still, until it takes this share of the run's time and these seconds, or until
/// a coarser one would say too little about the run's.
constexpr double most_time = 0.27, granted_seconds = 0.03;
constexpr double least_work = 0.1;

/// Meshes gain and lose whole cells, so the search for a cheaper one aims a little lower, and takes
/// a few tries. Where they all fail, one with up to this much work will do.
constexpr double aim = 0.9;
constexpr int most_tries = 4;
constexpr double least_factor = 0.25, tolerated_work = 0.6;

/// The step from one Accuracy to the next lower is about this much less Refinement.
constexpr double factor_of_accuracy = 0.6;

/// Of its sections in a checkpoint.
constexpr const char *prefix = "companion ";

double work_of(const Case &simulation)
{
  return simulation.plan().unknowns * foreseen_steps(simulation);
}

/// The case at the next lower Accuracy, if there is one, and with as much less Refinement as it
/// takes to be cheap. Throws an InputError if the model refuses all such meshes.
std::optional<Case> coarsened(const Case &original, const std::vector<Override> &silencing)
{
  const Setting &setting = original.setting();
  const auto factor_for = [&](double share)
  { return std::pow(aim * share, 1. / setting.dimension); };
  const double affordable = granted_seconds + most_time * foreseen_seconds(original);
  const std::vector<Override> lower = followed_by(
      silencing, {{"Accuracy", setting.accuracy == Accuracy::fine ? "standard" : "draft"}});
  double factor = factor_for(most_work);
  if (setting.accuracy != Accuracy::draft && !setting.time_step)
    factor = std::min(factor / factor_of_accuracy, 1.);

  std::optional<Case> best;
  for (int tries = 0; tries < most_tries && factor >= least_factor; ++tries)
    try
    {
      Case candidate = original.with(followed_by(lower, scaled_by(setting, factor)));
      const double work = work_of(candidate) / work_of(original);
      const double wanted =
          std::clamp(work * affordable / foreseen_seconds(candidate), least_work, most_work);
      if (work <= (best ? work_of(*best) / work_of(original) : tolerated_work))
        best = std::move(candidate);
      if (work <= wanted)
        break;
      factor *= factor_for(wanted / work);
    }
    catch (const InputError &)
    {
      if (best)
        break;
      if (tries + 1 == most_tries)
        throw;
      factor = std::sqrt(factor);
    }
  return best;
}

/// How to refine a case by a factor, and what that costs.
std::string refining_cure(const Case &original, double factor)
{
  const Setting &setting = original.setting();
  const double refinement = std::ceil(10 * setting.refinement * factor) / 10;
  std::vector<Override> overrides{{"Refinement", fmt::format("{:g}", refinement)}};
  if (setting.time_step)
    overrides.push_back({"Time step", fmt::format("{:.2g}", *setting.time_step / factor)});
  std::string keys;
  for (const auto &[key, value] : overrides)
    keys += fmt::format("{}{} = {}", keys.empty() ? "" : " and ", key, value);
  try
  {
    return fmt::format("Set {}, which takes {}.", keys,
                       relative_cost(original.with(overrides), original));
  }
  catch (const InputError &)
  {
    return fmt::format("It would take {}, for which the case is too large.", keys);
  }
}
} // namespace

template <typename Work>
void CoarseGridRun::attempt(const Work &work)
try
{
  const CoarseMeshPermit permit;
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

CoarseGridRun::CoarseGridRun(const Case &original, const Team &team,
                             const Communicator &communicator)
    : original(original), team(team), communicator(communicator), silencing(refined_by(original, 1))
{
}

void CoarseGridRun::plan()
{
  if (std::exchange(is_planned, true))
    return;
  attempt([&] { team.together([&] { simulation = coarsened(original, silencing); }); });
  if (simulation)
  {
    dismiss_foreign_observers(*simulation);
    ratio = std::pow(work_of(original) / work_of(*simulation), 1. / original.setting().dimension);
  }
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

void CoarseGridRun::follow(double time, const std::function<bool()> &is_cancelled)
{
  plan();
  if (!simulation)
    return;
  attempt(
      [&]
      {
        if (!loop)
          start(nullptr);
        while (simulation->model().time() < time && !loop->has_ended() && !team.any(is_cancelled()))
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

  plan();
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
    return bound_errors(summary, findings, ratio, original.setting(),
                        [&](double factor) { return refining_cure(original, factor); });
  forget_errors(summary);
  summary.notes.push_back(
      fmt::format("Let `pontoon converge` find the errors. The run could not, since {}", excuse));
}
} // namespace pontoon
