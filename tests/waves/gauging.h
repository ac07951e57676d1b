#pragma once

#include "support/variations.h"

#include <cmath>

namespace pontoon::testing
{
using Series = std::vector<double>;

/// The level at some places, at the times 1, 2, ... times @p interval up to the end time.
inline std::vector<Series> record(Case simulation, const Series &places, double interval)
{
  Model &model = simulation.model();
  model.start({});
  std::vector<Series> levels(places.size());
  for (int sample = 1; sample * interval <= simulation.setting().end_time; ++sample)
  {
    const double time = sample * interval;
    for (double steps = std::ceil(interval / model.time_step()); steps > 0; --steps)
      model.advance(steps == 1 ? time : model.time() + (time - model.time()) / steps);
    for (std::size_t place = 0; place < places.size(); ++place)
      levels[place].push_back(model.level({places[place]}).value());
  }
  return levels;
}
} // namespace pontoon::testing
