#pragma once

#include "support/jobs/job.h"

#include <cmath>
#include <random>

namespace pontoon::testing
{
/// Random numbers that depend on the seed and on the name of the draw, and not on the order of the
/// draws. So a new draw leaves the others as they were, and Constraints can reach each by its name.
class Dice
{
public:
  using Name = const std::string &;

  Dice(unsigned int seed, const Constraints &constraints) : seed(seed), constraints(&constraints) {}

  /// Other numbers under the same names, as for each of several bodies.
  Dice of(Name part) const
  {
    Dice own = *this;
    own.prefix += part + '/';
    return own;
  }

  /// Evenly spread.
  double evenly(Name name, double low, double high) const
  {
    const Interval range = entry(constraints->ranges, name, {low, high});
    return range.begin + share(name) * range.length();
  }

  /// Evenly spread in its logarithm.
  double between(Name name, double low, double high) const
  {
    const auto [begin, end] = entry(constraints->ranges, name, {low, high});
    return begin == end ? begin : begin * std::pow(end / begin, share(name));
  }

  std::string choose(Name name, const std::vector<std::string> &values) const
  {
    const std::vector<std::string> allowed = entry(constraints->choices, name, values);
    return allowed[static_cast<std::size_t>(share(name) * allowed.size())];
  }

  /// Whether the job has a feature that a plain one lacks.
  bool has(Name feature, double odds) const
  {
    return share(feature + '?') <
           (constraints->features ? entry(*constraints->features, feature, 0.) : odds);
  }

private:
  template <typename Value>
  static Value entry(const std::map<std::string, Value> &map, Name name, const Value &otherwise)
  {
    const auto found = map.find(name);
    return found != map.end() ? found->second : otherwise;
  }

  /// From 0 up to 1. The standard fixes what seed_seq and the generator give.
  double share(Name name) const
  {
    const std::string path = std::to_string(seed) + ' ' + prefix + name;
    std::seed_seq sequence(path.begin(), path.end());
    return std::ldexp(std::mt19937(sequence)(), -32);
  }

  unsigned int seed;
  const Constraints *constraints;
  std::string prefix;
};
} // namespace pontoon::testing
