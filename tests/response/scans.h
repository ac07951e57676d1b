#pragma once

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
} // namespace pontoon::testing
