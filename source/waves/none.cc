#include <pontoon/waves/wave.h>

#include <cmath>

namespace pontoon
{
namespace
{
class NoWave : public Wave
{
public:
  void prepare(const Setting &setting) override { depth = setting.depth_scale; }
  WaveScales scales() const override { return {0, depth, HUGE_VAL, HUGE_VAL, {}, {}}; }

private:
  double depth = 0;
};
} // namespace

PONTOON_REGISTER(NoWave, "none", "Still water, for a body that is forced or let go.");
} // namespace pontoon
