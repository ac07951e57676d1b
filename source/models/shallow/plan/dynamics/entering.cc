#include "models/shallow/plan/dynamics/entering.h"

#include "setting/outlines.h"
#include "waves/entering/entering_wave.h"
#include "waves/entering/oblique_waves.h"
#include "waves/entering/plane_wave.h"

namespace pontoon::shallow::plan
{
namespace
{
Theory theory_of(const Problem &problem)
{
  return problem.options.dispersive ? Theory::serre : Theory::hydrostatic;
}

/// A wave of any height that comes in over the left end, the same at all y.
class AlongX : public Entering
{
public:
  AlongX(const Problem &problem, const Layout &layout)
      : depth(
            problem.setting.basin.depth.bounds({0, 0}, end_of(problem.setting.basin, 0)).middle()),
        first(layout.extent.x.begin), spacing(layout.width(2)[0]),
        wave(problem.wave, theory_of(problem), depth, problem.setting, first)
  {
    std::vector<double> points(std::lround(-first / spacing) + 1);
    for (std::size_t n = 0; n < points.size(); ++n)
      points[n] = smaller(first + n * spacing, 0);
    wave.place(points);
  }

  void go_to(const Step &step) override
  {
    at_start = wave.at(step.time);
    halfway = wave.at(step.time + step.length / 2);
  }

  void aim(Block &block) const override
  {
    if (block.corner.x > -spacing / 100)
      return;
    Layer &layer = *block.layer;
    for (int i = 0; i <= side; ++i)
    {
      const double face = block.at(i, 0).x, middle = block.at(i + 0.5, 0).x;
      const double water = depth + at(at_start.level, face);
      const double velocity = depth * at(at_start.velocity, face) / water;
      layer.target_level[0][slot(i, 0)] = at(halfway.level, middle);
      layer.target_velocity[0][slot(i, 0)] = velocity;
      layer.level_source[i] = at(halfway.level_source, middle);

      // The face at x = 0 stands for half a cell of the layer.
      layer.velocity_source[i] = (face > -block.width[0] / 2 ? 0.5 : 1) *
                                 (depth * at(at_start.velocity_source, face) -
                                  velocity * at(at_start.level_source, face)) /
                                 water;
    }
    for (Field *field : {&layer.target_level[0], &layer.target_velocity[0]})
      for (int j = 1; j < side; ++j)
        std::copy_n(&(*field)[slot(0, 0)], side + 1, &(*field)[slot(0, j)]);
  }

private:
  /// It is 0 inside the basin.
  double at(const std::vector<double> &values, double x) const
  {
    if (values.empty() || x > 1e-6 * spacing)
      return 0;
    const double place = larger((x - first) / spacing, 0);
    const std::size_t n = std::min<std::size_t>(place, values.size() - 2);
    return values[n] + (place - n) * (values[n + 1] - values[n]);
  }

  double depth, first, spacing;
  EnteringWave wave;
  ZoneFlow at_start, halfway;
};

/// Small waves with headings, which pass through all layers as a PlaneWave does.
class Oblique : public Entering
{
public:
  explicit Oblique(const Problem &problem);

  void place(const Blocks &blocks) override;
  void go_to(const Step &present) override { step = present; }
  void aim(Block &block) const override;

private:
  static constexpr int n = side + 1;
  using Values = std::array<float, n * n>;

  /// One wave in one block. The factors take its level to that of each of the layer's four targets.
  struct Mode
  {
    double frequency;
    Values real, imaginary;
    std::array<std::complex<double>, 4> factors;
  };

  std::vector<Mode> modes_in(const Block &block) const;
  static void add(const Mode &mode, const Step &step, std::array<Values, 4> &sums);

  const Problem &problem;
  std::vector<std::pair<Harmonic, PlaneWave>> waves;
  std::map<Key, std::vector<Mode>> modes;
  Step step;

