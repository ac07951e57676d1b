#pragma once

#include "models/potential/mesh/mesh.h"

namespace pontoon::potential
{
/// Guesses a solution from the last few. The combination of their data that comes closest to the
/// new data, applied to the solutions, is close to the new solution. Unlike extrapolation in time,
/// this does not mind that Runge-Kutta stages lie on no smooth curve.
class SolutionHistory
{
public:
  static constexpr unsigned int capacity = 12;

  /// Adds the guess to @p solution. Each rank has a part of the data.
  void guess(const Vector &data, const Communicator &ranks, Vector &solution);
  /// With the data of the last guess.
  void remember(const Vector &data, const Vector &solution);
  void forget() { count = 0; }

private:
  std::size_t count = 0;
  std::array<Vector, capacity> past_data;
  std::array<Vector, capacity> past_solutions;

  /// The products of the past data with each other; and of the data of the last guess with them,
  /// and then with itself.
  std::array<std::array<double, capacity>, capacity> products{};
  Vector latest_products = Vector(capacity + 1);
};
} // namespace pontoon::potential
