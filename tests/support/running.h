#pragma once

#include <pontoon/driver/run.h>

#include "driver/case_contents.h"

#include <fmt/core.h>

#include <cmath>
#include <functional>
#include <string>
#include <vector>

namespace pontoon::testing
{
using Overrides = std::vector<Override>;

inline Overrides operator+(Overrides first, const Overrides &second)
{
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

inline std::string text(double value)
{
  return fmt::format("{}", value);
}

/// A whole run, with the observers and without files.
inline Summary checked_summary_of(Case simulation)
{
  RunOptions options;
  options.write_files = false;
  return run(simulation, options);
}

/// The same without the cost of checking its resolution.
inline Summary summary_of(Case simulation)
{
  simulation.contents().checks_resolution = false;
  return checked_summary_of(std::move(simulation));
}

/// Steps a started model to exactly @p time.
inline void advance_to(
    Model &model, double time, const std::function<void()> &after_step = [] {})
{
  while (model.time() < time)
  {
    const double steps = std::ceil((time - model.time()) / model.time_step());
    model.advance(steps <= 1 ? time : model.time() + (time - model.time()) / steps);
    after_step();
  }
}
} // namespace pontoon::testing
