#pragma once

#include <cstddef>
#include <vector>

namespace pontoon
{
/// The rows of a column whose numbers stand for no data: -9999, 999.99, -32768, 1e20 and the like,
/// unless they are in line with the other rows. Rows that are NaN are passed over. Positive codes
/// count from @p least_code on.
std::vector<std::size_t> no_data_rows(const std::vector<double> &values, double least_code);
} // namespace pontoon
