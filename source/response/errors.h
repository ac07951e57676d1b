#pragma once

#include "response/scan.h"

namespace pontoon::response
{
/// Of the sizes of the coarse samples' cells or panels, to those of a scan.
constexpr double coarsening = 1.5;

/// See Scan::errors. The coarse samples have the scan's periods with these places.
std::vector<std::pair<std::string, double>>
estimate_errors(const Scan &scan, const Samples &coarse, const std::vector<std::size_t> &periods);

/// By column: its largest magnitude; or 0 if that is nothing beside others of its kind, as for the
/// sway in a head sea, or the yaw of a buoy.
std::vector<double> notable_sizes(const Scan &scan);
} // namespace pontoon::response
