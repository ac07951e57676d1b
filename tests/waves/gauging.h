#pragma once

#include "support/running.h"
#include "support/variations.h"

namespace pontoon::testing
{
using Series = std::vector<double>;

/// The level at some places, at each @p interval after @p start, up to the end time.
inline std::vector<Series> record(Case simulation, const Series &places, double interval,
                                  double start = 0)
{
  Model &model = simulation.model();
  model.start({});
  std::vector<Series> levels(places.size());
  for (int sample = 1; start + sample * interval <= simulation.setting().end_time; ++sample)
  {
    advance_to(model, start + sample * interval);
    for (std::size_t place = 0; place < places.size(); ++place)
      levels[place].push_back(model.level({places[place]}).value());
  }
  return levels;
}
} // namespace pontoon::testing
