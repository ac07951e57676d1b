#pragma once

#include <boost/container/static_vector.hpp>

#include <algorithm>
#include <vector>

namespace pontoon::linear
{
/// Indices of samples, each with its weight.
using Stencil = boost::container::static_vector<std::pair<std::size_t, double>, 4>;

/// Lagrange's, on the @p count of the ascending @p places that lie round a place. Beyond them it
/// keeps the value at their end.
inline Stencil stencil_at(const std::vector<double> &places, double place, std::size_t count = 4)
{
  count = std::min(count, places.size());
  place = std::clamp(place, places.front(), places.back());
  const std::size_t above = std::upper_bound(places.begin(), places.end(), place) - places.begin();
  const std::size_t first = std::min(above - std::min(above, count / 2), places.size() - count);
  Stencil stencil;
  for (std::size_t i = first; i < first + count; ++i)
  {
    double weight = 1;
    for (std::size_t j = first; j < first + count; ++j)
      weight *= j == i ? 1 : (place - places[j]) / (places[i] - places[j]);
    stencil.emplace_back(i, weight);
  }
  return stencil;
}

/// The same among the whole numbers from 0 on.
inline Stencil even_stencil_at(double place)
{
  const std::size_t first = std::max(place - 1, 0.);
  const double a = place - first, b = a - 1, c = a - 2, d = a - 3;
  return {{first, -b * c * d / 6},
          {first + 1, a * c * d / 2},
          {first + 2, -a * b * d / 2},
          {first + 3, a * b * c / 6}};
}
} // namespace pontoon::linear
