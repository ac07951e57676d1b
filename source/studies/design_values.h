#pragma once

#include "studies/sweep_table.h"

namespace pontoon
{
/// For a sweep over `Wave/Seed`. An extreme's design value is its mean over the seeds, as in API RP
/// 2SK, in the case that makes that worst. A case is all that is varied but the seed.
class DesignValues
{
public:
  DesignValues(const Combinations &cases, const SweepTable &table);

  /// If the sweep has no seeds, or no extremes.
  bool empty() const { return values.empty(); }

  std::string csv() const;

  /// A sentence for each of the main figures.
  std::vector<std::string> sentences() const;

private:
  struct Value
  {
    const Journal::Column *figure;
    double mean = 0, standard_error = 0;

    /// The seeds that gave it, those that did not, and those that doubt it.
    std::size_t n_seeds = 0, n_missing = 0, n_doubted = 0;

    /// What is varied in the governing case, and the number and value of its worst run.
    std::string governing{};
    std::size_t worst_case = 0;
    double worst = 0;
  };

  /// Of the runs of one case.
  static Value average(const SweepTable &table, std::size_t column,
                       const std::vector<std::size_t> &rows);

  std::vector<Value> values;
};

/// If the cases name their worst stretches, as those of the linear model do: a sentence on how to
/// run that with the greatest tension in Pot.
std::optional<std::string> worst_stretch(const Combinations &cases, const SweepTable &table);
} // namespace pontoon
