#pragma once

// Eigen's dense matrices, with their large products left to the machine's BLAS. All files have to
// agree on that, so none includes Eigen but through this.
#define EIGEN_USE_BLAS
#include <Eigen/Core>

namespace pontoon
{
using Complex = std::complex<double>;
using ComplexMatrix = Eigen::MatrixXcd;
using ComplexVector = Eigen::VectorXcd;

constexpr Complex imaginary{0, 1};
} // namespace pontoon
