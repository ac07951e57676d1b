#include "response/solver.h"

#include "waves/dispersion.h"

namespace pontoon::response
{
std::unique_ptr<Solver> Solver::plan(const Case &simulation, const Setting &setting,
                                     const Request &request)
{
  std::unique_ptr<Solver> solver = plan_boundary_elements(setting, request);
  return solver ? std::move(solver) : plan_finite_elements(simulation, setting, request);
}

double depth_of(const Setting &setting)
{
  return setting.basin.is_bottomless ? HUGE_VAL : setting.depth_scale;
}

double wavenumber_in(const Setting &setting, double frequency)
{
  return setting.basin.is_bottomless
             ? frequency * frequency / setting.gravity
             : linear_wavenumber(frequency, setting.depth_scale, setting.gravity);
}
} // namespace pontoon::response
