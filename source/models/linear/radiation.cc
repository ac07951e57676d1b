#include "models/linear/radiation.h"

#include "base/simd.h"

#include <pontoon/base/errors.h>

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>

namespace pontoon::linear
{
namespace
{
using Eigen::Index;
using Eigen::MatrixXd;

/// Of the oscillators: the damping ratio, and the ratio of neighbouring frequencies, at which their
/// peaks overlap to a smooth curve.
constexpr double usual_ratio = 0.065, spacing = 1.085;

/// They reach so far above the highest frequency that is known, and lie within this factor of it.
constexpr double reach_above = 1.6, widest_range = 60;

/// A few broad ones stand for all that lies below, since a section has damping at any period.
constexpr double shares_below[] = {0.05, 0.2, 0.5};
constexpr double broad_ratio = 0.7;

/// Samples that are closer than this have found a resonance, and get narrow oscillators.
constexpr double close_samples = 1.03;

constexpr int rows_per_oscillator = 3;

struct Pole
{
  double frequency, damping_ratio;
};

/// Of the alternating directions (Boyd et al. 2011): the rounds, and the penalty beside the mean
/// diagonal of the normal equations.
constexpr int n_rounds = 120;
constexpr double penalty = 0.01;

/// An error of a bilge's slip counts for this much beside one of a motion's load.
constexpr double weight_of_bilges = 0.3;

/// A mode with less of a port's greatest coefficient is left out.
constexpr double least_mode = 1e-5;

/// At a resonance the added mass can be any multiple of its median. Beyond this one its error
/// counts relative to it, or a peak that is narrower than the samples would spoil the fit
/// everywhere.
constexpr double greatest_multiple = 3;

/// Of the true added mass for an impulse, the least that the fit may have.
constexpr double least_impulsive_share = 0.5;

/// What an oscillator adds to the added mass at rest.
Complex gain(Pole pole, double frequency)
{
  const double tuning = frequency / pole.frequency;
  return 1. / Complex(1 - tuning * tuning, -2 * pole.damping_ratio * tuning) - 1.;
}

double lowest_fitted(const std::vector<double> &frequencies)
{
  return std::max(frequencies.front(), frequencies.back() / widest_range);
}

/// Those at which the fit is made: the samples' own, and even steps between them.
std::vector<double> rows_for(const std::vector<double> &samples)
{
  const double bottom = lowest_fitted(samples), range = samples.back() / bottom;
  const int count = rows_per_oscillator * std::log(range) / std::log(spacing);
  std::vector<double> rows;
  std::copy_if(samples.begin(), samples.end(), std::back_inserter(rows),
               [&](double own) { return own >= bottom; });
  for (int row = 0; row < count; ++row)
    rows.push_back(bottom * std::pow(range, (row + 0.5) / count));
  return rows;
}

/// By row, for the samples at these frequencies.
Eigen::VectorXd weights_for(const Coefficients &coefficients, const std::vector<double> &rows)
{
  // Long waves count for less, since a section's coefficients grow without bound in them.
  const Index count = rows.size(), n = coefficients.layout.n_motions;
  const Eigen::Map<const Eigen::ArrayXd> frequencies(rows.data(), count);
  const Eigen::ArrayXd weights =
      frequencies / (frequencies + coefficients.frequencies().back() / 8);
  Eigen::ArrayXXd sizes(count, n);
  for (Index row = 0; row < count; ++row)
    sizes.row(row) =
        weights[row] * coefficients.radiation(rows[row]).diagonal().head(n).cwiseAbs().transpose();

  // A motion that moves no water has only round-off.
  Eigen::ArrayXd multiples = Eigen::ArrayXd::Ones(count);
  for (Index port = 0; port < n; ++port)
  {
    Eigen::ArrayXd sorted = sizes.col(port);
    std::nth_element(sorted.begin(), sorted.begin() + count / 2, sorted.end());
    if (const double median = sorted[count / 2]; median > 1e-8 * sizes.maxCoeff())
      multiples = multiples.max(sizes.col(port) / (greatest_multiple * median));
  }
  return weights / multiples;
}

PONTOON_VECTORIZED void subtract_product(const MatrixXd &matrix, const double *factors,
                                         double *__restrict sums)
{
  const double *entries = matrix.data();
  for (Index column = 0, n = matrix.rows(); column < matrix.cols(); ++column)
    for (Index row = 0; row < n; ++row)
      sums[row] -= entries[column * n + row] * factors[column];
}

/// The entries of symmetric matrices, one for each oscillator and then that at rest, as a problem
/// of least squares for each. The last row of the data is the added mass for an impulse.
class Fit
{
public:
  Fit(const Coefficients &coefficients, std::vector<Pole> its_poles)
      : poles(std::move(its_poles)), n(coefficients.layout.n_ports),
        n_motions(coefficients.layout.n_motions), scales(Eigen::VectorXd::Zero(n))
  {
    const std::vector<double> rows = rows_for(coefficients.frequencies());
    const Eigen::VectorXd weights = weights_for(coefficients, rows);
    const Index count = rows.size(), last = poles.size();
    design = MatrixXd::Zero(2 * count + 1, last + 1);
    data = MatrixXd::Zero(design.rows(), n * n);
    for (Index row = 0; row < count; ++row)
    {
      const double frequency = rows[row], weight = weights[row];
      for (Index j = 0; j < last; ++j)
      {
        design(2 * row, j) = weight * gain(poles[j], frequency).real();
        design(2 * row + 1, j) = weight * gain(poles[j], frequency).imag();
      }
      design(2 * row, last) = weight;
      const ComplexMatrix own = weight * coefficients.radiation(frequency);
      const ComplexMatrix symmetric = (own + own.transpose()) / 2;
      data.row(2 * row) = symmetric.real().reshaped().transpose();
      data.row(2 * row + 1) = symmetric.imag().reshaped().transpose();
      scales = scales.cwiseMax(symmetric.diagonal().cwiseAbs());
    }
    design.row(2 * count).setConstant(-1);
    design(2 * count, last) = 1;
    MatrixXd impulsive = MatrixXd::Zero(n, n);
    impulsive.topLeftCorner(n_motions, n_motions) = coefficients.infinite_added_mass();
    data.row(2 * count) = ((impulsive + impulsive.transpose()) / 2).reshaped().transpose();

    scales = scales.cwiseMax(1e-30 * scales.maxCoeff()).cwiseSqrt();
    scales.tail(n - n_motions) /= weight_of_bilges;
    data *= (scales * scales.transpose()).reshaped().cwiseInverse().asDiagonal();
  }

