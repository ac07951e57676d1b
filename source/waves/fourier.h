#pragma once

#include <complex>
#include <memory>
#include <vector>

namespace pontoon
{
/// Discrete Fourier transforms of real values, whose number is a power of two.
class Fourier
{
public:
  using Spectrum = std::vector<std::complex<double>>;

  Fourier();
  ~Fourier();

  /// The sums of values[j] exp(-2 pi i j k / n), for k from 0 to n / 2.
  Spectrum forward(const std::vector<double> &values);

  std::vector<double> inverse(const Spectrum &spectrum);

private:
  struct Plans;
  std::unique_ptr<Plans> plans;
};
} // namespace pontoon
