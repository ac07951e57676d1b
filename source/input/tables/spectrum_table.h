#pragma once

#include "input/tables/table.h"

namespace pontoon
{
/// A table of frequency, in cycles, and the spectral density of the level. The file may give
/// radians or periods in place of cycles, or be Datawell's, or one of NDBC's, with a spectrum in
/// each row: then @p when picks the nearest row, by default that of the highest sea. Throws an
/// InputError that names
/// @p parameter.
Table read_spectrum(const std::filesystem::path &file, const ColumnRequest &density,
                    const Moment &when, double gravity, const std::string &parameter);

/// The same from a file's bytes. Messages call it @p name.
Table parse_spectrum(std::string bytes, const std::string &name, const ColumnRequest &density,
                     const Moment &when, double gravity);
} // namespace pontoon
