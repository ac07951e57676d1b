#include "waves/fourier.h"

#include "base/dense.h"

#include <unsupported/Eigen/FFT>

namespace pontoon
{
struct Fourier::Plans
{
  Eigen::FFT<double> transform{{}, Eigen::FFT<double>::HalfSpectrum};
};

Fourier::Fourier() : plans(std::make_unique<Plans>()) {}

Fourier::~Fourier() = default;

Fourier::Spectrum Fourier::forward(const std::vector<double> &values)
{
  Spectrum spectrum;
  plans->transform.fwd(spectrum, values);
  return spectrum;
}

std::vector<double> Fourier::inverse(const Spectrum &spectrum)
{
  std::vector<double> values;
  plans->transform.inv(values, spectrum);
  return values;
}
} // namespace pontoon
