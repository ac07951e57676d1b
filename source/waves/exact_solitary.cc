#include <pontoon/base/errors.h>

#include "waves/babenko.h"
#include "waves/interpolation.h"
#include "waves/single_wave.h"

#include <fmt/core.h>

#include <cmath>

namespace pontoon
{
namespace
{
class ExactSolitary : public SingleWave
{
public:
  double surface_velocity(const Setting & /*setting*/, Position position) const override
  {
    const std::optional<double> distance = distance_from_crest(position);
    return distance
               ? sign() * std::sqrt(gravity * depth) * sample(wave->surface_velocity, *distance)
               : 0;
  }

  std::string caveat(const std::string &model) const override
  {
    if (model == "sgn")
      return "The exact solitary wave is a steady wave of Pot, not of SGN: there it changes height "
             "as it travels. SGN's steady wave is Wave/Type = solitary.";
    if (model == "sv")
      return "The exact solitary wave is no steady wave of SV, which has none: it steepens as it "
             "travels, and becomes a bore.";
    return {};
  }

private:
  void prepare_shape() override
  {
    constexpr double least = EulerSolitaryWave::least_amplitude;
    constexpr double greatest = EulerSolitaryWave::greatest_amplitude;
    if (amplitude < least * depth || amplitude > greatest * depth)
      throw InputError("Wave/Amplitude",
                       fmt::format("{:g} is out of range. Give a value from {:g} to {:g}: a "
                                   "solitary wave higher than {} depths is unstable.",
                                   amplitude, least * depth, greatest * depth, greatest));
    wave.emplace(amplitude / depth);
  }

  double sample(const std::vector<double> &values, double distance) const
  {
    const double x = distance / depth;
    return x < wave->x.back() ? interpolate(wave->x, values, x, 10) : 0;
  }

  double shape(double distance) const override { return depth * sample(wave->level, distance); }

  /// In the wave's frame the discharge is the same everywhere.
  double velocity_under(double level) const override
  {
    return wave->speed * std::sqrt(gravity * depth) * level / (depth + level);
  }

  /// That of the sech^2 with the same curvature at the crest.
  double shortest_length() const override
  {
    const std::size_t crest = wave->x.size() / 2;
    const double drop = 1 - wave->level[crest + 1] / wave->level[crest];
    return 2 * depth * wave->x[crest + 1] / std::sqrt(drop);
  }

  std::optional<EulerSolitaryWave> wave;
};
} // namespace

PONTOON_REGISTER(ExactSolitary, "exact solitary",
                 "The solitary wave of the Euler equations, from Babenko's equation: the steady "
                 "wave of Pot.");
} // namespace pontoon
