// Seeded cases like real jobs: their errors are bounded, wrong figures are doubted, right ones are
// not, and their plans foresee most of their steps. The rules were fitted to the seeds up to 160.

#include "checks/error_bounds.h"
#include "checks/findings.h"
#include "checks/variants.h"
#include "driver/forecast.h"
#include "driver/summary_file.h"
#include "input/text/text.h"
#include "support/environment.h"
#include "support/jobs/job.h"
#include "support/paths.h"
#include "support/results.h"
#include "support/running.h"

#include <pontoon/base/errors.h>

#include <gtest/gtest.h>

namespace pontoon::testing
{
namespace
{
/// Jobs that are foreseen to take longer are passed over, and so are runs of the best model.
constexpr double most_seconds = 0.3, most_seconds_of_linear = 0.5, most_seconds_of_best = 1.5;

/// In turn: two of any kind, a tsunami over a shelf, a long train of waves, a moored body, the
/// linear model, three dimensions, and one box of any proportions.
Constraints constraints_of(unsigned int seed)
{
  Constraints own;
  own.ranges = {{"waves", {4, 14}}, {"short run", {12, 20}}};
  switch (seed % 8)
  {
  case 2:
    own.choices = {
        {"Wave/Type", {"n wave", "cosine"}}, {"bed", {"shelf"}}, {"bodies", {"0", "1", "1"}}};
    own.features = {
        {{"beach", 0.5}, {"Shallow water/Manning coefficient", 0.5}, {"draft accuracy", 0.3}}};
    break;
  case 3:
    own.choices = {{"Wave/Type", {"regular", "regular", "jonswap"}},
                   {"bodies", {"0", "1", "1"}},
                   {"Motion", {"fixed", "fixed", "free heave"}}};
    own.ranges["waves"] = {20, 36};
    own.features = {{{"Wave/Components", 1}, {"cut spectrum", 1}, {"draft accuracy", 0.6}}};
    break;
  case 4:
    own.choices = {{"bodies", {"1"}},
                   {"Motion", {"free"}},
                   {"mooring", {"chains", "chains", "ropes", "tendons"}},
                   {"Wave/Type", {"solitary", "cosine", "regular", "jonswap"}}};
    own.features = {{{"drag", 0.5},
                     {"deck", 0.2},
                     {"draft accuracy", 0.6},
                     {"cut spectrum", 1},
                     {"Wave/Components", 1}}};
    break;
  case 5:
    own.choices = {{"Model", {"pot"}},
                   {"bodies", {"1"}},
                   {"Motion", {"free", "free", "free heave"}},
                   {"Wave/Type", {"regular", "jonswap"}},
                   {"mooring", {"chains", "chains", "ropes"}}};
    own.ranges["waves"] = {20, 40};
    own.ranges["train height"] = {0.05, 0.5};
    own.features = {{{"linear model", 1},
                     {"3D", 0.2},
                     {"open sides", 1},
                     {"drag", 0.7},
                     {"draft accuracy", 0.5},
                     {"cut spectrum", 1},
                     {"Wave/Components", 1}}};
    break;
  case 6:
    own.choices = {{"Wave/Type", {"solitary", "cosine", "function"}},
                   {"bed", {"level", "level", "shoal"}},
                   {"bodies in 3D", {"0", "1", "1"}},
                   {"Motion", {"fixed", "fixed", "free heave"}}};
    own.features = {{{"3D", 1},
                     {"long waves in plan", 0.6},
                     {"draft accuracy", 1},
                     {"coarsest mesh", 0.5},
                     {"beach", 0.2}}};
    break;
  case 7:
    return one_box();
  default:
    break;
  }
  return own;
}

/// Empty if the case is refused.
std::optional<Case> case_of(const std::filesystem::path &file, const Overrides &overrides)
try
{
  return Case::from_file(file, overrides);
}
catch (const InputError &)
{
  return {};
}

/// A run to compare with, which is kept in the folder PONTOON_REFERENCES if that is set.
Summary reference(const Job &job, Case variant)
{
  const char *folder = std::getenv("PONTOON_REFERENCES");
  if (folder == nullptr)
    return summary_of(std::move(variant));
  const std::filesystem::path path =
      std::filesystem::path(folder) / fmt::format("{:016x}-{}-{}-{}.json", text::hash(job.text()),
                                                  variant.value("Model"), variant.value("Accuracy"),
                                                  variant.value("Refinement"));
  if (!exists(path))
    write_atomically(path, summary_to_json(summary_of(std::move(variant))));
  return summary_from_json(read_file(path));
}

/// That of Pot on a mesh that is within about 1%, or where Pot takes no such case, of SGN. It is
/// empty if that is too dear or stops.
std::optional<Summary> best_run(const Job &job, const std::filesystem::path &file,
                                const Summary &finer)
{
  for (const std::string model : {"pot", "sgn"})
  {
    if (model == job.value("Model"))
      return finer;
    bool is_taken = false;
    for (const auto &[accuracy, refinement] :
         {std::pair("standard", "1.2"), {"draft", "1"}, {"draft", "0.7"}})
      if (std::optional<Case> best =
              case_of(file, {{"Model", model}, {"Accuracy", accuracy}, {"Refinement", refinement}}))
      {
        is_taken = true;
        if (foreseen_seconds(*best) > most_seconds_of_best)
          continue;
        const Summary summary = reference(job, std::move(*best));
        return summary.status == Status::finished ? std::optional(summary) : std::nullopt;
      }
    if (is_taken)
      break;
  }
  return {};
}

/// How often something holds.
struct Rate
{
  double count = 0, of = 0;

