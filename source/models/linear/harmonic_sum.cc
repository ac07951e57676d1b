#include "models/linear/harmonic_sum.h"

#include "base/phasor.h"
#include "base/simd.h"

#include <array>

namespace pontoon::linear
{
namespace
{
constexpr std::size_t width = 32;
using Block = std::array<float, width>;

PONTOON_VECTORIZED Block sum_block(const float *table, const Phasors &phasors)
{
  Block of_real{}, of_imaginary{};
  for (std::size_t i = 0; i < phasors.real.size(); ++i, table += 2 * width)
    for (std::size_t j = 0; j < width; ++j)
    {
      of_real[j] += table[j] * phasors.real[i];
      of_imaginary[j] += table[width + j] * phasors.imaginary[i];
    }
  for (std::size_t j = 0; j < width; ++j)
    of_real[j] -= of_imaginary[j];
  return of_real;
}

PONTOON_VECTORIZED void turn(std::size_t count, const double *amplitudes, const double *turns,
                             double factor, float *__restrict real, float *__restrict imaginary)
{
  for (std::size_t i = 0; i < count; ++i)
  {
    const auto [cosine, sine] = unit_phasor(turns[i]);
    const float size = factor * amplitudes[i];
    real[i] = size * cosine;
    imaginary[i] = size * sine;
  }
}
} // namespace

void PhasorSource::add(double amplitude, double frequency, double phase, Position wavenumber)
{
  amplitudes.push_back(amplitude);
  frequencies.push_back(frequency / (2 * pi));
  phases.push_back(phase / (2 * pi));
  along_x.push_back(wavenumber.x / (2 * pi));
  along_y.push_back(wavenumber.y / (2 * pi));
}

Phasors PhasorSource::operator()(double factor, double time, Position shift) const
{
  std::vector<double> turns = phases;
  for (std::size_t i = 0; i < turns.size(); ++i)
    turns[i] += along_x[i] * shift.x + along_y[i] * shift.y - frequencies[i] * time;
  Phasors all{std::vector<float>(turns.size()), std::vector<float>(turns.size())};
  turn(turns.size(), amplitudes.data(), turns.data(), factor, all.real.data(),
       all.imaginary.data());
  return all;
}

void HarmonicSum::add_harmonic(const Values &coefficients)
{
  blocks.resize((coefficients.size() + width - 1) / width);
  for (std::vector<float> &block : blocks)
    block.resize(block.size() + 2 * width);
  for (std::size_t i = 0; i < coefficients.size(); ++i)
  {
    const auto own = blocks[i / width].end() - 2 * width + i % width;
    own[0] = coefficients[i].real();
    own[width] = coefficients[i].imag();
  }
}

void HarmonicSum::add_to(double factor, const Phasors &phasors, std::vector<float> &signals) const
{
  for (std::size_t block = 0; block < blocks.size(); ++block)
  {
    const Block sums = sum_block(blocks[block].data(), phasors);
    for (std::size_t i = block * width; i < std::min((block + 1) * width, signals.size()); ++i)
      signals[i] += static_cast<float>(factor) * sums[i % width];
  }
}
} // namespace pontoon::linear
