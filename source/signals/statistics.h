#pragma once

#include <vector>

// Of a signal at equal intervals. A sample with no value spoils every result.
namespace pontoon
{
using Series = std::vector<double>;

double mean_of(const Series &series);

/// The mean, with weights that rise over the first @p fade samples and fall over the last. A wave
/// that the ends cut through then adds next to nothing.
double faded_mean(const Series &series, double fade);

double deviation_of(const Series &series);

/// 3 for a Gaussian sea, and far more for a few crests in still water.
double kurtosis_of(const Series &series);

/// How often it rises through its mean.
int count_waves(const Series &series);

/// The highest value to expect in a record of this length, and that estimate's standard error. A
/// Gumbel distribution is fitted to the maxima of eight parts by their moments.
struct Extreme
{
  double expected;
  double error;
};
Extreme extreme_of(const Series &series);

/// The density of the variance by Welch's method, at the frequencies k / (segment interval) for k
/// from 0 to segment / 2. @p segment is a power of two, and no longer than the series.
Series spectrum_of(const Series &series, std::size_t segment, double interval);
} // namespace pontoon
