#pragma once

#include "base/dense.h"
#include "panels/level_sea.h"
#include "response/berths.h"

namespace pontoon::response
{
/// The hulls of a berth in its level sea.
struct BerthedHulls
{
  BerthedHulls(Berth its_berth, std::vector<panels::WettedBody> bodies,
               std::vector<std::ptrdiff_t> ports)
      : berth(std::move(its_berth)), sea(std::move(bodies), berth.depth, berth.quay),
        ports(std::move(ports))
  {
  }

  const Berth berth;
  const panels::LevelSea sea;

  /// For each port of that sea, its place among those of all bodies.
  const std::vector<std::ptrdiff_t> ports;
};

template <typename Number>
ComplexMatrix copy_of(const panels::Matrix<Number> &matrix)
{
  ComplexMatrix copy(matrix.rows(), matrix.columns());
  for (std::size_t i = 0; i < matrix.rows(); ++i)
    std::copy_n(matrix[i], matrix.columns(), copy.row(i).begin());
  return copy;
}
} // namespace pontoon::response
