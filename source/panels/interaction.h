#pragma once

#include "panels/feelers.h"

namespace pontoon::panels
{
/// The mean load on a body from the field of another that lies close to it, as far as it is due to
/// the real part of the Green function. That part is equal and opposite.
class Interaction
{
public:
  /// No wave is shorter than @p wavelength.
  Interaction(const Layer &loaded, const Layer &other, double wavelength);

  /// Between the columns of the two layers' strengths.
  Feelers::Forms operator()(const Green &green, Block<const Single> strengths,
                            Block<const Single> other_strengths) const;

private:
  const Feelers feelers;
  const Layer &other;

  /// Over the other's panels and then the ports.
  Matrix<float> steady;

  /// By point of the feelers.
  std::vector<std::vector<Layer::Shortfall>> shortfalls;
};
} // namespace pontoon::panels
