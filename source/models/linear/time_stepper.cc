#include "models/linear/time_stepper.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

namespace pontoon::linear
{
namespace
{
/// By Accuracy.
constexpr std::array step_radians{0.6, 0.45, 0.3};

/// The shortest waves, which have little energy, may turn by this many times that in a step. The
/// method is stable up to 2.8.
constexpr double short_wave_allowance = 2.2;
constexpr double stable_radians = 2;

/// A regular wave may sit on a narrow resonance, which magnifies an error of phase.
constexpr double regular_caution = 1.6;

/// The filters' time constant, in radians of the waves. The two leave a hundredth of the motion in
/// the waves, which would add to the drift.
constexpr double filter_radians = 10;

constexpr double settling_steps = 3;

/// A snap comes faster than a step could shorten, so the steps stay short for the fastest swing on
/// the lines of this many radians of the waves.
constexpr double snap_memory_radians = 300;

/// Only the records need that, since lines take steps of their own. So however stiff a line is, it
/// shortens the step by no more than this factor.
constexpr double most_snap_haste = 1.5;

/// A hull with less than this share of its room left is in contact.
constexpr double least_room = 0.05;
} // namespace

double TimeStepper::radians_per_step(const Setting &setting)
{
  return step_radians.at(static_cast<std::size_t>(setting.accuracy)) / setting.refinement;
}

TimeStepper::TimeStepper(const Setting &setting, const Spectrum &spectrum, Equations &equations,
                         Excitation &excitation, double fastest_memory)
    : state(equations.initial_state()), setting(setting), spectrum(spectrum), equations(equations),
      excitation(excitation), fastest_memory(fastest_memory), contacts(setting),
      line_water(setting, spectrum, excitation, equations.multibody.state.mooring),
      filtered(6 * setting.bodies.size()), filter_time(filter_radians / spectrum.mean_frequency),
      settling_time(settling_steps * radians_per_step(setting) / spectrum.range.end)
{
  for (std::size_t first = 0; first < filtered.size(); first += 6)
    for (std::size_t k = 0; k < 3; ++k)
      filtered[first + k] = filtered[first + 3 + k] = state[first + rigid::level[k]];
  poses = met_poses(0);
  waves = excitation(0, poses);
  evaluate(0, state, waves);
}

double TimeStepper::longest_step() const
{
  const double radians = radians_per_step(setting);
  const double usual =
      std::max({spectrum.mean_frequency * (spectrum.harmonics.size() == 1 ? regular_caution : 1),
                spectrum.band.end / short_wave_allowance, equations.greatest_rate()});
  const double fastest = std::clamp(swing_frequency, usual, most_snap_haste * usual);
  return setting.time_step.value_or(std::min({radians / fastest, stable_radians / fastest_memory,
                                              equations.multibody.longest_step(equations.bodies)}));
}

std::vector<SlowPose> TimeStepper::slow_poses(double time) const
{
  const auto at = [&](std::size_t i)
  { return filtered[3 + i] + (time - now) * (filtered[i] - filtered[3 + i]) / filter_time; };
  std::vector<SlowPose> all;
  for (std::size_t first = 0; first < filtered.size(); first += 6)
    all.push_back({{at(first), at(first + 1)}, at(first + 2)});
  return all;
}

std::vector<SlowPose> TimeStepper::met_poses(double time) const
{
  return spectrum.follows_bodies ? slow_poses(time) : std::vector<SlowPose>(setting.bodies.size());
}

void TimeStepper::filter(const Eigen::VectorXd &next, double time)
{
  const std::vector<SlowPose> ends = slow_poses(time);
  for (std::size_t first = 0; first < filtered.size(); first += 6)
  {
    for (std::size_t k = 0; k < 3; ++k)
    {
      const std::size_t motion = first + rigid::level[k];
      filtered[first + k] +=
          (time - now) * ((state[motion] + next[motion]) / 2 - filtered[first + k]) / filter_time;
    }
    const auto &[shift, yaw] = ends[first / 6];
    filtered[first + 3] = shift.x;
    filtered[first + 4] = shift.y;
    filtered[first + 5] = yaw;
  }
}

void TimeStepper::evaluate(double time, const Eigen::VectorXd &at, const Excitation::Now &own)
{
  equations.evaluate(time, at, own, poses, settling_time);
}

void TimeStepper::advance(double time)
{
  const double step = time - now, middle = now + step / 2;
  Multibody &multibody = equations.multibody;
  const Multibody::State held = multibody.state;
  if (!setting.joints.empty())
    settling_time = settling_steps * std::max(step, longest_step());
  const auto mobility = [&](const BodyVector &forces) { return equations.respond(forces); };
  multibody.begin_step(equations.bodies, {now, time}, mobility, line_water.at(time));
  if (multibody.has_substeps() || !setting.joints.empty())
    evaluate(now, state, waves);

  Excitation::Now last = excitation(time, met_poses(time));
  const Excitation::Now halfway = excitation.between(waves, last, {now, time}, met_poses(middle));
  Eigen::VectorXd next = state + step / 6 * equations.rate;
  for (int stage = 0; stage < 2; ++stage)
  {
    evaluate(middle, state + step / 2 * equations.rate, halfway);
    next += step / 3 * equations.rate;
  }
  evaluate(time, state + step * equations.rate, last);
  next += step / 6 * equations.rate;

  BodyVector places(setting.bodies.size());
  for (std::size_t i = 0; i < 6 * places.size(); ++i)
    places[i / 6][i % 6] = next[i];
  const std::optional<Contacts::Contact> contact =
      next.allFinite() ? contacts.find(places, least_room)
                       : Contacts::Contact{"The motion grows without bound",
                                           "Shorten Time step, or leave it at auto."};
  if (contact)
  {
    multibody.state = held;
    evaluate(now, state, waves);
    throw RangeError(fmt::format("{}, at time {:.5g}. {}", contact->what, time, contact->cure));
  }

  filter(next, time);
  now = time;
  state = std::move(next);
  poses = met_poses(now);
  waves = std::move(last);
  equations.place_bodies(now, state);
  multibody.end_step(equations.bodies);
  if (multibody.has_substeps())
    swing_frequency =
        std::max(swing_frequency * std::exp(-step * spectrum.mean_frequency / snap_memory_radians),
                 multibody.state.mooring.swing_frequency());
  evaluate(now, state, waves);
}

void TimeStepper::serialize(Archive &archive)
{
  std::vector<double> values(state.begin(), state.end());
  archive("time", now);
  archive("state", values);
  archive("filtered pose", filtered);
  archive("settling time", settling_time);
  archive("swing frequency", swing_frequency);
  equations.multibody.serialize(archive);
  if (!archive.restoring())
    return;
  if (static_cast<Eigen::Index>(values.size()) != equations.initial_state().size() ||
      filtered.size() != 6 * setting.bodies.size())
    throw InputError("The checkpoint's state does not fit this case. Run without --resume to start "
                     "again.");
  state = Eigen::Map<Eigen::VectorXd>(values.data(), values.size());
  poses = met_poses(now);
  waves = excitation(now, poses);
  evaluate(now, state, waves);
}
} // namespace pontoon::linear