  /// By row, the matrices, of which the oscillators' have no negative eigenvalue.
  MatrixXd solve() const
  {
    const Index last = poles.size();
    const double stiffness = penalty * design.squaredNorm() / last;
    std::array<MatrixXd, 3> inverses;
    MatrixXd sums(last + 1, n * n);
    for (const int kind : {0, 1, 2})
    {
      // Only motions have a value for an impulse. A doublet has no slip of its own at rest.
      MatrixXd own = design;
      if (kind > 0)
        own.bottomRows(1).setZero();
      if (kind == 2)
        own.col(last).setZero();
      MatrixXd normal = own.transpose() * own;
      normal.diagonal().head(last).array() += stiffness;
      normal(last, last) += kind == 2 ? 1 : 0;
      inverses[kind] = normal.llt().solve(MatrixXd::Identity(last + 1, last + 1));
      for (Index entry = 0; entry < n * n; ++entry)
        if (kind_of(entry) == kind)
          sums.col(entry) = own.transpose() * data.col(entry);
    }

    MatrixXd free = sums, kept = MatrixXd::Zero(last + 1, n * n), excess = kept;
    for (int round = 0; round < n_rounds; ++round)
    {
      const MatrixXd pulled = sums + stiffness * (kept - excess);
      for (Index entry = 0; entry < n * n; ++entry)
        free.col(entry) = inverses[kind_of(entry)].lazyProduct(pulled.col(entry));
      for (Index j = 0; j < last; ++j)
      {
        const MatrixXd roots = roots_of((free.row(j) + excess.row(j)).reshaped(n, n), 0);
        kept.row(j) = roots.lazyProduct(roots.transpose()).reshaped().transpose();
        excess.row(j) += free.row(j) - kept.row(j);
      }
    }
    kept.row(last) = free.row(last);
    return kept;
  }

  /// The least that has to be added to the motions' added mass for an impulse, in the fit's units.
  MatrixXd lack_of(const MatrixXd &at_once) const
  {
    const MatrixXd roots = roots_of(
        MatrixXd(data.bottomRows(1).reshaped(n, n)).topLeftCorner(n_motions, n_motions), 0);
    const MatrixXd lack = roots_of(least_impulsive_share * roots.lazyProduct(roots.transpose()) -
                                       at_once.topLeftCorner(n_motions, n_motions),
                                   0);
    return lack.lazyProduct(lack.transpose());
  }

  /// The columns whose squares add up to the part of a matrix with eigenvalues above the @p least.
  static MatrixXd roots_of(const MatrixXd &matrix, double least)
  {
    const Eigen::SelfAdjointEigenSolver<MatrixXd> eigen(matrix);
    const Index rank = (eigen.eigenvalues().array() > least).count();
    return eigen.eigenvectors().rightCols(rank) *
           eigen.eigenvalues().tail(rank).cwiseSqrt().asDiagonal();
  }

