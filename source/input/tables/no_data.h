#pragma once

#include "input/tables/table.h"

namespace pontoon
{
/// The rows of a column whose numbers stand for no data: -9999, 999.99, -32768, 1e20 and the like,
/// unless they are in line with the other rows. Rows that are NaN are passed over.
std::vector<std::size_t> no_data_rows(const std::vector<double> &values,
                                      const TableRequest &request);
} // namespace pontoon
