#include "base/simd.h"
#include "waves/entering/upstream.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{

/// The work grows as the square of this.
constexpr std::size_t most_paired_modes = 1500;

using Values = std::vector<double>;

class ShortWaves final : public Upstream
{
public:
  ShortWaves(Theory theory, const Grid &grid, double deviation, bool its_is_whole)
      : is_whole(its_is_whole), n_paired(std::min(grid.n_modes, most_paired_modes)), real(n_paired),
        imaginary(n_paired)
  {
    for (std::size_t mode = 0; mode < grid.n_modes; ++mode)
    {
      const double frequency = mode * grid.lowest_frequency;
      shares.push_back(carried_share(theory, frequency));
      turns.push_back(std::polar(1., frequency * slowness(theory, frequency) * grid.spacing));
      velocities.push_back(velocity_per_level(theory, frequency));
    }
    for (std::size_t low = 1; low < n_paired; ++low)
      for (const int sign : {1, -1})
        for (std::size_t high = low; high < n_paired; ++high)
        {
          const BoundWave bound = small_bound_wave(theory, high * grid.lowest_frequency,
                                                   sign * (low * grid.lowest_frequency), deviation);
          const double weight = (high == low && sign > 0 ? 1 : 2) * shares[high];
          level_factors.push_back(weight * bound.level);
          velocity_factors.push_back(weight * bound.velocity);
        }
  }

  void start(const Spectrum &at_inlet) override
  {
    free.resize(shares.size());
    for (std::size_t mode = 0; mode < free.size(); ++mode)
      free[mode] = shares[mode] * at_inlet[mode];

    // Each round leaves an error that is smaller by about the waves' steepness.
    for (int round = 0; is_whole && round < 4; ++round)
    {
      bind();
      for (std::size_t mode = 0; mode < free.size(); ++mode)
        free[mode] = shares[mode] * (at_inlet[mode] - bound_level(mode));
    }
  }

  void next(Spectrum &level, Spectrum &velocity) override
  {
    bind();
    for (std::size_t mode = 0; mode < level.size(); ++mode)
    {
      level[mode] = bound_level(mode);
      velocity[mode] = bound_velocity(mode);
    }
    for (std::size_t mode = 0; mode < free.size(); ++mode)
    {
      level[mode] += free[mode];
      velocity[mode] += velocities[mode] * free[mode];
      free[mode] *= turns[mode];
    }
  }

private:
  /// A spectrum with its parts apart, for vector arithmetic.
  struct Sums
  {
    std::complex<double> operator()(std::size_t mode) const
    {
      return mode < real.size() ? std::complex(real[mode], imaginary[mode]) : 0.;
    }

    Values real, imaginary;
  };

  /// Adds the products of one wave with those from mode @p low on, from mode @p first on.
  void add_products(std::complex<double> wave, std::size_t low, const double *__restrict factors,
                    std::size_t first, Sums &sums) const
  {
    const double *__restrict x = &real[low], *__restrict y = &imaginary[low];
    double *__restrict sum_x = &sums.real[first], *__restrict sum_y = &sums.imaginary[first];
    for (std::size_t i = 0; i < n_paired - low; ++i)
    {
      sum_x[i] += factors[i] * (wave.real() * x[i] - wave.imag() * y[i]);
      sum_y[i] += factors[i] * (wave.real() * y[i] + wave.imag() * x[i]);
    }
  }

  PONTOON_VECTORIZED void add_pairs()
  {
    std::size_t row = 0;
    for (std::size_t low = 1; low < n_paired; ++low)
      for (const bool is_sum : {true, false})
      {
        const std::complex<double> wave = is_sum ? free[low] : std::conj(free[low]);
        add_products(wave, low, &level_factors[row], is_sum ? 2 * low : 0, bound_level);
        add_products(wave, low, &velocity_factors[row], is_sum ? 2 * low : 0, bound_velocity);
        row += n_paired - low;
      }
  }

  void bind()
  {
    for (std::size_t mode = 0; mode < n_paired; ++mode)
    {
      real[mode] = free[mode].real();
      imaginary[mode] = free[mode].imag();
    }
    bound_level = bound_velocity = {Values(2 * n_paired), Values(2 * n_paired)};
    add_pairs();
  }

  bool is_whole;
  std::size_t n_paired;

  // By mode.
  Values shares;
  Spectrum turns;
  Values velocities;

  /// By the lower mode of a pair, then its sums before its differences, then by the higher mode.
  Values level_factors;
  Values velocity_factors;

  Spectrum free;
  Values real, imaginary;
  Sums bound_level, bound_velocity;
};
} // namespace

BoundWave small_bound_wave(Theory theory, double first, double second, double deviation)
{
  BoundWave bound(theory, first, second);
  const double share = small_share(bound.level * deviation);
  bound.level = share > 0 ? share * bound.level : 0;
  bound.velocity = share > 0 ? share * bound.velocity : 0;
  return bound;
}

std::unique_ptr<Upstream> make_short_waves(Theory theory, const Upstream::Grid &grid,
                                           double deviation, bool is_whole)
{
  return std::make_unique<ShortWaves>(theory, grid, deviation, is_whole);
}
} // namespace pontoon
