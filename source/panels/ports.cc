#include "panels/ports.h"

namespace pontoon::panels
{
namespace
{
/// A point of a panel within the radius of a bilge.
struct Sample
{
  std::size_t row;
  Vector3 point;

  /// Its share of the mean, times the direction round the bilge; and minus the divergence of that.
  Vector3 round;
  double flux;
};

/// The nearest point of a line, and its direction there.
std::array<Vector3, 2> foot_on(const std::vector<Vector3> &line, const Vector3 &point)
{
  std::array<Vector3, 2> best{line[0], line[1] - line[0]};
  for (std::size_t i = 1; i < line.size(); ++i)
    if (const Vector3 foot = nearest_on(line[i - 1], line[i], point);
        norm(foot - point) < norm(best[0] - point))
      best = {foot, line[i] - line[i - 1]};
  return {best[0], normalized(best[1])};
}

/// A doublet has no net flux, which the ends of a bilge and the panels' rule would give it.
void normalize(std::vector<Sample> &samples)
{
  double area = 0, inflow = 0, outflow = 0;
  for (const Sample &sample : samples)
  {
    area += norm(sample.round);
    (sample.flux > 0 ? inflow : outflow) += std::abs(sample.flux);
  }
  if (!(area > 0 && inflow > 0 && outflow > 0))
    samples.clear();
  for (Sample &sample : samples)
  {
    sample.round = 1 / area * sample.round;
    sample.flux *= (inflow + outflow) / (2 * area * (sample.flux > 0 ? inflow : outflow));
  }
}

std::vector<std::vector<Sample>> samples_of(const std::vector<Bilge> &bilges,
                                            const std::vector<Panel> &panels)
{
  std::vector<std::vector<Sample>> samples(bilges.size());
  for (std::size_t row = 0; row < 4 * panels.size() && !bilges.empty(); ++row)
    for (const int family : {0, 1})
    {
      const Panel &panel = panels[row % panels.size()];
      const Vector3 &point = panel.points[row / panels.size()];
      std::size_t nearest = bilges.size();
      Vector3 offset{HUGE_VAL, 0, 0}, run{};
      for (std::size_t i = 0; i < bilges.size() && panel.pieces; ++i)
        if (bilges[i].body == panel.body && bilges[i].family == family)
          if (const auto [foot, direction] = foot_on(bilges[i].line, point);
              norm(point - foot) < norm(offset))
          {
            nearest = i;
            offset = point - foot;
            run = direction;
          }
      if (nearest == bilges.size() || norm(offset) >= bilges[nearest].radius)
        continue;
      const double square = std::pow(bilges[nearest].radius, 2),
                   root = 1 - dot(offset, offset) / square;
      const Vector3 round = cross(panel.areas[row / panels.size()], run);
      samples[nearest].push_back(
          {row, point, root * root * round, 4 * root / square * dot(round, offset)});
    }
  std::for_each(samples.begin(), samples.end(), normalize);
  return samples;
}
} // namespace

Matrix<float> Ports::fluxes(const std::vector<Panel> &panels) const
{
  Matrix<float> result(4 * panels.size(), size());
  for (std::size_t row = 0; row < result.rows(); ++row)
  {
    const Panel &panel = panels[row % panels.size()];
    const Vector3 inward = -1. * panel.areas[row / panels.size()];
    const SixDof own(inward,
                     cross(panel.points[row / panels.size()] - centres[panel.body], inward));
    std::copy(own.begin(), own.end(), result[row] + 6 * panel.body);
  }
  std::size_t port = 6 * centres.size();
  for (const std::vector<Sample> &samples : samples_of(bilges, panels))
  {
    for (const Sample &sample : samples)
      result[sample.row][port] = sample.flux;
    ++port;
  }
  return result;
}

std::vector<SixDof> Ports::slips(const std::vector<Panel> &panels) const
{
  std::vector<SixDof> result;
  for (const std::vector<Sample> &samples : samples_of(bilges, panels))
  {
    // A body that moves with the water has no slip, so the doublet's own moment serves for that.
    Vector3 middle{}, along{}, about{};
    for (const Sample &sample : samples)
      middle = middle + norm(sample.round) * sample.point;
    for (const Sample &sample : samples)
    {
      along = along + sample.flux * (sample.point - middle);
      about = about + cross(sample.point - middle, sample.round);
    }
    result.emplace_back(along, about + cross(middle - centres[bilges[result.size()].body], along));
  }
  return result;
}
} // namespace pontoon::panels
