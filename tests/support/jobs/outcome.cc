#include "support/jobs/outcome.h"

#include "bodies/hull/hull.h"
#include "driver/case_contents.h"
#include "studies/response.h"
#include "support/results.h"

#include <fmt/core.h>

#include <algorithm>

namespace pontoon::testing
{
namespace
{
namespace fs = std::filesystem;

constexpr double greatest_mass_drift = 1e-11;

/// A forced hull is where its formula says, while the water makes way by steps in time.
constexpr double greatest_forced_mass_drift = 1e-5;

/// Beyond this the run has to say that its energy is off.
constexpr double greatest_silent_energy_drift = 0.02;

/// The greatest size that a body's motion has reached, or 0 if it has none.
double excursion(const Summary &summary, std::size_t body, const char *motion)
{
  const auto extreme = [&](const char *which)
  { return std::abs(summary[fmt::format("bodies[{}].{}_{}", body, which, motion)].value_or(0)); };
  return std::max(extreme("max"), extreme("min"));
}

/// How far the motions of a body, each at its greatest, can have moved a point of its hull.
struct Travel
{
  Travel(const Setting &setting, const Summary &summary, std::size_t index)
  {
    const Body &body = setting.bodies[index];
    const auto of = [&](const char *motion) { return excursion(summary, index, motion); };
    draft = greatest_draft(body);
    const double radius = std::hypot(body.x.length() / 2, body.y.length() / 2, draft);
    tilt = std::hypot(of("pitch"), of("roll"));
    upright = of("heave") + radius * tilt;
    level = std::hypot(of("surge"), of("sway")) + radius * (tilt + of("yaw"));
  }

  double draft, tilt, upright, level;
};

struct Stop
{
  const char *cause;

  /// A part of the message.
  const char *words;

