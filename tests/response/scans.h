#pragma once

#include "response/errors.h"
#include "response/scan.h"
#include "support/paths.h"
#include "support/refusal.h"
#include "support/results.h"
#include "support/running.h"

namespace pontoon::testing
{
inline const std::string open_water =
    "set Model = pot\nset Gravity = 1\nset Density = 1\nset Basin/Depth = 1\nset Basin/Left end = "
    "open\nset Basin/Right end = open\nset Output/Field interval = 0\n"
    "set Output/Check resolution = false\n";

/// By the place among frequencies that ascend.
inline Complex reading_of(const response::Scan &scan, const std::string &name,
                          std::size_t frequency, std::size_t heading)
{
  for (const response::Reading &reading : scan.readings[heading].rbegin()[frequency])
    if (reading.name == name)
      return reading.value;
  return NAN;
}

/// The response in that water.
struct Scanned
{
  Scanned(const Overrides &overrides, const std::vector<double> &frequencies,
          const std::vector<double> &headings = {0})
      : Scanned(
            [&](const ScratchDirectory &folder)
            { return Case::Contents::timeless(save(folder / "case.prm", open_water), overrides); },
            frequencies, headings, 1)
  {
  }

  /// Of the case that @p make writes into a folder.
  template <typename Make>
  Scanned(const Make &make, const std::vector<double> &frequencies,
          const std::vector<double> &headings, unsigned int threads)
      : simulation(make(scratch)), scan(simulation, periods_of(frequencies), headings, threads)
  {
    scan.solve([](double) {});
  }

  static std::vector<double> periods_of(std::vector<double> frequencies)
  {
    for (double &value : frequencies)
      value = 2 * M_PI / value;
    return frequencies;
  }

  Complex at(const std::string &name, std::size_t frequency = 0, std::size_t heading = 0) const
  {
    return reading_of(scan, name, frequency, heading);
  }
  double operator()(const std::string &name, std::size_t frequency = 0,
                    std::size_t heading = 0) const
  {
    return std::abs(at(name, frequency, heading));
  }

  ScratchDirectory scratch;
  Case simulation;
  response::Scan scan;
};

/// The errors that a scan states cover its differences from a @p finer one in 19 columns of 20.
inline void expect_errors_to_cover(const Scanned &usual, const Scanned &finer)
{
  const std::vector<double> sizes = response::notable_sizes(usual.scan);
  int count = 0, n_missed = 0;
  for (std::size_t column = 0; column < sizes.size(); ++column)
  {
    const auto &[name, error] = usual.scan.errors.at(column);
    double change = 0;
    for (std::size_t i = 0; i < usual.scan.periods.size(); ++i)
      change = std::max(change, std::abs(usual(name, i) - finer(name, i)));
    count += sizes[column] > 0 ? 1 : 0;
    n_missed += sizes[column] > 0 && change > error * sizes[column] ? 1 : 0;
  }
  EXPECT_GT(count, 15);
  EXPECT_LE(20 * n_missed, count);
}
} // namespace pontoon::testing
