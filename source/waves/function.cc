#include <pontoon/base/errors.h>
#include <pontoon/waves/wave.h>

#include "base/constants.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
using Values = std::vector<double>;

double greatest_magnitude(const Values &values)
{
  double greatest = 0;
  for (const double value : values)
    greatest = std::max(greatest, std::abs(value));
  return greatest;
}

/// Differences of the given order.
Values differences(Values values, int order)
{
  for (int pass = 0; pass < order && !values.empty(); ++pass)
  {
    for (std::size_t i = 0; i + 1 < values.size(); ++i)
      values[i] = values[i + 1] - values[i];
    values.pop_back();
  }
  return values;
}

/// The length to resolve in evenly spaced samples of a wave of height @p amplitude.
///
/// sqrt(max |f''''| / max |f''|) is the wavenumber of a sine, and nearly pi k for a sech^2(k x). At
/// a jump or a corner it measures the spacing, and there the steepest slope decides, down to
/// @p front_length.
double length_to_resolve(const Values &samples, double spacing, double amplitude,
                         double front_length)
{
  const double second = greatest_magnitude(differences(samples, 2));
  const double fourth = greatest_magnitude(differences(samples, 4));
  if (second < 1e-12 * amplitude || greatest_magnitude(samples) < 1e-3 * amplitude)
    return HUGE_VAL;
  if (const double per_wave = 2 * pi * std::sqrt(second / fourth); per_wave > 12)
    return per_wave * spacing;
  const double rise = greatest_magnitude(differences(samples, 1));
  return std::max(1.5 * amplitude * spacing / rise, front_length);
}

/// A level and a velocity that the user gives as formulas.
class FunctionWave : public Wave
{
public:
  void declare(Parameters &parameters) override
  {
    parameters.add("Wave/Level", level_formula,
                   "The initial level above still water: a formula in x and, in 3D, y.");
    parameters.add("Wave/Velocity", velocity_formula,
                   "The initial velocity along x, averaged over the depth: a formula likewise.");
  }

  void prepare(const Setting &its_setting) override
  {
    setting = &its_setting;
    level_profile = read(level_formula, "Wave/Level");
    velocity_profile = read(velocity_formula, "Wave/Velocity");
    measure();
  }

  WaveScales scales() const override { return measured; }
  double level(Position position) const override { return evaluate(level_profile, position); }
  double velocity(Position position) const override { return evaluate(velocity_profile, position); }

private:
  /// Evenly spaced points, along x or along y.
  struct Line
  {
    Position at(int index) const
    {
      const double share = static_cast<double>(index) / intervals;
      return {begin.x + share * (end.x - begin.x), begin.y + share * (end.y - begin.y)};
    }
    double length() const { return std::hypot(end.x - begin.x, end.y - begin.y); }

    Position begin;
    Position end;
    int intervals = 0;
  };

  Profile read(const std::string &formula, const std::string &key) const
  {
    using Names = std::vector<std::string>;
    Profile profile =
        Profile::formula(formula, setting->dimension == 3 ? Names{"x", "y"} : Names{"x"}, key);
    if (const Interval range = profile.bounds(setting->basin.x(), setting->basin.y());
        std::max(-range.begin, range.end) > 1e20)
      throw InputError(key, "The formula exceeds 1e20 in the basin. Check its signs and brackets.");
    return profile;
  }

  /// Beyond an open end the values at the end continue.
  double evaluate(const Profile &profile, Position position) const
  {
    const Interval x = setting->basin.x();
    return profile(std::clamp(position.x, x.begin, x.end), position.y);
  }

  std::vector<Line> lines() const
  {
    const Basin &basin = setting->basin;
    const int across = setting->dimension == 3 ? 16 : 0;
    std::vector<Line> found;
    for (const Interval &pool : setting->pools())
      for (int i = 0; i <= across; ++i)
      {
        const double share = across > 0 ? static_cast<double>(i) / across : 0;
        const double x = pool.begin + share * pool.length(),
                     y = basin.origin.y + share * basin.width;
        found.push_back({{pool.begin, y}, {pool.end, y}});
        if (across > 0)
          found.push_back({{x, basin.y().begin}, {x, basin.y().end}});
      }
    // A long basin needs more samples, or its waves would look like fronts.
    for (Line &line : found)
      line.intervals = std::clamp(10 * line.length() / setting->depth_scale, 4e3, 2e5);
    return found;
  }

  /// The level, and the velocity as the level of a long wave that has it.
  std::pair<Values, Values> sample(const Line &line) const
  {
    Values levels, velocities;
    for (int i = 0; i <= line.intervals; ++i)
    {
      levels.push_back(level(line.at(i)));
      velocities.push_back(velocity(line.at(i)) *
                           std::sqrt(setting->depth_scale / setting->gravity));
    }
    return {levels, velocities};
  }

  /// Sets the amplitude and the depth, and returns the highest point of the wave.
  Position find_crest()
  {
    Position crest;
    double height = 0, from_velocity = 0;
    for (const Line &line : lines())
    {
      const auto [levels, velocities] = sample(line);
      from_velocity = std::max(from_velocity, greatest_magnitude(velocities));
      for (int i = 0; i <= line.intervals; ++i)
        if (std::abs(levels[i]) > height &&
            setting->depth(line.at(i)) + std::max(levels[i], 0.0) > 0)
        {
          height = std::abs(levels[i]);
          crest = line.at(i);
        }
    }
    measured.amplitude = height > 0.1 * from_velocity ? height : from_velocity;
    measured.depth = setting->depth(crest) > 0.01 * setting->depth_scale ? setting->depth(crest)
                                                                         : setting->depth_scale;
    return crest;
  }

  void measure()
  {
    const Position crest = find_crest();
    measured.shortest_length = measured.longest_length = HUGE_VAL;
    if (measured.amplitude == 0)
      return;

    const double length = std::max(setting->basin.length, setting->basin.width);
    const double front_length = std::min(2 * measured.depth, length / 20);
    double shortest = 2 * length;
    Interval support{crest.x, crest.x};
    bool has_trough = false;
    for (const Line &line : lines())
    {
      const auto [levels, velocities] = sample(line);
      for (const Values *samples : {&levels, &velocities})
        shortest = std::min(shortest, length_to_resolve(*samples, line.length() / line.intervals,
                                                        measured.amplitude, front_length));
      for (int i = 0; i <= line.intervals; ++i)
        if (std::abs(levels[i]) > 0.1 * measured.amplitude)
        {
          support = {std::min(support.begin, line.at(i).x), std::max(support.end, line.at(i).x)};
          has_trough |= levels[i] < 0;
        }
    }
    measured.shortest_length = shortest;
    measured.longest_length = std::max(shortest, 2 * support.length());
    if (!has_trough && support.begin > setting->basin.x().begin &&
        support.end < setting->basin.x().end)
      measured.position = crest.x;
  }

  std::string level_formula = "0";
  std::string velocity_formula = "0";

  const Setting *setting = nullptr;
  Profile level_profile;
  Profile velocity_profile;
  WaveScales measured;
};
} // namespace

PONTOON_REGISTER(FunctionWave, "function", "An initial level and velocity given as formulas.");
} // namespace pontoon
