#include "waves/raised_cosine.h"

namespace pontoon
{
namespace
{
class Cosine : public RaisedCosine
{
  double velocity_under(double level) const override
  {
    return std::sqrt(gravity * (depth + amplitude)) * level / (depth + level);
  }
};
} // namespace

PONTOON_REGISTER(Cosine, "cosine",
                 "A raised cosine with the velocity of a solitary wave (the paper's Example 2).");
} // namespace pontoon
