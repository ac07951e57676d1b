#include "waves/raised_cosine.h"

namespace pontoon
{
namespace
{
class SimpleWave : public RaisedCosine
{
  /// 2 sqrt(g (h + level)) - 2 sqrt(g h), written so that nothing cancels.
  double velocity_under(double level) const override
  {
    return 2 * std::sqrt(gravity) * level / (std::sqrt(depth + level) + std::sqrt(depth));
  }
};
} // namespace

PONTOON_REGISTER(SimpleWave, "simple wave",
                 "A raised cosine that runs one way only in SV, which has an exact solution until "
                 "it breaks (the paper's Example 3).");
} // namespace pontoon
