#pragma once

#include "support/results.h"

#include <pontoon/driver/run.h>

#include <cmath>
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

/// Pot in water of unit depth, gravity and density, with no fields to land on.
inline Case pot_case(const Overrides &overrides)
{
  return Case::from_text("set Model = pot\nset Gravity = 1\nset Density = 1\n",
                         Overrides{{"Basin/Depth", "1"}, {"Output/Field interval", "0"}} +
                             overrides);
}

/// The paper's basin and wave, without the body.
inline const Overrides solitary_wave{{"End time", "25"},
                                     {"Basin/Length", "45"},
                                     {"Wave/Type", "solitary"},
                                     {"Wave/Amplitude", "0.4"},
                                     {"Wave/Position", "10"}};

inline const Overrides paper_case =
    solitary_wave +
    Overrides{{"Body/Left face", "20"}, {"Body/Length", "5"}, {"Body/Draft", "0.5"}};

inline Summary run_pot(const Overrides &overrides)
{
  Case simulation = pot_case(overrides);
  RunOptions options;
  options.write_files = false;
  return run(simulation, options);
}

inline double level_at(const Flow &flow, double x, double y = 0)
{
  return flow.level({x, y}).value_or(NAN);
}

/// Steps a started model to exactly @p time.
inline void advance_to(Model &model, double time)
{
  while (model.time() < time)
  {
    const double steps = std::ceil((time - model.time()) / model.time_step());
    model.advance(steps <= 1 ? time : model.time() + (time - model.time()) / steps);
  }
}
} // namespace pontoon::testing