  bool add(bool holds)
  {
    ++of;
    count += holds ? 1 : 0;
    return holds;
  }
  double share() const { return count / of; }
  std::string text() const { return fmt::format("{} of {} ({:.1f}%)", count, of, 100 * share()); }
};

struct Tally
{
  Rate covered, tight, right_but_doubted, wrong_but_clean, steps_foreseen;
  std::map<std::string, int> kinds;

  void add(const Case &job, const Summary &run, const Summary &finer,
           const std::optional<Summary> &best)
  {
    ++kinds[fmt::format("{} in {}D", run.model, job.setting().dimension)];
    kinds["moored"] += job.setting().lines.empty() ? 0 : 1;
    const double steps = figure(run, "steps") / foreseen_steps(job);
    if (!steps_foreseen.add(steps > 0.5 && steps < 2))
      fmt::print("  It takes {:.2g} times the steps that were foreseen.\n", steps);

    const std::vector<std::string> keys = headline_keys(run);
    for (const Figure &own : run.figures)
      if (std::count(keys.begin(), keys.end(), own.key) != 0)
      {
        if (finer[own.key])
          add_bar(own, figure(finer, own.key), figure_scale(own, run));
        if (best && (*best)[own.key])
          add_doubt(own, figure(*best, own.key), run, job.setting());
      }
  }

  /// A figure without an error has to be doubted.
  void add_bar(const Figure &own, double finer, double scale)
  {
    const double distance = std::abs(*own.value - finer), error = own.error.value_or(0);
    if (!own.error && !own.doubt.empty())
      return;
    if (!covered.add(error >= distance))
      fmt::print("  {} is {:.2g}% off, and has an error of {:.2g}%.\n", own.key,
                 100 * distance / scale, 100 * error / scale);
    tight.add(error < 4 * distance || error < 0.01 * scale);
  }

  void add_doubt(const Figure &own, double best, const Summary &run, const Setting &setting)
  {
    Figure right = own;
    right.value = best;
    const double off = std::abs(*own.value - best) / error_scale(right, run, setting);
    if (off < 0.03 ? right_but_doubted.add(!own.doubt.empty())
                   : off > 0.25 && wrong_but_clean.add(own.doubt.empty()))
      fmt::print("  {} is {:.2g}% off the best model's. {:.60}\n", own.key, 100 * off, own.doubt);
  }
};

TEST(RandomJobs, HaveErrorsThatCoverAndDoubtsThatTell)
{
  const unsigned int n_jobs = from_environment("PONTOON_JOBS", 12);
  Tally tally;
  for (unsigned int seed = from_environment("PONTOON_SEED", 1001); tally.steps_foreseen.of < n_jobs;
       ++seed)
  {
    const ScratchDirectory scratch;
    const Job job = draw_job(seed, constraints_of(seed));
    const std::filesystem::path file = job.write(scratch.path());
    const std::optional<Case> given = case_of(file, {{"Output/Check resolution", "true"}});
    const bool is_linear = job.value("Model") == "linear";
    if (!job.periods.empty() || !given ||
        foreseen_seconds(*given) > (is_linear ? most_seconds_of_linear : most_seconds))
      continue;
    const Summary summary = checked_summary_of(given->with({}));
    if (summary.status != Status::finished || headline_keys(summary).empty())
      continue;

    fmt::print("Seed {}: {}\n", seed, job.title());
    const double factor = given->setting().dimension == 2 ? 2.5 : is_linear ? 1.5 : 1.8;
    if (const Summary finer = reference(job, given->with(refined_by(*given, factor)));
        finer.status == Status::finished)
      tally.add(*given, summary, finer, best_run(job, file, finer));
    std::fflush(stdout);
  }

  for (const auto &[kind, count] : tally.kinds)
    fmt::print("{} {}; ", count, kind);
  fmt::print("\nThe error covers the distance to the finer run for {}, and is tight for {}.\n"
             "Of the figures within 3%, {} are doubted. Of those over 25% off, {} are clean.\n"
             "The steps are foreseen within a factor of two for {}.\n",
             tally.covered.text(), tally.tight.text(), tally.right_but_doubted.text(),
             tally.wrong_but_clean.text(), tally.steps_foreseen.text());

  // The figures of one job err together, so fewer jobs may miss a rate by chance.
  const double chance = n_jobs >= 200 ? 0 : 0.25 / std::sqrt(n_jobs);
  EXPECT_GT(tally.covered.of, 4 * n_jobs);
  EXPECT_GE(tally.covered.share(), 0.95 - chance);
  EXPECT_GT(tally.tight.share(), 0.5 - chance);
  EXPECT_LE(tally.right_but_doubted.share(), 0.1 + chance);
  EXPECT_GT(tally.wrong_but_clean.of, 0);
  EXPECT_EQ(tally.wrong_but_clean.count, 0);
  EXPECT_GE(tally.steps_foreseen.share(), 0.9 - chance);
}
} // namespace
} // namespace pontoon::testing
