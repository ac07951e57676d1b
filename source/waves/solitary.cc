#include "waves/single_wave.h"

#include <cmath>

namespace pontoon
{
namespace
{
/// The paper's Example 1, which solves the SGN equations on a level bed: the level a sech^2(k x),
/// with k^2 = 3 a / (4 h^2 (h + a)), moves at the speed sqrt(g (h + a)).
class Solitary : public SingleWave
{
public:
  std::string caveat(const std::string &model) const override
  {
    if (amplitude > 0.8 * depth)
      return "No real solitary wave is higher than about 0.8 depths: this one would break.";
    if (model == "pot")
      return "The solitary wave is a steady wave of SGN, not of Pot: there it changes height as it "
             "travels (by 5% in ten depths at an amplitude of 0.4 depths). Pot's steady wave is "
             "Wave/Type = exact solitary.";
    if (model == "sv")
      return "The solitary wave is no steady wave of SV, which has none: it steepens as it "
             "travels, "
             "and becomes a bore.";
    return {};
  }

private:
  double decay_rate() const { return std::sqrt(0.75 * amplitude / (depth + amplitude)) / depth; }

  double shape(double distance) const override
  {
    // Far tails are dropped before they become denormal numbers, which are slow.
    const double argument = decay_rate() * distance;
    return argument > 40 ? 0 : amplitude / std::pow(std::cosh(argument), 2);
  }

  double velocity_under(double level) const override
  {
    return std::sqrt(gravity * (depth + amplitude)) * level / (depth + level);
  }

  double shortest_length() const override { return 2 / decay_rate(); }
};
} // namespace

PONTOON_REGISTER(Solitary, "solitary",
                 "A sech^2 hump, the steady wave of SGN (the paper's Example 1).");
} // namespace pontoon
