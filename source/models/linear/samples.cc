#include "models/linear/samples.h"

#include "bodies/hull/hull.h"
#include "bodies/hull/surface.h"
#include "input/text/text.h"
#include "response/finite_elements.h"

#include <pontoon/base/errors.h>

#include <deque>

namespace pontoon::linear
{
namespace
{
/// From one frequency to the next in a band of waves.
constexpr double stride_ratio = 1.07;

/// A run's own, and that of its coarse-grid run.
constexpr std::size_t most_remembered = 2;

} // namespace

Samples::Samples(Setting its_setting, const Spectrum &spectrum, Polyline its_points,
                 const Model::Lookup &lookup)
    : setting(std::move(its_setting)), points(std::move(its_points)), headings(spectrum.headings)
{
  response::Solver::Request request;
  request.frequencies = {spectrum.range.begin / stride_ratio, spectrum.range.end * stride_ratio};
  request.headings = headings;
  request.heading_key = "Wave/Heading";
  request.has_drift = !spectrum.harmonics.empty();
  try
  {
    solver = response::plan_boundary_elements(setting, request);
    if (!solver)
      solver = response::plan_finite_elements(lookup, setting, request);
  }
  catch (const InputError &error)
  {
    const std::string message = error.what(), option = "--periods:";
    if (!text::starts_with(message, option))
      throw;
    throw InputError("Wave/Type", "The period" + message.substr(option.size()));
  }
}

std::vector<double> Samples::signature() const
{
  const Position origin = setting.bodies[0].centre;
  std::vector<double> numbers;
  const auto add = [&](Position place, double z) {
    numbers.insert(numbers.end(), {place.x - origin.x, place.y - origin.y, z});
  };
  for (const Body &body : setting.bodies)
  {
    add(body.centre, body.centre_height);
    for (const Hull &hull : body.hulls)
      for (const Facet &facet : wetted_facets(hull))
        add(in_plan(middle_of(facet)), middle_of(facet)[2]);
  }
  for (const Position &point : points)
    add(point, 0);
  return numbers;
}

std::shared_ptr<Samples> Samples::remembered(std::shared_ptr<Samples> fresh)
{
  if (!fresh->solver->is_in_level_sea)
    return fresh;
  const auto choices = [](const Samples &samples)
  {
    const Setting &own = samples.setting;
    std::vector<double> all = samples.headings;
    all.insert(all.end(), {own.gravity, response::depth_of(own), own.refinement,
                           static_cast<double>(own.accuracy)});
    for (const Body &body : own.bodies)
      all.insert(all.end(), {body.drag_coefficient, body.centre.x, body.centre.y});
    return all;
  };

  // It is never destroyed, since a signal may be answered while the process exits.
  static auto &kept = *new std::deque<std::shared_ptr<Samples>>;
  for (const std::shared_ptr<Samples> &earlier : kept)
    if (choices(*earlier) == choices(*fresh) && earlier->signature() == fresh->signature() &&
        (earlier->solved.empty() || earlier->solved.begin()->second.drifts))
      return earlier;
  if (kept.size() == most_remembered)
    kept.pop_front();
  return kept.emplace_back(std::move(fresh));
}

double Samples::frequency_at(int index) const
{
  return std::sqrt(setting.gravity / greatest_draft(setting.bodies[0])) *
         std::pow(stride_ratio, 1. * index / stride);
}

int Samples::index_of(double frequency) const
{
  return std::lround(stride * std::log(frequency / frequency_at(0)) / std::log(stride_ratio));
}

void Samples::solve(const std::vector<int> &indices)
{
  std::vector<int> lacking;
  std::vector<double> frequencies;
  for (const int index : indices)
    if (solved.count(index) == 0)
    {
      lacking.push_back(index);
      frequencies.push_back(frequency_at(index));
    }
  auto next = lacking.begin();
  solver->solve(frequencies, points,
                [&](response::Hydrodynamics::AtFrequency own)
                { solved.emplace(*next++, std::move(own)); });
}

const Eigen::MatrixXd &Samples::infinite_added_mass()
{
  return at_infinity ? *at_infinity : at_infinity.emplace(solver->infinite_added_mass());
}
} // namespace pontoon::linear