  const std::vector<Pole> poles;
  const Index n, n_motions;

  /// By port: the root of its greatest coefficient, which the entries are divided by.
  Eigen::VectorXd scales;

private:
  /// How many of an entry's two ports are bilges.
  int kind_of(Index entry) const
  {
    return (entry % n < n_motions ? 0 : 1) + (entry / n < n_motions ? 0 : 1);
  }

  MatrixXd design, data;
};

std::vector<Pole> poles_for(const std::vector<double> &samples)
{
  const double lowest = lowest_fitted(samples);
  std::vector<Pole> poles;
  for (const double share : shares_below)
    poles.push_back({share * lowest, broad_ratio});
  poles.push_back({lowest, usual_ratio});
  while (poles.back().frequency < reach_above * samples.back() / spacing)
    poles.push_back({spacing * poles.back().frequency, usual_ratio});
  for (std::size_t i = 1; i + 1 < samples.size(); ++i)
    if (const double step = std::sqrt(samples[i + 1] / samples[i - 1]); step < close_samples)
      poles.push_back({samples[i], std::log(step)});
  return poles;
}
} // namespace

Radiation::Radiation(const Coefficients &coefficients)
{
  const Fit fit(coefficients, poles_for(coefficients.frequencies()));
  const MatrixXd matrices = fit.solve();
  const auto scaling = fit.scales.asDiagonal();
  at_rest = matrices.row(fit.poles.size()).reshaped(fit.n, fit.n);
  modes.resize(fit.n, 0);
  for (std::size_t j = 0; j < fit.poles.size(); ++j)
  {
    const MatrixXd roots = Fit::roots_of(matrices.row(j).reshaped(fit.n, fit.n), least_mode);
    modes.conservativeResize(Eigen::NoChange, size() + roots.cols());
    modes.rightCols(roots.cols()) = roots;
    frequencies.conservativeResize(modes.cols());
    frequencies.tail(roots.cols()).setConstant(fit.poles[j].frequency);
    damping_ratios.conservativeResize(modes.cols());
    damping_ratios.tail(roots.cols()).setConstant(fit.poles[j].damping_ratio);
  }
  complete();
  at_rest.topLeftCorner(fit.n_motions, fit.n_motions) += fit.lack_of(at_once);
  at_rest = scaling * at_rest * scaling;
  modes = scaling * modes;
  complete();
}

Radiation Radiation::of(const Coefficients &coefficients)
{
  std::shared_ptr<const Radiation> &kept = coefficients.fit();
  if (!kept)
    kept = std::make_shared<const Radiation>(Radiation(coefficients));
  return *kept;
}

void Radiation::complete()
{
  by_port = modes.transpose();
  at_once = at_rest - by_port.transpose().lazyProduct(by_port);
}

ComplexMatrix Radiation::operator()(double frequency) const
{
  ComplexVector gains(size());
  for (Index i = 0; i < size(); ++i)
    gains[i] = gain({frequencies[i], damping_ratios[i]}, frequency);
  const auto part = [&](const Eigen::VectorXd &factors) -> MatrixXd {
    return size() == 0 ? MatrixXd(0 * at_rest) : modes * factors.asDiagonal() * modes.transpose();
  };
  return (at_rest + part(gains.real())).cast<Complex>() + imaginary * part(gains.imag());
}

void Radiation::find_rates(const double *state, const Eigen::VectorXd &strength_rates,
                           double *rates) const
{
  const Index n = size();
  std::copy_n(state + n, n, rates);
  subtract_product(by_port, strength_rates.data(), rates);
  for (Index i = 0; i < n; ++i)
    rates[n + i] =
        -frequencies[i] * (2 * damping_ratios[i] * state[n + i] + frequencies[i] * state[i]);
}

void Radiation::serialize(Archive &archive)
{
  const auto exchange = [&](const char *name, const auto &matrix)
  {
    std::vector<double> values(matrix.data(), matrix.data() + matrix.size());
    archive(name, values);
    return Eigen::VectorXd(Eigen::Map<Eigen::VectorXd>(values.data(), values.size()));
  };
  const Index n = at_rest.rows();
  frequencies = exchange("radiation/frequencies", frequencies);
  damping_ratios = exchange("radiation/damping ratios", damping_ratios);
  const Eigen::VectorXd rest = exchange("radiation/at rest", at_rest),
                        all = exchange("radiation/modes", modes);
  if (rest.size() != n * n || all.size() != n * size() || damping_ratios.size() != size())
    throw InputError("The checkpoint's bodies have other motions or edges than this case's. Run "
                     "without --resume to start again.");
  at_rest = rest.reshaped(n, n);
  modes = all.reshaped(n, size());
  complete();
}
} // namespace pontoon::linear
