#include "response/wamit.h"

#include "base/constants.h"

#include <fmt/core.h>

namespace pontoon::response
{
void WamitFiles::add(const Setting &setting, const Hydrodynamics &water, const Floating &floating,
                     const std::vector<double> &headings)
{
  const Hydrodynamics::AtFrequency &at = water.at.back();
  const bool is_first = hydrostatics.empty();
  const Eigen::Index n = water.n_motions;
  const auto mode = [&](Eigen::Index port)
  { return 1 + 6 * (port / water.motions.size()) + water.motions[port % water.motions.size()]; };
  const auto for_each_pair = [&](const auto &visit)
  {
    for (Eigen::Index i = 0; i < n; ++i)
      for (Eigen::Index j = 0; j < n; ++j)
        visit(i, j, fmt::format("{:6}{:6}", mode(i), mode(j)));
  };

  if (is_first)
    for_each_pair(
        [&](Eigen::Index i, Eigen::Index j, const std::string &modes)
        {
          hydrostatics += fmt::format(
              "{}{:14.6E}\n", modes, floating.buoyancy(i, j) / (setting.density * setting.gravity));
        });

  // The periods -1 and 0 stand for the frequencies 0 and infinity, and OpenFAST wants both. In
  // water of a finite depth the first limit has no bound, so the longest period stands in.
  if (is_first && water.infinite_added_mass.size() > 0)
    for (const double period : {-1, 0})
      for_each_pair(
          [&](Eigen::Index i, Eigen::Index j, const std::string &modes)
          {
            radiation +=
                fmt::format("{:14.6E}{}{:14.6E}\n", period, modes,
                            period < 0 ? at.ports(i, j).real() : water.infinite_added_mass(i, j));
          });

  const double period = 2 * pi / at.frequency;
  for_each_pair(
      [&](Eigen::Index i, Eigen::Index j, const std::string &modes)
      {
        radiation += fmt::format("{:14.6E}{}{:14.6E}{:14.6E}\n", period, modes,
                                 at.ports(i, j).real(), at.ports(i, j).imag());
      });
  for (std::size_t heading = 0; heading < headings.size(); ++heading)
    for (Eigen::Index i = 0; i < n; ++i)
    {
      // WAMIT's time factor is exp(+i frequency t).
      const Complex load = std::conj(imaginary * at.frequency / setting.gravity *
                                     at.ports(i, water.n_ports + heading));
      excitation += fmt::format("{:14.6E}{:14.6E}{:6}{:14.6E}{:14.6E}{:14.6E}{:14.6E}\n", period,
                                headings[heading], mode(i), std::abs(load),
                                std::arg(load) * 180 / pi, load.real(), load.imag());
    }
}
} // namespace pontoon::response
