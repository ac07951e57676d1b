#include "models/linear/slow_sum.h"

#include "base/constants.h"
#include "base/simd.h"
#include "models/linear/interpolation.h"
#include "waves/fourier.h"

namespace pontoon::linear
{
namespace
{
/// The highest frequency turns by this from one sample to the next, and by less from one frequency
/// of the transform to the next within the samples that are used. Cubics then miss by under 0.6%.
constexpr double radians = 0.7;
constexpr long n_samples = 8192, n_useful = 1536;

/// Before and after a table's own stretch.
constexpr long margin = 2;

PONTOON_VECTORIZED void add_scaled(std::complex<float> factor, const SlowSum::Coefficients &values,
                                   std::complex<float> *__restrict sums)
{
  for (std::size_t i = 0; i < values.size(); ++i)
    sums[i] += factor * values[i];
}
} // namespace

SlowSum::SlowSum(std::size_t n_signals, double highest_frequency,
                 std::function<void(const Add &)> terms)
    : n_signals(n_signals), interval(radians / highest_frequency), terms(std::move(terms))
{
}

void SlowSum::tabulate(long number, Table &table) const
{
  const double middle = (number + 0.5) * n_useful * interval,
               step = 2 * pi / (n_samples * interval);
  const std::size_t n_modes = radians * n_samples / (2 * pi) + 4;
  Coefficients modes(n_modes * n_signals);
  terms(
      [&](double frequency, std::complex<double> factor, const Coefficients &coefficients)
      {
        factor *= std::polar(1., -frequency * middle);
        for (const auto &[mode, weight] : even_stencil_at(frequency / step))
          add_scaled(std::complex<float>(weight * factor), coefficients, &modes[mode * n_signals]);
      });

  constexpr long n_rows = n_useful + 2 * margin + 1;
  table.values.resize(n_rows * n_signals);
  Fourier fourier;
  Fourier::Spectrum spectrum(n_samples / 2 + 1);
  for (std::size_t signal = 0; signal < n_signals; ++signal)
  {
    for (std::size_t mode = 1; mode < n_modes; ++mode)
      spectrum[mode] = std::conj(modes[mode * n_signals + signal]) * (n_samples / 2.F);
    spectrum[0] = n_samples * modes[signal].real();
    const std::vector<double> values = fourier.inverse(spectrum);
    for (long row = 0; row < n_rows; ++row)
      table.values[row * n_signals + signal] = values[(n_samples + row - n_rows / 2) % n_samples];
  }
  table.number = number;
}

void SlowSum::add_to(double factor, double time, std::vector<float> &signals)
{
  const auto number = static_cast<long>(std::floor(time / interval / n_useful));
  Table &table = tables[number & 1];
  if (table.number != number)
    tabulate(number, table);
  for (const auto &[row, weight] : even_stencil_at(time / interval - number * n_useful + margin))
  {
    const float share = factor * weight;
    for (std::size_t signal = 0; signal < n_signals; ++signal)
      signals[signal] += share * table.values[row * n_signals + signal];
  }
}
} // namespace pontoon::linear
