#pragma once

#include "support/results.h"
#include "support/running.h"

namespace pontoon::testing
{
/// Pot in water of unit depth, gravity and density, with no fields to land on.
inline Case pot_case(const Overrides &overrides)
{
  return Case::from_text("set Model = pot\nset Gravity = 1\nset Density = 1\n",
                         Overrides{{"Basin/Depth", "1"}, {"Output/Field interval", "0"}} +
                             overrides);
}

inline const Overrides ideal_fluid{{"Body/Drag coefficient", "0"}};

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
  return summary_of(pot_case(overrides));
}

inline double level_at(const Flow &flow, double x, double y = 0)
{
  return flow.level({x, y}).value_or(NAN);
}
} // namespace pontoon::testing
