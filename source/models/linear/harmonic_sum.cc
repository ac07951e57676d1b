#include "models/linear/harmonic_sum.h"

#include "base/simd.h"

namespace pontoon::linear
{
namespace
{
PONTOON_VECTORIZED void add_turned(const float *real, const float *imaginary, std::size_t count,
                                   float cosine, float sine, float *__restrict sums)
{
  for (std::size_t i = 0; i < count; ++i)
    sums[i] += real[i] * cosine - imaginary[i] * sine;
}
} // namespace

void HarmonicSum::add_harmonic(const Values &coefficients)
{
  n_signals = coefficients.size();
  for (const std::complex<double> &coefficient : coefficients)
  {
    real.push_back(coefficient.real());
    imaginary.push_back(coefficient.imag());
  }
}

void HarmonicSum::add_to(double factor, const Values &phasors, std::vector<float> &signals) const
{
  for (std::size_t i = 0; i < phasors.size() && n_signals > 0; ++i)
    add_turned(&real[i * n_signals], &imaginary[i * n_signals], n_signals,
               factor * phasors[i].real(), factor * phasors[i].imag(), signals.data());
}
} // namespace pontoon::linear
