#pragma once

#include "input/tables/table_rows.h"

namespace pontoon
{
/// Fills @p table with the part of a record that is asked for, and the sound rows round it, in the
/// order of time. Warns of holes and spikes in that part, and throws an InputError for its other
/// flaws.
void take_record_part(Rows rows, const TableRequest &request, const std::string &name,
                      Table &table);

/// Whether most steps go down.
bool descends(const std::vector<double> &x);
} // namespace pontoon
