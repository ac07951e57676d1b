// Seeded cases like real jobs: each main figure is right, or is doubted.

#include "checks/coarse_grid_run.h"
#include "checks/findings.h"
#include "driver/summary_file.h"
#include "input/text/text.h"
#include "support/environment.h"
#include "support/jobs/job.h"
#include "support/results.h"
#include "support/running.h"

#include <gtest/gtest.h>

namespace pontoon::testing
{
namespace
{
/// A run to compare with, which is kept in the folder PONTOON_REFERENCES if that is set.
Summary reference(const Case &job, const std::string &file, const Overrides &overrides)
{
  const char *folder = std::getenv("PONTOON_REFERENCES");
  if (folder == nullptr)
    return summary_of(job.with(overrides));
  const std::filesystem::path path = std::filesystem::path(folder) / file;
  if (!exists(path))
    write_atomically(path, summary_to_json(summary_of(job.with(overrides))));
  return summary_from_json(read_file(path));
}

/// How the main figures of many runs stand to those of their references.
struct Tally
{
  double tolerance = 0;
  int jobs = 0, figures = 0, off = 0, missed = 0, trusted = 0;
  double worst_trusted = 0;

  void add(const Summary &run, Summary right)
  {
    if (right.status != Status::finished)
      return;
    ++jobs;

    // One that was read from its file has no meanings.
    for (Figure &stored : right.figures)
      for (const Figure &own : run.figures)
        if (own.key == stored.key)
          stored.meaning = own.meaning;
    const std::vector<std::string> keys = headline_keys(right);
    for (const Figure &wanted : right.figures)
      if (std::count(keys.begin(), keys.end(), wanted.key) != 0 && run[wanted.key])
      {
        const double error = std::abs(figure(run, wanted.key) - figure(right, wanted.key)) /
                             figure_scale(wanted, right);
        ++figures;
        off += static_cast<int>(error > tolerance);
        if (!doubt(run, wanted.key).empty())
          continue;
        ++trusted;
        missed += static_cast<int>(error > tolerance);
        worst_trusted = std::max(worst_trusted, error);
        EXPECT_LE(error, tolerance) << wanted.key;
      }
  }

  std::string text() const
  {
    return fmt::format("{} jobs have {} main figures, of which {} are over {:g}% off. {} have no "
                       "doubt: {} of those are off, and the worst by {:.1f}%",
                       jobs, figures, off, 100 * tolerance, trusted, missed, 100 * worst_trusted);
  }
};

/// A box that is fixed or heaves, or a bare coast. Odd seeds have a tsunami over a shelf, and in
/// SGN and SV often a sandy beach. Even ones have shorter waves over any bed.
Constraints coastal_job(unsigned int seed)
{
  Constraints coastal;
  coastal.choices = {{"Model", {"pot", "sgn", "sv"}},
                     {"Wave/Type", {"solitary", "regular", "jonswap"}},
                     {"bodies", {"0", "1", "1"}},
                     {"Motion", {"fixed", "fixed", "free heave"}},
                     {"Wave/Components", {"60"}}};
  coastal.ranges = {{"waves", {16, 30}},
                    {"draft", {0.3, 0.7}},
                    {"Shallow water/Manning coefficient", {0.025, 0.025}}};
  coastal.features = {{{"Wave/Components", 1}, {"cut spectrum", 1}}};
  if (seed % 2 == 1)
  {
    coastal.choices["Wave/Type"] = {"n wave", "cosine"};
    coastal.choices["bed"] = {"shelf"};
    coastal.features = {{{"beach", 0.5}, {"Shallow water/Manning coefficient", 1}}};
  }
  return coastal;
}

TEST(RandomJobs, HaveMainFiguresThatAreRightOrDoubted)
{
  const unsigned int first = from_environment("PONTOON_SEED", 1);
  const unsigned int n_jobs = from_environment("PONTOON_JOBS", 6);
  const unsigned int stride = from_environment("PONTOON_STRIDE", 1);
  const unsigned int factor = from_environment("PONTOON_REFINEMENT", 4);
  Tally finer{0.05}, potential{0.25};
  unsigned int n_unresolved = 0;
  for (unsigned int seed = first; seed < first + n_jobs * stride; seed += stride)
  {
    const std::string file = draw_job(seed, coastal_job(seed)).text();
    SCOPED_TRACE(file);
    const Case job = Case::from_text(file);
    const Summary summary = checked_summary_of(job.with({}));
    EXPECT_EQ(summary.status, Status::finished) << summary.reason;
    n_unresolved += static_cast<int>(contains(doubts(summary), "not resolved"));

    const std::string name = fmt::format("{:016x}", text::hash(file));
    finer.add(summary,
              reference(job, fmt::format("{}-{}.json", name, factor), refined_by(job, factor)));
    if (summary.model != "pot" && job.setting().depths().begin > 0)
      potential.add(summary, reference(job, name + "-pot.json", {{"Model", "pot"}}));
  }
  fmt::print("Against the finer runs, {}.\nAgainst Pot, {}.\n"
             "{} of {} jobs have a doubt of resolution.\n",
             finer.text(), potential.text(), n_unresolved, n_jobs);
  EXPECT_GT(finer.figures, n_jobs);

  // One in ten, which a few jobs may exceed by chance.
  EXPECT_LE(n_unresolved, std::max(n_jobs / 10, 2U));
}
} // namespace
} // namespace pontoon::testing
