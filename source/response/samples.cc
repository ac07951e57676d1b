#include "response/samples.h"

#include "base/constants.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <deque>

namespace pontoon::response
{
bool is_same(double one, double other)
{
  return std::abs(one - other) <= 1e-12 * std::max(std::abs(one), std::abs(other)) + 1e-15;
}

Samples::Samples(const Case &simulation, const Setting &setting, const Solver::Request &request,
                 std::vector<Position> gauges, double amplitude)
    : setting(setting), request(request), gauges(std::move(gauges)), amplitude(amplitude),
      own_solver(Solver::plan(simulation, setting, request))
{
}

void Samples::solve(std::vector<double> frequencies, const std::function<void(double)> &after)
{
  if (layout == nullptr)
  {
    layout = &own_solver->layout();
    bodies.emplace(setting, *layout);
  }
  std::sort(frequencies.begin(), frequencies.end());
  frequencies.erase(std::unique(frequencies.begin(), frequencies.end(), is_same),
                    frequencies.end());
  const auto is_solved = [&](double frequency)
  {
    const auto next = solved.lower_bound((1 - 2e-12) * frequency);
    return next != solved.end() && is_same(next->first, frequency);
  };
  frequencies.erase(std::remove_if(frequencies.begin(), frequencies.end(), is_solved),
                    frequencies.end());
  own_solver->solve(frequencies, gauges,
                    [&](AtFrequency own)
                    {
                      const double frequency = own.frequency;
                      solved.emplace(frequency, std::move(own));
                      after(frequency);
                    });
}

const Samples::AtFrequency &Samples::at(double frequency) const
{
  return solved.lower_bound((1 - 2e-12) * frequency)->second;
}

Eigen::Index Samples::heading_at(double direction) const
{
  const std::vector<double> &all = request.headings;
  return std::find_if(all.begin(), all.end(), [&](double own) { return is_same(own, direction); }) -
         all.begin();
}

Floating::State Samples::state(const AtFrequency &at, Eigen::Index heading) const
{
  const auto incident = floating().incident_wave(at.frequency, request.headings[heading]);
  const Floating::Component wave{&at, heading, amplitude, incident ? &*incident : nullptr};
  Floating::State result =
      floating()(wave, sea_resistances ? *sea_resistances : floating().linearize({wave}));
  if (!result.cases.allFinite())
    throw RangeError(
        fmt::format("The bodies' motion has no bound at the period {:g}. Give them a damper.",
                    2 * pi / at.frequency));
  return result;
}

std::vector<Reading> Samples::read(const AtFrequency &at, Eigen::Index heading) const
{
  return readings_of(setting, water(), {&at, heading, amplitude}, request.headings[heading],
                     state(at, heading));
}

void Samples::put_in(const std::vector<Harmonic> &sea)
{
  std::vector<Floating::Component> components;
  components.reserve(sea.size());
  std::deque<std::optional<IncidentWave>> incidents;
  for (const Harmonic &harmonic : sea)
  {
    const auto &own =
        incidents.emplace_back(floating().incident_wave(harmonic.frequency, harmonic.heading));
    components.push_back({&at(harmonic.frequency), heading_at(harmonic.heading), harmonic.amplitude,
                          own ? &*own : nullptr});
  }
  sea_resistances = floating().linearize(components);
}
} // namespace pontoon::response
