#pragma once

#include "base/aligned_array.h"

#include <complex>
#include <vector>

// Dense matrices in single precision, which is far finer than any panels are. Periods are solved on
// several threads, and a serial BLAS is not safe on two, so the products and the factors are our
// own.
namespace pontoon::panels
{
using Single = std::complex<float>;

/// A view of numbers that lie row by row.
template <typename Number>
struct Block
{
  Number *data = nullptr;
  std::size_t rows = 0, columns = 0, stride = 0;

  Number *operator[](std::size_t row) const { return data + row * stride; }
  operator Block<const Number>() const { return {data, rows, columns, stride}; }

  Block some_rows(std::size_t first, std::size_t count) const
  {
    return {data + first * stride, count, columns, stride};
  }
  Block some_columns(std::size_t first, std::size_t count) const
  {
    return {data + first, rows, count, stride};
  }
};

/// It is zero at first.
template <typename Number>
class Matrix
{
public:
  Matrix() = default;
  Matrix(std::size_t rows, std::size_t columns)
      : height(rows), width(columns), values(rows * columns)
  {
  }

  std::size_t rows() const { return height; }
  std::size_t columns() const { return width; }
  Number *operator[](std::size_t row) { return values.data() + row * width; }
  const Number *operator[](std::size_t row) const { return values.data() + row * width; }

  Block<Number> all() { return {values.data(), height, width, width}; }
  Block<const Number> all() const { return {values.data(), height, width, width}; }
  operator Block<Number>() { return all(); }
  operator Block<const Number>() const { return all(); }

private:
  std::size_t height = 0, width = 0;
  AlignedArray<Number> values;
};

/// sum += factor * left * right.
void add_product(Block<float> sum, Block<const float> left, Block<const float> right,
                 float factor = 1);
void add_product(Block<Single> sum, Block<const float> left, Block<const Single> right,
                 float factor = 1);
void add_product(Block<Single> sum, Block<const Single> left, Block<const Single> right,
                 float factor = 1);

Matrix<Single> product(Block<const Single> left, Block<const Single> right);
Matrix<Single> product(Block<const float> left, Block<const Single> right);

/// Its conjugate transpose.
Matrix<Single> adjoint(Block<const Single> matrix);

Matrix<Single> complex_of(Block<const float> matrix);

/// Replaces a matrix by its factors, and returns the row that each was exchanged with. It is
/// Gauss's elimination with row pivots, in halves, so that nearly all the work is in products.
using Pivots = std::vector<std::size_t>;
Pivots factorize(Block<Single> matrix);

/// Replaces @p sides by the solutions.
void solve(Block<const Single> factors, const Pivots &pivots, Block<Single> sides);

/// Both in turn.
void solve_in_place(Block<Single> matrix, Block<Single> sides);
} // namespace pontoon::panels