  /// Whether a body's travel allows it. Null if the cause does not lie in a motion.
  bool (*is_possible)(const Setting &, const Body &, const Travel &);
};

bool may_ground(const Setting &setting, const Body &body, const Travel &travel)
{
  const Interval swept{body.x.begin - travel.level, body.x.end + travel.level};
  return travel.upright > 0.8 * (setting.basin.depth.bounds(swept, body.y).begin - travel.draft);
}

bool may_capsize(const Setting & /*setting*/, const Body & /*body*/, const Travel &travel)
{
  return travel.tilt > M_PI / 6;
}

/// The generator leaves room of a depth or more round a body that may drift. Two can share that.
bool may_collide(const Setting &setting, const Body &body, const Travel &travel)
{
  return travel.level > 0.25 * setting.depth({body.x.middle(), body.y.middle()});
}

/// The first that a message fits is its cause.
constexpr Stop stops[] = {{"grounding", "touches the bed", may_ground},
                          {"capsize", "capsizes", may_capsize},
                          {"collision", " hits ", may_collide},
                          {"adrift", "drifts out", may_collide},
                          {"dry keel, as asked", "Dry keel = go on", nullptr},
                          {"breaking, as asked", "Spilling = true", nullptr},
                          {"breaking, as asked", "Overturning = go on", nullptr},
                          {"dry keel", "comes out of the water", nullptr},
                          {"sloped side", "slaps against", nullptr},
                          {"driven by the pressure condition", "`pressure` condition", nullptr},
                          {"budget", "with no cause", nullptr},
                          {"mesh", "mesh", nullptr},
                          {"time step", "time step", nullptr}};

void judge_stop(const Setting &setting, const Summary &summary, JobOutcome &outcome)
{
  const Stop *stop =
      std::find_if(std::begin(stops), std::end(stops),
                   [&](const Stop &own) { return contains(summary.reason, own.words); });
  outcome.verdict = std::string("stopped: ") + (stop != std::end(stops) ? stop->cause : "other");
  outcome.message = summary.reason;
  if (stop == std::end(stops) || stop->is_possible == nullptr)
    return;
  for (std::size_t body = 0; body < setting.bodies.size(); ++body)
    if (stop->is_possible(setting, setting.bodies[body], Travel(setting, summary, body)))
      return;
  outcome.faults.emplace_back("No body has moved far enough for that stop.");
}

bool is_forced(const Body &body)
{
  return std::any_of(body.freedoms.begin(), body.freedoms.end(),
                     [](const Freedom &own) { return !own.displacement.is_constant(); });
}

void judge_budgets(const Setting &setting, const Summary &summary, JobOutcome &outcome)
{
  const double mass = figure(summary, "mass_drift"), energy = figure(summary, "energy_drift");
  outcome.message = fmt::format("drifts {:.0e} and {:.0e}", mass, energy);
  const bool has_forced = std::any_of(setting.bodies.begin(), setting.bodies.end(), is_forced);
  if (!(mass < (has_forced ? greatest_forced_mass_drift : greatest_mass_drift)))
    outcome.faults.push_back(fmt::format("Mass drifts by {:.2g}.", mass));
  const bool is_told = contains(doubts(summary), "energy") ||
                       std::any_of(summary.notes.begin(), summary.notes.end(),
                                   [](const std::string &note) { return contains(note, "nergy"); });
  if (!(energy < greatest_silent_energy_drift) && !is_told)
    outcome.faults.push_back(fmt::format("Energy drifts by {:.2g} in silence.", energy));
}

void judge_tables(const fs::path &output, JobOutcome &outcome)
{
  for (const fs::directory_entry &entry : fs::directory_iterator(output))
    if (entry.path().extension() == ".csv")
    {
      const std::string table = read_file(entry.path());
      for (const char *word : {"nan", "inf"})
        if (table.find(word, table.find('\n')) != std::string::npos)
          outcome.faults.push_back(
              fmt::format("{} has '{}'.", entry.path().filename().string(), word));
    }
}

JobOutcome simulate(Case simulation)
{
  const Summary summary = run(simulation);
  JobOutcome outcome{"finished", "", summary.failures};
  judge_budgets(simulation.setting(), summary, outcome);
  if (summary.status != Status::finished)
    judge_stop(simulation.setting(), summary, outcome);
  for (const Figure &entry : summary.figures)
    if (!entry.value && contains(entry.hint, "no finite value"))
      outcome.faults.push_back(entry.key + " is not finite.");
  judge_tables(simulation.contents().output_directory, outcome);
  return outcome;
}

JobOutcome scan(const Job &job, const Case &simulation)
{
  StudyOptions options;
  options.load = [&](const std::vector<Override> &overrides) { return simulation.with(overrides); };
  options.waves = {job.periods, job.headings};
  const StudyResult result = respond(options);
  JobOutcome outcome{result.status == Status::finished ? "finished" : "stopped: response",
                     result.reason, result.failures};
  judge_tables(result.directory, outcome);

  // Bodies that are not forced can only take energy.
  auto columns = read_columns(result.directory / "response.csv");
  for (const double reflection : columns["reflection"])
    if (reflection > 1.02)
      outcome.faults.push_back(fmt::format("The reflection is {:.3g}.", reflection));
  return outcome;
}

/// The key that a refusal names, without the number of its body or line.
std::string refused_key(const Job &job, const std::string &message)
{
  std::string found = "other";
  std::size_t first = std::string::npos;
  for (const Override &setting : job.settings)
    if (const std::size_t place = message.find(setting.key); place < first)
    {
      first = place;
      found = setting.key;
    }
  return plain_key(found);
}

Case load_job(const Job &job, const fs::path &directory)
{
  const fs::path file = job.write(directory);
  const std::vector<Override> output{{"Output/Directory", directory / "output"}};
  return job.periods.empty() ? Case::from_file(file, output)
                             : Case::Contents::timeless(file, output);
}
} // namespace

JobOutcome run_job(const Job &job, const fs::path &directory, bool only_checks)
{
  try
  {
    Case simulation = load_job(job, directory);
    if (only_checks)
      return {"finished", ""};
    return job.periods.empty() ? simulate(std::move(simulation)) : scan(job, simulation);
  }
  catch (const InputError &error)
  {
    return {"refused: " + refused_key(job, error.what()), error.what()};
  }
  catch (const RangeError &error)
  {
    return {"stopped: before any result", error.what()};
  }
  catch (const std::exception &error)
  {
    return {
        "failed: exception", error.what(), {"It throws an error that has no meaning for a user."}};
  }
}
} // namespace pontoon::testing
