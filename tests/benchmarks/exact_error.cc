#include <pontoon/observers/observer.h>

#include <algorithm>
#include <cmath>

namespace
{
/// The solitary wave of the SGN equations.
double solitary_level(const pontoon::Context &run, double x, double time)
{
  const pontoon::WaveScales wave = run.wave.scales();
  const double crest = wave.depth + wave.amplitude;
  const double speed = std::sqrt(run.setting.gravity * crest);
  const double wavenumber = std::sqrt(0.75 * wave.amplitude / crest) / wave.depth;
  const double phase = wavenumber * (x - wave.position.value_or(0) - speed * time);
  return wave.amplitude / std::pow(std::cosh(phase), 2);
}

/// Stoker's solution for a dam in the middle of the basin, with the deeper water on its left.
class DamBreak
{
public:
  explicit DamBreak(const pontoon::Context &run)
      : gravity(run.setting.gravity), depth(run.setting.depth_scale),
        dam(run.setting.basin.length / 2), upstream(depth + run.wave.level({0})),
        downstream(depth + run.wave.level({2 * dam}))
  {
    // Between rarefaction and bore, the two give the water the same velocity.
    double low = downstream;
    double high = upstream;
    for (int bisection = 0; bisection < 60; ++bisection)
    {
      middle = (low + high) / 2;
      velocity = 2 * (celerity(upstream) - celerity(middle));
      const double behind_bore =
          (middle - downstream) * std::sqrt(gravity / 2 * (1 / middle + 1 / downstream));
      (velocity > behind_bore ? low : high) = middle;
    }
  }

  double level(double x, double time) const
  {
    const double speed = (x - dam) / time;
    if (speed > middle * velocity / (middle - downstream))
      return downstream - depth;
    const double fan = std::max(2 * celerity(upstream) - speed, 0.0) / 3;
    return std::clamp(fan * fan / gravity, middle, upstream) - depth;
  }

private:
  double celerity(double height) const { return std::sqrt(gravity * height); }

  double gravity, depth, dam, upstream, downstream;
  double middle = 0, velocity = 0;
};

/// Compares the last level with an exact solution, at many more points than any mesh has.
class ExactError : public pontoon::Observer
{
public:
  void declare(pontoon::Parameters &parameters) override
  {
    parameters.add_choice("Exact solution", solution, {"none", "solitary", "dam break"},
                          "What `largest_error` and `mean_error` are measured against.");
  }
  void prepare(const pontoon::Context &context) override { run = &context; }
  void observe(const pontoon::Flow & /*flow*/) override {}

  void finish(pontoon::Summary &summary) override
  {
    if (solution == Solution::none)
      return;
    constexpr int samples = 100000;
    const DamBreak dam_break(*run);
    const double time = run->model.time();
    double largest = 0;
    double sum = 0;
    for (int n = 0; n < samples; ++n)
    {
      const double x = run->setting.basin.length * (n + 0.5) / samples;
      const double exact =
          solution == Solution::solitary ? solitary_level(*run, x, time) : dam_break.level(x, time);
      const double error = std::abs(run->model.level({x}).value() - exact);
      largest = std::max(largest, error);
      sum += error;
    }
    summary.set("largest_error", largest, "m");
    summary.set("mean_error", sum / samples, "m");
  }

private:
  enum class Solution
  {
    none,
    solitary,
    dam_break
  };
  Solution solution = Solution::none;
  const pontoon::Context *run = nullptr;
};
} // namespace

PONTOON_REGISTER(ExactError, "exact error", "The level's error against an exact solution.");
