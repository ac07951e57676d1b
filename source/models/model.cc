#include <pontoon/models/model.h>

#include "waves/dispersion.h"

namespace pontoon
{
std::optional<double> Model::wavenumber(double frequency, double depth, double gravity) const
{
  return linear_wavenumber(frequency, depth, gravity);
}
} // namespace pontoon
