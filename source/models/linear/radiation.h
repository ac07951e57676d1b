#pragma once

#include "models/linear/coefficients.h"

#include <pontoon/base/archive.h>

namespace pontoon::linear
{
/// The memory of the waves that the ports make, as a bank of damped oscillators:
///
///     impulse = at_rest u + modes e,      e' = w - modes^T u',      w' = -2 zeta f w - f^2 e,
///
/// where u are the ports' strengths and f and zeta an oscillator's frequency and damping ratio. The
/// modes act the same way in and out, so the damping is never negative. Nor is the added mass for
/// an impulse, and so a body that is let go never gains energy.
class Radiation
{
public:
  /// Fits the modes by least squares, unless an earlier case has.
  static Radiation of(const Coefficients &coefficients);

  /// What it has in place of Coefficients::radiation().
  ComplexMatrix operator()(double frequency) const;

  Eigen::Index size() const { return frequencies.size(); }

  /// Sets the rates of e and then w, which lie in one array.
  void find_rates(const double *state, const Eigen::VectorXd &strength_rates, double *rates) const;

  /// A run that resumes keeps the fit that its state belongs to.
  void serialize(Archive &archive);

  /// Per unit density: the added mass for an endless period, and for an impulse.
  Eigen::MatrixXd at_rest, at_once;

  /// A column for each oscillator; and the transpose of that, which steps run through faster.
  Eigen::MatrixXd modes, by_port;
  Eigen::VectorXd frequencies, damping_ratios;

private:
  explicit Radiation(const Coefficients &coefficients);

  /// Sets what follows from `at_rest` and `modes`.
  void complete();
};
} // namespace pontoon::linear
