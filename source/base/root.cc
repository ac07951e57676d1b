#include "base/root.h"

#include <boost/math/tools/toms748_solve.hpp>

namespace pontoon
{
namespace
{
/// An argument, and the function's value there.
using Sample = std::pair<double, double>;

double find_between(const std::function<double(double)> &function, Sample a, Sample b)
{
  constexpr unsigned int bits = 48;
  std::uintmax_t most_calls = 200;
  const auto &[left, right] = std::minmax(a, b);
  const auto [low, high] = boost::math::tools::toms748_solve(
      function, left.first, right.first, left.second, right.second,
      boost::math::tools::eps_tolerance<double>(bits), most_calls);
  return (low + high) / 2;
}
} // namespace

double find_root(const std::function<double(double)> &function, double a, double b)
{
  return find_between(function, {a, function(a)}, {b, function(b)});
}

double find_falling_root(const std::function<double(double)> &function, double guess, double least)
{
  constexpr double factor = 4, most_factors = 200;
  Sample last{guess, function(guess)};
  for (int count = 0; count < most_factors; ++count)
  {
    // A zero that is far below the guess is most often below the least too.
    if (last.second <= 0 && (last.first == least || (count == 2 && function(least) <= 0)))
      return least;
    const double argument =
        last.second > 0 ? factor * last.first : std::max(last.first / factor, least);
    const Sample next{argument, function(argument)};
    if ((next.second > 0) != (last.second > 0))
      return find_between(function, last, next);
    last = next;
  }
  return last.first;
}
} // namespace pontoon
