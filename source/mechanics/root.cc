#include "mechanics/root.h"

#include <boost/math/tools/toms748_solve.hpp>

namespace pontoon
{
double find_root(const std::function<double(double)> &function, double a, double b)
{
  constexpr unsigned int bits = 48;
  std::uintmax_t most_calls = 200;
  const auto [low, high] = boost::math::tools::toms748_solve(
      function, std::min(a, b), std::max(a, b), boost::math::tools::eps_tolerance<double>(bits),
      most_calls);
  return (low + high) / 2;
}
} // namespace pontoon
