#include "response/solver.h"

#include "base/constants.h"
#include "driver/case_contents.h"
#include "models/potential/potential_model.h"
#include "waves/dispersion.h"
#include "waves/entering/plane_wave.h"

#include <fmt/core.h>

namespace pontoon::response
{
std::unique_ptr<Solver> Solver::plan(const Case &simulation, const Setting &setting,
                                     const Request &request)
{
  const Case::Contents &contents = simulation.contents();
  const auto *model = dynamic_cast<const potential::PotentialModel *>(contents.model);
  return plan({model != nullptr ? model->overrides : potential::ResolutionOverrides(),
               [&contents](const std::string &kind, const std::string &name) -> Plugin &
               { return contents.plugin(kind, name); }},
              setting, request);
}

std::unique_ptr<Solver> Solver::plan(const Meshing &meshing, const Setting &setting,
                                     const Request &request)
{
  std::unique_ptr<Solver> solver = plan_boundary_elements(meshing, setting, request);
  return solver ? std::move(solver) : plan_finite_elements(meshing, setting, request);
}

Setting refined(Setting setting, const Solver::Request &request)
{
  for (const double period : {2 * pi / request.frequencies.begin, 2 * pi / request.frequencies.end})
    if (const double depths =
            2 * pi / wavenumber_in(setting, 2 * pi / period) / setting.depth_scale;
        !(depths > 1e-3 && depths < 2e5))
      throw InputError(fmt::format("--periods: {:g} gives waves outside the range of 1e-3 to 2e5 "
                                   "depths in length. Check its unit, and Gravity.",
                                   period));
  for (const double heading : request.headings)
    PlaneWave::Approach(setting, heading, request.heading_key);
  setting.refinement *= request.refinement;
  return setting;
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
