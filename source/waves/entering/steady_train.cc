#include "base/simd.h"
#include "waves/entering/steady_wave.h"
#include "waves/entering/train.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
class SteadyTrain final : public Train
{
public:
  SteadyTrain(Theory theory, const Harmonic &its_sine)
      : sine(its_sine), wave(theory, 2 * sine.amplitude, sine.frequency)
  {
  }

  void place(const std::vector<double> &points, ZoneFlow &flow) override
  {
    flow.level.resize(points.size());
    flow.velocity.resize(points.size());
    cosines.clear();
    sines.clear();
    for (std::size_t n = 1; n < wave.levels.size(); ++n)
      for (const double x : points)
      {
        cosines.push_back(std::cos(n * wave.wavenumber * x));
        sines.push_back(std::sin(n * wave.wavenumber * x));
      }
  }

  void evaluate(double time, double growth, ZoneFlow &flow) override
  {
    std::fill(flow.level.begin(), flow.level.end(), 0.);
    std::fill(flow.velocity.begin(), flow.velocity.end(), growth * growth * wave.velocities[0]);
    for (std::size_t n = 1; n < wave.levels.size(); ++n)
      add_harmonic(n, n * (sine.frequency * time - sine.phase), n == 1 ? growth : growth * growth,
                   flow);
  }

private:
  /// cos(k x - angle) = cos(k x) cos(angle) + sin(k x) sin(angle)
  PONTOON_VECTORIZED void add_harmonic(std::size_t n, double angle, double share,
                                       ZoneFlow &flow) const
  {
    const std::size_t count = flow.level.size(), first = (n - 1) * count;
    const double even = share * std::cos(angle), odd = share * std::sin(angle);
    const double level = wave.levels[n], velocity = wave.velocities[n];
    for (std::size_t point = 0; point < count; ++point)
    {
      const double value = even * cosines[first + point] + odd * sines[first + point];
      flow.level[point] += level * value;
      flow.velocity[point] += velocity * value;
    }
  }

  Harmonic sine;
  SteadyWave wave;

  /// cos(n k x) and sin(n k x), by harmonic and then by point.
  std::vector<double> cosines;
  std::vector<double> sines;
};
} // namespace

std::unique_ptr<Train> make_steady_train(Theory theory, const Harmonic &sine)
{
  return std::make_unique<SteadyTrain>(theory, sine);
}
} // namespace pontoon