  /// The start reaches a position after its product with the slowness, less the lead.
  Position slowness;
  double lead = HUGE_VAL;
};

Oblique::Oblique(const Problem &problem) : problem(problem)
{
  const Theory theory = theory_of(problem);
  const double depth = problem.scales.depth, speed = std::sqrt(problem.gravity() * depth);
  double energy = 0, frequency = 0;
  for (Harmonic sine : problem.wave.harmonics())
  {
    sine.amplitude *= carried_share(theory, sine.frequency * depth / speed);
    if (sine.amplitude == 0)
      continue;
    PlaneWave::Approach approach(problem.setting, sine.heading, "Wave/Heading");
    approach.theory = theory;
    waves.emplace_back(sine, PlaneWave(approach, sine.frequency, sine.heading));
    energy += square(sine.amplitude);
    frequency += square(sine.amplitude) * sine.frequency;
  }
  const double group =
      speed * group_speed(theory, energy > 0 ? frequency / energy * depth / speed : 0);
  slowness = 1 / group * unit_vector(problem.wave.heading().value_or(0));
  for (const Position corner : outline_of(problem.setting.basin))
    lead = smaller(lead, dot(slowness, corner));
}

std::vector<Oblique::Mode> Oblique::modes_in(const Block &block) const
{
  const Position middle = block.at(side / 2., side / 2.);
  const double depth = problem.setting.depth(middle);
  std::vector<Mode> found;
  for (const auto &[sine, plane] : waves)
    for (const int part : {0, 1})
    {
      const PlaneWave::Part typical = plane(middle)[part];
      if (typical.amplitude == 0 || depth <= 0)
        continue;
      Mode &mode = found.emplace_back();
      mode.frequency = sine.frequency;
      for (int k = 0; k < n * n; ++k)
      {
        const int i = k % n, j = k / n;
        const PlaneWave::Part own = plane(block.at(i + 0.5, j + 0.5))[part];
        mode.real[k] = sine.amplitude * own.amplitude * std::cos(own.phase + sine.phase);
        mode.imaginary[k] = sine.amplitude * own.amplitude * std::sin(own.phase + sine.phase);
      }
      const Position k = typical.wavenumber;
      const double per_level = sine.frequency / (dot(k, k) * depth);
      mode.factors = {1, square(k.y) / (dot(k, k) * depth),
                      per_level * k.x * std::polar(1., -k.x * block.width[0] / 2),
                      per_level * k.y * std::polar(1., -k.y * block.width[1] / 2)};
    }
  return found;
}

void Oblique::place(const Blocks &blocks)
{
  std::map<Key, std::vector<Mode>> kept;
  for (const Block *block : blocks)
    kept[block->key] =
        modes.count(block->key) != 0 ? std::move(modes[block->key]) : modes_in(*block);
  modes = std::move(kept);
}

PONTOON_VECTORIZED void Oblique::add(const Mode &mode, const Step &step,
                                     std::array<Values, 4> &sums)
{
  const std::complex<double> at_start = std::polar(1., -mode.frequency * step.time),
                             halfway = at_start * std::polar(1., -mode.frequency * step.length / 2);
  for (int target = 0; target < 4; ++target)
  {
    const std::complex<float> turn(mode.factors[target] * (target < 2 ? halfway : at_start));
    for_each({0, sums[target].size()}, [&](Index k)
             { sums[target][k] += mode.real[k] * turn.real() - mode.imaginary[k] * turn.imag(); });
  }
}

void Oblique::aim(Block &block) const
{
  std::array<Values, 4> sums{};
  for (const Mode &mode : modes.at(block.key))
    add(mode, step, sums);
  Layer &layer = *block.layer;
  for (int k = 0; k < n * n; ++k)
  {
    const int i = k % n, j = k / n;
    const double growth = problem.wave.ramp(step.time + lead - dot(slowness, block.at(i, j)));
    const Index own = slot(i, j);

    // By Snell's law the part that flow along y brings goes with the depth.
    const double across = growth * sums[1][k] * larger(-block.bed[own], 0);
    layer.target_level[0][own] = growth * sums[0][k] - across;
    layer.target_level[1][own] = across;
    for (const int axis : {0, 1})
      layer.target_velocity[axis][own] = growth * sums[2 + axis][k];
  }
}
} // namespace

std::unique_ptr<Entering> Entering::of(const Problem &problem, const Layout &layout)
{
  if (problem.wave.harmonics().empty())
    return {};
  if (is_oblique(problem.wave))
    return std::make_unique<Oblique>(problem);
  return std::make_unique<AlongX>(problem, layout);
}
} // namespace pontoon::shallow::plan
