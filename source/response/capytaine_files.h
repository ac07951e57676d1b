#pragma once

#include "output/netcdf.h"
#include "response/scan.h"

namespace pontoon::response
{
/// The coefficients of a scan in a level sea, with Capytaine's names and conventions: the time
/// factor exp(-i omega t), a crest at x = y = 0, and turns about each centre of gravity.
netcdf::Dataset capytaine_dataset(const Scan &scan);

/// By their names, the files in Nemoh's format from which WEC-Sim takes the hydrostatics of such a
/// dataset.
std::map<std::string, std::string> hydrostatic_files(const Setting &setting);

/// Those that any case may have left.
std::vector<std::string> hydrostatic_file_names();
} // namespace pontoon::response
