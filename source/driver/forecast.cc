#include "driver/forecast.h"

#include "bodies/multibody/freedoms.h"

#include <fmt/core.h>

#include <cmath>

namespace pontoon
{
namespace
{
// The seconds of a step beside the model's own. They are fitted to the jobs of
// tests/driver/jobs.cc.
constexpr double of_observers = 8e-6;
constexpr double of_body = 15e-6;
constexpr double of_motion = 15e-6;
constexpr double of_line_with_mass = 50e-6;

} // namespace

double foreseen_steps(const Case &simulation)
{
  const Setting &setting = simulation.setting();
  return setting.time_step ? setting.end_time / *setting.time_step : simulation.plan().steps;
}

double foreseen_seconds(const Case &simulation)
{
  const Setting &setting = simulation.setting();
  double of_step = of_observers;
  for (const Body &body : setting.bodies)
  {
    of_step += of_body;
    for (const std::size_t motion : rigid::motions)
      of_step += moves_in(body, motion) ? of_motion : 0;
  }
  for (const Line &line : setting.lines)
    of_step += line.segments.empty() ? 0 : of_line_with_mass;
  return simulation.plan().seconds + foreseen_steps(simulation) * of_step;
}

std::string relative_cost(const Case &other, const Case &simulation)
{
  const double ratio = foreseen_seconds(other) / foreseen_seconds(simulation);
  return ratio < 0.7   ? "less time"
         : ratio < 1.5 ? "about as long"
         : ratio < 2.5 ? "about twice as long"
                       : fmt::format("about {:.0f} times as long",
                                     ratio < 15 ? ratio : 10 * std::round(ratio / 10));
}
} // namespace pontoon
